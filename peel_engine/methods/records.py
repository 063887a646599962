"""What a method is, and what it gives back."""

from collections.abc import Callable
from dataclasses import dataclass, field
from statistics import fmean
from typing import Literal, Self

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.partition import DenseReport
from peel_engine.peeling import Thresholds, Trace
from peel_engine.settings import Settings

# An order for the line, a linkage for the tree.
Answer = Rows | Floats
# A method's kind, as the JSON and the CSV give it. "own" is an answer that a user brought.
Family = Literal["paper", "proven", "heuristic", "own"]
# Its kind on screen, where the methods that rest on local search stand apart from the paper's.
Heading = Family | Literal["search"]

FAMILIES: dict[Heading, str] = {
    "own": "Your own",
    "paper": "The paper's methods",
    "search": "With local search",
    "proven": "With a proven ratio",
    "heuristic": "Other heuristics",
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
    dense solver or the number of parts. Without `uses_seed`, one run serves every seed.

    `name` stands in links, flags and files, and `title` on screen. A title is raw text, perhaps a user's.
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
    title: str = ""
    uses_search: bool = False
    uses_seed: bool = True

    @property
    def heading(self) -> Heading:
        """The key in `FAMILIES` under which a comparison lists and colours the method."""
        return "search" if self.uses_search else self.family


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
        title: What ran, in the words that the app shows.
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
    title: str = field(default="", repr=False)


@dataclass(frozen=True, eq=False)
class MethodResult:
    """A method's `values`, one for each seed from `first_seed` on, and the `solution` of that first seed.

    A method that cannot take the input has a `refusal` instead. `title`, `family` and `heading` are those of
    its `Method`, so that nothing which shows a result needs the table.
    """

    method: str
    values: tuple[float, ...]
    first_seed: int = 0
    solution: Solution | None = None
    refusal: str | None = None
    title: str = ""
    family: Family = "heuristic"
    heading: Heading = "heuristic"

    @classmethod
    def of(
        cls,
        method: Method,
        values: tuple[float, ...],
        first_seed: int = 0,
        solution: Solution | None = None,
        refusal: str | None = None,
    ) -> Self:
        """A result that carries the names of `method`."""
        names = (method.title or method.name, method.family, method.heading)
        return cls(method.name, values, first_seed, solution, refusal, *names)

    @property
    def value(self) -> float:
        """The mean over the seeds, or 0 after a refusal."""
        return fmean(self.values or [0.0])

    @property
    def seconds(self) -> float:
        return self.solution.seconds if self.solution else 0.0
