import json
import re
from html import unescape
from urllib.parse import urlparse

import pytest

from peel_engine.lessons import lesson_index
from peel_engine.site import PLAN
from peel_engine.site.plan import plan_html
from tests.lessons.example import written
from tests.site.small import write_small_site

ODD = "Übung #1?"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    scratch, folder = tmp_path_factory.mktemp("lessons"), tmp_path_factory.mktemp("site") / "new" / "course"
    one_stop = ("[40, 20, 10]", "[40]")
    markup = [
        ('"Strays"', '"<b>Mine"'),
        ("With {", "</script> With {"),
        ("claims = [", 'claims = ["1 > 2", '),
    ]
    written(
        scratch,
        one_stop,
        *markup,
        ('step = "density"', 'step = 4\npredict = 1\nfar = "0.2"'),
        name=f"{ODD}.toml",
    )
    written(scratch, one_stop, ("{density}", "{densty}"), name="draft.toml")
    with pytest.MonkeyPatch.context() as patch:
        return folder, write_small_site(patch, scratch, folder, "objectives", "draft", ODD)


def text_of(folder, pattern):
    [path] = folder.glob(pattern)
    return path.read_text(encoding="utf-8")


def panels(text, stop=0):
    """The props of each panel, by its key."""
    rows = json.loads(re.search(r'id="page">(.*?)</script>', text)[1])["stops"][stop]
    return {key: props for row in rows for column, _ in row for _, props, key in column}


def test_every_link_is_relative_and_leads_to_a_file(built):
    folder, _ = built
    pages = list(folder.rglob("*.html"))
    assert {path.parent.name for path in pages} == {"course", "lessons", "players", "proofs"}
    for path in pages:
        text = path.read_text(encoding="utf-8")
        links = re.findall(r'(?:href|src)="(?!data:)([^"]*)"', text) + re.findall(r'"(\.\./[^"]*)"', text)
        for link in map(urlparse, map(unescape, links)):
            assert (path.parent / link.path).resolve().is_relative_to(folder)
            assert (path.parent / link.path).is_file()


def test_a_faulty_lesson_is_named_and_a_false_claim_stands_above_its_lesson(built):
    folder, notes = built
    assert notes[0].startswith("draft.toml is left out. In “densty”")
    assert notes[1:] == [f"{ODD}.toml: The claim “1 > 2” is false at reach = 40."]
    assert "does not hold on its own scene" in text_of(folder, "lessons/bung-1-*.html")


def test_a_teachers_words_stay_text_and_the_link_keeps_its_settings_step_and_mode(built):
    folder, _ = built
    assert "&lt;b&gt;Mine" in text_of(folder, "index.html")
    words = panels(text_of(folder, "lessons/bung-1-*.html"))["lesson"]
    assert words["paragraphs"][0].startswith("</script> With 4 strays")
    link = urlparse(words["link"][1])
    assert link.query == "step=4&predict=1"
    story = panels((folder / "lessons" / link.path).read_text(encoding="utf-8"))["player"]
    assert "0.2·D" in story["steps"][4]["sentence"]


def test_a_page_that_needs_a_server_is_not_linked_to(built):
    folder, _ = built
    assert "<td>The ranking</td>" in text_of(folder, "index.html")
    link = urlparse(panels(text_of(folder, "lessons/objectives.html"))["lesson"]["link"][1])
    story = panels((folder / "lessons" / link.path).read_text(encoding="utf-8"))["player"]
    assert story["steps"][int(link.query.removeprefix("step="))]["kind"] == "result"


def test_the_lecture_links_only_to_what_the_site_has():
    asked = []
    html = plan_html(PLAN.read_text(encoding="utf-8"), lambda *link: asked.append(link) or "here.html")
    assert "localhost" not in html
    assert {page for page, _ in asked} == {"peel", "proof", "lessons"}
    assert {link["lesson"] for page, link in asked if page == "lessons"} == set(lesson_index().lessons)
    assert all("data" in link for page, link in asked if page != "lessons")
