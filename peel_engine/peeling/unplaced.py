"""The points still unplaced, with the measures that the peeling loop asks of them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric, sweeps
from peel_engine.metric.tally import Tally
from peel_engine.peeling.thresholds import TIE, at_least
from peel_engine.peeling.trace import Case, Layer

_RIM = 256
# The triangle inequality is trusted only with this much room for rounding.
_ROOM = 1 + 1e-9


@dataclass(frozen=True, eq=False)
class Unplaced:
    """Methods take and return ascending row indices of the whole data. The tally has an order of its own."""

    rows: Rows
    tally: Tally

    @classmethod
    def of(cls, metric: Metric) -> Unplaced:
        return cls(np.arange(metric.row_count), Tally.of(metric))

    @property
    def weight(self) -> float:
        return self.tally.weight

    @property
    def diameter(self) -> float:
        return self.tally.diameter

    @property
    def density(self) -> float:
        return self.weight / self.diameter / float(self.tally.metric.n) ** 2 if self.diameter else 0.0

    @cached_property
    def medoid(self) -> int:
        """The row with the least sum of distances; ties go to the lowest index."""
        rows, sums = self.tally.least_sums(2 * TIE)
        return int(rows[at_least(sums.min(), sums)].min())

    def ball(self, centre: int, radius: float) -> Rows:
        distances = self._radii if centre == self.medoid else self._distances_from(centre)
        return self._without(self.tally.rows[~at_least(radius, distances)])

    def split_outside(self, core: Rows, reach: float) -> tuple[Rows, Rows]:
        """The rows outside `core`: those nearer to it than `reach`, and the others."""
        in_core = self._marked(core)[self.tally.rows]
        outside = np.flatnonzero(~in_core)
        far = np.ones(len(outside), dtype=bool)
        if reach > 0 and len(outside):
            far = self._out_of_reach(outside, np.flatnonzero(in_core), reach)
        return np.sort(self.tally.rows[outside[~far]]), np.sort(self.tally.rows[outside[far]])

    def without(self, far: Rows) -> Unplaced:
        return Unplaced(self._without(far), self.tally.without(self._marked(far)[self.tally.rows]))

    def layer(self, case: Case, **split: Any) -> Layer:
        measures = (self.tally.metric.n, self.diameter, self.weight, self.density)
        return Layer(self.rows, *measures, self.tally.pair, self.medoid, case, **split)

    def _out_of_reach(self, outside: Rows, core: Rows, reach: float) -> NDArray[np.bool_]:
        """For each of `outside`, whether all of `core` is `reach` or more away. Both index the tally."""
        metric = self.tally.metric
        # Most near points are near the core's rim, which comes last in the tally.
        far = at_least(sweeps.nearest_distances(metric, outside, core[-_RIM:]), reach)
        unsure, core = np.flatnonzero(far), core[:-_RIM]
        if metric.points is not None and len(core) and len(unsure):
            # Two points are at least as far apart as their distances from the medoid are.
            radii, core_radii = self._radii, self._radii[core]
            unsure = unsure[radii[outside[unsure]] <= (core_radii.max() + reach) * _ROOM]
            core = core[(core_radii + reach) * _ROOM >= radii[outside[unsure]].min(initial=np.inf)]
        if len(core):
            far[unsure] = at_least(sweeps.nearest_distances(metric, outside[unsure], core), reach)
        return far

    @cached_property
    def _radii(self) -> Floats:
        return self._distances_from(self.medoid)

    def _distances_from(self, row: int) -> Floats:
        return self.tally.metric.distances_from(int((self.tally.rows == row).argmax()))

    def _without(self, rows: Rows) -> Rows:
        return self.rows[~self._marked(rows)[self.rows]]

    def _marked(self, rows: Rows) -> NDArray[np.bool_]:
        marks = np.zeros(self.rows[-1] + 1, dtype=bool)
        marks[rows] = True
        return marks
