"""Searches and bounds at 2,000 points against SciPy's average linkage, and the exact solvers."""

from collections.abc import Iterator

from scipy.cluster import hierarchy

from benchmarks.data import of_kind
from benchmarks.figure import Figure, against, at_most
from benchmarks.measuring import best_times
from peel_engine.methods import solve, upper_bound
from peel_engine.peeling import OBJECTIVES


def figures() -> Iterator[Figure]:
    for kind in ("uniform", "heavy tails", "survey", "gaussian"):
        yield from _beside_average_linkage(kind)
    exact = best_times(
        {
            "exact line, 20 rows with counts": lambda: solve(of_kind("counts", 20), "line", "exact"),
            "exact tree, 16 rows with counts": lambda: solve(of_kind("counts", 16), "tree", "exact"),
        },
        rounds=3,
    )
    yield from (at_most(what, seconds, 5, " s", digits=2) for what, seconds in exact.items())


def _beside_average_linkage(kind: str) -> Iterator[Figure]:
    points = of_kind(kind, 2_000).points
    times = best_times(
        {
            "average": lambda: hierarchy.linkage(points, "average"),
            "line": lambda: solve(of_kind(kind, 2_000), "line"),
            "tree": lambda: solve(of_kind(kind, 2_000), "tree"),
            "both bounds": lambda: [upper_bound(of_kind(kind, 2_000), name) for name in OBJECTIVES],
        },
        rounds=4,
    )
    for name, target in (("line", 30), ("tree", 30), ("both bounds", 20)):
        ratio, detail = times[name] / times["average"], against(times[name], times["average"])
        yield at_most(f"{name} ÷ average linkage, {kind}", ratio, target, "×", detail)
