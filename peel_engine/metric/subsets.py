"""Tables over all subsets of a few rows. A subset is the index whose bits are its members."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import NotApplicable
from peel_engine.metric.space import Metric


def check_size(metric: Metric, limit: int) -> None:
    """Refuse a metric with too many rows to try every subset."""
    if metric.row_count > limit:
        raise NotApplicable(
            f"It tries every subset of the rows, which is done for at most {limit} rows; "
            f"this data has {metric.row_count:,}."
        )


def subset_sums(values: Floats) -> Floats:
    """For each subset, the sum of its members' `values`."""
    sums = np.zeros(1)
    for value in values:
        sums = np.concatenate([sums, sums + value])
    return sums


def by_size(row_count: int) -> list[Rows]:
    """Item k lists the subsets with k members."""
    sizes = np.bitwise_count(np.arange(1 << row_count))
    return [np.flatnonzero(sizes == size) for size in range(row_count + 1)]


def pair_weights(metric: Metric) -> Floats:
    """W between every two rows, counts included."""
    return metric.matrix() * np.outer(metric.counts, metric.counts)
