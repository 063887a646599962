"""What a method is, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import fmean
from typing import Literal

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.partition import DenseReport
from peel_engine.peeling import Thresholds, Trace
from peel_engine.settings import Settings

# An order for the line, a linkage for the tree.
Answer = Rows | Floats
Family = Literal["paper", "proven", "heuristic"]

FAMILIES: dict[Family, str] = {
    "paper": "The paper's methods",
    "proven": "With a proven ratio",
    "heuristic": "Heuristics with no ratio",
}


@dataclass(frozen=True, eq=False)
class Outcome:
    """A method's answer before it is scored."""

    answer: Answer
    trace: Trace | None = None
    partition: DenseReport | None = None
    notes: tuple[str, ...] = ()
    merge_order: Rows | None = None


@dataclass(frozen=True)
class Method:
    """One row of the table of methods. `ratio` is its proven share of the optimum, with its conditions.

    A `randomised` method is one whose value is a draw, and is reported as a mean over seeds. A `slow` one
    takes more than about two seconds on 2,000 points. Only one that `uses_settings` reads the thresholds, the
    dense solver or the number of parts.
    """

    name: str
    objective: str
    description: str
    source: str
    ratio: str | None
    randomised: bool
    slow: bool
    run: Callable[[Metric, Settings], Outcome] = field(repr=False)
    family: Family = "heuristic"
    uses_settings: bool = False


@dataclass(frozen=True, eq=False)
class Solution:
    """One method's answer, as `solve` returns it.

    Attributes:
        objective: "line" or "tree".
        method: The method's name.
        value: The exact value of the answer.
        order: The rows from left to right. For a tree, these are the leaves of `linkage`.
        linkage: The tree as SciPy's linkage matrix, whose heights count the points beneath. A line has None.
        trace: The peeling, if the method peels.
        partition: What the paper's dense solver chose, if it ran.
        notes: Sentences on anything unusual in the run.
        seconds: The method's time without scoring. Work that it shares with others counts in full.
        thresholds: Those that it was asked to use.
        merge_order: For SciPy's linkages, when each row of `linkage` was merged, from 0.
    """

    objective: str
    method: str
    value: float
    order: Rows = field(repr=False)
    linkage: Floats | None = field(repr=False)
    trace: Trace | None = field(repr=False)
    partition: DenseReport | None = field(repr=False)
    notes: tuple[str, ...]
    seconds: float
    thresholds: Thresholds | None = field(default=None, repr=False)
    merge_order: Rows | None = field(default=None, repr=False)


@dataclass(frozen=True, eq=False)
class MethodResult:
    """A method's `values`, one for each seed from `first_seed` on, and the `solution` of that first seed.

    A method that cannot take the input has a `refusal` instead.
    """

    method: str
    values: tuple[float, ...]
    first_seed: int = 0
    solution: Solution | None = None
    refusal: str | None = None

    @property
    def value(self) -> float:
        """The mean over the seeds, or 0 after a refusal."""
        return fmean(self.values or [0.0])

    @property
    def seconds(self) -> float:
        return self.solution.seconds if self.solution else 0.0
