"""Goemans and Williamson's maximum cut: a unit vector for each row, then a random hyperplane.

The semidefinite program, to make Σ w(i,j)·(1 − vᵢ·vⱼ)/2 largest, is solved in a few dimensions by ascent on
one vector at a time: given the others, the best vᵢ points away from their weighted sum.
"""

from math import isqrt

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.progress import report

# Some optimum has fewer than √(2·rows) dimensions. Distances seldom need more than a few.
MOST_DIMENSIONS = 12
HYPERPLANES = 16
_MOST_SWEEPS = 200
# A sweep that gains less than this share of W is the last.
_ENOUGH = 1e-6


def relaxation(matrix: Floats, counts: Floats) -> Floats:
    """A row for each row: its unit vector in the solution of the semidefinite program."""
    distances = np.divide(matrix, matrix.max() or 1.0, out=np.empty(matrix.shape, dtype=np.float32))
    shares = counts / counts.sum()
    weight = float(np.einsum("ij,j->i", distances, shares.astype(np.float32)) @ shares) / 2
    dimensions = min(isqrt(2 * len(counts)) + 1, MOST_DIMENSIONS)
    vectors = np.random.default_rng(0).standard_normal((dimensions, len(counts)))
    vectors /= np.linalg.norm(vectors, axis=0)
    weighted = (vectors * shares).astype(np.float32)
    for sweep in range(_MOST_SWEEPS):
        report("Solving the semidefinite program", sweep / _MOST_SWEEPS)
        if _sweep(distances, shares, vectors, weighted, np.empty(dimensions)) <= _ENOUGH * weight:
            break
    return vectors.T


def rounded(matrix: Floats, counts: Floats, vectors: Floats, rng: np.random.Generator) -> NDArray[np.bool_]:
    """Each row's side in the heaviest of the cuts that a few random hyperplanes make."""
    above = vectors @ rng.standard_normal((vectors.shape[1], HYPERPLANES)) > 0
    sides = above == above[0]  # A cut and its mirror image must not be told apart by rounding.
    left, right = sides * counts[:, None], ~sides * counts[:, None]
    return sides[:, (left * (matrix @ right)).sum(axis=0).argmax()]


@kernel(fastmath=True)
def _sweep(
    distances: NDArray[np.float32],
    shares: Floats,
    vectors: Floats,
    weighted: NDArray[np.float32],
    pull: Floats,
) -> float:
    """Turn each column of `vectors` to its best direction, and return the gain. `weighted` follows it."""
    gain = 0.0
    for row in range(len(shares)):
        length, along = 0.0, 0.0
        for axis in range(len(pull)):
            total = np.float32(0.0)
            for other in range(len(shares)):
                total += distances[row, other] * weighted[axis, other]
            pull[axis] = total
            length += pull[axis] * pull[axis]
            along += pull[axis] * vectors[axis, row]
        if length > 0:
            length = np.sqrt(length)
            gain += shares[row] * (length + along) / 2
            for axis in range(len(pull)):
                vectors[axis, row] = -pull[axis] / length
                weighted[axis, row] = shares[row] * vectors[axis, row]
    return gain
