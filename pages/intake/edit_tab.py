"""The Edit tab: the current data in a table. Each edit that leaves it usable takes effect at once."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from pages.intake import reading_report
from pages.intake.editable_table import EditableTable, why_not_editable
from pages.state import chosen, inputs, tab_settings
from pages.state.edits import use_edited
from pages.widgets.markdown import escape_markdown
from peel_engine import InputError
from peel_engine.analysis import Analysis
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene
from peel_engine.data.warning_kinds import BrokenTriangle
from peel_engine.reading import Options, interpret

_STATE = "editing"
_ABOUT = "Edited in the table on the Data page."


@dataclass(frozen=True, eq=False)
class _EditorState:
    """The table as the widget first got it, and as it now stands, with the reason if that cannot be used.

    The widget needs the same `start` all its life. `source` is the data that `latest` goes with.
    """

    source: object
    start: EditableTable
    latest: EditableTable
    error: str | None = None


def table_editor(current: Analysis) -> None:
    """The table, with whatever is wrong with it."""
    if reason := why_not_editable(current.dataset):
        st.info(reason)
        return
    editing = st.session_state.get(_STATE)
    if editing is None or editing.source != chosen.data_identity():
        table = EditableTable.of(current.dataset, tab_settings.next_row(current.dataset))
        editing = _EditorState(chosen.data_identity(), table, table)
    elif not inputs.on_screen("sheet"):  # The widget was off the screen, and has lost its edits.
        editing = _EditorState(chosen.data_identity(), editing.latest, editing.latest, editing.error)
    st.session_state[_STATE] = editing
    _table_widget(editing.start, inputs.blank("sheet", _apply_edits, editing.start))
    with st.empty():
        if editing.error:
            st.error(f"{escape_markdown(editing.error)} The data stays as it was until that is mended.")
    st.caption(
        "Each distance stands once, below the diagonal."
        if editing.start.is_matrix
        else "Add a row at the bottom. To delete one, tick it on the left and press Delete."
    )
    reading_report.warning_box(current.dataset.warnings)
    if any(isinstance(warning, BrokenTriangle) for warning in current.dataset.warnings):
        repair = (current.dataset, editing.latest.next_row, Options(repair=True))
        st.button("Repair by shortest paths", on_click=_use, args=repair)


def _table_widget(table: EditableTable, key: str) -> None:
    import pandas as pd

    numbers = table.headings
    types = {"name": "string", **dict.fromkeys(numbers, "float64"), "class": "string", "count": "float64"}
    least = 0.0 if table.is_matrix else None
    columns: dict[str, Any] = {
        "name": st.column_config.TextColumn("name", pinned=True),
        **{
            key: st.column_config.NumberColumn(heading, min_value=least, format="%.6g")
            for key, heading in numbers.items()
        },
        "count": st.column_config.NumberColumn(
            "count", help="How many coincident points the row stands for.", min_value=1, step=1, default=1
        ),
    }
    st.data_editor(
        pd.DataFrame(list(table.rows), columns=list(types)).astype(types),
        height=min(430, 33 * (len(table.rows) + (1 if table.is_matrix else 5)) + 5),
        column_config=columns,
        hide_index=True,
        num_rows="fixed" if table.is_matrix else "dynamic",
        placeholder="",
        key=key,
        alt="The data, one row for each point",
    )


def _apply_edits(edits: dict[str, Any]) -> None:
    editing = st.session_state[_STATE]
    latest, error = editing.start.edited(edits), None
    if latest.rows == editing.latest.rows:
        return
    try:
        _use(latest.dataset(), latest.next_row, Options())
    except InputError as fault:
        error = str(fault)
    source = editing.source if error else chosen.data_identity()
    st.session_state[_STATE] = replace(editing, source=source, latest=latest, error=error)


def _use(dataset: Dataset, next_row: int, options: Options) -> None:
    if dataset.metric.points is None:
        # The reader checks the triangle inequality. Importing it brings in Arrow, which is slow to load.
        from peel_engine.reading.formats.scenes import table_of_scene

        checked = interpret(table_of_scene(Scene(dataset)), options).dataset
        dataset = replace(checked, unit=dataset.unit, noun=dataset.noun, rows=dataset.rows)
    use_edited(dataset, _ABOUT, next_row)
