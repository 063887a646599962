"""A lesson at one stop of its control: its words with their numbers and its figures, ready to place."""

import re
from dataclasses import dataclass

import plotly.graph_objects as go

from peel_engine.errors import check_choice
from peel_engine.figures.glossary import SYMBOLS
from peel_engine.figures.panels import Panel, Row, chart, side_by_side
from peel_engine.lessons.evaluator import Evaluator
from peel_engine.lessons.expressions import filled
from peel_engine.lessons.files import Lesson
from peel_engine.lessons.views import KINDS, Puzzle


@dataclass(frozen=True, eq=False)
class Page:
    """`figures` pairs each with its title."""

    paragraphs: list[str]
    task: str
    figures: list[tuple[str, go.Figure | Puzzle]]


def page(evaluator: Evaluator, index: int) -> Page:
    """The lesson's words and figures at the stop `index` of its control."""
    lesson, stop = evaluator.lesson, evaluator.stops[index]
    for view in lesson.views:
        check_choice("kind of figure", view.kind, KINDS)
    return Page(
        [filled(" ".join(part.split()), stop) for part in re.split(r"\n\s*\n", lesson.text.strip())],
        filled(" ".join(lesson.task.split()), stop),
        [(filled(view.title, stop), KINDS[view.kind](view, stop)) for view in lesson.views],
    )


def lesson_rows(lesson: Lesson, shown: Page, link: tuple[str, str]) -> tuple[Row, Row]:
    """The words and the figures; the control goes between them. `link` is a label and an address."""
    words = {"title": lesson.title, "paragraphs": shown.paragraphs, "task": shown.task}
    figures = [
        _panel(figure, title, f"figure-{lesson.version}-{place}")
        for place, (title, figure) in enumerate(shown.figures)
    ]
    return (
        side_by_side(Panel("widgets/lesson", words | {"link": link, "symbols": SYMBOLS}, "lesson")),
        side_by_side(*figures),
    )


def objection(false_claims: list[str]) -> str:
    """What stands above a lesson whose claims do not all hold."""
    return f"This lesson does not hold on its own scene. {' '.join(false_claims)}" if false_claims else ""


def _panel(figure: go.Figure | Puzzle, title: str, key: str) -> Panel:
    if isinstance(figure, Puzzle):
        return Panel("widgets/puzzle", figure.props | {"title": title}, key)
    return chart(figure, title, key)
