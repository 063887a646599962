import json
import re

import numpy as np
import pytest

import peel_engine as pe
from peel_engine.figures.answers.arrangement import needs_mirror
from peel_engine.figures.answers.clusters import agreement_note, by_cluster

CLOUD = np.random.default_rng(0).standard_cauchy((80, 2))
AWKWARD = {
    "one point": pe.Metric.from_points([[1, 2]]),
    "two points": pe.Metric.from_points([0, 1]),
    "all equal": pe.Metric.from_points(np.ones((5, 3))),
    "tiny": pe.Metric.from_points(CLOUD * 1e-150),
    "huge": pe.Metric.from_points(np.tile(CLOUD, 2) * 1e150),
    "one column": pe.Metric.from_points(CLOUD[:, 0]),
    "all but one site peels": pe.Metric.from_points([0, 1], counts=[99, 1]),
    "zero matrix": pe.Metric.from_matrix(np.zeros((3, 3))),
    "not a metric": pe.Metric.from_matrix([[0, 1, 9], [1, 0, 1], [9, 1, 0]]),
}


def story_of(player):
    text = re.search(r'id="story">(.*?)</script>', player.html).group(1)
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"The story holds {name}."))


@pytest.mark.slow
@pytest.mark.parametrize("name", AWKWARD)
@pytest.mark.parametrize("objective", ["line", "tree"])
def test_awkward_data_is_drawn_in_full(name, objective):
    metric = AWKWARD[name]
    story = story_of(pe.player(metric, objective))
    assert len(story["points"]["x"]) == metric.row_count
    assert not re.search(r"\b(nan|inf)\b", " ".join(step["sentence"] for step in story["steps"]))
    solution = pe.solve(metric, objective, "peel")
    for view in ("points", "matrix"):
        rows = [
            row for trace in pe.plot(metric, solution, view).data if trace.meta for row in trace.customdata
        ]
        assert sorted(rows) == list(range(metric.row_count))
    assert pe.plot(metric, solution).data


def test_the_area_under_the_cut_profile_is_the_value():
    data = pe.example("ten-towns")
    solution = pe.solve(data.metric, "line", "peel")
    profile = pe.plot(data, solution, "profile").data[0]
    copies = np.repeat(solution.order, data.metric.counts[solution.order].astype(int))
    places = np.arange(len(copies))
    value = (data.metric.block(copies, copies) * np.abs(places[:, None] - places)).sum() / 2
    assert np.diff(profile.x) @ profile.y[:-1] == pytest.approx(value, rel=1e-9)


def test_a_dendrogram_shows_every_rung_and_folds_the_rest():
    data = pe.example("nested", layers=3)
    solution = pe.solve(data.metric, "tree", "peel")
    traces = pe.plot(data, solution).data
    leaves = {trace.name: set(trace.customdata) for trace in traces if trace.meta == "rows"}
    for index, layer in enumerate(solution.trace.peeled, 1):
        assert leaves[f"layer {index}"] == set(layer.far)
    (wedges,) = (trace.customdata for trace in traces if trace.meta == "folds")
    assert sum(map(len, leaves.values())) + (wedges[:, 1] - wedges[:, 0]).sum() == 600
    assert len(wedges) < 15


def test_a_reversed_line_is_mirrored():
    order = np.array([2, 0, 3, 1])
    assert needs_mirror(order, order[::-1])
    assert not needs_mirror(order, order)


def test_well_parted_blobs_are_cut_into_their_classes():
    data = pe.example("blobs", n=60, noise=0.02)
    clusters = by_cluster(pe.clusters(data.metric, pe.solve(data.metric, "tree", "average"), 3))
    assert ": 1.000 " in agreement_note(data, clusters)


def test_a_view_must_suit_the_objective():
    metric = AWKWARD["two points"]
    with pytest.raises(pe.InputError, match="view of a tree"):
        pe.plot(metric, pe.solve(metric, "tree"), "profile")
