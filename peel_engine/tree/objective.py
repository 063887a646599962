"""The value of a tree: Σ w(i,j)·(points under the lowest common ancestor) over unordered pairs."""

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.metric import Metric, sweeps
from peel_engine.runtime.cache import memoized
from peel_engine.tree.linkage import merges_of, spans


def value(metric: Metric, linkage: Floats) -> float:
    """Exact at any size, in O(sites²) time and O(rows·log rows) memory.

    >>> value(Metric.from_points([0, 1, 3]), np.array([[0, 1, 2, 2], [2, 3, 3, 3]]))
    17.0
    """
    return float(split_values(metric, linkage).sum())


def random_mean(n: int, weight: float) -> float:
    """The mean value of a binary tree whose `n` points, with distances summing to `weight`, are shuffled."""
    return 2 * (n + 1) * weight / 3


@memoized()
def split_values(metric: Metric, linkage: Floats) -> Floats:
    """Each node's share of the value: the points beneath it times the weight between its two children."""
    starts, stops = spans(linkage)
    left, right = merges_of(linkage).T
    placed = metric.subset(np.argsort(starts[: metric.row_count]))
    points = np.append(0.0, np.cumsum(placed.counts))
    beneath = points[stops[right]] - points[starts[left]]
    return beneath * sweeps.split_weights(placed, starts[left], starts[right], stops[right])
