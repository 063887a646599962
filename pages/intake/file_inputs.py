"""The uploaders of the Upload tab, and the text box of the Paste tab."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st
from streamlit.runtime.memory_uploaded_file_manager import MemoryUploadedFileManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.typing import UploadedFile

from pages.intake import file_reading
from pages.state import inputs, tab_settings
from pages.state.user_file import UserFile, as_content
from pages.widgets.markdown import escape_markdown
from peel_engine.data.catalogue import OPENED
from peel_engine.metric import MATRIX_LIMIT
from peel_engine.reading import Options
from peel_engine.reading.limits import MAX_BYTES, MAX_ROWS

_FORMATS = f"""**Points**, one to a row: CSV, TSV, text, xlsx, xls, ods, Parquet, npy, ARFF, JSON or TSPLIB.
**Distances or similarities**: a square or triangular table, a list of pairs, a network's edges, PHYLIP,
Nexus, TSPLIB, Orange's dst, or a dist as R prints it.
**A scene** saved from this page opens with its settings.
At most {MAX_BYTES >> 20} MB and {MAX_ROWS:,} rows, or {MATRIX_LIMIT:,} points in a matrix."""
_EXAMPLE = "name\tx\ty\nAda\t1.5\t2\nBen\t3\t0.5\nCleo\t40\t25"


def file_uploader() -> None:
    """The uploader, and what it takes for as long as no file is shown."""
    _uploader("file", "A file of points or distances, or a scene", _take_file)
    if not file_reading.file_shown():
        if tab_settings.get("data") == OPENED:
            st.info("This data was read on the command line. To change how it is read, upload its file here.")
        st.caption(_FORMATS)


def labels_uploader(file: UserFile) -> None:
    """The uploader for a second file, which names the rows of `file`."""

    def take(name: str, content: bytes | None) -> None:
        if (shown := file_reading.file_shown()) and shown.id == file.id:
            labels = None if content is None else as_content(content)
            file_reading.submit(replace(shown, labels=labels, labels_name=name))

    with st.expander("Labels from a second file"):
        st.caption("One line for each row")
        _uploader("labels", "A file of labels", take)
        if file.labels is not None:
            st.button(f"Remove {escape_markdown(file.labels_name)}", on_click=take, args=("", None))


def paste_box() -> None:
    """The box has the text of the data shown, unless other text has been typed and has not yet read well."""
    text = _text_in_box()
    key = inputs.showing("paste", text, _keep_draft)
    label = "Cells from a spreadsheet, or any table as text"
    st.text_area(label, text, key=key, height=130, placeholder=_EXAMPLE)
    st.button("Read", on_click=_take_text)


def take_unread_text() -> None:
    """For a user who goes on without pressing Read, and has chosen no other data since typing."""
    inputs.listen()
    if (draft := st.session_state.get(file_reading.DRAFT)) and draft[1] == tab_settings.data():
        _take_text()


def release_upload(file: UploadedFile) -> None:
    """Drop Streamlit's own copy, which it would keep outside the cache's cap until the tab is closed."""
    if (run := get_script_run_ctx()) and isinstance(run.uploaded_file_mgr, MemoryUploadedFileManager):
        run.uploaded_file_mgr.remove_file(run.session_id, file.file_id)


def _uploader(name: str, label: str, take: Callable[[str, bytes], None]) -> None:
    """It is empty again once `take` has the file, so it never names a file other than the one in use."""

    def changed(file: object) -> None:
        if isinstance(file, UploadedFile):
            take(file.name, file.getvalue())
            st.session_state[f"last-{name}"] = file.file_id
            release_upload(file)

    key = inputs.blank(name, changed, st.session_state.get(f"last-{name}"))
    st.file_uploader(label, key=key, label_visibility="collapsed")


def _take_file(name: str, content: bytes) -> None:
    file_reading.submit(UserFile(name, as_content(content)))


def _keep_draft(text: str) -> None:
    st.session_state[file_reading.DRAFT] = (text.encode(errors="replace").decode(), tab_settings.data())
    if text == _text_of(file_reading.file_in_use()) != "":
        del st.session_state[file_reading.DRAFT]


def _text_of(file: UserFile | None) -> str:
    return file.pasted_text if file else ""


def _text_in_box() -> str:
    draft = st.session_state.get(file_reading.DRAFT)
    return (
        draft[0]
        if draft and (draft[0] or draft[1] == tab_settings.data())
        else _text_of(file_reading.file_shown())
    )


def _take_text() -> None:
    inputs.listen()  # A button's callback comes before the run, and the text may have arrived with it.
    text, before = _text_in_box(), file_reading.file_shown()
    if not text.strip():
        file_reading.forget_pending()
    elif text != _text_of(before):
        # Mending a cell keeps the choices; another heading means another table.
        same = _text_of(before).partition("\n")[0] == text.partition("\n")[0]
        options = before.options if before and before.pasted and same else Options()
        file_reading.submit(UserFile("Pasted table", as_content(text.encode()), options, pasted=True))
