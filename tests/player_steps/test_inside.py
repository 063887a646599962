import json
from functools import cache
from itertools import combinations_with_replacement, product

import numpy as np
import pytest
from scipy.spatial.distance import squareform

import peel_engine as pe
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.phrases import number
from peel_engine.player_steps.inside.steps import has_walk, walk
from tests.instances import analysis_of

OBJECTIVES = ["line", "tree"]
KINDS = ["sample", "label", "estimate", "assign", "table", "guesses", "layout", "shuffle"]
DENSE = pe.Thresholds.paper(0.0001)


def unnamed(metric, **words):
    return Dataset(metric, numbered(metric.row_count), "", **words)


def walked(dataset, objective, parts=4, seed=0, thresholds=None, searched=False):
    solver = "search" if searched else "partition"
    found = walk(
        analysis_of(dataset, objective, thresholds or pe.Thresholds.classroom(), solver, seed, parts)
    )
    return found | {"by kind": {step["kind"]: step for step in found["steps"]}}


def share(text):
    return float(text.strip("<%")) / 100


@cache
def villages():
    """Row 0 peels, and the 40 others are all drawn, so point i is row i + 1."""
    rng = np.random.default_rng(0)
    points = np.vstack([[[400.0, 0]], 10 * rng.random((40, 2))])
    metric = pe.Metric.from_points(points, counts=[1, *rng.integers(1, 6, 40)])
    return unnamed(metric, unit="km", noun=("person", "people"))


@cache
def through_villages(objective, parts):
    return walked(villages(), objective, parts, seed=3, searched=True)


@pytest.mark.slow
@pytest.mark.parametrize(("objective", "parts"), list(product(OBJECTIVES, [2, 4, 6])))
def test_the_walk_ends_on_the_answer_of_peel_partition(objective, parts):
    steps, metric = through_villages(objective, parts)["by kind"], villages().metric
    answer = pe.solve(metric, objective, "peel-partition", seed=3, parts=parts)
    labels = np.array([-1, *map(int, steps["shuffle"]["cloud"]["panes"][0]["parts"])])
    # The walk shows the solver's own direction, and says so where the answer may then be turned.
    turned = "turned the better way" in steps["shuffle"]["sentence"] and labels[answer.order[1]] != 0
    way = -1 if turned else 1
    order = answer.order[1:][::way]
    assert [np.flatnonzero(labels == part).tolist() for part in range(parts)] == [
        part.tolist() for part in answer.partition.parts[::way]
    ]
    in_order = list(dict.fromkeys(labels[order]))
    assert [block["part"] for block in steps["layout"]["board"]["blocks"]] == in_order
    for part, listed in zip(in_order, steps["shuffle"]["board"]["lists"], strict=True):
        rows = order[labels[order] == part]
        assert listed["text"].removesuffix(" …") == " · ".join(map(str, rows[:6]))
    assert steps["shuffle"]["sentence"].endswith(f"is worth {number(answer.value, 4)}.")
    assert f"tried: {answer.partition.tried:,}." in steps["guesses"]["board"]["note"]

    searched = pe.solve(metric, objective, "peel", seed=3)
    ours, theirs, _ = steps["versus"]["board"]["bars"]
    assert ours["at"] / theirs["at"] == pytest.approx(answer.value / searched.value, abs=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize(("objective", "parts"), list(product(OBJECTIVES, [2, 4, 6])))
def test_estimates_tables_and_links_are_those_of_the_points_shown(objective, parts):
    steps, metric = through_villages(objective, parts)["by kind"], villages().metric
    distances, counts = metric.matrix()[1:, 1:], metric.counts[1:]
    cloud = steps["estimate"]["cloud"]
    for part, bar in enumerate(steps["estimate"]["board"]["bars"]):
        own = [
            point for point, label in zip(cloud["sample"], cloud["labelling"], strict=True) if label == part
        ]
        weights = counts[own] if parts > 4 else None  # That sample is all 40 rows, each with its own count.
        mean = own and f"{number(np.average(distances[cloud['probe'], own], weights=weights))} km"
        assert bar["text"] == (mean or "not sampled")

    labels = np.array([*map(int, steps["table"]["cloud"]["panes"][0]["parts"])])
    pairs = distances * np.outer(counts, counts)

    def between(left, right):
        return pairs[np.ix_(np.isin(labels, left), np.isin(labels, right))].sum() / (pairs.sum() / 2)

    table = steps["table"]["board"]["table"]
    for i, j in combinations_with_replacement(range(parts), 2):
        assert share(table["weights"][i][j]["text"]) == pytest.approx(
            between(i, j) / (1 + (i == j)), abs=0.005
        )
    sizes = np.bincount(labels, counts)
    assert [*map(share, table["sizes"])] == pytest.approx(sizes / counts.sum(), abs=0.0051)
    assert [int(bar["text"]) for bar in steps["assign"]["board"]["bars"]] == sizes.tolist()
    assert steps["assign"]["board"]["title"] == "People in each part"

    board = steps["layout"]["board"]
    links = board["arcs" if objective == "line" else "forks"]
    inside = sum(between(part, part) for part in range(parts)) / 2
    assert sum(link["weight"] for link in links) == pytest.approx(1 - inside, abs=1e-3)
    if objective == "line":
        assert links[-1]["weight"] == pytest.approx(between(0, parts - 1), abs=1e-4)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_only_two_parts_show_the_tester_and_the_walk_says_which_loop_ran(objective):
    two, four = through_villages(objective, 2), through_villages(objective, 4)
    assert list(four["by kind"]) == [*KINDS, "versus"]
    assert list(two["by kind"]) == [*KINDS[:5], "accept", "reject", *KINDS[5:], "versus"]
    assert "The paper's own loop ran" in two["note"][0] and "labellings of" in four["note"][0]
    accepted, rejected = (two["by kind"][kind]["board"]["gauges"] for kind in ("accept", "reject"))
    assert all(gauge["met"] for gauge in accepted) and not all(gauge["met"] for gauge in rejected)
    for each in (two, four):
        assert {line for step in each["steps"] for line in step["lines"]} == set(range(len(each["code"])))


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_beyond_the_literal_loop_the_tester_appears_as_an_aside(objective):
    metric = pe.Metric.from_points(np.random.default_rng(0).random((520, 2)))
    steps = walked(unnamed(metric), objective, 2)["by kind"]
    assert all(
        "aside" in steps[kind]["sentence"] and not steps[kind]["lines"] for kind in ("accept", "reject")
    )
    first = np.array([*steps["accept"]["cloud"]["panes"][0]["parts"]]) == "0"
    across = 2 * metric.matrix()[first][:, ~first].sum() / metric.matrix().sum()
    assert share(steps["accept"]["board"]["gauges"][2]["found"]["text"]) == pytest.approx(across, abs=5e-4)


def test_the_walk_says_so_when_the_tester_accepts_nothing():
    lopsided = unnamed(pe.Metric.from_points([0.0, 1, 2], counts=[1, 90, 9]))
    found = walked(lopsided, "line", 2, thresholds=DENSE)
    assert list(found["by kind"]) == KINDS and "accepted none" in found["note"][0]


@pytest.mark.slow
@pytest.mark.parametrize(("objective", "parts"), list(product(OBJECTIVES, [5, 8, 16, 64])))
def test_many_parts_keep_the_steps_and_tell_of_the_search_that_ran(objective, parts):
    metric = pe.Metric.from_points(np.random.default_rng(0).random((600, 2)))
    found = walked(unnamed(metric), objective, parts)
    steps, report = found["by kind"], pe.solve(metric, objective, "partition", parts=parts).partition
    assert list(steps) == KINDS
    assert f"draw {8 * parts} at random" in steps["sample"]["sentence"]
    assert f"draws {min(16, 128 // parts)} such samples" in steps["sample"]["sentence"]
    assert "local search" in steps["label"]["sentence"] and "local search" in found["note"][0]
    labels = np.array([ord(mark) - ord("0") for mark in steps["assign"]["cloud"]["panes"][0]["parts"]])
    assert [np.flatnonzero(labels == part).tolist() for part in np.unique(labels)] == [
        part.tolist() for part in report.parts
    ]
    panels = json.dumps([found["loop"], found["departure"], found["code"], found["steps"]]).lower()
    assert not any(words in panels for words in ("literal", "inside-out", "nearest part", "can be tried"))


def test_a_sample_of_every_row_and_parts_of_one_row_are_told_as_such():
    steps = through_villages("line", 64)["by kind"]
    assert "all of them" in steps["sample"]["sentence"] and "misses nothing" in steps["sample"]["why"]
    assert "into 40 parts, as there are too few rows for 64" in steps["sample"]["sentence"]
    assert "nothing to shuffle" in steps["shuffle"]["sentence"]


AWKWARD = {
    "two rows": pe.Metric.from_points([0.0, 1]),
    "three rows": pe.Metric.from_points([[0.0, 0], [1, 0], [0, 3]]),
    "two places": pe.Metric.from_points(np.repeat([0.0, 1], 10)),
    "all but one coincide": pe.Metric.from_points(np.append(np.zeros(1_500), 1)),
    "a huge count": pe.Metric.from_points(np.arange(9.0), counts=[10**7] + [1] * 8),
    "equidistant": pe.Metric.from_matrix(1 - np.eye(10)),
    "no metric": pe.Metric.from_matrix(squareform(np.floor(np.random.default_rng(0).pareto(1, 66)))),
    "tiny": pe.Metric.from_points(1e-150 * np.random.default_rng(0).random((9, 3))),
    "the date line": pe.Metric.from_points([[0, 179], [1, -179], [2, 178], [3, -177]], "great-circle"),
}


@pytest.mark.slow
@pytest.mark.parametrize(("name", "objective", "parts"), list(product(AWKWARD, OBJECTIVES, [4, 16])))
def test_awkward_data_gets_a_whole_walk_in_plain_json(name, objective, parts):
    found = walked(unnamed(AWKWARD[name]), objective, parts, thresholds=DENSE, searched=True)
    text = json.dumps(found["steps"], allow_nan=False, ensure_ascii=False)
    assert set(KINDS) < set(found["by kind"])
    assert not any(word in text for word in ("nan%", "inf%", "−0", " 1 rows", " 1 points", "all 1 "))
    points = found["points"]
    assert max(points["x"] + points["y"]) == 1_000 and min(points["x"] + points["y"]) >= 0


def test_a_stalled_layer_is_walked_with_a_warning():
    assert "stalled" in walked(pe.example("broken-triangle"), "line")["by kind"]["sample"]["why"]


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_large_data_sends_little_and_says_what_is_estimated(objective):
    found = walked(unnamed(pe.Metric.from_points(np.random.default_rng(0).random((3_500, 2)))), objective)
    assert "300 of the 3,500 rows" in found["by kind"]["table"]["board"]["note"]
    assert "700 of 3,500 rows" in found["points"]["note"]
    assert "shuffles" not in found.pop("by kind")["shuffle"]["board"]
    assert len(json.dumps(found)) < 30_000


@pytest.mark.parametrize(("points", "counts"), [([1.0], None), ([1.0] * 5, None), ([0.0, 1], [99, 1])])
def test_there_is_no_walk_where_no_points_differ_or_the_rest_is_negligible(points, counts):
    dataset = unnamed(pe.Metric.from_points(points, counts=counts))
    trace = pe.peel(dataset.metric, "tree")
    assert not has_walk(trace) and walk(analysis_of(dataset, "tree")) is None
