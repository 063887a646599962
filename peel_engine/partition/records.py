"""What a search for a partition leaves behind. Nothing here costs a run anything: it is its working."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.partition.sketches import Sketch


@dataclass(frozen=True, eq=False)
class PartitionBounds:
    """Φ: for k parts, bounds on sizes as shares of n, and symmetric k×k bounds on weights as shares of n²D.

    A weight on the diagonal is the weight inside one part, over unordered pairs.
    """

    least_sizes: Floats
    most_sizes: Floats
    least_weights: Floats
    most_weights: Floats

    def widened(self, error: float) -> "PartitionBounds":
        low, high = self.least_weights - error, self.most_weights + error
        return PartitionBounds(self.least_sizes - error, self.most_sizes + error, low, high)

    def admit(self, sizes: Floats, weights: Floats) -> bool:
        return bool(
            ((self.least_sizes <= sizes) & (sizes <= self.most_sizes)).all()
            and ((self.least_weights <= weights) & (weights <= self.most_weights)).all()
        )


class Candidate(NamedTuple):
    """The `labels` of all rows that one `labelling` of a `sample` led to, and their table.

    The table has the units of `PartitionBounds`.
    `sample_shares` is how much each sampled row counts in an estimate, or None where they all count alike.
    """

    sample: Rows
    labelling: Rows
    labels: Rows
    sizes: Floats
    weights: Floats
    sample_shares: Floats | None = None

    @property
    def total_weight(self) -> float:
        return float(np.triu(self.weights).sum())


class TesterCall(NamedTuple):
    """One call of the tester, with its last attempt; None if the bounds were impossible on their face."""

    bounds: PartitionBounds
    attempt: Candidate | None
    accepted: bool


@dataclass(frozen=True, eq=False)
class SearchRecord:
    """The partitions that a loop tried.

    `candidate(i)` is the partition with the mean value `scores[i]`; `sketch` is the best one's.

    Each sample was labelled in all the ways of `labellings`, or once by local search if that is None.
    The tables were measured on `panel`.
    Only the literal loop has `calls`, one for each guess; its candidates are those accepted.
    """

    scores: Floats
    sketch: Sketch | None
    candidate: Callable[[int], Candidate]
    labellings: Rows | None
    panel: Rows
    calls: tuple[TesterCall, ...] = ()

    @property
    def best(self) -> Candidate:
        return self.candidate(int(self.scores.argmax()))

    @property
    def tried(self) -> int:
        return len(self.calls or self.scores)

    @property
    def samples(self) -> int:
        """How many samples were labelled, outside the literal loop."""
        return len(self.scores) // (1 if self.labellings is None else len(self.labellings))
