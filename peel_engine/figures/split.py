"""One layer's split into core, near and far points, on the plane."""

from dataclasses import replace

import numpy as np
import plotly.graph_objects as go

from peel_engine.arrays import Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import theme
from peel_engine.figures.groups import Group
from peel_engine.figures.plane import centred, plane
from peel_engine.figures.regions import ball
from peel_engine.figures.scatter import area, scatter
from peel_engine.peeling import Layer


def split_figure(dataset: Dataset, layer: Layer, drawn: Rows, height: int = 380) -> go.Figure:
    """The points by their roles, over the core's ball."""
    flat, groups = plane(dataset), by_role(layer, dataset.metric.row_count)
    if not layer.peels:
        return scatter(dataset, flat, groups, drawn, height)
    flat = replace(centred(dataset, flat, layer.medoid), logarithmic=False)
    colour = theme.ROLES["core"].colour
    outline = ball(dataset.metric, flat, layer.medoid, layer.radius)
    shaded = area("ball", [outline], theme.faded(colour, 0.12), {"color": colour, "width": 1.5})
    return scatter(dataset, flat, groups, drawn, height, [shaded])


def by_role(layer: Layer, row_count: int) -> list[Group]:
    """A group for each role that the rows have in `layer`: far, near, core or placed earlier."""
    rows = (
        {"far": layer.far, "near": layer.near, "core": layer.core}
        if layer.peels
        else {"unplaced": layer.rows}
    )
    rows["placed"] = np.setdiff1d(np.arange(row_count), layer.rows)
    roles = [(theme.ROLES[name], members) for name, members in rows.items() if len(members)]
    # The markers of a group have no outline, and a thin cross is nothing else.
    return [
        Group(role.label, members, role.colour, role.symbol.removesuffix("-thin")) for role, members in roles
    ]
