"""Algorithm 1 of the paper, which is Algorithm 2 for the line and Algorithm 4 for the tree."""

from collections.abc import Iterator
from math import sqrt

from peel_engine.metric import Metric
from peel_engine.peeling.problem import check_problem
from peel_engine.peeling.thresholds import Limits, Thresholds, at_least
from peel_engine.peeling.trace import Layer, Trace
from peel_engine.peeling.unplaced import Unplaced


def peel(metric: Metric, objective: str, thresholds: Thresholds | None = None) -> Trace:
    """Peel far layers off `metric` until what is left is dense or negligible.

    `objective` is ``"line"`` or ``"tree"``, and `thresholds` default to the classroom's. The trace is
    exact at every size, and takes O(n²) time and O(n) memory a layer. It places nothing: `solve` does.

    >>> trace = peel(Metric.from_points([0.0, 1.0], counts=[99, 1]), "tree")
    >>> trace.layers[0].case, trace.layers[0].far.tolist()
    ('b', [1])
    """
    check_problem(metric, objective, thresholds)
    thresholds = thresholds or Thresholds.classroom()
    return Trace(objective, thresholds, tuple(layers_of(Unplaced.of(metric), thresholds.limits(objective))))


def layers_of(points: Unplaced, limits: Limits) -> Iterator[Layer]:
    """The loop itself: one layer for each call of the paper's recursion."""
    while True:
        if points.diameter == 0 or at_least(points.density, limits.dense):
            yield points.layer("a")
            return

        radius = 2 * points.diameter * sqrt(points.density)
        core = points.ball(points.medoid, radius)
        near, far = points.split_outside(core, limits.far * points.diameter)
        if len(far) == 0:  # The paper is silent here; recursing on the same points would never end.
            yield points.layer("stalled")
            return

        inner = points.without(far)
        negligible = not at_least(inner.weight, limits.negligible * points.weight)
        yield points.layer(
            "b" if negligible else "c",
            radius=radius,
            core=core,
            near=near,
            far=far,
            inner_weight=inner.weight,
        )
        if negligible:
            return
        points = inner
