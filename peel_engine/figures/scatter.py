"""The points on their plane, with the outermost named, and with the land if they are places on Earth."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

import numpy as np
import plotly.graph_objects as go

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import naming, theme
from peel_engine.figures.earth.coastlines import COAST, LAND, land
from peel_engine.figures.groups import Group, markers
from peel_engine.figures.plane import Plane
from peel_engine.figures.tags import Tag, annotations

_MOST_OUTER, _MOST_INNER = 32, 5
_STRIP_RANGE = 1.5
# The plot inside a narrow figure: its width, and what the legend and the axis take of the height.
_WIDTH, _MARGINS = 520, 110


def scatter(
    dataset: Dataset,
    plane: Plane,
    groups: Sequence[Group],
    drawn: Rows,
    height: int = 380,
    areas: Sequence[dict[str, Any]] = (),
) -> go.Figure:
    """`areas` go under the points, and within the frame. `area` makes one."""
    xy = plane.xy
    if plane.logarithmic:
        xy = np.column_stack([np.log10(xy[:, 0]), xy[:, 1]])
    pixels = np.array([_WIDTH, max(height - _MARGINS, 60)])
    frame = _frame(np.vstack([xy[drawn], *(np.column_stack([a["x"], a["y"]]) for a in areas)]))
    across, up = (
        {"title": theme.plain(title), "exponentformat": _exponents(ends), "range": ends.tolist()}
        for title, ends in zip(plane.titles, frame.T, strict=True)
    )
    if plane.is_strip:
        frame[:, 1] = -_STRIP_RANGE, _STRIP_RANGE
        up = {"visible": False, "range": frame[:, 1].tolist()}
        across |= {"type": "log", "exponentformat": "power"} if plane.logarithmic else {}
    else:
        up["scaleanchor"] = "x"
        half = pixels * ((frame[1] - frame[0]) / pixels).max() / 2
        frame = frame.mean(axis=0) + np.array([-half, half])
    if plane.pole is not None:
        outlines = land(plane.pole, xy[drawn], np.hypot(*xy[drawn].T).max())
        areas = [area("land", outlines, LAND, COAST), *areas]
        across["showgrid"] = up["showgrid"] = False
    return theme.figure(
        [*areas, *markers(dataset, groups, drawn, *plane.xy.T)],
        height,
        showlegend=len(groups) <= 12,
        xaxis=across,
        yaxis=up,
        annotations=annotations(_tags(dataset, xy, groups, drawn), xy[drawn], frame, pixels),
    )


def area(name: str, outlines: Sequence[Floats], fill: str, line: dict[str, Any]) -> dict[str, Any]:
    """Closed outlines as one filled trace."""
    gap = np.full((1, 2), np.nan)
    x, y = np.vstack([gap, *(part for outline in outlines for part in (outline, gap))]).T
    look = {"mode": "lines", "fill": "toself", "fillcolor": fill, "line": line}
    return {"type": "scatter", "name": name, "x": x, "y": y, "showlegend": False, "hoverinfo": "skip"} | look


def _frame(xy: Floats) -> Floats:
    """The lower left and upper right corners, with room for names."""
    low, high = np.nanmin(xy, axis=0), np.nanmax(xy, axis=0)
    pad = 0.09 * (high - low)
    pad = np.where(pad > 0, pad, pad.max() or max(1, np.abs(high).max()))
    return np.array([low - pad, high + pad])


def _exponents(ends: Floats) -> str:
    return "B" if 1 < np.abs(ends).max() < 1e12 else "power"


def _tags(dataset: Dataset, xy: Floats, groups: Sequence[Group], drawn: Rows) -> list[Tag]:
    """The far and near points, each group in turn, and then a few of the others. A small scene names all."""
    counts = dataset.metric.counts[drawn]
    middle = np.quantile(xy[drawn], 0.5, axis=0, weights=counts, method="inverted_cdf")
    centre = int(drawn[np.abs(xy[drawn] - middle).sum(axis=1).argmin()])
    symbols = (theme.ROLES["far"].symbol, theme.ROLES["near"].symbol)
    outer = [np.intersect1d(group.rows, drawn) for group in groups if group.symbol in symbols]
    inner = np.setdiff1d(drawn, np.concatenate([drawn[:0], *outer]))
    few, ranked = dataset.metric.row_count <= naming.FEW, []
    said: set[str] = set()
    # A thing in several groups is named in the first.
    for rows in (*outer, inner):
        captions = naming.captions(dataset, rows, centre, _MOST_OUTER)
        ranked.append([named for named in captions if few or named.name not in said])
        said.update(named.name for named in captions)
    others = ranked.pop()
    in_turn = [named for rank in zip_longest(*ranked) for named in rank if named][:_MOST_OUTER]
    parts = (
        [(others + in_turn, theme.INK)]
        if few
        else [(in_turn, theme.INK), (others[:_MOST_INNER], theme.MUTED)]
    )
    return [Tag(xy[row, 0], xy[row, 1], name, colour) for chosen, colour in parts for row, name in chosen]
