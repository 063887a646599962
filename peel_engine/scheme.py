"""The approximation scheme: the paper's solver nears the best as its parts grow, with or without peeling.

There are two losses. The dense solver's falls as the parts grow. The peeling's stays, at a floor that the
thresholds set.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from operator import call
from typing import NamedTuple

from peel_engine.analysis import Analysis
from peel_engine.methods import MethodResult, ReferenceValues
from peel_engine.methods.comparison import seeds_used
from peel_engine.methods.table import MAIN_BASELINES
from peel_engine.runtime.pool import parallel_map

PARTS = (4, 8, 16, 32, 64)
# The shortfall that counts as close.
CLOSE = 0.01
_MOST_SEEDS = 3
ALONE, PEELED = "partition", "peel-partition"


class Measurement(NamedTuple):
    """One point of a curve. Without `parts`, it is a level: the result of a method that has none."""

    parts: int | None
    result: MethodResult


@dataclass(frozen=True, eq=False)
class Scheme:
    """Shortfalls: `alone` and `peeled` by the number of parts, and `baselines` by method.

    `floor` is that of peeling with local search on the rest, which is about what the peeling alone loses.
    Where nothing peels it is None, and `peeled` is empty.
    """

    alone: dict[int, float]
    peeled: dict[int, float]
    floor: float | None
    baselines: dict[str, float]
    reference: ReferenceValues
    seeds: str


def seeds_of(analysis: Analysis) -> int:
    """Each point is a mean over this many seeds. With ten points, it affords fewer than a ranking."""
    return min(analysis.seeds, _MOST_SEEDS)


def measurements(analysis: Analysis) -> list[Callable[[], Measurement]]:
    """The jobs behind a scheme, in the order in which they are best shown. They may run side by side."""

    def measure(method: str, parts: int | None = None) -> Measurement:
        given = analysis.given(solver="search", parts=parts or analysis.settings.parts)
        return Measurement(parts, given.result(method, seeds_of(analysis)))

    peels = bool(analysis.trace().peeled)
    levels = ["peel"] * peels + [*MAIN_BASELINES[analysis.objective], "random"]
    curves = [ALONE] + [PEELED] * peels
    jobs: list[Callable[[], Measurement]] = [partial(measure, method) for method in levels]
    return jobs + [partial(measure, method, parts) for parts in PARTS for method in curves]


def scheme_from(analysis: Analysis, measured: list[Measurement]) -> Scheme:
    """The scheme as far as it is `measured`. At least one method must have run."""
    ran = sorted((each for each in measured if each.result.values), key=lambda each: each.parts or 0)
    results = [each.result for each in ran]
    reference = analysis.reference(results, bounded=False)

    def curve(method: str) -> dict[int, float]:
        points = (each for each in ran if each.result.method == method)
        return {parts: reference.shortfall(result.value) for parts, result in points if parts}

    levels = {result.method: reference.shortfall(result.value) for parts, result in ran if not parts}
    floor = levels.pop("peel", None)
    return Scheme(curve(ALONE), curve(PEELED), floor, levels, reference, seeds_used(results))


def whole_scheme(analysis: Analysis) -> Scheme:
    """Every measurement at once."""
    return scheme_from(analysis, parallel_map(call, measurements(analysis), "Adding parts"))


def scheme_finding(scheme: Scheme) -> str:
    """How many parts each curve needs to get close, and where the one without peeling passes the other."""
    goal = f"To stay within {CLOSE:.0%} of {scheme.reference.best_name}"
    if not scheme.peeled:
        return f"Nothing peels here. {goal}, the paper's solver {_needs(scheme.alone)} ({scheme.seeds})."
    alone, peeled = _needs(scheme.alone), _needs(scheme.peeled)
    both = f"{alone}, with or without" if alone == peeled else f"{alone} alone, and {peeled} after"
    needs = f"{goal}, the paper's solver {both} peeling"
    passes = _first_of_the_last({parts: scheme.alone[parts] < scheme.peeled[parts] for parts in PARTS})
    if passes == PARTS[0]:
        needs += "; here it does better alone throughout"
    elif passes:
        needs += f"; from {passes} parts on, it does better alone"
    return f"{needs} ({scheme.seeds})."


def _needs(curve: dict[int, float]) -> str:
    enough = _first_of_the_last({parts: shortfall <= CLOSE for parts, shortfall in curve.items()})
    if enough is None:
        return f"falls short even with {PARTS[-1]} parts"
    return f"needs {'at most ' * (enough == PARTS[0])}{enough} parts"


def _first_of_the_last(holds: dict[int, bool]) -> int | None:
    """The number of parts from which something `holds` at every larger one too."""
    last_failure = max((parts for parts, held in holds.items() if not held), default=0)
    return min((parts for parts in holds if parts > last_failure), default=None)
