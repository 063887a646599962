"""What a tab shows while the engine computes for it, and the limit on how many tabs compute at once."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic

import streamlit as st

from peel_engine.runtime.cache import Supervisor
from peel_engine.runtime.progress import listening, report

_QUIET_SECONDS, _SECONDS_BETWEEN_UPDATES = 0.5, 0.15
# Each tab at work may hold a few distance matrices on each of its threads, so this caps a class's memory.
_turns = threading.BoundedSemaphore(4)


class PageProgress(Supervisor):
    """Sets aside a place on the page, where it shows the progress of this run's computations."""

    def __init__(self) -> None:
        self._place = st.container(key="working").empty()

    @contextmanager
    def showing(self, task: str) -> Iterator[None]:
        """Each update of the bar lets Streamlit abandon the work if a setting has changed."""
        due = monotonic() + _QUIET_SECONDS

        def show(detail: str, fraction: float) -> None:
            nonlocal due
            if monotonic() >= due:
                bar.progress(fraction, f"{task}: {detail[:1].lower()}{detail[1:]}")
                due = monotonic() + _SECONDS_BETWEEN_UPDATES

        # The spinner covers what cannot report, such as a kernel's first compilation.
        with self._place.container(gap=None), st.spinner(f"{task}…"), listening(show):
            bar = st.empty()
            yield
        self._place.empty()

    @contextmanager
    def turn(self) -> Iterator[None]:
        while not _turns.acquire(timeout=_SECONDS_BETWEEN_UPDATES):
            report("Waiting for other tabs", 0.0)
        try:
            yield
        finally:
            _turns.release()
