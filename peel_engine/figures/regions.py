"""Outlines of a ball and of the extended core, on a plane that `plane.centred` gives."""

from typing import NamedTuple

import numpy as np
from contourpy import contour_generator
from scipy.spatial import KDTree

from peel_engine.arrays import Floats, Rows
from peel_engine.figures.earth.projection import RIM, from_map, from_polar
from peel_engine.figures.plane import NORMS, Plane
from peel_engine.metric import Metric
from peel_engine.peeling import Layer

_CELLS = 120
# A grid cannot trace a margin of less than a few cells.
_THINNEST = 2.5 / _CELLS
_STRIP_HEIGHT = 1.15
_CORNERS = {
    1.0: np.array([[1, 0], [0, 1], [-1, 0], [0, -1], [1, 0]]),
    2.0: from_polar(1.0, np.linspace(0, 2 * np.pi, 181)),
    np.inf: np.array([[1, 1], [-1, 1], [-1, -1], [1, -1], [1, 1]]),
}


class Shade(NamedTuple):
    """An `exact` shade covers every place too close to the core to peel. Any other only groups the points.

    Holes run the other way round from outer outlines, so either fill rule leaves them open.
    """

    outlines: list[Floats]
    exact: bool


def ball(metric: Metric, plane: Plane, centre: int, radius: float) -> Floats:
    """The closed outline of everything within `radius` of the row that `plane` is centred on."""
    radius = radius / plane.unit if plane.pole is None else min(radius, RIM)
    if plane.is_strip:
        return _intervals(plane.xy[[centre], 0], radius)[0]
    return plane.xy[centre] + radius * _CORNERS[NORMS[metric.distance] if plane.faithful else 2.0]


def extended_core(metric: Metric, plane: Plane, layer: Layer, reach: float) -> Shade:
    """The shade over the core and its near points, which are those less than `reach` from it."""
    core, reach = plane.xy[layer.core], reach / plane.unit
    if plane.is_strip:
        return Shade(_intervals(np.unique(core[:, 0]), reach), True)
    if reach > _THINNEST * np.ptp(core, axis=0).max():
        if plane.faithful:
            return Shade(_within_norm(core, reach, NORMS[metric.distance]), True)
        if plane.pole is not None:
            return Shade(_within_on_map(metric, plane.xy, plane.pole, layer.core, reach), True)
    return Shade(_grouped(plane, layer), False)


def _within_norm(places: Floats, radius: float, norm: float) -> list[Floats]:
    # Measured in radii from the first row, so that no scale overflows.
    local = (places - places[0]) / radius
    x, y, nodes = _grid(local.min(axis=0) - 1.05, local.max(axis=0) + 1.05)
    return [outline * radius + places[0] for outline in _outlines(x, y, _gaps(nodes, local, 1.5, norm), 1.0)]


def _within_on_map(metric: Metric, xy: Floats, pole: Floats, rows: Rows, radius: float) -> list[Floats]:
    half = 1.05 * min(np.hypot(*xy[rows].T).max() + radius, RIM)
    x, y, nodes = _grid(np.full(2, -half), np.full(2, half))
    chord = 2 * np.sin(min(radius / metric.embedding.unit, np.pi) / 2)
    chords = _gaps(from_map(nodes, pole), metric.embedding.coordinates[rows], 1.5 * chord)
    return _outlines(x, y, np.maximum(chords / chord, np.hypot(*nodes.T) / RIM), 1.0)


def _grouped(plane: Plane, layer: Layer) -> list[Floats]:
    """A halo round the extended core that gives way to the far points.

    On a centred plane it takes in the ball, and a stalk joins each near point to that.
    """
    origin, size = plane.xy[layer.medoid], layer.diameter / plane.unit
    core, near, far = ((plane.xy[rows] - origin) / size for rows in (layer.core, layer.near, layer.far))
    members = np.vstack([core, near])
    disc, spine = 0.0, members
    if not plane.faithful:
        disc = layer.radius / layer.diameter
        spine = np.linspace(near * (disc / np.hypot(*near.T))[:, None], near, 16).reshape(-1, 2)
    low, high = spine.min(axis=0, initial=-disc), spine.max(axis=0, initial=disc)
    halo = max(0.02, _THINNEST * (high - low).max())
    x, y, nodes = _grid(low - 1.1 * halo, high + 1.1 * halo)
    # Negative inside the shade.
    field = np.minimum(np.hypot(*nodes.T) - disc, _gaps(nodes, spine, 2 * halo)).clip(0) - halo
    to_far = _gaps(nodes, far, 2 * halo)
    contested = to_far < 2 * halo
    field[contested] = np.maximum(
        field[contested], _gaps(nodes[contested], members, halo) - to_far[contested]
    )
    return [outline * size + origin for outline in _outlines(x, y, field, 0.0)]


def _gaps(nodes: Floats, places: Floats, most: float, norm: float = 2.0) -> Floats:
    """Each node's distance from the nearest row, or `most` if that is less."""
    if not len(places):
        return np.full(len(nodes), most)
    tree = KDTree(places, leafsize=32, balanced_tree=False)
    return np.minimum(tree.query(nodes, p=norm, distance_upper_bound=most)[0], most)


def _intervals(places: Floats, radius: float) -> list[Floats]:
    runs = np.split(places, np.flatnonzero(np.diff(places) > 2 * radius) + 1)
    heights = _STRIP_HEIGHT * np.array([-1, -1, 1, 1, -1])
    ends = [(run[0] - radius, run[-1] + radius) for run in runs]
    return [np.column_stack([[left, right, right, left, left], heights]) for left, right in ends]


def _grid(low: Floats, high: Floats) -> tuple[Floats, Floats, Floats]:
    x, y = np.linspace(low, high, _CELLS).T
    return x, y, np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)


def _outlines(x: Floats, y: Floats, field: Floats, level: float) -> list[Floats]:
    contours = contour_generator(x, y, field.reshape(len(y), len(x)), fill_type="OuterOffset")
    points, offsets = contours.filled(-1.0, level)[:2]
    return [
        outline
        for polygon, starts in zip(points, offsets, strict=True)
        for outline in np.split(np.asarray(polygon), np.asarray(starts)[1:-1])
    ]
