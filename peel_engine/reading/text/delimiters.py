"""Which character separates the cells, judged by the numbers that each choice would bring out."""

import re
from dataclasses import dataclass

from peel_engine.reading.options import WHITESPACE
from peel_engine.reading.text.lines import COMMENT_MARKS, split, trimmed
from peel_engine.reading.text.number_notation import is_number, is_word

_IN_ORDER = ("\t", ";", "|", ",")


@dataclass(frozen=True)
class _DelimiterTrial:
    """What comes of cutting the first lines at one delimiter.

    `headed`: a row of words stands right above the numbers and is as wide. `even`: so is every row.
    """

    delimiter: str
    body: list[list[str]]
    headed: bool
    digits: int
    even: bool


def guess_delimiter(sample: list[str], decimal: str | None) -> tuple[str | None, list[str]]:
    """The delimiter, or None for a single column, and warnings."""
    lines = [line for line in sample if not line.lstrip().startswith(COMMENT_MARKS)] or sample
    if (alone := _single_column(lines, decimal)) is not None:
        return None, alone
    tail = lines[len(lines) // 2 :]
    trials = [_try_delimiter(lines, mark) for mark in _IN_ORDER if any(mark in line for line in tail)]

    def merit(trial: _DelimiterTrial) -> tuple[bool, int, int]:
        # A header of years is not seen here. Cells hold commas, and at times lists with ; or |, but no tabs.
        whole_file = trial.delimiter != "," and len(trial.body) == len(lines)
        cuts_evenly = trial.even and (whole_file or trial.delimiter == "\t")
        # Among words alone, the delimiter is the mark that the most lines have.
        return (
            trial.headed or cuts_evenly,
            trial.digits,
            0 if trial.digits else sum(trial.delimiter in line for line in lines),
        )

    best = max(trials, key=merit, default=None)
    spaced = _try_delimiter(lines, WHITESPACE)
    if best is None or (spaced.digits and not best.headed and _spaces_win(best, spaced)):
        words_in_columns = len({len(split(line, WHITESPACE)) for line in lines[1:]}) == 1
        return WHITESPACE if spaced.digits or words_in_columns else None, []
    return best.delimiter, []


def _single_column(lines: list[str], decimal: str | None) -> list[str] | None:
    """Warnings if each line is one number, though it may hold a comma or a space; otherwise None."""
    cells = [line.strip() for line in lines]
    first = next((index for index, cell in enumerate(cells) if is_number(cell)), len(cells))
    numbers = [cell for cell in cells[first:] if is_number(cell)]
    others = [cell for cell in cells[first:] if is_word(cell)]
    if len(numbers) <= len(others) or any(re.search(r"\d\s*[,;|\t]|[,;|\s]\d", cell) for cell in others):
        return None
    rows_above = [cell for cell in cells[:first] if re.search(r"[,;|\s]-?\d[\d.]*$", cell)]
    if len(rows_above) >= len(numbers):
        return None
    above = cells[first - 1] if first else ""
    marked = [cell for cell in numbers if re.search("[, ]", cell)]
    if re.search("[,;|\t]", above) and marked:
        return None
    if not marked:
        return None if any("\t" in line or ";" in line for line in lines) else []
    if decimal == "," and not any(" " in cell for cell in marked):
        return []
    bare = len(numbers) - len(marked)
    if any(re.search(r"[, ]0\d", cell) for cell in marked) or bare > 1 or (above and " " not in above):
        return [
            f"Each line was read as one number, such as {marked[0]!r}. "
            "If these are separate columns, set the delimiter option."
        ]
    return None


def _try_delimiter(lines: list[str], delimiter: str) -> _DelimiterTrial:
    cut = [split(line, delimiter) for line in lines]
    rows = [trimmed(row[:200]) for row in cut]
    first = next((index for index, row in enumerate(rows) if any(map(is_number, row))), len(rows))
    body = rows[first:]
    widths = [len(row) for row in cut[first:]]
    headed = bool(first and body) and len(rows[first - 1]) > 1 and len(cut[first - 1]) in widths
    digits = sum(sum(map(str.isdigit, cell)) for row in body for cell in row if is_number(cell))
    return _DelimiterTrial(delimiter, body, headed, digits, len(set(widths)) == 1)


def _spaces_win(best: _DelimiterTrial, spaced: _DelimiterTrial) -> bool:
    """Spaces also stand inside names, such as "Site 12", so more digits alone do not decide."""
    if spaced.digits <= best.digits:
        return best.delimiter == "\t" and spaced.even and not best.even and spaced.digits == best.digits
    runs = any(
        len(parts := cell.split()) > 1 and all(map(is_number, parts)) for row in best.body for cell in row
    )
    return runs or spaced.headed or not best.digits
