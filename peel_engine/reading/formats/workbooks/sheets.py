"""One sheet of a workbook."""

from dataclasses import replace
from typing import Any, Protocol

from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.formats.workbooks.isolated import IsolatedWorkbook
from peel_engine.reading.formats.workbooks.xlsx import XlsxWorkbook, opened_archive
from peel_engine.reading.limits import check_shape
from peel_engine.reading.options import Choice, Options
from peel_engine.reading.table import Table, name_key
from peel_engine.reading.text.layout import SAMPLE_ROWS, find_layout
from peel_engine.reading.text.lines import trimmed
from peel_engine.reading.text.number_notation import cell_text
from peel_engine.reading.text.tabulation import table_of_rows
from peel_engine.reading.wording import names_listed, quoted

Rows = list[tuple[int, list[Any]]]


class Workbook(Protocol):
    """What the reader needs of any workbook: the names of its sheets, and their cells."""

    sheets: list[str]
    hidden: set[str]

    def cells(self, name: str) -> tuple[int, list[list[Any]]]:
        """The number of the sheet's first row, and its rows from there."""


def read_xlsx(file: InputFile) -> Table:
    """The table on one sheet of an xlsx workbook."""
    return _read(XlsxWorkbook(file.content), file.options)


def is_ods(file: InputFile) -> bool:
    """Whether the file is a zip archive with the parts of an OpenDocument."""
    if not file.content.startswith(b"PK\x03\x04"):
        return False
    return {"mimetype", "content.xml"} <= set(opened_archive(file.content).namelist())


def read_ods(file: InputFile) -> Table:
    """The table on one sheet of an ods workbook."""
    return _read(IsolatedWorkbook(file.content, ".ods"), file.options)


def read_xls(file: InputFile) -> Table:
    """The table on one sheet of an xls workbook."""
    return _read(IsolatedWorkbook(file.content, ".xls"), file.options)


def _read(workbook: Workbook, options: Options) -> Table:
    sheets = workbook.sheets
    if options.sheet is None:
        sheet, rows = _first_with_numbers(workbook)
    else:
        sheet = _chosen(sheets, options.sheet)
        rows = _rows(workbook, sheet)
    if not rows:
        raise InputError(f"The sheet {quoted(sheet)} is empty. The sheets are {names_listed(sheets)}.")
    sample = [trimmed(list(map(cell_text, row))) for _, row in rows[:SAMPLE_ROWS]]
    layout = find_layout(sample, len(rows), options)
    body = rows[layout.start :]
    check_shape(len(body), layout.width)
    cells = ((number, list(map(cell_text, row))) for number, row in body)
    table = table_of_rows(cells, len(body), layout.names, options.decimal)
    warnings = list(layout.warnings)
    if options.sheet is None and len(sheets) > 1:
        warnings.append(
            f"Of the sheets {names_listed(sheets)}, {quoted(sheet)} was read. The sheet option picks another."
        )
    first = rows[layout.start - 1][0] + 1 if layout.start else 1
    return replace(
        table,
        sheets=tuple(sheets),
        sheet=sheet,
        caption=layout.caption,
        warnings=tuple(warnings),
        empty_rows_above=table.row_numbers - first - table.places,
    )


def _first_with_numbers(workbook: Workbook) -> tuple[str, Rows]:
    """Passes over a cover sheet, and takes a hidden sheet last."""
    found = []
    for sheet in sorted(workbook.sheets, key=lambda name: name in workbook.hidden)[:20]:
        rows = _rows(workbook, sheet)
        if sum(any(type(value) in (int, float) for value in row) for _, row in rows[:SAMPLE_ROWS]) > 1:
            return sheet, rows
        found.append((sheet, rows))
    if not found:
        raise InputError("The workbook has no sheet of cells.")
    return max(found, key=lambda pair: len(pair[1]))


def _chosen(sheets: list[str], choice: Choice) -> str:
    for position, sheet in sorted(enumerate(sheets), key=lambda pair: pair[1] != choice):
        if name_key(sheet) == name_key(choice) if isinstance(choice, str) else position == choice:
            return sheet
    if (text := str(choice).strip()) in map(str, range(len(sheets))):
        return sheets[int(text)]
    raise InputError(f"There is no sheet {quoted(str(choice))}. The sheets are {names_listed(sheets)}.")


def _rows(workbook: Workbook, name: str) -> Rows:
    """The rows that hold anything, with the numbers that the spreadsheet shows."""
    first, rows = workbook.cells(name)
    return [(number, row) for number, row in enumerate(rows, first) if any(map(cell_text, row))]
