"""The drawing canvas: points on axes that never move."""

import numpy as np
import plotly.graph_objects as go

from peel_engine.data.dataset import Dataset
from peel_engine.data.drawing import EXTENT
from peel_engine.figures import theme
from peel_engine.figures.groups import by_layer, markers
from peel_engine.peeling import Trace


def canvas(drawn: tuple[Dataset, Trace] | None) -> go.Figure:
    """Coloured by layer. None is the empty canvas."""
    traces = []
    if drawn:
        dataset, trace = drawn
        rows = np.arange(dataset.metric.row_count)
        traces = markers(dataset, by_layer(trace), rows, *dataset.metric.table.T)
    frame = {"fixedrange": True, "constrain": "domain", "showline": True, "mirror": True, "tickangle": 0}
    across, up = ({"range": [-half, half], "automargin": False, **frame} for half in EXTENT)
    return theme.figure(
        traces,
        520,
        showlegend=True,
        # A legend that pushed the margins would move the canvas under the pointer.
        margin={"l": 32, "r": 16, "t": 30, "b": 22, "autoexpand": False},
        legend={"itemclick": False, "itemdoubleclick": False, "bgcolor": theme.faded(theme.PAPER, 0)},
        xaxis=across | {"constraintoward": "left"},
        yaxis=up | {"scaleanchor": "x", "constraintoward": "top"},
        hovermode=False,
        dragmode=False,
    )
