"""What the paper's dense algorithm chose: the line's blocks, or the tree's sketch."""

from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale, unlabel_rgb

from peel_engine.figures import theme
from peel_engine.figures.groups import Group
from peel_engine.methods import DenseReport
from peel_engine.metric import Metric
from peel_engine.phrases import counted, whole

# Beyond the first, colours could not be told apart. Beyond the second, the parts' numbers would collide.
_MOST_IN_OWN_COLOURS, _MOST_NUMBERED = 8, 16


def by_part(report: DenseReport, row_count: int) -> list[Group]:
    """The peeled rows, if there are any, and then the parts in the colours of `sketch`."""
    colours = _colours(_layout(report)[0])
    parts = [Group(f"part {i + 1}", rows, colours[i]) for i, rows in enumerate(report.parts)]
    peeled = np.setdiff1d(np.arange(row_count), np.concatenate(report.parts))
    placed = theme.ROLES["placed"]
    return [Group("peeled", peeled, placed.colour, "x"), *parts] if len(peeled) else parts


def parts_note(report: DenseReport) -> str:
    """What stands in for a legend of many parts."""
    is_many = len(report.parts) > _MOST_IN_OWN_COLOURS
    return "From violet to orange, the colours run through the parts in their order." * is_many


def sketch(metric: Metric, report: DenseReport, height: int = 300) -> go.Figure:
    """A bar for each part from left to right, as tall as it has points, under the sketch tree if any."""
    order, branches = _layout(report)
    colours, sizes = _colours(order), [float(metric.counts[report.parts[i]].sum()) for i in order]
    numbered = range(len(order) if len(order) <= _MOST_NUMBERED else 0)
    bars = {
        "type": "bar",
        "x": list(range(len(order))),
        "y": sizes,
        "text": [whole(sizes[place]) for place in numbered],
        "textposition": "outside",
        "hovertext": [
            f"part {i + 1}: {counted(size, 'point')}" for i, size in zip(order, sizes, strict=True)
        ],
        "hoverinfo": "text",
        "marker": {"color": [colours[i] for i in order]},
    }
    return theme.figure(
        [bars] if report.sketch is None else [bars, branches],
        height,
        showlegend=False,
        dragmode=False,
        hovermode="x",
        bargap=0.15,
        xaxis={
            "title": "part" if numbered else f"{len(order)} parts",
            "tickvals": list(numbered),
            "ticktext": [str(order[place] + 1) for place in numbered],
            "tickangle": 0,
            "showticklabels": bool(numbered),
            "range": [-0.6, len(order) - 0.4],
        },
        yaxis={
            "title": "points",
            "range": [0, 1.25 * max(sizes)],
            "domain": [0, 1 if report.sketch is None else 0.42],
        },
        yaxis2={"visible": False, "domain": [0.42, 1], "rangemode": "nonnegative"},
    )


def _layout(report: DenseReport) -> tuple[list[int], dict[str, Any]]:
    """The parts from left to right, and the trace of the sketch's branches above them."""
    order: list[int] = []
    x: list[float | None] = []
    y: list[float | None] = []

    def place(node: object) -> tuple[float, float]:
        if not isinstance(node, tuple):
            order.append(int(node))  # type: ignore[call-overload]
            return len(order) - 1.0, 0.0
        below = [place(child) for child in node]
        across, up = float(np.mean([at for at, _ in below])), 1 + max(level for _, level in below)
        for at, level in below:
            x.extend([across, at, at, None])
            y.extend([up, up, level, None])
        return across, up

    if report.sketch is None:
        order.extend(range(len(report.parts)))
    else:
        place(report.sketch)
    look = {"mode": "lines", "line": {"color": theme.MUTED, "width": 1.2}, "hoverinfo": "skip"}
    return order, {"type": "scatter", "x": x, "y": y, "yaxis": "y2"} | look


def _colours(order: list[int]) -> dict[int, str]:
    """By part. Many parts take their colours from one scale, in their `order`."""
    if len(order) <= _MOST_IN_OWN_COLOURS:
        return {part: theme.class_colour(part) for part in order}
    shades = sample_colorscale(list(theme.POSITIONS), len(order))
    return {
        part: f"#{bytes(map(int, unlabel_rgb(shade))).hex()}"
        for part, shade in zip(order, shades, strict=True)
    }
