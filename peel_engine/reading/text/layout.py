"""Where the data starts in rows of cells: past titles and comments, and under which header."""

import re
from collections import Counter
from dataclasses import dataclass

from peel_engine.errors import InputError
from peel_engine.reading.options import Options
from peel_engine.reading.table import name_key
from peel_engine.reading.text.headers import FirstRowVerdict, Row, counts_up, judge_first_row, names_rows
from peel_engine.reading.text.lines import COMMENT_MARKS
from peel_engine.reading.text.number_notation import count_words, is_number, rough_value
from peel_engine.reading.vocabulary import HEADINGS
from peel_engine.reading.wording import quoted

# This many rows, and this many of their cells, are enough to judge by.
SAMPLE_ROWS = 120
_SAMPLE_CELLS = 200
_VERDICTS = {
    FirstRowVerdict.HEADER: "was read as column names. If it is data, turn the header option off.",
    FirstRowVerdict.DOUBTFUL: "is unlike the others, but was read as data. If it names the columns, "
    "turn the header option on.",
}


@dataclass(frozen=True)
class Layout:
    """Where a table stands among the rows of a file, and what its columns are called.

    The data begins at sample row `start`. A typical row has `width` cells, and may be `named`.
    """

    start: int
    names: Row | None
    width: int
    warnings: tuple[str, ...] = ()
    named: bool = False
    caption: str = ""


def is_comment(row: Row, width: int, named: bool = False) -> bool:
    """A name such as #1 at the head of a full row of data is no comment, nor is # among `named` rows."""
    if not row or not (first := row[0].strip()).startswith(COMMENT_MARKS) or first.upper() == "#N/A":
        return False
    if (
        named
        and len(row) == width > 2
        and not first.strip("#%/")
        and all(is_number(c.strip()) for c in row[1:])
    ):
        return False
    attached = not re.match(r"(#+|%+|//)(\s|$)", first)
    return not (attached and len(row) >= width > 1 and any(is_number(cell.strip()) for cell in row[1:]))


def find_layout(sample: list[Row], total: int, options: Options, spaced: bool = False) -> Layout:
    """The header and the first row of data, past any titles, comments and units.

    `sample` holds the first of `total` rows, trimmed. If `spaced`, a title splits into many cells.
    """
    plain = [row for row in sample if row and not row[0].startswith(COMMENT_MARKS)] or sample
    tail = [row for row in plain if any(map(is_number, row))] or plain
    tail = tail[len(tail) // 2 :] if len(tail) > 4 else tail
    widths = Counter(map(len, tail))
    width = max(widths, key=lambda size: (widths[size], size))
    named = count_words(row[0] for row in tail if row) > len(tail) / 2
    kept = [index for index, row in enumerate(sample) if row and not is_comment(row, width, named)]
    if not kept:
        return Layout(len(sample), None, width)
    rows = [sample[index] for index in kept]
    triangle, header, warnings = _start_of_triangle(rows), options.header, []
    top, start = triangle or _start_of_rectangle(rows, tail, width, total - kept[0], spaced)
    # Above points in columns, a row of words is one more variable, such as the class.
    while options.transpose and top and len(rows[top - 1]) >= max(3, len(rows[top])):
        top, start = top - 1, top
    commented = _commented_header(sample[kept[0] - 1], width) if kept[0] and not start else None
    if header is None and top is None and not commented:
        verdict = judge_first_row(rows[start:], total - kept[start], triangle is not None)
        if verdict is not FirstRowVerdict.DATA:
            begins = quoted(", ".join(rows[start][:4]))
            warnings.append(f"The first row, which begins {begins}, {_VERDICTS[verdict]}")
        if verdict is FirstRowVerdict.HEADER:
            top, start = start, start + 1
    if header and top is None and not commented:
        top, start = start, start + 1
    elif header is False:
        top, start, commented = None, start if top is None else top, None
    if titles := rows[: start if top is None else top]:
        _check_titles(titles, rows[len(titles) :], total - kept[len(titles)])
        more = f" and {len(titles) - 1} more" if len(titles) > 1 else ""
        warnings.append(f"Skipped above the table: the line {quoted(' '.join(titles[0]).strip())}{more}.")
    # In a triangle, dashes mark the diagonal or the empty half, and do so in the next row too.
    below = rows[start : start + 2]
    if top is not None and len(below) > 1 and _holds_units(below[0]) and "-" not in below[1]:
        warnings.append(f"Skipped as units: the line {quoted(' '.join(rows[start]).strip())}.")
        start += 1
    elif top is not None and not triangle and _has_second_header(rows[top], rows[start:]):
        warnings.append(f"Skipped as more headings: the line {quoted(' '.join(rows[start]).strip())}.")
        start += 1
    names = commented if top is None else _with_corner_cell(rows[top], rows[start:])
    first = kept[start] if start < len(kept) else kept[-1] + 1
    caption = " ".join(cell for row in [*sample[: kept[0]], *titles] for cell in row[:_SAMPLE_CELLS])
    return Layout(first, names, width, tuple(warnings), named, caption)


def _check_titles(titles: list[Row], rows: list[Row], total: int) -> None:
    """What is skipped as titles must not be most of the data. `rows` are the first of `total` below them."""
    numbers = [sum(map(is_number, row)) for row in titles]
    skipped = sum(count for count, row in zip(numbers, titles, strict=True) if count > count_words(row))
    if len(titles) > 1 and skipped > total * sum(sum(map(is_number, row)) for row in rows) / len(rows):
        raise InputError(
            f"Most of the numbers stand above the line {quoted(' '.join(rows[0]))}, in rows that do not fit "
            "those from there on. If the file holds several tables, save one by itself."
        )


def _start_of_triangle(rows: list[Row]) -> tuple[int | None, int] | None:
    """The header and the first row of data, if each row is one cell longer or shorter than the last."""
    if len(rows) < 3 or abs(step := len(rows[-1]) - len(rows[-2])) != 1:
        return None
    start = len(rows) - 1
    while start and len(rows[start]) - len(rows[start - 1]) == step and not count_words(rows[start - 1][1:]):
        start -= 1
    if not any(map(is_number, rows[start])) and _end_on_a_diagonal(rows[start + 1 :]):
        start += 1  # The rows end on the diagonal, so one without a number is a title.
    if len(rows) - start < 3 or any(
        any(map(is_number, row)) and not count_words(row) for row in rows[:start][:-1]
    ):
        return None
    longest = max(map(len, rows[start:]))
    if start and len(rows[start - 1]) >= max(2, longest - 1):
        above = rows[start - 1]
        labels = above[1:3] == [row[0] for row in rows[start : start + 2]]
        return (start - 1, start) if not above[0] or count_words(above[1:]) or labels else None
    return None if start and any(map(is_number, rows[start - 1][:2])) else (None, start)


def _end_on_a_diagonal(rows: list[Row]) -> bool:
    """Each row ends in a distance of 0, or in a similarity of 1 or 100 that the other cells stay under."""
    if not any(row[-1].strip("0.,") for row in rows):
        return True
    ends = {rough_value(row[-1]) if is_number(row[-1]) else None for row in rows}
    inside = [rough_value(cell) for row in rows for cell in row[1:-1] if is_number(cell)]
    return any(ends == {top} and min(inside, default=top) < top >= max(inside) for top in (1, 100))


def _start_of_rectangle(
    rows: list[Row], tail: list[Row], width: int, total: int, spaced: bool
) -> tuple[int | None, int]:
    numeric = [
        position
        for position in range(min(width, _SAMPLE_CELLS))
        if (cells := [row[position] for row in tail if position < len(row)])
        and sum(map(is_number, cells)) >= max(1, count_words(cells))
    ]
    if not numeric:
        top = next((index for index, row in enumerate(rows) if len(row) >= min(width, max(2, width - 1))), 0)
        return (top, top + 1) if _heads_text(rows[top:]) else (None, top)

    def tally(row: Row) -> tuple[int, int]:
        cells = [row[position] for position in numeric if position < len(row)]
        return sum(map(is_number, cells)), count_words(cells)

    # Everything above the first full row of numbers is a title, the header, or data with a flaw.
    tallies = [tally(row) for row in rows]
    clean = (
        i for i, (numbers, words) in enumerate(tallies) if numbers and not words and len(rows[i]) >= width
    )
    zone = range(next(clean, len(rows)))
    headers = [
        index
        for index in zone
        if min(width, max(2, width - 1)) <= len(rows[index]) <= (width if spaced else len(rows[index]))
        and (tallies[index][1] > tallies[index][0] or count_words(rows[index]) == len(rows[index]))
    ]
    if headers:
        # Under a header, a row with no number is likelier a flaw in a lone column of numbers than in many.
        later = -1 if len(numeric) == 1 < width and not spaced else 1
        top = max(headers, key=lambda index: (*_header_merit(rows[index], width), later * index))
        return top, top + 1
    for index in zone:
        (numbers, words), row = tallies[index], rows[index]
        sizes = index == 0 and len(row) <= 2 < width and str(total - 1) in row
        prose = spaced and len(row) != width and count_words(row) > 1 and words
        if (
            not sizes
            and not prose
            and (numbers >= max(1, words) or len(row) == width or not count_words(row))
        ):
            return None, index
    return None, min(len(zone), len(rows) - 1)


def _heads_text(rows: list[Row]) -> bool:
    """In a table with no numbers, the first row is a header unless its words come again below it."""
    below = {cell for row in rows[1:] for cell in row if cell}
    again = sum(cell in below for cell in rows[0])
    return 2 * again < len(rows[0]) and (len(rows) > 1 or count_words(rows[0]) > 0)


def _holds_units(row: Row) -> bool:
    """Each cell is in brackets, or is a dash for no unit. Losses are in brackets too, but do not count up."""
    cells = [cell for cell in row if cell]
    losses = any(map(is_number, cells)) and not count_words(cells)
    if losses and not counts_up([cell.strip("()") for cell in cells]):
        return False
    return all(cell[0] + cell[-1] in ("()", "[]", "--") for cell in cells)


def _has_second_header(names: Row, body: list[Row]) -> bool:
    """Headings that repeat or span columns are told apart by the next row, which alone has no name."""
    if len(body) < 3 or names[0] or body[0][0] or len(set(names[1:]) - {""}) >= len(body[0]) - 1:
        return False
    return count_words(row[0] for row in body[1:]) == len(body) - 1


def _header_merit(row: Row, width: int) -> tuple[bool, bool, int]:
    """A header beats a title above it and a row of units below it."""
    filled = sum(map(bool, row)) + (not row[0])
    return (
        not _holds_units(row),
        any(name_key(cell) in HEADINGS for cell in row[:_SAMPLE_CELLS]),
        min(filled, width),
    )


def _commented_header(comment: Row, width: int) -> Row | None:
    """The names in a last comment such as "# x y", which is how NumPy writes a header."""
    if not comment:
        return None
    names = [comment[0].lstrip("#%/ "), *comment[1:]]
    names = names[1:] if len(names) == width + 1 and not names[0] else names
    return names if len(names) == width and not any(map(is_number, names)) else None


def _with_corner_cell(names: Row, body: list[Row]) -> Row:
    """R writes no header cell above its row names."""
    if not body or not names[0] or (len(body) > 1 and {row[-1] for row in body} <= set(names)):
        return names
    stubs = [row[0] for row in body]
    short = sum(len(row) == len(names) + 1 for row in body) > len(body) / 2
    if name_key(names[0]) in HEADINGS - {"x", "y", "z"}:
        # Its row numbers then stand before the names that the heading speaks of.
        shifted = short and counts_up(stubs) and all(count_words(row[1:2]) for row in body)
        return ["", *names] if shifted else names
    if stubs == names[: len(stubs)] and len(stubs) > 1:
        return ["", *names]
    if stubs[:1] == names[1:2] and list(map(len, body[:2])) == [2, 3] and body[0][1].strip("0.,"):
        return ["", *names]  # It prints a triangle without the first row and the last column.
    return ["", *names] if short and names_rows(stubs) else names
