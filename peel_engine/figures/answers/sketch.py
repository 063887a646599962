"""What the paper's dense algorithm chose: the line's blocks, or the tree's sketch."""

import numpy as np
import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.figures.groups import Group
from peel_engine.methods import DenseReport
from peel_engine.metric import Metric
from peel_engine.phrases import counted


def by_part(report: DenseReport, row_count: int) -> list[Group]:
    parts = [Group(f"part {i + 1}", rows, theme.class_colour(i)) for i, rows in enumerate(report.parts)]
    peeled = np.setdiff1d(np.arange(row_count), np.concatenate(report.parts))
    placed = theme.ROLES["placed"]
    return [*parts, Group("peeled", peeled, placed.colour, "x")] if len(peeled) else parts


def sketch(metric: Metric, report: DenseReport, height: int = 300) -> go.Figure:
    """The parts as boxes from left to right, under the sketch tree if there is one."""
    order: list[int] = []
    x: list[float | None] = []
    y: list[float | None] = []

    def place(node: object) -> tuple[float, float]:
        if not isinstance(node, tuple):
            order.append(int(node))  # type: ignore[call-overload]
            return len(order) - 1.0, 1.0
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
    boxes = {
        "type": "bar",
        "x": list(range(len(order))),
        "y": [1] * len(order),
        "text": [f"part {i + 1}<br>{counted(metric.counts[report.parts[i]].sum(), 'point')}" for i in order],
        "insidetextanchor": "middle",
        "textfont": {"color": theme.INK},
        "marker": {"color": [theme.faded(theme.class_colour(i), 0.45) for i in order]},
    }
    branches = {"type": "scatter", "mode": "lines", "x": x, "y": y, "line": {"color": theme.MUTED}}
    hidden = {"visible": False, "fixedrange": True}
    reach = {"range": [-1, 2]} if report.sketch is None else {}
    return theme.figure(
        [boxes, branches],
        height,
        showlegend=False,
        hovermode=False,
        bargap=0.06,
        xaxis=hidden,
        yaxis=hidden | reach,
    )
