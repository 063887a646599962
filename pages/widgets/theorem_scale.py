"""The ways to data at the theorem's own scale, and the way back from settings that it cannot meet."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.state import tab_settings
from peel_engine import InputError
from peel_engine.data.catalogue import THEOREM_EPS, catalogue
from peel_engine.phrases import counted

NAME = "theorem-scale"
_SAFE = {"eps": THEOREM_EPS, "layers": 3}
# The line's 1 − 34ε must pass the 2/3 of a random answer, and at such an ε only two layers fit.
_TELLING = {"line": {"eps": 0.005, "layers": 2}, "tree": _SAFE}
_EARTHQUAKES = {"data": "earthquakes", "objective": "tree", "eps": 0.005}


def offer_examples(where: DeltaGenerator) -> None:
    """The two data sets on which the theorem has something to say, unless one is on show already."""
    objective, eps = tab_settings.get("objective"), tab_settings.get("eps")
    weak = eps is None or (objective == "line" and eps >= THEOREM_EPS)
    if tab_settings.get("data") != NAME or weak:
        where.button(
            "Go to theorem scale"
            if tab_settings.get("data") != NAME
            else f"Use ε = {_TELLING[objective]['eps']}",
            type="primary",
            help="A few rows with huge counts, which peel at the paper's own thresholds and have a known "
            "optimum, at an ε where the theorem promises more than a random answer gets.",
            width="stretch",
            on_click=tab_settings.update,
            kwargs={"data": NAME, "objective": objective, **_TELLING[objective]},
        )
    if any(tab_settings.get(name) != value for name, value in _EARTHQUAKES.items()):
        where.button(
            "Try earthquakes",
            help="Real data whose tree peels at the paper's own thresholds.",
            width="stretch",
            on_click=tab_settings.update,
            kwargs=_EARTHQUAKES,
        )


def offer_what_fits() -> None:
    """For when the generator has refused. The offer of fewer layers has been built before it is made."""
    if tab_settings.get("data") != NAME:
        return
    with st.container(horizontal=True):
        if fewer := next(filter(_fits, range(tab_settings.get("layers") - 1, 0, -1)), 0):
            label = f"Use {counted(fewer, 'layer')}"
            st.button(label, type="primary", on_click=tab_settings.update, kwargs={"layers": fewer})
        label = f"Use ε = {_SAFE['eps']} and {_SAFE['layers']} layers"
        st.button(label, on_click=tab_settings.update, kwargs=_SAFE)


def _fits(layers: int) -> bool:
    try:
        catalogue()[NAME].dataset(
            objective=tab_settings.get("objective"), eps=tab_settings.get("eps"), layers=layers
        )
    except InputError:
        return False
    return True
