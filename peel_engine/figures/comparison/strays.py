"""The experiment with strays. Each figure takes trials in the order of their reach, on one shared axis."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from peel_engine.experiment import MethodTrial, StrayTrial
from peel_engine.figures import theme
from peel_engine.phrases import number, percent, whole

_SYMBOLS = ("square", "circle")
_NAMES = ("Alone", "After peeling")


def shortfall_curves(trials: Sequence[StrayTrial], height: int = 260) -> go.Figure:
    """One objective's two methods, and the control. Lower is better."""
    traces = []
    for side, place in enumerate(("top center", "bottom center")):
        values = [each.runs[side].shortfall for each in trials]
        texts = [f"<b>{percent(value)}</b>" for value in values]
        colour = theme.method_colour(trials[0].runs[side].method)
        written = {"mode": "lines+markers+text", "text": texts, "textposition": place, "cliponaxis": False}
        traces.append(
            _curve(trials[0].runs[side], side, values) | written | {"textfont": {"color": colour, "size": 16}}
        )
    control = {
        "type": "scatter",
        "mode": "markers",
        "name": "Control: largest sums removed",
        "y": [each.control_shortfall for each in trials],
        "marker": {"symbol": "x-thin", "size": 8, "line": {"color": theme.INK, "width": 1.5}},
        "hovertemplate": "%{y:.2%}",
    }
    worst = max(max(each.control_shortfall, *(run.shortfall for run in each.runs)) for each in trials)
    ticks = float(f"{worst / 2:.1g}") * np.arange(4)
    up = {"title": {"text": "behind the best found"}, "range": [-0.25 * worst, 1.25 * worst]}
    return _figure([*traces, control], trials, height, up | {"tickvals": ticks, "tickformat": ".2~%"})


def stray_places(trials: Sequence[StrayTrial], height: int = 260) -> go.Figure:
    """Each stray in both answers of one objective: its place among the line's blocks, or its height."""
    n, is_line = trials[0].n, trials[0].objective == "line"
    traces = []
    for side in (0, 1):
        runs = [each.runs[side] for each in trials]
        spread = np.linspace(-0.15, 0.15, len(runs[0].places)) + (0.2 if side else -0.2)
        traces.append(
            {
                "type": "scatter",
                "mode": "markers",
                "name": _NAMES[side],
                "x": np.concatenate([stop + spread for stop in range(len(runs))]),
                "y": np.concatenate([run.places for run in runs]),
                "marker": _marker(runs[0], side) | {"size": 7, "opacity": 0.85},
                "hovertext": [text for run in runs for text in _whereabouts(run, is_line)],
                "hoverinfo": "text",
            }
        )
    edges = np.linspace(0, n, trials[0].parts + 1 if is_line else 4).round()
    ticks = [whole(max(edge, 1)) for edge in edges]
    ticks[-1] = f"end: {ticks[-1]}" if is_line else f"top: {ticks[-1]}"
    ticks[0] = "end: 1" if is_line else "leaves"
    title = "position, by block" if is_line else "height where it joins"
    up = {"title": {"text": title}, "tickvals": edges, "ticktext": ticks, "range": [-0.05 * n, 1.05 * n]}
    return _figure(traces, trials, height, up)


def tolerances(trials: Sequence[StrayTrial], height: int = 260) -> go.Figure:
    """The tester's tolerance over W, for the trials of either objective or of both."""
    objectives = list(dict.fromkeys(each.objective for each in trials))
    traces, labels = [], []
    for objective in objectives:
        own = [each for each in trials if each.objective == objective]
        for side in (0, 1):
            curve = _curve(own[0].runs[side], side, [each.runs[side].tolerance or None for each in own])
            traces.append(curve | {"showlegend": objective == objectives[0], "hovertemplate": "%{y:.2g}·W"})
        start = {"x": 0, "y": np.log10(own[0].alone.tolerance), "xanchor": "right", "xshift": -6}
        labels.append(start | {"text": objective, "showarrow": False})
    shown = np.log10([run.tolerance for each in trials for run in each.runs if run.tolerance])
    low, high = min(shown.min(), 0) - 0.5, max(shown.max(), 0.6) + 0.5
    void = {"type": "rect", "xref": "paper", "x0": 0, "x1": 1, "y0": 1, "y1": 10**high, "layer": "below"}
    void |= {"fillcolor": theme.faded(theme.ROLES["near"].colour, 0.14), "line": {"width": 0}}
    corner = {"xref": "paper", "x": 0, "y": high, "xanchor": "left", "yanchor": "top", "showarrow": False}
    labels.append(corner | {"text": "more than all of W"})
    powers = [power for power in range(int(np.ceil(low)), int(high) + 1) if high - low < 5 or power % 2 == 0]
    up = {
        "title": {"text": "tolerance"},
        "type": "log",
        "range": [low, high],
        "tickvals": [10.0**power for power in powers],
        "ticktext": [f"{number(10.0**power)}·W" if power else "W" for power in powers],
    }
    return _figure(traces, own, height, up, [void], labels)


def _whereabouts(run: MethodTrial, is_line: bool) -> list[str]:
    where = "position {}" if is_line else "joins the crowd above {} points"
    return [
        f"{where.format(whole(place))}<br>{f'in a part of {whole(size)}' if size else 'in no part'}"
        for place, size in zip(run.places.tolist(), run.part_sizes.tolist(), strict=True)
    ]


def _marker(run: MethodTrial, side: int) -> dict[str, Any]:
    return {"color": theme.method_colour(run.method), "symbol": _SYMBOLS[side], "size": 9}


def _curve(run: MethodTrial, side: int, values: Sequence[float | None]) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "lines+markers",
        "name": _NAMES[side],
        "y": list(values),
        "line": {"color": theme.method_colour(run.method), "width": 3},
        "marker": _marker(run, side),
        "hovertemplate": "%{y:.2%}",
    }


def _figure(
    traces: list[dict[str, Any]],
    trials: Sequence[StrayTrial],
    height: int,
    up: dict[str, Any],
    shapes: Sequence[dict[str, Any]] = (),
    labels: Sequence[dict[str, Any]] = (),
) -> go.Figure:
    across = {
        "title": {"text": "how far out the strays are, and the density"},
        "tickvals": list(range(len(trials))),
        "ticktext": [f"<b>{whole(each.reach)}</b><br>ρ {number(each.density, 2)}" for each in trials],
        "tickangle": 0,
        "range": [-0.55, len(trials) - 0.5],
        "showgrid": False,
    }
    return theme.figure(
        traces, height, dragmode=False, xaxis=across, yaxis=up, shapes=list(shapes), annotations=list(labels)
    )
