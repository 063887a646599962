"""An axis of positions whose ends are drawn wider, so that a few far points among thousands can be seen."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.peeling import Trace
from peel_engine.phrases import whole

# Shares of the axis: what each position at an end is given, and the most for one end and for both.
_ROOM_EACH, _ROOM_AN_END, _ROOM_IN_ALL = 0.04, 0.3, 0.44


@dataclass(frozen=True)
class Stretch:
    """The first `left` and the last `right` of rows positions are each `factor` times as wide as others.

    The axis runs from 0.5 to `row_count` + 0.5 all the same.
    """

    row_count: int
    left: int = 0
    right: int = 0
    factor: float = 1.0

    def at(self, positions: Floats) -> Floats:
        return np.interp(positions, *self._knots()).round(2)

    def evenly(self, count: int) -> Rows:
        """The position, from 1, under each of `count` evenly spaced spots of the axis."""
        positions, spots = self._knots()
        return np.interp(np.linspace(1, self.row_count, count), spots, positions).round().astype(np.int64)

    def axis(self) -> dict[str, Any]:
        """Ticks that show where the scale changes."""
        if self.factor == 1:
            return {"exponentformat": "none"}
        inner = [self.left, (self.left + self.row_count - self.right) // 2, self.row_count - self.right + 1]
        positions = np.unique(np.clip([1, *inner, self.row_count], 1, self.row_count))
        return {
            "tickvals": self.at(positions),
            "ticktext": [whole(p) for p in positions],
            "ticks": "outside",
            "ticklabeloverflow": "allow",
        }

    @property
    def note(self) -> str:
        ends = [f"first {whole(self.left)}"] * bool(self.left) + [f"last {whole(self.right)}"] * bool(
            self.right
        )
        places = "place is" if self.left + self.right == 1 else "places are"
        return f"The {' and '.join(ends)} {places} magnified." if self.factor > 1 else ""

    def _knots(self) -> tuple[Floats, Floats]:
        counts = np.array([0, self.left, self.row_count - self.left - self.right, self.right])
        widths = np.cumsum(counts * [1, self.factor, 1, self.factor])
        return 0.5 + np.cumsum(counts), 0.5 + self.row_count * widths / widths[-1]


def peeled_rows(trace: Trace | None) -> Rows:
    """The rows of every far layer, or none if there is no trace."""
    return np.flatnonzero(trace.depth < len(trace.peeled)) if trace else np.empty(0, dtype=np.int64)


def stretch(orders: Sequence[Rows], trace: Trace | None) -> Stretch:
    """Widens each end at which any of `orders` has peeled rows, unless those have room already."""
    far, row_count = peeled_rows(trace), len(orders[0])
    if row_count < 1 / _ROOM_EACH or not 0 < len(far) < row_count * _ROOM_AN_END / 2:
        return Stretch(row_count)
    places = np.concatenate([np.argsort(order)[far] + 1 for order in orders])
    left, right = (int(depth[depth <= len(far)].max(initial=0)) for depth in (places, row_count + 1 - places))
    ends = left + right
    room = min(_ROOM_EACH * ends, _ROOM_IN_ALL if left and right else _ROOM_AN_END)
    factor = room / (1 - room) * (row_count - ends) / max(ends, 1)
    return Stretch(row_count, left, right, factor) if factor > 1.5 else Stretch(row_count)
