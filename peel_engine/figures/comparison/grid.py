"""Every method's shortfall on every data set: the sets that peel first, and the methods by family."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.figures.comparison.shortfalls import brief, on_scale
from peel_engine.methods import FAMILIES
from peel_engine.methods.comparison import seeds_text
from peel_engine.methods.table import family_of
from peel_engine.phrases import counted, number

_SHADES = ((0, "#7fb0e8"), (0.3, "#c9def6"), (0.55, "#f6f5ee"), (0.75, "#f9d3a6"), (1, "#ec8a45"))
_ROW_HEIGHT = 21
_KINDS = {True: "Peels", False: "Nothing peels"}


class GridRow(NamedTuple):
    """`shortfalls` lacks a method that cannot run. `title` is raw text."""

    title: str
    peels: bool
    shortfalls: Mapping[str, float]


def grid(methods: Sequence[str], rows: Sequence[GridRow]) -> go.Figure:
    """Each kind of data set stands under a row of its medians."""
    columns = sorted(methods, key=lambda name: list(FAMILIES).index(family_of(name)))
    families = [family_of(name) for name in columns]
    labels: list[str] = []
    lines: list[Mapping[str, float]] = []
    summaries = []
    for peels, kind in _KINDS.items():
        if members := [row for row in rows if row.peels == peels]:
            summaries.append(len(lines))
            labels += [f"<b>{kind}: median</b>", *(theme.plain(row.title) for row in members)]
            lines += [_medians(members), *(row.shortfalls for row in members)]
    heat = {
        "type": "heatmap",
        "z": on_scale([[line.get(name, np.nan) for name in columns] for line in lines]).round(3),
        "text": [
            [_cell(line.get(name), place in summaries) for name in columns]
            for place, line in enumerate(lines)
        ],
        "hovertext": [
            [f"{name}<br>{label}<br>{number(100 * line.get(name, 0), 2)}% behind" for name in columns]
            for label, line in zip(labels, lines, strict=True)
        ],
        "hoverinfo": "text",
        "texttemplate": "%{text}",
        "textfont": {"color": "#1b2231", "size": 13},
        "colorscale": _SHADES,
        "zmin": 0,
        "zmax": float(on_scale(0.5)),
        "xgap": 1,
        "ygap": 1,
        "showscale": False,
        "hoverongaps": False,
    }
    starts = {family: families.index(family) for family in dict.fromkeys(families)}
    axis = {"showgrid": False, "ticks": "", "tickfont": {"color": theme.INK}}
    headings = [_heading(FAMILIES[family], start) for family, start in starts.items()]
    return theme.figure(
        [heat],
        80 + _ROW_HEIGHT * len(lines),
        dragmode=False,
        meta={"narrow": _narrow(columns, headings)},
        margin={"t": 66},
        annotations=headings,
        shapes=[
            *(_rule("x", start) for start in starts.values() if start),
            *(_rule("y", place) for place in summaries if place),
        ],
        xaxis=axis
        | {"side": "top", "tickangle": 0, "tickvals": list(range(len(columns)))}
        | {"ticktext": [name.replace("-", "-<br>", 1) for name in columns]},
        yaxis=axis
        | {"autorange": "reversed", "tickvals": list(range(len(lines)))}
        | {"ticktext": [f"{label} " for label in labels]},
    )


def grid_finding(rows: Sequence[GridRow], seed: int) -> list[str]:
    """What peeling adds to the dense solver, over the data sets that peel."""
    pairs = [(row.shortfalls["peel-partition"], row.shortfalls["partition"]) for row in rows if row.peels]
    if not pairs:
        return ["At these thresholds no data set peels, so peeling adds nothing."]
    helped, hurt = (
        sum(peeled < alone for peeled, alone in pairs),
        sum(peeled > alone for peeled, alone in pairs),
    )
    peeled, alone = (number(100 * median(side), 2) for side in zip(*pairs, strict=True))
    return [
        f"Peeling helps the dense solver on {helped or 'none'} of the "
        f"{counted(len(pairs), 'data set')} with far layers, and hurts it on {hurt or 'none'} "
        f"({seeds_text(seed)}).",
        f"Its median shortfall on them goes from {alone}% to {peeled}%.",
    ]


def _narrow(columns: Sequence[str], headings: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    """With less width the methods stand upright, and then the colours must speak for the figures."""
    small = {"tickfont": {"size": 11}}
    upright = {
        "annotations": [each | {"y": 0, "yanchor": "top", "yshift": 0} for each in headings],
        "margin": {"b": 26},
        "xaxis": {"ticktext": list(columns), "tickangle": -90},
    }
    return [
        {"below": 220 + 58 * len(columns), "layout": upright, "data": [{"textfont": {"size": 12}}]},
        {
            "below": 220 + 32 * len(columns),
            "layout": {"annotations": [], "xaxis": small, "yaxis": small},
            "data": [{"texttemplate": ""}],
        },
    ]


def _medians(rows: Sequence[GridRow]) -> dict[str, float]:
    """Over the data sets on which each method ran."""
    names = {name for row in rows for name in row.shortfalls}
    return {name: median(row.shortfalls[name] for row in rows if name in row.shortfalls) for name in names}


def _cell(shortfall: float | None, bold: bool) -> str:
    text = "" if shortfall is None else theme.plain(brief(shortfall))
    return f"<b>{text}</b>" if bold else text


def _heading(title: str, column: int) -> dict[str, Any]:
    spot = {"x": column - 0.5, "xanchor": "left", "y": 1, "yref": "paper", "yanchor": "bottom", "yshift": 42}
    return spot | {"text": f"<b>{title}</b>", "font": {"color": theme.MUTED}, "showarrow": False}


def _rule(axis: str, cell: int) -> dict[str, Any]:
    """A gap before a column or a row."""
    other = "y" if axis == "x" else "x"
    ends = {f"{axis}0": cell - 0.5, f"{axis}1": cell - 0.5, f"{other}0": 0, f"{other}1": 1}
    return ends | {"type": "line", f"{other}ref": "paper", "line": {"color": theme.PAPER, "width": 6}}
