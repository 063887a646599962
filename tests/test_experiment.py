from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest
from scipy.cluster.hierarchy import cophenet
from scipy.spatial.distance import pdist, squareform

import peel_engine as pe
from peel_engine.experiment import cause, finding, mean_in_blocks, trial

N = 1500


@pytest.mark.slow
@pytest.mark.parametrize("objective", ["line", "tree"])
def test_as_the_strays_leave_the_solver_gets_worse_alone_and_better_after_peeling(objective):
    near, far = trial(objective, 3), trial(objective, 1000)
    assert far.density < near.density / 10
    assert near.alone.shortfall == near.peeled.shortfall
    assert far.alone.shortfall > near.alone.shortfall > 3 * far.peeled.shortfall
    assert f"{far.alone.shortfall:.1%}" in finding([near, far], 0)
    first = np.arange(1, 11) if objective == "line" else np.arange(N - 9, N + 1)
    assert sorted(far.peeled.places) == first.tolist()
    assert not far.peeled.part_sizes.any()


@pytest.mark.slow
@pytest.mark.parametrize(("objective", "error"), [("line", 4.0**-9), ("tree", 4.0**-3)])
def test_the_tolerance_is_the_testers_error_over_the_weight(objective, error):
    points = pe.example("strays", reach=1000).metric.points
    for run, given in zip(trial(objective, 1000).runs, (points, points[:-10]), strict=True):
        distances = pdist(given)
        assert run.tolerance == pytest.approx(error * len(given) ** 2 * distances.max() / distances.sum())


def test_a_stray_joins_the_crowd_where_it_has_met_eleven_of_it():
    tree = pe.solve(pe.example("strays", reach=1000).metric, "tree", "partition", parts=2).linkage
    expected = np.sort(squareform(cophenet(tree))[-10:, :-10], axis=1)[:, 10]
    alone = trial("tree", 1000, parts=2).alone
    np.testing.assert_array_equal(alone.places, expected)
    assert (alone.places[alone.part_sizes <= 10] == N).all()


def test_the_trees_cause_says_only_what_was_measured():
    measured = trial("tree", 1000)

    def said(sizes):
        return cause(replace(measured, alone=replace(measured.alone, part_sizes=np.array(sizes))))

    assert "2 of the 10 strays fell into parts of 250 points or more" in said([300, 250, *[8] * 8])
    assert "all in small parts" in said([10] * 10)


def test_the_mean_within_blocks_is_that_of_every_shuffle():
    points = np.random.default_rng(0).normal(size=(7, 2))
    order = np.array([3, 0, 5, 6, 1, 4, 2])
    gaps = pdist(np.arange(7.0)[:, None])
    shuffles = product(permutations(order[:3]), permutations(order[3:5]), permutations(order[5:]))
    values = [pdist(points[np.concatenate(blocks)]) @ gaps for blocks in shuffles]
    assert mean_in_blocks(pe.Metric.from_points(points), order, 3) == pytest.approx(np.mean(values))
