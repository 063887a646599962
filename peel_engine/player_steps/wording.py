"""How the narration speaks of one data set: its noun, its unit and its names."""

import re
import sys
from dataclasses import dataclass

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.data.dataset import POINTS, Dataset
from peel_engine.figures.naming import distinct, leading, name_of
from peel_engine.peeling import Layer, Trace
from peel_engine.phrases import counted, listed, number, percent

_MOST_NAMED, _MOST_LETTERS = 3, 48
_YEAR = re.compile(r"^(18|19|20)\d\d[ _]|[ _](18|19|20)\d\d$")


@dataclass(frozen=True, eq=False)
class Wording:
    """Counts, distances and names in one data set's own words."""

    dataset: Dataset

    @property
    def plural(self) -> str:
        return self.dataset.noun[1]

    def count(self, rows: Rows) -> float:
        return float(self.dataset.metric.counts[rows].sum())

    def things(self, rows: Rows) -> str:
        """Such as "46,141 people"."""
        return counted(self.count(rows), self.dataset.noun)

    def verb(self, rows: Rows, one: str, many: str) -> str:
        return one if self.count(rows) == 1 else many

    def lie(self, rows: Rows) -> str:
        """Points lie at a distance; people and planets are at one."""
        return self.verb(rows, "lies", "lie") if self.dataset.noun == POINTS else self.verb(rows, "is", "are")

    def distance(self, value: float) -> str:
        return f"{number(value)} {self.dataset.unit}".strip()

    def name(self, row: int) -> str:
        """Empty where rows are only numbered."""
        return name_of(self.dataset, row)

    def first_few(self, rows: Rows, centre: int) -> str:
        """The names that the picture gives first. Empty where rows are only numbered.

        In panel data one name covers rows of several occasions, as "China" does, and the phrase says so.
        """
        found = leading(self.dataset, rows, centre)
        labels = {self.dataset.labels[row] for row in rows}
        recur = len(labels) > len(found) and self._have_occasions([named.row for named in found])
        names = [named.name if recur else self.name(named.row) for named in found[:_MOST_NAMED]]
        while len(names) > 1 and len("".join(names)) > _MOST_LETTERS:
            names.pop()
        few = listed(names + ["others"] * (len(found) > len(names)))
        if not recur:
            return few
        return (
            f"{few}, {'in different years' if all(map(_YEAR.search, labels)) else 'on different occasions'}"
        )

    def _have_occasions(self, rows: list[int]) -> bool:
        """Whether a row's own name, such as "China 2007", says more than the name of its thing."""
        things = distinct(self.dataset, np.array(rows, dtype=np.int64), sys.maxsize)
        return any(name != name_of(self.dataset, row, sys.maxsize) for row, name in things)


def inner_name(trace: Trace) -> str:
    """What a layer leaves unplaced."""
    return "extended core" if trace.objective == "line" else "core"


def reach(wording: Wording, trace: Trace, layer: Layer) -> str:
    """The line's far threshold in the data's own units, such as "0.1·D = 397 km"."""
    return f"{number(trace.limits.far)}·D = {wording.distance(trace.limits.far * layer.diameter)}"


def share(part: float) -> str:
    """A percentage that reads 0% or 100% only when it is."""
    return percent(part, 0) if part >= 0.1 else f"{number(100 * part, 2)}%"
