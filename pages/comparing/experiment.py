"""The dense solver with and without peeling, on data of the experiment's own."""

from functools import partial

import streamlit as st

from pages.comparing.headline import headline
from pages.comparing.parallel_jobs import run_jobs
from pages.state import tab_settings
from pages.widgets import browser, controls
from pages.widgets.markdown import escape_markdown
from peel_engine.data.catalogue import MOST_SEED
from peel_engine.data.generators import STRAYS
from peel_engine.experiment import POINTS, REACHES, cause, control_note, finding, reason, share_note, trial
from peel_engine.figures.comparison.strays import shortfall_curves, stray_places, tolerances
from peel_engine.partition import DEPARTURE
from peel_engine.peeling import OBJECTIVES
from peel_engine.phrases import whole


def experiment_bar() -> None:
    """Stands where the other views have their settings, and shows the only two that apply here."""
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="experiment-bar"):
        st.markdown(
            f"**This view has its own data:** {whole(POINTS - STRAYS)} Gaussian points and {STRAYS} strays, "
            "at the default classroom thresholds.",
            width="content",
        )
        parts = {count: f"{count} parts" for count in controls.part_counts()}
        controls.select("parts", "Parts of the dense solver", parts, label_visibility="collapsed", width=120)
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
            st.markdown("Seed", width="content")
            controls.number("seed", "Seed", 0, MOST_SEED, label_visibility="collapsed", width=130)


def show_experiment() -> None:
    """The view "Why peel?"."""
    parts, seed = tab_settings.get("parts"), tab_settings.get("seed")
    jobs = [partial(trial, goal, reach, parts=parts, seed=seed) for goal in OBJECTIVES for reach in REACHES]
    trials = run_jobs(("experiment", parts, seed), "Running the experiment", jobs)
    line, tree = ([each for each in trials if each.objective == goal] for goal in OBJECTIVES)

    headline(finding(trials, seed))
    columns = st.columns(2, gap="medium")
    for column, own in zip(columns, (line, tree), strict=True):
        with column:
            objective = own[0].objective
            browser.chart(shortfall_curves(own, height=240), f"The {objective}", f"curves-{objective}")
            st.markdown(escape_markdown(cause(own[-1])))
            st.caption(escape_markdown(share_note(own[0], own[-1])))
    st.markdown(escape_markdown(control_note([line[-1], tree[-1]])))
    with (panel := st.expander("Where the strays end up", key="stray-places", on_change="rerun")):
        for column, own in zip(st.columns(2), (line, tree) if panel.open else (), strict=False):
            with column:
                browser.chart(stray_places(own), f"In the {own[0].objective}", f"places-{own[0].objective}")
    with (panel := st.expander("The paper's own reason for peeling", key="tolerance", on_change="rerun")):
        st.markdown(escape_markdown(f"{reason(tree[-1])} {DEPARTURE}"))
        if panel.open:
            browser.chart(tolerances(trials), "The tester's tolerance", "tolerances")
