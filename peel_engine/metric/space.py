"""The metric space that everything else works on."""

from __future__ import annotations

import hashlib
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import NotApplicable
from peel_engine.metric.distances import SPHERICAL, Embedding, between, embed
from peel_engine.metric.validation import checked_counts, checked_matrix, checked_points
from peel_engine.runtime.pool import parallel_map

MATRIX_LIMIT = 5_000

_BAND = 64


@dataclass(frozen=True, eq=False)
class Metric:
    """Rows, the distances between them, and how many coincident points each row stands for.

    Build one with `from_points` or `from_matrix`. Memory is that of the input: distances between
    coordinates are computed on demand.
    """

    table: Floats = field(repr=False)
    distance: str
    counts: Floats = field(repr=False)

    def __post_init__(self) -> None:
        self.table.flags.writeable = self.counts.flags.writeable = False

    @classmethod
    def from_points(
        cls, points: ArrayLike, distance: str = "euclidean", counts: ArrayLike | None = None
    ) -> Metric:
        """One row for each row of `points`; a flat array is one column.

        >>> Metric.from_points([[0, 0], [3, 4]], counts=[2, 5]).n
        7
        """
        table = checked_points(points, distance)
        return cls(table, distance, checked_counts(counts, len(table)))

    @classmethod
    def from_matrix(cls, matrix: ArrayLike, counts: ArrayLike | None = None) -> Metric:
        """One row for each row of a symmetric matrix. The triangle inequality is not required.

        A flat array is a condensed matrix, as SciPy's `pdist` gives it.

        >>> Metric.from_matrix([3, 4, 5]).row_count
        3
        """
        table = checked_matrix(matrix)
        return cls(table, "matrix", checked_counts(counts, len(table)))

    @property
    def points(self) -> Floats | None:
        """The coordinates as given, or None for a matrix."""
        return None if self.distance == "matrix" else self.table

    @property
    def row_count(self) -> int:
        return len(self.table)

    @property
    def sites(self) -> int:
        """The older name of `row_count`."""
        return self.row_count

    @cached_property
    def n(self) -> int:
        """The number of points, counts included."""
        return int(self.counts.sum())

    @property
    def has_counts(self) -> bool:
        return self.n > self.row_count

    @cached_property
    def embedding(self) -> Embedding:
        if self.points is None:
            raise NotApplicable("It needs coordinates, and this data is a distance matrix.")
        return embed(self.points, self.distance)

    @cached_property
    def fingerprint(self) -> str:
        """Equal for equal input, so it can key a cache."""
        digest = hashlib.sha256(f"{self.distance}{self.table.shape}".encode())
        digest.update(self.table.data)
        digest.update(self.counts.data)
        return digest.hexdigest()

    @property
    def most_bytes(self) -> int:
        """The memory that it holds once its embedding, and that one's padded columns, have been built."""
        embedded = 0 if self.points is None else 2 * (self.row_count + 16) * (self.table.shape[1] + 2)
        return self.table.nbytes + self.counts.nbytes + 8 * embedded

    def block(self, rows: Rows, columns: Rows) -> Floats:
        """The distances from `rows` to `columns`, as a new array."""
        if self.points is None:
            return self.table[np.ix_(rows, columns)]
        coordinates = self.embedding.coordinates
        block = between(coordinates.take(rows, axis=0), coordinates.take(columns, axis=0), self.distance)
        block *= self.embedding.unit
        return block

    def distances_from(self, row: int) -> Floats:
        if self.points is None:
            return self.table[row].copy()
        coordinates = self.embedding.coordinates
        return between(coordinates[[row]], coordinates, self.distance)[0] * self.embedding.unit

    def matrix(self) -> Floats:
        """All distances, as a new array. Refused above `MATRIX_LIMIT` rows."""
        if self.row_count > MATRIX_LIMIT and self.points is not None:
            raise NotApplicable(
                f"It needs the whole distance matrix, which is built for at most {MATRIX_LIMIT:,} rows; "
                f"this data has {self.row_count:,}."
            )
        rows = np.arange(self.row_count)
        # Cheap distances are computed twice sooner than they are copied across the diagonal.
        cheap = self.distance not in SPHERICAL and self.table.shape[1] <= 8 and self.row_count <= 2_500
        if self.points is None or self.row_count <= 4 * _BAND or cheap:
            return self.block(rows, rows)
        matrix = np.empty((self.row_count, self.row_count))

        def fill(first: int) -> None:
            band, earlier = slice(first, first + _BAND), slice(first + _BAND)
            matrix[band, earlier] = block = self.block(rows[band], rows[earlier])
            matrix[earlier, band] = block.T

        parallel_map(fill, range(0, self.row_count, _BAND), "Measuring distances")
        return matrix

    def subset(self, rows: Rows) -> Metric:
        """The metric on `rows`, which are numbered from 0 in the order given."""
        table = self.block(rows, rows) if self.points is None else self.table.take(rows, axis=0)
        return Metric(table, self.distance, self.counts[rows])
