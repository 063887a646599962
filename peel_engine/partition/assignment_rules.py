"""From a labelled sample to a part for every row, for many labellings at once.

A rule reads a row's mean distances to the parts of the sample. Thousands of labellings share a few
hundred such readings, so each is taken once.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows
from peel_engine.partition import sampling
from peel_engine.runtime.jit import kernel

Labels = NDArray[np.int8]


class AssignmentRule(NamedTuple):
    """Assigns the rows under every labelling of a sample.

    Each of `readings` weighs the distances to the sample; `picks` names those of each labelling.
    """

    objective: str
    labellings: Rows
    readings: Floats
    picks: Rows

    def only(self, index: int) -> "AssignmentRule":
        readings = self.readings[self.picks[index]]
        return AssignmentRule(
            self.objective, self.labellings[[index]], readings, np.arange(len(readings))[None]
        )

    def assign(self, to_sample: Floats, shares: Floats) -> Labels:
        """Each row's part under each labelling, from its distances `to_sample` and its share of n."""
        # BLAS may round differently for another shape, and a labelling alone must give the same parts.
        read = np.einsum("rs,sn->rn", self.readings, np.ascontiguousarray(to_sample.T))
        labels = np.zeros((len(self.picks), len(shares)), np.int8)
        if self.objective == "tree":
            _join_nearest(read, self.picks, np.empty(len(shares)), labels)
        else:
            _fill_blocks(np.argsort(read, axis=1), self.picks, shares, labels)
        return labels


@cache
def rule(objective: str, parts: int, size: int) -> AssignmentRule:
    """The tree reads the mean distance to each part, the line the gain of crossing each border rightwards."""
    labellings = _distinct_labellings(objective, parts, size)
    readings = sampling.mean_weights(labellings, parts).transpose(0, 2, 1)
    if objective == "line":
        readings = np.where(np.tri(parts - 1, parts), 1.0, -1.0) @ readings
    distinct, picks = np.unique(readings.reshape(-1, size), axis=0, return_inverse=True)
    return AssignmentRule(objective, labellings, distinct, picks.reshape(len(labellings), -1))


def _distinct_labellings(objective: str, parts: int, size: int) -> Rows:
    """For the line, equal shares and one of each mirror pair; for the tree, one of each renaming."""
    labels = sampling.labellings(parts, size)
    marks = labels[:, :, None] == np.arange(parts)
    drawn, first = marks.sum(axis=1), marks.argmax(axis=1)
    if objective == "line":
        return labels[(np.ptp(drawn, axis=1) <= 1) & (first[:, 0] <= first[:, -1])]
    return labels[drawn.all(axis=1) & (np.diff(first, axis=1) > 0).all(axis=1)]


@kernel()
def _join_nearest(means: Floats, picks: Rows, least: Floats, labels: Labels) -> None:
    for index in range(len(picks)):
        own = labels[index]
        for row in range(len(least)):
            least[row] = np.inf
        for part in range(picks.shape[1]):
            mean = means[picks[index, part]]
            for row in range(len(least)):
                own[row] = max(own[row], part * (mean[row] < least[row]))
                least[row] = min(least[row], mean[row])


@kernel()
def _fill_blocks(rankings: Rows, picks: Rows, shares: Floats, labels: Labels) -> None:
    """Each block takes the rows that gain least by moving one block to the right, until it is full."""
    last = picks.shape[1]
    for index in range(len(picks)):
        own, filled = labels[index], 0.0
        for row in range(len(own)):
            own[row] = last
        for part in range(last):
            border = (part + 1) / (last + 1)
            for row in rankings[picks[index, part]]:
                # No branch asks whether the row is taken: it would be mispredicted half of the time.
                share = shares[row] * (own[row] == last)
                if filled + share / 2 >= border:
                    break
                own[row] = min(own[row], part)
                filled += share
