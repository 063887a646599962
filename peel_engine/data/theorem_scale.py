"""A few rows whose counts are so large that they peel at the paper's own thresholds.

One heavy row is the centre. Each layer is two rows on opposite sides of it, which makes the diameter as
large, and so the density as low, as its reach allows. Each lies just inside what the layer around it keeps,
and is just heavy enough not to be negligible. That is the slowest growth of the density that the paper's
lemmas permit, so it takes about the fewest points.
"""

import math
from numbers import Integral

import numpy as np

from peel_engine.errors import InputError, check_choice
from peel_engine.metric import Metric
from peel_engine.metric.validation import MAX_POINTS
from peel_engine.peeling import OBJECTIVES, Thresholds, peel
from peel_engine.phrases import counted, power_of_ten

MAX_LAYERS = 40
_MARGIN = 1.02
_TURN = math.radians(68)
# Above this ε the far distance ε²D nears half the diameter, so the line's layers lie on one side only.
_ONE_SIDED = 0.6


def theorem_scale(objective: str, eps: float, layers: int) -> Metric:
    """Rows in the plane that split off exactly `layers` far layers under ``Thresholds.paper(eps)``.

    On the line, every layer also has near points, unless the counts would then not fit.

    >>> metric = theorem_scale("tree", 0.01, 3)
    >>> len(peel(metric, "tree", Thresholds.paper(0.01)).peeled)
    3
    """
    check_choice("objective", objective, OBJECTIVES)
    Thresholds.paper(eps)
    if not isinstance(layers, Integral) or isinstance(layers, bool) or not 1 <= layers <= MAX_LAYERS:
        raise InputError(
            f"The number of layers must be a whole number from 1 to {MAX_LAYERS}, not {layers!r}."
        )
    eps, layers = float(eps), int(layers)
    if objective == "tree" and layers > 1 and 16 * eps >= 1:
        raise InputError(
            f"At ε = {eps:g} the tree peels at most once: from ε = 1/16, every core weighs less than 16εW "
            "and is negligible. Choose a smaller ε, or one layer."
        )
    for near in (True, False) if objective == "line" else (False,):
        if metric := _smallest(objective, eps, layers, near):
            return metric
    raise InputError(_too_many(objective, eps, layers))


def _smallest(objective: str, eps: float, layers: int, near: bool) -> Metric | None:
    """Bisect on the number of points, kept to two significant digits."""
    low, high = 2, MAX_POINTS
    best = _checked(objective, eps, layers, high, near)
    while best and low < (middle := int(float(f"{math.sqrt(low * high):.2g}"))) < high:
        if metric := _checked(objective, eps, layers, middle, near):
            best, high = metric, middle
        else:
            low = middle
    return best


def _checked(objective: str, eps: float, layers: int, n: int, near: bool = False) -> Metric | None:
    if _log10_points(objective, eps, layers) > math.log10(n) + 1:
        return None
    metric = _nested(objective, eps, layers, n)
    peeled = peel(metric, objective, Thresholds.paper(eps)).peeled if metric else ()
    return metric if len(peeled) == layers and (not near or all(len(x.near) for x in peeled)) else None


def _nested(objective: str, eps: float, layers: int, n: int) -> Metric | None:
    """The rows for `n` points in all, or None if the layers would outnumber the centre."""
    negligible = Thresholds.paper(eps).limits(objective).negligible
    kept = min(negligible * _MARGIN, (1 + negligible) / 2) if layers > 1 else 0.0
    sides = (1,) if objective == "line" and eps > _ONE_SIDED else (1, -1)
    points: list[tuple[float, float]] = []
    counts: list[int] = []
    reach, count = 1.0, 1
    for layer in range(layers):
        x, y = reach * math.cos(layer * _TURN), reach * math.sin(layer * _TURN)
        points += [(side * x, side * y) for side in sides]
        counts += [count] * len(sides)
        if 2 * sum(counts) >= n:
            return None
        if objective == "tree":
            shrink = 4 * math.sqrt(count / n / (1 - kept)) / _MARGIN
        else:
            shrink = min(len(sides) * eps**2 / _MARGIN, 0.5 if len(sides) == 2 else (1 - eps**2) / 2)
        # A layer weighs `kept` times the one around it; the last also stands in for all deeper ones.
        count = math.ceil(count * kept / shrink / (1 - kept if layer == layers - 2 else 1))
        reach *= shrink
    if objective == "line":  # One near point for the last layer, too light to be worth another.
        points.append((reach * math.cos(layers * _TURN), reach * math.sin(layers * _TURN)))
        counts.append(1)
    if sum(counts) >= n:
        return None
    return Metric.from_points([*points, (0.0, 0.0)], counts=np.array([*counts, n - sum(counts)]))


def _log10_points(objective: str, eps: float, layers: int) -> float:
    """About the fewest points that peel so often: ρ starts at 1/n or more, and must end below its threshold.

    From one layer to the next, ρ grows to about ρ/2ε on the line, and to 4ε√ρ in the tree.
    """
    if objective == "line":
        return -6 * math.log10(eps) - (layers - 1) * math.log10(2 * eps)
    return (2 ** (layers - 1) - 1) * math.log10(16) - 2 * math.log10(eps)


def _too_many(objective: str, eps: float, layers: int) -> str:
    exponent = round(_log10_points(objective, eps, layers))
    needed = f"about {power_of_ten(exponent)} points" if exponent > 16 else "too many points"
    most = next((k for k in range(layers - 1, 0, -1) if _checked(objective, eps, k, MAX_POINTS)), 0)
    advice = f"At this ε, ask for at most {counted(most, 'layer')}." if most else "Choose another ε."
    return (
        f"Peeling {counted(layers, 'layer')} of a {objective} at ε = {eps:g} would take {needed}: "
        f"counts can total at most 2⁵³, about 9×10¹⁵. {advice}"
    )
