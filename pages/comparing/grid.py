"""Every method on every built-in data set."""

from functools import partial

from pages.comparing.headline import headline
from pages.comparing.parallel_jobs import run_jobs
from pages.widgets import browser
from peel_engine.analysis import Analysis
from peel_engine.data.catalogue import OPENED, catalogue
from peel_engine.figures.comparison.grid import GridRow, grid, grid_finding

_NOTE = (
    "Percent behind the best found on each data set, in one run: blue is best. A blank cannot run. "
    "The thresholds, the dense solver, its parts and the seed apply; the choice of data does not."
)


def show_grid(current: Analysis, names: list[str]) -> None:
    entries = [entry for name, entry in catalogue().items() if name != OPENED]
    analyses = [Analysis(entry.dataset(objective=current.objective), current.settings) for entry in entries]
    titles = [analysis.dataset.title for analysis in analyses]

    def draw(rows: list[GridRow], key: str) -> None:
        figure = grid(names, sorted(rows, key=lambda row: titles.index(row.title)))
        browser.chart(figure, "Shortfalls on the built-in data", key, note=_NOTE)

    # The largest go first, so that no core waits for the last.
    jobs = [
        partial(_row, analysis, names)
        for analysis in sorted(analyses, key=lambda analysis: -analysis.metric.row_count)
    ]
    rows = run_jobs(
        ("grid", *(analysis.key for analysis in analyses), *names), "Running every method", jobs, draw
    )
    headline(*grid_finding(rows, current.settings.seed))
    draw(rows, "grid")


def _row(analysis: Analysis, names: list[str]) -> GridRow:
    ran = [result for result in map(analysis.result, names) if result.values]
    reference = analysis.reference(ran, bounded=False)
    shortfalls = {result.method: reference.shortfall(result.value) for result in ran}
    return GridRow(analysis.dataset.title, bool(analysis.trace().peeled), shortfalls)
