"""Links that the docs and the lessons hold."""

import re
from pathlib import Path
from urllib.parse import parse_qsl, urlparse

import pytest

from peel_engine import Thresholds, peel
from peel_engine.data.catalogue import catalogue
from peel_engine.lessons import lesson_index
from peel_engine.peeling.steps import steps
from peel_engine.settings import Settings
from tests.pages.running import run, widgets

ROOT = Path(__file__).parents[2]
PAGES = ("peel", "data", "line", "tree", "compare", "proof", "lessons")


def links_in(*paths):
    text = "\n".join(path.read_text(encoding="utf-8") for path in paths)
    return sorted({link.rstrip(".,;:") for link in re.findall(r"http://localhost:8501[^\s)>`\"]*", text)})


def opened(link):
    address = urlparse(link)
    page = address.path.strip("./") or "peel"
    assert page in PAGES
    app = run(page, **dict(parse_qsl(address.query)))
    assert [alert.value for alert in (*app.warning, *app.error)] == []
    return app


@pytest.mark.slow
@pytest.mark.parametrize("link", links_in(ROOT / "README.md", *(ROOT / "docs").glob("*.md")))
def test_a_link_in_the_docs_opens_with_no_note(link):
    opened(link)


@pytest.mark.slow
@pytest.mark.parametrize("name", lesson_index().lessons)
def test_a_lessons_link_opens_with_no_note(name):
    [words] = widgets(opened(f"/lessons?lesson={name}"), "lesson")
    opened(words["link"][1])


@pytest.mark.parametrize(
    ("label", "layer", "kind"),
    [
        ("inside the dense solver", 0, "last"),
        ("The islands' first core", 0, "core"),
        ("the second density test", 1, "density"),
        ("the result", 3, "result"),
        ("A ladder of earthquakes", 0, "place"),
        ("iris", 0, "density"),
    ],
)
def test_the_lectures_steps_are_those_that_it_names(label, layer, kind):
    lecture = (ROOT / "docs" / "lecture.md").read_text(encoding="utf-8")
    link = dict(parse_qsl(urlparse(re.search(rf"\[{label}\]\((.*?)\)", lecture)[1]).query))
    entry = catalogue()[link["data"]]
    thresholds = (
        Thresholds.paper(float(link["eps"]))
        if "eps" in link
        else Settings.from_link(entry.suggests).thresholds
    )
    trace = peel(entry.dataset().metric, link.get("objective", "line"), thresholds)
    assert steps(trace)[int(link["step"])] == (layer, kind)
