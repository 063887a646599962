"""Every method on the current data."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from pages.comparing.headline import headline
from pages.comparing.parallel_jobs import run_jobs
from pages.widgets import browser
from pages.widgets.downloads import download
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.exports.tables import scoreboard_csv
from peel_engine.figures.comparison.ranking import ranking
from peel_engine.methods import MethodResult, ReferenceValues, methods_for, verdicts
from peel_engine.methods.comparison import seeds_text
from peel_engine.methods.scoreboard import readable


def show_ranking(current: Analysis, names: list[str], tools: DeltaGenerator) -> None:
    seeds = current.seeds
    basis = seeds_text(current.settings.seed, seeds)
    note = "Shorter is better. " + (
        f"Randomised methods show {basis}, and whiskers their range." if seeds > 1 else f"Each is {basis}."
    )

    def preview(done: list[object], key: str) -> None:
        results = [each for each in done if isinstance(each, MethodResult) and each.values]
        if results and any(isinstance(each, ReferenceValues) for each in done):
            browser.chart(ranking(results, current.reference(results)), "The ranking so far", key, note=note)

    jobs: list[Callable[[], object]] = [partial(current.result, name, seeds) for name in names]
    key = ("ranking", current.key, *names)
    run_jobs(key, "Running every method", [current.reference, *jobs], preview, current.metric.row_count)
    results = [current.result(name, seeds) for name in names]
    reference = current.reference(results)

    with tools:
        build = partial(scoreboard_csv, results, reference)
        download("Download the scoreboard (CSV)", "scoreboard.csv", build)
    headline(*verdicts(results, reference))
    left, right = st.columns(2, gap="medium")
    with left:
        browser.chart(ranking(results, reference), "The ranking", "ranking", note=note)
    with right.container(key="scoreboard"):
        st.table(readable(results, reference), border="horizontal", hide_index=True)
    with right:
        _notes(results)
    _methods(current.objective)


def _notes(results: list[MethodResult]) -> None:
    """Methods that share a note are listed before it once."""
    sharing: dict[str, list[str]] = {}
    for result in results:
        for note in result.solution.notes if result.solution else [f"Did not run. {result.refusal}"]:
            sharing.setdefault(note, []).append(result.method)
    lines = [f"**{', '.join(names)}**: {escape_markdown(note)}" for note, names in sharing.items()]
    timing = "A time is that of one run, perhaps beside others, and includes compiling if that was its first."
    st.caption("  \n".join([*lines, timing]))


def _methods(objective: str) -> None:
    entries = (
        f"**{method.name}**. {escape_markdown(method.description)}  \n"
        f":small[Proven ratio: {escape_markdown(method.ratio or 'none')}. "
        f"Source: {escape_markdown(method.source)}.]"
        for method in methods_for(objective).values()
    )
    st.expander("What each method is").markdown("\n\n".join(entries))
