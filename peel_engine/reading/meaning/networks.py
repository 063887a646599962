"""Distances that are known for only some pairs, completed by shortest paths."""

import numpy as np
from scipy.sparse import coo_array, csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import InputError
from peel_engine.metric import Metric
from peel_engine.metric.triangle import repaired
from peel_engine.phrases import counted
from peel_engine.reading.wording import comma_list
from peel_engine.runtime.progress import report

# With more edges for each point than this, Floyd and Warshall's method is the quicker.
_SPARSE = 20
_BATCH = 250


def component_labels(left: Rows, right: Rows, size: int) -> Rows:
    """For each point, the number of its connected piece."""
    graph = coo_array((np.ones(len(left), dtype=bool), (left, right)), shape=(size, size))
    return connected_components(graph, directed=False)[1]


def zeros_are_gaps(matrix: Floats) -> bool:
    """As in an adjacency matrix: were the zeros distances, chains of them would undo most other values."""
    rows = matrix[:_BATCH]
    if len(matrix) < 4 or np.isnan(rows).any():
        return False
    left, right = np.nonzero(rows == 0)
    pieces = component_labels(left, right, len(matrix))
    undone = (pieces[: len(rows), None] == pieces) & (rows > 0)
    return bool(2 * undone.sum() > np.count_nonzero(rows))


def check_connected(matrix: Floats, names: list[str], lead: str) -> None:
    """`matrix` is NaN where no edge is known. `lead` begins the message."""
    left, right = np.nonzero(np.triu(~np.isnan(matrix), 1))
    pieces = component_labels(left, right, len(matrix))
    if not pieces.any():
        return
    sizes = np.bincount(pieces)

    def described(piece: int) -> str:
        members = [names[row] for row in np.flatnonzero(pieces == piece)[:4]]
        return "{" + ", ".join(members) + (f" and {sizes[piece] - 4:,} more}}" if sizes[piece] > 4 else "}")

    largest_first = map(described, np.argsort(-sizes, kind="stable"))
    raise InputError(
        f"{lead} No shortest path can fill it in: the network is not connected, but falls into "
        f"{counted(len(sizes), 'piece')}: {comma_list(largest_first, len(sizes))}. "
        "Join them by an edge, or keep one piece."
    )


def shortest_paths(matrix: Floats) -> Floats:
    """The length of the shortest path between any two points of a connected network."""
    size, edges = len(matrix), np.nonzero(np.triu(~np.isnan(matrix), 1))
    if len(edges[0]) > _SPARSE * size:
        longer_than_any_path = size * np.nanmax(matrix)
        filled = np.nan_to_num(matrix, nan=longer_than_any_path)
        return repaired(Metric(filled, "matrix", np.ones(size))).table.copy()
    # A stored zero is an edge too.
    graph = csr_array((matrix[edges], tuple(ends.astype(np.int32) for ends in edges)), shape=matrix.shape)
    paths = np.empty_like(matrix)
    for start in range(0, size, _BATCH):
        report("Finding shortest paths", start / size)
        rows = np.arange(start, min(size, start + _BATCH))
        paths[rows] = dijkstra(graph, directed=False, indices=rows)
    return np.minimum(paths, paths.T)
