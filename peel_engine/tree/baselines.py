"""Trees built from the leaves up, and the ladder."""

import numpy as np
from scipy.spatial.distance import squareform

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import NotApplicable
from peel_engine.metric import Metric, sweeps
from peel_engine.runtime.progress import report
from peel_engine.tree.linkage import from_merges, ladder, sorted_by_height

# With more rows than this left, the ladder takes several rungs between updates of its sums.
SINGLE_RUNGS = 2_000
_RUNG_SHARE = 1 / 200
# Sums that subtraction has shrunk this far have lost half their digits, and are measured again.
_CANCELLED = 1e-8


def agglomerate(metric: Metric, rule: str) -> tuple[Floats, Rows | None]:
    """SciPy's single, complete, average or ward linkage, and the order in which it made its merges.

    With counts, average linkage weights each row by its count. It then gives no order: it merges by the mean
    distance, which the tree itself shows.
    """
    if rule == "ward":
        check_distance(metric, ("euclidean",))
        if metric.has_counts:
            raise NotApplicable("SciPy's Ward linkage takes no counts.")
    if rule == "average" and metric.has_counts:
        merges = _weighted_average_merges(metric.matrix(), metric.counts.copy())
        return from_merges(merges, metric.counts), None
    return sorted_by_height(scipy_merges(metric.matrix(), rule)[:, :2], metric.counts)


def greedy_ladder(metric: Metric, seed: int) -> Floats:
    """Again and again, split off the row with the largest sum of distances to those that are left."""
    left = np.arange(metric.row_count)
    sums = sweeps.distance_sums(metric, left, left)
    measured, rungs = sums.max(), []
    while len(left) > 1:
        report("Building the ladder", 1 - (len(left) / metric.row_count) ** 2)
        taken = 1 if len(left) <= SINGLE_RUNGS else int(len(left) * _RUNG_SHARE)
        outermost = np.argsort(-sums, kind="stable")[:taken] if taken > 1 else [sums.argmax()]
        stays = np.ones(len(left), dtype=bool)
        stays[outermost] = False
        rungs.append(left[outermost])
        left, sums = left[stays], sums[stays]
        if taken > 1:
            sums -= sweeps.distance_sums(metric, left, rungs[-1])
        else:
            sums -= metric.block(rungs[-1], left)[0] * metric.counts[rungs[-1]]
        if sums.max() < _CANCELLED * measured:
            sums = sweeps.distance_sums(metric, left, left)
            measured = sums.max()
    return ladder(np.concatenate([*rungs, left]), metric.counts)


def check_distance(metric: Metric, allowed: tuple[str, ...]) -> None:
    if metric.points is None:
        raise NotApplicable("It needs coordinates, and this data is a distance matrix.")
    if metric.distance not in allowed:
        raise NotApplicable(f"It needs {' or '.join(allowed)} distance, not {metric.distance}.")


def scipy_merges(matrix: Floats, rule: str) -> Floats:
    """The linkage of a distance matrix, scaled first because Ward's rule squares it."""
    from scipy.cluster.hierarchy import linkage

    if len(matrix) == 1:
        return np.empty((0, 4))
    report("Merging clusters", 0.0)
    distances = squareform(matrix, checks=False)
    return linkage(np.ldexp(distances, -np.frexp(distances.max())[1]), rule)


def _weighted_average_merges(matrix: Floats, sizes: Floats) -> list[tuple[int, int]]:
    """Follow nearest neighbours until two clusters choose each other, and merge them. Consumes its input."""
    np.fill_diagonal(matrix, np.inf)
    names, merges = list(range(len(sizes))), list[tuple[int, int]]()
    chain: list[int] = []
    while len(merges) < len(sizes) - 1:
        chain = chain or [int(sizes.argmax())]
        row = matrix[chain[-1]]
        if len(chain) == 1 or row.min() < row[chain[-2]]:
            chain.append(int(row.argmin()))
            continue
        report("Merging clusters", len(merges) / len(sizes))
        gone, kept = chain.pop(), chain.pop()
        total = sizes[gone] + sizes[kept]
        mean = (sizes[gone] * matrix[gone] + sizes[kept] * matrix[kept]) / total
        # Rounding must not bring the merged cluster nearer than both its halves: the chain relies on it.
        matrix[kept] = matrix[:, kept] = np.maximum(mean, np.minimum(matrix[gone], matrix[kept]))
        matrix[gone] = matrix[:, gone] = np.inf
        merges.append((names[kept], names[gone]))
        names[kept], sizes[kept], sizes[gone] = len(sizes) + len(merges) - 1, total, 0.0
    return merges
