"""The triangle inequality: where a matrix breaks it most, and the shortest-path repair."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats
from peel_engine.metric.space import Metric
from peel_engine.metric.validation import SIX_DIGITS, printed_step
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import report

# Up to here NumPy finishes before Numba would have compiled.
_SMALL = 600
_BAND = 128
_TILE = 512

Table = NDArray[np.floating]


@dataclass(frozen=True)
class Violation:
    """Rows `first` and `last` are `direct` apart, but only `detour` apart by way of row `via`."""

    first: int
    via: int
    last: int
    direct: float
    detour: float

    @property
    def excess(self) -> float:
        return self.direct - self.detour


def worst_violation(metric: Metric) -> Violation | None:
    """The triple with the largest excess, among those that rounding cannot explain. Takes O(n³) time."""
    if metric.points is not None or metric.row_count < 3 or not metric.table.any():
        return None
    table = metric.table
    small = metric.row_count <= _SMALL
    # Single precision is twice as quick, and its error is far below the slack for rounding.
    scaled = table if small else (table / table.max()).astype(np.float32)
    unit = 1.0 if small else table.max()
    # Each of the three sides may be off by half of the last printed decimal.
    slack = 1.5 * printed_step(table)

    def worst_in_band(start: int) -> tuple[float, int, int]:
        band = slice(start, start + _BAND)
        detours = scaled[band, start:].copy()
        _shorten(detours, scaled[band], scaled[:, start:], small)
        direct = table[band, start:]
        excess = (scaled[band, start:] - detours).astype(np.float64) * unit
        excess[excess <= slack + SIX_DIGITS * direct] = 0.0
        i, j = divmod(int(excess.argmax()), excess.shape[1])
        return float(excess[i, j]), start + i, start + j

    found = parallel_map(worst_in_band, range(0, metric.row_count, _BAND), "Checking the triangle inequality")
    excess, first, last = max(found, key=lambda candidate: candidate[0])
    if excess == 0:
        return None
    detours = table[first] + table[last]
    via = int(detours.argmin())
    return Violation(first, via, last, float(table[first, last]), float(detours[via]))


def repaired(metric: Metric) -> Metric:
    """Every distance replaced by the length of the shortest path. A distance of zero is an edge too.

    Floyd and Warshall's method, a band of pivots at a time, on the upper triangle.
    """
    if metric.points is not None:
        return metric
    table, starts = metric.table.copy(), range(0, metric.row_count, _BAND)
    for start in starts:
        report("Finding shortest paths", start / metric.row_count)
        band = slice(start, start + _BAND)
        pivots = np.hstack([table[:start, band].T, table[band, start:]])
        for pivot in pivots:
            np.minimum(pivots, pivot[band, None] + pivot, out=pivots)
        parallel_map(partial(_shorten_band, table, pivots), starts, "Finding shortest paths")
    upper = np.triu(table)
    return Metric(upper + upper.T, "matrix", metric.counts)


def _shorten_band(table: Floats, pivots: Floats, start: int) -> None:
    band = slice(start, start + _BAND)
    _shorten(table[band, start:], pivots[:, band].T, pivots[:, start:], len(table) <= _SMALL)


def _shorten(best: Table, left: Table, right: Table, small: bool) -> None:
    """Lower each best[i, j] to the least left[i, k] + right[k, j], in tiles that stay in the cache."""
    relax: Callable[[Table, Table, Table], None] = _relax_with_numpy if small else _relax
    for column in range(0, best.shape[1], _TILE):
        columns = slice(column, column + _TILE)
        tile = best[:, columns].copy()
        for start in range(0, len(right), _BAND):
            band = slice(start, start + _BAND)
            relax(tile, left[:, band].copy(), right[band, columns].copy())
        best[:, columns] = tile


def _relax_with_numpy(best: Table, left: Table, right: Table) -> None:
    for k, row in enumerate(right):
        np.minimum(best, left[:, k, None] + row, out=best)


@kernel(fastmath=True)
def _relax(best: Table, left: Table, right: Table) -> None:
    last = len(right) - 1
    for i in range(len(best)):
        row = best[i]
        # Four pivots for each pass over the row; the last may repeat, which changes no minimum.
        for k in range(0, last + 1, 4):
            k1, k2, k3 = min(k + 1, last), min(k + 2, last), min(k + 3, last)
            a, b, c, d = left[i, k], left[i, k1], left[i, k2], left[i, k3]
            p, q, r, s = right[k], right[k1], right[k2], right[k3]
            for j in range(len(row)):
                row[j] = min(row[j], min(min(a + p[j], b + q[j]), min(c + r[j], d + s[j])))
