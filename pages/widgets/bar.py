"""The row of settings at the top of a page: the data, the objective and the thresholds.

The shell draws it, so that it is the same widgets on every page. Its two panels open beneath it and push the
page down, since a menu would cover the very picture that it changes.
"""

import threading

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.state import chosen, inputs, tab_settings
from pages.state.params import EPSILONS, OWN, SHARES
from pages.widgets import controls
from pages.widgets.markdown import escape_markdown
from pages.widgets.picker import data_picker
from peel_engine.analysis import Analysis
from peel_engine.data.catalogue import MOST_SEED, OPENED
from peel_engine.figures.glossary import THRESHOLDS
from peel_engine.phrases import number
from peel_engine.settings import Settings

_FIRST_EPS = 0.2
_this_run = threading.local()


def draw(objective: str | None) -> None:
    """A page with its own `objective` gets no choice of one, and no line about the data."""
    with st.container(key="settings", gap="xsmall"):
        _this_run.bar = st.container(key="bar", horizontal=True, vertical_alignment="center", gap="xsmall")
        with _this_run.bar:
            data_picker()
            adjusting = _opener("adjust", "Adjust")
            with st.container(key="objective", width="content"):
                if objective is None:
                    controls.segments("objective", "Objective", {"line": "Line", "tree": "Tree"})
            thresholding = _opener(
                "thresholds", _thresholds_label(objective or tab_settings.get("objective"))
            )
            with st.container(key="about"):
                st.caption(escape_markdown(_about()) if objective is None and not adjusting else "")
        with st.container(key="panel", horizontal=True, vertical_alignment="center", gap="medium"):
            if adjusting:
                _data_settings()
            if thresholding:
                _threshold_settings(objective or tab_settings.get("objective"))
                _solver_settings()


def settings_bar(objective: str | None = None) -> tuple[Analysis, DeltaGenerator]:
    """The analysis that the bar shows, and the bar for the page to add its own buttons to."""
    return chosen.analysis(objective), _this_run.bar


def data_warnings(current: Analysis) -> None:
    """What the reader left out or changed, on every page that uses the data."""
    with st.empty():
        if warnings := current.dataset.warnings:
            with st.expander(
                escape_markdown(warnings[0][:140]) + "…" * (len(warnings) > 1 or len(warnings[0]) > 140)
            ):
                for warning in warnings:
                    st.text(warning)


def _opener(panel: str, label: str) -> bool:
    """A button that opens and closes `panel`. Returns whether it is open."""
    is_open = st.session_state.get("open-panel") == panel

    def pressed() -> None:
        st.session_state["open-panel"] = None if st.session_state.get("open-panel") == panel else panel

    arrow = ":material/expand_less:" if is_open else ":material/expand_more:"
    st.button(label, key=panel, icon=arrow, icon_position="right", on_click=pressed)
    return is_open


def _thresholds_label(objective: str) -> str:
    """The paper's thresholds show their ε. The classroom's say if they differ from their defaults."""
    thresholds = chosen.settings().thresholds
    changed = thresholds.limits(objective) != Settings().thresholds.limits(objective)
    return f"{thresholds}, changed" if changed and thresholds.eps is None else str(thresholds)


def _about() -> str:
    """What the line says about peeling holds for the data's own thresholds, objective and sliders."""
    entry = tab_settings.entry()
    defaults: dict[str, object] = {slider.name: slider.default for slider in entry.sliders}
    defaults["objective"] = entry.suggests.get("objective", "line")
    changed = chosen.settings().thresholds != Settings.from_link(entry.suggests).thresholds or any(
        tab_settings.get(name) != default for name, default in defaults.items() if name not in entry.uses
    )
    return (
        f"{entry.about} (At its default settings.)"
        if changed and tab_settings.get("data") not in (OWN, OPENED)
        else entry.about
    )


def _data_settings() -> None:
    entry = tab_settings.entry()
    for slider in entry.sliders:
        controls.stops(slider.name, slider.label, slider.stops)
    meaning = "Draws generated points, and every shuffle of a method."
    controls.number("seed", "Seed", 0, MOST_SEED, help=meaning, width=150)
    st.caption(escape_markdown(entry.about), width="stretch")
    st.page_link("data_page.py", label="Load or draw your own data →")


def _threshold_settings(objective: str) -> None:
    kind = "Classroom" if tab_settings.get("eps") is None else "Paper"
    key = inputs.showing(
        "kind", kind, lambda new: tab_settings.update(eps=_FIRST_EPS if new == "Paper" else None)
    )
    st.segmented_control(
        "Thresholds", ["Classroom", "Paper"], default=kind, required=True, key=key, help=THRESHOLDS
    )
    if kind == "Paper":
        controls.stops("eps", "Accuracy ε", EPSILONS)
        dense, _, negligible = map(number, chosen.settings().thresholds.limits(objective))
        st.caption(f"Dense at ρ ≥ {dense}; negligible below {negligible}·W. Little ordinary data peels.")
        return
    controls.stops("dense", "Dense from this density ρ", SHARES)
    if objective == "line":
        controls.stops("far", "Far, as a share of the diameter", SHARES)
    controls.stops("negligible", "Negligible share of the weight", SHARES)


def _solver_settings() -> None:
    solvers = {"search": "Local search", "partition": "The paper's partitions"}
    meaning = "The theorem covers only the paper's solver, with far more guesses than can be tried."
    controls.segments("solver", "Dense solver", solvers, label_visibility="visible", help=meaning)
    meaning = (
        "How many parts the paper's solver cuts the points into, wherever it runs. "
        "More parts usually come closer to the best answer."
    )
    controls.select("parts", "Parts", controls.part_counts(), help=meaning, width=85)
