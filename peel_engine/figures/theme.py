"""One look for every figure. A role, a layer or a method has the same colour wherever it appears."""

import textwrap
from collections.abc import Sequence
from html import escape
from typing import Any, NamedTuple

import plotly.graph_objects as go

FONT = '"Source Sans", "Source Sans Pro", system-ui, sans-serif'
INK, MUTED, GRID, PAPER, ACCENT = "#1d2433", "#5d6779", "#e7e9ee", "#ffffff", "#3558c7"
# Figures are built in the light colours; the browser swaps these for the dark theme.
DARK = {INK: "#e9ecf2", MUTED: "#a3adbf", GRID: "#2a303c", PAPER: "#12151c", ACCENT: "#8fa8f8"}


class Role(NamedTuple):
    """How the points with one role in a layer are named and drawn."""

    label: str
    colour: str
    symbol: str
    size: float


# The paper's colours. Red against green fails many eyes, so each role also has its own marker.
ROLES = {
    "unplaced": Role("unplaced V", "#7787a3", "circle", 6),
    "core": Role("core C", "#e3ac12", "circle", 6),
    "near": Role("near B", "#dc3d38", "diamond", 10),
    "far": Role("far layer A", "#12946b", "triangle-up", 12),
    "placed": Role("placed", "#9aa0ab", "x-thin", 7),
}
REST = ROLES["core"].colour
_LAYERS = ("#2f7ed8", "#a052d0", "#12a5b8", "#e0559a", "#5b5fd6", "#b0703c", "#4f9fe8", "#7f8f2a")
_CLASSES = (
    "#3f7fd0", "#ef8a2b", "#2ea37a", "#d6568f", "#8a66cf",
    "#a9743f", "#23aec4", "#9aa52b", "#d94c43", "#7d8899",
)  # fmt: skip
POSITIONS = ("#5b4bb5", "#3f7fd0", "#1fa6a8", "#58b55c", "#c2b52a", "#f08c2e")
_METHODS = {
    "peel": "#3f6fe0", "peel-refined": "#a052d0", "local-search": "#12a5b8", "exact": "#7f8f2a",
    "partition": "#e0a21b", "peel-partition": "#12946b", "random": "#9aa0ab",
    "spectral": "#ef8a2b", "mds": "#d9645a", "hassin-rubinstein": "#b08968", "leaf-order": "#6aa56e",
    "annealing": "#d977ae",
    "average": "#ef8a2b", "ward": "#d9645a", "complete": "#b08968", "single": "#c9ad5c",
    "bisecting-kmeans": "#6aa56e", "random-cut": "#7f9cb5", "max-cut": "#d977ae", "max-2sat": "#8d6a9f",
    "ladder": "#4f8a85", "charikar": "#c2527a",
}  # fmt: skip
_NEW_METHOD = "#7d8899"
_OWN_SIDES = ("#d6568f", "#8a66cf")
_FAMILIES = {
    "own": "#d6568f",
    "paper": "#12946b",
    "search": "#3f6fe0",
    "proven": "#ef8a2b",
    "heuristic": "#8d96a6",
}


def layer_colour(index: int) -> str:
    """The colour of a far layer, from 0."""
    return _LAYERS[index % len(_LAYERS)]


def class_colour(index: int) -> str:
    """The colour of a class, a cluster or a part."""
    return _CLASSES[index % len(_CLASSES)]


def method_colour(name: str) -> str:
    """A method's colour, or grey for one that has none."""
    return _METHODS.get(name, _NEW_METHOD)


def side_colours(names: Sequence[str]) -> list[str]:
    """For two methods side by side. Users' own answers have no colour, so each takes that of its side."""
    return [_METHODS.get(name, own) for name, own in zip(names, _OWN_SIDES, strict=False)]


def family_colour(heading: str) -> str:
    """The colour of a bar in a ranking, by its method's `heading`."""
    return _FAMILIES[heading]


def faded(colour: str, opacity: float) -> str:
    """`colour`, made translucent."""
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def plain(text: str) -> str:
    """Plotly reads tags and entities in every label, and %{…} in some, so a user's text goes through here."""
    return escape(text, quote=False).replace("%{", "&#37;{")


def wrapped(text: str, width: int, lines: int) -> str:
    """As `plain`, on at most `lines` lines of `width` characters. What does not fit ends in an ellipsis."""
    parts = textwrap.wrap(text, width) if lines > 1 else [text]
    kept, last = parts[: lines - 1], " ".join(parts[lines - 1 :])
    last = last if len(last) <= width else f"{last[: width - 1]}…"
    return "<br>".join(plain(line) for line in (*kept, last) if line)


_AXIS = {
    "gridcolor": GRID,
    "linecolor": GRID,
    "zeroline": False,
    "automargin": True,
    "tickfont": {"color": MUTED},
    "title": {"font": {"color": MUTED, "size": 13}, "standoff": 6},
    "exponentformat": "power",
}
LAYOUT: dict[str, Any] = {
    "font": {"family": FONT, "color": INK, "size": 13},
    "paper_bgcolor": PAPER,
    "plot_bgcolor": PAPER,
    "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
    "xaxis": _AXIS,
    "yaxis": _AXIS,
    "hovermode": "closest",
    "hoverlabel": {"bgcolor": PAPER, "bordercolor": MUTED, "font": {"family": FONT, "color": INK}},
    "legend": {
        "orientation": "h",
        "x": 0,
        "y": 1,
        "yanchor": "bottom",
        "itemsizing": "constant",
        "traceorder": "normal",
        "itemclick": False,
        "itemdoubleclick": False,
    },
}


def figure(traces: list[Any], height: int, **layout: Any) -> go.Figure:
    """A figure in the project's look. Traces may be plain dicts."""
    return go.Figure(traces, {"template": {"layout": LAYOUT}, "height": height, **layout})


def look() -> dict[str, Any]:
    """The theme as the browser code takes it."""
    return {
        "layout": LAYOUT,
        "dark": DARK,
        "colours": {"ink": INK, "muted": MUTED, "grid": GRID, "paper": PAPER, "accent": ACCENT, "rest": REST},
        "roles": {name: role._asdict() for name, role in ROLES.items()},
        "layers": _LAYERS,
    }
