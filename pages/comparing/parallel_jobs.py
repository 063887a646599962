"""Many results computed side by side, within one run of the page."""

from collections.abc import Callable, Hashable, Sequence
from contextvars import copy_context
from time import monotonic
from typing import TypeVar

import streamlit as st

from pages.widgets import browser
from peel_engine.figures.panels import Panel
from peel_engine.runtime.cache import cached
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import listening, report

Result = TypeVar("Result")

# Beyond this, one method fills the cores by itself, and several would multiply its memory.
_MOST_ROWS_SIDE_BY_SIDE = 2_500
# Each preview costs a drawing, so results that come closer together than this are shown together.
_SECONDS_TO_A_PREVIEW, _SECONDS_BETWEEN_PREVIEWS = 0.6, 1.0


class _GrowingChart:
    """A place on the page for a chart that is redrawn within one run. growing-chart.js says how."""

    def __init__(self) -> None:
        self._place, self._updates = st.empty(), st.empty()
        self._first: float | None = None

    def show(self, panel: Panel) -> None:
        sent = monotonic()
        self._first = self._first or sent
        with self._place if sent == self._first else self._updates:
            props = {"chart": panel.props, "first": self._first, "sent": sent}
            browser.widget("widgets/growing-chart", props, panel.key)

    def clear(self) -> None:
        self._place.empty()
        self._updates.empty()


def run_jobs(
    key: Hashable,
    task: str,
    jobs: Sequence[Callable[[], Result]],
    preview: Callable[[list[Result], str], Panel | None] | None = None,
    rows: int = 0,
) -> list[Result]:
    """The jobs' results, cached under `key`. `rows` is the size of their data.

    During a wait, `preview` gets the results so far in the jobs' order, at first perhaps none, and a key. It
    returns a chart under that key, which is redrawn in place, or None if there is nothing to show yet.
    """
    finished: dict[int, Result] = {}

    def run(index: int) -> Result:
        finished[index] = jobs[index]()
        return finished[index]

    def compute() -> list[Result]:
        outer, due, shown = copy_context(), monotonic() + _SECONDS_TO_A_PREVIEW, -1

        def on_report(_detail: str, fraction: float) -> None:
            nonlocal due, shown
            ready = [result for _, result in sorted(finished.copy().items())]
            done = len(ready)
            fraction = fraction if rows > _MOST_ROWS_SIDE_BY_SIDE else 0.0
            outer.run(report, f"{done} of {len(jobs)} done", (done + fraction) / len(jobs))
            if preview and growing and shown < done < len(jobs) and monotonic() > due:
                # A preview may compute, and so report. Under this listener that would start another preview.
                if panel := outer.run(preview, ready, f"preview-{done}"):
                    growing.show(panel)
                due, shown = monotonic() + (_SECONDS_BETWEEN_PREVIEWS if done else 0), done

        every = range(len(jobs))
        with listening(on_report):
            return list(map(run, every)) if rows > _MOST_ROWS_SIDE_BY_SIDE else parallel_map(run, every, task)

    growing = _GrowingChart() if preview else None
    results = cached(("jobs", key), compute, task)
    if growing:
        growing.clear()
    return results
