"""W, the diameter and the least sums of distances, kept exact while outer points are taken away.

The rows stand in order of their distance from a central one, and each holds its sum and its longest
distance to those before it. Taking away outer points leaves those figures untouched for every row further
in, so a later layer costs a small part of a pass, and W never comes from a subtraction that could cancel.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import sweeps
from peel_engine.metric.space import Metric

# Well above the relative rounding error of a sum of distances, and of all that is later taken from it.
_ROUNDING = 1e-11


@dataclass(frozen=True, eq=False)
class Tally:
    """`metric` has the data's `rows` by radius. Only `sides.after` is inexact, by up to `error_bound`."""

    metric: Metric
    rows: Rows
    sides: sweeps.Sides
    error_bound: Floats

    @classmethod
    def of(cls, metric: Metric) -> Tally:
        rows, sides = sweeps.by_radius(metric)
        return cls(metric.subset(rows), rows, sides, np.zeros(len(rows)))

    @cached_property
    def weight(self) -> float:
        return float((self.metric.counts * self.sides.before).sum())

    @cached_property
    def diameter(self) -> float:
        return float(self.sides.longest.max())

    @property
    def pair(self) -> tuple[int, int]:
        """Two rows a diameter apart, the lower first."""
        end = int(self.sides.longest.argmax())
        first, second = sorted(self.rows[[end, int(self.metric.distances_from(end).argmax())]].tolist())
        return first, second

    def least_sums(self, margin: float) -> tuple[Rows, Floats]:
        """All rows whose sum of distances may lie within a relative `margin` of the least, with the sums.

        If there are several, their sums are exact.
        """
        sums = self.sides.before + self.sides.after
        close = np.flatnonzero(sums - self.error_bound <= (sums + self.error_bound).min() * (1 + margin))
        if len(close) == 1 or not self.error_bound.any():
            return self.rows[close], sums[close]
        # Coincident rows have one sum, and there may be very many of them.
        table = self.metric.table[close]
        _, distinct, copies = np.unique(table, axis=0, return_index=True, return_inverse=True)
        exact = sweeps.distance_sums(self.metric, close[distinct], np.arange(len(sums)))
        return self.rows[close], exact[copies]

    def without(self, gone: NDArray[np.bool_]) -> Tally:
        """The tally of the rows of `metric` that are not `gone`."""
        kept, first = np.flatnonzero(~gone), int(gone.argmax())
        inner = self.metric.subset(kept)
        if first < len(gone) / 2:
            return Tally(inner, self.rows[kept], sweeps.sides(inner), np.zeros(len(kept)))
        before, _, longest = sweeps.sides(inner, np.arange(first, len(kept)))
        before[:first], longest[:first] = self.sides.before[:first], self.sides.longest[:first]
        after = self.sides.after - sweeps.sides(self.metric, np.flatnonzero(gone)).after
        error_bound = np.maximum(self.error_bound, _ROUNDING * self.sides.after)
        return Tally(inner, self.rows[kept], sweeps.Sides(before, after[kept], longest), error_bound[kept])
