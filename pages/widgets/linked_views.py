"""The linked views that the Line and Tree pages share."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go
import streamlit as st

from pages.widgets import browser, controls
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.arrays import Rows
from peel_engine.figures.answers.arrangement import aligned
from peel_engine.figures.answers.clusters import agreement_note
from peel_engine.figures.answers.difference import difference, difference_finding, pair_values
from peel_engine.figures.answers.matrix import matrix, matrix_note
from peel_engine.figures.answers.sketch import by_part, parts_note, sketch
from peel_engine.figures.answers.stretch import stretch
from peel_engine.figures.groups import Group, by_class, by_layer, by_position, markers
from peel_engine.figures.plane import plane, rows_to_draw, thinning_note
from peel_engine.figures.scatter import scatter
from peel_engine.methods import ReferenceValues, Solution, verdict
from peel_engine.partition import DEPARTURE, prescribed_note

_CLUSTERS_HEIGHT = 340


class LinkedViews:
    """Draws the search box and the choice of colours where it is made."""

    def __init__(self, current: Analysis, first: Solution) -> None:
        self.current, self.dataset = current, current.dataset
        with st.container(width=290):
            names = {"names": self.dataset.labels, "data": current.metric.fingerprint}
            browser.widget("widgets/finder", names, "finder")
        self.trace, classes = current.trace(), self.dataset.classes
        # Where nothing peels, colouring by layer would paint every point alike.
        colourings = {"layer": "By layer"} if self.trace.peeled else {}
        colourings |= {"class": "By class"} if classes else {}
        colouring = controls.segments("colour", "Colour", colourings | {"position": "By position"})
        if colouring == "position":
            self.groups = by_position(first.order)
        else:
            self.groups = by_class(classes) if classes and colouring == "class" else by_layer(self.trace)
        self.drawn = rows_to_draw(self.trace)
        self.thinned = thinning_note(self.drawn, current.metric.row_count)

    def chart(
        self,
        figure: go.Figure,
        title: str,
        key: str,
        note: str,
        on_event: Callable[[Any], None] | None = None,
    ) -> None:
        browser.chart(figure, title, key, note=note, data=self.current.metric.fingerprint, on_event=on_event)

    def scatter(
        self, title: str, key: str, groups: Sequence[Group], note: str = "", height: int = 400
    ) -> None:
        flat = plane(self.dataset)
        figure = scatter(self.dataset, flat, groups, self.drawn, height)
        self.chart(figure, title, key, " ".join(filter(None, [note, flat.note, self.thinned])))

    def clusters(self, title: str, key: str, groups: Sequence[Group], aside: Rows) -> None:
        self._framed(title, key, groups, aside, agreement_note(self.dataset, groups))

    def _framed(self, title: str, key: str, groups: Sequence[Group], aside: Rows, note: str) -> None:
        """With rows set `aside`, which are the first group, the picture is framed on the others."""
        if not len(aside):
            self.scatter(title, key, groups, note, _CLUSTERS_HEIGHT)
            return
        flat, kept = plane(self.dataset), np.setdiff1d(self.drawn, aside)
        figure = scatter(self.dataset, flat, groups[1:], kept, _CLUSTERS_HEIGHT)
        figure.add_traces(
            markers(self.dataset, groups[:1], aside, *flat.xy.T, legendgroup="aside", legendrank=-1)
        )
        notes = ["Framed on the points that are left.", note, flat.note, self.thinned]
        self.chart(figure, title, key, " ".join(filter(None, notes)))

    def matrices(self, solutions: Sequence[Solution]) -> None:
        for side, (column, solution) in enumerate(zip(st.columns(2), solutions, strict=False)):
            order = aligned(solutions[0], solution)
            figure = matrix(self.dataset, order, self.groups, self.drawn, trace=self.trace)
            # The matrices are large, and stand at the foot of the page.
            figure.layout.meta = {**(figure.layout.meta or {}), "lazy": True}
            note = f"{matrix_note(len(order))} {stretch([order], self.trace).note}".strip()
            with column:
                self.chart(figure, f"Distances in the order of “{solution.title}”", f"matrix-{side}", note)

    def difference(self, solutions: Sequence[Solution], reference: ReferenceValues) -> str:
        """For two solutions, on data that peels. Returns who won and where, for the page to place."""
        methods = [solution.method for solution in solutions]
        values = self.current.derived(
            ("pair values", *methods),
            "Splitting the values",
            lambda: [pair_values(self.current.metric, solution, self.trace) for solution in solutions],
        )
        note = f"Each method's lead in one kind of pair, as a share of {reference.best_name}."
        figure = difference(solutions, values, reference.best)
        browser.chart(figure, "Where the values differ", "difference", note=note)
        first, second = map(self.current.result, methods)
        return (
            f"{verdict(first, [second], reference)} {difference_finding(solutions, values, reference.best)}"
        )

    def can_differ(self, solutions: Sequence[Solution]) -> bool:
        return len(solutions) == 2 and bool(self.trace.peeled)

    def partition(self, solutions: Sequence[Solution]) -> None:
        """What the paper's dense algorithm chose, if it ran."""
        report = next((solution.partition for solution in solutions if solution.partition), None)
        if report is None:
            return
        left, right = st.columns(2)
        with left:
            title = "The dense case's " + ("blocks" if report.sketch is None else "sketch")
            browser.chart(
                sketch(self.current.metric, report, _CLUSTERS_HEIGHT),
                title,
                "sketch",
                note=prescribed_note(report),
            )
        with right:
            groups = by_part(report, self.current.metric.row_count)
            peeled = groups[0].rows if len(groups) > len(report.parts) else groups[0].rows[:0]
            self._framed("The parts", "parts", groups, peeled, parts_note(report))
        st.expander("How this solver differs from the paper").markdown(escape_markdown(DEPARTURE))
