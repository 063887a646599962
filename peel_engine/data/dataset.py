"""A metric together with what its rows and columns are called."""

import hashlib
import json
from copy import copy
from dataclasses import dataclass, field, fields
from functools import cached_property

from peel_engine.metric import Metric

POINTS = ("point", "points")


@dataclass(frozen=True, eq=False)
class Dataset:
    """The data to work on, as `load` and `example` return it.

    All of the text may come from a user's file: escape it wherever it is written.

    Attributes:
        metric: The distances between the rows, and how many points each row stands for.
        labels: Each row's name. A row without one goes by its entry in `rows`.
        title: What the data set is called.
        columns: The names of the coordinates. A matrix of distances has none.
        classes: Each row's known class, or None.
        warnings: Sentences about whatever was left out, changed or doubted in reading.
        unit: The unit of the distances, such as "km".
        noun: What is counted, in the singular and the plural.
        rows: Each row's place among its file's data rows, from 0, so that pandas' `frame.iloc[data.rows]`
            gives the rows that were kept. It is 0, 1, 2 and so on unless one place is given for each row.
    """

    metric: Metric
    labels: list[str] = field(repr=False)
    title: str
    columns: list[str] = field(default_factory=list, repr=False)
    classes: list[str] | None = field(default=None, repr=False)
    warnings: list[str] = field(default_factory=list)
    unit: str = ""
    noun: tuple[str, str] = POINTS
    rows: list[int] = field(default_factory=list, repr=False)

    def __post_init__(self) -> None:
        if len(self.rows) != self.metric.row_count:
            object.__setattr__(self, "rows", list(range(self.metric.row_count)))

    @cached_property
    def fingerprint(self) -> str:
        """Equal only for equal points with equal names, so a result that it keys shows nobody else's."""
        words = [getattr(self, each.name) for each in fields(self) if each.name != "metric"]
        return hashlib.sha256(json.dumps([self.metric.fingerprint, words], default=int).encode()).hexdigest()

    @property
    def named(self) -> bool:
        """False where the labels only number the rows, from 0 or 1, perhaps with some rows left out."""
        last = -1
        for label in self.labels:
            if not (label.isascii() and label.isdecimal() and len(label) < 10 and int(label) > last):
                return True
            last = int(label)
        return last > 2 * len(self.labels) and last != self.rows[-1]


def copied(dataset: Dataset) -> Dataset:
    """An equal data set with lists of its own, to pass between the cache and a caller who may change them."""
    return Dataset(dataset.metric, *(copy(getattr(dataset, each.name)) for each in fields(dataset)[1:]))


def numbered(rows: int) -> list[str]:
    """Labels for rows that have no names: their indices."""
    return [str(row) for row in range(rows)]
