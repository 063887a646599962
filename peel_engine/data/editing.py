"""Copies of a data set with coordinates, in which rows have been moved, added or removed.

A `row` counts from 0 in the data set. A `place` is an entry of `Dataset.rows`, which no edit changes.
"""

from collections.abc import Sequence
from dataclasses import replace
from itertools import count

import numpy as np
from numpy.typing import ArrayLike

from peel_engine.arrays import Floats
from peel_engine.data.dataset import Dataset
from peel_engine.errors import InputError
from peel_engine.metric import Metric

DRAWING_TITLE = "Drawing"


def edited_title(title: str) -> str:
    """The title of a copy that has been changed by hand."""
    return title if title == DRAWING_TITLE else title.removesuffix(" (edited)") + " (edited)"


def with_row_moved(dataset: Dataset, row: int, position: ArrayLike) -> Dataset:
    """A copy in which `row`, with all the points that it stands for, lies at `position`."""
    points = _points(dataset).copy()
    points[_checked_row(dataset, row)] = _checked_position(dataset, position)
    return with_points(dataset, points, dataset.rows)


def with_row_added(dataset: Dataset, position: ArrayLike, place: int, name: str = "New point") -> Dataset:
    """A copy with one more point, as its last row. It gets `name` only where the other rows have names."""
    points = np.vstack([_points(dataset), _checked_position(dataset, position)])
    copy = with_points(dataset, points, [*dataset.rows, place])
    if not dataset.named:
        return copy
    taken = set(dataset.labels)
    names = (name if k == 1 else f"{name} {k}" for k in count(1))
    return replace(copy, labels=[*dataset.labels, next(each for each in names if each not in taken)])


def with_row_removed(dataset: Dataset, row: int) -> Dataset:
    """A copy without `row`."""
    points = np.delete(_points(dataset), _checked_row(dataset, row), axis=0)
    if not len(points):
        raise InputError("The last point cannot be removed.")
    return with_points(dataset, points, dataset.rows[:row] + dataset.rows[row + 1 :])


def with_points(origin: Dataset, points: Floats, places: Sequence[int]) -> Dataset:
    """A copy of `origin` that has `points`, each with its place.

    A point whose place is among the rows of `origin` keeps that row's name, class and count. Any other is
    one point with no class, and goes by its place, or by the next number that is no row's name.
    """
    names = dict(zip(origin.rows, origin.labels, strict=True))
    counts = dict(zip(origin.rows, origin.metric.counts.tolist(), strict=True))
    classes = dict(zip(origin.rows, origin.classes or (), strict=False))
    taken = set(origin.labels)
    for place in places:
        if place not in names:
            names[place] = next(name for name in map(str, count(place)) if name not in taken)
            taken.add(names[place])
    return replace(
        origin,
        metric=Metric.from_points(points, origin.metric.distance, [counts.get(place, 1) for place in places]),
        labels=[names[place] for place in places],
        classes=[classes.get(place, "") for place in places] if classes else None,
        title=edited_title(origin.title),
        rows=list(places),
    )


def _points(dataset: Dataset) -> Floats:
    if dataset.metric.points is None:
        raise InputError("This data has distances and no coordinates, so it has no point to move or add.")
    return dataset.metric.points


def _checked_row(dataset: Dataset, row: int) -> int:
    if not 0 <= row < dataset.metric.row_count:
        raise InputError(f"There is no row {row}: the rows run from 0 to {dataset.metric.row_count - 1}.")
    return int(row)


def _checked_position(dataset: Dataset, position: ArrayLike) -> Floats:
    coordinates, width = np.asarray(position, dtype=float), _points(dataset).shape[1]
    if coordinates.shape != (width,):
        raise InputError(f"A point of this data has {width:,} coordinates, not {coordinates.size:,}.")
    return coordinates
