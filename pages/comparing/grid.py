"""Every method on every built-in data set."""

from functools import partial

from pages.comparing.headline import headline
from pages.comparing.parallel_jobs import run_jobs
from pages.state.workspace import Workspace
from pages.widgets import browser
from peel_engine.data.catalogue import OPENED, catalogue
from peel_engine.figures.comparison.grid import GridRow, grid, grid_finding
from peel_engine.methods import ReferenceValues, with_best_result

_NOTE = (
    "Percent behind the best found on each data set: blue is best. A blank cannot run. "
    "The thresholds, the dense solver, its parts and the seed apply; the choice of data does not."
)


def show_grid(current: Workspace, names: list[str]) -> None:
    spaces = [current.on(name) for name in catalogue() if name != OPENED]
    titles = [space.dataset.title for space in spaces]

    def draw(rows: list[GridRow], key: str) -> None:
        figure = grid(names, sorted(rows, key=lambda row: titles.index(row.title)))
        browser.chart(figure, "Shortfalls on the built-in data", key, note=_NOTE)

    # The largest go first, so that no core waits for the last.
    jobs = [partial(_row, space, names) for space in sorted(spaces, key=lambda space: -space.metric.sites)]
    rows = run_jobs(("grid", *(space.tag for space in spaces), *names), "Running every method", jobs, draw)
    headline(*grid_finding(rows))
    draw(rows, "grid")


def _row(space: Workspace, names: list[str]) -> GridRow:
    ran = [result for result in map(space.result, names) if result.values]
    # A shortfall needs no upper bound, which would cost more than most methods.
    reference = with_best_result(ran, ReferenceValues(0.0, float("inf"), None))
    shortfalls = {result.method: reference.shortfall(result.value) for result in ran}
    return GridRow(space.dataset.title, bool(space.trace().peeled), shortfalls)
