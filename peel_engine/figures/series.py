"""Named numbers: as curves over a control's settings, or as bars at one setting. All text here is raw."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.methods.table import methods_for, title_of
from peel_engine.peeling import OBJECTIVES
from peel_engine.phrases import number, percent

SCALES = ("linear", "percent", "log")


class Axis(NamedTuple):
    """The axis of the values. `scale` is one of `SCALES`."""

    title: str
    scale: str

    def layout(self) -> dict[str, Any]:
        style = {"percent": {"tickformat": ".4~p"}, "log": {"type": "log"}}.get(self.scale, {})
        return {"title": theme.plain(self.title), **style}

    def texts(self, values: Sequence[float]) -> list[str]:
        return [_percentage(value) if self.scale == "percent" else number(value, 4) for value in values]


def _percentage(share: float) -> str:
    """A small shortfall keeps two digits."""
    return percent(share) if 0.1 <= abs(share) < 1e4 else f"{number(100 * share, 2)}%"


def curves(
    series: Mapping[str, Sequence[float]],
    axis: Axis,
    control: str,
    stops: Sequence[str],
    chosen: int,
    height: int = 340,
) -> go.Figure:
    """The first series is the subject, with its value written at the `chosen` stop; the others are dashed."""
    traces = [
        {
            "type": "scatter",
            "mode": "lines" if rank else "lines+markers+text",
            "name": theme.plain(name),
            "y": list(values),
            "line": {"color": theme.class_colour(rank), "dash": "dash"} if rank else {"color": theme.ACCENT},
            "marker": {"size": [14 if i == chosen else 6 for i in range(len(values))], "opacity": 1},
            "text": [text * (i == chosen) for i, text in enumerate(axis.texts(values))],
            "textposition": "top center",
            "cliponaxis": False,
            "hovertext": axis.texts(values),
            "hoverinfo": "text",
        }
        for rank, (name, values) in enumerate(series.items())
    ]
    return theme.figure(
        traces,
        height,
        dragmode=False,
        showlegend=len(series) > 1,
        legend={"itemsizing": "trace", "y": 1.06},
        margin={"t": 24},
        xaxis={
            "title": theme.plain(control),
            "tickvals": list(range(len(stops))),
            "ticktext": [theme.plain(stop) for stop in stops],
            "range": [-0.5, len(stops) - 0.5],
            "showgrid": False,
        },
        yaxis=axis.layout(),
    )


def _titled(name: str) -> str:
    """A series that goes by a method's short name is shown under its title."""
    is_method = any(name in methods_for(objective) for objective in OBJECTIVES)
    return theme.plain(title_of(name) if is_method else name)


def bars(values: Mapping[str, float], axis: Axis, height: int = 340) -> go.Figure:
    """One bar for each name, with its value written above it."""
    trace = {
        "type": "bar",
        "x": [_titled(name).replace(", ", ",<br>") for name in values],
        "y": list(values.values()),
        "text": axis.texts(list(values.values())),
        "textposition": "outside",
        "cliponaxis": False,
        "marker": {"color": [theme.method_colour(name) for name in values]},
        "hoverinfo": "skip",
    }
    across = {"type": "category"}
    return theme.figure(
        [trace], height, dragmode=False, bargap=0.45, margin={"t": 24}, xaxis=across, yaxis=axis.layout()
    )


def ratios(shortfalls: Mapping[str, float], marks: Mapping[str, float], height: int = 340) -> go.Figure:
    """Each answer's shortfall, against the most that each marked ratio allows.

    A name's first word may be a method.
    """
    methods, _, cases = zip(*(name.partition(" ") for name in shortfalls), strict=True)
    trace = {
        "type": "bar",
        "orientation": "h",
        "x": list(shortfalls.values()),
        "y": list(range(len(methods))),
        "marker": {"color": [theme.method_colour(method) for method in methods]},
        "hoverinfo": "skip",
    }
    over_the_bar = {"x": 0, "xanchor": "left", "yanchor": "bottom", "xshift": 3, "showarrow": False}
    labels = [
        over_the_bar
        | {"y": place - 0.15, "bgcolor": theme.PAPER}
        | {"text": f"{_titled(method)} {theme.plain(case)}: <b>{number(100 * behind, 2)}%</b>"}
        for place, (method, case, behind) in enumerate(zip(methods, cases, shortfalls.values(), strict=True))
    ]
    above = {"y": 1, "yref": "paper", "yanchor": "bottom", "showarrow": False}
    labels += [above | {"x": 1 - ratio, "text": theme.plain(name)} for name, ratio in marks.items()]
    dashed = {"type": "line", "yref": "paper", "y0": 0, "y1": 1}
    dashed["line"] = {"color": theme.INK, "dash": "dash", "width": 1.5}
    widest = max(0.01, *shortfalls.values(), *(1 - ratio for ratio in marks.values()))
    return theme.figure(
        [trace],
        height,
        dragmode=False,
        bargap=0.7,
        margin={"t": 28, "l": 20},
        annotations=labels,
        shapes=[dashed | {"x0": 1 - ratio, "x1": 1 - ratio} for ratio in marks.values()],
        xaxis={
            "title": "behind the best in one run; dashed: what a ratio allows",
            "range": [-0.01 * widest, 1.1 * widest],
            "tickformat": ".0%",
        },
        yaxis={"visible": False, "range": [len(methods) - 0.6, -0.7]},
    )
