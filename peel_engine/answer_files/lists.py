"""A plain list of points: one to a line, or in a row as a spreadsheet or Python writes it."""

import re
from collections.abc import Iterator

from peel_engine.answer_files.row_names import RowNames
from peel_engine.reading.options import WHITESPACE
from peel_engine.reading.text.lines import split

_BRACKETED = re.compile(r"(?:array|c)?\(?\[?(.*?)\]?\)?", re.DOTALL)
_IN_QUOTES = re.compile(r"""'([^']*)'|"([^"]*)\"""")


def list_entries(text: str, names: RowNames) -> list[str]:
    """The entries. A name may hold any delimiter, so the text is cut in the way that best gives points."""
    lines = [line for line in text.split("\n") if line.strip()]
    lines = [line for line in lines if not line.startswith("#") or names.is_name(line)] or lines
    best, best_share = lines, 0.0
    for cells in _cuttings(lines):
        entries = [cell.strip() for cell in cells if cell.strip()]
        share = sum(map(names.may_be_row, entries)) / max(len(entries), 1)
        if share == 1 and len(entries) == names.row_count:
            return entries
        if share > best_share:
            best, best_share = entries, share
    return best


def _cuttings(lines: list[str]) -> Iterator[list[str]]:
    yield lines
    for delimiter in (None, "\t", ";", ",", WHITESPACE):
        yield [cell for line in lines for cell in split(line, delimiter)]
    text = " ".join(lines).strip()
    if text.endswith(("]", ")")) and (bracketed := _BRACKETED.fullmatch(text)):
        yield [single or double for single, double in _IN_QUOTES.findall(bracketed[1])]
        yield bracketed[1].split(",")
        yield bracketed[1].split()
