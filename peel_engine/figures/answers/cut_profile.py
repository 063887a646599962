"""The weight that crosses each gap of a line. The area under it is the line's value."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.figures.answers.arrangement import aligned
from peel_engine.line import objective
from peel_engine.methods import Solution
from peel_engine.metric import Metric

_MOST_STEPS = 1_500


def cut_profile(metric: Metric, solutions: Sequence[Solution], weight: float, height: int = 300) -> go.Figure:
    """Each solution's profile, and the mean profile of a random order of the same total `weight`."""
    n = float(metric.n)
    traces = []
    colours = theme.side_colours([solution.method for solution in solutions])
    for solution, colour in zip(solutions, colours, strict=True):
        order = aligned(solutions[0], solution)
        gaps, cuts = objective.cut_profile(metric, order)
        edges = (1 + metric.counts[order[0]]) / 2 + np.concatenate([[0], np.cumsum(gaps)])
        kept = np.unique(np.linspace(0, len(gaps), _MOST_STEPS).round().astype(int))
        traces.append(
            {
                "name": theme.wrapped(solution.title, 40, 1),
                "x": edges[kept],
                "y": np.append(cuts, 0)[kept],
                "line": {"color": colour, "shape": "hv", "width": 2},
                "fill": "tozeroy",
                "fillcolor": theme.faded(colour, 0.13),
            }
        )
    left = np.linspace(0, n, 101)
    mean = weight * 2 * (left / n) * ((n - left) / max(n - 1, 1))
    traces.append(
        {
            "name": "random, on average",
            "x": left + 0.5,
            "y": mean,
            "line": {"color": theme.MUTED, "dash": "dot"},
        }
    )
    return theme.figure(
        [trace | {"type": "scatter", "mode": "lines", "hovertemplate": "%{y:.4g}"} for trace in traces],
        height,
        hovermode="x unified",
        xaxis={"title": "position", "hoverformat": ",.0f"},
        yaxis={"title": "weight across the gap", "rangemode": "tozero"},
    )
