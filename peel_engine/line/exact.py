"""The best line, by dynamic programming over the sets that can stand to the left of a gap."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric, subsets
from peel_engine.runtime.progress import report

LIMIT = 20


def optimum(metric: Metric) -> Rows:
    """An optimal order, in O(2ˢ·s) time for s ≤ `LIMIT` rows with any counts."""
    subsets.check_size(metric, LIMIT)
    cuts = _cuts(metric)
    best, last = np.full(len(cuts), -1.0), np.zeros(len(cuts), dtype=np.int8)
    best[0] = 0.0
    for size, sets in enumerate(subsets.by_size(metric.row_count)):
        report("Finding the optimum", size / metric.row_count)
        for row, count in enumerate(metric.counts):
            before = sets[sets & (1 << row) == 0]
            after = before | (1 << row)
            # Half of a row's width lies in the gap on either side of its centre.
            values = best[before] + count * (cuts[before] + cuts[after]) / 2
            better = values > best[after]
            best[after[better]], last[after[better]] = values[better], row

    order, placed = [], len(cuts) - 1
    while placed:
        order.append(int(last[placed]))
        placed ^= 1 << order[-1]
    return np.array(order, dtype=np.int64)


def _cuts(metric: Metric) -> Floats:
    """W(S, V∖S) for every subset S, from additions alone, so that huge counts cancel nothing."""
    cuts = np.zeros(1 << metric.row_count)
    for row, weights in enumerate(subsets.pair_weights(metric)):
        to_outside = subsets.subset_sums(weights)[::-1]
        cuts.reshape(-1, 2, 1 << row)[:, 1] += to_outside.reshape(-1, 2, 1 << row)[:, 1]
    return cuts
