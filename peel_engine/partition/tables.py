"""The sizes and weights of thousands of partitions of one panel of rows."""

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows
from peel_engine.partition.assignment_rules import Labels
from peel_engine.runtime.jit import kernel

# Pair weights are whole numbers that sum to at most this for any row. They are good to seven digits,
# add twice as fast as floats, and leave no residue when taken away again.
_FULL_SCALE = 2**30
# Arrays of a multiple of this length leave a vectorised loop no remainder.
_LANES = 32


class Tabulator:
    """Measures partitions of one panel, whose `distances` and `shares` of the points are given."""

    def __init__(self, distances: Floats, shares: Floats) -> None:
        pairs = distances * shares * shares[:, None]
        self._shares, self._unit = shares, (pairs.sum(axis=1).max() or 1.0) / _FULL_SCALE
        self._pairs = np.pad(
            np.rint(pairs / self._unit).astype(np.int32), [(0, 0), (0, -len(shares) % _LANES)]
        )

    def tables(self, labels: Labels, parts: int) -> tuple[Floats, Floats]:
        """For each partition in `labels`, k sizes and k×k weights, with each part's own on the diagonal."""
        partitions, row_count = labels.shape
        sizes, weights = np.empty((partitions, parts)), np.empty((partitions, parts, parts))
        # Every row starts in one more part, which is left out of the tables.
        before, pulls = (
            np.full(row_count, parts, np.int8),
            np.zeros((parts + 1, self._pairs.shape[1]), np.int32),
        )
        running = np.empty(row_count, np.int64), np.zeros(parts + 1), np.zeros((parts + 1, parts), np.int64)
        # In dictionary order, a quarter as many rows move from one partition to the next.
        order = np.argsort(labels.view(f"S{row_count}")[:, 0], kind="stable")
        _follow_changes(self._pairs, self._shares, labels, order, before, pulls, *running, sizes, weights)
        return sizes, weights * (self._unit * (1 - np.eye(parts) / 2))


@kernel()
def _follow_changes(
    pairs: NDArray[np.int32],
    shares: Floats,
    labels: Labels,
    order: Rows,
    before: Labels,
    pulls: NDArray[np.int32],
    movers: Rows,
    sizes: Floats,
    gained: Rows,
    all_sizes: Floats,
    all_weights: Floats,
) -> None:
    """Partitions in `order` differ little, so only the rows that move are summed. Pairs count both ways.

    The caller makes every array: making them here would double the time to compile.
    """
    row_count, parts = labels.shape[1], all_sizes.shape[1]
    for index in order:
        moving = 0
        for row in range(row_count):
            movers[moving] = row
            moving += labels[index, row] != before[row]
        for row in movers[:moving]:
            old, new = before[row], labels[index, row]
            before[row] = new
            sizes[old] -= shares[row]
            sizes[new] += shares[row]
            for part in range(parts):
                gained[old, part] -= pulls[part, row]
                gained[new, part] += pulls[part, row]
            for other in range(pairs.shape[1]):
                pulls[old, other] -= pairs[row, other]
            for other in range(pairs.shape[1]):
                pulls[new, other] += pairs[row, other]
        for part in range(parts):
            all_sizes[index, part] = sizes[part]
            for other in range(parts):
                all_weights[index, part, other] = gained[part, other] + gained[other, part]
