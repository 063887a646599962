"""What came of reading a file: the outcome, the warnings, the offers, and the table as it was read."""

from dataclasses import asdict
from functools import partial

import streamlit as st

from pages.intake import file_reading
from pages.state.user_file import PREVIEW_ROWS, UserFile
from pages.widgets import browser
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.phrases import counted
from peel_engine.reading import Reading

_COLUMNS_SHOWN, _LONGEST_CELL = 60, 80


def outcome(file: UserFile, current: Analysis) -> None:
    """How the file was read or why it was refused, and a button for each other way to read it."""
    name, title = escape_markdown(file.name), escape_markdown(current.dataset.title)
    if reading := file.reading:
        st.markdown(f"**{name}** · {escape_markdown(reading.summary)}")
        warning_box(reading.dataset.warnings)
    else:
        st.error(
            f"**{name}** was not loaded, so the data is still {title}.  \n{escape_markdown(file.error or '')}"
        )
        st.button(f"Back to {title}", on_click=file_reading.forget_pending)
    for offer in file.offers:
        reason, action = st.columns([2, 1], vertical_alignment="center")
        reason.markdown(escape_markdown(offer.reason))
        accept = partial(file_reading.change_options, file.id, **asdict(offer.options))
        action.button(offer.label, on_click=accept, width="stretch", wrap=True)


def warning_box(texts: list[str]) -> None:
    """All of the warnings in one box."""
    if texts:
        st.warning("\n\n".join(map(escape_markdown, texts)))


def rows_left_out(reading: Reading) -> None:
    """The numbers of the rows that are not in the data, listed on request."""
    if reading.left_out:
        label = f"{counted(len(reading.left_out), 'row')} left out"
        listing = st.expander(label, key="left-out", on_change="rerun")
        if listing.open:
            with listing.container(height=120 if len(reading.left_out) > 60 else "content", border=False):
                st.text(f"Rows of the file: {', '.join(map(str, reading.left_out))}")


def preview(file: UserFile) -> None:
    """The first rows as they were written, under what each column was taken for."""
    if (table := file.table) is None:
        return
    roles, left_out = dict.fromkeys(table.names, "?"), set()
    if reading := file.reading:
        roles = dict.fromkeys(reading.columns, "coordinate" if reading.kind == "points" else reading.kind)
        named = {"name": reading.name_column, "class": reading.class_column, "count": reading.count_column}
        for role, name in named.items():
            if name is not None:
                roles[name] = f"{roles[name]}, {role}" if name in roles else role
        left_out = set(reading.left_out[:PREVIEW_ROWS])
    columns = [
        {"name": name, "role": roles.get(name, ""), "cells": [cell[:_LONGEST_CELL] for cell in cells]}
        for name, cells in table.preview(PREVIEW_ROWS, _COLUMNS_SHOWN).items()
    ]
    rows = [{"number": row, "kept": row not in left_out} for row in table.row_numbers[:PREVIEW_ROWS].tolist()]
    if reading and reading.kind == "points" and reading.name_column is None and not reading.dataset.named:
        # Messages count the file's rows from 1, but a point without a name goes by its place from 0.
        labels = iter(reading.dataset.labels)
        cells = [next(labels, "") if row["kept"] else "" for row in rows]
        columns.insert(0, {"name": "point", "role": "numbered from 0", "cells": cells})
    note = f"The table has {counted(table.rows, 'row')} and {counted(len(table.columns), 'column')}"
    note += f"; the first {_COLUMNS_SHOWN} columns are shown." if len(table.columns) > _COLUMNS_SHOWN else "."
    browser.widget("widgets/preview", {"columns": columns, "rows": rows, "note": note}, "preview")
