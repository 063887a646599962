"""The two methods that the Line and Tree pages set side by side."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from pages.comparing.parallel_jobs import run_jobs
from pages.state import tab_settings
from pages.widgets import controls
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.figures.theme import method_colour
from peel_engine.methods import ReferenceValues, Solution, methods_for
from peel_engine.methods.comparison import seeds_used
from peel_engine.phrases import number


def method_cards(current: Analysis) -> tuple[list[Solution], ReferenceValues]:
    """A card for each, with its picker and shortfall. The solutions come without any refusal or repeat."""
    table = methods_for(current.objective)
    cards = []
    for column, side in zip(st.columns(2), ("method", "versus"), strict=True):
        param = f"{current.objective}_{side}"
        method = table[tab_settings.get(param)]
        card = column.container(
            border=True, horizontal=True, vertical_alignment="center", key=f"card-{side}", height="stretch"
        )
        label = "Method" if side == "method" else "Second method"
        with card:
            controls.select(param, label, table, label_visibility="collapsed", width=170)
        cards.append((card, side, method))
    rules = (
        f".st-key-card-{side} {{ border-left: 4px solid {method_colour(m.name)}; }}" for _, side, m in cards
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
    for card, _, method in cards:
        result = current.result(method.name)
        if (solution := result.solution) is None:
            card.markdown(f"**Cannot run here.** {escape_markdown(result.refusal or '')}", width="stretch")
            continue
        solutions[method.name] = solution
        lead = reference.shortfall_text(solution.value)
        value = f"Value {number(solution.value, 5)} ({seeds_used([result])})"
        figures = f"{value}, {reference.certificate(solution.value)}."
        card.markdown(
            f"**{lead[0].upper()}{lead[1:]}**  \n"
            f":small[{escape_markdown(' '.join([figures, method.description, *solution.notes]))}]",
            width="stretch",
        )
    return list(solutions.values()), reference
