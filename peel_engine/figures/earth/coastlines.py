"""The land on a map, in as much detail as a picture of it can show. README.md gives the source."""

from functools import cache
from pathlib import Path

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.figures.earth.projection import RIM, from_polar, to_map
from peel_engine.figures.earth.rings import Rings, essential, following
from peel_engine.metric.distances import EARTH_RADIUS_KM, embed

FILE = Path(__file__).with_name("coastlines.npz")
STEPS_A_DEGREE = 100
# Translucent, so that they suit the light and the dark theme.
LAND, COAST = "rgba(125,140,160,0.14)", {"color": "rgba(125,140,160,0.55)", "width": 0.6}

# The outlines are good to a few km, so within a town they would put houses in the sea.
_LEAST_REACH_KM = 30
_COARSEST_KM = 120
_CELL_KM = 100
_MOST_NEAR_ROWS = 3_000
_OUTER_KM = 0.9 * RIM
_WIDEST_TURN = np.radians(3)


def land(centre: Floats, places: Floats, reach: float) -> list[Floats]:
    """Closed outlines on the map about `centre`, for a picture that reaches `reach` km from it.

    They are finest near the centre and round the `places`, which are positions on the same map. Land lies
    to an outline's left, so either fill rule leaves the sea open.
    """
    if reach < _LEAST_REACH_KM:
        return []
    world = _thinned(_world(), centre, reach)
    rings = _bent_along_rim(Rings(to_map(world.vertices, centre), world.ids))
    distance = np.hypot(*rings.vertices.T)
    tolerance = _tolerance(distance, reach)
    # People zoom in where the places crowd.
    crowding = _crowding(rings.vertices, places)
    near = np.flatnonzero(crowding)
    near = near[np.argsort(-crowding[near], kind="stable")[:_MOST_NEAR_ROWS]]
    tolerance[near] /= np.minimum(crowding[near] ** 0.75, 12)
    rings = rings.take(essential(rings, tolerance))
    # Land opposite the centre is turned inside out: it lies between its coast and the rim.
    rim = [from_polar(RIM, np.linspace(0, 2 * np.pi, 121))] if rings.area() < 0 else []
    return [_rounded(outline, reach) for outline in rim + rings.closed()]


def _rounded(outline: Floats, reach: float) -> Floats:
    """Whole km are enough for a large land on a large map."""
    is_large = reach > 1_000 and np.ptp(outline[:, 0]) > 150
    return outline.round().astype(int) if is_large else outline.round(1)


def _tolerance(distance: Floats, reach: float) -> Floats:
    """A pixel or two within the picture, and fast growing beyond it."""
    return np.minimum((reach / 4 + distance) / 220 * (1 + (distance / reach / 2) ** 2), _COARSEST_KM)


def _thinned(world: Rings, centre: Floats, reach: float) -> Rings:
    """Most of the world is far out of the picture, and there every eighth vertex is plenty to start from."""
    distance = EARTH_RADIUS_KM * np.arccos((world.vertices @ centre).clip(-1, 1))
    kept = (_tolerance(distance, reach) < _COARSEST_KM) | (distance < 1.1 * reach) | (distance > _OUTER_KM)
    kept[::8] = True
    return world.take(kept)


@cache
def _world() -> Rings:
    with np.load(FILE) as stored:
        steps, sizes = stored["steps"], stored["sizes"]
    degrees = steps.cumsum(axis=1).T / STEPS_A_DEGREE
    return Rings(embed(degrees, "great-circle").coordinates, np.repeat(np.arange(len(sizes)), sizes))


def _crowding(vertices: Floats, places: Floats) -> Floats:
    """For each vertex, how many places are in its cell of a coarse grid, or beside that."""
    side = int(2 * RIM / _CELL_KM) + 3
    occupied = np.zeros((side, side))
    across, up = ((places + RIM) / _CELL_KM).astype(int).T
    for right, above in np.ndindex(3, 3):
        np.add.at(occupied, (across + right, up + above), 1)
    return occupied[tuple(((vertices + RIM) / _CELL_KM).astype(int).T + 1)]


def _bent_along_rim(rings: Rings) -> Rings:
    """Near the rim a short stretch of coast becomes a long arc, which one straight edge would cut off."""
    radius, angle = np.hypot(*rings.vertices.T), np.arctan2(rings.vertices[:, 1], rings.vertices[:, 0])
    if radius.max() < _OUTER_KM:
        return rings
    after = following(rings.ids)
    turn = (angle[after] - angle + np.pi) % (2 * np.pi) - np.pi
    pieces = np.where(radius > _OUTER_KM, np.abs(turn) // _WIDEST_TURN + 1, 1).astype(int)
    edge = np.repeat(np.arange(len(pieces)), pieces)
    along = (np.arange(len(edge)) - (pieces.cumsum() - pieces)[edge]) / pieces[edge]
    vertices = from_polar(
        radius[edge] + along * (radius[after] - radius)[edge], angle[edge] + along * turn[edge]
    )
    return Rings(vertices, rings.ids[edge])
