"""Where two answers' values differ: in the pairs with one peeled point, with two, or with none."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from peel_engine.arrays import Floats, Rows
from peel_engine.figures import theme
from peel_engine.figures.answers.stretch import peeled_rows
from peel_engine.methods import Solution
from peel_engine.methods.reference_values import AGREE
from peel_engine.metric import Metric, sweeps
from peel_engine.peeling import Trace
from peel_engine.phrases import number
from peel_engine.tree.linkage import merges_of, spans

_KINDS = {
    "far with core": "the pairs of a far point with a core point",
    "within the far layers": "the pairs of two far points",
    "within the rest": "the pairs of two points never peeled",
}


class PairValues(NamedTuple):
    """An answer's value, split by how many of each pair's points were peeled: one, both, or neither."""

    across: float
    far: float
    rest: float


def pair_values(metric: Metric, solution: Solution, trace: Trace) -> PairValues:
    """An answer's value, split by how many of a pair's two points were peeled."""
    is_far = np.isin(solution.order, peeled_rows(trace))
    far, rest = (_value_within(metric, solution, np.flatnonzero(kept)) for kept in (is_far, ~is_far))
    return PairValues(max(solution.value - far - rest, 0.0), far, rest)


def _value_within(metric: Metric, solution: Solution, places: Rows) -> float:
    """What the pairs among the rows at the ascending `places` add to the value of the whole answer."""
    if len(places) < 2:
        return 0.0
    kept = metric.subset(solution.order[places])
    points = np.append(0.0, np.cumsum(metric.counts[solution.order]))
    if solution.linkage is None:
        before, after, _ = sweeps.sides(kept)
        centres = (points[places] + points[places + 1]) / 2
        # Any origin gives the same sum. Under the heaviest row, least is lost to cancellation.
        centres -= centres[kept.counts.argmax()]
        return float((kept.counts * centres * (before - after)).sum())
    starts, stops = spans(solution.linkage)
    left, right = merges_of(solution.linkage).T
    edges = np.array([starts[left], starts[right], stops[right]])
    among_kept = np.searchsorted(places, edges)
    parting = (np.diff(among_kept, axis=0) > 0).all(axis=0)
    beneath = (points[edges[2]] - points[edges[0]])[parting]
    return float(beneath @ sweeps.split_weights(kept, *among_kept[:, parting]))


def difference(
    solutions: Sequence[Solution], values: Sequence[PairValues], best: float, height: int = 225
) -> go.Figure:
    """The lead of the first of two `solutions` in each kind of pair, as a share of `best`, points left."""
    leads = _leads(values, best)
    titles = [theme.wrapped(solution.title, 18, 2) for solution in solutions]
    colours = theme.side_colours([solution.method for solution in solutions])
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": -leads,
        "y": [*_KINDS, "<b>in all</b>"],
        "marker": {"color": [colours[0 if lead > 0 else 1] for lead in leads]},
        "hovertext": [
            f"{titles[0]}: {number(first, 5)}<br>{titles[1]}: {number(second, 5)}"
            for first, second in zip(*([*each, sum(each)] for each in values), strict=True)
        ],
        "hoverinfo": "text",
    }
    reach = 1.05 * (np.abs(leads).max() or 1)
    return theme.figure(
        [bars],
        height,
        showlegend=False,
        dragmode=False,
        bargap=0.35,
        margin={"t": 58},
        annotations=[*_sides(titles, colours), *_sizes(leads)],
        xaxis={
            "range": [-reach, reach],
            "showticklabels": False,
            "showgrid": False,
            "zeroline": True,
            "zerolinecolor": theme.MUTED,
        },
        yaxis={"autorange": "reversed", "ticksuffix": " ", "tickfont": {"color": theme.INK}},
    )


def difference_finding(solutions: Sequence[Solution], values: Sequence[PairValues], best: float) -> str:
    """Where the better of two answers gains most. It is empty if their values are equal."""
    *leads, in_all = _leads(values, best)
    pairs = list(_KINDS.values())[np.argmax(np.sign(in_all) * np.array(leads))]
    return f"“{solutions[0 if in_all > 0 else 1].title}” gains most on {pairs}." if in_all else ""


def _leads(values: Sequence[PairValues], best: float) -> Floats:
    """The first answer's lead in each kind of pair, and then in all."""
    leads = np.subtract(values[0], values[1]) / best
    leads = np.append(leads, leads.sum())
    return np.where(np.abs(leads) > AGREE, leads, 0.0)


def _size(lead: float) -> str:
    return f"{number(100 * abs(lead), 2)}%"


def _sides(titles: Sequence[str], colours: Sequence[str]) -> list[dict[str, object]]:
    heading = {"x": 0, "y": 1, "yref": "paper", "yanchor": "bottom", "showarrow": False}
    return [
        heading
        | {"text": f"<b>{title}</b><br>ahead", "xanchor": side, "align": side, "xshift": shift}
        | {"font": {"color": colour}}
        for title, colour, side, shift in zip(titles, colours, ("right", "left"), (-4, 4), strict=True)
    ]


def _sizes(leads: Floats) -> list[dict[str, object]]:
    """Each is written across the axis from its bar, where there is always room."""
    return [
        {
            "x": 0,
            "y": place,
            "text": _size(lead) if lead else "level",
            "xanchor": "left" if lead >= 0 else "right",
            "xshift": 4 if lead >= 0 else -4,
            "showarrow": False,
        }
        for place, lead in enumerate(leads)
    ]
