"""Text cut into records, and records into cells."""

import csv
import re
from dataclasses import dataclass

from peel_engine.errors import InputError
from peel_engine.reading.limits import MAX_LINE_BYTES, MAX_LINES, too_many_rows
from peel_engine.reading.options import WHITESPACE

COMMENT_MARKS = ("#", "%", "//")

_FILLED = re.compile(rb"[^\s,;|]")
# A quote opens a cell only at the cell's start, so 5" is a word like any other.
_QUOTE = re.compile(rb'(?<![^,;\t| \n])"[^"]*+(?:""[^"]*+)*+("?)')
_TOKEN = re.compile(r'"((?:[^"]|"")*+)"(?!\S)|(\S+)')


@dataclass(frozen=True)
class Records:
    """The lines that hold anything, each as (line number, start, end). A quoted cell may span lines."""

    utf8: bytes
    spans: list[tuple[int, int, int]]

    def __len__(self) -> int:
        return len(self.spans)

    def text(self, index: int) -> str:
        _, start, end = self.spans[index]
        return self.utf8[start:end].decode()

    def number(self, index: int) -> int:
        return self.spans[index][0]

    def empty_rows_before(self, index: int, delimiter: str | None) -> int:
        """The lines of delimiters alone since the last record. To pandas they are rows, unlike blank ones."""
        start, end = self.spans[index - 1][2] if index else 0, self.spans[index][1]
        if end - start < 2 or delimiter in (None, WHITESPACE):
            return 0
        lines = self.utf8[start:end].split(b"\n")
        return sum(str(delimiter).encode() in line and not _FILLED.search(line) for line in lines)

    def after(self, count: int) -> "Records":
        return Records(self.utf8, self.spans[count:])


def find_records(utf8: bytes, most: int = MAX_LINES) -> Records:
    """The records of a text. Refuses more than `most` of them, or one that is too long."""
    spans: list[tuple[int, int, int]] = []
    number, end = 1, 0
    while filled := _FILLED.search(utf8, end):
        start = utf8.rfind(b"\n", end, filled.start()) + 1
        number += utf8.count(b"\n", end, start)
        line_end = end = _line_end(utf8, start)
        quotes = utf8.count(b'"', start, end) if utf8.find(b'"', start, end) >= 0 else 0
        if quotes % 2 and filled[0] not in b"#%":
            end = _record_end(utf8, start, end)
        spans.append((number, start, end))
        number += utf8.count(b"\n", line_end, end)
        if len(spans) > most:
            raise too_many_rows()
        if end - start > MAX_LINE_BYTES:
            raise InputError(
                f"Row {spans[-1][0]} is longer than the limit of {MAX_LINE_BYTES >> 20} MB. "
                f"It has too many columns{', or a quote that is never closed' * (quotes % 2)}."
            )
    return Records(utf8, spans)


def _line_end(utf8: bytes, start: int) -> int:
    end = utf8.find(b"\n", start)
    return len(utf8) if end < 0 else end


def _record_end(utf8: bytes, start: int, end: int) -> int:
    """The end of the line on which the last quote closes. An unclosed quote swallows no other line."""
    position, stop = start, start + MAX_LINE_BYTES
    while (opening := utf8.find(b'"', position, end)) >= 0:
        position = opening + 1
        if (cell := _QUOTE.match(utf8, opening, stop)) and cell[1]:
            position = cell.end()
            if position > end and utf8[position : position + 1] in b",;\t|\n":
                end = _line_end(utf8, position)
    return end


def split(record: str, delimiter: str | None) -> list[str]:
    """The cells of a record, not yet trimmed. With no delimiter it is one cell."""
    if '"' not in record:
        return record.split() if delimiter == WHITESPACE else record.split(delimiter or "\0")
    if delimiter == WHITESPACE:
        return [bare or inside.replace('""', '"') for inside, bare in _TOKEN.findall(record)]
    if len(record) > csv.field_size_limit():
        csv.field_size_limit(MAX_LINE_BYTES)
    try:
        cells = next(csv.reader([record + "\n"], delimiter=delimiter or "\0", skipinitialspace=True))
    except csv.Error:
        return record.split(delimiter or "\0")
    # The line end is inside the last cell only if a quote was left open; then it is no quote at all.
    return record.split(delimiter or "\0") if cells[-1].endswith("\n") and record.count('"') % 2 else cells


def trimmed(cells: list[str]) -> list[str]:
    """Without stray spaces, and without the empty cells at the end."""
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells
