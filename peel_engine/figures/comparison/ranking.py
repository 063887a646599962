"""Methods by how far they are behind the best, coloured by family, with their spread over seeds."""

from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from peel_engine.figures import theme
from peel_engine.methods import FAMILIES, MethodResult, ReferenceValues
from peel_engine.methods.comparison import seeds_text, winners
from peel_engine.methods.scoreboard import ranked

# The axis reaches at least this shortfall, so that a tiny one looks tiny.
_LEAST_FULL = 0.01
_LONGEST_TITLE, _LONGEST_ON_A_PHONE = 40, 17
_FEW_ROWS = 9


def ranking(
    results: Sequence[MethodResult], reference: ReferenceValues, waiting: Sequence[str] = ()
) -> go.Figure:
    """Best first, on a linear axis from 0. `waiting` has the titles of the methods that are still running."""
    rows = ranked(results)
    ran = [result for result in rows if result.values]
    titles = [*(result.title for result in rows), *waiting]
    starred = [] if waiting else winners(ran)
    ends = [reference.shortfall(min(result.values)) for result in ran]
    labels = [_label(result, reference, result in starred) for result in rows] + ["running…"] * len(waiting)
    figures = {
        "type": "scatter",
        "mode": "text",
        "x": ends + [0] * (len(titles) - len(ran)),
        "y": list(range(len(titles))),
        "text": [f"\N{NO-BREAK SPACE}{label}" for label in labels],
        "textposition": "middle right",
        "hovertext": [_hover(result, reference) for result in rows] + [""] * len(waiting),
        "hoverinfo": "text",
        "cliponaxis": False,
        "showlegend": False,
    }
    is_few = len(titles) <= _FEW_ROWS
    on_a_phone = {
        "font": {"size": 13},
        "height": 130 + 38 * len(titles),
        "xaxis": {"nticks": 4, "tickangle": 0},
        "margin": {"r": 20},
        "yaxis": {"ticktext": [theme.wrapped(title, _LONGEST_ON_A_PHONE, 2) for title in titles]},
    }
    return theme.figure(
        [figures, *_bars(ran, reference), _whiskers(ran, reference)],
        90 + (44 if is_few else 22) * len(titles),
        showlegend=True,
        dragmode=False,
        hovermode="y",
        barmode="overlay",
        bargap=0.3,
        font={"size": 19 if is_few else 15},
        meta={"narrow": [{"below": 640, "layout": on_a_phone}]},
        xaxis={
            "title": {"text": f"behind {reference.best_name}", "font": {"size": 15}},
            "range": [0, 1.25 * max([_LEAST_FULL, *ends])],
            "tickformat": ".2~%",
            "nticks": 7,
        },
        yaxis={
            "tickvals": list(range(len(titles))),
            "ticktext": [theme.wrapped(title, _LONGEST_TITLE, 1) for title in titles],
            "range": [len(titles) - 0.5, -0.5],
            "showgrid": False,
            "ticklabelstandoff": 8,
            "tickfont": {"color": theme.INK},
        },
    )


def ranking_note(first_seed: int, seeds: int) -> str:
    """How to read the bars, and which of them are means."""
    if seeds == 1:
        return f"Shorter is better. Each built-in method is {seeds_text(first_seed)}."
    return (
        f"Shorter is better. Bars with a whisker are {seeds_text(first_seed, seeds)}, and the whisker is "
        f"their range. Each other built-in method is {seeds_text(first_seed)}."
    )


def _bars(ran: Sequence[MethodResult], reference: ReferenceValues) -> list[dict[str, Any]]:
    """One trace for each family, which the legend names. A bar's outline shows even at a length of 0."""
    traces = []
    for heading, name in FAMILIES.items():
        if places := [place for place, result in enumerate(ran) if result.heading == heading]:
            colour = theme.family_colour(heading)
            traces.append(
                {
                    "type": "bar",
                    "orientation": "h",
                    "name": name,
                    "x": [reference.shortfall(ran[place].value) for place in places],
                    "y": places,
                    "width": 0.7,
                    "marker": {"color": colour, "line": {"color": colour, "width": 3}},
                    "hoverinfo": "skip",
                }
            )
    return traces


def _whiskers(ran: Sequence[MethodResult], reference: ReferenceValues) -> dict[str, Any]:
    x: list[float | None] = []
    y: list[int | None] = []
    for place, result in enumerate(ran):
        if len(result.values) > 1:
            x += [reference.shortfall(max(result.values)), reference.shortfall(min(result.values)), None]
            y += [place, place, None]
    line = {"color": theme.INK, "width": 1.2}
    look = {"mode": "lines+markers", "line": line, "marker": {"symbol": "line-ns", "size": 7, "line": line}}
    return {"type": "scatter", "x": x, "y": y, "hoverinfo": "skip", "showlegend": False} | look


def _label(result: MethodResult, reference: ReferenceValues, wins: bool) -> str:
    if not result.values:
        return "cannot run here"
    figure = reference.shortfall_figure(result.value)
    return f"<b>{figure} ★</b>" if wins else figure


def _hover(result: MethodResult, reference: ReferenceValues) -> str:
    names = f"<b>{theme.wrapped(result.title, 50, 3)}</b> ({theme.wrapped(result.method, 50, 1)})"
    if not result.values:
        return f"{names}<br>{theme.wrapped(result.refusal or '', 50, 6)}"
    return f"{names}<br>{reference.shortfall_text(result.value)}"
