"""The best tree, by dynamic programming over the sets that can lie beneath a node."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric, subsets
from peel_engine.runtime.progress import report
from peel_engine.tree.linkage import from_merges

LIMIT = 16


def optimum(metric: Metric) -> Floats:
    """An optimal tree, in O(3ˢ) time for s ≤ `LIMIT` rows with any counts."""
    subsets.check_size(metric, LIMIT)
    points, inside = subsets.subset_sums(metric.counts), np.zeros(1)
    for row, weights in enumerate(subsets.pair_weights(metric)):
        inside = np.concatenate([inside, inside + subsets.subset_sums(weights[:row])])

    best, left_part = np.zeros(len(points)), np.zeros(len(points), dtype=np.int64)
    for size, sets in enumerate(subsets.by_size(metric.row_count)[2:], start=2):
        report("Finding the optimum", size / metric.row_count)
        left = _proper_parts(sets, size)
        right = sets - left
        values = best[left] + best[right] + points[sets] * (inside[sets] - inside[left] - inside[right])
        chosen = values.argmax(axis=0), np.arange(len(sets))
        best[sets], left_part[sets] = values[chosen], left[chosen]
    return from_merges(_merges(left_part, metric.row_count), metric.counts)


def _proper_parts(sets: Rows, size: int) -> Rows:
    """A column for each set: its non-empty subsets that lack its highest member."""
    parts, remaining = np.zeros((1, len(sets)), dtype=np.int64), sets
    for _ in range(size - 1):
        lowest = remaining & -remaining
        parts, remaining = np.vstack([parts, parts + lowest]), remaining - lowest
    return parts[1:]


def _merges(left_part: Rows, row_count: int) -> list[tuple[int, int]]:
    nodes = [len(left_part) - 1]
    for node in nodes:  # The list grows while it is read, so parents come before their children.
        if left := int(left_part[node]):
            nodes += [left, node - left]
    inner = [node for node in reversed(nodes) if left_part[node]]
    names = {node: name for name, node in enumerate([1 << row for row in range(row_count)] + inner)}
    return [(names[int(left_part[node])], names[node - int(left_part[node])]) for node in inner]
