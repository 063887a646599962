"""The distance matrix in a given order."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
from plotly.colors import sample_colorscale

from peel_engine.arrays import Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import theme
from peel_engine.figures.answers.arrangement import positions
from peel_engine.figures.answers.callouts import every_name
from peel_engine.figures.answers.stretch import stretch
from peel_engine.figures.groups import Group, markers
from peel_engine.figures.plane import evenly, rounded
from peel_engine.metric import Metric
from peel_engine.peeling import Trace
from peel_engine.phrases import number, whole

_MOST_CELLS_A_SIDE = 120
_MOST_NAMED = 24
_SHADES = ("#f4f7fd", "#c4d6f3", "#7ea6e0", "#3f66b8", "#1c2a66")
_MEDIAN_DEPTH = 0.4
_DEPTHS = np.linspace(0, 1, 17)


def matrix_note(row_count: int) -> str:
    """How to read the figure that `matrix` draws."""
    sample = f" A sample of the {whole(row_count)} rows is shown." * (row_count > _MOST_CELLS_A_SIDE)
    return f"Darker is farther.{sample}"


def matrix(
    dataset: Dataset,
    order: Rows,
    groups: Sequence[Group],
    drawn: Rows,
    height: int = 420,
    *,
    trace: Trace | None = None,
) -> go.Figure:
    """A heat map, under a strip of the points in the same order.

    With `trace`, the peeled rows are given room, and every order of the same data has the same shades.
    """
    row_count, scale = len(order), stretch([order], trace)
    cells = row_count if scale.factor == 1 and row_count < _MOST_CELLS_A_SIDE else _MOST_CELLS_A_SIDE
    rows = order[scale.evenly(cells) - 1]
    block = dataset.metric.block(rows, rows)
    longest = (trace.layers[0].diameter if trace else block.max()) or 1.0
    power = shading_power(dataset.metric, longest)
    places = np.linspace(1, row_count, cells)
    colours = sample_colorscale(_even_scale(), _DEPTHS.tolist())
    heat = {
        "type": "heatmap",
        "x": places,
        "y": places,
        "z": np.reshape(rounded(block.ravel(), 3), block.shape),
        "zmin": 0,
        "zmax": longest,
        "colorscale": list(zip((_DEPTHS**power).tolist(), colours, strict=True)),
        "showscale": False,
        "hovertemplate": "distance %{z:.3g}<extra></extra>",
    }
    tick = {"symbol": "line-ns-open", "size": 12, "line": {"width": float(np.clip(300 / len(drawn), 2, 7))}}
    strip = markers(
        dataset, groups, drawn, scale.at(positions(order)), np.zeros(row_count), yaxis="y2", marker=tick
    )
    ticks = (
        every_name(dataset, order, positions(np.arange(row_count))) if _names_fit(dataset) else scale.axis()
    )
    axis = ticks | {"showgrid": False, "constrain": "domain"}
    margin = max(0.5, row_count / cells / 2)
    return theme.figure(
        [heat, *strip, _key(longest, power)],
        height,
        showlegend=False,
        meta={"narrow": [{"below": 450, "layout": {"height": min(height, 320)}}]},
        xaxis=axis | {"range": [1 - margin, row_count + margin]},
        yaxis=axis
        | {"range": [row_count + margin, 1 - margin], "domain": [0, 0.93], "scaleanchor": "x"}
        | {"constraintoward": "top"},
        yaxis2={"domain": [0.94, 1], "visible": False, "range": [-1, 1], "fixedrange": True},
    )


def shading_power(metric: Metric, longest: float) -> float:
    """A shade of depth t stands for `longest`·t^power, so that the median distance gets a middling one.

    With evenly spaced shades, a few far points would wash out everything else.
    """
    rows = evenly(np.arange(metric.row_count), _MOST_CELLS_A_SIDE)
    shares = metric.block(rows, rows) / longest
    return (
        float(np.clip(np.emath.logn(_MEDIAN_DEPTH, np.median(shares[shares > 0])), 1, 60))
        if shares.any()
        else 1.0
    )


def _names_fit(dataset: Dataset) -> bool:
    return dataset.metric.row_count <= _MOST_NAMED and dataset.named


def _even_scale() -> list[list[Any]]:
    return [[step / (len(_SHADES) - 1), shade] for step, shade in enumerate(_SHADES)]


def _key(longest: float, power: float) -> dict[str, Any]:
    """The heat map's own bar is linear in distance, and so would be nearly all of one shade."""
    depths = _DEPTHS[::4]
    bar = {
        "thickness": 10,
        "len": 0.8,
        "outlinewidth": 0,
        "tickvals": depths,
        "ticktext": [number(distance, 2) for distance in rounded(longest * depths**power, 2)],
        "tickfont": {"color": theme.MUTED},
    }
    marker = {"color": [0], "cmin": 0, "cmax": 1, "colorscale": _even_scale(), "colorbar": bar}
    return {"type": "scatter", "mode": "markers", "x": [None], "y": [None], "marker": marker}
