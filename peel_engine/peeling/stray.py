"""How far out one more point, a stray, must lie to peel off data that does not peel.

The stray moves along one path: from the medoid, through the row farthest from it, and onwards.
"""

import math
from bisect import bisect_left
from typing import NamedTuple

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.errors import InputError
from peel_engine.metric import Metric, sweeps
from peel_engine.metric.distances import SPHERICAL
from peel_engine.metric.tally import Tally
from peel_engine.metric.validation import MAX_POINTS
from peel_engine.peeling.loop import layers_of
from peel_engine.peeling.thresholds import at_least
from peel_engine.peeling.trace import Trace
from peel_engine.peeling.unplaced import Unplaced
from peel_engine.runtime.progress import report


class Stray(NamedTuple):
    """One more point, its `distance` from the medoid, and the `trace` of the data with it as the last row."""

    position: Floats
    distance: float
    trace: Trace

    @property
    def peels(self) -> bool:
        first = self.trace.layers[0]
        return len(first.rows) - 1 in first.far


def least_density(n: int) -> float:
    """No `n` points of a metric have a lower ρ. It is that of one point apart from all the others."""
    return (n - 1) / n**2


def fewest_points(dense: float) -> int | None:
    """The fewest points off which a stray can peel, or None if no data set may have so many.

    A single point is never enough, since the core of two points holds both.

    >>> fewest_points(0.05)
    18
    """
    sizes = range(2, MAX_POINTS)
    first = bisect_left(sizes, True, key=lambda n: not at_least(least_density(n + 1), dense))
    return sizes[first] if first < len(sizes) else None


def longest_distance(metric: Metric) -> float:
    """What no distance of this kind can exceed."""
    if metric.distance in SPHERICAL:
        return math.pi * metric.embedding.unit
    return metric.table.shape[1] if metric.distance == "hamming" else math.inf


def nearest_stray(metric: Metric, trace: Trace) -> Stray | None:
    """The nearest stray on the path that peels, at a distance of two significant digits.

    `metric` has coordinates, and at least `fewest_points`. None if the stray does not peel even at the
    `longest_distance`, or before its coordinates grow too large.
    """
    medoid, longest = trace.layers[0].medoid, longest_distance(metric)
    radii = metric.distances_from(medoid)

    def stray_at(distance: float) -> Stray:
        report("Placing a stray", 0.0)
        return _peeled(metric, trace, _position(metric, medoid, radii, min(distance, longest)))

    try:
        exponent = math.floor(math.log10(radii.max() or 1))
        while not stray_at(10.0 ** (exponent + 1)).peels:
            if 10.0 ** (exponent + 1) >= longest:
                return None
            exponent += 1
        distances = [float(f"{digits}e{exponent - 1}") for digits in range(10, 100)] + [
            10.0 ** (exponent + 1)
        ]
        return stray_at(distances[bisect_left(distances, True, key=lambda each: stray_at(each).peels)])
    except InputError:
        return None


def _position(metric: Metric, medoid: int, radii: Floats, distance: float) -> Floats:
    """The place on the path that is `distance` from the medoid. `radii` are the rows' distances from it."""
    centre, outermost = metric.table[medoid], int(radii.argmax())
    if metric.distance == "hamming":
        # A value that no row has differs from every row.
        unseen = metric.table.max(axis=0) + 1
        return np.where(np.arange(len(centre)) < math.ceil(distance), unseen, centre)
    if metric.distance in SPHERICAL:
        return _on_sphere(metric, medoid, outermost, distance / metric.embedding.unit)
    if radii[outermost] == 0:
        return centre + distance * (np.arange(len(centre)) == 0)
    return centre + (metric.table[outermost] - centre) / radii[outermost] * distance


def _on_sphere(metric: Metric, start: int, towards: int, angle: float) -> Floats:
    """The place `angle` along the great circle from one row through another."""
    centre, other = metric.embedding.coordinates[[start, towards]]
    if 1 - abs(centre @ other) < 1e-15:  # Any circle runs through both.
        other = (np.arange(len(centre)) == np.abs(centre).argmin()).astype(float)
    tangent = other - (other @ centre) * centre
    place = math.cos(angle) * centre + math.sin(angle) * tangent / (np.linalg.norm(tangent) or 1)
    if metric.distance == "angular":
        return place * np.abs(metric.table[start]).max()
    x, y, z = place
    return np.degrees([math.atan2(z, math.hypot(x, y)), math.atan2(y, x)])


def _peeled(metric: Metric, trace: Trace, position: Floats) -> Stray:
    """Runs the peeling loop itself. The data's sums are known, so only the stray's distances are measured."""
    last = metric.row_count
    whole = Metric.from_points(
        np.vstack([metric.table, position]), metric.distance, np.append(metric.counts, 1)
    )
    rows, known = sweeps.by_radius(metric)
    distances = whole.distances_from(last)
    sides = sweeps.Sides(
        np.append(known.before, (metric.counts * distances[:last]).sum()),
        np.append(known.after + distances[rows], 0.0),
        np.append(known.longest, distances.max()),
    )
    order = np.append(rows, last)
    points = Unplaced(np.arange(last + 1), Tally(whole.subset(order), order, sides, np.zeros(last + 1)))
    peeling = Trace(trace.objective, trace.thresholds, tuple(layers_of(points, trace.limits)))
    return Stray(position, float(distances[trace.layers[0].medoid]), peeling)
