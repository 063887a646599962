"""The value of a line: Σ w(i,j)·|pos i − pos j| over unordered pairs. A row's points stand together."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric, sweeps
from peel_engine.runtime.cache import memoized


def value(metric: Metric, order: Rows) -> float:
    """Exact at any size, in O(sites²) time and O(rows) memory.

    >>> value(Metric.from_points([0, 1, 3]), np.array([0, 1, 2]))
    9.0
    """
    gaps, cuts = cut_profile(metric, order)
    return float((gaps * cuts).sum())


def random_mean(n: int, weight: float) -> float:
    """The mean value of a uniformly random order of `n` points whose distances sum to `weight`."""
    return (n + 1) * weight / 3


@memoized()
def cut_profile(metric: Metric, order: Rows) -> tuple[Floats, Floats]:
    """For each two neighbouring rows, the gap between their centres and the weight that crosses it."""
    placed = metric.subset(order)
    counts, (before, after, _) = placed.counts, sweeps.sides(placed)
    change, bulk = counts * (after - before), np.cumsum(counts * (after + before))
    # Each cut is summed from the end with less weight, where less cancels.
    from_left, from_right = np.cumsum(change)[:-1], -np.cumsum(change[::-1])[-2::-1]
    cuts = np.where(bulk[:-1] <= bulk[-1] / 2, from_left, from_right)
    return (counts[:-1] + counts[1:]) / 2, np.maximum(cuts, 0.0)
