"""The quantities that the proof names, measured on each layer.

Nothing here is the difference of two values. At theorem scale one layer can outweigh another by more
digits than a float has, so each gain is summed from its own pairs, and values add up from the inside out.
"""

from dataclasses import dataclass, replace

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.methods.reference_values import AGREE, quick_optimum, upper_bound
from peel_engine.metric import Metric, sweeps
from peel_engine.objectives import objective_named
from peel_engine.peeling import Layer, Trace
from peel_engine.proof.arrangement import Arrangement
from peel_engine.proof.records import Interval
from peel_engine.runtime.progress import report

# An inner layer with more rows gets the bound nW, since a tighter one costs seconds for each layer.
TIGHT_BOUND_LIMIT = 2_500
_BLOCK_CELLS = 2**20


@dataclass(frozen=True)
class Split:
    """A peeled layer in the paper's letters: far points A, near points B and core C."""

    n_far: float
    n_core: float
    core_diameter: float
    far_core_weight: float  # W(A,C)
    far_other_weight: float  # W(A) + W(A,B)
    far_core_value: float  # Σ w·y over pairs from A and C
    gain: float  # ALG(Gᵢ) − ALG(Gᵢ₊₁)


@dataclass(frozen=True)
class Measures:
    """A split for each peeled layer. `values` and `optima` have one entry more, for the rest."""

    splits: list[Split]
    values: list[float]
    optima: list[Interval]


def split_layers(trace: Trace, arrangement: Arrangement) -> tuple[list[Split], Arrangement]:
    """Each peeled layer's split, and the answer on the points never peeled."""
    splits = []
    for layer in trace.peeled:
        inner = arrangement.without(layer.far)
        splits.append(_split(layer, arrangement, inner))
        arrangement = inner
    return splits, arrangement


def measure(trace: Trace, arrangement: Arrangement) -> Measures:
    metric = arrangement.whole
    splits, rest = split_layers(trace, arrangement)
    values = _from_inside(rest.value(), splits)

    optima: list[Interval] = []
    all_rows = [*(layer.rows for layer in trace.peeled), trace.rest]
    weights = [trace.layers[0].weight, *(layer.inner_weight for layer in trace.peeled)]
    for rows, weight, value in zip(all_rows, weights, values, strict=True):
        points = metric.subset(rows) if optima else metric
        optima.append(_optimum(points, trace.objective, weight, value, optima[-1].high if optima else None))
    return Measures(splits, values, optima)


def at_random(trace: Trace, measures: Measures) -> Measures:
    """The same measures for the mean of a random answer, which parts the copies of a row.

    Any subset of its points is in random order too, so each value is the closed form on its own layer.
    """
    mean, splits = objective_named(trace.objective).random_mean, []
    for layer, split in zip(trace.peeled, measures.splits, strict=True):
        own_pairs = mean(layer.n, split.far_core_weight + split.far_other_weight)
        # The mean is proportional to n + 1, so this is what the inner pairs gain from n(A) more points.
        widening = mean(round(split.n_far) - 1, layer.inner_weight)
        far_core_value = mean(layer.n, split.far_core_weight)
        splits.append(replace(split, far_core_value=far_core_value, gain=own_pairs + widening))
    last = trace.layers[-1]
    if last.peels:
        rest = mean(last.n - round(splits[-1].n_far), last.inner_weight)
    else:
        rest = mean(last.n, last.weight)
    return Measures(splits, _from_inside(rest, splits), measures.optima)


def _from_inside(rest: float, splits: list[Split]) -> list[float]:
    return np.cumsum([rest, *(split.gain for split in reversed(splits))])[::-1].tolist()


def _split(layer: Layer, outer: Arrangement, inner: Arrangement) -> Split:
    metric, rows = outer.whole, outer.rows
    counts, far, core = metric.counts[rows], np.isin(rows, layer.far), np.isin(rows, layer.core)
    # A pair inside A is met from both ends, so each meeting counts half.
    targets = np.column_stack([counts * core, counts * ~core * np.where(far, 0.5, 1.0)])
    weights, values = _far_sums(outer, np.flatnonzero(far), targets).tolist()
    return Split(
        n_far=float(counts @ far),
        n_core=float(counts @ core),
        core_diameter=_core_diameter(metric, layer),
        far_core_weight=weights[0],
        far_other_weight=weights[1],
        far_core_value=values[0],
        gain=sum(values) + inner.widened_by(layer.far),
    )


def _core_diameter(metric: Metric, layer: Layer) -> float:
    """Between coordinates, which obey the triangle inequality, only the core's rim can hold its diameter."""
    rim = layer.core
    if metric.points is not None:
        reach = metric.block(np.array([layer.medoid]), rim)[0]
        at_least = metric.block(rim[[reach.argmax()]], rim).max()
        if at_least == 0:
            return 0.0
        rim = rim[reach + reach.max() >= at_least * (1 - AGREE)]
    return sweeps.diameter(metric.subset(rim))[0]


def _far_sums(outer: Arrangement, far: Rows, targets: Floats) -> Floats:
    """The weight, then the value, from the positions `far` to each column of counts in `targets`."""
    metric, sums = outer.metric, np.zeros((2, targets.shape[1]))
    height = max(1, _BLOCK_CELLS // metric.row_count)
    for start in range(0, len(far), height):
        report("Measuring the far layer", start / len(far))
        positions = far[start : start + height]
        block = metric.block(positions, np.arange(metric.row_count))
        sums[0] += metric.counts[positions] @ block @ targets
        for row, position in zip(block, positions, strict=True):
            row *= outer.separations(position)
        sums[1] += metric.counts[positions] @ block @ targets
    return sums


def _optimum(metric: Metric, objective: str, weight: float, value: float, outer: float | None) -> Interval:
    """`outer` bounds the optimum of the layer around this one, and so this one's too."""
    if (known := quick_optimum(metric, objective)) is not None:
        return Interval(max(known, value), max(known, value))
    if outer is None or metric.row_count <= TIGHT_BOUND_LIMIT:
        high = upper_bound(metric, objective)
    else:
        high = min(outer, metric.n * weight)
    low = max(value, objective_named(objective).random_mean(metric.n, weight))
    return Interval(low, max(low, high))
