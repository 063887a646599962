"""What to do with the data: save it, or go and peel it."""

import re
from collections.abc import Callable

import streamlit as st

from peel_engine.analysis import Analysis
from peel_engine.data.scene import Scene, estimated_bytes, scene_to_json
from peel_engine.reading.limits import MAX_BYTES


def action_buttons(
    shown: Analysis | None, about: str, use: Callable[[], None] | None = None, may_be_typed: bool = False
) -> bool:
    """Buttons for the data on screen. `use` makes it the app's data, if it may not be yet.

    Where data `may_be_typed`, there can be some to peel though none is shown yet.
    Returns whether the user wants to go and peel it.
    """
    meaning = "The data, its counts and the settings, as one JSON file. Upload it to come back to this run."
    scene = Scene(shown.dataset, shown.settings, about) if shown else None
    if too_large := bool(scene and estimated_bytes(scene) > MAX_BYTES):
        meaning = f"This scene would pass the {MAX_BYTES >> 20} MB that can be opened again. Keep your file."
    name = "-".join(re.findall(r"[^\W_]+", shown.dataset.title.lower()))[:60] if shown else ""
    st.download_button(
        "Save scene",
        (lambda: scene_to_json(scene)) if scene else "",
        f"{name or 'scene'}.json",
        "application/json",
        help=meaning,
        on_click="ignore",
        disabled=shown is None or too_large,
    )
    return st.button("Peel it →", on_click=use, type="primary", disabled=not (shown or may_be_typed))
