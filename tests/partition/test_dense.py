from math import log10

import numpy as np
import pytest
from sklearn.datasets import load_iris, load_wine
from sklearn.preprocessing import scale

import peel_engine as pe
from peel_engine.methods import solve
from peel_engine.partition import log10_guesses, solve_dense
from peel_engine.partition.sampling import draw
from peel_engine.partition.sketches import all_sketches, parts_of
from peel_engine.tree.linkage import leaves, spans
from tests.reference import cases


def by_partition(metric, objective, **options):
    return solve(metric, objective, "peel", dense="partition", **options)


@pytest.mark.parametrize(("objective", "share"), [("line", 0.95), ("tree", 0.98)])
@pytest.mark.parametrize("index", [0, 1])
def test_four_parts_come_near_the_best_known_value_on_iris_and_wine(objective, share, index):
    points = load_iris().data if index == 0 else scale(load_wine().data)
    solution = by_partition(pe.Metric.from_points(points), objective)
    assert solution.value >= share * cases("best_known")[index][objective]["best_known"]
    assert len(solution.partition.parts) == 4 and not solution.partition.literal


@pytest.mark.parametrize(
    ("objective", "parts", "value", "tried"),
    [
        ("line", 2, 1292.0202501124274, 129),
        ("line", 3, 1377.4133465247955, 20_160),
        ("line", 4, 1402.049115847546, 20_160),
        ("tree", 2, 2497.304356464848, 931),
        ("tree", 3, 2552.312480809567, 20_286),
        ("tree", 4, 2583.5783300238463, 20_412),
    ],
)
def test_two_to_four_parts_give_the_released_answers(objective, parts, value, tried):
    metric = pe.Metric.from_points(np.random.RandomState(0).rand(24, 2))
    solution = solve(metric, objective, "partition", seed=1, parts=parts)
    assert solution.value == pytest.approx(value, rel=1e-12) and solution.partition.tried == tried


def test_the_line_is_equal_blocks_in_the_order_of_its_parts():
    order, report = solve_dense(pe.Metric.from_points(np.random.default_rng(0).random((1000, 2))), "line")
    assert [sorted(block) for block in np.split(order, 4)] == [part.tolist() for part in report.parts]
    assert report.sketch is None


def test_blocks_are_equal_in_points_and_not_in_rows():
    metric = pe.Metric.from_points(np.arange(44.0), counts=[30] * 4 + [3] * 40)
    ends = np.cumsum([metric.counts[part].sum() for part in solve_dense(metric, "line")[1].parts])
    assert abs(ends - [60, 120, 180, 240]).max() <= 30 / 2  # A site stays whole, so half of one may jut out.


def test_the_sketch_pairs_up_clusters_that_lie_together():
    points = np.repeat([0.0, 10, 100, 110], 20) + np.random.default_rng(0).random(80)
    linkage, report = solve_dense(pe.Metric.from_points(points), "tree")
    blobs = [{int(row) // 20 for row in part} for part in report.parts]
    halves = sorted(sorted(blob for part in half for blob in blobs[part]) for half in report.sketch)
    assert halves == [[0, 1], [2, 3]]
    subtrees = {frozenset(leaves(linkage)[start:stop]) for start, stop in zip(*spans(linkage), strict=True)}
    assert {frozenset(part) for part in report.parts} <= subtrees


@pytest.mark.slow
@pytest.mark.parametrize(("objective", "guesses"), [("line", 2**7 + 1), ("tree", 7 * 7 * 19)])
def test_two_parts_run_the_literal_loop_and_find_two_clusters(objective, guesses):
    points = np.repeat([0.0, 100], [10, 11]) + np.random.default_rng(0).random(21)
    report = solve_dense(pe.Metric.from_points(points), objective, parts=2)[1]
    assert (report.literal, report.tried) == (True, guesses)
    assert sorted(part.tolist() for part in report.parts) == [list(range(10)), list(range(10, 21))]


@pytest.mark.parametrize(("points", "counts"), [([0.0, 1, 2], [1, 90, 9]), ([1.0] * 5, None), ([1.0], None)])
def test_two_blocks_need_not_be_possible(points, counts):
    order, report = solve_dense(pe.Metric.from_points(points, counts=counts), "line", parts=2)
    assert sorted(order) == sorted(np.concatenate(report.parts)) == list(range(len(points)))
    assert not (counts and report.literal)


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_after_peeling_the_parts_are_rows_of_the_whole_data(objective):
    points = np.vstack([[[40.0, 0]], np.random.default_rng(0).random((80, 2))])
    solution = by_partition(pe.Metric.from_points(points), objective)
    assert solution.trace.layers[0].far.tolist() == [0]
    assert sorted(np.concatenate(solution.partition.parts)) == list(range(1, 81))


def test_the_guesses_prescribed_follow_the_papers_formulas_at_its_eps():
    assert log10_guesses("line", 0.5) == pytest.approx(log10(128**4))
    assert log10_guesses("tree", 1 / 3) == pytest.approx(log10(5 * 9**3 * 27**9))
    assert log10_guesses("tree", 1e-200) == float("inf")
    metric = pe.Metric.from_points(np.arange(6.0))
    assert by_partition(metric, "line").partition.log10_prescribed == pytest.approx(log10(4**112))
    at_eps = by_partition(metric, "line", thresholds=pe.Thresholds.paper(0.1))
    assert at_eps.partition.log10_prescribed == pytest.approx(700)


def test_the_sketches_are_all_binary_trees():
    assert [len(set(all_sketches(parts))) for parts in range(1, 5)] == [1, 1, 3, 15]
    assert all(sorted(parts_of(sketch)) == [0, 1, 2, 3] for sketch in all_sketches(4))


def test_a_sample_estimates_the_number_of_points_without_bias():
    counts, rng = np.arange(1.0, 101) ** 2, np.random.default_rng(0)
    assert np.mean([draw(counts, 20, rng)[1].sum() for _ in range(2000)]) == pytest.approx(
        counts.sum(), rel=0.02
    )
