"""Trees built from the root down. Each maps a metric and a seed to a linkage."""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import NotApplicable
from peel_engine.metric import Metric
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.progress import report
from peel_engine.tree.baselines import check_distance, scipy_merges
from peel_engine.tree.linkage import from_merges, hang, join_neighbours, merges_of
from peel_engine.tree.objective import value
from peel_engine.tree.two_means import two_means

Side = NDArray[np.bool_]

STARTS = 3
_GAIN = 1e-12


def bisecting_kmeans(metric: Metric, seed: int) -> Floats:
    """Split every cluster by 2-means, down to single rows."""
    check_distance(metric, ("euclidean",))
    points, rng = metric.embedding.coordinates, np.random.default_rng(seed)
    return _divide(metric, lambda rows: two_means(points[rows], metric.counts[rows], rng))


def random_cut(metric: Metric, seed: int) -> Floats:
    """Choose a side of the bounding box in proportion to its length, and cut it at a uniform point."""
    check_distance(metric, ("manhattan", "euclidean", "chebyshev"))
    rng = np.random.default_rng(seed)

    def split(rows: Rows) -> Side:
        points = metric.embedding.coordinates[rows]
        points -= points.min(axis=0)
        sides = points.max(axis=0)
        ends = np.cumsum(sides)
        axis = min(int(np.searchsorted(ends, rng.random() * ends[-1], side="right")), len(sides) - 1)
        return points[:, axis] <= rng.random() * sides[axis]

    return _divide(metric, split)


def max_cut(metric: Metric, seed: int) -> Floats:
    """Split by the heaviest of a few cuts that no move of one row makes heavier."""
    matrix, rng = metric.matrix(), np.random.default_rng(seed)

    def split(rows: Rows) -> Side:
        block, counts = matrix[rows[:, None], rows], metric.counts[rows]
        starts = np.where(rng.random((STARTS, len(rows))) < 0.5, 1.0, -1.0)
        cuts = [_climb_to_max_cut(block, counts, signs) for signs in starts]
        return starts[np.argmax(cuts)] > 0

    return _divide(metric, split)


def max_2sat(metric: Metric, seed: int) -> Floats:
    """A top split into halves, of which the outer touches as much weight as it can.

    That is balanced Max-2-SAT with a clause for each pair. Swaps solve it here, where the proven
    algorithm rounds a semidefinite program. The inner half gets average linkage; the outer half hangs
    above it as a ladder or stands beside it, whichever scores more.
    """
    if metric.has_counts:
        raise NotApplicable("It splits the rows into equal halves, so it takes no counts.")
    matrix, rng = metric.matrix(), np.random.default_rng(seed)
    if metric.row_count <= 2:
        return from_merges(scipy_merges(matrix, "average")[:, :2], metric.counts)
    half, sums = metric.row_count // 2, matrix.sum(axis=1)
    centres = [sums.argmin(), *rng.integers(metric.row_count, size=STARTS)]
    halves = [_lightest_half(matrix, np.argsort(matrix[centre])[:half]) for centre in centres]
    inner = min(halves, key=lambda rows: matrix[rows].sum(axis=0)[rows].sum())
    outer = np.setdiff1d(np.arange(metric.row_count), inner)
    inner_tree, outer_tree = (scipy_merges(matrix[rows[:, None], rows], "average") for rows in (inner, outer))

    above = hang(outer[np.argsort(-sums[outer], kind="stable")], inner, inner_tree, metric.counts)
    inner_names = np.append(inner, metric.row_count + np.arange(len(inner_tree)))
    outer_names = np.append(outer, metric.row_count + len(inner_tree) + np.arange(len(outer_tree)))
    merges = [inner_names[merges_of(inner_tree)], outer_names[merges_of(outer_tree)]]
    beside = from_merges(np.vstack([*merges, [outer_names[-1], inner_names[-1]]]), metric.counts)
    return max(above, beside, key=lambda tree: value(metric, tree))


def _divide(metric: Metric, split: Callable[[Rows], Side]) -> Floats:
    """Apply `split` from the root down. Rows that it does not part, such as duplicates, are halved."""
    order, gaps, spans = np.arange(metric.row_count), list[int](), [(0, metric.row_count)]
    while spans:
        start, stop = spans.pop()
        if stop - start < 2:
            continue
        report("Splitting clusters", len(gaps) / metric.row_count)
        rows, middle = order[start:stop], (start + stop) // 2
        if len(rows) > 2 and 0 < (first := int((side := split(rows)).sum())) < len(rows):
            order[start:stop], middle = np.concatenate([rows[side], rows[~side]]), start + first
        gaps.append(middle - 1)
        spans += [(start, middle), (middle, stop)]
    return join_neighbours(order, np.array(gaps[::-1], dtype=np.int64), metric.counts)


@kernel()
def _climb_to_max_cut(block: Floats, counts: Floats, signs: Floats) -> float:
    """Flip `signs` in place while that gains. Returns twice the cut less W, which ranks cuts alike."""
    pulls, sums = block @ (counts * signs), block @ counts
    for _ in range(100):  # Sweeps; the cap guards against a cycle of rounding errors.
        moved = False
        for row in range(len(signs)):
            if signs[row] * pulls[row] > _GAIN * sums[row]:
                signs[row], moved = -signs[row], True
                for other in range(len(signs)):
                    pulls[other] += 2 * signs[row] * counts[row] * block[row, other]
        if not moved:
            break
    return -float((counts * signs * pulls).sum()) / 2


def _lightest_half(matrix: Floats, rows: Rows) -> Rows:
    """Swap the heaviest member for the lightest outsider while the weight inside falls."""
    inside = np.zeros(len(matrix), dtype=bool)
    inside[rows] = True
    pulls = matrix @ inside
    for swaps in range(2 * len(matrix)):
        report("Solving Max-2-SAT", swaps / len(matrix))
        leaving = np.where(inside, pulls, -np.inf).argmax()
        without = pulls - matrix[leaving]
        joining = np.where(inside, np.inf, without).argmin()
        if without[joining] >= pulls[leaving] * (1 - _GAIN):
            break
        inside[leaving], inside[joining], pulls = False, True, without + matrix[joining]
    return np.flatnonzero(inside)
