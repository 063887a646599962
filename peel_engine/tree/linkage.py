"""Trees as SciPy linkage matrices, sorted by height, where a node's height is the points beneath it.

Everything here is a flat loop: a ladder is as deep as it has rows.
"""

import numpy as np
from numpy.typing import ArrayLike

from peel_engine.arrays import Floats, Rows


def from_merges(merges: ArrayLike, counts: Floats) -> Floats:
    """The linkage of `merges`: pairs of nodes in SciPy's numbering, children before their parents."""
    return sorted_by_height(merges, counts)[0]


def sorted_by_height(merges: ArrayLike, counts: Floats) -> tuple[Floats, Rows]:
    """As `from_merges`, and for each row of the linkage, which of the `merges` it is."""
    children, row_count = np.asarray(merges).astype(np.int64).reshape(-1, 2), len(counts)
    points, rows = np.asarray(counts, dtype=float).tolist(), [1] * row_count
    for left, right in zip(*children.T.tolist(), strict=True):
        points.append(points[left] + points[right])
        rows.append(rows[left] + rows[right])
    by_height = np.argsort(points[row_count:], kind="stable")
    renamed = np.arange(len(points))
    renamed[row_count + by_height] = np.arange(row_count, len(points))
    linkage = np.column_stack([renamed[children], points[row_count:], rows[row_count:]]).astype(float)
    return linkage[by_height], by_height


def merges_of(linkage: Floats) -> Rows:
    """The two children of each node."""
    return linkage[:, :2].astype(np.int64)


def ladder(order: Rows, counts: Floats) -> Floats:
    """The tree that splits off one row at a time, in `order`."""
    return hang(order[:-1], order[-1:], np.empty((0, 4)), counts)


def hang(rungs: Rows, rows: Rows, inner: Floats, counts: Floats) -> Floats:
    """A ladder of `rungs`, outermost first, that ends in the linkage `inner` over `rows`."""
    names = np.concatenate([rows, len(counts) + np.arange(len(inner))])
    below = np.append(names[-1], len(counts) + len(inner) + np.arange(len(rungs)))[:-1]
    return from_merges(np.vstack([names[merges_of(inner)], np.column_stack([rungs[::-1], below])]), counts)


def join_neighbours(order: Rows, gaps: Rows, counts: Floats) -> Floats:
    """The tree with leaves in `order` that closes `gaps` one by one; gap g follows position g."""
    node, other_end, merges = order.tolist(), list(range(len(order))), []
    for name, gap in enumerate(gaps.tolist(), start=len(order)):
        merges += node[gap : gap + 2]
        first, last = other_end[gap], other_end[gap + 1]
        other_end[first], other_end[last] = last, first
        node[first] = node[last] = name
    return from_merges(merges, counts)


def spans(linkage: Floats) -> tuple[Rows, Rows]:
    """For each node, leaves first, the positions in `leaves` where its rows start and stop."""
    row_count = len(linkage) + 1
    widths = [1] * row_count + linkage[:, 3].astype(np.int64).tolist()
    starts = [0] * len(widths)
    lefts, rights = merges_of(linkage)[::-1].T.tolist()
    for node, left, right in zip(range(len(widths) - 1, row_count - 1, -1), lefts, rights, strict=True):
        starts[left], starts[right] = starts[node], starts[node] + widths[left]
    return np.array(starts), np.add(starts, widths)


def leaves(linkage: Floats) -> Rows:
    """The rows from left to right. A ladder reads from its outermost rung inwards."""
    return np.argsort(spans(linkage)[0][: len(linkage) + 1])
