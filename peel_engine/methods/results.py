"""A method's values over several seeds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from statistics import fmean

from peel_engine.errors import NotApplicable
from peel_engine.methods.records import Solution, whole_number
from peel_engine.methods.reference_values import ReferenceValues
from peel_engine.methods.solving import solve
from peel_engine.methods.table import methods_for
from peel_engine.metric import Metric
from peel_engine.peeling import Thresholds

BASELINES = {"line": ("hassin-rubinstein",), "tree": ("average", "random-cut", "random")}


@dataclass(frozen=True, eq=False)
class MethodResult:
    """`solution` and `seconds` are the first seed's, and `value` is the mean of `values`, one a seed.

    A method that cannot take the input has a `refusal`, no solution and no values; its value is 0.
    """

    method: str
    solution: Solution | None
    values: tuple[float, ...]
    value: float
    seconds: float
    refusal: str | None


def method_result(
    metric: Metric,
    objective: str,
    method: str,
    thresholds: Thresholds | None = None,
    dense: str = "search",
    seed: int = 0,
    repeats: int = 5,
    parts: int = 4,
) -> MethodResult:
    """Run `method` once, or on `repeats` consecutive seeds if it is randomised."""
    repeats = whole_number("The number of repeats", repeats, 1)
    try:
        first = solve(metric, objective, method, thresholds, dense, seed, parts)
    except NotApplicable as refusal:
        return MethodResult(method, None, (), 0.0, 0.0, str(refusal))
    others = range(int(seed) + 1, int(seed) + repeats) if methods_for(objective)[method].randomised else ()
    again = (solve(metric, objective, method, thresholds, dense, other, parts) for other in others)
    values = (first.value, *(solution.value for solution in again))
    return MethodResult(method, first, values, fmean(values), first.seconds, None)


def with_best_result(results: Iterable[MethodResult], reference: ReferenceValues) -> ReferenceValues:
    """`reference`, with a best that no seed of any of `results` exceeds."""
    return reference.with_best_of(value for entry in results for value in entry.values)


def baseline(objective: str, run: Callable[[str], MethodResult]) -> MethodResult:
    """The result of the first baseline that can take the data; `run(method)` may be cached."""
    return next(entry for entry in map(run, BASELINES[objective]) if entry.refusal is None)
