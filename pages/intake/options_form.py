"""The controls that overrule the reader's guesses. Each shows what was understood, if anything was."""

from collections.abc import Callable, Mapping
from dataclasses import asdict
from typing import Any

import streamlit as st

from pages.intake import file_reading
from pages.state import inputs
from pages.state.user_file import UserFile
from peel_engine.metric import DISTANCES
from peel_engine.reading import NO_COLUMN, Options, Table
from peel_engine.reading.options import KINDS

_ROLES = {"name_column": "Name", "class_column": "Class", "count_column": "Count"}
_DELIMITERS = {",": "Comma", ";": "Semicolon", "\t": "Tab", " ": "Spaces", "|": "Pipe"}
_DECIMALS = {".": "Point: 1.5", ",": "Comma: 1,5"}
_ENCODINGS = (
    "utf-8", "utf-16", "latin-1", *(f"cp{page}" for page in range(1250, 1259)),
    "cp874", "cp932", "cp949", "cp950", "gb18030", "koi8-r", "mac-roman",
)  # fmt: skip
_MOST_CHIPS = 12
_GUESS = "Guess"


def meaning_options(file: UserFile) -> None:
    """Points, distances or similarities, and the part that each column plays."""
    if (table := file.table) is None:
        return
    options, understood = file.options, file.reading or file.options
    kind = understood.kind
    matrix = kind not in (None, "points")
    # What was chosen for points makes no sense for distances, nor the other way round.
    afresh = {"columns": None, "distance": None, "standardize": False, "missing": "drop", "repair": False}
    with st.container(horizontal=True):
        if table.kind != "points":
            # A format made for matrices cannot hold points.
            kinds = {name: name.capitalize() for name in KINDS if not (table.kind and name == "points")}
            _select(file, "kind", "Kind", kinds, kind, lambda new: {"kind": new, **afresh})
        if not matrix:
            distance = file.reading.dataset.metric.distance if file.reading else options.distance
            _select(file, "distance", "Distance", {name: name.capitalize() for name in DISTANCES}, distance)
    # Every column of a matrix holds distances; a list of pairs has three to choose.
    if not matrix or len(understood.columns or ()) <= 3:
        _columns(file, table, f"Columns of {kind}" if matrix else "Coordinates")
    with st.container(horizontal=True):
        none = "(none)" if "None" in table.names else "None"
        names = {NO_COLUMN: none, **{name: name for name in table.names}}
        for role, label in _ROLES.items():
            shown = getattr(understood, role) or (NO_COLUMN if file.reading else getattr(options, role))
            _select(file, role, label, names, shown, _role_changes(role, options))
    with st.container(horizontal=True, vertical_alignment="center"):
        if not matrix:
            _checkbox(file, "standardize", "Standardised", options.standardize, True, False)
            if not file.reading or options.missing == "median":
                _checkbox(file, "missing", "Gaps filled with medians", options.missing, "median", "drop")
        if options.repair:
            _checkbox(file, "repair", "Repaired by shortest paths", options.repair, True, False)


def layout_options(file: UserFile) -> None:
    """How the file is cut into cells. It opens by itself when it cannot be read."""
    table = file.table
    found = table or file.options
    text = table is None or table.is_text
    with st.expander("Header, direction, delimiter and encoding", expanded=file.reading is None):
        with st.container(horizontal=True):
            if file.sheets:
                _select(file, "sheet", "Sheet", {name: name for name in file.sheets}, found.sheet)
            elif table is None and file.content[:2].tobytes() == b"PK":
                places = {place: f"Sheet {place + 1}" for place in range(10)}
                _select(file, "sheet", "Sheet", places, found.sheet)
            _select(file, "header", "Header", {True: "First row", False: "None"}, found.header)
            _select(file, "decimal", "Decimal mark", _DECIMALS, found.decimal)
        if table is None or table.kind is None:
            _checkbox(file, "transpose", "Each column is a point", file.options.transpose, True, False)
        if text:
            with st.container(horizontal=True):
                _select(file, "delimiter", "Delimiter", _DELIMITERS, found.delimiter, accept_new_options=True)
                if not file.pasted:
                    encodings = {name: name for name in _ENCODINGS}
                    _select(file, "encoding", "Encoding", encodings, found.encoding, accept_new_options=True)


def reset_button(file: UserFile) -> None:
    """A button that goes back to the guesses, once any has been overruled."""
    if file.options != Options():
        st.button(
            "Forget my choices",
            on_click=file_reading.change_options,
            args=(file.id,),
            kwargs=asdict(Options()),
        )


def _columns(file: UserFile, table: Table, label: str) -> None:
    """Of a wide table, it is the few columns left out that are listed."""
    understood = file.reading or file.options
    chosen = [str(name) for name in understood.columns or ()]
    inverse = len(chosen) > max(_MOST_CHIPS, len(table.names) / 2)

    def others(names: list[str]) -> list[str]:
        taken = set(names)
        return [name for name in table.names if name not in taken]

    def changes(picked: list[str]) -> dict[str, Any]:
        columns = others(picked) if inverse else picked
        # Once columns are chosen the reader guesses no counts, so its guess is kept by name.
        count = understood.count_column
        return {"columns": columns, "count_column": NO_COLUMN if count in columns else count}

    shown = others(chosen) if inverse else [name for name in chosen if name in table.names]
    st.multiselect(
        f"{label}: every column except" if inverse else label,
        table.names,
        shown,
        placeholder="None" if inverse else "Choose columns",
        key=_key(file, "columns", shown, changes, (inverse, table.names)),
    )


def _role_changes(role: str, options: Options) -> Callable[[str], dict[str, Any]]:
    """A column that is given a role stops being a coordinate."""
    return lambda name: {
        role: name,
        "columns": [column for column in options.columns or () if column != name] or None,
    }


def _select(
    file: UserFile,
    name: str,
    label: str,
    choices: Mapping[Any, str],
    shown: Any,
    changes: Callable[[Any], dict[str, Any]] | None = None,
    **more: Any,
) -> None:
    titles = dict(choices) if shown is None or shown in choices else {shown: str(shown), **choices}
    st.selectbox(
        label,
        list(titles),
        None if shown is None else list(titles).index(shown),
        format_func=lambda value: titles.get(value, value),
        placeholder=_GUESS,
        key=_key(file, name, shown, changes or (lambda value: {name: value}), titles),
        **more,
    )


def _checkbox(file: UserFile, name: str, label: str, value: Any, on: Any, off: Any) -> None:
    key = _key(file, name, value == on, lambda ticked: {name: on if ticked else off})
    st.checkbox(label, value == on, key=key)


def _key(
    file: UserFile, name: str, shown: Any, changes: Callable[[Any], dict[str, Any]], offers: object = None
) -> str:
    file_id = file.id
    return inputs.showing(
        f"option-{name}",
        shown,
        lambda new: file_reading.change_options(file_id, **changes(new)),
        (file_id, offers),
    )
