"""Both sides of each inequality, as the paper writes them."""

from collections.abc import Iterator
from math import expm1, log1p, sqrt
from typing import NamedTuple

from peel_engine.peeling import Layer, Trace
from peel_engine.proof.claims import LOSSES, STRETCH
from peel_engine.proof.measures import Measures, Split
from peel_engine.proof.records import Gain, Interval

_GAMMA = {"line": 4, "tree": 2}


class Sides(NamedTuple):
    """`trivial` is a value that the left side never exceeds: a ceiling that high says nothing."""

    key: str
    layer: int | None
    left: float | Interval
    right: float | Interval
    trivial: float | None = None


def effective_eps(trace: Trace) -> float:
    """Under classroom thresholds, the far fraction stands for ε²."""
    return trace.thresholds.eps or sqrt(trace.thresholds.line.far)


def gains(trace: Trace, splits: list[Split]) -> Iterator[Gain]:
    """For each far layer, what the answer gains from it, beside the proof's α and β."""
    for index, (layer, split) in enumerate(zip(trace.peeled, splits, strict=True)):
        root = sqrt(layer.density)
        if trace.objective == "line":
            half, error = layer.n * split.far_core_weight / 2, root / trace.limits.far
            alpha, beta = half * (1 - 5 * error), half * (1 + 13 * error)
        else:
            beta = layer.n * (split.far_other_weight + split.far_core_weight)
            alpha = beta * (1 - root)
        yield Gain(index, split.gain, alpha, beta, 1 + _GAMMA[trace.objective] * root)


def ratio(value: float, optimum: Interval) -> Interval:
    return Interval(value / optimum.high, value / optimum.low) if optimum.low else Interval(1.0, 1.0)


def all_sides(trace: Trace, measures: Measures) -> Iterator[Sides]:
    """Layer by layer in the proof's order, and last the theorem."""
    gained = tuple(gains(trace, measures.splits))
    promised = {key: 1 - loss * effective_eps(trace) for key, loss in LOSSES[trace.objective].items()}
    log_product = 0.0  # Of the γ's, which can differ from 1 by less than a float resolves.
    for index, layer in enumerate(trace.layers):
        root, stretch = sqrt(layer.density), expm1(log_product)
        if layer.peels:
            yield from _peeled(trace, index, measures, gained[index])
        if layer.case == "c":
            yield Sides("density-growth", index, trace.layers[index + 1].density, 4 * layer.density)
        if index:
            yield Sides("gamma-product", index, stretch, STRETCH[trace.objective] * root)
        if layer.case == "c":
            share = gained[index].alpha / gained[index].beta / (1 + stretch)
            yield Sides("layer-ratio", index, share, promised["layer-ratio"])
        else:
            key = "negligible-ratio" if layer.case == "b" else "dense-ratio"
            yield Sides(key, index, ratio(measures.values[index], measures.optima[index]), promised[key])
        log_product += log1p(_GAMMA[trace.objective] * root)
    yield Sides("final-ratio", None, ratio(measures.values[0], measures.optima[0]), promised["final-ratio"])


def _peeled(trace: Trace, index: int, measures: Measures, gain: Gain) -> Iterator[Sides]:
    layer, split = trace.layers[index], measures.splits[index]
    root = sqrt(layer.density)
    yield Sides("core-size", index, layer.n - split.n_core, layer.n * root)
    yield Sides("core-diameter", index, split.core_diameter, 4 * layer.diameter * root, layer.diameter)
    if trace.objective == "line":
        yield from _far_and_core(index, layer, split, root / trace.limits.far, gain.alpha)
    yield Sides("alpha", index, gain.value, gain.alpha)
    ceiling = Interval(*(gain.beta + gain.gamma * end for end in measures.optima[index + 1]))
    # In a tree nW is nearly reached, so a ceiling near it is the point, and no sign of a vacuous one.
    trivial = layer.n * layer.weight if trace.objective == "line" else None
    yield Sides("beta", index, measures.optima[index], ceiling, trivial)


def _far_and_core(index: int, layer: Layer, split: Split, error: float, alpha: float) -> Iterator[Sides]:
    """`error` is √ρ/ε²."""
    n, weight, value = layer.n, split.far_core_weight, split.far_core_value
    blur = split.n_far * split.n_core * split.core_diameter
    yield Sides("far-core-floor", index, value, split.n_core / 2 * (weight - blur))
    yield Sides("far-core-floor-simple", index, value, alpha)
    yield Sides("far-core-ceiling", index, value, (n - split.n_core / 2) * (weight + blur), n * weight)
    yield Sides("far-core-ceiling-simple", index, value, n * weight / 2 * (1 + 9 * error), n * weight)
    yield Sides("far-weight", index, split.far_other_weight, 2 * error * weight, layer.weight)
