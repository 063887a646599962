"""Finding the table of an order or a linkage in a text, however a spreadsheet has saved it."""

from dataclasses import dataclass

from peel_engine.answer_files.row_names import number_in
from peel_engine.reading.options import WHITESPACE
from peel_engine.reading.text.lines import find_records, split, trimmed

ROW_COLUMNS = ("source_row", "row", "name")
_LINKAGE_COLUMNS = ("left", "right", "height", "rows")
_DELIMITERS = (",", ";", "\t", "|", WHITESPACE)
_MOST_LINES_ABOVE = 20


@dataclass(frozen=True)
class AnswerTable:
    """The cells by their column's heading, and the line of the file on which each row of cells starts."""

    columns: dict[str, list[str]]
    lines: list[int]

    @property
    def is_linkage(self) -> bool:
        return "left" in self.columns and "right" in self.columns


def find_table(text: str, row_count: int) -> AnswerTable | None:
    """A table with an export's headings, or SciPy's four columns with none. Otherwise None."""
    records = find_records(text.encode())
    texts = {records.number(index): records.text(index) for index in range(len(records))}
    for line in list(texts)[:_MOST_LINES_ABOVE]:
        for delimiter in _DELIMITERS:
            headings = ["_".join(cell.lower().split()) for cell in split(texts[line].lstrip("# "), delimiter)]
            if _is_header(headings, delimiter):
                below = {number: each for number, each in texts.items() if number > line}
                return _table(headings, below, delimiter)
    for delimiter in _DELIMITERS:
        rows = (trimmed(split(each, delimiter)) for each in texts.values() if not each.startswith("#"))
        # A list in rows of four has one entry for each point.
        if texts and 4 * len(texts) != row_count and all(map(_is_merge, rows)):
            return _table(list(_LINKAGE_COLUMNS), texts, delimiter)
    return None


def _is_header(headings: list[str], delimiter: str) -> bool:
    if {"left", "right"} <= set(headings):
        return True
    # Between spaces, "row" or "name" may be a word of a title.
    return any(name in headings for name in ROW_COLUMNS) and (
        delimiter != WHITESPACE or "position" in headings
    )


def _is_merge(cells: list[str]) -> bool:
    return len(cells) == len(_LINKAGE_COLUMNS) and None not in map(number_in, cells)


def _table(headings: list[str], texts: dict[int, str], delimiter: str) -> AnswerTable:
    if len(headings) == 1:  # Its cells are names, which may hold commas or begin with "#".
        rows = {line: split(text, None) for line, text in texts.items()}
    else:
        rows = {line: split(text, delimiter) for line, text in texts.items()}
        rows = {
            line: row for line, row in rows.items() if len(trimmed(row)) > 1 or not row[0].startswith("#")
        }
    columns = {
        heading: [row[place].strip() if place < len(row) else "" for row in rows.values()]
        for place, heading in enumerate(headings)
        if heading in (*ROW_COLUMNS, "position", "left", "right", "left_name", "right_name")
    }
    return AnswerTable(columns, list(rows))
