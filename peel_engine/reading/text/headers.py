"""Whether a first row of numbers names the columns: years, doses, wavelengths, or the labels of a matrix."""

import math
import re
from collections.abc import Callable
from enum import Enum
from itertools import pairwise
from statistics import median

from peel_engine.reading.table import name_key
from peel_engine.reading.text.number_notation import count_words, is_number, is_word, rough_value
from peel_engine.reading.vocabulary import HEADINGS

Row = list[str]

# Evidence is counted in bits: about how surprising each sign would be in a row of data.
_SURE, _DOUBTFUL = 8.0, 6.5
_SIGN, _STRONG_SIGN = 3.0, 5.0
_MOST_CELLS = 200


class FirstRowVerdict(Enum):
    """Whether a first row that has numbers is data or a header."""

    DATA = "data"
    DOUBTFUL = "doubtful"
    HEADER = "header"


def judge_first_row(rows: list[Row], total: int, triangle: bool) -> FirstRowVerdict:
    """`rows` are the first of `total`. The rows of a `triangle` cannot be compared cell by cell."""
    if len(rows) < 2:
        return FirstRowVerdict.DATA
    first, below = rows[0], rows[1:]
    if _labels_the_rows(first, below, total) or _has_a_corner(first, below):
        return FirstRowVerdict.HEADER
    if triangle:
        return FirstRowVerdict.DATA
    if _one_cell_short(first, below) or _numbered_by_pandas(first, below, total):
        return FirstRowVerdict.HEADER
    return _by_contrast(first[:_MOST_CELLS], below)


def counts_up(cells: Row) -> bool:
    """Whether the cells are 0, 1, 2 and so on, or 1, 2, 3 and so on."""
    return any(cells == [str(first + i) for i in range(len(cells))] for first in (0, 1))


def names_rows(stubs: Row) -> bool:
    """Words, or whole numbers that never repeat."""
    numbered = all(map(str.isdecimal, stubs)) and len(set(stubs)) == len(stubs)
    return numbered or count_words(stubs) >= sum(map(is_number, stubs))


def _labels_the_rows(first: Row, below: list[Row], total: int) -> bool:
    """A matrix has the same labels along the top as down one side."""
    for corner, names, end in ((first[0], first[1:], 0), (first[-1], first[:-1], -1)):
        if (
            not is_number(corner)
            and len(names) == total - 1 > 1
            and {row[end] for row in below} <= set(names)
        ):
            return True
    stubs = [row[0] for row in below]
    return len(first) == total - 1 == len(below[0]) - 1 > 1 and stubs == first[: len(stubs)]


def _has_a_corner(first: Row, below: list[Row]) -> bool:
    """The cell above the row names is a heading, is blank, or names both sides as geo\\time does."""
    corner, names, stubs = first[0], first[1:], [row[0] for row in below]
    if names and name_key(corner) in HEADINGS - {"x", "y", "z"} and corner not in stubs:
        return True
    if names and re.search(r"\w ?\\ ?\w", corner) and not any("\\" in stub for stub in stubs):
        return True
    if corner or not names or not all(stubs):
        return False
    if count_words(stubs) >= sum(map(is_number, stubs)):
        return True
    if len(stubs) > 2 and (counts_up(stubs) or (len(names) > 2 and stubs[: len(names)] == names)):
        return True
    return counts_up(names) and all(map(str.isdecimal, stubs)) and (len(names) > 1 or counts_up(stubs))


def _one_cell_short(first: Row, below: list[Row]) -> bool:
    """R writes no cell above its row names. A row of data may be as short, if its last value is missing."""
    stubs = [row[0] for row in below]
    if len(below) < 2 or any(len(row) != len(first) + 1 for row in below):
        return False
    if not is_number(first[0]):
        return count_words(first) > 1 and count_words(stubs) == len(stubs) and not count_words(below[0][1:])
    if count_words(stubs) > len(stubs) / 2 or (len(first) > 1 and counts_up(first)):
        return True
    if counts_up(stubs) and not counts_up([first[0], *stubs]):
        return True
    ordered = len(first) > 2 and all(map(is_number, first)) and _in_order(list(map(rough_value, first)))
    return ordered and names_rows(stubs) and (counts_up(stubs) or all(map(str.isdecimal, first)))


def _numbered_by_pandas(first: Row, below: list[Row], total: int) -> bool:
    if len(first) < 2 or first[0] != "0" or not counts_up(first):
        return False
    square = len(first) == total - 1 > 2 and all(row[i : i + 1] == ["0"] for i, row in enumerate(below))
    return square or not any(cell.lstrip("-").isdecimal() for row in below for cell in row[:_MOST_CELLS])


def _by_contrast(first: Row, below: list[Row]) -> FirstRowVerdict:
    """No one sign decides: a far point is unlike the others too, and some row may be in order by chance."""
    columns = [[row[place] for row in below if row[place : place + 1] > [""]] for place in range(len(first))]
    places = [place for place, cell in enumerate(first) if is_number(cell)]
    values = [rough_value(first[place]) for place in places]
    if len(set(values)) < 2 or _has_a_diagonal([first, *below], places[0]):
        return FirstRowVerdict.DATA
    others = [
        [rough_value(row[place]) for place in places if place < len(row) and is_number(row[place])]
        for row in below
    ]
    pairs = [(first[place], cells) for place in places if (cells := list(filter(is_number, columns[place])))]
    years = _are_years(values) and _share(_are_years, others) <= 0.1
    order, rounder = _order_evidence(values, others), _is_rounder(pairs)
    contrast = _SIGN * (rounder + _lies_far_apart(pairs) + (rounder and order > 0) / 2) + _STRONG_SIGN * years
    words = [(cell, column) for cell, column in zip(first, columns, strict=True) if is_word(cell) and column]
    signs = [_word_evidence(cell, column) for cell, column in words] or [0.0]
    wording = min(signs) if min(signs) < 0 else max(signs)
    # Two rows say little about what is usual.
    evidence = order + contrast + wording - _SIGN * (len(below) < 3 and not years)
    # A far point is in order by chance too often for three bare cells, or a few that fall, to be enough.
    rising = values[0] < values[-1] and (order >= _SIGN or (order > 0 and wording > 0))
    patterned = rising or order > _STRONG_SIGN or (order > 0 and _has_even_steps(values)) or years
    # Even steps may be one ranking or rating among others, but not where the rest take many more values.
    stepped = order > _SURE and wording > 0 and len(set().union(*others)) > 3 * len(values)
    unlike = contrast or wording >= _SIGN or stepped
    if evidence >= _SURE and (wording >= _STRONG_SIGN or (patterned and unlike)):
        return FirstRowVerdict.HEADER
    return FirstRowVerdict.DOUBTFUL if evidence >= _DOUBTFUL and (order or contrast) else FirstRowVerdict.DATA


def _has_a_diagonal(rows: list[Row], start: int) -> bool:
    """Then the first row belongs to a matrix, even if it reads 0, 1, 2, 3."""
    diagonal = [row[start + i] for i, row in enumerate(rows) if start + i < len(row)]
    square = len(diagonal) == len(rows)
    return square and len(rows) > 2 and all(map(is_number, diagonal)) and len(set(diagonal)) == 1


def _order_evidence(values: list[float], others: list[list[float]]) -> float:
    """The evidence in a row that rises or falls, and does so in even steps, where the others do not."""
    if (size := len(set(values))) < 3 or not _in_order(values):
        return 0.0
    # Replicates repeat a value, and one other row in order is still chance.
    orders = math.factorial(min(size + 1, len(values), 6))
    chance = max(2 / orders, _share(_in_order, others) - 1 / len(others), 2**-6)
    return -math.log2(chance) + _SIGN * (_has_even_steps(values) and _share(_has_even_steps, others) <= 0.1)


def _share(holds: Callable[[list[float]], bool], rows: list[list[float]]) -> float:
    return sum(len(row) > 1 and holds(row) for row in rows) / len(rows)


def _in_order(values: list[float]) -> bool:
    return values in (sorted(values), sorted(values, reverse=True))


def _has_even_steps(values: list[float]) -> bool:
    """Equal differences, as of years, or equal ratios, as of doses after a control of 0."""
    differences = [b - a for a, b in pairwise(values)]
    ratios = [b / a for a, b in pairwise(values) if a]
    return any(
        len(steps) > 1 and all(math.isclose(step, steps[0], rel_tol=0.01) for step in steps)
        for steps in (differences, ratios)
    )


def _are_years(values: list[float]) -> bool:
    near = all(abs(b - a) <= 25 for a, b in pairwise(values))
    return near and _in_order(values) and all(1800 <= value <= 2100 and value % 1 == 0 for value in values)


def _is_rounder(pairs: list[tuple[str, Row]]) -> bool:
    """Whether most cells have fewer decimals than nearly all of those below them."""

    def decimals(cell: str) -> int:
        return len(f"{rough_value(cell):.9f}".rstrip("0").partition(".")[2])

    rounder = [median(map(decimals, cells)) > decimals(cell) for cell, cells in pairs]
    whole = all(decimals(cell) == 0 for cell, _ in pairs)
    return sum(rounder) > (0.5 if whole else 0.7) * len(pairs)


def _lies_far_apart(pairs: list[tuple[str, Row]]) -> bool:
    """Whether half of the cells lie further from their column than it is wide."""
    apart = 0
    for cell, cells in pairs:
        low, high = min(map(rough_value, cells)), max(map(rough_value, cells))
        apart += not 2 * low - high <= rough_value(cell) <= 2 * high - low
    return apart >= max(2, len(pairs) / 2)


def _word_evidence(cell: str, column: Row) -> float:
    """The evidence in a word of the first row, by how it compares with the cells below it."""
    if cell in column:
        return -_STRONG_SIGN
    # A word above numbers is their heading, and so is Gene above gene1, gene2 and so on.
    stem = re.compile(rf"{re.escape(cell)}[\W_]?[0-9]+", re.IGNORECASE)
    if all(map(is_number, column)) or (len(cell) > 1 and all(map(stem.fullmatch, column))):
        return _STRONG_SIGN
    shapes = set(map(_character_pattern, column))
    if _character_pattern(cell) not in shapes:
        return _SIGN if len(shapes) <= len(column) / 2 else _SIGN / 2
    # One more of A, B, C or of s1, s2, s3 is a name. Any other word may be a name or a heading.
    return -_SIGN if len(cell) == 1 or "9" in _character_pattern(cell) else _SIGN / 2


def _character_pattern(cell: str) -> str:
    """
    >>> _character_pattern("Site 12"), _character_pattern("TP53")
    ('Aa 9', 'A9')
    """
    return re.sub("[0-9]+", "9", re.sub("[A-Z]+", "A", re.sub(r"[^\W\dA-Z_]+", "a", cell)))
