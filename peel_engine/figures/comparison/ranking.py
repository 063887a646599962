"""Methods by how far they are behind the best, in three families, with their spread over seeds."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.figures.comparison.shortfalls import on_scale, ticks
from peel_engine.methods import FAMILIES, MethodResult, ReferenceValues
from peel_engine.methods.scoreboard import ranked
from peel_engine.methods.table import family_of

_ROW_HEIGHT = 22


def ranking(results: Sequence[MethodResult], reference: ReferenceValues) -> go.Figure:
    rows = [entry for entry in ranked(results) if entry.values]
    names = [entry.method for entry in rows]
    shortfalls = [
        [reference.shortfall(value) for value in (entry.value, max(entry.values), min(entry.values))]
        for entry in rows
    ]
    means, lows, highs = on_scale(shortfalls).T
    colours = [theme.method_colour(name) for name in names]
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": means,
        "y": names,
        "marker": {"color": colours},
        "hovertext": [f"{entry.method} is {reference.shortfall_text(entry.value)}" for entry in rows],
        "hoverinfo": "text",
    }
    spread = highs - lows > 0.02
    whiskers = {
        "type": "scatter",
        "mode": "markers",
        "x": means[spread],
        "y": np.array(names)[spread],
        "marker": {"size": 1, "color": theme.INK},
        "error_x": {
            "array": (highs - means)[spread],
            "arrayminus": (means - lows)[spread],
            "color": theme.INK,
            "thickness": 1.2,
        },
        "hoverinfo": "skip",
    }
    lines, headings = _lines(names)
    labels = [
        {"x": high, "y": lines.index(entry.method), "xanchor": "left", "xshift": 4, "showarrow": False}
        | {"text": _label(entry, reference)}
        for entry, high in zip(rows, highs, strict=True)
    ]
    return theme.figure(
        [bars, whiskers],
        60 + _ROW_HEIGHT * len(lines),
        showlegend=False,
        dragmode=False,
        bargap=0.3,
        font={"size": 14},
        meta={"narrow": [{"below": 450, "layout": {"xaxis": {"tickfont": {"size": 11}}}}]},
        annotations=[*labels, *headings],
        xaxis=ticks() | {"title": {"text": f"behind {reference.best_name} (log scale)"}, "range": [0, 6.2]},
        yaxis={
            "type": "category",
            "categoryarray": lines,
            "tickvals": names,
            "range": [len(lines) - 0.5, -0.5],
            "ticklabelstandoff": 6,
            "tickfont": {"color": theme.INK},
        },
    )


def _label(entry: MethodResult, reference: ReferenceValues) -> str:
    if reference.shortfall(entry.value):
        return reference.shortfall_figure(entry.value)
    return f"<b>★ {reference.shortfall_text(entry.value)}</b>"


def _lines(names: Sequence[str]) -> tuple[list[str], list[dict[str, Any]]]:
    """The rows from the top, where each family has one for its heading, and those headings."""
    lines: list[str] = []
    headings = []
    for family, title in FAMILIES.items():
        if members := [name for name in names if family_of(name) == family]:
            spot = {"x": 0, "y": len(lines), "xanchor": "left", "yshift": -2, "showarrow": False}
            look = {"font": {"color": theme.MUTED}, "bgcolor": theme.PAPER, "borderpad": 0}
            headings.append(spot | look | {"text": f"<b>{title}</b>"})
            lines += [title, *members]
    return lines, headings
