"""`peel-refined` and the bounds against the best known values, SciPy's linkages and the full search."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

from benchmarks.data import BEST_KNOWN, KINDS, of_kind, reference_metric
from benchmarks.figure import Figure, at_least, at_most
from peel_engine.line import landmarks as line_landmarks
from peel_engine.methods import solve, upper_bound
from peel_engine.metric import Metric
from peel_engine.objectives import objective_named
from peel_engine.tree import landmarks as tree_landmarks
from peel_engine.tree import objective as tree_objective

_LINKAGES = ("single", "complete", "average", "weighted", "centroid", "median", "ward")


def figures() -> Iterator[Figure]:
    metrics = {name: reference_metric(name) for name in BEST_KNOWN}
    for objective, target in (("line", 1 - 1e-6), ("tree", 0.9998)):
        known = {name: case[objective] for name, case in BEST_KNOWN.items()}
        shares = {name: solve(m, objective).value / known[name]["best_known"] for name, m in metrics.items()}
        yield _least(f"{objective} ÷ best known, 7 reference sets", shares, target)
        loosest = max(upper_bound(m, objective) / known[name]["upper_bound"] for name, m in metrics.items())
        yield at_most(
            f"{objective} bound ÷ reference bound", loosest, 1 + 1e-9, detail="the greatest", digits=13
        )

    yield from _certificates(metrics["digits"])

    metrics |= {kind: of_kind(kind, 500) for kind in KINDS if kind != "duplicates"}
    shares = {name: solve(metric, "tree").value / _best_linkage(metric) for name, metric in metrics.items()}
    yield _least(f"tree ÷ best SciPy linkage, {len(shares)} sets", shares, 1)

    large = {
        kind: of_kind(kind, 3_000) for kind in ("heavy tails", "uniform", "gaussian", "survey", "binary")
    }
    for objective, landmarks in (("line", line_landmarks), ("tree", tree_landmarks)):
        run, value = partial(_search, objective), objective_named(objective).value
        shares = {kind: value(m, landmarks.solve(m, 0, run)) / value(m, run(m)) for kind, m in large.items()}
        yield _least(f"{objective} by landmarks ÷ full search, 5 sets of 3,000", shares, 0.999)


def _search(objective: str, metric: Metric) -> Any:
    return objective_named(objective).search(metric, 0)


def _certificates(digits: Metric) -> Iterator[Figure]:
    targets = {
        "uniform, 300": (of_kind("uniform", 300), 0.953),
        "survey, 300": (of_kind("survey", 300), 0.97),
        "20-D Gaussian, 300": (Metric.from_points(np.random.default_rng(0).normal(size=(300, 20))), 0.983),
        "digits": (digits, 0.975),
    }
    for name, (metric, target) in targets.items():
        share = solve(metric, "line").value / upper_bound(metric, "line")
        yield at_least(f"line ÷ its bound, {name}", share, target, digits=4)


def _least(what: str, shares: dict[str, float], target: float) -> Figure:
    name = min(shares, key=lambda name: shares[name])
    return at_least(what, shares[name], target, detail=f"the least: {name}", digits=8)


def _best_linkage(metric: Metric) -> float:
    distances = squareform(metric.matrix())
    return max(tree_objective.value(metric, hierarchy.linkage(distances, name)) for name in _LINKAGES)
