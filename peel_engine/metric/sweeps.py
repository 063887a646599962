"""Sums and extremes over many pairs, in memory linear in the number of rows.

Small data goes through SciPy in blocks, so that a first picture never waits for the compiler. Large data
goes through `streaming`.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import sampling, streaming
from peel_engine.metric.space import Metric
from peel_engine.runtime.cache import memoized
from peel_engine.runtime.progress import report

# Pairs times (columns + 8) above which compiling pays: about 7,000 rows in the plane, 1,100 in 384 columns.
STREAMING_WORK = 5e8

_BLOCK_CELLS = 2**17


class Sides(NamedTuple):
    """Each row's sum of distances to the points of earlier rows and of later rows, and its longest back."""

    before: Floats
    after: Floats
    longest: Floats


def sides(metric: Metric, rows: Rows | None = None) -> Sides:
    """One pass over the unordered pairs, or only those whose later row is among the ascending `rows`."""
    rows = np.arange(metric.row_count) if rows is None else rows
    before, after, longest = np.zeros((3, metric.row_count))
    if len(rows) and _streams(metric):
        before[rows], _, longest[rows], after = streaming.scan(metric, rows, np.zeros_like(rows), rows)
        return Sides(before, after, longest)
    for part in _bands(len(rows), metric.row_count):
        band = rows[part]
        earlier = np.arange(band[-1] + 1)
        block = metric.block(band, earlier)
        block[:, band[0] :] *= earlier[band[0] :] < band[:, None]
        before[band], longest[band] = _weighted(block, metric.counts[earlier]), block.max(axis=1)
        after[earlier] += _weighted(block.T, metric.counts[band])
    return Sides(before, after, longest)


@memoized()
def by_radius(metric: Metric) -> tuple[Rows, Sides]:
    """The rows by their distance from a central one, and their `sides` in that order. Read only."""
    rows = np.argsort(sampling.radii(metric), kind="stable")
    return rows, sides(metric.subset(rows))


def total_weight(metric: Metric) -> float:
    """W, the sum of distances over unordered pairs of points."""
    rows, found = by_radius(metric)
    return float((metric.counts[rows] * found.before).sum())


def diameter(metric: Metric) -> tuple[float, tuple[int, int]]:
    """The largest distance, and a pair of rows that far apart."""
    rows, found = by_radius(metric)
    end = int(rows[found.longest.argmax()])
    return float(found.longest.max()), (int(metric.distances_from(end).argmax()), end)


def unit_matrix(metric: Metric) -> Floats:
    """All distances as shares of the diameter, so that their squares neither overflow nor vanish."""
    matrix = metric.matrix()
    matrix /= matrix.max() or 1.0
    return matrix


def distance_sums(metric: Metric, rows: Rows, targets: Rows) -> Floats:
    """For each of `rows`, the sum of its distances to the points of `targets`, counts included."""
    if _streams(metric, len(rows) * len(targets)):
        return _scan_across(metric, rows, targets).sums
    sums, counts = np.zeros(len(rows)), metric.counts[targets]
    for part in _bands(len(rows), len(targets)):
        sums[part] = _weighted(metric.block(rows[part], targets), counts)
    return sums


def nearest_distances(metric: Metric, rows: Rows, targets: Rows) -> Floats:
    """For each of `rows`, its distance to the nearest of `targets`."""
    if _streams(metric, len(rows) * len(targets)):
        return _scan_across(metric, rows, targets).nearest
    nearest = np.zeros(len(rows))
    for part in _bands(len(rows), len(targets)):
        nearest[part] = metric.block(rows[part], targets).min(axis=1)
    return nearest


def split_weights(metric: Metric, starts: Rows, middles: Rows, stops: Rows) -> Floats:
    """For each split, W between the rows from its start to its middle and those from there to its stop."""
    # The rows of the shorter side measure to the longer side, which makes O(rows·log rows) queries.
    left_short = middles - starts <= stops - middles
    near, near_stop, far, far_stop = np.where(
        left_short, [starts, middles, middles, stops], [middles, stops, starts, middles]
    )
    sizes = near_stop - near
    split = np.repeat(np.arange(len(sizes)), sizes)
    rows = np.arange(len(split)) - (np.cumsum(sizes) - near_stop)[split]
    if len(split) and _streams(metric):
        sums = streaming.scan(metric, rows, far[split], far_stop[split]).sums
    else:
        sums = _span_sums(metric, rows, far[split], far_stop[split])
    return np.bincount(split, metric.counts[rows] * sums, len(sizes)).astype(float)


def _span_sums(metric: Metric, rows: Rows, starts: Rows, stops: Rows) -> Floats:
    """For each of `rows`, the sum of its distances to the points from its start up to its stop."""
    everyone, sums, by_row = np.arange(metric.row_count), np.zeros(len(rows)), np.argsort(rows, kind="stable")
    for part in _bands(metric.row_count, metric.row_count):
        asked = by_row[slice(*np.searchsorted(rows, [part.start, part.stop], sorter=by_row))]
        cells = np.append(metric.block(everyone[part], everyone) * metric.counts, 0.0)
        ends = (
            np.column_stack([starts[asked], stops[asked]])
            + (rows[asked, None] - part.start) * metric.row_count
        )
        # In the order of their starts, the stretches between two spans add up to the block at most once.
        ascending = np.argsort(ends[:, 0])
        sums[asked[ascending]] = np.add.reduceat(cells, ends[ascending].ravel())[::2]
    return sums


def _streams(metric: Metric, pairs: int | None = None) -> bool:
    if metric.points is None or (pairs is not None and pairs <= _BLOCK_CELLS * 8 / metric.table.shape[1]):
        return False
    return metric.row_count**2 * (metric.table.shape[1] + 8) > STREAMING_WORK


def _scan_across(metric: Metric, rows: Rows, targets: Rows) -> streaming.Scan:
    both, queries = metric.subset(np.concatenate([targets, rows])), np.arange(len(rows))
    return streaming.scan(
        both, len(targets) + queries, np.zeros_like(queries), np.full(len(rows), len(targets))
    )


def _bands(height: int, width: int) -> Iterator[slice]:
    # Each block copies its columns' coordinates, so a block of very few rows would mostly copy.
    step = max(8, _BLOCK_CELLS // max(1, width))
    for start in range(0, height, step):
        report("Measuring distances", start / height)
        yield slice(start, start + step)


def _weighted(block: Floats, counts: Floats) -> Floats:
    """`block @ counts`, but BLAS may round differently on another number of threads."""
    return np.einsum("ij,j->i", block, counts)
