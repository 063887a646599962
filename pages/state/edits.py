"""Edited copies of the tab's data, and the way back from each.

The way back is kept in the session and not with the copy, so a link to a copy never opens its original.
"""

from typing import Any

import streamlit as st

from pages.state import tab_settings, user_data
from pages.state.params import OWN
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene

_WAY = "Edit"
_STATE = "data-before-edits"


def use_edited(copy: Dataset, about: str = "Edited in the player.", next_row: int = 0) -> None:
    """Make an edited copy of the tab's data the tab's data, with the current settings and with `undo`.

    The original stays in the picker, and a run of edits takes one place beside it. `next_row` is
    `tab_settings.next_row` from before the edit, so that a removed row's place is never given out again.
    """
    held, token = tab_settings.record(), user_data.new_token()
    record = user_data.Record(
        Scene(copy, about=about), _WAY, next_row=max(next_row, held.next_row if held else 0)
    )
    # Generated data also depends on settings such as the seed, which may change before the edit is undone.
    before = tab_settings.data() | {name: tab_settings.get(name) for name in tab_settings.entry().uses}
    st.session_state[_STATE] = _data_before() | {token: before}
    replaces = tab_settings.get("file") if held and held.way == _WAY else None
    tab_settings.use_record(record, token, replaces=replaces)


def can_undo() -> bool:
    """Whether the tab's data is a copy that it edited, and the data before that edit is still to be had."""
    before = _data_before().get(tab_settings.get("file"))
    return before is not None and (before["data"] != OWN or user_data.find(before["file"]) is not None)


def undo() -> None:
    """Go back to the data before the last edit, with the current settings."""
    if can_undo():
        token = tab_settings.get("file")
        tab_settings.update(**tab_settings.analysis_settings() | _data_before()[token])
        user_data.unlist(token)


def original() -> str:
    """What identifies the data that a run of edits began with. It is the tab's data if that is no copy."""
    data, before = tab_settings.data(), _data_before()
    while data["file"] in before:
        data = before[data["file"]]
    return f"{data['data']} {data['file']}"


def _data_before() -> dict[str, dict[str, Any]]:
    """For each copy's token, the settings that bring back the data that it was made from."""
    return st.session_state.get(_STATE, {})
