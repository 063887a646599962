"""A tree cut into k clusters.

A linkage's heights count points, so cutting it at one height would always split the largest cluster. The
cut opens splits one at a time instead, from the root down.
"""

import heapq
from dataclasses import dataclass

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric, sweeps
from peel_engine.runtime.cache import memoized
from peel_engine.tree.linkage import merges_of, spans

# Mean distances within this relative distance are equal.
_TIE = 1e-9


@dataclass(frozen=True, eq=False)
class Cut:
    """`clusters` has each row's cluster: from 1, left to right, or 0 for a row that was set aside.

    `tops` are the nodes beneath which the clusters lie, in the same order, and `opened` those above them.
    """

    clusters: Rows
    tops: Rows
    opened: Rows


def cut(metric: Metric, linkage: Floats, k: int, aside: Rows, merge_order: Rows | None = None) -> Cut:
    """Exactly `k` clusters of the rows not set `aside`, of which there must be at least `k`.

    With a `merge_order`, the last merges are undone. Otherwise the next split to open is the one whose two
    sides are farthest apart on average; a tie goes to the node with more points, then to the lowest row.
    """
    rows, children = metric.row_count, merges_of(linkage).tolist()
    counts = metric.counts.copy()
    counts[aside] = 0
    points, lowest = counts.tolist(), np.where(counts > 0, np.arange(rows), rows).tolist()
    for left, right in children:
        points.append(points[left] + points[right])
        lowest.append(min(lowest[left], lowest[right]))
    if merge_order is None:
        merge_order = _ranks(_mean_distances(metric, linkage, counts))

    opened: list[int] = []
    frontier: list[tuple[int, float, int, int]] = []

    def add_cluster(node: int) -> None:
        # A split with only rows set aside on one side parts no clusters, so it opens for free.
        while node >= rows and not all(points[child] for child in children[node - rows]):
            opened.append(node)
            node = max(children[node - rows], key=points.__getitem__)
        rank = merge_order[node - rows] if node >= rows else -1
        heapq.heappush(frontier, (-rank, -points[node], lowest[node], node))

    add_cluster(2 * rows - 2)
    while len(frontier) < k:
        opened.append(node := heapq.heappop(frontier)[-1])
        for child in children[node - rows]:
            add_cluster(child)

    starts, _ = spans(linkage)
    tops = np.array(sorted((entry[-1] for entry in frontier), key=starts.__getitem__))
    clusters = np.searchsorted(starts[tops], starts[:rows], side="right")
    clusters[aside] = 0
    return Cut(clusters, tops, np.array(opened, dtype=np.int64))


@memoized("Cutting the tree")
def _mean_distances(metric: Metric, linkage: Floats, counts: Floats) -> Floats:
    """For each split, the mean distance from a point on one side to one on the other, under these counts."""
    starts, stops = spans(linkage)
    left, right = merges_of(linkage).T
    placed = Metric(metric.table, metric.distance, counts).subset(np.argsort(starts[: metric.row_count]))
    before = np.append(0.0, np.cumsum(placed.counts))
    points = before[stops] - before[starts]
    weights = sweeps.split_weights(placed, starts[left], starts[right], stops[right])
    return weights / np.maximum(points[left] * points[right], 1)


def _ranks(values: Floats) -> Rows:
    """From 0 for the least. Values that differ only by rounding share a rank."""
    distinct, places = np.unique(values, return_inverse=True)
    rises = np.diff(distinct, prepend=distinct[:1]) > _TIE * distinct
    return np.cumsum(rises.astype(np.int64))[places]
