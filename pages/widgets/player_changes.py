"""The app's side of the changes made in the player: what it may change, and making those that it sends."""

from typing import Any

import streamlit as st

from pages import previews
from pages.state import chosen, edits, tab_settings
from pages.widgets.suggestions import take
from peel_engine import InputError
from peel_engine.analysis import Analysis
from peel_engine.player_steps.changes import can_edit, can_preview, edited
from peel_engine.player_steps.contract import Changes

_STATE = "last-player-change"


def allowed_changes(current: Analysis) -> Changes:
    """What the player is told, with the outcome of the last change that it sent."""
    answered, refusal = st.session_state.get(_STATE, ("", ""))
    # Data that is built from ε changes with it, which a preview of the threshold alone would not show.
    follows_eps = "eps" in tab_settings.entry().uses and current.settings.thresholds.eps is not None
    return {
        "key": previews.key_for(current),
        "points": can_edit(current.dataset),
        "threshold": can_preview(current.dataset) and not follows_eps,
        "undo": edits.can_undo(),
        "answered": answered,
        "refusal": refusal,
    }


def on_player_event(event: dict[str, Any]) -> None:
    """An event is a `contract.SentChange`, or else a suggestion's settings."""
    if "change" not in event:
        take(event)
    elif event["id"] != st.session_state.get(_STATE, ("", ""))[0]:
        try:
            _make(event["change"], event["data"])
            refusal = ""
        except InputError as error:
            refusal = str(error)
        st.session_state[_STATE] = (event["id"], refusal)


def _make(change: dict[str, Any], fingerprint: str) -> None:
    dataset = chosen.analysis().dataset
    if change["kind"] == "threshold":
        take(change["settings"])
    elif dataset.metric.fingerprint != fingerprint:
        raise InputError("The data changed first, so that edit was not made.")
    elif change["kind"] == "undo":
        edits.undo()
    else:
        next_row = tab_settings.next_row(dataset)
        edits.use_edited(edited(dataset, change, next_row), next_row=next_row)
