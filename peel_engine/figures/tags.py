"""Names written beside points, as many as fit without overprinting.

Plotly alone cannot move a name when the figure is zoomed or resized, so they are placed here for a narrow
figure. In the app, web/name-labels.js takes every annotation called `TAG` and places it afresh.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.figures import theme

TAG = "name"

_LETTER, _LINE, _GAP = 7.0, 16, 10
_SIDES = ((1, 0), (-1, 0), (0, 1), (0, -1))


class Tag(NamedTuple):
    """`text` is raw. `x` and `y` are in the axes' own terms, so on a logarithmic axis they are exponents."""

    x: float
    y: float
    text: str
    colour: str


def annotations(tags: Sequence[Tag], points: Floats, frame: Floats, pixels: Floats) -> list[dict[str, Any]]:
    """One for each tag, hidden if it would cover an earlier tag or one of the `points`.

    `frame` holds the lower left and upper right corners of a plot that is `pixels` wide and high.
    """
    scale = pixels / (frame[1] - frame[0])
    # Everything in the way is a box: its middle, and half of its width and height.
    middles, halves = (points - frame[0]) * scale, np.full(points.shape, 3.0)
    notes = []
    for x, y, text, colour in tags:
        half = np.array([_LETTER * len(text), _LINE]) / 2
        tried = ((x, y) - frame[0]) * scale + np.array(_SIDES) * (half + _GAP)
        clear = (np.abs(tried[:, None] - middles) >= halves + half).any(axis=2).all(axis=1)
        clear &= ((tried >= half) & (tried <= pixels - half)).all(axis=1)
        across, up = _SIDES[clear.argmax()]
        if clear.any():
            middles, halves = np.vstack([middles, tried[clear.argmax()]]), np.vstack([halves, half])
        notes.append(
            {
                "name": TAG,
                "x": x,
                "y": y,
                "text": theme.plain(text),
                "font": {"color": colour},
                "visible": bool(clear.any()),
                "showarrow": False,
                "xanchor": ("center", "left", "right")[across],
                "yanchor": ("middle", "bottom", "top")[up],
                "xshift": _GAP * across,
                "yshift": _GAP * up,
            }
        )
    return notes
