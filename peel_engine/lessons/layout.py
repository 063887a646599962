"""A lesson at one stop of its control: its words with their numbers and its figures, ready to place."""

import re
from dataclasses import dataclass

import numpy as np
import plotly.graph_objects as go

from peel_engine.errors import check_choice
from peel_engine.figures.glossary import SYMBOLS
from peel_engine.figures.pair_terms import PairTerms, pair_terms
from peel_engine.figures.panels import Panel, Row, chart, side_by_side
from peel_engine.lessons.evaluator import Evaluator, Scope
from peel_engine.lessons.expressions import filled
from peel_engine.lessons.files import Lesson
from peel_engine.lessons.views import KINDS, MOST_NAMED, Puzzle
from peel_engine.peeling import OBJECTIVES


@dataclass(frozen=True, eq=False)
class Page:
    """`figures` pairs each with its title. Those in `terms`, by their place, work out two selected points."""

    paragraphs: list[str]
    task: str
    figures: list[tuple[str, go.Figure | Puzzle]]
    terms: dict[int, PairTerms]
    fingerprint: str


def page(evaluator: Evaluator, index: int) -> Page:
    """The lesson's words and figures at the stop `index` of its control."""
    lesson, stop = evaluator.lesson, evaluator.stops[index]
    for view in lesson.views:
        check_choice("kind of figure", view.kind, KINDS)
    return Page(
        [filled(" ".join(part.split()), stop) for part in re.split(r"\n\s*\n", lesson.text.strip())],
        filled(" ".join(lesson.task.split()), stop),
        [(filled(view.title, stop), KINDS[view.kind](view, stop)) for view in lesson.views],
        _terms([view.kind for view in lesson.views], stop),
        stop.example.metric.fingerprint,
    )


def lesson_rows(lesson: Lesson, shown: Page, link: tuple[str, str]) -> tuple[Row, Row]:
    """The words and the figures; the control goes between them. `link` is a label and an address."""
    words = {"title": lesson.title, "paragraphs": shown.paragraphs, "task": shown.task}
    figures = [
        _panel(shown, place, f"figure-{lesson.version}-{place}") for place in range(len(shown.figures))
    ]
    return (
        side_by_side(Panel("widgets/lesson", words | {"link": link, "symbols": SYMBOLS}, "lesson")),
        side_by_side(*figures),
    )


def objection(false_claims: list[str]) -> str:
    """What stands above a lesson whose claims do not all hold."""
    return f"This lesson does not hold on its own scene. {' '.join(false_claims)}" if false_claims else ""


def _terms(kinds: list[str], stop: Scope) -> dict[int, PairTerms]:
    """Pairs are worked out where a few points stand beside their line or their tree."""
    dataset = stop.example.dataset
    answers = {kind: stop.given(objective=kind).example for kind in kinds if kind in OBJECTIVES}
    # A generator may give other points for the other objective.
    same = all(each.metric.fingerprint == dataset.metric.fingerprint for each in answers.values())
    if not (answers and same and "points" in kinds and 1 < dataset.metric.row_count <= MOST_NAMED):
        return {}
    solutions = {"points": None} | {kind: example.shown for kind, example in answers.items()}
    rows = np.arange(dataset.metric.row_count)
    return {
        place: pair_terms(dataset, rows, solutions[kind])
        for place, kind in enumerate(kinds)
        if kind in solutions
    }


def _panel(shown: Page, place: int, key: str) -> Panel:
    title, figure = shown.figures[place]
    if isinstance(figure, Puzzle):
        return Panel("widgets/puzzle", figure.props | {"title": title}, key)
    if place not in shown.terms:
        return chart(figure, title, key)
    terms, props = shown.terms[place], chart(figure, title, key, data=shown.fingerprint).props
    layout = props["figure"]["layout"]
    layout["dragmode"] = False
    if terms["answer"] and terms["answer"]["objective"] == "line":
        layout["annotations"][0]["yshift"] = 100  # The method's name makes way for the pair's bracket.
    return Panel("widgets/pair-chart", props | {"terms": terms}, key)
