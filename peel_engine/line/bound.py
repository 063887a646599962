"""A value that no line exceeds. It needs no triangle inequality."""

from collections.abc import Callable

import numpy as np
from scipy.spatial.distance import squareform

from peel_engine.arrays import Floats
from peel_engine.line import bound_eigenvalues
from peel_engine.metric import MATRIX_LIMIT, Metric, sampling, streaming, sweeps, triples
from peel_engine.runtime.progress import report

_CHUNK = 2**16
# The eigenvalue bound takes single points, so counts are written out as rows if they add no more than this.
_MOST_COPIES = 500


def upper_bound(metric: Metric) -> float:
    """The least of the triple, sorted and eigenvalue bounds, or above `MATRIX_LIMIT` rows a streamed one."""
    if metric.row_count > MATRIX_LIMIT:
        return _streamed_bound(metric)
    by_triples, matrix = _triple_bound(metric), metric.matrix()
    bound = min(by_triples, _sorted_bound(matrix, metric.counts)) * triples.ROUND_UP
    if metric.n > min(bound_eigenvalues.LIMIT, metric.row_count + _MOST_COPIES):
        return bound
    if metric.has_counts:
        copies = np.repeat(np.arange(metric.row_count), metric.counts.astype(np.int64))
        matrix = matrix[np.ix_(copies, copies)]
    return bound_eigenvalues.eigenvalue_bound(matrix, bound)


def _triple_bound(metric: Metric) -> float:
    """A value is W plus, for each triple, the side between its two outer points: at most its longest."""
    crowded = np.flatnonzero(metric.counts > 1)
    pairs = metric.counts[crowded] * (metric.counts[crowded] - 1) / 2
    two_at_one_site = pairs @ sweeps.distance_sums(metric, crowded, np.arange(metric.row_count))
    return float(sweeps.total_weight(metric) + two_at_one_site + triples.longest_sides(metric))


def _sorted_bound(matrix: Floats, counts: Floats) -> float:
    """No line beats giving the longest distances the widest separations."""
    lengths = squareform(matrix, checks=False)
    report("Bounding the optimum", 0.0)
    if counts.max() == 1:
        lengths.sort()
        pairs = np.broadcast_to(1.0, len(lengths))
    else:
        ascending = np.argsort(lengths)
        report("Bounding the optimum", 0.0)
        lengths, pairs = lengths[ascending], squareform(np.outer(counts, counts), checks=False)[ascending]
    return _matched(lengths[::-1], pairs[::-1], counts.sum(), _widest_separations)


def _matched(
    lengths: Floats, pairs: Floats, n: float, separations: Callable[[Floats, float], Floats]
) -> float:
    """The descending `lengths`, each for so many `pairs`, times the `separations` in their order.

    No length is negative, so no term is, and nothing cancels.
    """
    total, matched = 0.0, 0.0
    for first in range(0, len(lengths), _CHUNK):
        report("Bounding the optimum", first / len(lengths))
        reached = matched + np.cumsum(pairs[first : first + _CHUNK])
        steps = -np.diff(lengths[first : first + _CHUNK + 1], append=0.0)[:_CHUNK]
        total, matched = total + float((steps * separations(reached, n)).sum()), reached[-1]
    return total


def _widest_separations(pairs: Floats, n: float) -> Floats:
    """The sum of the `pairs` widest separations on a line of `n` points, where k pairs lie n − k apart."""
    k = np.floor((np.sqrt(8 * pairs + 1) - 1) / 2)
    whole = k * (k + 1) / 2
    return whole * (n - (2 * k + 1) / 3) + (pairs - whole) * (n - k - 1)


def _narrowest_separations(pairs: Floats, n: float) -> Floats:
    """The sum of the `pairs` narrowest separations, where n − k pairs lie k apart."""
    k = np.floor(2 * pairs / (n - 0.5 + np.sqrt(np.maximum((n - 0.5) ** 2 - 2 * pairs, 0.0))))
    whole = k * (n - (k + 1) / 2)
    return k * (k + 1) / 2 * (n - (2 * k + 1) / 3) + (pairs - whole) * (k + 1)


def _streamed_bound(metric: Metric) -> float:
    """Split each distance into a share for either end and an excess, and bound the two parts apart.

    Any shares give a valid bound. These take in an outlier's long distances, which the sorted bound alone
    would give the widest separations, though no one point is that far from all the others.
    """
    counts, n = metric.counts, float(metric.n)
    means = _mean_distances(metric)
    shares = np.maximum(means - counts @ means / n / 2, 0.0)
    lengths, pairs = streaming.excess_histogram(metric, shares)
    # Two points of one row are 0 apart, so their excess is minus twice its share.
    lengths, pairs = np.append(lengths, -2 * shares), np.append(pairs, counts * (counts - 1) / 2)
    # Excesses of either sign are matched from their own end. Taken as one list, a negative excess of a few
    # pairs would be added to and taken from all n³/6 separations, and a huge count would drown the bound.
    by_size = np.argsort(-np.abs(lengths))
    above, below = by_size[lengths[by_size] > 0], by_size[lengths[by_size] < 0]
    gained = _best_for_shares(shares, counts) + _matched(lengths[above], pairs[above], n, _widest_separations)
    lost = _matched(-lengths[below], pairs[below], n, _narrowest_separations)
    return gained * triples.ROUND_UP - lost / triples.ROUND_UP


def _mean_distances(metric: Metric) -> Floats:
    """An estimate of each row's mean distance to all points."""
    rows, sample = sampling.landmarks(metric, np.random.default_rng(0))
    counts = metric.counts.copy()
    counts[rows] = sample.counts
    reweighted = Metric(metric.table, metric.distance, counts)
    return sweeps.distance_sums(reweighted, np.arange(metric.row_count), rows) / sample.counts.sum()


def _best_for_shares(shares: Floats, counts: Floats) -> float:
    """The most that Σ shares[i]·Σⱼ |pos i − pos j| can be: the larger a share, the nearer to an end."""
    ascending, n = np.argsort(shares), counts.sum()
    # A point x from the middle lies x² + (n² − 1)/4 from the others in all. The k-th has x ≤ k/2.
    inner = np.cumsum(counts[ascending]) - counts[ascending]
    size, least = counts[ascending], shares[ascending[0]]
    squares = size * (inner * (inner + size + 1) + (size + 1) * (2 * size + 1) / 6)
    return float(
        (shares[ascending] - least) @ (squares + size * (n * n - 1)) / 4 + least * n * (n * n - 1) / 3
    )
