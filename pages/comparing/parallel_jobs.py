"""Many results computed side by side, within one run of the page."""

from collections.abc import Callable, Hashable, Sequence
from contextvars import copy_context
from time import monotonic
from typing import TypeVar

import streamlit as st

from peel_engine.runtime.cache import cached
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import listening, report

Result = TypeVar("Result")

# Beyond this, one method fills the cores by itself, and several would multiply its memory.
_MOST_ROWS_SIDE_BY_SIDE = 2_500
# Each preview costs a drawing, so the first waits for this long, and later ones come ever further apart.
_SECONDS_TO_A_PREVIEW = 0.4
_PREVIEW_SPACING = 1.4


def run_jobs(
    key: Hashable,
    task: str,
    jobs: Sequence[Callable[[], Result]],
    preview: Callable[[list[Result], str], None] | None = None,
    rows: int = 0,
) -> list[Result]:
    """The jobs' results, cached under `key`. `rows` is the size of their data.

    During a long wait, `preview` draws the results so far, in a widget under the key that it is given.
    """
    finished: list[Result] = []

    def run(job: Callable[[], Result]) -> Result:
        finished.append(result := job())
        return result

    def compute() -> list[Result]:
        outer, started = copy_context(), monotonic()
        due, shown = _SECONDS_TO_A_PREVIEW, 0

        def on_report(_detail: str, fraction: float) -> None:
            nonlocal due, shown
            done = len(finished)
            fraction = fraction if rows > _MOST_ROWS_SIDE_BY_SIDE else 0.0
            outer.run(report, f"{done} of {len(jobs)} done", (done + fraction) / len(jobs))
            if preview and place and shown < done < len(jobs) and (waited := monotonic() - started) > due:
                due, shown = _PREVIEW_SPACING * waited + _SECONDS_TO_A_PREVIEW, done
                with place:
                    preview(finished[:done], f"preview-{done}")

        with listening(on_report):
            return list(map(run, jobs)) if rows > _MOST_ROWS_SIDE_BY_SIDE else parallel_map(run, jobs, task)

    place = st.empty() if preview else None
    results = cached(("jobs", key), compute, task)
    if place:
        place.empty()
    return results
