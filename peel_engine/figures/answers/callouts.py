"""Names along one edge of a figure, moved apart where they would overprint, each tied to its point."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import theme
from peel_engine.figures.answers.stretch import peeled_rows
from peel_engine.figures.groups import joined
from peel_engine.figures.naming import Named, distinct, leading, name_of
from peel_engine.peeling import Trace

_MOST_NAMES = 12
_LONGEST = 18
# As a share of the axis. A phone's 300 pixels then leave a slanted name its full height.
_GAP = 0.047


class Callouts(NamedTuple):
    """`ticks` are the axis's settings, and `leaders` is the trace of lines from the points to them."""

    ticks: dict[str, Any]
    leaders: dict[str, Any]


def worth_naming(dataset: Dataset, trace: Trace | None, others: Rows) -> list[Named]:
    """The things of the peeled rows, heaviest first. If there are none, those of `others`."""
    far = peeled_rows(trace)
    if trace and len(far):
        return leading(dataset, far, trace.layers[-1].medoid, _MOST_NAMES, _LONGEST)
    return distinct(dataset, others, _LONGEST)[:_MOST_NAMES]


def callouts(
    named: Sequence[Named], x: Floats, span: tuple[float, float], y: tuple[float, float]
) -> Callouts:
    """`x` is indexed by row, on an axis over `span`. A leader runs between the two heights of `y`."""
    named = sorted(named, key=lambda each: x[each.row])
    here = x[[each.row for each in named]]
    slots = spread(here, _GAP * (span[1] - span[0]), span[1])
    corners = np.stack([np.column_stack([here, slots]), np.broadcast_to(y, (len(here), 2))], axis=-1)
    line = {"color": theme.MUTED, "width": 0.7}
    return Callouts(
        {
            "tickvals": slots,
            "ticktext": [theme.plain(each.name) for each in named],
            "ticklabeloverflow": "allow",
            "tickangle": -55 if y[1] > y[0] else 55,
            "tickfont": {"size": 12, "color": theme.INK},
        },
        {"type": "scatter", "mode": "lines", "line": line, "hoverinfo": "skip", "showlegend": False}
        | joined(corners),
    )


def spread(wishes: Floats, gap: float, most: float) -> Floats:
    """The ascending `wishes`, pushed up until they are `gap` apart, and back where that passes `most`.

    >>> spread(np.array([0.0, 0.0, 5.0, 9.0, 9.0]), 2, 10).tolist()
    [0.0, 2.0, 5.0, 8.0, 10.0]
    """
    steps = gap * np.arange(len(wishes))
    return np.minimum(np.maximum.accumulate(wishes - steps), most - steps.max(initial=0)) + steps


def every_name(dataset: Dataset, rows: Rows, x: Floats) -> dict[str, Any]:
    """Ticks for a few `rows` that stand evenly at `x`. Rows that are only numbered get no text."""
    texts = [theme.plain(name_of(dataset, row, _LONGEST)) for row in rows.tolist()]
    # Plotly would drop a name that reaches past the figure, instead of making room for it.
    return {"tickvals": x, "ticktext": texts, "ticklabeloverflow": "allow"}
