"""An evaluated proof."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from peel_engine.peeling import Trace
from peel_engine.phrases import number

Verdict = Literal["holds", "fails", "undecided"]

CLASSROOM = "classroom thresholds"
LARGE_EPS = "ε too large"
NOT_METRIC = "not a metric"
OTHER_SOLVER = "other dense solver"
OTHER_ANSWER = "substituted answer"
VACUOUS = "vacuous"
BADGES = {
    CLASSROOM: "The proof of this step uses the paper's thresholds. Here the far fraction stands for ε².",
    LARGE_EPS: "The proof of this step assumes a smaller ε.",
    NOT_METRIC: "The proof of this step uses the triangle inequality, which this matrix breaks.",
    OTHER_SOLVER: "The theorem covers the paper's dense solver with all its guesses, which cannot be run.",
    OTHER_ANSWER: "This step is a claim about the algorithm's answer, and another was put in its place.",
    VACUOUS: "With these numbers, every answer meets the bound.",
}


class Interval(NamedTuple):
    """A value known to lie from `low` to `high`; the two are equal when it is known exactly."""

    low: float
    high: float

    @property
    def exact(self) -> bool:
        return self.low == self.high

    def __str__(self) -> str:
        low, high = number(self.low, 4), number(self.high, 4)
        return low if low == high else f"{low} to {high}"


@dataclass(frozen=True)
class Inequality:
    """One step of the proof, on the layer with index `layer`, or on the whole run if that is None.

    `slack` is the room to spare as a share of the larger side, from −1 to 1: the least that is certain
    when it holds, negative when it fails, and 0 when undecided. `badges` are keys of `BADGES`.
    """

    key: str
    layer: int | None
    name: str
    formula: str
    left: Interval
    relation: Literal["≤", "≥"]
    right: Interval
    slack: float
    verdict: Verdict
    badges: tuple[str, ...]
    why: str


@dataclass(frozen=True)
class Gain:
    """The value that a peeled layer adds to the answer on the points inside it, beside its α, β and γ."""

    layer: int
    value: float
    alpha: float
    beta: float
    gamma: float


@dataclass(frozen=True, eq=False)
class Proof:
    """`value` is the sum of the `gains` and `rest_value`, the value of the points never peeled.

    `guarantee` is the theorem's ratio, which may be negative, or None under classroom thresholds. The last
    of `rows` is the theorem, and its badges say which premises are unmet. `optimum` and `ratio` are exact
    on few rows; otherwise `optimum.high` is the upper bound, and `ratio.low` is what it certifies.
    `random_rows` are the same steps for the mean of a random answer over the single points.
    """

    trace: Trace = field(repr=False)
    rows: tuple[Inequality, ...] = field(repr=False)
    gains: tuple[Gain, ...] = field(repr=False)
    rest_value: float
    value: float
    guarantee: float | None
    optimum: Interval
    ratio: Interval
    random_rows: tuple[Inequality, ...] = field(default=(), repr=False)
