"""2-means with counts.

A tree needs hundreds of tiny runs, in which scikit-learn's checks cost ten times the arithmetic.
"""

from functools import cache

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows

STARTS = 4
# Up to this many rows, trying every split is both quicker than Lloyd's iteration and exact.
_EVERY_SPLIT = 12
_MOST_STEPS = 100
_FAR_TRIES = 2


def two_means(points: Floats, counts: Floats, rng: np.random.Generator) -> NDArray[np.bool_]:
    """Each row's side in the split with the most variance between its sides, of those tried."""
    points = points - points[counts.argmax()]
    if not points.any():
        return np.zeros(len(points), dtype=bool)
    points /= np.abs(points).max()
    sides = _all_sides(len(points)) if len(points) <= _EVERY_SPLIT else _lloyd(points, counts, rng)
    (first_size, first), (second_size, second) = (_clusters(points, counts, s) for s in (sides, ~sides))
    return sides[(first_size * second_size * ((first - second) ** 2).sum(axis=1)).argmax()]


@cache
def _all_sides(row_count: int) -> NDArray[np.bool_]:
    return np.arange(1, 2 ** (row_count - 1))[:, None] >> np.arange(row_count) & 1 > 0


def _clusters(points: Floats, counts: Floats, members: NDArray[np.bool_]) -> tuple[Floats, Floats]:
    """For each row of `members`, its number of points and their mean."""
    weights = members * counts
    sizes = weights.sum(axis=1)
    return sizes, weights @ points / np.maximum(sizes, 1)[:, None]


def _lloyd(points: Floats, counts: Floats, rng: np.random.Generator) -> NDArray[np.bool_]:
    """A row of sides for each of `STARTS` runs of Lloyd's iteration, which advance together."""
    first, second = _seeds(points, counts, rng)
    sides = np.zeros((STARTS, len(points)), dtype=bool)
    for _ in range(_MOST_STEPS):
        axes = first - second
        nearer = axes @ points.T > (axes * (first + second)).sum(axis=1, keepdims=True) / 2
        if (nearer == sides).all():
            break
        sides = nearer
        first, second = _clusters(points, counts, sides)[1], _clusters(points, counts, ~sides)[1]
    return sides


def _seeds(points: Floats, counts: Floats, rng: np.random.Generator) -> tuple[Floats, Floats]:
    """Greedy k-means++: a random point, then the better of a few drawn by their squared distance from it."""
    norms = (points**2).sum(axis=1)

    def drawn(weights: Floats) -> Rows:
        ends = np.cumsum(weights, axis=-1)
        return (ends > rng.random((STARTS, 1)) * ends[..., -1:]).argmax(axis=1)

    def costs(rows: Rows) -> Floats:
        return counts * np.maximum(norms + norms[rows, None] - 2 * points[rows] @ points.T, 0.0)

    first = drawn(counts)
    to_first = costs(first)
    tries = np.array([drawn(to_first) for _ in range(_FAR_TRIES)])
    best = np.argmin([np.minimum(to_first, costs(rows)).sum(axis=1) for rows in tries], axis=0)
    return points[first], points[tries[best, np.arange(STARTS)]]
