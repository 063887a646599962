"""The Data page shows the data in use, and only that, whichever way it was chosen."""

from dataclasses import replace

import pytest

from pages.state import user_data as records
from peel_engine.data.catalogue import OPENED, catalogue, scene_entry
from peel_engine.data.scene import Scene
from peel_engine.runtime.cache import Cache
from tests.pages.on_data_page import PEOPLE, chosen, on_page, open_tab, own, picker, text, towns, upload
from tests.pages.running import control, run, widgets

FIRST = ("first", ["a", "b"], ["name", "a", "b"])


@pytest.fixture
def app():
    return run("data", data="two-strays")


def paste(app, cells):
    open_tab(app, "Paste")
    app.text_area[0].set_value(cells)
    return control(app.button, "Read").click().run()


def test_opening_a_tab_leaves_the_data_alone(app):
    for way in ("Paste", "Edit", "Draw", "Upload"):
        open_tab(app, way)
        assert [tab.label for tab in app.tabs if tab.children] == [way]
        assert chosen(app) == "two-strays"


def test_a_file_in_the_uploader_does_not_override_the_bar(app):
    control(upload(app, PEOPLE).selectbox, "Data").set_value("iris").run()
    assert chosen(app.run()) == "iris"
    assert on_page(app) == ("Iris", None, None)


def test_recent_data_stays_in_the_picker_under_labels_of_its_own(app):
    tokens = [chosen(upload(app, f"x,y\n{k},0\n5,7\n9,1\n", "Iris.csv")) for k in range(2)]
    control(upload(app, PEOPLE).button, "Fill with medians").click().run()
    assert picker(app).options[:4] == ["people", "Iris (2)", "Iris (yours)", "Islands"]
    for k, token in enumerate(tokens):
        assert own(picker(app).set_value(token).run()).metric.points[0].tolist() == [k, 0]
    for k in range(8):
        upload(app, "x,y\n1,0\n5,7\n9,1\n", f"{k}.csv")
    assert picker(app).options[:9] == [*"76543210", "Islands"]


def test_peel_it_stays_on_unreadable_text_until_other_data_is_picked(app):
    open_tab(app, "Paste")
    app.text_area[0].set_value(",a,b,c\na,0,1,9\nb,5,0,2\nc,9,2,0\n")
    assert "not symmetric" in text(control(app.button, "Peel it →").click().run().error)
    assert app.text_area[0].value.startswith(",a,b,c")
    assert picker(app).set_value("ten-towns").run().text_area[0].value.startswith(",a,b,c")
    assert widgets(control(app.button, "Peel it →").click().run(), "player")[0]["title"] == "Ten towns"


def test_an_earlier_upload_comes_back_with_its_own_form_and_table(app):
    control(upload(app, "name,a,b\nk,1,2\nl,3,5\n", "first.csv").selectbox, "Distance").select("chebyshev")
    first = chosen(app.run())
    picker(upload(app, PEOPLE)).set_value(first).run()
    assert (on_page(app), control(app.selectbox, "Distance").value) == (FIRST, "chebyshev")
    assert app.file_uploader[0].value is None
    control(app.selectbox, "Distance").set_value("manhattan").run()
    assert (on_page(app), own(app).metric.distances_from(0)[1]) == (FIRST, 5)
    assert picker(app).options[:3] == ["people", "first", "Islands"]


def test_a_link_brings_the_form_and_nothing_else_of_the_tab_that_made_it(app):
    first = chosen(upload(upload(app, PEOPLE), "name,a,b\nk,1,2\nl,3,5\n", "first.csv"))
    other = run("data", data="own", file=first)
    assert (on_page(other), picker(other).options[:2]) == (FIRST, ["first", "Islands"])
    control(other.selectbox, "Distance").set_value("manhattan").run()
    assert (own(other).metric.distance, own(app.run()).metric.distance) == ("manhattan", "euclidean")
    # The same bytes under another name are read anew.
    assert own(upload(run("data", data="grid"), PEOPLE, "mine.csv")).title == "mine"


def test_the_box_has_the_text_of_the_pasted_table_in_use(app):
    first = chosen(paste(app, "name,a,b\nk,1,2\nl,3,5\n"))
    picker(paste(app, PEOPLE)).set_value(first).run()
    for tab in (app, run("data", data="own", file=first)):
        assert (tab.text_area[0].value[:8], on_page(tab)[1:]) == ("name,a,b", FIRST[1:])
    assert picker(app).set_value("iris").run().text_area[0].value == ""


def test_a_refused_file_has_the_page_to_itself_until_the_user_goes_back_or_picks(app):
    upload(app, "name,a,b\nk,1,2\nl,3,5\n", "first.csv")
    title, _, headings = on_page(upload(app, ",p,q,r\np,0,1,9\nq,5,0,2\nr,9,2,0\n"))
    assert (title, headings[1:]) == (None, ["p", "q", "r"])
    assert control(app.button, "Peel it →").disabled
    assert on_page(control(app.button, "Back to first").click().run()) == FIRST
    picker(upload(app, b"%PDF-1.4")).set_value("iris").run()
    assert (on_page(app), text(app.error)) == (("Iris", None, None), "")


def test_a_file_from_the_command_line_never_gets_an_uploads_form(monkeypatch):
    monkeypatch.setitem(catalogue(), OPENED, replace(scene_entry(Scene(towns())), group="Real"))
    app = picker(upload(run("data", data="grid"), PEOPLE)).set_value(OPENED).run()
    assert on_page(app) == ("Towns", None, None)
    assert "command line" in text(app.info)


def test_a_files_bytes_count_towards_the_cap_and_leave_with_its_data(app, monkeypatch):
    monkeypatch.setattr(records, "_records", Cache(megabytes=1))
    rows = "".join(f"{k},{k % 7},{'padding' * 1000}\n" for k in range(50))
    for name in "abc":
        upload(app, f"x,y,notes\n{rows}", f"{name}.csv")
    assert picker(app).options[:3] == ["c", "b", "Islands"]
