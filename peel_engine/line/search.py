"""Local search for the line: race many starts, then disturb the best and let them settle again."""

from functools import partial

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.line import exact, landmarks
from peel_engine.line.moves import Line
from peel_engine.metric import Metric
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import report

FULL_SEARCH_LIMIT = 4_000
# Up to here the optimum costs less than a search, and needs nothing compiled.
_EXACT_UP_TO = 12
_TASK = "Searching for a line"
_UNTIL_SETTLED = 30
# From this many rows, only one runs of any starts whose positions correlate more than `_ALIKE`.
_THINNED_FROM, _ALIKE = 1_000, 1 - 1e-4


def search(metric: Metric, seed: int) -> Rows:
    """The best order found. It depends on the seed, and not on the threads."""
    if metric.row_count <= _EXACT_UP_TO:
        return exact.optimum(metric)
    if metric.row_count <= FULL_SEARCH_LIMIT:
        return _full_search(metric, seed)
    return landmarks.solve(metric, seed, partial(_full_search, seed=seed))


def polished(metric: Metric, start: Rows) -> Rows:
    """`start`, moved until it settles. Where `search` is exact or uses landmarks, it stays as it is."""
    if not _EXACT_UP_TO < metric.row_count <= FULL_SEARCH_LIMIT:
        return start
    placed = metric.subset(start)
    line = Line(placed.matrix(), placed.counts, np.arange(metric.row_count))
    return start[line.improve(_UNTIL_SETTLED).order]


def _full_search(metric: Metric, seed: int) -> Rows:
    # A sweep reads each row of the matrix in the line's order, and is three times as quick if that is near
    # the order in memory. So the rows are renumbered along a long axis.
    rows = np.argsort(metric.distances_from(int(metric.distances_from(0).argmax())), kind="stable")
    matrix, counts, row_count = metric.subset(rows).matrix(), metric.counts[rows], metric.row_count
    rng, renumbered = np.random.default_rng(seed), np.argsort(rows)
    # A start costs O(sites²), so more rows get fewer. An even number keeps two threads busy.
    starts = 2 * min(24, round(12_000 / row_count))

    def begin(order: Rows, rounds: int) -> Line:
        return Line(matrix, counts, order).improve(rounds)

    shuffles = np.array([renumbered[rng.permutation(row_count)] for _ in range(starts)])
    orders = _distinct(_unfolded(matrix, counts, shuffles))
    lines = _best(parallel_map(partial(begin, rounds=1), orders, _TASK), max(4, starts // 3))
    lines = _best(parallel_map(lambda line: line.improve(2), lines, _TASK), max(2, starts // 8))
    lines = _best(parallel_map(lambda line: line.improve(8), lines, _TASK), 4)
    for generation in range(min(5, 1_500_000 // row_count**2)):
        parents = lines if generation < 2 else lines[:2] * 2
        orders = [_jittered(line.order.astype(np.int64), rng) for line in parents]
        lines = _best(lines + parallel_map(partial(begin, rounds=6), orders, _TASK), 4)
    return rows[lines[0].improve(_UNTIL_SETTLED).order]


def _best(lines: list[Line], kept: int) -> list[Line]:
    return sorted(lines, key=lambda line: -line.value)[:kept]


def _distinct(orders: Rows) -> list[Rows]:
    """On data with a long axis most starts unfold alike, or into mirror images, and would end alike."""
    if orders.shape[1] < _THINNED_FROM:
        return list(orders)
    alike = np.abs(np.corrcoef(np.argsort(orders, axis=1))) > _ALIKE
    return list(orders[~np.tril(alike, -1).any(axis=1)])


def _unfolded(matrix: Floats, counts: Floats, orders: Rows) -> Rows:
    """A few steps of power iteration on ranks, which turn each shuffle towards a long axis of the data."""
    moments, products = np.empty((2, *orders.shape))
    for _ in range(5):
        report(_TASK, 0.0)
        placed = counts[orders]
        centres = np.cumsum(placed, axis=1) - (placed + counts.sum()) / 2
        np.put_along_axis(moments, orders, placed * centres, axis=1)
        _multiply(matrix, moments, products)
        orders = np.argsort(products, axis=1, kind="stable")
    return orders


@kernel(fastmath=True)
def _multiply(matrix: Floats, vectors: Floats, products: Floats) -> None:
    """`vectors @ matrix`, but BLAS may round differently on another number of threads."""
    for i in range(len(matrix)):
        for vector in range(len(vectors)):
            total = 0.0
            for j in range(len(matrix)):
                total += matrix[i, j] * vectors[vector, j]
            products[vector, i] = total


def _jittered(order: Rows, rng: np.random.Generator) -> Rows:
    spread = len(order) / 2 * np.exp(rng.uniform(-2, 0))
    return order[np.argsort(np.arange(len(order)) + rng.normal(0, spread, len(order)))]
