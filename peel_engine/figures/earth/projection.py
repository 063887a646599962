"""The azimuthal equidistant projection: each place at its true distance and bearing from a centre.

Places are unit vectors, as `metric.distances.embed` makes them. A map is in km, with north up at its centre.
"""

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.metric.distances import EARTH_RADIUS_KM

# The place opposite the centre becomes a circle of this radius, the map's only edge.
RIM = np.pi * EARTH_RADIUS_KM


def to_map(places: Floats, centre: Floats) -> Floats:
    """Unit vectors on a map in kilometres that keeps each one's distance and direction from `centre`."""
    east, north, up = _compass(centre) @ places.T
    distance = EARTH_RADIUS_KM * np.arctan2(np.hypot(east, north), up)
    return from_polar(distance, np.arctan2(north, east))


def from_map(xy: Floats, centre: Floats) -> Floats:
    """The places at `xy`. Anything beyond the rim counts as on it."""
    angle = np.minimum(np.hypot(*xy.T), RIM) / EARTH_RADIUS_KM
    level = from_polar(np.sin(angle), np.arctan2(xy[:, 1], xy[:, 0]))
    return np.column_stack([level, np.cos(angle)]) @ _compass(centre)


def from_polar(radius: Floats | float, angle: Floats) -> Floats:
    """Points in the plane, from their distances and angles."""
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])


def _compass(centre: Floats) -> Floats:
    """East, north and up at `centre`, as rows."""
    longitude = np.arctan2(centre[1], centre[0])
    east = np.array([-np.sin(longitude), np.cos(longitude), 0.0])
    return np.array([east, np.cross(centre, east), centre])
