"""In Chromium: a step of the player beside a Streamlit page that reruns, and a point's move beside a step."""

import json
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.figure import Figure, at_least, at_most
from benchmarks.measuring import until_idle
from tests.browser.chromium import find
from tests.browser.driving import pixel, settle, visit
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
# The player paints its markers and its strip itself. The peer must leave both to Plotly, so it is given
# a strip of the same markers, each at its distance from the origin.
_COPY_FIGURES = """() => {
  const [picture, strip] = [".pe-picture", ".pe-strip"].map((name) => document.querySelector(name));
  const data = picture.data.map((trace) => (trace.mode === "none" ? { ...trace, mode: "markers" } : trace));
  const inStrip = ({ x, y, ...trace }) =>
    ({ ...trace, x: x.map((across, i) => Math.hypot(across, y[i])), y: x.map(Math.random) });
  const { template, margin } = picture.layout;
  const axes = { xaxis: { type: "log" }, yaxis: { visible: false } };
  return [
    { data, layout: { ...picture.layout, height: picture.clientHeight } },
    {
      data: data.filter((trace) => trace.customdata).map(inStrip),
      layout: { template, margin, ...axes, showlegend: false, height: strip.clientHeight },
    },
  ];
}"""
_WAITING = """
  const until = async (holds) => { while (!holds()) await new Promise((done) => setTimeout(done, 2)); };
  const painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
"""
# From the click until both plots show the step and the browser has painted them.
_TIME_A_STEP = f"""async (step) => {{
  {_WAITING}
  const shows = (plot) =>
    plot.querySelector(".point, .pe-crowd, canvas") && (plot.layout?.meta ?? step) === step;
  const next = [...document.querySelectorAll("button")].find((button) => button.innerText === "Next");
  const started = performance.now();
  next.click();
  await until(() => [...document.querySelectorAll(".js-plotly-plot, .pe-strip")].filter(shows).length === 2);
  await painted();
  return performance.now() - started;
}}"""
# From a move of the pointer that holds a point until its preview has come and is painted.
_TIME_A_MOVE = f"""async ([clientX, clientY]) => {{
  {_WAITING}
  const picture = document.querySelector(".pe-picture");
  const redrawn = new Promise((done) => picture.once("plotly_afterplot", done));
  const started = performance.now();
  picture.dispatchEvent(new PointerEvent("pointermove", {{ clientX, clientY, pointerId: 1, buttons: 1 }}));
  await redrawn;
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
        for points, target in ((2_000, 10), (50_000, 3)):
            ours, theirs = _step_times(browser, folder, points)
            detail = f"{ours:.0f} ms against {theirs:.0f} ms"
            yield at_least(
                f"a step at {points:,} points, against a rerun", theirs / ours, target, "× faster", detail
            )
        yield from _moves(browser)


def _moves(browser: Browser) -> Iterator[Figure]:
    """The point is moved at the first split, where the most is drawn round the points."""
    with serving(*STREAMLIT_RUN, "app.py") as (address, process):
        for rows, data in ((70, "islands"), (300, "outliers&n=300")):
            with new_tab(browser) as page:
                visit(page, f"{address}/?data={data}")
                until_idle(process.pid, 3)
                step = median(_timed_step(page, step) for step in range(1, _STEPS + 1))
                page.get_by_role("slider", name="Step", exact=True).fill("4")
                move = median(_timed_moves(page))
            detail = f"{move:.0f} ms against {step:.0f} ms"
            yield at_most(f"a move at {rows} rows, against a step", move / step, 2, "×", detail)


def _timed_moves(page: Page) -> Iterator[float]:
    settle(page)
    picture = page.locator(".pe-picture")
    far = picture.evaluate("plot => plot.data.find((trace) => trace.name === 'far')")
    x, y = pixel(picture, far["x"][0], far["y"][0])
    page.mouse.move(x, y)
    page.mouse.down()
    for move in range(1, _STEPS + 1):
        yield page.evaluate(_TIME_A_MOVE, [x + 5 + move, y])
        settle(page)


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
