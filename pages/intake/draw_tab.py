"""The Draw tab: draw on the data in use, or on a fresh cloud. The first stroke makes it the data."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from pages.intake.layer_chart import peeling_summary
from pages.state import chosen, tab_settings, user_data
from pages.widgets import browser
from peel_engine import InputError
from peel_engine.analysis import Analysis
from peel_engine.data.drawing import EXTENT, REACH, SPREAD, Drawing, why_not_drawable
from peel_engine.data.scene import Scene
from peel_engine.figures.canvas import canvas

_ABOUT = "Drawn on the Data page."
_STATE = "drawing-run"
_RADII = {"add": 0.9, "spray": 2 * SPREAD, "remove": REACH}


@dataclass(frozen=True, eq=False)
class CanvasState:
    """The drawing, and how far it has followed the strokes that the browser has sent.

    `done` is the last stroke applied, by sender and number. `before` is the drawing as that drag began.
    """

    drawing: Drawing
    done: tuple[str, int] = ("", 0)
    before: Drawing | None = None
    refusal: str = ""

    def after(self, sender: str, strokes: list[dict[str, Any]]) -> "CanvasState":
        """Strokes may arrive more than once, and count only the first time."""
        state = self
        for stroke in strokes:
            if state.done[0] != sender or stroke["number"] > state.done[1]:
                state = replace(state._after(stroke), done=(sender, stroke["number"]))
        return state

    def _after(self, stroke: dict[str, Any]) -> "CanvasState":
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
class _DrawingRun:
    """A run of strokes, which lasts for as long as `source` identifies the data in use.

    It began with the drawing `start`, on `earlier_data`, which undoing every stroke brings back.
    All of its strokes are kept under one `token`, so the address stays put.
    """

    state: CanvasState
    source: object
    start: Drawing
    earlier_data: dict[str, Any]
    token: str


def data_on_canvas(current: Analysis) -> tuple[Analysis | None, str]:
    """What is on the canvas, under the current settings, and the line about it. None if it is empty."""
    drawing = _current_run(current).state.drawing
    if not len(drawing.points):
        return None, ""
    if not why_not_drawable(current.dataset):
        return current, tab_settings.entry().about
    return Analysis(drawing.dataset(), current.settings), _ABOUT


def use_fresh_cloud() -> None:
    """Make the fresh cloud the data. Anything else on the canvas is the data already."""
    run = st.session_state[_STATE]
    if run.start.origin is None and not run.state.drawing.past:
        _use_drawing(run)


def drawing_canvas(current: Analysis) -> None:
    """The canvas and its tools."""
    state, (drawn, _) = _current_run(current).state, data_on_canvas(current)
    status = peeling_summary(drawn) if drawn else "The canvas is empty. Spray a cloud to begin."
    if not state.drawing.past and (reason := why_not_drawable(current.dataset)):
        status = f"This starts afresh: the chosen data {reason}. Add a point far from the cloud."
    across, up = state.drawing.frame.ranges
    figure = canvas((drawn.dataset, drawn.trace()) if drawn else None)
    props = {
        "figure": browser.as_lists(figure.update_layout(xaxis_range=across, yaxis_range=up, margin_l=52)),
        "status": f"{state.refusal} {status}".strip(),
        "extent": EXTENT,
        "radii": _RADII,
        "undoable": bool(state.drawing.past),
        "done": state.done,
    }
    # Plotly remembers a plot's first ranges and would stretch later ones, so each frame gets a new plot.
    browser.widget("widgets/canvas", props, f"canvas-{hash(state.drawing.frame)}", _apply_strokes)


def _current_run(current: Analysis) -> _DrawingRun:
    run = st.session_state.get(_STATE)
    # Streamlit may abandon a callback after a stroke has changed the data, and before the run has noted that.
    if run is None or (run.source != chosen.data_identity() and run.token != tab_settings.get("file")):
        dataset = current.dataset
        start = (
            Drawing.cloud()
            if why_not_drawable(dataset)
            else Drawing.of(dataset, tab_settings.next_row(dataset))
        )
        state = CanvasState(start, run.state.done) if run else CanvasState(start)
        run = _DrawingRun(state, chosen.data_identity(), start, tab_settings.data(), user_data.new_token())
        st.session_state[_STATE] = run
    return run


def _apply_strokes(message: dict[str, Any]) -> None:
    """The strokes count as done only once they have taken effect, as the canvas repeats them until then."""
    before = st.session_state[_STATE]
    run = replace(before, state=before.state.after(message["sender"], message["strokes"]))
    points = run.state.drawing.points
    if points is before.state.drawing.points:
        st.session_state[_STATE] = run
    elif points is run.start.points:
        if tab_settings.data() != run.earlier_data:
            tab_settings.update(**run.earlier_data)
        user_data.unlist(run.token)
        st.session_state[_STATE] = replace(run, source=None, token=user_data.new_token())
    else:
        _use_drawing(run)
        st.session_state[_STATE] = replace(run, source=chosen.data_identity())


def _use_drawing(run: _DrawingRun) -> None:
    if len((drawing := run.state.drawing).points):
        record = user_data.Record(Scene(drawing.dataset(), about=_ABOUT), "Draw", next_row=drawing.next_row)
        tab_settings.use_record(record, run.token)
