"""An answer restricted to the points still unplaced, which is what the paper calls ALG(Gᵢ).

Lines and trees are both read as rows in a row. Each gap between neighbours has a length and carries a
weight, and the value is the sum of their products. In a tree, a gap is the node that parts its neighbours.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from peel_engine.arrays import Floats, Rows
from peel_engine.line.objective import cut_profile
from peel_engine.methods.answer_checks import checked_linkage, checked_order
from peel_engine.metric import Metric
from peel_engine.tree.linkage import join_neighbours, leaves, merges_of, spans
from peel_engine.tree.objective import split_values


@dataclass(frozen=True, eq=False)
class Arrangement:
    """`order` is the whole answer, and `kept` the ascending positions in it that are left.

    For a tree, `nodes` has a row (linkage row, start, stop) for the node at each gap of `order`.
    """

    whole: Metric
    order: Rows
    kept: Rows
    nodes: Rows | None

    @classmethod
    def of(cls, metric: Metric, objective: str, answer: ArrayLike) -> Arrangement:
        everything = np.arange(metric.row_count)
        if objective == "line":
            return cls(metric, checked_order(metric, answer), everything, None)
        linkage = checked_linkage(metric, answer)
        starts, stops = spans(linkage)
        nodes = np.column_stack([everything[:-1], starts[metric.row_count :], stops[metric.row_count :]])
        return cls(metric, leaves(linkage), everything, nodes[np.argsort(_gaps(linkage))])

    @property
    def rows(self) -> Rows:
        return self.order[self.kept]

    @cached_property
    def metric(self) -> Metric:
        return self.whole.subset(self.rows)

    def without(self, rows: Rows) -> Arrangement:
        return replace(self, kept=self.kept[~np.isin(self.rows, rows)])

    def value(self) -> float:
        return float(self._weights() @ self._lengths)

    def widened_by(self, rows: Rows) -> float:
        """The value that the pairs here gain when `rows`, which are not here, stand among them again."""
        extra = self._points_spanned(rows)
        return float(self._weights() @ extra) if extra.any() else 0.0

    def separations(self, position: int) -> Floats:
        """How far the row at `position` is from each row here: places on the line, or leaves in a tree."""
        join = np.add if self.nodes is None else np.maximum
        before, after = self._lengths[:position][::-1], self._lengths[position:]
        return np.concatenate([join.accumulate(before)[::-1], [0.0], join.accumulate(after)])

    def separations_in_turn(self, positions: Rows) -> Floats:
        """How far the row at each of the ascending `positions` is from the row at the next of them."""
        join = np.add if self.nodes is None else np.maximum
        return join.reduceat(self._lengths[: positions[-1]], positions[:-1])

    @cached_property
    def _lengths(self) -> Floats:
        counts = self.whole.counts[self.rows]
        return (counts[:-1] + counts[1:]) / 2 if self.nodes is None else self._points_spanned(self.rows)

    @cached_property
    def _spans(self) -> Rows:
        """For each gap here: the rank of its node, and the positions of `order` that it spans."""
        if self.nodes is None or len(self.kept) == 1:
            return np.column_stack([self.kept[1:], self.kept[:-1], self.kept[1:]])
        highest = np.maximum.reduceat(self.nodes[: self.kept[-1], 0], self.kept[:-1])
        return self.nodes[np.argsort(self.nodes[:, 0])[highest]]

    def _points_spanned(self, rows: Rows) -> Floats:
        before = np.append(0.0, np.cumsum(self.whole.counts[self.order] * np.isin(self.order, rows)))
        return before[self._spans[:, 2]] - before[self._spans[:, 1]]

    def _weights(self) -> Floats:
        in_order = np.arange(len(self.kept))
        if self.nodes is None:
            return cut_profile(self.metric, in_order)[1]
        linkage = join_neighbours(in_order, np.argsort(self._spans[:, 0]), self.metric.counts)
        return (split_values(self.metric, linkage) / linkage[:, 2])[np.argsort(_gaps(linkage))]


def _gaps(linkage: Floats) -> Rows:
    """The gap between leaves at which each node parts its children."""
    return spans(linkage)[0][merges_of(linkage)[:, 1]] - 1
