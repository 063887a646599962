"""A step of the player in Chromium, beside a plain Streamlit page that reruns."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.figure import Figure, at_least
from benchmarks.measuring import until_idle
from tests.browser.chromium import find
from tests.browser.driving import settle, visit
from tests.browser.server import STREAMLIT_RUN, serving

_STEPS = 12
PEER_FLAGS = ("--server.address", "localhost", "--browser.gatherUsageStats", "false")

_STEPPING_PEER = """
import json, streamlit as st
st.set_page_config(layout="wide")
figures = st.cache_resource(lambda: json.load(open("figures.json")))()
step = st.session_state["step"] = st.session_state.get("step", 0) + st.button("Next")
for key, figure in enumerate(figures[step]):
    figure["layout"]["meta"] = step
    st.plotly_chart(figure, key=str(key), theme=None, height=figure["layout"]["height"])
"""
_PLOTS = "[...document.querySelectorAll('.js-plotly-plot')]"
# The player paints its crowds itself (web/marker-crowds.js); the peer must leave them to Plotly.
_COPY_FIGURES = f"""{_PLOTS}.map((plot) => ({{
  data: plot.data.map((trace) => (trace.mode === "none" ? {{ ...trace, mode: "markers" }} : trace)),
  layout: {{ ...plot.layout, height: plot.clientHeight }},
}}))"""
# From the click until both plots show the step and the browser has painted them.
_TIME_A_STEP = f"""async (step) => {{
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const shows = (plot) =>
    plot.querySelector(".point, .pe-crowd, canvas") && (plot._fullLayout.meta ?? step) === step;
  const next = [...document.querySelectorAll("button")].find((button) => button.innerText === "Next");
  const started = performance.now();
  next.click();
  while ({_PLOTS}.filter(shows).length < 2) await new Promise((done) => setTimeout(done, 2));
  await painted();
  return performance.now() - started;
}}"""


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find(playwright))


def new_tab(browser: Browser) -> Page:
    """With a cache of its own, so that it downloads everything as a new visitor would."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.set_default_timeout(240_000)
    return context.new_page()


def figures() -> Iterator[Figure]:
    with chromium() as browser, tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for points in (2_000, 50_000):
            ours, theirs = _step_times(browser, folder, points)
            detail = f"{ours:.0f} ms against {theirs:.0f} ms"
            yield at_least(
                f"a step at {points:,} points, against a rerun", theirs / ours, 3, "× faster", detail
            )


def _step_times(browser: Browser, folder: Path, points: int) -> tuple[float, float]:
    """The peer is handed the player's own figures ready made, so it pays only for the rerun."""
    with serving(*STREAMLIT_RUN, "app.py") as (address, process), new_tab(browser) as page:
        visit(page, f"{address}/?data=nested&n={points}")
        until_idle(process.pid, 3)  # After its first page the server compiles the other methods.
        drawn, ours = [page.evaluate(_COPY_FIGURES)], []
        for step in range(1, _STEPS + 1):
            ours.append(_timed_step(page, step))
            drawn.append(page.evaluate(_COPY_FIGURES))
    (folder / "figures.json").write_text(json.dumps(drawn))
    (folder / "peer.py").write_text(_STEPPING_PEER)
    with (
        serving(*STREAMLIT_RUN, "peer.py", *PEER_FLAGS, cwd=folder) as (address, _),
        new_tab(browser) as page,
    ):
        visit(page, address)
        theirs = [_timed_step(page, step) for step in range(1, _STEPS + 1)]
    return median(ours), median(theirs)


def _timed_step(page: Page, step: int) -> float:
    milliseconds = page.evaluate(_TIME_A_STEP, step)
    settle(page)
    return milliseconds
