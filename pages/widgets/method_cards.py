"""The two methods that the Line and Tree pages set side by side."""

from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from pages.comparing.parallel_jobs import run_jobs
from pages.state import tab_settings
from pages.widgets import controls
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.figures.theme import side_colours
from peel_engine.methods import Method, ReferenceValues, Solution
from peel_engine.methods.comparison import seeds_used
from peel_engine.phrases import number

_SIDES = {"method": "Method", "versus": "Second method"}


def method_cards(current: Analysis) -> tuple[list[Solution], ReferenceValues]:
    """A card for each, with its picker and shortfall. The solutions come without any refusal or repeat."""
    table = current.methods()
    cards = []
    for column, (side, label) in zip(st.columns(2), _SIDES.items(), strict=True):
        param = f"{current.objective}_{side}"
        method = table[tab_settings.get(param)]
        card = column.container(border=True, key=f"card-{side}", height="stretch", gap="xsmall")
        with (top := card.container(horizontal=True, vertical_alignment="center")):
            labels = _labels(table, method.name)
            controls.select(param, label, labels, label_visibility="collapsed", width=270)
        cards.append((card, top, method))
    colours = side_colours([method.name for _, _, method in cards])
    rules = (
        f".st-key-card-{side} {{ border-left: 4px solid {colour}; }}"
        for side, colour in zip(_SIDES, colours, strict=True)
    )
    st.html(f"<style>{''.join(rules)}</style>")

    names = list(dict.fromkeys(method.name for _, _, method in cards))
    jobs: list[Callable[[], object]] = [
        current.reference,
        *(partial(current.result, name) for name in names),
    ]
    run_jobs(("cards", current.key, *names), "Solving", jobs, rows=current.metric.row_count)
    reference = current.reference(map(current.result, names))
    solutions = {}
    for card, top, method in cards:
        result = current.result(method.name)
        if (solution := result.solution) is None:
            lead, details = "Cannot run here", [result.refusal or ""]
        else:
            solutions[method.name] = solution
            lead = reference.shortfall_text(solution.value)
            value = f"Value {number(solution.value, 5)} ({seeds_used([result])})"
            details = [
                f"{value}, {reference.certificate(solution.value)}.",
                method.description,
                *solution.notes,
            ]
        short_name = None if method.family == "own" else f"Its short name is `{method.name}`."
        top.markdown(f"**{lead[0].upper()}{lead[1:]}**", width="content", help=short_name)
        card.markdown(f":small[{escape_markdown(' '.join(details))}]")
    return list(solutions.values()), reference


def _labels(table: Mapping[str, Method], chosen: str) -> dict[str, str]:
    """The titles by name, with own answers first. Of two rows for the paper's algorithm, one is offered."""
    offered = sorted(table.values(), key=lambda method: method.family != "own")
    if table["peel"].title == table["peel-partition"].title:
        offered.remove(table["peel-partition" if chosen == "peel" else "peel"])
    return {method.name: method.title for method in offered}
