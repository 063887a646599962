"""Every method's shortfall on every data set: the sets that peel first, and the methods by family."""

from collections.abc import Mapping, Sequence
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.figures.comparison.shortfalls import brief, on_scale
from peel_engine.methods import FAMILIES, Method
from peel_engine.methods.comparison import seeds_text
from peel_engine.phrases import counted, number

_SHADES = ((0, "#7fb0e8"), (0.3, "#c9def6"), (0.55, "#f6f5ee"), (0.75, "#f9d3a6"), (1, "#ec8a45"))
_ROW_HEIGHT = 21
_FEW_COLUMNS = 8
_KINDS = {True: "Peels", False: "Nothing peels"}


class GridRow(NamedTuple):
    """`shortfalls` lacks a method that cannot run. `title` is raw text."""

    title: str
    peels: bool
    shortfalls: Mapping[str, float]


def grid(methods: Sequence[Method], rows: Sequence[GridRow]) -> go.Figure:
    """Each kind of data set stands under a row of its medians."""
    methods = sorted(methods, key=lambda method: list(FAMILIES).index(method.heading))
    columns, families = [method.name for method in methods], [method.heading for method in methods]
    is_few = len(methods) <= _FEW_COLUMNS
    # Plotly breaks no lines, and a dash between two names is no hyphen to Python.
    titles = [
        theme.wrapped(each.title.replace("–", "– "), 18 if is_few else 11, 3).replace("– ", "–")
        for each in methods
    ]
    titles_height = 18 * max(title.count("<br>") + 1 for title in titles)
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
            [_hover(method, label, line.get(method.name, 0)) for method in methods]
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
    headings = [_heading(FAMILIES[family], start, titles_height) for family, start in starts.items()]
    return theme.figure(
        [heat],
        45 + titles_height + _ROW_HEIGHT * max(len(lines), 2),
        dragmode=False,
        meta={"narrow": _narrow(methods, 120 if is_few else 64)},
        margin={"t": 30 + titles_height},
        annotations=headings,
        shapes=[
            *(_rule("x", start) for start in starts.values() if start),
            *(_rule("y", place) for place in summaries if place),
        ],
        xaxis=axis
        | {"side": "top", "tickangle": 0, "tickvals": list(range(len(columns)))}
        | {
            "ticktext": titles,
            "range": [-0.5, len(columns) - 0.5],
            "tickfont": {"color": theme.INK, "size": 14 if is_few else 12},
        },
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


def _narrow(methods: Sequence[Method], column_width: int) -> list[dict[str, Any]]:
    """With less width the methods stand upright, and then the colours must speak for the figures."""
    small = {"tickfont": {"size": 11}}
    upright = small | {"ticktext": [theme.plain(method.title) for method in methods], "tickangle": -90}
    return [
        {
            "below": 220 + column_width * len(methods),
            "layout": {"annotations": [], "xaxis": upright, "yaxis": small},
            "data": [{"textfont": {"size": 11}}],
        },
        {"below": 160 + 32 * len(methods), "data": [{"texttemplate": ""}]},
    ]


def _hover(method: Method, label: str, shortfall: float) -> str:
    names = f"<b>{theme.plain(method.title)}</b> ({theme.plain(method.name)})"
    return f"{names}<br>{label}<br>{number(100 * shortfall, 2)}% behind"


def _medians(rows: Sequence[GridRow]) -> dict[str, float]:
    """Over the data sets on which each method ran."""
    names = {name for row in rows for name in row.shortfalls}
    return {name: median(row.shortfalls[name] for row in rows if name in row.shortfalls) for name in names}


def _cell(shortfall: float | None, bold: bool) -> str:
    text = "" if shortfall is None else theme.plain(brief(shortfall))
    return f"<b>{text}</b>" if bold else text


def _heading(title: str, column: int, above: int) -> dict[str, Any]:
    spot = {
        "x": column - 0.5,
        "xanchor": "left",
        "y": 1,
        "yref": "paper",
        "yanchor": "bottom",
        "yshift": above + 6,
    }
    return spot | {"text": f"<b>{title}</b>", "font": {"color": theme.MUTED, "size": 12}, "showarrow": False}


def _rule(axis: str, cell: int) -> dict[str, Any]:
    """A gap before a column or a row."""
    other = "y" if axis == "x" else "x"
    ends = {f"{axis}0": cell - 0.5, f"{axis}1": cell - 0.5, f"{other}0": 0, f"{other}1": 1}
    return ends | {"type": "line", f"{other}ref": "paper", "line": {"color": theme.PAPER, "width": 6}}
