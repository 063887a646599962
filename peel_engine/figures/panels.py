"""A page as plain data: which widgets of web/ it shows, with what, and side by side with which.

The app and the static site place the same rows.
"""

import json
from typing import Any, NamedTuple

import plotly.graph_objects as go
from plotly.io.json import to_json_plotly


class Panel(NamedTuple):
    """The widget web/`module`.js with its props. A panel whose `key` stays is redrawn in place."""

    module: str
    props: dict[str, Any]
    key: str


class Column(NamedTuple):
    """Panels one above the other. `width` is relative to the row's other columns."""

    panels: list[Panel]
    width: int = 1


Row = list[Column]


def side_by_side(*panels: Panel) -> Row:
    """A row with each panel in a column of its own."""
    return [Column([panel]) for panel in panels]


def chart(figure: go.Figure, title: str, key: str, *, note: str = "", data: str = "") -> Panel:
    """`title` and `note` are plain text. With `data`, a metric's fingerprint, it joins the selection."""
    return Panel(
        "widgets/chart", {"figure": as_lists(figure), "title": title, "note": note, "data": data}, key
    )


def as_lists(figure: go.Figure) -> dict[str, Any]:
    """Plotly's own JSON packs arrays in base 64, which chart.js could not index."""
    parts = {
        "data": [trace.to_plotly_json() for trace in figure.data],
        "layout": figure.layout.to_plotly_json(),
    }
    return json.loads(to_json_plotly(parts))
