"""The numbers in the columns that were chosen, or the reason why they cannot be used."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import InputError
from peel_engine.metric.validation import MAX_MAGNITUDE, MAX_POINTS
from peel_engine.reading.table import Table, name_key
from peel_engine.reading.wording import names_listed, quoted


def numbers_in(table: Table, positions: list[int]) -> tuple[Floats, list[str]]:
    """The columns side by side, NaN where there is no number, and warnings about how they were read."""
    warnings = checked_columns(table, positions)
    return np.array([table.columns[position].values for position in positions]).T, warnings


def checked_columns(table: Table, positions: list[int]) -> list[str]:
    """Warnings about how the columns' numbers were read. Refuses those in doubt or out of range."""
    remarks: dict[str, list[str]] = {}
    for position in positions:
        column, name = table.columns[position], table.names[position]
        if column.doubt:
            raise InputError(f"The column {quoted(name)} {column.doubt}.")
        for remark in column.remarks:
            remarks.setdefault(remark, []).append(name)
        if (huge := np.abs(column.values) > MAX_MAGNITUDE).any():
            row = int(huge.argmax())
            raise InputError(
                f"The number in {table.place(row, position)} is {column.values[row]:g}; "
                f"the limit is {MAX_MAGNITUDE:g}."
            )
    return [
        f"{'The column' if len(names) == 1 else 'Each of the columns'} {names_listed(names)} {remark}."
        for remark, names in list(remarks.items())[:6]
    ]


def near_duplicate_names(names: list[str]) -> str | None:
    """Words for the first two of these distinct names that differ only in letter case or spacing."""
    first: dict[str, str] = {}
    for name in names:
        # Single letters often differ by case on purpose.
        if len(name) > 1 and (other := first.setdefault(name_key(name).rstrip("."), name)) != name:
            return f"{quoted(other)} and {quoted(name)}"
    return None


def counts_in(table: Table, position: int, rows: Rows) -> tuple[Rows, list[str]]:
    column = table.columns[position]
    block, warnings = numbers_in(table, [position])
    values = block[rows, 0]
    good = (values >= 1) & (values == np.floor(values))
    if not good.all():
        row = int(rows[good.argmin()])
        found = quoted(cell) if (cell := column.cell(row)) else "empty"
        raise InputError(
            f"Counts must be positive whole numbers, but {table.place(row, position)} is {found}."
        )
    # One more than the limit rounds down to it as a float, so the text decides.
    row = int(rows[values.argmax()])
    if values.max() > MAX_POINTS or column.cell(row) == str(MAX_POINTS + 1):
        raise InputError(
            f"The count in {table.place(row, position)} is more than 2⁵³, the most that is held exactly."
        )
    return values.astype(np.int64), warnings
