"""Points split into coloured groups (by layer, class, cluster or block), and their markers in any figure."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import theme
from peel_engine.peeling import Trace
from peel_engine.phrases import whole

_MOST_CLASSES = 10
_CROWD = 150
# SVG is sharper and needs no graphics card; beyond this many markers it is too slow.
_MOST_IN_SVG = 6_000


@dataclass(frozen=True, eq=False)
class Group:
    """`name` is raw text. Groups are listed in the legend's order, and drawn with the first in front."""

    name: str
    rows: Rows
    colour: str
    symbol: str = "circle"


def by_layer(trace: Trace) -> list[Group]:
    """A group for each far layer, then one for the rows never peeled."""
    far = theme.ROLES["far"].symbol
    layers = [
        Group(f"layer {i + 1}", la.far, theme.layer_colour(i), far) for i, la in enumerate(trace.peeled)
    ]
    return [*layers, Group("never peeled", trace.rest, theme.REST)]


def by_class(classes: Sequence[str]) -> list[Group]:
    """The largest classes, in alphabetical order; any more share one grey."""
    sizes = Counter(classes)
    names = sorted(name for name, _ in sizes.most_common(_MOST_CLASSES - (len(sizes) > _MOST_CLASSES)))
    index = {name: i for i, name in enumerate(names)}
    return by_number(np.array([index.get(name, len(names)) for name in classes]), [*names, "other classes"])


def by_position(order: Rows) -> list[Group]:
    """Equal stretches of `order`, which show how a line sweeps across the plane."""
    stretches = np.array_split(np.arange(len(order)), len(theme.POSITIONS))
    return [
        Group("–".join(map(whole, np.unique(places[[0, -1]]) + 1)), np.sort(order[places]), colour)
        for places, colour in zip(stretches, theme.POSITIONS, strict=True)
        if len(places)
    ]


def by_number(ids: Rows, names: Sequence[str]) -> list[Group]:
    return [Group(names[i], np.flatnonzero(ids == i), theme.class_colour(i)) for i in np.unique(ids)]


def membership(groups: Sequence[Group], row_count: int) -> Rows:
    """For each row, the index of its group."""
    index = np.zeros(row_count, dtype=np.int64)
    for place, group in enumerate(groups):
        index[group.rows] = place
    return index


def scatter_type(markers: int) -> str:
    """The kind of Plotly trace for this many markers: SVG for few, and WebGL for many."""
    return "scattergl" if markers > _MOST_IN_SVG else "scatter"


def markers(
    dataset: Dataset, groups: Sequence[Group], drawn: Rows, x: Floats, y: Floats, **more: Any
) -> list[dict[str, Any]]:
    """One selectable trace for each group's `drawn` rows. `x` and `y` are indexed by row.

    `more` is added to each trace, and its `marker` to each marker.
    """
    metric, traces = dataset.metric, []
    overrides, prefix = more.pop("marker", {}), "" if dataset.named else "row "
    for rank, group in enumerate(groups):
        rows = np.intersect1d(group.rows, drawn)
        size: Any = (
            (5.5 if len(rows) > _CROWD else 8) + 2 * (group.symbol != "circle") + 3 * (len(drawn) < 40)
        )
        names = [prefix + theme.plain(dataset.labels[row]) for row in rows.tolist()]
        if metric.has_counts:
            size = size + 12 * _bulk(metric.counts)[rows]
            names = [
                f"{name} × {whole(count)}" for name, count in zip(names, metric.counts[rows], strict=True)
            ]
        marker = {"color": group.colour, "symbol": group.symbol, "size": size, "opacity": 0.85}
        traces.append(
            {
                "type": scatter_type(len(rows)),
                "mode": "markers",
                "name": theme.plain(group.name),
                "legendgroup": str(rank),
                "legendrank": rank,
                "x": x[rows],
                "y": y[rows],
                "meta": "rows",
                "customdata": rows,
                "hovertext": names,
                "hovertemplate": "<b>%{hovertext}</b><br>%{fullData.name}<extra></extra>",
                "marker": marker | {"line": {"color": group.colour, "width": 0}} | overrides,
                "unselected": {"marker": {"opacity": 0.3}},
                **more,
            }
        )
    return traces[::-1]


def _bulk(counts: Floats) -> Floats:
    """From 0 to 1. Among many markers a count is an area, or they would merge into one blob."""
    return np.sqrt(counts / counts.max()) if len(counts) > _CROWD else np.log(counts) / np.log(counts.max())


def joined(shapes: Floats) -> dict[str, Floats]:
    """Many polylines of equal length, shaped (count, corners, 2), as the x and y of one trace."""
    gaps = np.full((len(shapes), 1, 2), np.nan)
    x, y = np.concatenate([shapes, gaps], axis=1).reshape(-1, 2).T
    return {"x": x, "y": y}
