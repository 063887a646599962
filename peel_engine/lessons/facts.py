"""The vocabulary of facts that a lesson can name. Each takes an example, and perhaps some names."""

from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np

from peel_engine import experiment
from peel_engine.arrays import Floats
from peel_engine.errors import InputError, check_choice
from peel_engine.lessons.example import SAMPLES, TOLERANCE, Example
from peel_engine.methods.reference_values import quick_optimum, upper_bound
from peel_engine.metric import sweeps
from peel_engine.metric.triangle import Violation, worst_violation
from peel_engine.proof import Inequality
from peel_engine.scheme import seeds_of


def _least_growth(example: Example) -> float:
    if len(example.trace.layers) < 2:
        raise InputError("There is only one layer, so the density cannot grow.")
    return min(inner.density / outer.density for outer, inner in pairwise(example.trace.layers))


def _optimum(example: Example) -> float:
    if (optimum := quick_optimum(example.metric, example.analysis.objective)) is None:
        raise InputError("There are too many rows for the exact optimum. Use upper_bound.")
    return optimum


def _score(example: Example, method: str) -> float:
    score = example.analysis.reference().score(example.value(method))
    return 1.0 if score is None else score


def _mean_shortfall(example: Example, method: str) -> float:
    analysis = example.analysis
    analysis.solution(method)  # A method that cannot take the data says why.
    result = analysis.result(method, seeds_of(analysis))
    return analysis.reference([result], bounded=False).shortfall(result.value)


def _loss(example: Example, method: str) -> float:
    losses = {each.method: each.shortfall for each in example.trial().runs}
    check_choice("method of the experiment", method, losses)
    return losses[method]


def _step(example: Example, key: str) -> Inequality:
    here = (example.layer_index, None)
    rows = {row.key: row for row in example.proof.rows if row.layer in here}
    check_choice("step of this layer's proof", key, rows)
    return rows[key]


def _violation(example: Example) -> Violation:
    if (violation := worst_violation(example.metric)) is None:
        raise InputError("This data is a metric, so it has no broken triangle.")
    return violation


def _row(example: Example, label: str) -> int:
    if label not in example.dataset.labels:
        raise InputError(f"No point is labelled {label!r}.")
    return example.dataset.labels.index(label)


def _distance(example: Example, first: str, second: str) -> float:
    return example.metric.distances_from(_row(example, first))[_row(example, second)]


def _separation(example: Example, first: str, second: str) -> float:
    arrangement = example.arranged(example.shown)
    places = np.argsort(arrangement.order)
    return arrangement.separations(places[_row(example, first)])[places[_row(example, second)]]


def _far_core_pairs(example: Example) -> tuple[Floats, Floats]:
    """For each far and core row: how many pairs of points they make, and their gap on the line shown."""
    if example.analysis.objective != "line":
        raise InputError("This is a fact about the line.")
    far, core = example.peeled_layer.far, example.layer.core
    counts, order = example.metric.counts, example.shown.order
    middles = (np.cumsum(counts[order]) - counts[order] / 2)[np.argsort(order)]
    return np.outer(counts[far], counts[core]), abs(middles[far, None] - middles[core])


def _far_gap(example: Example) -> float:
    pairs, gaps = _far_core_pairs(example)
    return np.average(gaps, weights=pairs) / example.metric.n


def _far_value(example: Example) -> float:
    pairs, gaps = _far_core_pairs(example)
    return (pairs * gaps * example.metric.block(example.layer.far, example.layer.core)).sum()


FACTS: dict[str, Callable[..., Any]] = {
    "about": lambda example: example.about,
    "points": lambda example: example.layer.n,
    "diameter": lambda example: example.layer.diameter,
    "weight": lambda example: example.layer.weight,
    "density": lambda example: example.layer.density,
    "case": lambda example: example.layer.case,
    "radius": lambda example: example.peeled_layer.radius,
    "core_points": lambda example: example.metric.counts[example.layer.core].sum(),
    "near_points": lambda example: example.metric.counts[example.layer.near].sum(),
    "far_points": lambda example: example.metric.counts[example.layer.far].sum(),
    "core_diameter": lambda example: sweeps.diameter(example.metric.subset(example.peeled_layer.core))[0],
    "gain": lambda example: example.gain.value,
    "alpha": lambda example: example.gain.alpha,
    "beta": lambda example: example.gain.beta,
    "verdict": lambda example, key: _step(example, key).verdict,
    "layers_peeled": lambda example: len(example.trace.peeled),
    "threshold": lambda example: example.trace.limits.dense,
    "least_growth": _least_growth,
    "value": lambda example, method: example.value(method),
    "shortfall": lambda example, method: example.reference_for(method).shortfall(example.value(method)),
    "behind": lambda example, method: example.reference_for(method).shortfall_text(example.value(method)),
    "mean_shortfall": _mean_shortfall,
    "seeds": lambda example: seeds_of(example.analysis),
    "share": lambda example, method: example.analysis.reference().share(example.value(method)),
    "score": _score,
    "random_mean": lambda example: example.analysis.random_mean(),
    "upper_bound": lambda example: upper_bound(example.metric, example.analysis.objective),
    "optimum": _optimum,
    "distance": _distance,
    "separation": _separation,
    "far_gap": _far_gap,
    "far_value": _far_value,
    "samples": lambda _: SAMPLES,
    "tolerance": lambda _: TOLERANCE,
    "good_samples": lambda example: np.mean(abs(example.estimates - 1) <= TOLERANCE),
    "median_estimate": lambda example: np.median(example.estimates),
    "loss": _loss,
    "tester_error": lambda example: example.trial().alone.tolerance,
    "cause": lambda example: experiment.cause(example.trial()),
    "control": lambda example: experiment.control_note([example.trial()]),
    "share_note": lambda example: experiment.share_note(
        example.trial(experiment.REACHES[0]), example.trial()
    ),
    "reason": lambda example: experiment.reason(example.trial()),
    "is_metric": lambda example: worst_violation(example.metric) is None,
    "long_side": lambda example: _violation(example).direct,
    "detour": lambda example: _violation(example).detour,
}
