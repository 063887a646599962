"""A way in: draw on the data in use, or on a fresh cloud. The first stroke makes the drawing the data."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from pages.intake.picture import how_it_peels
from pages.state import link, own, workspace
from pages.state.workspace import Workspace
from pages.widgets import browser
from peel_engine import InputError
from peel_engine.data.drawing import EXTENT, REACH, SPREAD, Drawing, why_not_drawable
from peel_engine.data.scene import Scene
from peel_engine.figures.canvas import canvas

_ABOUT = "Drawn on the Data page."
_STATE = "board"
_RADII = {"add": 0.9, "spray": 2 * SPREAD, "remove": REACH}


@dataclass(frozen=True, eq=False)
class Board:
    """`done` is the last stroke applied, by sender and number. `before` is the drawing as that drag began."""

    drawing: Drawing
    done: tuple[str, int] = ("", 0)
    before: Drawing | None = None
    refusal: str = ""

    def after(self, sender: str, strokes: list[dict[str, Any]]) -> "Board":
        """Strokes may arrive more than once, and count only the first time."""
        board = self
        for stroke in strokes:
            if board.done[0] != sender or stroke["number"] > board.done[1]:
                board = replace(board._after(stroke), done=(sender, stroke["number"]))
        return board

    def _after(self, stroke: dict[str, Any]) -> "Board":
        drawing = self.drawing
        before = self.before if stroke["continued"] and self.before else drawing
        if stroke["tool"] == "undo":
            return replace(self, drawing=drawing.undo(), refusal="")
        try:
            if stroke["tool"] in ("clear", "restart"):
                drawn = drawing.clear() if stroke["tool"] == "clear" else Drawing.cloud()
            else:
                tool = {"add": drawing.add, "spray": drawing.spray, "remove": drawing.remove}[stroke["tool"]]
                drawn = tool(stroke["x"], stroke["y"])
            if len(drawn.points):
                drawn.dataset()  # Data at the limit of its counts or its range may refuse one more point.
        except InputError as error:
            return replace(self, before=before, refusal=str(error))
        # A whole drag is undone at once.
        return replace(self, drawing=before.replaced(drawn), before=before, refusal="")


@dataclass(frozen=True, eq=False)
class _Sitting:
    """A run of strokes, which lasts for as long as `source` identifies the data in use.

    It began with the drawing `start`, while `displaced` was the data: undoing every stroke brings that back.
    All of its strokes are kept under one `token`, so the address stays put.
    """

    board: Board
    source: object
    start: Drawing
    displaced: dict[str, Any]
    token: str


def shown(current: Workspace) -> tuple[Workspace | None, str]:
    """What is on the canvas, under the current settings, and the line about it. None if it is empty."""
    drawing = _sitting(current).board.drawing
    if not len(drawing.points):
        return None, ""
    if not why_not_drawable(current.dataset):
        return current, link.entry().about
    cloud = drawing.dataset()
    return replace(current, source=("drawing", cloud.metric.fingerprint), dataset=cloud), _ABOUT


def use() -> None:
    """Make the fresh cloud the data. Anything else on the canvas is the data already."""
    sitting = st.session_state[_STATE]
    if sitting.start.origin is None and not sitting.board.drawing.past:
        _keep(sitting)


def draw(current: Workspace) -> None:
    """The canvas and its tools."""
    board, (drawn, _) = _sitting(current).board, shown(current)
    status = how_it_peels(drawn) if drawn else "The canvas is empty. Spray a cloud to begin."
    if not board.drawing.past and (reason := why_not_drawable(current.dataset)):
        status = f"This starts afresh: the chosen data {reason}. Add a point far from the cloud."
    across, up = board.drawing.frame.ranges
    figure = canvas((drawn.dataset, drawn.trace()) if drawn else None)
    props = {
        "figure": browser.as_lists(figure.update_layout(xaxis_range=across, yaxis_range=up, margin_l=52)),
        "status": f"{board.refusal} {status}".strip(),
        "extent": EXTENT,
        "radii": _RADII,
        "undoable": bool(board.drawing.past),
        "done": board.done,
    }
    # Plotly remembers a plot's first ranges and would stretch later ones, so each frame gets a new plot.
    browser.widget("widgets/canvas", props, f"canvas-{hash(board.drawing.frame)}", _hear)


def _sitting(current: Workspace) -> _Sitting:
    sitting = st.session_state.get(_STATE)
    if sitting is None or sitting.source != current.source:
        dataset = current.dataset
        start = Drawing.cloud() if why_not_drawable(dataset) else Drawing.of(dataset, link.next_row(dataset))
        board = Board(start, sitting.board.done) if sitting else Board(start)
        sitting = _Sitting(board, current.source, start, link.data(), own.new_token())
        st.session_state[_STATE] = sitting
    return sitting


def _hear(message: dict[str, Any]) -> None:
    """The strokes count as done only once they have taken effect, as the canvas repeats them until then."""
    before = st.session_state[_STATE]
    sitting = replace(before, board=before.board.after(message["sender"], message["strokes"]))
    points = sitting.board.drawing.points
    if points is before.board.drawing.points:
        st.session_state[_STATE] = sitting
    elif points is sitting.start.points:
        if link.data() != sitting.displaced:
            link.update(**sitting.displaced)
        own.unlist(sitting.token)
        st.session_state[_STATE] = replace(sitting, source=None)
    else:
        _keep(sitting)
        st.session_state[_STATE] = replace(sitting, source=workspace.source())


def _keep(sitting: _Sitting) -> None:
    if len((drawing := sitting.board.drawing).points):
        record = own.Record(Scene(drawing.dataset(), about=_ABOUT), "Draw", next_row=drawing.next_row)
        link.use_record(record, sitting.token)
