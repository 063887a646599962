"""Line arrangements as strips, and where each point moves from one to the other."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import plotly.graph_objects as go

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import theme
from peel_engine.figures.answers.callouts import callouts, every_name, worth_naming
from peel_engine.figures.answers.stretch import stretch
from peel_engine.figures.groups import Group, joined, markers, membership
from peel_engine.figures.naming import labels_in_a_row
from peel_engine.figures.plane import evenly
from peel_engine.methods import ReferenceValues, Solution
from peel_engine.peeling import Trace

MOST_MOVABLE = 30
_SLOPES_A_GROUP = 60
_MOST_NAMED = 24
_NAMED_ALONG = 9
_SHADES_OF_REST = ("#8a5a00", "#b98308", theme.REST, "#efc650", "#f6dd92")


def positions(order: Rows) -> Floats:
    """Each row's place in `order`, from 1."""
    return np.argsort(order).astype(np.float64) + 1


def needs_mirror(first: Rows, second: Rows) -> bool:
    """Whether reading `second` from the right, which changes no value, brings it closer to `first`."""
    here, there = np.argsort(first), np.argsort(second)
    return bool(np.abs(here - (len(there) - 1 - there)).sum() < np.abs(here - there).sum())


def aligned(first: Solution, solution: Solution) -> Rows:
    """The order to draw `solution` in, beside `first`. A tree's leaves stay as its dendrogram has them."""
    mirror = solution.linkage is None and needs_mirror(first.order, solution.order)
    return solution.order[::-1] if mirror else solution.order


def arrangement(
    dataset: Dataset,
    solutions: Sequence[Solution],
    groups: Sequence[Group],
    drawn: Rows,
    height: int = 380,
    *,
    trace: Trace | None = None,
) -> go.Figure:
    """One strip, or two with a slope chart between them. The second is mirrored if that aligns it.

    The rows that `trace` peels are given room, and named.
    """
    row_count, paired = dataset.metric.row_count, len(solutions) == 2
    orders = [aligned(solutions[0], solution) for solution in solutions]
    scale = stretch(orders, trace)
    places = [scale.at(positions(order)) for order in orders]
    traces = _strips(dataset, _shaded(groups, places[0]) if paired else groups, drawn, places)

    span = (0.5 - 0.01 * row_count, 0.5 + 1.01 * row_count)
    roof = 0.2 if paired else 0.6
    below = scale.axis() | {"title": "position" + " of the row" * dataset.metric.has_counts}
    above = None
    if row_count <= _MOST_NAMED and dataset.named:
        below = every_name(dataset, orders[-1], np.arange(1.0, row_count + 1))
        above = every_name(dataset, orders[0], np.arange(1.0, row_count + 1)) if paired else None
    elif named := worth_naming(dataset, trace, evenly(orders[0], _NAMED_ALONG)):
        above, leaders = callouts(named, places[0], span, (0.3 * roof, roof))
        traces.insert(0, leaders)
    layout: dict[str, Any] = {}
    if above:
        # Plotly draws an axis only if a trace is on it.
        traces.append({"type": "scatter", "x": [None], "y": [None], "xaxis": "x2", "showlegend": False})
        layout["xaxis2"] = above | {"side": "top", "overlaying": "x", "matches": "x", "showgrid": False}
        layout["meta"] = {"narrow": [{"below": 450, "layout": {"height": height + 80}}]}
        layout["legend"] = {"yref": "container", "y": 0, "yanchor": "bottom"}
    names = [
        theme.wrapped(solution.title, 40, 1) + ", mirrored" * (order is not solution.order)
        for solution, order in zip(solutions, orders, strict=True)
    ]
    return theme.figure(
        traces,
        height,
        showlegend=len(groups) <= 12,
        annotations=[_heading(name, level, paired or bool(above)) for level, name in enumerate(names)],
        xaxis=below | {"range": span, "showgrid": False},
        yaxis={"visible": False, "fixedrange": True, "range": [-1.13, roof if paired or above else 1.6]},
        **layout,
    )


def arrangement_note(solutions: Sequence[Solution], groups: Sequence[Group], trace: Trace) -> str:
    """How to read the figure that `arrangement` draws."""
    magnified = stretch([aligned(solutions[0], solution) for solution in solutions], trace).note
    if len(solutions) == 1:
        return f"The strip is the line, from left to right. {magnified}".strip()
    shades = " Shades follow the first line." * any(map(_is_plain_crowd, groups))
    sampled = any(len(group.rows) > _SLOPES_A_GROUP for group in groups)
    return f"Slopes join {'some' if sampled else 'the'} points' two places.{shades} {magnified}".strip()


def movable(
    dataset: Dataset, solutions: Sequence[Solution], groups: Sequence[Group], reference: ReferenceValues
) -> dict[str, Any]:
    """The first solution as order-editor.js takes it, with the best and the solutions to measure against."""
    metric = dataset.metric
    goals = [(f"“{solution.title}”", solution.value) for solution in solutions]
    best = (reference.best_name, reference.best)
    return {
        "id": f"{metric.fingerprint} {goals} {[group.name for group in groups]}",
        "names": dataset.labels,
        "shortNames": labels_in_a_row(dataset),
        "colours": [groups[index].colour for index in membership(groups, metric.row_count)],
        "counts": metric.counts.tolist(),
        "matrix": metric.matrix().tolist(),
        "order": solutions[0].order.tolist(),
        "goals": [best, *goals],
    }


def _is_plain_crowd(group: Group) -> bool:
    return group.colour == theme.REST and len(group.rows) > _MOST_NAMED


def _shaded(groups: Sequence[Group], place: Floats) -> list[Group]:
    """In one colour, the rows never peeled would look the same in any order."""
    shaded = [group for group in groups if not _is_plain_crowd(group)]
    for group in filter(_is_plain_crowd, groups):
        stretches = np.array_split(group.rows[np.argsort(place[group.rows])], len(_SHADES_OF_REST))
        shaded += [
            replace(group, rows=rows, colour=colour)
            for rows, colour in zip(stretches, _SHADES_OF_REST, strict=True)
        ]
    return shaded


def _strips(
    dataset: Dataset, groups: Sequence[Group], drawn: Rows, places: Sequence[Floats]
) -> list[dict[str, Any]]:
    row_count = dataset.metric.row_count
    traces = []
    if len(places) == 2:
        traces += [_slopes(group, rank, *places) for rank, group in reversed(list(enumerate(groups)))]
    tick = {"symbol": "line-ns-open", "size": 20, "line": {"width": float(np.clip(500 / len(drawn), 2.5, 7))}}
    for level, place in enumerate(places):
        style: dict[str, Any] = {"marker": tick} if row_count > _MOST_NAMED else {}
        strip = markers(dataset, groups, drawn, place, np.full(row_count, -level), **style)
        for each in strip:
            is_shade = each["marker"]["color"] in set(_SHADES_OF_REST) - {theme.REST}
            each["showlegend"] = not level and not is_shade
        traces += strip
    return traces


def _heading(name: str, level: int, inside: bool) -> dict[str, Any]:
    """Names of points take the room outside the strips, so then a strip's own name goes inside."""
    below = inside and not level
    spot = {"x": 1, "xanchor": "right"} if inside else {"x": 0}
    return spot | {
        "text": f"<b>{name}</b>",
        "xref": "paper",
        "y": -level,
        "yshift": -28 if below else 28,
        "bgcolor": theme.PAPER,
        "font": {"size": 15},
        "showarrow": False,
    }


def _slopes(group: Group, rank: int, here: Floats, there: Floats) -> dict[str, Any]:
    rows = evenly(group.rows[np.argsort(here[group.rows])], _SLOPES_A_GROUP)
    x = np.column_stack([here[rows], there[rows]])
    opacity = float(np.clip(3 / np.sqrt(len(rows)), 0.2, 0.8))
    return {
        "type": "scatter",
        "mode": "lines",
        **joined(np.stack([x, np.broadcast_to([-0.05, -0.95], x.shape)], axis=-1)),
        "line": {"color": theme.faded(group.colour, opacity), "width": 1.2},
        "legendgroup": str(rank),
        "showlegend": False,
        "hoverinfo": "skip",
    }
