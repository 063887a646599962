"""A tree on very many rows: solve a weighted sample, then graft every other row where it adds most."""

from collections.abc import Callable

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric, sampling
from peel_engine.runtime.jit import Indices, kernel
from peel_engine.runtime.pool import parallel_map
from peel_engine.tree.linkage import from_merges, merges_of
from peel_engine.tree.objective import split_values

_BLOCK_ROWS = 128


def solve(metric: Metric, seed: int, solve_sample: Callable[[Metric], Floats]) -> Floats:
    """Beyond `solve_sample`, this takes O(rows) time and memory."""
    rng = np.random.default_rng(seed)
    rows, sample = sampling.landmarks(metric, rng)
    tree = solve_sample(sample)
    merges, between = merges_of(tree), split_values(sample, tree) / tree[:, 2]
    children, sizes = merges.astype(np.uint32), np.concatenate([sample.counts, tree[:, 2]])

    def place(block_rows: Rows) -> Floats:
        block, found = metric.block(block_rows, rows), np.empty((2, len(block_rows)))
        _find_edges(block, children, sizes, between, np.empty_like(sizes), np.zeros_like(sizes), found)
        return found

    others = np.setdiff1d(np.arange(metric.row_count), rows)
    blocks = np.split(others, range(_BLOCK_ROWS, len(others), _BLOCK_ROWS))
    edges, remoteness = np.hstack(parallel_map(place, blocks, "Placing rows among the landmarks"))
    by_edge = np.lexsort((remoteness, edges))
    rungs = np.split(others[by_edge], np.searchsorted(edges[by_edge], np.arange(1, len(sizes))))
    return from_merges(_with_rungs(rows, merges, rungs), metric.counts)


@kernel()
def _find_edges(
    block: Floats,
    children: Indices,
    sizes: Floats,
    between: Floats,
    to_node: Floats,
    worth: Floats,
    found: Floats,
) -> None:
    """For each row of distances to the landmarks: the node to hang above, and its weight to that node.

    Edges are priced as in `moves`.
    """
    leaves = block.shape[1]
    for row in range(len(block)):
        for leaf in range(leaves):
            to_node[leaf] = sizes[leaf] * block[row, leaf]
        for inner in range(leaves - 1):
            to_node[leaves + inner] = to_node[children[inner, 0]] + to_node[children[inner, 1]]
        best, edge = 0.0, len(sizes) - 1
        for inner in range(leaves - 2, -1, -1):
            for side in range(2):
                child, sibling = children[inner, side], children[inner, 1 - side]
                worth[child] = worth[leaves + inner] + between[inner] - sizes[sibling] * to_node[child]
                if worth[child] > best:
                    best, edge = worth[child], child
        found[0, row], found[1, row] = edge, to_node[edge]


def _with_rungs(rows: Rows, merges: Rows, rungs: list[Rows]) -> list[tuple[int, int]]:
    """The landmarks' tree with a ladder above each node, whose `rungs` are listed from the inside out."""
    row_count = len(rows) + sum(map(len, rungs))
    joined: list[tuple[int, int]] = []
    tops: list[int] = []

    def join(left: int, right: int) -> int:
        joined.append((left, right))
        return row_count + len(joined) - 1

    for node, above in enumerate(rungs):
        top = (
            int(rows[node])
            if node < len(rows)
            else join(*(tops[child] for child in merges[node - len(rows)]))
        )
        for rung in above.tolist():
            top = join(rung, top)
        tops.append(top)
    return joined
