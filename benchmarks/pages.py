"""The wait for each page, as a multiple of the wait for a bare Streamlit page with one chart.

One tab visits one server, whose kernels are compiled. Each visit has a new seed, so no answer that depends on
the seed is cached.
"""

import tempfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from statistics import median
from time import perf_counter

from playwright.sync_api import Browser, Page

from benchmarks.browser import PEER_FLAGS, chromium, new_tab
from benchmarks.figure import Figure, against, at_most
from benchmarks.measuring import until_idle
from tests.browser.server import STREAMLIT_RUN, serving

_ROUNDS, _BARE_ROUNDS = 3, 11
_QUIET_SECONDS, _MOST_SECONDS = 1.0, 200
_PAGES = {
    "Peel": ("/?", 4),
    "Line": ("/line?", 4),
    "Tree": ("/tree?", 4.5),
    "Compare, the tree's ranking": ("/compare?objective=tree&", 10),
    "Compare, the line's sweep": ("/compare?compare=sweep&", 7),
    "Compare, the line's scheme": ("/compare?compare=scheme&", 15),
    "Compare, the tree's grid": ("/compare?compare=grid&objective=tree&", 35),
}
_BARE = """
import plotly.graph_objects as go, streamlit as st
st.plotly_chart(go.Figure(go.Scatter(y=[1, 2])))
"""
_SCRIPT_STATE = "document.querySelector('[data-testid=stApp]')?.dataset.testScriptState"


def figures() -> Iterator[Figure]:
    with chromium() as browser, tempfile.TemporaryDirectory() as scratch:
        script = Path(scratch, "bare.py")
        script.write_text(_BARE)
        bare = (str(script), *PEER_FLAGS)
        with new_tab(browser) as page:
            with serving(*STREAMLIT_RUN, *bare) as (address, _):
                unit = median(_wait(page, address) for _ in range(_BARE_ROUNDS))
            yield from _waits(page, unit)
        rounds = [(_first_picture(browser, "app.py"), _first_picture(browser, *bare)) for _ in range(_ROUNDS)]
        ours, theirs = map(median, zip(*rounds, strict=True))
        yield _ratio("first picture from the server's start, nothing compiled", ours, theirs, 1.5)


def _waits(page: Page, unit: float) -> Iterator[Figure]:
    seeds = count(71)
    with serving(*STREAMLIT_RUN, "app.py") as (address, process):
        for objective in ("line", "tree"):
            _wait(page, f"{address}/compare?data=heavy-tails&objective={objective}")
        until_idle(process.pid, 3)  # The server's own warm-up has ended.
        for name, (link, target) in _PAGES.items():
            seconds = median(_wait(page, f"{address}{link}seed={next(seeds)}") for _ in range(_ROUNDS))
            yield _ratio(f"{name}, on Gapminder", seconds, unit, target)


def _ratio(what: str, ours: float, theirs: float, target: float) -> Figure:
    return at_most(what, ours / theirs, target, "×", against(ours, theirs))


def _wait(page: Page, link: str) -> float:
    """Seconds until a figure shows and the script has stopped, which must then last for a second."""
    started, waited = perf_counter(), 0.0
    page.goto(link.replace("localhost", "127.0.0.1"))  # The targets were set at this address.
    while not waited or perf_counter() - started < waited + _QUIET_SECONDS:
        if waited > _MOST_SECONDS:
            raise TimeoutError(f"{link} did not finish.")
        at_rest = page.evaluate(_SCRIPT_STATE) == "notRunning" and page.locator(".js-plotly-plot").count()
        if not (at_rest and waited):
            waited = perf_counter() - started
        page.wait_for_timeout(20)
    return waited


def _first_picture(browser: Browser, *command: str) -> float:
    """Seconds from starting the server to the first marker on screen."""
    with tempfile.TemporaryDirectory() as cache, new_tab(browser) as page:
        started = perf_counter()
        with serving(*STREAMLIT_RUN, *command, env={"NUMBA_CACHE_DIR": cache}) as (address, _):
            page.goto(address)
            page.wait_for_function("document.querySelector('.point, .pe-crowd')", polling=20)
            return perf_counter() - started
