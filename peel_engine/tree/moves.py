"""The one move of the tree search: prune a subtree and regraft it on the edge where it gains most.

With the subtree s pruned, lowering it from above a node to above that node's child a, whose sibling is b,
gains size(s)·W(a,b) − size(b)·W(s,a). So one walk down from the root prices every edge.

Nodes keep their numbers as they move, with the leaves first. For each node, `links` holds its children, its
parent and whether its row of `sums` is stale; `measures` holds its size, the weight between its children,
and the most of such weights on a path down from it. `sums` has each inner node's weight to one point at
every row, and `upward` lists the inner nodes, children before parents.
"""

from typing import NamedTuple

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.runtime.jit import Indices, kernel
from peel_engine.runtime.progress import report

LEFT, RIGHT, PARENT, STALE = 0, 1, 2, 3
SIZE, BETWEEN, HEAVIEST_PATH = 0, 1, 2

# Gains below this share of the value are rounding.
_NOISE = 1e-13
_NODES_A_CALL = 512


class Improved(NamedTuple):
    """A tree after some sweeps of moves. It has `settled` if the last sweep gained next to nothing."""

    value: float
    merges: Rows
    settled: bool


def improve(matrix: Floats, counts: Floats, merges: Rows, sweeps: int, enough: float = 0.0) -> Improved:
    """Offer every subtree every edge, `sweeps` times or until a sweep gains at most the share `enough`."""
    row_count, counts = len(counts), counts.copy()
    nodes = 2 * row_count - 1
    # One more node stands above the root as its parent, so the root moves like any other.
    links = np.full((nodes + 1, 4), nodes, dtype=np.uint32)
    links[:, STALE] = np.arange(nodes + 1) >= row_count
    links[row_count:nodes, :PARENT], links[nodes, LEFT] = merges, nodes - 1
    upward = np.arange(row_count, nodes, dtype=np.uint32)
    links[merges, PARENT] = upward[:, None]
    measures, sums = np.zeros((nodes + 1, 3)), np.empty((row_count - 1, row_count))
    measures[:row_count, SIZE] = counts
    to_node, worth, stack = np.empty(nodes + 1), np.empty(nodes + 1), np.empty(nodes + 1, dtype=np.uint32)
    _measure(matrix, counts, links, measures, sums, upward, stack)
    _survey(links, measures, upward)

    def value() -> float:
        return float((measures[:, SIZE] * measures[:, BETWEEN]).sum())

    settled = False
    for done in range(sweeps):
        before = value()
        queue = np.concatenate([np.arange(row_count, dtype=np.uint32), upward])
        for first in range(0, nodes, _NODES_A_CALL):
            report("Improving the tree", (done + first / nodes) / sweeps)
            batch = queue[first : first + _NODES_A_CALL]
            _sweep(
                matrix, counts, links, measures, sums, upward, to_node, worth, stack, batch, _NOISE * before
            )
        _survey(links, measures, upward)
        if settled := value() <= before * (1 + max(enough, _NOISE)):
            break

    renamed = np.arange(nodes)
    renamed[upward] = np.arange(row_count, nodes)
    return Improved(value(), renamed[links[upward, :PARENT]], settled)


@kernel()
def _measure(
    matrix: Floats,
    counts: Floats,
    links: Indices,
    measures: Floats,
    sums: Floats,
    upward: Indices,
    stack: Indices,
) -> None:
    row_count = len(counts)
    for node in upward:
        left, right = links[node, LEFT], links[node, RIGHT]
        _refresh(matrix, counts, links, sums, stack, left)
        row, scale = (matrix[left], counts[left]) if left < row_count else (sums[left - row_count], 1.0)
        stack[0], waiting, between = right, 1, 0.0
        while waiting:
            waiting -= 1
            below = stack[waiting]
            if below < row_count:
                between += counts[below] * row[below]
            else:
                stack[waiting], stack[waiting + 1] = links[below, LEFT], links[below, RIGHT]
                waiting += 2
        measures[node, SIZE] = measures[left, SIZE] + measures[right, SIZE]
        measures[node, BETWEEN] = scale * between


@kernel()
def _refresh(
    matrix: Floats, counts: Floats, links: Indices, sums: Floats, stack: Indices, wanted: int
) -> None:
    """Bring one row of `sums` up to date. Doing so only on demand keeps a move cheap in a deep tree."""
    row_count = len(counts)
    stack[0], waiting = wanted, 1 if links[wanted, STALE] else 0
    while waiting:
        node = stack[waiting - 1]
        left, right = links[node, LEFT], links[node, RIGHT]
        if links[left, STALE] or links[right, STALE]:
            stack[waiting] = left if links[left, STALE] else right
            waiting += 1
            continue
        first, a = (matrix[left], counts[left]) if left < row_count else (sums[left - row_count], 1.0)
        second, b = (matrix[right], counts[right]) if right < row_count else (sums[right - row_count], 1.0)
        for row in range(row_count):
            sums[node - row_count, row] = a * first[row] + b * second[row]
        links[node, STALE] = 0
        waiting -= 1


@kernel()
def _survey(links: Indices, measures: Floats, upward: Indices) -> None:
    """Bring `upward` and the heaviest paths up to date."""
    free = len(upward) - 1
    upward[free] = links[-1, LEFT]
    for place in range(len(upward) - 1, -1, -1):
        for side in range(2):
            child = links[upward[place], side]
            if child > len(upward):
                free -= 1
                upward[free] = child
    for node in upward:
        _update_path(links, measures, node)


@kernel()
def _update_path(links: Indices, measures: Floats, node: int) -> None:
    below = max(measures[links[node, LEFT], HEAVIEST_PATH], measures[links[node, RIGHT], HEAVIEST_PATH])
    measures[node, HEAVIEST_PATH] = measures[node, BETWEEN] + below


@kernel()
def _requeue(links: Indices, measures: Floats, upward: Indices, joint: int) -> None:
    """Put the regrafted `joint` just before its parent in `upward`, if that is after both its children."""
    left, right, parent = links[joint, LEFT], links[joint, RIGHT], links[joint, PARENT]
    old, new, last_child = 0, len(upward), -1
    for place in range(len(upward)):
        node = upward[place]
        old = max(old, place if node == joint else 0)
        new = min(new, place if node == parent else len(upward))
        last_child = max(last_child, place if (node == left) | (node == right) else -1)
    if last_child > new:
        _survey(links, measures, upward)
        return
    new -= old < new
    step = 1 if new > old else -1
    for place in range(old, new, step):
        upward[np.uint64(place)] = upward[np.uint64(place + step)]
    upward[new] = joint


@kernel()
def _replace(links: Indices, old: int, new: int) -> None:
    parent = links[old, PARENT]
    links[parent, LEFT if links[parent, LEFT] == old else RIGHT] = new
    links[new, PARENT] = parent


@kernel()
def _carry(links: Indices, measures: Floats, to_node: Floats, node: int, size: float, sign: float) -> None:
    """Add the moving subtree to every ancestor of `node`, or with `sign` −1 take it from them."""
    while links[node, PARENT] != len(links) - 1:
        parent = links[node, PARENT]
        sibling = links[parent, RIGHT if links[parent, LEFT] == node else LEFT]
        measures[parent, SIZE] += sign * size
        measures[parent, BETWEEN] += sign * to_node[sibling]
        node = parent


@kernel()
def _sweep(
    matrix: Floats,
    counts: Floats,
    links: Indices,
    measures: Floats,
    sums: Floats,
    upward: Indices,
    to_node: Floats,
    worth: Floats,
    stack: Indices,
    batch: Indices,
    noise: float,
) -> None:
    row_count, top = len(counts), len(links) - 1
    for moving in batch:
        joint, size = links[moving, PARENT], measures[moving, SIZE]
        if joint == top:
            continue
        _refresh(matrix, counts, links, sums, stack, moving)
        row, scale = (matrix[moving], size) if moving < row_count else (sums[moving - row_count], 1.0)
        for leaf in range(row_count):
            to_node[leaf] = scale * row[leaf] * counts[leaf]
        for node in upward:
            to_node[node] = (
                0.0 if node == moving else to_node[links[node, LEFT]] + to_node[links[node, RIGHT]]
            )

        home = links[joint, RIGHT if links[joint, LEFT] == moving else LEFT]
        _replace(links, joint, home)
        _carry(links, measures, to_node, home, size, -1.0)

        # Worth is counted from the old edge, so the walk down can skip what cannot beat that.
        node, root_worth = home, 0.0
        while links[node, PARENT] != top:
            parent = links[node, PARENT]
            others = measures[parent, SIZE] - measures[node, SIZE]
            root_worth -= size * measures[parent, BETWEEN] - others * to_node[node]
            node = parent
        stack[0], worth[node], waiting, target, best = node, root_worth, 1, home, noise
        while waiting:
            waiting -= 1
            node = stack[waiting]
            if worth[node] > best:
                target, best = node, worth[node]
            if node >= row_count and worth[node] + size * measures[node, HEAVIEST_PATH] > best:
                lowered = worth[node] + size * measures[node, BETWEEN]
                for side in range(2):
                    child, sibling = links[node, side], links[node, 1 - side]
                    worth[child] = lowered - measures[sibling, SIZE] * to_node[child]
                    stack[waiting] = child
                    waiting += 1

        _carry(links, measures, to_node, target, size, 1.0)
        _replace(links, target, joint)
        links[joint, LEFT if links[joint, RIGHT] == moving else RIGHT], links[target, PARENT] = target, joint
        measures[joint, SIZE], measures[joint, BETWEEN] = measures[target, SIZE] + size, to_node[target]
        if target != home:
            _requeue(links, measures, upward, joint)
            for node in (links[home, PARENT], joint):
                while node != top:
                    _update_path(links, measures, node)
                    links[node, STALE], node = 1, links[node, PARENT]
