"""The methods on the current data, best first."""

import math
from collections.abc import Callable, Sequence
from functools import partial

import plotly.graph_objects as go
import streamlit as st

from pages.comparing.parallel_jobs import run_jobs
from pages.widgets import browser
from pages.widgets.downloads import download
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.exports.tables import scoreboard_csv
from peel_engine.figures import panels
from peel_engine.figures.comparison.ranking import ranking, ranking_note
from peel_engine.methods import Method, MethodResult, ReferenceValues, verdicts
from peel_engine.methods.comparison import ranking_verdicts
from peel_engine.methods.scoreboard import readable


def show_ranking(current: Analysis, methods: Sequence[Method]) -> None:
    """The winner and the bars, then the table and the descriptions, which open on request."""
    names, seeds = [method.name for method in methods], current.seeds

    def chart(figure: go.Figure, findings: Sequence[str], key: str) -> panels.Panel:
        plain = panels.chart(figure, "The ranking", key, note=ranking_note(current.settings.seed, seeds))
        return panels.Panel("widgets/presentable-chart", plain.props | {"findings": findings}, key)

    def preview(done: list[object], key: str) -> panels.Panel:
        results = {each.method: each for each in done if isinstance(each, MethodResult)}
        waiting = [method.title for method in methods if method.name not in results]
        best = max((value for result in results.values() for value in result.values), default=0.0)
        figure = ranking(list(results.values()), ReferenceValues(0.0, math.inf, None, best), waiting)
        progress = f"{len(results)} of {len(methods)} methods have run."
        return chart(figure, [progress, "For now, the bars are measured against the best so far."], key)

    # The searches take longest, so the other rows come first.
    in_turn = sorted(methods, key=lambda method: (method.slow, method.uses_search, method.uses_settings))
    jobs: list[Callable[[], object]] = [partial(current.result, method.name, seeds) for method in in_turn]
    key = ("ranking", current.key, *names)
    run_jobs(key, "Running the methods", [*jobs, current.reference], preview, current.metric.row_count)
    results = [current.result(name, seeds) for name in names]
    reference = current.reference(results)

    browser.widget(*chart(ranking(results, reference), ranking_verdicts(results, reference), "ranking"))
    with st.expander("The table"):
        _table(results, reference)
    st.expander("What each method is").markdown("\n\n".join(map(_described, methods)))


def _table(results: list[MethodResult], reference: ReferenceValues) -> None:
    st.markdown(escape_markdown(verdicts(results, reference)[-1]))
    rows = [
        row | {"method": escape_markdown(row["method"])} for row in readable(results, reference, titles=True)
    ]
    st.container(key="scoreboard").table(rows, border="horizontal", hide_index=True)
    _notes(results)
    download("Download the scoreboard (CSV)", "scoreboard.csv", partial(scoreboard_csv, results, reference))


def _notes(results: list[MethodResult]) -> None:
    """Methods that share a note are listed before it once."""
    sharing: dict[str, list[str]] = {}
    for result in results:
        for note in result.solution.notes if result.solution else [f"Did not run. {result.refusal}"]:
            sharing.setdefault(note, []).append(f"**{escape_markdown(result.title)}**")
    lines = [f"{' · '.join(titles)}: {escape_markdown(note)}" for note, titles in sharing.items()]
    timing = "A time is that of one run, perhaps beside others, and includes compiling if that was its first."
    st.caption("  \n".join([*lines, timing]))


def _described(method: Method) -> str:
    facts = f"Short name: {method.name}. Proven ratio: {method.ratio or 'none'}. Source: {method.source}."
    entry = f"**{escape_markdown(method.title)}**. {escape_markdown(method.description)}"
    return entry if method.family == "own" else f"{entry}  \n:small[{escape_markdown(facts)}]"
