"""The answers that this tab's user brought. They are kept in the session alone, so no link leads to them."""

from collections.abc import Mapping

import streamlit as st

from peel_engine.data.dataset import Dataset
from peel_engine.methods.own import OwnAnswer

_MOST_RECENT = 16


def given_for(dataset: Dataset, objective: str) -> tuple[OwnAnswer, ...]:
    """The answers for this data and objective, oldest first."""
    return _held().get((dataset.fingerprint, objective), ())


def keep(dataset: Dataset, objective: str, answers: tuple[OwnAnswer, ...]) -> None:
    """Replace the answers for this data and objective. Those for other recent data wait for its return."""
    subject = (dataset.fingerprint, objective)
    others = [(each, held) for each, held in _held().items() if held and each != subject]
    st.session_state["own-answers"] = dict([*others, (subject, answers)][-_MOST_RECENT:])


def names(objective: str) -> set[str]:
    """The names of this tab's answers for any data."""
    return {each.name for answers in _held().values() for each in answers if each.objective == objective}


def _held() -> Mapping[tuple[str, str], tuple[OwnAnswer, ...]]:
    return st.session_state.get("own-answers", {})
