"""Charikar, Chatziafratis and Niazadeh's tree: split off the heavy points, then cut the rest in two."""

from functools import partial

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.runtime.cache import memoized
from peel_engine.tree import max_cut
from peel_engine.tree.assembly import random_answer
from peel_engine.tree.linkage import join_neighbours
from peel_engine.tree.objective import value

# A point is heavy while its sum of distances to the points left exceeds this many times the mean, 2W/n.
HEAVY = 11.1


def charikar(metric: Metric, seed: int) -> Floats:
    """The better of a random tree and this one: a ladder of the heavy points, then a maximum cut.

    Both sides of the cut are random trees. The random rival is what makes the ratio 2/3 in expectation.
    """
    rng = np.random.default_rng(seed)
    rungs, rest, vectors = _relaxed(metric)
    side = max_cut.rounded(metric.subset(rest).matrix(), metric.counts[rest], vectors, rng)
    left, right = rng.permutation(rest[side]), rng.permutation(rest[~side])
    gaps = rng.permutation(len(rest) - 1)
    gaps = len(rungs) + gaps[np.argsort(gaps == len(left) - 1, kind="stable")]
    order = np.concatenate([rungs, left, right])
    cut = join_neighbours(order, np.append(gaps, np.arange(len(rungs))[::-1]), metric.counts)
    return max(cut, random_answer(metric, rng), key=partial(value, metric))


@memoized()
def _relaxed(metric: Metric) -> tuple[Rows, Rows, Floats]:
    """The heavy rows, heaviest first; the other rows; and their vectors. No seed changes these."""
    matrix, counts = metric.matrix(), metric.counts
    sums = matrix @ counts
    limit, rungs = HEAVY * (counts @ sums) / metric.n, list[int]()
    while sums.max() > limit and len(rungs) < metric.row_count - 1:
        rungs.append(int(sums.argmax()))
        sums -= counts[rungs[-1]] * matrix[rungs[-1]]
        sums[rungs[-1]] = -np.inf
    rest = np.flatnonzero(sums > -np.inf)
    return (
        np.array(rungs, dtype=np.int64),
        rest,
        max_cut.relaxation(metric.subset(rest).matrix(), counts[rest]),
    )
