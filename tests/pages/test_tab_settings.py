import pytest

import peel_engine as pe
from tests.pages.running import control, run, widgets


def story(app):
    return widgets(app, "player")[0]


def test_a_link_reproduces_generated_data():
    app = run("peel", data="outliers", n=70, outliers=2, seed=5, objective="tree", dense=0.07)
    points = pe.example("outliers", n=70, outliers=2, seed=5).metric.points
    assert story(app)["points"]["x"] == points[:, 0].tolist()
    assert (story(app)["objective"], story(app)["thresholds"]["dense"]) == ("tree", 0.07)
    assert not app.warning


@pytest.mark.slow
@pytest.mark.parametrize(
    "bad",
    [
        {"n": 10**12},
        {"n": "nan"},
        {"eps": 1},
        {"objective": "ring"},
        {"step": -1},
        {"step": 999},
        {"colr": "x"},
    ],
    ids=str,
)
def test_a_bad_value_opens_with_a_note_and_defaults(bad):
    app = run("peel", data="outliers", **bad)
    assert next(iter(bad)) in app.warning[0].value
    assert (len(story(app)["points"]["x"]), story(app)["objective"]) == (300, "line")
    assert story(app)["thresholds"]["label"] == "Classroom thresholds"


def test_a_link_to_a_file_that_is_gone_says_so():
    app = run("peel", data="own", file="gone")
    assert "no longer holds" in app.warning[0].value
    assert story(app)["title"] == "Gapminder"


def test_a_scene_brings_its_settings_and_takes_them_away_again():
    app = run("peel", data="two-strays")
    control(app.selectbox, "Data").set_value("paper-ladder").run()
    assert (story(app)["objective"], story(app)["thresholds"]["label"]) == (
        "tree",
        "Paper thresholds, ε = 0.01",
    )
    control(app.selectbox, "Data").set_value("outliers").run()
    assert story(app)["thresholds"]["label"] == "Classroom thresholds"


def test_a_scene_with_ordinary_settings_keeps_the_users():
    app = run("peel", data="outliers", objective="tree", dense=0.1)
    control(app.selectbox, "Data").set_value("ten-towns").run()
    assert (story(app)["objective"], story(app)["thresholds"]["dense"]) == ("tree", 0.1)


def test_the_tree_page_builds_theorem_scale_for_the_tree():
    traces = widgets(run("tree", data="theorem-scale", objective="line", layers=4), "chart")[0]["figure"][
        "data"
    ]
    assert "layer 4" in [trace.get("name") for trace in traces]


def test_a_threshold_between_the_stops_is_shown_and_parts_reach_the_address():
    app = run("peel", data="two-strays", dense=0.0371)
    control(app.button, "Classroom thresholds, changed").click().run()
    slider = app.select_slider[0]
    assert slider.value == 0.0371
    assert slider.set_value(0.04).run().select_slider[0].key == slider.key
    control(app.selectbox, "Parts").set_value(3).run()
    assert (app.query_params["dense"], app.query_params["parts"]) in (("0.04", "3"), (["0.04"], ["3"]))


def test_the_button_says_when_a_threshold_that_the_objective_uses_is_changed():
    assert run("peel", data="two-strays", far=0.2).button("thresholds").label.endswith(", changed")
    tree = run("peel", data="two-strays", far=0.2, objective="tree")
    assert tree.button("thresholds").label == "Classroom thresholds"


def test_the_parts_offered_are_a_few_and_those_of_the_link():
    app = run("peel", data="two-strays", parts=23)
    control(app.button, "Classroom thresholds").click().run()
    parts = control(app.selectbox, "Parts")
    assert parts.value == 23 and list(map(int, parts.options)) == [2, 3, 4, 5, 6, 8, 16, 23, 32, 64]


def test_an_address_that_is_a_click_behind_changes_nothing():
    app = run("peel", data="two-strays")
    control(app.selectbox, "Data").set_value("ten-towns").run()
    app.query_params["data"] = "two-strays"
    assert story(app.run())["title"] == "Ten towns"


@pytest.mark.parametrize(
    ("query", "qualified"),
    [({}, False), ({"objective": "tree"}, True), ({"dense": 0.01}, True), ({"reach": 3}, True)],
)
def test_the_line_about_the_data_is_qualified_away_from_its_own_settings(query, qualified):
    app = run("data", data="strays", n=1500, **query)
    assert ("default settings" in app.caption[0].value) == qualified
