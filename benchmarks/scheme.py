"""The dense solver as its parts double: its shortfall from local search, and its time."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np
from scipy.cluster import hierarchy

import peel_engine as pe
from benchmarks.data import of_kind
from benchmarks.figure import Figure, against, at_most
from benchmarks.measuring import best_times
from peel_engine.metric import Metric
from peel_engine.peeling import OBJECTIVES

PARTS = (4, 8, 16, 32, 64)
SEEDS = range(3)
_ALONE, _PEELED = "partition", "peel-partition"
# The data sets of the table without targets: the objective, the name, its settings, and whether it peels.
_EXAMPLES: tuple[tuple[str, str, dict[str, float], bool], ...] = (
    ("line", "uniform", {}, False),
    ("line", "gapminder", {}, True),
    ("line", "strays", {"reach": 1000}, True),
    ("line", "nested", {}, True),
    ("tree", "digits", {}, False),
    ("tree", "strays", {"reach": 1000}, True),
)


def figures() -> Iterator[Figure]:
    for objective in OBJECTIVES:
        yield from _targets(objective)
    for kind in ("uniform", "heavy tails", "gaussian"):
        yield from _beside_average_linkage(kind)
    for objective, name, settings, peels in _EXAMPLES:
        shortfall = _shortfall_on(pe.example(name, **settings).metric, objective)
        yield Figure(f"{objective}, {name}, alone", "", _listed([shortfall(_ALONE, k) for k in PARTS]))
        if peels:
            curve, floor = [shortfall(_PEELED, k) for k in PARTS], shortfall("peel", 4)
            yield Figure(f"{objective}, {name}, peeled", "", _listed(curve), f"`peel`: {floor:.2g}%")


def _targets(objective: str) -> Iterator[Figure]:
    rng = np.random.default_rng(0)
    # With a spread of 1, lognormal points are dense at the default thresholds, and nothing peels.
    sets = {
        "uniform cube, 1,000": (Metric.from_points(rng.random((1_000, 3))), 0.3),
        "lognormal, 1,000": (Metric.from_points(rng.lognormal(0, 1.5, (1_000, 3))), 0.3),
        "counts, 400": (of_kind("counts", 400), 1),
    }
    for name, (metric, target) in sets.items():
        shortfall = _shortfall_on(metric, objective)
        curve = [shortfall(_ALONE, parts) for parts in PARTS]
        falls = all(more > less for more, less in pairwise(curve))
        yield Figure(f"{objective}, {name}, at 4 to 64 parts", "falls", _listed(curve), met=falls)
        yield at_most(f"{objective}, {name}, at 64 parts", curve[-1], target, "%", digits=2)
        if name.startswith("lognormal"):
            alone, peeled = curve[PARTS.index(8)], shortfall(_PEELED, 8)
            what = f"{objective}, {name}, peeled ÷ alone at 8 parts"
            yield Figure(what, "< 1", f"{peeled / alone:.2g}", _listed([peeled, alone]), peeled < alone)


def _shortfall_on(metric: Metric, objective: str) -> Callable[[str, int], float]:
    """For a method and its parts, the mean percentage by which it ends behind local search."""
    best = pe.solve(metric, objective, "local-search").value

    def shortfall(method: str, parts: int) -> float:
        values = [pe.solve(metric, objective, method, seed=seed, parts=parts).value for seed in SEEDS]
        return 100 * (1 - float(np.mean(values)) / best)

    return shortfall


def _listed(shortfalls: list[float]) -> str:
    return ", ".join(f"{shortfall:.3g}%" for shortfall in shortfalls)


def _beside_average_linkage(kind: str) -> Iterator[Figure]:
    points = of_kind(kind, 2_000).points
    times = best_times(
        {
            "average": lambda: hierarchy.linkage(points, "average"),
            "line": lambda: pe.solve(of_kind(kind, 2_000), "line", _ALONE, parts=64),
            "tree": lambda: pe.solve(of_kind(kind, 2_000), "tree", _ALONE, parts=64),
        },
        rounds=5,
    )
    for objective in OBJECTIVES:
        ratio, detail = times[objective] / times["average"], against(times[objective], times["average"])
        yield at_most(f"{objective} at 64 parts ÷ average linkage, {kind}, 2,000", ratio, 6, "×", detail, 2)
