import re

import numpy as np
import pytest
from scipy.cluster.hierarchy import leaves_list
from scipy.spatial.distance import pdist

import peel_engine as pe
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.player_steps.story import scores_of, whole_story
from peel_engine.player_steps.storyboard import storyboard
from tests.instances import analysis_of
from tests.reference import cases, gapminder_points

NEGLIGIBLE = pe.Thresholds.classroom(negligible=0.9)


def board(dataset, *settings):
    return storyboard(analysis_of(dataset, *settings))


def first(story, kind):
    return next(step for step in story["steps"] if step["kind"] == kind)


def test_the_narration_speaks_in_the_datas_own_noun_unit_and_names():
    denmark = first(board(pe.example("denmark"), "line", pe.Thresholds.classroom(far=0.3)), "split")[
        "sentence"
    ]
    assert denmark.startswith("46,141 people are at least 1,191 km from the core (that is 0.3·D): Nuuk, ")
    gapminder = first(board(pe.example("gapminder"), "line"), "split")["sentence"]
    assert ": China, India and United States, in different years." in gapminder


@pytest.mark.parametrize(
    ("label", "far", "ending"),
    [
        ("{} 199{}", 3, ": Ash, in different years."),
        ("199{1} {0}", 3, ": Ash, in different years."),
        ("{}_day{}", 3, ": Ash, on different occasions."),
        ("{} 199{}", 1, ": Ash 1990."),
        ("{}", 3, ": Ash."),
    ],
)
def test_far_rows_that_are_one_thing_on_several_occasions_are_called_that(label, far, ending):
    things = ("Ash", "Elm", "Fir", "Oak", "Yew", "Box", "Bay", "Fig", "Gum", "Lime")
    labels = [label.format(thing, occasion) for thing in things for occasion in range(10)]
    places = np.linspace(0, 1, 100) + 1000 * (np.arange(100) < far)
    story = board(Dataset(pe.Metric.from_points(places), labels, "Trees"), "tree")
    assert first(story, "split")["sentence"].endswith(ending)


def test_row_numbers_are_not_names():
    story = board(pe.example("heavy-tails"), "tree")
    assert first(story, "measure")["sentence"].startswith("The farthest pair is D = ")
    assert first(story, "core")["sentence"].endswith("of the centre.")
    assert first(story, "split")["sentence"].endswith("outside the core.")


def test_case_b_gives_the_real_share_of_the_weight():
    points = gapminder_points()
    far = next(case for case in cases("traces") if case["objective"] == "tree")["layers"][0]["far"]
    held = pdist(np.delete(points, far, axis=0)).sum() / pdist(points).sum()
    story = board(pe.example("gapminder"), "tree", pe.Thresholds.paper(0.2))
    assert f"hold {held:.0%} of all the weight" in first(story, "last")["sentence"]


def test_the_mean_distance_is_that_of_two_points_drawn_at_random():
    distances = pdist(gapminder_points())
    mean = 2 * distances.sum() / len(gapminder_points()) ** 2
    sentence = first(board(pe.example("gapminder"), "line"), "density")["sentence"]
    assert f"only {mean / distances.max():.1%} of D apart" in sentence


@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("name", ["nested", "solar-system", "iris"])
def test_each_choice_follows_from_the_two_numbers_in_its_question(name, objective):
    steps = board(pe.example(name), objective)["steps"]
    asked = [step for step in steps if step["question"] and step["question"]["choices"]]
    assert asked
    for step in asked:
        sentence = step["question"]["sentence"].translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789"))
        value, limit = map(float, re.findall(r"\d[\d.e-]*(?<!\.)", sentence.replace("×10", "e")))
        stops = value >= limit if step["kind"] == "measure" else value < limit
        assert [choice["right"] for choice in step["question"]["choices"]] == [stops, not stops]


def test_peeling_is_for_the_guarantee_which_a_few_far_points_void():
    why = first(board(pe.example("two-strays"), "line"), "overview")["why"]
    assert "guarantee only on dense data" in why and "sample" not in why

    def error_per_weight(points):
        """The tester's error is a fixed share of n²D."""
        return len(points) ** 2 * pdist(points).max() / pdist(points).sum()

    points = pe.example("two-strays").metric.points
    assert error_per_weight(points) > 1 / 0.05 > error_per_weight(points[:-2])


@pytest.mark.slow
def test_near_points_get_no_side_of_their_own_but_are_judged_again():
    data, thresholds = pe.example("denmark"), pe.Thresholds.classroom(far=0.3)
    why = first(board(data, "line", thresholds), "split")["why"]
    assert "only ever places on the left" in why and "judged again" in why
    solution = pe.solve(data.metric, "line", "peel", thresholds)
    outer, inner = solution.trace.layers[:2]
    assert len(outer.near) and set(outer.near) <= set(inner.far) and inner.diameter < outer.diameter
    assert set(outer.near) <= set(solution.order[: len(outer.far) + len(inner.far)])


@pytest.mark.parametrize(("objective", "baseline"), [("line", "hassin-rubinstein"), ("tree", "average")])
def test_the_result_draws_peels_answer_and_measures_each_run_against_the_optimum(objective, baseline):
    data = pe.example("ten-towns")
    story = whole_story(analysis_of(data, objective, parts=3))
    names = ["peel", "peel-partition", "partition", baseline, "exact"]
    solved = {name: pe.solve(data.metric, objective, name, parts=3) for name in names}
    band = story["band"]
    drawn = [story["points"]["rows"][i] for part in (*band["layers"], band["rest"]) for i in part["points"]]
    ours = solved["peel"]
    assert drawn == (ours.order if ours.linkage is None else leaves_list(ours.linkage)).tolist()

    behind = {name: 100 * (1 - solution.value / solved["exact"].value) for name, solution in solved.items()}
    optimum_is_shown = any(behind[name] < 1e-7 for name in names[:-1])
    rows = story["scores"]["rows"]
    assert [row["method"] for row in rows] == (names[:-1] if optimum_is_shown else names)
    for row in rows:
        assert row["title"] == solved[row["method"]].title
        assert float(row["shortfall"].rstrip("%")) == pytest.approx(behind[row["method"]], rel=0.06, abs=1e-6)
        assert row["wins"] == (behind[row["method"]] < 1e-7)


@pytest.mark.parametrize(
    ("name", "settings", "runs", "verdict"),
    [
        ("two-strays", {"solver": "partition"}, ["peel-partition", "partition"], "Peeling "),
        ("two-strays", {"thresholds": NEGLIGIBLE}, ["peel-partition", "partition"], "Peeling leaves nothing"),
        ("iris", {}, ["peel", "peel-partition"], "Nothing peels"),
        ("iris", {"solver": "partition"}, ["peel-partition"], "Nothing peels"),
    ],
)
def test_the_result_shows_no_run_twice(name, settings, runs, verdict):
    analysis = analysis_of(pe.example(name), **settings)
    scores = scores_of(analysis)
    winner = [] if runs[0] == "peel" else ["local-search"]
    assert [row["method"] for row in scores["rows"]] == [*runs, "hassin-rubinstein", *winner]
    assert scores["verdict"].startswith(verdict)
    drawn = analysis.reference().shortfall_figure(analysis.solution("peel").value)
    assert (scores["rows"][0]["shortfall"], scores["rows"][0]["role"][:10]) == (drawn, "drawn here")


def test_the_verdict_says_so_when_peeling_loses():
    scores = scores_of(analysis_of(pe.example("two-strays"), "tree", pe.Thresholds.paper(0.3)))
    assert "and loses to it" in scores["verdict"]
    assert not scores["rows"][0]["wins"]


def test_a_core_that_leaves_one_point_out_is_not_called_everything():
    metric = pe.Metric.from_points([0.0, 1.0, 1000.0], counts=[10**13, 10**12, 1])
    story = board(Dataset(metric, numbered(3), "Three"), "tree")
    assert "(all but 1)" in first(story, "core")["sentence"]
    assert "keeps over 99% of the weight" in first(story, "rest")["sentence"]
