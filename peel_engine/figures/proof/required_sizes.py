"""What the paper's constants demand as ε shrinks: points before anything peels, and guesses when dense."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.peeling import OBJECTIVES
from peel_engine.phrases import counted, number, power_of_ten
from peel_engine.proof import log10_guesses, points_needed

_TICKS = (2, 5, 10, 20, 50, 100, 200, 500, 1000)
_INVERSES = np.union1d(np.geomspace(_TICKS[0], _TICKS[-1], 60).round(), _TICKS)
_EXAMPLE_EPS = 0.1


def points_plot(objective: str, eps: float | None, n: int, height: int = 260) -> go.Figure:
    here = {
        "type": "scatter",
        "mode": "lines",
        "name": f"this data: {counted(n, 'point')}",
        "x": _INVERSES[[0, -1]],
        "y": [float(n)] * 2,
        "line": {"color": theme.INK, "dash": "dot", "width": 1.5},
        "hoverinfo": "skip",
    }
    curves = _curves(objective, eps, points_needed, lambda points: counted(points, "point"))
    return _against_eps([*curves, here], height, {"title": "points", "dtick": 3})


def guesses_plot(objective: str, eps: float | None, height: int = 260) -> go.Figure:
    """The scale is doubly logarithmic: each gridline has a hundred times the digits of the one below."""
    exponents = [10**power for power in range(1, 8, 2)]
    ticks = {"tickvals": exponents, "ticktext": [f"10<sup>{exponent:,}</sup>" for exponent in exponents]}
    return _against_eps(
        _curves(objective, eps, log10_guesses, _guesses), height, {"title": "guesses", **ticks}
    )


def size_notes(objective: str, eps: float | None) -> tuple[str, str]:
    """A sentence for each plot, at `eps` if the plots reach it."""
    eps = eps if eps and _in_view(eps) else _EXAMPLE_EPS
    start = f"At ε = {eps:g} the {objective}"
    return (
        f"{start} cannot peel fewer than {counted(points_needed(objective, eps), 'point')}.",
        f"{start}'s dense case makes {_guesses(log10_guesses(objective, eps))}.",
    )


def _in_view(eps: float) -> bool:
    return 1 / eps <= _TICKS[-1]


def _guesses(exponent: float) -> str:
    return f"about {power_of_ten(round(exponent))} guesses"


def _curves(
    chosen: str, eps: float | None, demand: Callable[[str, float], float], words: Callable[[float], str]
) -> list[dict[str, Any]]:
    def trace(objective: str, inverses: Any, **style: Any) -> dict[str, Any]:
        y = [demand(objective, 1 / inverse) for inverse in inverses]
        texts = [f"ε = {number(1 / x)}: {words(value)}" for x, value in zip(inverses, y, strict=True)]
        return {"type": "scatter", "x": inverses, "y": y, "hovertext": texts, "hoverinfo": "text", **style}

    lines = {True: {"color": theme.ACCENT, "width": 2.5}, False: {"color": theme.MUTED, "width": 1.2}}
    curves = [
        trace(name, _INVERSES, name=name, mode="lines", line=lines[name == chosen]) for name in OBJECTIVES
    ]
    if eps and _in_view(eps):
        dot = {"color": theme.ACCENT, "size": 11}
        curves.append(trace(chosen, [1 / eps], name=f"ε = {eps:g}", mode="markers", marker=dot))
    return curves


def _against_eps(traces: list[dict[str, Any]], height: int, up: dict[str, Any]) -> go.Figure:
    across = {
        "title": "1/ε",
        "type": "log",
        "tickvals": _TICKS,
        "range": [0.2, math.log10(_TICKS[-1]) + 0.05],
    }
    return theme.figure(
        traces,
        height,
        dragmode=False,
        legend={"itemsizing": "trace"},
        xaxis=across,
        yaxis={"type": "log", **up},
    )
