"""The shortfall against the number of parts, on log axes, with the baselines as flat lines."""

import operator
from typing import Any

import numpy as np
import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.figures.answers.callouts import spread
from peel_engine.figures.comparison.shortfalls import brief, on_scale, ticks
from peel_engine.methods.table import title_of
from peel_engine.scheme import ALONE, CLOSE, PARTS, PEELED, Scheme

_FLOOR = "Floor set by the thresholds"
# In pixels: the room for the axes and the legend, and for one line's label.
_FRAME, _LABEL = 90, 20


def scheme_chart(scheme: Scheme, height: int = 470, chosen: int | None = None) -> go.Figure:
    """It draws whatever has been measured so far. `chosen` shades one number of parts."""
    levels = {title_of(name): (value, theme.method_colour(name)) for name, value in scheme.baselines.items()}
    if scheme.floor is not None:
        levels[_FLOOR] = (scheme.floor, theme.method_colour(PEELED))
    shown = [CLOSE, *scheme.alone.values(), *scheme.peeled.values(), *(value for value, _ in levels.values())]
    low, high = float(on_scale(shown).min()) - 0.35, float(on_scale(shown).max()) + 0.3
    curves = [_curve(ALONE, scheme.alone, scheme.peeled, "square")]
    curves += [_curve(PEELED, scheme.peeled, scheme.alone, "circle")] if scheme.peeled else []
    return theme.figure(
        [*(_level(name, *level) for name, level in levels.items()), *curves],
        height,
        dragmode=False,
        font={"size": 15},
        legend={"itemsizing": "trace"},
        margin={"r": 225},
        meta={"narrow": [_narrow(len(levels), height)]},
        shapes=[_band("y", low, float(on_scale(CLOSE)), 0.07)]
        + ([_band("x", np.log2(chosen) - 0.3, np.log2(chosen) + 0.3, 0.1)] if chosen else []),
        annotations=_level_labels(levels, _LABEL * (high - low) / (height - _FRAME), high),
        xaxis={
            "title": {"text": "parts of the dense solver (log scale)"},
            "tickvals": np.log2(PARTS),
            "ticktext": list(map(str, PARTS)),
            "range": _span(),
            "showgrid": False,
        },
        yaxis=ticks()
        | {"title": {"text": f"behind {scheme.reference.best_name} (log scale)"}, "range": [low, high]},
    )


def scheme_note(scheme: Scheme) -> str:
    """What the chart's marks mean."""
    floor = " The floor is what the same peeling loses with local search on the rest." * (
        scheme.floor is not None
    )
    return (
        f"Lower is better, and the shaded band is within {CLOSE:.0%}. A baseline has no parts to add.{floor}"
    )


def _span() -> list[float]:
    return [np.log2(PARTS[0]) - 0.35, np.log2(PARTS[-1]) + 0.35]


def _curve(method: str, shortfalls: dict[int, float], other: dict[int, float], symbol: str) -> dict[str, Any]:
    """Each figure is written on the side away from the `other` curve."""
    colour = theme.method_colour(method)
    below = operator.le if method == PEELED else operator.lt
    is_lower = [below(value, other.get(parts, -1)) for parts, value in shortfalls.items()]
    return {
        "type": "scatter",
        "mode": "lines+markers+text",
        "name": title_of(method),
        "x": np.log2(list(shortfalls)),
        "y": on_scale(list(shortfalls.values())),
        "text": [f"<b>{theme.plain(brief(value))}%</b>" for value in shortfalls.values()],
        "textposition": ["bottom center" if lower else "top center" for lower in is_lower],
        "textfont": {"color": colour},
        "line": {"color": colour, "width": 3.5},
        "marker": {"size": 11, "symbol": symbol},
        "hovertext": method,
        "hoverinfo": "text",
        "showlegend": True,
    }


def _level(name: str, shortfall: float, colour: str) -> dict[str, Any]:
    return {
        "type": "scatter",
        "mode": "lines",
        "name": f"{name}: {theme.plain(brief(shortfall))}%",
        "x": _span(),
        "y": on_scale([shortfall] * 2),
        "line": {"color": colour, "width": 2, "dash": "dot" if name == _FLOOR else "dash"},
        "hoverinfo": "skip",
        "showlegend": False,
    }


def _level_labels(levels: dict[str, tuple[float, str]], gap: float, top: float) -> list[dict[str, Any]]:
    """At the lines' right ends, moved apart where they would overprint."""
    names = sorted(levels, key=lambda name: levels[name][0])
    places = spread(on_scale([levels[name][0] for name in names]), gap, top)
    spot = {"xref": "paper", "x": 1, "xanchor": "left", "showarrow": False}
    return [
        spot
        | {"y": place, "text": f"{name}: {theme.plain(brief(levels[name][0]))}%"}
        | {"font": {"color": levels[name][1], "size": 14}}
        for name, place in zip(names, places, strict=True)
    ]


def _narrow(levels: int, height: int) -> dict[str, Any]:
    """With no room for labels at the right, the levels join the legend."""
    layout = {"annotations": [], "margin": {"r": 8}, "font": {"size": 12}, "height": height + 20 * levels}
    return {"below": 520, "layout": layout, "data": [{"showlegend": True}] * levels}


def _band(axis: str, start: float, stop: float, opacity: float) -> dict[str, Any]:
    other = "y" if axis == "x" else "x"
    ends = {f"{axis}0": start, f"{axis}1": stop, f"{other}0": 0, f"{other}1": 1, f"{other}ref": "paper"}
    return ends | {
        "type": "rect",
        "fillcolor": theme.faded(theme.ACCENT, opacity),
        "line": {"width": 0},
        "layer": "below",
    }
