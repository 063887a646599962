"""Compiled passes over very many pairs, a tile of distances at a time, in memory linear in the rows.

Work is cut into batches by the input alone, and their results are added in a fixed order, so the number
of threads changes no bit of an answer.
"""

import operator
from collections.abc import Callable
from functools import reduce
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows
from peel_engine.metric.distances import SAME_DIRECTION
from peel_engine.metric.space import Metric
from peel_engine.runtime.jit import Indices, kernel
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import report

_SQUARES, _ABSOLUTE, _LARGEST, _UNEQUAL, _ANGLE, _STORED = range(6)
_KINDS = {
    "euclidean": _SQUARES,
    "manhattan": _ABSOLUTE,
    "chebyshev": _LARGEST,
    "hamming": _UNEQUAL,
    "angular": _ANGLE,
    "great-circle": _ANGLE,
    "matrix": _STORED,
}
# A batch is about this many coordinate differences, which takes some milliseconds.
_BATCH_WORK = 2**26
_BATCH_QUERIES = 4096
# Each lane of batches adds into an array of its own.
_LANES = 16
_INFINITY_BITS = 2**63 - 2**52
# The arc tangent's series, highest power first. It reaches full precision up to tan(π/8).
_SERIES = np.array([(-1) ** k / (2 * k + 1) for k in reversed(range(20))])

# A histogram's bin is the sign, the exponent and the first seven bits of the fraction of a float32.
_DROPPED_BITS = 16
_BINS = 2 ** (32 - _DROPPED_BITS)


class Scan(NamedTuple):
    """For each query its sum, least and greatest distance; for each row, the sum that came its way."""

    sums: Floats
    nearest: Floats
    farthest: Floats
    received: Floats


def scan(metric: Metric, sources: Rows, starts: Rows, stops: Rows) -> Scan:
    """Query q measures from `sources[q]` to the rows from `starts[q]` up to `stops[q]`, counts included."""
    kind, table, unit, width = _layout(metric)
    if kind == _SQUARES and len(table) == 2:
        width *= 4  # In the plane the square root is slower than the cache, so fewer, longer loops pay.
    queries = np.column_stack([sources, starts, stops]).astype(np.int64)
    found = np.tile([0.0, np.inf, 0.0], (len(sources), 1))

    def run(batch: slice, received: Floats) -> None:
        _scan(kind, table, metric.counts, queries[batch], np.zeros((2, width)), found[batch], received)

    received = _in_lanes(run, metric, stops - starts, metric.row_count, "Measuring distances")
    sums, nearest, farthest = found.T * unit
    return Scan(sums, nearest, farthest, received * unit)


def excess_histogram(metric: Metric, shares: Floats) -> tuple[Floats, Floats]:
    """w(i,j) − shares[i] − shares[j], rounded up, over the pairs of points at different rows.

    Returns the values that occur, in descending order, and the number of pairs with each.
    """
    kind, table, unit, width = _layout(metric)
    # A matrix comes in the user's own unit, which a float32 may not hold.
    scale = float(table.max()) or 1.0 if kind == _STORED else 1.0
    rows, shares = np.arange(metric.row_count), shares / unit

    def run(batch: slice, pairs: Floats) -> None:
        tile, rounded = np.zeros((2, width)), np.empty(width, dtype=np.float32)
        _count(
            kind,
            table,
            metric.counts,
            rows[batch],
            shares,
            1 / scale,
            tile,
            rounded,
            rounded.view("u4"),
            pairs,
        )

    pairs = _in_lanes(run, metric, rows, _BINS, "Bounding the optimum")
    bins = np.flatnonzero(pairs).astype(np.uint32)
    edges = (bins << _DROPPED_BITS).view(np.float32).astype(float)
    # The second term covers the rounding to float32.
    values = (edges + np.abs(edges) * 2.0**-23) * scale * unit
    descending = np.argsort(-values)
    return values[descending], pairs[bins[descending]]


def _layout(metric: Metric) -> tuple[int, Floats, float, int]:
    """The kind of distance, a row for each coordinate, their unit, and a tile width that fits the cache."""
    if metric.points is None:
        return _STORED, metric.table, 1.0, 1024
    table = metric.embedding.columns
    width = 1024 if len(table) <= 16 else 256 if len(table) <= 256 else 128
    return _KINDS[metric.distance], table, metric.embedding.unit, width


def _in_lanes(
    run: Callable[[slice, Floats], None], metric: Metric, lengths: Rows, size: int, task: str
) -> Floats:
    """Call `run` on batches of queries with these `lengths`, and total the arrays that it adds into."""
    cost = 8 + (0 if metric.points is None else metric.table.shape[1])
    # A wide table is slow to bring into the cache, so more queries share each tile.
    batch_work = _BATCH_WORK * (1 + min(cost // 32, 8))
    work = np.cumsum(np.maximum(lengths * cost, batch_work // _BATCH_QUERIES)) // batch_work
    edges = [0, *(np.flatnonzero(np.diff(work)) + 1).tolist(), len(lengths)]
    batches = [slice(*ends) for ends in pairwise(edges)]

    def lane(first: int) -> Floats:
        total, own = np.zeros(size), batches[first::_LANES]
        for done, batch in enumerate(own):
            report(task, done / len(own))
            run(batch, total)
        return total

    if len(batches) == 1:
        return lane(0)
    return reduce(operator.iadd, parallel_map(lane, range(min(_LANES, len(batches))), task))


@kernel(fastmath=True)
def _scan(
    kind: int, table: Floats, counts: Floats, queries: Rows, tile: Floats, found: Floats, received: Floats
) -> None:
    # In the plane the square root is the whole cost, and the rest hides behind it if it is in the same loop.
    planar = kind == _SQUARES and len(table) == 2
    first, last = len(counts), 0
    for q in range(len(queries)):
        first, last = min(first, queries[q, 1]), max(last, queries[q, 2])
    for edge in range(first, last, tile.shape[1]):
        for q in range(len(queries)):
            start, stop = max(edge, queries[q, 1]), min(edge + tile.shape[1], queries[q, 2])
            if start >= stop:
                continue
            row, offset = queries[q, 0], np.uint64(start)
            if not planar:
                _fill(kind, table, row, offset, np.uint64(stop - start), tile)
            x, y = table[0, row], table[1, row]
            count, total, nearest, farthest = counts[row], 0.0, np.int64(_INFINITY_BITS), np.int64(0)
            for j in range(np.uint64(stop - start)):
                if planar:
                    distance = np.sqrt((table[0, offset + j] - x) ** 2 + (table[1, offset + j] - y) ** 2)
                else:
                    distance = np.sqrt(tile[0, j]) if kind == _SQUARES else tile[0, j]
                total += distance * counts[offset + j]
                received[offset + j] += distance * count
                # Non-negative floats are ordered as their bits are, and only integer extremes get vectorised.
                bits = np.float64(distance).view(np.int64)
                nearest, farthest = min(nearest, bits), max(farthest, bits)
            found[q, 0] += total
            found[q, 1] = min(found[q, 1], np.int64(nearest).view(np.float64))
            found[q, 2] = max(found[q, 2], np.int64(farthest).view(np.float64))


@kernel()
def _count(
    kind: int,
    table: Floats,
    counts: Floats,
    rows: Rows,
    shares: Floats,
    factor: float,
    tile: Floats,
    rounded: NDArray[np.float32],
    bits: Indices,
    pairs: Floats,
) -> None:
    """`bits` is `rounded` read as integers."""
    for start in range(0, rows[-1], len(rounded)):
        for row in rows:
            if row <= start:
                continue
            offset, length = np.uint64(start), np.uint64(min(len(rounded), row - start))
            _fill(kind, table, row, offset, length, tile)
            count, share = counts[row], shares[row]
            for j in range(length):
                distance = np.sqrt(tile[0, j]) if kind == _SQUARES else tile[0, j]
                rounded[j] = (distance - share - shares[offset + j]) * factor
            for j in range(length):
                # Dropping bits rounds towards zero, which is already upwards for a negative number.
                bits[j] = (bits[j] + (2**_DROPPED_BITS - 1 if bits[j] < 2**31 else 0)) >> _DROPPED_BITS
            for j in range(length):
                pairs[bits[j]] += count * counts[offset + j]


@kernel(fastmath={"contract", "nnan", "nsz"}, error_model="numpy")
def _fill(kind: int, table: Floats, row: int, offset: np.uint64, length: np.uint64, tile: Floats) -> None:
    """Write the distances from `row` to `length` rows from `offset` into `tile[0]`; Euclidean ones squared.

    Indices are unsigned because a check for wrapping round would stop these loops from being vectorised.
    """
    if kind == _STORED:
        for j in range(length):
            tile[0, j] = table[row, offset + j]
        return
    done = 0
    while kind == _SQUARES and done + 8 <= len(table):
        x0, x1, x2, x3 = (
            table[done, row],
            table[done + 1, row],
            table[done + 2, row],
            table[done + 3, row],
        )
        x4, x5 = table[done + 4, row], table[done + 5, row]
        x6, x7 = table[done + 6, row], table[done + 7, row]
        for j in range(length):
            at, total = offset + j, tile[0, j] if done else 0.0
            total += (table[done, at] - x0) ** 2 + (table[done + 1, at] - x1) ** 2
            total += (table[done + 2, at] - x2) ** 2 + (table[done + 3, at] - x3) ** 2
            total += (table[done + 4, at] - x4) ** 2 + (table[done + 5, at] - x5) ** 2
            tile[0, j] = total + (table[done + 6, at] - x6) ** 2 + (table[done + 7, at] - x7) ** 2
        done += 8
    for k in range(done, len(table), 2):
        x, y = table[k, row], table[k + 1, row]
        if kind == _SQUARES:
            for j in range(length):
                a, b = table[k, offset + j] - x, table[k + 1, offset + j] - y
                tile[0, j] = (tile[0, j] if k else 0.0) + a * a + b * b
        elif kind == _ANGLE:
            for j in range(length):
                a, b = table[k, offset + j], table[k + 1, offset + j]
                tile[0, j] = (tile[0, j] if k else 0.0) + (a - x) ** 2 + (b - y) ** 2
                tile[1, j] = (tile[1, j] if k else 0.0) + (a + x) ** 2 + (b + y) ** 2
        else:
            for j in range(length):
                a, b = abs(table[k, offset + j] - x), abs(table[k + 1, offset + j] - y)
                if kind == _UNEQUAL:
                    a, b = 1.0 if a > 0 else 0.0, 1.0 if b > 0 else 0.0
                so_far = tile[0, j] if k else 0.0
                tile[0, j] = max(so_far, a, b) if kind == _LARGEST else so_far + a + b
    if kind == _ANGLE:
        for j in range(length):
            # The chords to a direction and to its opposite give the tangent of a quarter of the angle.
            chord, opposite = np.sqrt(tile[0, j]), np.sqrt(tile[1, j])
            tangent, series = min(chord, opposite) / (2 + max(chord, opposite)), 0.0
            for k in range(len(_SERIES)):
                series = series * (tangent * tangent) + _SERIES[k]
            angle = 4 * tangent * series
            tile[0, j] = 0.0 if chord < SAME_DIRECTION else angle if chord < opposite else np.pi - angle
