"""A data set as a tiny picture: a few SVG paths, which cost far less to build and to draw than a figure."""

from typing import TypedDict

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.data.dataset import Dataset
from peel_engine.figures.groups import by_layer
from peel_engine.figures.plane import Plane, evenly, plane
from peel_engine.peeling import Trace

SIZE = (140, 100)
_MARGIN = 9
_MOST_IN_GROUP = 300
_FEW_ROWS = 20


class Dots(TypedDict):
    """Points of one colour. Each is a stroke of no length in `path`, so the stroke's `width` is its size."""

    colour: str
    width: int
    path: str


def thumbnail(dataset: Dataset, trace: Trace) -> list[Dots]:
    """The data in a box of `SIZE`, coloured by layer, with the inner layers last and so on top."""
    xy = _fitted(plane(dataset))
    *layers, rest = by_layer(trace)
    widths = [*((layer, 9) for layer in layers), (rest, 9 if len(xy) <= _FEW_ROWS else 5)]
    return [
        {"colour": group.colour, "width": width, "path": _path(xy[evenly(group.rows, _MOST_IN_GROUP)])}
        for group, width in widths
    ]


def _fitted(flat: Plane) -> Floats:
    """Both axes share one scale, unless the height means nothing. In SVG, y points down."""
    x, y = flat.xy.T
    xy = np.column_stack([np.log(x) if flat.logarithmic else x, -y])
    shares = np.ptp(xy, axis=0) / (np.array(SIZE) - 2 * _MARGIN)
    scale = shares if flat.is_strip else shares.max()
    middle = (xy.min(axis=0) + xy.max(axis=0)) / 2
    return (xy - middle) / np.where(scale > 0, scale, 1) + np.array(SIZE) / 2


def _path(xy: Floats) -> str:
    return "".join(f"M{x} {y}h0" for x, y in np.unique(xy.round().astype(int), axis=0).tolist())
