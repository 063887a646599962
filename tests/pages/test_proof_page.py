import pytest

from pages.state import user_data
from peel_engine import Metric
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.data.scene import Scene
from tests.pages.running import run, widgets


def top(app):
    [promise] = widgets(app, "promise")
    return {label: figure for label, figure, _ in promise["tiles"]}, promise["sentence"]


def rows(app, answer=0):
    [ledger] = widgets(app, "inequality-table")
    return ledger["answers"][answer]["rows"]


def charts(app):
    return {props["title"]: props["figure"] for props in widgets(app, "chart")}


def click(app, label):
    next(button for button in app.button if button.label == label).click().run()
    assert not app.exception


@pytest.mark.parametrize(
    ("link", "guarantee", "words"),
    [
        ({"data": "two-strays"}, "none", "nothing at classroom thresholds"),
        ({"data": "two-strays", "eps": 0.2}, "none", "ε below 1/34"),
        ({"data": "two-strays", "eps": 0.01}, "at most 34% behind", "dense solver, which cannot be run"),
        ({"data": "broken-triangle", "eps": 0.01}, "none", "breaks the triangle inequality"),
        ({"data": "theorem-scale", "eps": 0.01}, "at most 34% behind", "assumes ε ≤ 0.0001"),
        (
            {"data": "theorem-scale", "eps": 0.01, "objective": "tree"},
            "at most 23% behind",
            "Every premise is met",
        ),
    ],
)
def test_the_top_says_what_the_theorem_promises_here(link, guarantee, words):
    tiles, sentence = top(run("proof", **link))
    assert tiles["Guarantee"] == guarantee
    assert words in sentence


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_one_click_reaches_theorem_scale_where_every_step_holds(objective):
    app = run("proof", data="two-strays", objective=objective)
    assert "the best found" in top(app)[0]["A typical random answer"]
    click(app, "Go to theorem scale")
    assert app.query_params["objective"] in (objective, [objective])
    assert {row["verdict"] for row in rows(app)} == {"holds"}
    assert "The paper: peel, then partition" in top(app)[0]
    assert top(app)[0]["A typical random answer"] == "33% behind the optimum"
    failed = {row["name"] for row in rows(app, answer=1) if row["verdict"] == "fails"}
    assert {"The layer earns at least α", "The theorem"} <= failed


def test_the_tally_leaves_out_what_every_answer_meets_and_gives_a_random_answers():
    # The line's α is below 0 here, but the tree's is not, and a random tree falls short of it in both layers.
    for objective, ours, by_chance in (("line", "11 of 13", 11), ("tree", "11 of 13", 9)):
        app = run("proof", data="ten-towns", objective=objective)
        [promise] = widgets(app, "promise")
        _, figure, detail = promise["tiles"][-1]
        assert (figure, detail.split("; ")[-1]) == (ours, f"a random answer meets {by_chance}")
        assert "Theorem scale" in promise["sentence"] and promise["tiles"][1][0] == "Peel, then local search"
        assert [row["trivial"] for row in rows(app)] == [row["trivial"] for row in rows(app, answer=1)]


def test_one_click_reaches_real_data_that_peels_twice_under_a_guarantee():
    app = run("proof", data="ten-towns")
    click(app, "Try earthquakes")
    assert top(app)[0]["Guarantee"] == "at most 11.5% behind"
    assert ["case (c)" in layer["about"] for layer in widgets(app, "inequality-table")[0]["layers"]] == [
        True,
        True,
        False,
    ]


def test_case_b_gives_the_real_share_of_the_weight():
    # Forty points at each of 0 and 1 weigh 1,600, and the one at 9 adds 40·9 + 40·8: 1,600 of 2,280.
    metric = Metric.from_points([0.0, 1.0, 9.0], counts=[40, 40, 1])
    token = user_data.lend(Scene(Dataset(metric, numbered(3), "Three")), "three")
    app = run("proof", data="own", file=token, objective="tree", eps=0.3)
    assert "holds 70.2% of its weight" in widgets(app, "inequality-table")[0]["layers"][0]["about"]
    assert "70.2%" in widgets(app, "chart")[0]["note"]


@pytest.mark.parametrize(
    ("link", "cause", "way", "layers"),
    [
        ({"objective": "tree", "eps": 0.1}, "peels at most once", "Use 1 layer", 1),
        ({"objective": "tree", "eps": 0.01, "layers": 8}, "counts can total", "Use 4 layers", 4),
        ({"objective": "line", "eps": 0.001}, "Choose another ε", "Use ε = 0.01 and 3 layers", 3),
    ],
)
def test_an_impossible_scale_says_why_and_one_click_recovers(link, cause, way, layers):
    app = run("proof", data="theorem-scale", **link)
    assert cause in app.error[0].value
    click(app, way)
    assert not app.error
    assert len(widgets(app, "inequality-table")[0]["layers"]) == layers


def test_the_steps_that_need_a_metric_fail_without_one():
    failed = [row for row in rows(run("proof", data="broken-triangle")) if row["verdict"] == "fails"]
    assert [row["name"] for row in failed] == ["The core is narrow", "The density quadruples"]
    assert all("not a metric" in row["badges"] for row in failed)


def test_sides_that_differ_are_not_written_alike():
    loose = [row for row in rows(run("proof", data="theorem-scale", eps=0.01)) if row["slack"] > 1e-8]
    assert loose
    assert all(row["left"] != row["right"] for row in loose)


def test_the_waterfall_ends_at_the_whole_value():
    steps = charts(run("proof", data="ten-towns"))["The value, layer by layer"]["data"][0]
    ends = [base + share for base, share in zip(steps["base"], steps["x"], strict=True)]
    assert [*steps["base"], 1] == pytest.approx([0, *ends])


def test_dense_data_has_its_one_step_and_no_waterfall():
    app = run("proof", data="grid", side=3)
    assert [row["name"] for row in rows(app)] == ["The dense case is solved well", "The theorem"]
    assert "The value, layer by layer" not in charts(app)


@pytest.mark.slow
@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("eps", ["none", "1e-300", "0.999"])
@pytest.mark.parametrize("x", [[5.0], [5.0, 5.0], [0.0] * 40 + [1.0]], ids=["one", "equal", "outlier"])
def test_degenerate_data_and_extreme_settings_are_shown(x, eps, objective):
    token = user_data.lend(Scene(Dataset(Metric.from_points(x), numbered(len(x)), "Few")), "few")
    app = run("proof", data="own", file=token, eps=eps, objective=objective)
    assert not app.error
    assert ("nothing to prove" in top(app)[1]) == (len(set(x)) == 1)
