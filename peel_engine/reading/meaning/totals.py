"""Rows and columns at the end of a table that sum up the others, and so are no points."""

from itertools import takewhile

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.reading import vocabulary as known
from peel_engine.reading.meaning.column_roles import chosen_column, chosen_columns, holds_counts
from peel_engine.reading.options import Options
from peel_engine.reading.table import Table
from peel_engine.reading.wording import names_listed, quoted, rows_listed

# Totals are often rounded for print.
_ROUNDING = 0.002
# This many last rows or columns may be totals, and a row's name stands last or among this many first cells.
_MOST = 4


def without_total_rows(table: Table, coordinates: list[int]) -> tuple[Table, list[str]]:
    """A table of points without the last rows that are called totals or means, and are so; and warnings."""
    names = _last_row_names(table)
    called = _called_totals(names)
    if table.scene or table.rows - called < 2:
        return table, []
    block = np.array([table.columns[position].values for position in coordinates]).T
    body = block[: table.rows - max(called, 1)]
    if called:
        sizes = np.count_nonzero(~np.isnan(body), axis=0)
        if all(_adds_up(row, body) or _adds_up(row * sizes, body) for row in block[-called:]):
            return table.corner(len(body), len(table.columns)), [_left_out(table, len(body))]
    elif min(body.shape) < 2 or len(body) < 4 or not (block[-1].all() and _adds_up(block[-1], body)):
        return table, []
    last = f", {quoted(names[-1])}," if names[-1] else ""
    return table, [f"The last row{last} was read as a point. If it sums up the others, remove it."]


def without_margins(table: Table, options: Options) -> tuple[Table, list[str]]:
    """What may be a matrix, without its row and column of totals; and warnings that hold if it is one."""
    width = len(table.columns)
    if table.kind or min(table.rows, width) < 3 or abs(table.rows - width) > 2 * _MOST:
        return table, []
    rows = _called_totals(_last_row_names(table))
    columns = _called_totals([column.name for column in table.columns[-_MOST:]])
    rows, columns = (rows, columns) if rows or columns else _margins_by_sums(table)
    roles = (options.name_column, options.class_column, options.count_column)
    taken = [chosen_column(table, choice) or 0 for choice in roles] + (chosen_columns(table, options) or [])
    if max(taken) >= width - columns or holds_counts(table.columns[-1]):
        columns = 0
    # A row and a column that meet in a zero are a point, whatever it is called.
    if (
        not (rows or columns)
        or (rows and columns and table.columns[-1].values[-1] == 0)
        or rows == table.rows
    ):
        return table, []
    warnings = [_left_out(table, table.rows - rows)] if rows else []
    if columns:
        headings = names_listed(list(table.names[-columns:]))
        warnings.append(f"Left out, as summing up the other columns: {headings}.")
    return table.corner(table.rows - rows, width - columns), warnings


def _margins_by_sums(table: Table) -> tuple[int, int]:
    """The rows and columns of totals, at most one of each, that are known by their numbers alone."""
    last = table.columns[-1].values
    for rows, columns in ((1, 1), (1, 0), (0, 1)):
        size, end = table.rows - rows, len(table.columns) - columns
        # The sums of three points may be a fourth by chance.
        if not 4 <= size <= end:
            continue
        square = table.columns[end - size : end]
        below = not rows or all(_adds_up(each.values[size:], each.values[:size, None]) for each in square)
        lines = (np.array([each.values[row : row + 1] for each in square]) for row in range(size))
        if below and (
            not columns or all(_adds_up(last[row : row + 1], line) for row, line in enumerate(lines))
        ):
            return rows, columns
    return 0, 0


def _last_row_names(table: Table) -> list[str]:
    """The first word in each of the last rows, or nothing. It may stand in a column of row numbers."""
    ends = (*table.columns[:_MOST], table.columns[-1])
    return [
        next((column.cell(row) for column in ends if column.words[row]), "")
        for row in range(max(0, table.rows - _MOST), table.rows)
    ]


def _called_totals(names: list[str]) -> int:
    """How many names at the end are such as Total or Mean.

    >>> _called_totals(["Sum", "Total Energies", "Grand Total:", "row mean"])
    2
    """
    words = (set(known.words_of(name)) - {"grand", "row", "col", "column"} for name in reversed(names))
    return len(list(takewhile(lambda name: len(name) == 1 and name <= known.TOTALS, words)))


def _adds_up(last: Floats, others: Floats) -> bool:
    """Whether a row, wherever it has a number, has the sum of two or more numbers above it."""
    given = ~np.isnan(last)
    if not given.any() or (np.count_nonzero(~np.isnan(others[:, given]), axis=0) < 2).any():
        return False
    with np.errstate(all="ignore"):
        return bool(np.allclose(last[given], np.nansum(others[:, given], axis=0), rtol=_ROUNDING, atol=0))


def _left_out(table: Table, kept: int) -> str:
    names = [name for name in _last_row_names(table)[kept - table.rows :] if name]
    called = f" ({names_listed(names)})" if names else ""
    return f"Left out, as summing up the other rows: {rows_listed(table.row_numbers[kept:])}{called}."
