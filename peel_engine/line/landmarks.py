"""A line on very many rows: solve a weighted sample, then insert every other row where it adds most."""

from collections.abc import Callable

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.line.objective import cut_profile
from peel_engine.metric import Metric, sampling
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.pool import parallel_map

_BLOCK_ROWS = 128


def solve(metric: Metric, seed: int, solve_sample: Callable[[Metric], Rows]) -> Rows:
    """Beyond `solve_sample`, this takes O(rows) time and memory."""
    rows, sample = sampling.landmarks(metric, np.random.default_rng(seed))
    line = solve_sample(sample)
    rows, counts = rows[line], sample.counts[line]
    cuts = np.append(cut_profile(sample, line)[1], 0.0)

    def place(first: int) -> Floats:
        block = metric.block(np.arange(first, min(first + _BLOCK_ROWS, metric.row_count)), rows)
        gaps = np.empty(len(block))
        _find_gaps(block, counts, cuts, gaps)
        return gaps

    blocks = parallel_map(place, range(0, metric.row_count, _BLOCK_ROWS), "Placing rows among the landmarks")
    places = np.concatenate(blocks)
    places[rows] = np.arange(len(rows)) + 0.5
    return np.argsort(places, kind="stable")


@kernel(fastmath=True)
def _find_gaps(block: Floats, counts: Floats, cuts: Floats, gaps: Floats) -> None:
    """A point put into a gap widens that cut by one, and adds its own distances times their separations."""
    for row in range(len(block)):
        force = 0.0
        for j in range(len(counts)):
            force -= counts[j] * block[row, j]
        gain, best, gap = 0.0, 0.0, 0
        for j in range(len(counts)):
            weight = counts[j] * block[row, j]
            gain += counts[j] * (force + weight)
            force += 2 * weight
            if gain + cuts[j] > best:
                best, gap = gain + cuts[j], j + 1
        gaps[row] = gap
