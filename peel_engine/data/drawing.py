"""Points drawn by hand, on an empty canvas or on a copy of a data set. Every change gives a new drawing."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.data.editing import DRAWING_TITLE, with_points
from peel_engine.errors import InputError
from peel_engine.metric import Metric

# Strokes and these lengths are in the canvas's own units, in which it runs from −EXTENT to EXTENT.
EXTENT = (120.0, 45.0)
SPRAYED, SPREAD = 12, 2.0
REACH = 3.0
MOST_POINTS, MOST_UNDONE = 5_000, 200
_CLOUD = 150
_PLAIN_DISTANCES = ("euclidean", "manhattan", "chebyshev")


def why_not_drawable(dataset: Dataset) -> str | None:
    """What keeps `dataset` off the canvas, as the rest of a sentence about it. None if nothing does."""
    metric = dataset.metric
    if metric.points is None:
        return "has distances and no coordinates"
    if (width := metric.points.shape[1]) != 2:
        return f"has {width:,} coordinate{'s' * (width > 1)}, not two"
    if metric.distance not in _PLAIN_DISTANCES:
        return f"uses {metric.distance} distance"
    if metric.row_count > MOST_POINTS:
        return f"has more than {MOST_POINTS:,} rows"
    return None


@dataclass(frozen=True)
class Frame:
    """Where the canvas lies in the data's coordinates: its centre, and the length of one of its units."""

    centre: tuple[float, float] = (0.0, 0.0)
    scale: float = 1.0

    @classmethod
    def around(cls, points: Floats) -> Frame:
        """The usual frame if it shows `points` well, or else one that they half fill."""
        low, high = points.min(axis=0), points.max(axis=0)
        if (np.abs(points) <= EXTENT).all() and not 0 < (high - low).max() < 2 * SPREAD:
            return cls()
        x, y = ((low + high) / 2).tolist()
        return cls((x, y), float(((high - low) / EXTENT).max() or np.abs(points).max() / EXTENT[0]))

    @property
    def ranges(self) -> list[list[float]]:
        """The two ends of each axis."""
        half = self.scale * np.array(EXTENT)
        return np.column_stack([self.centre - half, self.centre + half]).tolist()

    def to_data(self, positions: Floats) -> Floats:
        """Kept on the canvas, and rounded to well under a pixel, so that the numbers read well in a table."""
        if not np.isfinite(positions).all():
            raise InputError("A point needs two finite coordinates.")
        points = self.centre + self.scale * np.clip(positions, np.negative(EXTENT), EXTENT)
        digits = 2 - math.floor(math.log10(self.scale))
        return np.array([[round(value, digits) for value in point] for point in points.tolist()])


@dataclass(frozen=True, eq=False)
class Drawing:
    """The points on the canvas, in the data's coordinates, each with its place in `rows`.

    A point whose place is among the rows of `origin` keeps that row's name, class and count. An added point
    gets the place `next_row`. `past` holds the drawing before each stroke, oldest first.
    """

    points: Floats = field(default_factory=lambda: np.empty((0, 2)))
    rows: Rows = field(default_factory=lambda: np.arange(0))
    next_row: int = 0
    origin: Dataset | None = None
    frame: Frame = Frame()
    past: tuple[Drawing, ...] = field(default=(), repr=False)

    @classmethod
    def cloud(cls) -> Drawing:
        """Enough points, close enough together, that one more near the edge peels off."""
        points = Frame().to_data(np.random.default_rng(0).normal(0.0, SPREAD, (_CLOUD, 2)))
        return cls(points, np.arange(_CLOUD), _CLOUD)

    @classmethod
    def of(cls, dataset: Dataset, next_row: int) -> Drawing:
        """A copy of `dataset` to draw on. `why_not_drawable` must have nothing against it."""
        points = dataset.metric.table
        return cls(points, np.array(dataset.rows), next_row, dataset, Frame.around(points))

    def dataset(self) -> Dataset:
        rows = self.rows.tolist()
        if self.origin is not None:
            return with_points(self.origin, self.points, rows)
        metric = Metric.from_points(self.points)
        return Dataset(metric, list(map(str, rows)), DRAWING_TITLE, ["x", "y"], rows=rows)

    def add(self, x: float, y: float) -> Drawing:
        return self._with(np.array([[x, y]], dtype=float))

    def spray(self, x: float, y: float) -> Drawing:
        """A small Gaussian cloud. The same strokes always give the same drawing."""
        return self._with(np.random.default_rng(len(self.points)).normal((x, y), SPREAD, (SPRAYED, 2)))

    def remove(self, x: float, y: float) -> Drawing:
        """Without the nearest point, if one is within reach."""
        distances = np.hypot(*((self.points - self.frame.centre) / self.frame.scale - (x, y)).T)
        if not (distances <= REACH).any():
            return self
        kept = np.arange(len(distances)) != distances.argmin()
        return self.replaced(replace(self, points=self.points[kept], rows=self.rows[kept]))

    def clear(self) -> Drawing:
        """The empty canvas, on which nothing is left of the origin."""
        return self.replaced(Drawing())

    def replaced(self, other: Drawing) -> Drawing:
        """`other`, reached by one stroke that can be undone."""
        if other.origin is self.origin and np.array_equal(other.points, self.points):
            return self
        return replace(other, past=(*self.past, replace(self, past=()))[-MOST_UNDONE:])

    def undo(self) -> Drawing:
        return replace(self.past[-1], past=self.past[:-1]) if self.past else self

    def _with(self, positions: Floats) -> Drawing:
        if len(self.points) + len(positions) > MOST_POINTS:
            raise InputError(f"A drawing holds at most {MOST_POINTS:,} points.")
        points = np.vstack([self.points, self.frame.to_data(positions)])
        next_row = self.next_row + len(positions)
        rows = np.concatenate([self.rows, np.arange(self.next_row, next_row)])
        return self.replaced(replace(self, points=points, rows=rows, next_row=next_row))
