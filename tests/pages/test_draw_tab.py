"""The Data page's canvas."""

import pytest

from pages.intake.draw_tab import CanvasState
from peel_engine.data.drawing import Drawing
from tests.pages.on_data_page import PEOPLE, chosen, on_page, open_tab, own, picker, upload
from tests.pages.running import control, run, send, widgets


@pytest.fixture
def app():
    return run("data", data="two-strays")


def test_undoing_the_first_stroke_brings_back_what_it_displaced(app):
    token = chosen(upload(app, PEOPLE))
    open_tab(app, "Draw")
    for sent, title in enumerate(["people (edited)"] * 3 + ["people"], 1):
        send(app, "canvas", {"sender": "a", "strokes": strokes("add", "add", "undo", "undo")[:sent]})
        assert own(app).title == title
    assert (chosen(app), len(widgets(app, "canvas"))) == (token, 1)
    assert picker(app).options[:2] == ["people", "Islands"]


def strokes(*tools, continued=False):
    return [
        {"number": k, "tool": tool, "x": 10 * k, "y": 0, "continued": continued and k > 1}
        for k, tool in enumerate(tools, 1)
    ]


def test_a_stroke_counts_once_however_often_it_is_sent():
    sent = strokes("add", "add", "undo", "add")
    state = CanvasState(Drawing()).after("a", sent[:2]).after("a", sent).after("a", sent[1:3])
    assert state.drawing.points.tolist() == [[10, 0], [40, 0]]
    assert len(state.after("a fresh canvas", sent[:1]).drawing.points) == 3


def test_a_drag_is_undone_as_a_whole():
    state = CanvasState(Drawing.cloud()).after("a", strokes("spray", "spray", "spray", continued=True))
    assert (len(state.drawing.points), len(state.drawing.undo().points)) == (186, 150)


def on_canvas(app):
    (canvas,) = widgets(app, "canvas")
    return sorted(x for trace in canvas["figure"]["data"] for x in trace["x"])


def test_draw_starts_from_the_chosen_data_or_says_why_not_and_peel_it_runs_what_is_shown():
    for name, rows, said, title in (
        ("ten-towns", 10, "11 of 286 points peel off", "Ten towns"),
        ("iris", 150, "starts afresh: the chosen data has 4 coordinates", "Drawing"),
    ):
        app = run("data", data="moons")
        open_tab(app, "Draw")
        assert len(on_canvas(picker(app).set_value(name).run())) == rows
        assert said in widgets(app, "canvas")[0]["status"]
        assert widgets(control(app.button, "Peel it →").click().run(), "player")[0]["title"] == title


def test_a_point_drawn_on_a_file_comes_after_its_last_row_even_if_that_was_left_out(app):
    open_tab(upload(app, "x,y\n10,0\n,\n30,0\n40,9\n50,\n"), "Draw")
    assert on_canvas(app) == [10, 30, 40]
    send(app, "canvas", {"sender": "a", "strokes": strokes("remove", "add")})
    assert (own(app).rows, own(app).labels) == ([2, 3, 5], ["2", "3", "5"])
    reloaded = run("data", data="own", file=chosen(app))
    send(reloaded, "canvas", {"sender": "b", "strokes": strokes("add")})
    assert (own(reloaded).rows, on_canvas(app.run())) == ([2, 3, 5, 6], [20, 30, 40])
    open_tab(reloaded, "Upload")
    assert on_page(reloaded) == ("people (edited)", None, None)
