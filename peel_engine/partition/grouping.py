"""From a sample's tree to a sketch: its leaves in a few groups, each a small subtree or a run of rungs."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.partition.sketches import Sketch, parts_of, pruned


def grouped(merges: Rows, distances: Floats, shares: Floats, parts: int) -> tuple[Rows, Sketch]:
    """Each leaf's part, numbered from left to right, and the tree that remains over the `parts` parts.

    >>> places = np.array([0.0, 1, 2, 50, 51])
    >>> ladder = np.array([[0, 1], [5, 2], [6, 3], [7, 4]])
    >>> grouped(ladder, abs(places - places[:, None]), np.ones(5), 2)
    (array([0, 0, 0, 1, 1]), (0, 1))
    """
    heads = _heads(merges, distances * shares * shares[:, None], shares, parts).tolist()
    subtrees: list[Sketch | None] = [leaf if leaf == head else None for leaf, head in enumerate(heads)]
    for children in merges.tolist():
        left, right = (subtrees[child] for child in children)
        subtrees.append(right if left is None else left if right is None else (left, right))
    remaining = subtrees[-1]
    assert remaining is not None
    numbers = {head: number for number, head in enumerate(parts_of(remaining))}
    sketch = pruned(remaining, numbers)
    assert sketch is not None
    return np.array([numbers[head] for head in heads]), sketch


def _heads(merges: Rows, weights: Floats, shares: Floats, parts: int) -> Rows:
    """For each leaf, the leaf that holds its group's place in the tree. `weights` is used up.

    Every leaf starts as a group, and may join its sibling or else the rung above it. Shuffling a group
    loses about a third of its size times the weight inside it, so the join that adds least to that is made.
    """
    leaves = len(shares)
    top = 2 * leaves - 1  # One more node stands above the root, so the root moves like any other.
    parent, sibling = np.full((2, top + 1), top)
    parent[merges], sibling[merges] = np.arange(leaves, top)[:, None], merges[:, ::-1]
    sizes, inside = shares.copy(), np.zeros(leaves)
    heads, groups = np.arange(leaves), np.arange(leaves)
    while len(groups) > parts:
        neighbours = np.where(sibling[groups] < leaves, sibling[groups], sibling[parent[groups]])
        lower, upper = groups[neighbours < leaves], neighbours[neighbours < leaves]
        across = weights[lower, upper]
        added = sizes[lower] * (inside[upper] + across) + sizes[upper] * (inside[lower] + across)
        gone, kept = lower[added.argmin()], upper[added.argmin()]

        sizes[kept] += sizes[gone]
        inside[kept] += inside[gone] + weights[gone, kept]
        weights[kept] += weights[gone]
        weights[:, kept] = weights[kept]
        heads[heads == gone], groups = kept, groups[groups != gone]
        # The sibling of the group that has gone takes the place of their parent.
        risen, fork = sibling[gone], parent[gone]
        parent[risen], sibling[risen] = parent[fork], sibling[fork]
        sibling[sibling[fork]], sibling[top] = risen, top
    return heads
