"""The order CSV and the linkage CSV, as `exports/tables.py` writes them.

The numbers say which point is meant, since names may repeat. The names beside them must agree, or an answer
for other data of the same size would be scored as if it were for this.
"""

import numpy as np

from peel_engine.answer_files.row_names import RowNames, number_in
from peel_engine.answer_files.table_layout import AnswerTable
from peel_engine.arrays import Floats, Rows
from peel_engine.errors import InputError
from peel_engine.methods.answer_checks import merge_faults
from peel_engine.reading.wording import quoted

_REORDERED = (
    "Its lines are not sorted by position. The positions were followed; without that column, the lines are."
)


def order_of(table: AnswerTable, names: RowNames) -> tuple[Rows, tuple[str, ...]]:
    """The rows from left to right, and a note if that is not the order of the lines."""
    columns = table.columns
    if "source_row" in columns:
        rows = names.by_source_row(columns["source_row"])
    else:
        rows = names.by_row(columns["row"]) if "row" in columns else names.by_name(columns["name"])
    _check_names(table, "name", rows, names)
    for line, row, cell in zip(table.lines, rows.tolist(), columns.get("row", ()), strict=False):
        if number_in(cell) != row:
            raise _disagreement(line, "row", cell, f"{names.described(row)} is row {row}")
    if "position" not in columns:
        return rows, ()
    positions = _numbers(table, "position")
    by_position = np.argsort(positions, kind="stable")
    if len(tied := np.flatnonzero(np.diff(positions[by_position]) == 0)):
        first, second = (table.lines[index] for index in by_position[tied[0] : tied[0] + 2])
        raise InputError(f"Lines {first} and {second} have the same position.")
    return rows[by_position], () if (np.diff(positions) > 0).all() else (_REORDERED,)


def linkage_of(table: AnswerTable, names: RowNames) -> Rows:
    """The merges, as pairs of nodes in SciPy's numbering."""
    merges = np.column_stack([_numbers(table, "left"), _numbers(table, "right")])
    if fault := merge_faults(merges, names.row_count, names.described):
        raise InputError(f"It {fault}.")
    nodes = merges.astype(np.int64)
    _check_names(table, "left_name", nodes[:, 0], names)
    _check_names(table, "right_name", nodes[:, 1], names)
    return nodes


def _numbers(table: AnswerTable, heading: str) -> Floats:
    numbers = [number_in(cell) for cell in table.columns[heading]]
    if None in numbers:
        index = numbers.index(None)
        cell = quoted(table.columns[heading][index])
        raise InputError(f"Line {table.lines[index]} has {cell} under {heading}, where a number belongs.")
    return np.array(numbers, dtype=np.float64)


def _check_names(table: AnswerTable, heading: str, nodes: Rows, names: RowNames) -> None:
    for line, node, cell in zip(table.lines, nodes.tolist(), table.columns.get(heading, ()), strict=False):
        if node < names.row_count and not names.is_called(node, cell):
            raise _disagreement(line, heading, cell, f"its number is that of {names.described(node)}")


def _disagreement(line: int, heading: str, cell: str, fact: str) -> InputError:
    return InputError(
        f"Line {line} has {quoted(cell)} under {heading}, but in this data {fact}. "
        "If the answer is for this data, delete the columns that are out of date."
    )
