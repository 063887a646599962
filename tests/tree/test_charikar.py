from itertools import product

import numpy as np
import pytest
from scipy.cluster.hierarchy import fcluster

import peel_engine as pe
from benchmarks.data import of_kind
from peel_engine.tree import max_cut
from peel_engine.tree.baselines_charikar import charikar
from peel_engine.tree.exact import optimum
from peel_engine.tree.objective import value


def relaxed_value(weights, vectors):
    return (weights * (1 - vectors @ vectors.T)).sum() / 4


def test_the_program_of_a_five_cycle_has_its_known_value_above_every_cut():
    cycle = np.roll(np.eye(5), 1, axis=0) + np.roll(np.eye(5), -1, axis=0)
    vectors = max_cut.relaxation(cycle, np.ones(5))
    assert relaxed_value(cycle, vectors) == pytest.approx(5 * (1 + np.cos(np.pi / 5)) / 2, rel=1e-5)


@pytest.mark.parametrize("kind", ["gaussian", "matrix", "counts", "heavy tails"])
def test_the_vectors_come_within_a_thousandth_of_the_dual_bound(kind):
    metric = of_kind(kind, 120)
    weights = metric.matrix() * np.outer(metric.counts, metric.counts)
    vectors = max_cut.relaxation(metric.matrix(), metric.counts)
    np.testing.assert_allclose(np.linalg.norm(vectors, axis=1), 1)
    # Any diagonal that makes the weights positive semidefinite bounds the program.
    diagonal = np.linalg.norm(weights @ vectors, axis=1)
    diagonal *= -np.linalg.eigvalsh(weights / np.sqrt(np.outer(diagonal, diagonal)))[0]
    assert relaxed_value(weights, vectors) >= 0.999 * (weights.sum() + diagonal.sum()) / 4


@pytest.mark.parametrize("kind", ["matrix", "counts"])
def test_the_rounded_cut_meets_the_ratio_of_goemans_and_williamson(kind):
    metric = of_kind(kind, 11)
    matrix, counts = metric.matrix(), metric.counts
    side = max_cut.rounded(matrix, counts, max_cut.relaxation(matrix, counts), np.random.default_rng(0))
    every = np.array([side, *product([False, True], repeat=11)])
    cuts = ((every * counts) @ matrix * (~every * counts)).sum(axis=1)
    assert cuts[0] >= 0.878 * cuts.max()


def test_a_heavy_point_is_split_off_and_then_two_blobs_part():
    blobs = np.random.default_rng(0).normal(size=(80, 2)) + np.repeat([[0, 0], [50, 0]], 40, axis=0)
    clusters = fcluster(charikar(pe.Metric.from_points(np.vstack([blobs, [[0, 5_000]]])), 0), 3, "maxclust")
    assert sorted(np.flatnonzero(clusters == k).tolist() for k in (1, 2, 3)) == [
        list(range(40)),
        list(range(40, 80)),
        [80],
    ]


@pytest.mark.parametrize("kind", ["matrix", "counts"])
def test_the_mean_is_two_thirds_of_the_optimum_or_more(kind):
    metric = of_kind(kind, 12)
    mean = np.mean([value(metric, charikar(metric, seed)) for seed in range(20)])
    assert mean >= 2 / 3 * value(metric, optimum(metric))
