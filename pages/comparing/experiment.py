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
from peel_engine.experiment import POINTS, REACHES, cause, finding, reason, trial
from peel_engine.figures.comparison.strays import shortfall_curves, stray_places, tolerances
from peel_engine.partition import MAX_PARTS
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
        parts = {count: f"{count} parts" for count in range(2, MAX_PARTS + 1)}
        controls.segments("parts", "Parts of the dense solver", parts)
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", width="content"):
            st.markdown("Seed", width="content")
            controls.number("seed", "Seed", 0, MOST_SEED, label_visibility="collapsed", width=130)


def show_experiment() -> None:
    parts, seed = tab_settings.get("parts"), tab_settings.get("seed")
    jobs = [partial(trial, goal, reach, parts=parts, seed=seed) for goal in OBJECTIVES for reach in REACHES]
    trials = run_jobs(("experiment", parts, seed), "Running the experiment", jobs)
    line, tree = ([each for each in trials if each.objective == goal] for goal in OBJECTIVES)

    headline(finding(trials, seed))
    for column, title, own in zip(st.columns(2), ("The line", "The tree"), (line, tree), strict=True):
        with column:
            browser.chart(shortfall_curves(own, height=270), title, f"curves-{own[0].objective}")
    causes = {
        "Line, measured: a block is too coarse": (stray_places(line), cause(line[-1])),
        "Tree, measured: where the strays hang": (stray_places(tree), cause(tree[-1])),
        "The paper's reason: the tester's tolerance": (tolerances(trials), reason(tree[-1])),
    }
    for place, (column, (title, (figure, text))) in enumerate(
        zip(st.columns(3), causes.items(), strict=True)
    ):
        with column:
            browser.chart(figure, title, f"cause-{place}")
            st.markdown(escape_markdown(text))
    st.caption(
        "Each point is one run of the inside-out search, which stands in for the paper's literal loop. "
        "The best found is the best of these two and local search."
    )
