"""The methods on every built-in data set."""

from collections.abc import Sequence
from functools import partial

from pages.comparing.headline import headline
from pages.comparing.parallel_jobs import run_jobs
from pages.widgets import browser
from peel_engine.analysis import Analysis
from peel_engine.data.catalogue import OPENED, Entry, catalogue
from peel_engine.figures import panels
from peel_engine.figures.comparison.grid import GridRow, grid, grid_finding
from peel_engine.methods import Method
from peel_engine.methods.comparison import seeds_text
from peel_engine.settings import Settings


def show_grid(current: Analysis, methods: Sequence[Method]) -> None:
    """`methods` must run on any data, which a user's own answer does not."""
    entries = {name: entry for name, entry in catalogue().items() if name != OPENED}
    settings, names = current.settings, [method.name for method in methods]
    note = (
        f"Percent behind the best found on each data set ({seeds_text(settings.seed)}): blue is best. "
        "A blank cannot run. The thresholds, the dense solver and its parts apply; the chosen data does not."
    )

    def chart(rows: list[GridRow], key: str) -> panels.Panel:
        return panels.chart(grid(methods, rows), "Shortfalls on the built-in data", key, note=note)

    jobs = [partial(_row, entry, settings, names) for entry in entries.values()]
    rows = run_jobs(("grid", settings, *entries, *names), "Running the methods", jobs, chart)
    headline(*grid_finding(rows, settings.seed))
    browser.widget(*chart(rows, "grid"))


def _row(entry: Entry, settings: Settings, names: list[str]) -> GridRow:
    analysis = Analysis(entry.dataset(objective=settings.objective), settings)
    ran = [result for result in map(analysis.result, names) if result.values]
    reference = analysis.reference(ran, bounded=False)
    shortfalls = {result.method: reference.shortfall(result.value) for result in ran}
    return GridRow(analysis.dataset.title, bool(analysis.trace().peeled), shortfalls)
