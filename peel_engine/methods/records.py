"""What a method is asked, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from numbers import Integral
from typing import Literal

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import InputError, check_choice
from peel_engine.metric import Metric
from peel_engine.partition import MAX_PARTS, DenseReport
from peel_engine.peeling import DENSE_SOLVERS, Thresholds, Trace
from peel_engine.peeling.problem import check_problem

# An order for the line, a linkage for the tree.
Answer = Rows | Floats
Family = Literal["paper", "proven", "heuristic"]

FAMILIES: dict[Family, str] = {
    "paper": "The paper's methods",
    "proven": "With a proven ratio",
    "heuristic": "Heuristics with no ratio",
}


@dataclass(frozen=True)
class Request:
    """The arguments of `solve`, checked."""

    metric: Metric
    objective: str
    thresholds: Thresholds | None
    dense: str
    seed: int
    parts: int

    def __post_init__(self) -> None:
        check_problem(self.metric, self.objective, self.thresholds)
        check_choice("dense solver", self.dense, DENSE_SOLVERS)
        object.__setattr__(self, "seed", whole_number("The seed", self.seed, 0))
        object.__setattr__(self, "parts", whole_number("The number of parts", self.parts, 2, MAX_PARTS))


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
    """`ratio` is the proven share of the optimum, with its conditions.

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
    run: Callable[[Request], Outcome] = field(repr=False)
    family: Family = "heuristic"
    uses_settings: bool = False


@dataclass(frozen=True, eq=False)
class Solution:
    """`order` lists rows from left to right; for a tree, these are the leaves of `linkage`.

    `trace` is set by the methods that peel, and `partition` when the paper's dense algorithm ran.
    `seconds` is the time the method takes, without scoring; work that it shares with others counts in full.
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


def whole_number(what: str, value: object, least: int, most: int | None = None) -> int:
    whole = int(value) if isinstance(value, Integral) and not isinstance(value, bool) else None
    if whole is None or whole < least or (most is not None and whole > most):
        span = f"of at least {least}" if most is None else f"from {least} to {most}"
        raise InputError(f"{what} must be a whole number {span}, not {value!r}.")
    return whole
