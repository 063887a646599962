"""How a file or a pasted text becomes the app's data, and which one the Data page shows.

A file that reads well is kept in the record of the data made of it. Until then it is the tab's one pending
file, which is forgotten as soon as other data is chosen.
"""

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from pages.state import tab_settings, user_data
from pages.state.user_file import PREVIEW_ROWS, UserFile
from peel_engine import InputError
from peel_engine.data.catalogue import MOST_SEED
from peel_engine.data.scene import Scene
from peel_engine.reading import Reading, Refusal, Table, interpret, parse
from peel_engine.reading.table import Column
from peel_engine.runtime.cache import cached, working

# Text in the Paste tab's box that has not become data, with the data that was in use when it was typed.
DRAFT = "draft"
_STATE = "pending-file"
_PARSING = ("header", "delimiter", "decimal", "encoding", "sheet", "transpose")
_COLUMNS = ("columns", "name_column", "class_column", "count_column")


@dataclass(frozen=True, eq=False)
class _PendingFile:
    """A file that is yet to be read or was refused, and the data that was in use when it was handed in."""

    file: UserFile
    data: dict[str, Any]
    token: str = field(default_factory=user_data.new_token)


def file_in_use() -> UserFile | None:
    """The file that the data in use was read from."""
    record = tab_settings.record()
    return record.file if record else None


def pending_file() -> UserFile | None:
    """The file that is yet to be read, or was refused."""
    held = st.session_state.get(_STATE)
    return held.file if held and held.data == tab_settings.data() else None


def file_shown() -> UserFile | None:
    """The file that the form, the report and the preview are about."""
    return pending_file() or file_in_use()


def forget_pending() -> None:
    """Go back to the data in use."""
    st.session_state.pop(_STATE, None)


def submit(file: UserFile, error: str | None = None) -> None:
    """Have `file` read on the next run, and used if it reads well. With an `error` it is refused unread."""
    st.session_state[_STATE] = _PendingFile(
        replace(file, reading=None, error=error, offers=()), tab_settings.data()
    )


def change_options(file_id: str, **changes: Any) -> None:
    """Change some options of the file shown, unless another has taken its place since the user's click."""
    if (file := file_shown()) is None or file.id != file_id:
        return
    # Columns chosen from one table mean nothing in another.
    if any(changes[name] != getattr(file.options, name) for name in _PARSING if name in changes):
        changes = dict.fromkeys(_COLUMNS) | changes
    try:
        submit(replace(file, options=replace(file.options, **changes)))
    except InputError as error:
        submit(file, str(error))


def read_submitted() -> None:
    """Read the pending file. The shell calls this, so a long read goes on if the user changes the page."""
    if file := pending_file():
        if file.error:
            return
        with working("Reading"):
            file = _read(file)
        if not file.reading:
            st.session_state[_STATE] = _PendingFile(file, tab_settings.data())
            return
        _use(file, file.reading, st.session_state[_STATE].token)
    forget_pending()


def _use(file: UserFile, reading: Reading, token: str) -> None:
    """A scene opens with its own settings. Any other file, or a change of options, keeps the current ones."""
    before = file_in_use()
    revised = before is not None and before.id == file.id
    scene = reading.scene or Scene(reading.dataset, about=reading.summary)
    next_row = int(reading.table.places[-1]) + 1 if reading.kind == "points" else 0
    tab_settings.use_record(
        user_data.Record(scene, "Paste" if file.pasted else "Upload", file, next_row),
        token,
        keep_settings=revised or reading.scene is None,
        replaces=tab_settings.get("file") if revised else None,
    )
    if (draft := st.session_state.get(DRAFT)) and draft[0] == file.pasted_text:
        del st.session_state[DRAFT]


def _read(unread: UserFile) -> UserFile:
    file, options = replace(unread, table=None), unread.options
    key = ("table", file.id, *(getattr(options, name) for name in _PARSING))
    try:
        table = cached(key, lambda: parse(unread.content.tobytes(), unread.name, options))
        head = _first_rows(table)
        file = replace(file, table=head, sheets=table.sheets)
        reading = interpret(table, options, None if file.labels is None else file.labels.tobytes())
        if reading.scene and reading.scene.settings.seed > MOST_SEED:
            raise InputError(f"The scene's seed is above {MOST_SEED:,}, the largest that the app takes.")
    except InputError as error:
        return replace(file, error=str(error), offers=error.offers if isinstance(error, Refusal) else ())
    return replace(file, reading=replace(reading, table=head), offers=reading.offers)


def _first_rows(table: Table) -> Table:
    """Without the cells that the page does not show, which take several times the file's size."""
    columns = (Column.of_text(column.name, column.text(0, PREVIEW_ROWS)) for column in table.columns)
    return replace(table, columns=tuple(columns))
