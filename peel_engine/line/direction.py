"""A line and its mirror image have one value, so rounding would choose between them. These rules do."""

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.metric import Metric, sweeps

# Sums within this relative distance are equal.
_TIE = 1e-9


def directed(metric: Metric, order: Rows) -> Rows:
    """`order` or its mirror image: the end farther from all the points comes first, else the lower row.

    >>> directed(Metric.from_points([0, 1, 9]), np.array([0, 1, 2])).tolist()
    [2, 1, 0]
    """
    order = order.astype(np.int64)
    left, right = sweeps.distance_sums(metric, order[[0, -1]], np.arange(metric.row_count))
    mirror = order[0] > order[-1] if abs(left - right) <= _TIE * (left + right) else right > left
    return order[::-1].copy() if mirror else order


def facing(metric: Metric, rows: Rows, order: Rows) -> Rows:
    """`order`, which numbers `rows` from 0, or its mirror image if that is worth more.

    All the other rows stand to its left, and the direction changes only the pairs with them.
    """
    placed = rows[order]
    counts = metric.counts[placed]
    centres = np.cumsum(counts) - (counts + counts.sum()) / 2
    others = np.setdiff1d(np.arange(metric.row_count), rows)
    moments = counts * centres * sweeps.distance_sums(metric, placed, others)
    return order[::-1] if moments.sum() < -_TIE * np.abs(moments).sum() else order
