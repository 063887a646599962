from itertools import product

import numpy as np
import pytest

import peel_engine as pe
from peel_engine.partition.records import PartitionBounds
from peel_engine.partition.tester import PartitionTester


def measured(metric, labels, parts):
    """Sizes and weights by the definition, on the points that the counts stand for."""
    sites = np.repeat(np.arange(metric.row_count), metric.counts.astype(int))
    distances, labels, n = metric.block(sites, sites), labels[sites], len(sites)
    weights = np.zeros((parts, parts))
    for i, j in product(range(parts), repeat=2):
        weights[i, j] = distances[np.ix_(labels == i, labels == j)].sum() / (2 if i == j else 1)
    return np.bincount(labels, minlength=parts) / n, weights / (n * n * distances.max())


def around(sizes, weights):
    return PartitionBounds(sizes, sizes, weights, weights)


def planted(parts, seed, counted=False):
    rng = np.random.default_rng(seed)
    labels = rng.integers(0, parts, 90)
    points = 4 * rng.standard_normal((parts, 3))[labels] + rng.standard_normal((90, 3))
    return pe.Metric.from_points(points, counts=rng.integers(1, 5, 90) if counted else None), labels


@pytest.mark.slow
@pytest.mark.parametrize(("parts", "seed", "counted"), list(product([2, 3, 4], range(3), [False, True])))
def test_a_planted_partition_is_met_within_the_error(parts, seed, counted):
    metric, labels = planted(parts, seed, counted)
    sizes, weights = measured(metric, labels, parts)
    found = PartitionTester(metric, seed).find(around(sizes, weights), 0.002)
    found_sizes, found_weights = measured(metric, found, parts)
    assert abs(found_sizes - sizes).max() <= 0.002
    assert abs(found_weights - weights).max() <= 0.002


@pytest.mark.slow
def test_whatever_is_returned_meets_the_bounds_and_what_exists_is_found():
    rng = np.random.default_rng(0)
    metric = pe.Metric.from_points(rng.random((9, 2)))
    everything = [measured(metric, np.array(labels), 2) for labels in product([0, 1], repeat=9)]
    tester, outcomes = PartitionTester(metric), set()
    for first, across in zip(rng.integers(1, 9, 25) / 9, rng.random(25) * 0.2, strict=True):
        sizes, free = np.array([first, 1 - first]), np.eye(2)
        found = tester.find(
            PartitionBounds(sizes, sizes, (1 - free) * across, (1 - free) * (across + 0.01) + free), 0.005
        )
        outcomes.add(found is None)
        if found is None:
            assert not any(np.allclose(s, sizes) and 0 <= w[0, 1] - across <= 0.01 for s, w in everything)
        else:
            found_sizes, weights = measured(metric, found, 2)
            assert np.allclose(found_sizes, sizes) and -0.005 <= weights[0, 1] - across <= 0.015
    assert outcomes == {True, False}


@pytest.mark.parametrize(
    ("sizes", "across"),
    [([0.7, 0.7], (0, 1)), ([0.5, 0.5], (0.3, 1)), ([0.5, 0.5], (0, 0.01)), ([0.5, 0.5], (0.14, 1))],
)
def test_impossible_bounds_are_rejected(sizes, across):
    # On an even grid of a segment, a bisection cuts from 1/12 to 1/8 of n²D, and W is 1/6 of it.
    tester, free = PartitionTester(pe.Metric.from_points(np.arange(60.0))), np.eye(2)
    bounds = PartitionBounds(
        np.array(sizes), np.array(sizes), (1 - free) * across[0], (1 - free) * across[1] + free
    )
    assert tester.find(bounds, 0.005) is None
