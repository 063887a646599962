"""The tree from five parts on: a sample's sketch comes from local search, and every row's part from that.

Of any three points, a tree loses the distance between the two that it separates last. Its value is a
constant less the sum of those losses.
"""

import numpy as np
from scipy.spatial.distance import squareform

from peel_engine.arrays import Floats, Rows
from peel_engine.partition.grouping import grouped
from peel_engine.partition.sketches import Sketch, parts_of
from peel_engine.tree.linkage import merges_of
from peel_engine.tree.moves import improve
from peel_engine.tree.splits import top_down

_TOP_DOWN_STARTS, _TRIES_A_SPLIT = 2, 3
_FEWEST_TO_SPLIT = 4
_FIRST_SWEEPS, _LAST_SWEEPS = 2, 4
_ENOUGH = 1e-5


def label(distances: Floats, shares: Floats, parts: int, rng: np.random.Generator) -> tuple[Rows, Sketch]:
    """The part of each row of a sample, whose `distances` are given, and the sketch over those parts."""
    if len(shares) == 1:
        return np.zeros(1, np.int64), 0
    return grouped(_searched_tree(distances, shares, rng), distances, shares, parts)


def assign(pulls: Floats, sizes: Floats, weights: Floats, sketch: Sketch) -> Rows:
    """Each row's part: the one where it loses least, on the triples that it makes with two sampled points.

    `pulls` is the weight from each row to each part of the sample, whose table is `sizes` and `weights`.
    """
    # A row in part p loses its distance to a point of part q once for each of `thirds[q, p]` third points.
    # `others[p]` is what it loses where the two sampled points stay together longer.
    thirds, others = np.empty_like(weights), np.zeros(len(sizes))

    def descend(node: Sketch, outside: float) -> None:
        if isinstance(node, int):
            # A random tree separates any of the three pairs last with the same chance.
            thirds[node, node] = outside + sizes[node] / 3
            others[node] += weights[node, node] / 3
            return
        for side, sibling in (node, node[::-1]):
            own, across = parts_of(side), parts_of(sibling)
            thirds[np.ix_(across, own)] = outside
            others[own] += np.triu(weights[np.ix_(across, across)]).sum()
            descend(side, outside + sizes[across].sum())

    descend(sketch, 0.0)
    return (np.einsum("rq,qp->rp", pulls, thirds) + others).argmin(axis=1)


def _searched_tree(distances: Floats, shares: Floats, rng: np.random.Generator) -> Rows:
    from scipy.cluster.hierarchy import linkage

    starts = [linkage(squareform(distances, checks=False), "average")]
    if len(shares) >= _FEWEST_TO_SPLIT:
        starts += [top_down(distances, shares, rng, _TRIES_A_SPLIT) for _ in range(_TOP_DOWN_STARTS)]
    trees = [improve(distances, shares, merges_of(start), _FIRST_SWEEPS, _ENOUGH) for start in starts]
    best = max(trees, key=lambda tree: tree.value)
    return improve(distances, shares, best.merges, _LAST_SWEEPS, _ENOUGH).merges
