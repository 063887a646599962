"""Which nodes of a tree to draw, and where. The rest fold into wedges."""

import heapq
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.tree.linkage import leaves, spans

MOST_RUNGS = 20_000
_SHORT_LADDER = 2
_SPLITS_A_CLICK = 8
_SMALL_TREE = 30
# However long the ladder is, what hangs below it keeps this share of the width and of the height.
_ROOM_BELOW = 0.5


@dataclass(frozen=True, eq=False)
class Folded:
    """Nodes are numbered as in SciPy. `splits` run from the root down and `ends` from left to right.

    An end is a leaf or a folded subtree. The arrays after them are indexed by node: the leaves beneath it
    are ``order[start:start + size]``, and `x`, `y` and `width` lie between 0 and 1. `y` follows the
    splits' rank in height, since the heights along a ladder are too close together to tell apart. Splits
    of one height share a rank.
    """

    order: Rows
    children: Rows
    splits: Rows
    ends: Rows
    start: Rows
    size: Rows
    x: Floats
    y: Floats
    width: Floats

    def elbows(self, nodes: Rows) -> Floats:
        """For each split, the four corners of the bracket that joins its children."""
        left, right = self.children[nodes].T
        x = self.x[np.column_stack([left, left, right, right])]
        return np.stack([x, self.y[np.column_stack([left, nodes, nodes, right])]], axis=-1)

    def extents(self, nodes: Rows) -> Floats:
        """For each node, the least and the most x of the room that its subtree takes."""
        starts = self.start[self.ends]
        first = self.ends[np.searchsorted(starts, self.start[nodes])]
        last = self.ends[np.searchsorted(starts, self.start[nodes] + self.size[nodes]) - 1]
        return np.column_stack([self.x[first] - self.width[first] / 2, self.x[last] + self.width[last] / 2])

    def wedges(self, nodes: Rows) -> Floats:
        """For each folded end, the closed triangle that stands for it."""
        x = self.x[nodes, None] + self.width[nodes, None] * np.array([0, -0.42, 0.42, 0])
        return np.stack([x, self.y[nodes, None] * np.array([1, 0, 0, 1])], axis=-1)


def fold(
    linkage: Floats,
    splits: int,
    opened: Collection[int] = (),
    most_rungs: int = MOST_RUNGS,
    always: Collection[int] = (),
) -> Folded:
    """Show the ladder at the top, `splits` more of the highest nodes, and the inside of each of `opened`.

    The splits in `always`, which must include those above them, are shown in any case.
    """
    row_count = len(linkage) + 1
    order = leaves(linkage)
    children = np.vstack([np.zeros((row_count, 2)), linkage[:, :2]]).astype(np.int64)
    start, stop = spans(linkage)
    size = stop - start

    is_rung = children[row_count:].min(axis=1)[::-1] < row_count
    rungs = min(most_rungs, int(np.append(is_rung, False).argmin()))
    root = 2 * row_count - 2
    shown = [*_highest(children, row_count, root, rungs + splits), *always]
    for node in opened:
        if row_count <= node < root and node in children[shown]:
            shown += _highest(children, row_count, node, _SPLITS_A_CLICK)
    visible = np.unique(np.array(shown, dtype=np.int64))[::-1]
    ends = np.setdiff1d(np.append(children[visible], root), visible)
    ends = ends[np.argsort(start[ends])]

    x, y, width = np.zeros((3, 2 * row_count - 1))
    width[ends] = _shares(
        1 + np.log2(size[ends]) / 2, np.isin(ends, children[visible[:rungs]]) & (ends < row_count)
    )
    x[ends] = np.cumsum(width[ends]) - width[ends] / 2
    for node in visible[::-1]:
        # On a long ladder each joint sits over its rung, so that the spine is one clean staircase.
        on_spine = rungs > _SHORT_LADDER and node > root - rungs
        x[node] = x[children[node].min()] if on_spine else x[children[node]].mean()
    floor = max(0.12, 1.5 / (3 + len(visible))) if (ends >= row_count).any() else 0.0
    above_next = np.diff(linkage[visible - row_count, 2], append=0) < 0
    squeezed = np.arange(len(visible)) < (rungs - 1 if row_count > _SMALL_TREE else 0)
    rise = _shares(above_next.astype(float), squeezed)
    y[visible] = floor + (1 - floor) * np.cumsum(rise[::-1])[::-1]
    y[ends[ends >= row_count]] = floor if len(visible) else 1.0
    return Folded(order, children, visible, ends, start, size, x, y, width)


def _highest(children: Rows, row_count: int, top: int, most: int) -> list[int]:
    """Linkage rows are sorted by height, so the highest nodes have the largest numbers."""
    found: list[int] = []
    frontier = [-top]
    while len(found) < most and (node := -heapq.heappop(frontier)) >= row_count:
        found.append(node)
        for child in children[node]:
            heapq.heappush(frontier, -int(child))
    return found


def _shares(wish: Floats, on_ladder: np.ndarray) -> Floats:
    ladder, below = wish[on_ladder].sum(), wish[~on_ladder].sum()
    if ladder and below:
        wish = np.where(on_ladder, wish, wish * max(1, _ROOM_BELOW / (1 - _ROOM_BELOW) * ladder / below))
    return wish / (wish.sum() or 1)
