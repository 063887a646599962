"""A line under local search, and its one move: take a row out and put it back where it gains most.

The force on a row is the sum of its distances to the points before it, less the sum to those after it.
The value is Σ count·force·position, and a row a that passes its right neighbour b gains
count(a)·count(b)·(force(a) − force(b) + (count(a) + count(b))·w(a,b)). So a position is tried in O(1).
"""

from typing import Self

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.runtime.jit import Indices, kernel
from peel_engine.runtime.progress import report

# Gains below this share of the value are rounding.
_NOISE = 1e-14
# Between full sweeps, a row only looks as far as a place that came this close to paying.
_NEAR_MISS = 0.004
_SHORT_SWEEPS = 6


class Line:
    """`order` with the count and the force at each position. `matrix` is shared and never written."""

    def __init__(self, matrix: Floats, counts: Floats, order: Rows) -> None:
        self.matrix, self.order, self.counts = matrix, order.astype(np.uint32), counts[order]
        self.forces = np.empty(len(order))
        _measure_forces(matrix, counts.copy(), np.argsort(order), self.forces)
        self.forces = self.forces[order]
        self.settled = False

    @property
    def value(self) -> float:
        centres = np.cumsum(self.counts) - (self.counts + self.counts.sum()) / 2
        return float((self.counts * self.forces * centres).sum())

    def improve(self, rounds: int) -> Self:
        """Up to `rounds` times, try every row at every position, then follow up near misses."""
        row_count, value = len(self.order), abs(self.value)
        limits = _NOISE * value, _NEAR_MISS * value / self.counts.sum()
        for done in range(rounds):
            if self.settled:
                break
            report("Improving the line", done / rounds)
            reach = np.full((row_count, 2), row_count)
            for sweep in range(1 + _SHORT_SWEEPS):
                if not _sweep(self.matrix, self.order, self.counts, self.forces, reach, *limits):
                    self.settled = sweep == 0
                    break
        return self


@kernel(fastmath=True)
def _measure_forces(matrix: Floats, counts: Floats, positions: Rows, forces: Floats) -> None:
    for i in range(len(counts)):
        force = 0.0
        for j in range(len(counts)):
            weight = matrix[i, j] * counts[j]
            force += weight if positions[j] < positions[i] else -weight
        forces[i] = force


@kernel(fastmath={"contract"})
def _sweep(
    matrix: Floats,
    order: Indices,
    counts: Floats,
    forces: Floats,
    reach: Rows,
    noise: float,
    near_miss: float,
) -> int:
    """Move each row to its best position within its `reach` to either side. Returns how many moved."""
    moved = 0
    for here in range(len(order)):
        row, count = order[here], counts[here]
        best, target = noise / count, here
        for side in range(2):
            step, room = (1, len(order) - 1 - here) if side else (-1, here)
            force, gain, hopeful = step * forces[here], 0.0, 0
            for offset in range(1, min(room, reach[row, side]) + 1):
                there = np.uint64(here + step * offset)
                weight, other = matrix[row, order[there]], counts[there]
                gain += other * (force + ((count + other) * weight - step * forces[there]))
                force += 2 * other * weight
                if gain > -near_miss:
                    hopeful = offset
                    if gain > best:
                        best, target = gain, here + step * offset
            reach[row, side] = hopeful + 8
        if target != here:
            step, force = 1 if target > here else -1, forces[here]
            for place in range(here, target, step):
                there = np.uint64(place + step)
                change = 2 * step * matrix[row, order[there]]
                force += change * counts[there]
                order[place], counts[place] = order[there], counts[there]
                forces[place] = forces[there] - change * count
            order[target], counts[target], forces[target] = row, count, force
            reach[row, 0 if step > 0 else 1] += abs(target - here)
            moved += 1
    return moved
