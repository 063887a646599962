"""The line from five parts on: a sample's blocks come from local search, and every row's from those."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.line.moves import Line
from peel_engine.partition.transport import fill_blocks

_STARTS = 8
_FIRST_ROUNDS, _LAST_ROUNDS = 2, 10


def label(distances: Floats, shares: Floats, parts: int, rng: np.random.Generator) -> Rows:
    """The block of each row of a sample, whose `distances` are given: its best line found, cut evenly."""
    poles = rng.permutation(len(shares))[:_STARTS]
    starts = (np.argsort(distances[pole], kind="stable") for pole in poles)
    lines = [Line(distances, shares, start).improve(_FIRST_ROUNDS) for start in starts]
    best = max(lines, key=lambda line: line.value).improve(_LAST_ROUNDS)
    order = _tail_first(best.order.astype(np.int64), distances, shares)
    labelling = np.empty(len(order), np.int64)
    labelling[order] = _cut_evenly(shares[order], parts)
    return labelling


def assign(pulls: Floats, shares: Floats, sizes: Floats) -> Rows:
    """Each row's block. `pulls` estimates the weight from each row to each block, and `sizes` sum to 1."""
    middles = np.cumsum(sizes) - sizes / 2
    # Two random places in one block lie a third of its width apart.
    gaps = np.abs(middles - middles[:, None]) + np.diag(sizes / 3)
    return fill_blocks(np.einsum("rp,pb->rb", pulls, gaps), shares, sizes)


def _tail_first(order: Rows, distances: Floats, shares: Floats) -> Rows:
    """`order` or its mirror image, whichever has the more remote rows on the left.

    Alone, both are worth the same. But far layers stand on the left, and mostly lie beyond the longer tail.
    """
    remoteness, placed = np.einsum("rs,s->r", distances, shares)[order], shares[order]
    from_middle = np.cumsum(placed) - placed / 2 - 0.5
    return order[::-1] if (placed * from_middle * remoteness).sum() > 0 else order


def _cut_evenly(shares: Floats, parts: int) -> Rows:
    """Blocks of consecutive rows, none empty. Each takes its part of what the earlier ones left.

    >>> _cut_evenly(np.array([1, 1, 20, 1, 1, 1, 1]) / 26, 4)
    array([0, 0, 1, 2, 2, 3, 3])
    """
    ends = np.cumsum(shares)
    middles, starts = ends - shares / 2, [0]
    for blocks_left in range(parts, 1, -1):
        filled = ends[starts[-1]] - shares[starts[-1]]
        even = int(np.searchsorted(middles, filled + (ends[-1] - filled) / blocks_left))
        starts.append(min(max(even, starts[-1] + 1), len(shares) - blocks_left + 1))
    return np.searchsorted(starts, np.arange(len(shares)), side="right") - 1
