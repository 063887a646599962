"""The density of each layer on a log scale, climbing to its threshold."""

import math

import numpy as np
import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.peeling import Layer, Trace
from peel_engine.peeling.steps import layer_name
from peel_engine.phrases import number

_ENDINGS = {
    "a": "{last} is dense, so {outcome}.",
    "b": "{last} leaves {share} of its weight, which counts as negligible.",
    "stalled": "{last} is sparse, but has no point to peel.",
}


def density_note(trace: Trace) -> str:
    last, name = trace.layers[-1], layer_name(trace, len(trace.layers) - 1)
    outcome = "the peeling stops" if trace.peeled else "nothing peels"
    return _ENDINGS[last.case].format(last=name, outcome=outcome, share=share_left(last))


def share_left(layer: Layer) -> str:
    """How much of a layer's weight lies among the points that it does not peel."""
    return f"{number(100 * layer.inner_weight / (layer.weight or 1))}%"


def _short(density: float) -> str:
    return number(density).removeprefix("1×")


def density_by_layer(trace: Trace, height: int = 220) -> go.Figure:
    """Coincident points have density 0, which has no place on the scale."""
    layers = [layer for layer in trace.layers if layer.density > 0]
    densities, limit = np.array([layer.density for layer in layers]), trace.limits.dense
    places = np.arange(1, len(layers) + 1)
    reached = {
        "type": "scatter",
        "mode": "lines+markers",
        "name": "density ρ",
        "x": places,
        "y": densities,
        "line": {"color": theme.MUTED, "width": 1.5},
        "marker": {
            "size": 11,
            "color": [theme.layer_colour(i) if la.peels else theme.REST for i, la in enumerate(layers)],
        },
        "hovertext": [f"ρ = {number(density)}" for density in densities],
        "hoverinfo": "text",
        "showlegend": False,
    }
    floor = {
        "type": "scatter",
        "mode": "markers",
        "name": "4 × the layer before",
        "x": places[1:],
        "y": 4 * densities[:-1],
        "marker": {"symbol": "line-ew-open", "size": 18, "color": theme.INK, "line": {"width": 2}},
        "hoverinfo": "skip",
    }
    threshold = {
        "type": "scatter",
        "mode": "lines",
        "name": f"dense at {_short(limit)}",
        "x": [0.5, len(layers) + 0.5],
        "y": [limit, limit],
        "line": {"color": theme.ACCENT, "dash": "dash", "width": 1.5},
        "hoverinfo": "skip",
    }
    # An ε so small that its power underflows leaves a threshold of 0.
    logs = np.log10([limit or 1.0, *densities, *4 * densities[:-1]])
    low, high = logs.min(), logs.max()
    pad = max(0.1 * (high - low), 0.2)
    powers = range(math.floor(low) - 1, math.ceil(high) + 1, max(1, round((high - low) / 4)))
    ticks = [digit * 10.0**power for power in powers for digit in ((1, 2, 5) if high - low < 1.5 else (1,))]
    unpeeled = "the rest" if trace.peeled else "all the data"
    return theme.figure(
        [threshold, floor, reached],
        height,
        showlegend=True,
        legend={"itemsizing": "trace"},
        dragmode=False,
        xaxis={
            "title": "layer",
            "tickvals": places,
            "ticktext": [str(i + 1) if layer.peels else unpeeled for i, layer in enumerate(layers)],
            "range": [0.5, len(layers) + 0.5],
            "showgrid": False,
        },
        yaxis={
            "title": "density ρ",
            "type": "log",
            "range": [low - pad, high + pad],
            "tickvals": ticks,
            "ticktext": [_short(tick) for tick in ticks],
        },
    )
