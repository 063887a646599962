"""The distances between coordinates."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial.distance import cdist

from peel_engine.arrays import Floats

DISTANCES = ("euclidean", "manhattan", "chebyshev", "angular", "hamming", "great-circle")
SPHERICAL = ("angular", "great-circle")
EARTH_RADIUS_KM = 6371.0

# Directions that agree to rounding, such as longitudes 180 and -180, are the same point.
SAME_DIRECTION = 1e-15


@dataclass(frozen=True, eq=False)
class Embedding:
    """Coordinates of about unit spread, whose squares neither overflow nor vanish.

    A true distance is `unit` times the distance between two rows of `coordinates`. For the spherical
    distances the rows are unit vectors, and that distance is their angle.
    """

    coordinates: Floats
    unit: float

    @cached_property
    def columns(self) -> Floats:
        """`coordinates` transposed for the compiled passes, and padded with zeros.

        The rows come in twos. Each is an odd number of cache lines long, so they use different cache sets.
        """
        row_count, dimensions = self.coordinates.shape
        columns = np.zeros((dimensions + dimensions % 2, ((row_count + 7) // 8 | 1) * 8))
        columns[:dimensions, :row_count] = self.coordinates.T
        columns.flags.writeable = False
        return columns


def embed(points: Floats, distance: str) -> Embedding:
    """`points` in the form in which their distances are computed."""
    if distance == "hamming":
        return Embedding(points, 1.0)
    if distance == "angular":
        scaled = points / np.abs(points).max(axis=1, keepdims=True)
        return Embedding(scaled / np.linalg.norm(scaled, axis=1, keepdims=True), 1.0)
    if distance == "great-circle":
        latitude, longitude = np.radians(points).T
        ring = np.cos(latitude)
        vectors = np.column_stack([ring * np.cos(longitude), ring * np.sin(longitude), np.sin(latitude)])
        return Embedding(vectors, EARTH_RADIUS_KM)
    spread = np.ptp(np.asfortranarray(points), axis=0)  # Far quicker so, on a few long columns.
    # A power of two rescales without rounding, so ties stay ties. Constant columns could overflow.
    unit = float(np.ldexp(1.0, np.frexp(spread.max())[1]))
    return Embedding((points if spread.all() else np.where(spread > 0, points, 0.0)) / unit, unit)


def between(left: Floats, right: Floats, distance: str) -> Floats:
    """All distances from embedded rows to embedded rows, in the embedding's unit."""
    if distance in SPHERICAL:
        chord = cdist(left, right)
        chord[chord < SAME_DIRECTION] = 0.0
        # Unlike an arc cosine, this stays accurate at angles near 0 and near π.
        return 2 * np.arctan2(chord, cdist(left, -right))
    if distance == "hamming":
        return np.rint(cdist(left, right, "hamming") * left.shape[1])
    return cdist(left, right, "cityblock" if distance == "manhattan" else distance)
