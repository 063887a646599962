"""The built-in data sets as small pictures to choose from, and the sliders of the one in use."""

from itertools import cycle
from typing import Any

import streamlit as st

from pages.intake import file_reading
from pages.state import tab_settings
from pages.widgets import browser, controls
from peel_engine.analysis import Analysis
from peel_engine.data.catalogue import MOST_SEED, OPENED, Entry, catalogue
from peel_engine.figures.thumbnail import SIZE, thumbnail
from peel_engine.phrases import counted
from peel_engine.runtime.cache import cached
from peel_engine.settings import Settings


def gallery(current: Analysis) -> None:
    """Each picture shows what choosing it would open, so the one of the data in use follows its sliders."""
    analyses = _analyses_on_choosing()
    in_use = tab_settings.get("data")
    if in_use in analyses:
        analyses[in_use] = current
    key = ("gallery", *(analysis.key for analysis in analyses.values()), current.settings)
    cards = cached(
        key,
        lambda: [_card(name, analysis, current.settings) for name, analysis in analyses.items()],
        "Peeling the built-in data",
    )
    note = f"Layers are for the {current.objective}, at the thresholds above."
    if any(card["layers"].endswith("*") for card in cards):
        note += (
            " A set marked * opens with another objective or other thresholds, and its layers are for those."
        )
    pressed = in_use if in_use in analyses and not file_reading.pending_file() else None
    props = {"cards": cards, "size": SIZE, "chosen": pressed, "note": note}
    browser.widget("widgets/gallery", props, "gallery", _choose)


def generator_sliders() -> None:
    """What the data in use is generated from. While the bar's Adjust is open, the same controls are there."""
    entry = tab_settings.entry()
    if not entry.sliders or st.session_state.get("open-panel") == "adjust":
        return
    places = cycle(st.columns(2, gap="medium"))
    for slider in entry.sliders:
        with next(places):
            controls.stops(slider.name, slider.label, slider.stops)
    if "seed" in entry.uses:
        with next(places):
            controls.number("seed", "Seed", 0, MOST_SEED)


def _built_in() -> dict[str, Entry]:
    return {name: entry for name, entry in catalogue().items() if name != OPENED}


def _analyses_on_choosing() -> dict[str, Analysis]:
    analyses = {}
    for name, entry in _built_in().items():
        values = tab_settings.analysis_settings_on_choosing(entry)
        analyses[name] = Analysis(entry.dataset(**values), Settings.from_link(values))
    return analyses


def _card(name: str, analysis: Analysis, current: Settings) -> dict[str, Any]:
    entry, trace = catalogue()[name], analysis.trace()
    same = (trace.objective, trace.limits) == (
        current.objective,
        current.thresholds.limits(current.objective),
    )
    layers = counted(len(trace.peeled), "layer") if trace.peeled else "no layers"
    return {
        "name": name,
        "title": entry.title,
        "group": entry.group,
        "layers": layers if same else f"{layers}*",
        "peels": bool(trace.peeled),
        "dots": analysis.derived("thumbnail", "Drawing", lambda: thumbnail(analysis.dataset, trace)),
    }


def _choose(name: object) -> None:
    """The data in use keeps its sliders if it is chosen again."""
    if isinstance(name, str) and name in _built_in():
        file_reading.forget_pending()
        if name != tab_settings.get("data"):
            tab_settings.update(data=name)
