"""Compares what a tab shows with the model."""

import time
from urllib.parse import parse_qsl, urlparse

from tests.browser.walk.model import DEFAULTS

SLIDERS = {"dense": "Dense", "negligible": "Negligible"}
PAGES_WITH_POINTS = ("Peel", "Data", "Line", "Tree")
PATIENCE_SECONDS = 60

_READ = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const xs = (trace) => [...(trace.x ?? [])].filter(Number.isFinite);
  return {
    idle: Boolean(document.querySelector("[data-test-script-state=notRunning]")),
    url: location.href,
    title: document.title,
    picker: all("[role=combobox][aria-label=Data]").map((box) => box.value),
    objective: all("[aria-label=Objective] [aria-checked=true]").map((one) => one.innerText.toLowerCase()),
    sliders: all("input[type=range]").map((input) => [input.ariaLabel ?? "", input.ariaValueText]),
    plots: all(".js-plotly-plot").map((plot) => (plot.data ?? []).flatMap(xs)),
    player: document.querySelector(".pe-player .pe-code")?.textContent.replace(/\\s+/g, " ") ?? "",
    tab: document.querySelector("[role=tab][aria-selected=true]")?.innerText.trim(),
    headings: all(".pe-preview thead th").slice(1).map((cell) => cell.title),
    distance: all("[role=combobox][aria-label=Distance]").map((box) => box.value),
    errors: all("[data-testid=stException]").length,
  };
}"""


def agree(page, model):
    """Wait until the app is at rest and shows what was chosen. Returns what is still wrong, if anything."""
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        shown = page.evaluate(_READ)
        wrong = list(_disagreements(shown, model))
        if not wrong:
            model.now.data.token = address(shown["url"]).get("file")
            model.tokens_seen.add(model.now.data.token)
        if not wrong or time.monotonic() > deadline:
            return wrong
        page.wait_for_timeout(80)


def address(url):
    return dict(parse_qsl(urlparse(url).query))


def _disagreements(shown, model):
    page, data, settings = model.now.page, model.now.data, model.now.settings
    if not shown["idle"] or shown["errors"] or not shown["title"].startswith(page):
        yield "the page is {title!r}, idle: {idle}, errors: {errors}".format(**shown)
    if not _address_agrees(shown["url"], model):
        yield f"the address is {shown['url']}"
    if page != "Lessons":
        yield from _wrong_in_bar(shown, model.now)
    if page in PAGES_WITH_POINTS and not any(_draws(xs, data.xs) for xs in shown["plots"]):
        yield f"no picture shows {data.title}"
    if page == "Data" and shown["tab"] in ("Upload", "Paste"):
        if tuple(shown["headings"]) != data.headings:
            yield f"the file's table has the columns {shown['headings']}"
        if shown["distance"] != [data.distance] * bool(data.headings):
            yield f"the form's distance is {shown['distance']}"
    if page == "Peel" and f"≥ {settings['dense']:g}:" not in shown["player"]:
        yield "the player has another threshold"
    if page == "Peel" and ("on the left" in shown["player"]) != (settings["objective"] == "line"):
        yield "the player has the other objective"


def _address_agrees(url, model):
    now, given = model.now, address(url)
    meant = {
        name: type(value)(given.get(name, value)) for name, value in (DEFAULTS | now.data.suggests).items()
    }
    if now.data.name == "own" and now.data.token is None:
        right_file = given.get("file") not in model.tokens_seen
    else:
        right_file = given.get("file") == now.data.token
    path = "/" if now.page == "Peel" else f"/{now.page.lower()}"
    return right_file and (urlparse(url).path, given.get("data"), meant) == (
        path,
        now.data.name,
        now.settings,
    )


def _wrong_in_bar(shown, now):
    label = "".join(shown["picker"])
    if label != now.data.title and not (now.data.name == "own" and label.startswith(f"{now.data.title} (")):
        yield f"the picker says {label!r}"
    if shown["objective"] != ([] if now.page in ("Line", "Tree") else [now.settings["objective"]]):
        yield f"the objective reads {shown['objective']}"
    for name, start in SLIDERS.items():
        for label, text in shown["sliders"]:
            if label.startswith(start) and float(text) != now.settings[name]:
                yield f"{name} reads {text}"


def _draws(drawn, xs):
    """Whether every point is there, to the digits that figures keep."""
    return all(any(abs(x - each) <= 1e-3 * (1 + abs(x)) for each in drawn) for x in {*xs[:12], *xs[-12:]})
