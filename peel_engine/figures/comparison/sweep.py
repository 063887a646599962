"""How the layers and the shortfall respond to a threshold."""

from collections.abc import Mapping, Sequence
from typing import Any

import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.figures.comparison.shortfalls import on_scale, ticks
from peel_engine.methods import ReferenceValues
from peel_engine.methods.comparison import seeds_text
from peel_engine.phrases import counted


def sweep(
    axis_title: str,
    settings: Sequence[float],
    layers: Sequence[int],
    curves: Mapping[str, Sequence[float]],
    levels: Mapping[str, float],
    reference: ReferenceValues,
    titles: Mapping[str, str],
    height: int = 470,
) -> go.Figure:
    """`curves` has a method's value at each of `settings`, and `levels` that of one which ignores them."""
    stops = [f"{setting:g}" for setting in settings]

    def curve(method: str, values: Sequence[float]) -> dict[str, Any]:
        flat = method in levels
        return {
            "type": "scatter",
            "mode": "lines" if flat else "lines+markers",
            "name": theme.plain(titles[method]),
            "x": stops,
            "y": on_scale([reference.shortfall(value) for value in values]),
            "line": {"color": theme.method_colour(method), "width": 3, "dash": "dash" if flat else "solid"},
            "marker": {"size": 9},
            "hovertext": [reference.shortfall_text(value) for value in values],
            "hovertemplate": f"%{{hovertext}} ({method})",
        }

    values = {**curves, **{method: [value] * len(stops) for method, value in levels.items()}}
    traces = [curve(method, each) for method, each in values.items()]
    heights = [height for trace in traces for height in trace["y"]]
    bars = {
        "type": "bar",
        "name": "layers peeled",
        "x": stops,
        "y": list(layers),
        "yaxis": "y2",
        "text": list(layers),
        "textposition": "outside",
        "showlegend": False,
        "marker": {"color": theme.ROLES["placed"].colour},
    }
    return theme.figure(
        [*traces, bars],
        height,
        hovermode="x unified",
        dragmode=False,
        bargap=0.6,
        font={"size": 14},
        legend={"itemsizing": "trace"},
        xaxis={"title": {"text": axis_title}, "type": "category", "anchor": "y2"},
        yaxis=ticks()
        | {"title": {"text": f"behind {reference.best_name} (log scale)"}, "domain": [0.27, 1]}
        | {"range": [max(min(heights) - 0.6, -0.2), max(heights) + 0.6]},
        yaxis2={
            "title": {"text": "layers"},
            "domain": [0, 0.2],
            "range": [0, 1.4 * max([1, *layers])],
            "showticklabels": False,
            "showgrid": False,
        },
    )


def sweep_finding(
    layers: Sequence[int],
    curves: Mapping[str, Sequence[float]],
    levels: Mapping[str, float],
    reference: ReferenceValues,
    seed: int,
) -> str:
    """The dense solver alone, and at the setting among those that peel where peeling serves it best."""
    alone, basis = reference.shortfall_text(levels["partition"]), seeds_text(seed)
    peeling = [
        (value, -count) for value, count in zip(curves["peel-partition"], layers, strict=True) if count
    ]
    if not peeling:
        return f"None of these thresholds peels, so the dense solver is {alone} at all of them ({basis})."
    value, fewest = max(peeling)
    return (
        f"Alone, the dense solver is {alone}. With peeling it does best at {counted(-fewest, 'layer')}, "
        f"where it is {reference.shortfall_text(value)} ({basis})."
    )
