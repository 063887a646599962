from dataclasses import replace
from itertools import permutations, product
from unittest.mock import patch

import numpy as np
import pytest
from scipy.cluster.hierarchy import cophenet
from scipy.spatial.distance import pdist, squareform

import peel_engine as pe
from peel_engine.experiment import cause, finding, share_note, trial
from peel_engine.experiment.trials import mean_in_blocks
from peel_engine.objectives import TREE
from peel_engine.partition import dense, enumeration, sample_search, sampling

N = 1500


@pytest.mark.slow
@pytest.mark.parametrize("objective", ["line", "tree"])
def test_as_the_strays_leave_the_solvers_shortfall_grows_alone_and_falls_after_peeling(objective):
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

    assert "2 of the 10 fell into parts of 250 points or more" in said([300, 250, *[8] * 8])
    assert "every stray in a small part" in said([10] * 10)
    assert "nearest part" in cause(measured)
    for without in ({"joins_nearest": False}, {"strays_sampled": 10}):
        assert "nearest part" not in cause(replace(measured, **without))


def test_the_mean_within_blocks_is_that_of_every_shuffle():
    points = np.random.default_rng(0).normal(size=(7, 2))
    order = np.array([3, 0, 5, 6, 1, 4, 2])
    gaps = pdist(np.arange(7.0)[:, None])
    shuffles = product(permutations(order[:3]), permutations(order[3:5]), permutations(order[5:]))
    values = [pdist(points[np.concatenate(blocks)]) @ gaps for blocks in shuffles]
    assert mean_in_blocks(pe.Metric.from_points(points), order, 3) == pytest.approx(np.mean(values))


def tree_loss_at_four_parts():
    """Past the cache, so that a patch takes effect."""
    metric = pe.example("strays", reach=1000).metric
    return 1 - TREE.value(metric, dense.run_dense(metric, "tree", 4, 0).answer) / trial("tree", 1000).best


def test_the_trees_loss_goes_when_the_sample_holds_every_stray():
    draw, before = sampling.draw, tree_loss_at_four_parts()

    def with_every_stray(counts, size, rng):
        if len(counts) < N:
            return draw(counts, size, rng)
        rows, weights = draw(counts[:-10], size - 10, rng)
        return np.append(rows, np.arange(N - 10, N)), np.append(weights, np.ones(10))

    with patch.object(sampling, "draw", with_every_stray):
        assert tree_loss_at_four_parts() < before / 3 and before > 0.05


def test_the_trees_loss_goes_when_points_join_the_part_where_they_lose_least():
    before = tree_loss_at_four_parts()
    same_samples = {"ROWS_A_PART": sampling.SAMPLE_SIZE // 4, "PANEL_SIZE": enumeration.PANEL_SIZE}
    with (
        patch.multiple(sample_search, **same_samples),
        patch.object(enumeration, "search", sample_search.search),
    ):
        assert tree_loss_at_four_parts() < before / 3


def test_the_lines_loss_is_that_of_coarse_blocks_on_data_that_the_paper_calls_dense():
    coarse, fine = (trial("line", 1000, parts=parts) for parts in (4, 32))
    assert coarse.block_shortfall > coarse.alone.shortfall > 5 * fine.alone.shortfall
    metric = pe.example("strays", reach=1000).metric
    for parts in (2, 4):
        is_dense = pe.peel(metric, "line", pe.Thresholds.paper(1 / parts)).layers[0].case == "a"
        assert ("calls this data dense" in cause(replace(coarse, parts=parts))) == is_dense == (parts == 4)


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_the_peeled_shortfall_falls_only_because_the_strays_swell_the_value(objective):
    def absolute_loss(reach):
        metric = pe.example("strays", reach=reach).metric
        return (
            pe.solve(metric, objective, "local-search").value
            - pe.solve(metric, objective, "peel-partition").value
        )

    growth = absolute_loss(1000) / absolute_loss(3)
    assert growth > 1
    assert f"grows {growth:.2g}-fold" in share_note(trial(objective, 3), trial(objective, 1000))


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_removing_the_largest_sums_is_peeling_only_where_it_is_told_the_right_count(objective):
    near, far = trial(objective, 3), trial(objective, 1000)
    assert far.control_shortfall == pytest.approx(far.peeled.shortfall)
    assert near.control_shortfall != pytest.approx(near.peeled.shortfall)
