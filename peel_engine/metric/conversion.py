"""Arrays of numbers from what callers have: data frames, sparse matrices, columns of vectors."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.errors import InputError

_MOST_SPARSE_CELLS = 2**27
_FAULTS = (TypeError, ValueError, OverflowError)
# What NumPy makes of NaT, its missing date or duration, when asked for a float.
_NAT = -(2.0**63)


def as_numbers(values: Any, what: str) -> tuple[Floats, Sequence[object] | None]:
    """A new array, and the names of its columns if they have any. `what` says what the numbers are.

    Every kind of missing value becomes NaN.
    """
    if hasattr(values, "toarray"):
        return as_numbers(_dense(values, what), what)
    if hasattr(values, "to_pandas"):
        values = values.to_pandas()
    names = list(values.columns) if hasattr(values, "iloc") and values.ndim == 2 else None
    if fields := getattr(getattr(values, "dtype", None), "names", None):
        return _side_by_side([(name, values[name]) for name in fields], what)
    try:
        if np.iscomplexobj(values):
            raise InputError(f"The {what} must be real numbers, but they are complex.")
        return _floats(values), names
    except InputError:
        raise
    except _FAULTS:
        pass
    if hasattr(values, "iloc"):
        return _side_by_side(list(values.items()) if names else [(values.name or 0, values)], what)
    return _stacked(values, what, None), None


def condensed_size(length: int) -> int | None:
    """The number of points that have this many pairs, if there is one.

    >>> condensed_size(15), condensed_size(16)
    (6, None)
    """
    size = (1 + math.isqrt(1 + 8 * length)) // 2
    return size if length and size * (size - 1) == 2 * length else None


def _floats(values: Any) -> Floats:
    """NumPy alone would give the number under a mask, and a huge one for NaT."""
    if np.ma.isMaskedArray(values):
        numbers = _floats(values.data)
        numbers[np.ma.getmaskarray(values)] = np.nan
        return numbers
    if isinstance(values, list | tuple) and any(map(np.ma.isMaskedArray, values)):
        values = [_floats(row) for row in values]
    numbers = np.array(values, dtype=np.float64, order="C")
    if (suspect := numbers == _NAT).any():
        cells = np.array(values, dtype=object)[suspect]
        numbers[suspect] = [np.nan if cell is None or cell != cell else _NAT for cell in cells]
    return numbers


def _dense(sparse: Any, what: str) -> Any:
    if math.prod(sparse.shape) > _MOST_SPARSE_CELLS:
        raise InputError(
            f"A sparse matrix of shape {sparse.shape} is too large to hold in full. "
            "Reduce its columns first, for example with a truncated SVD."
        )
    if what == "distances" and sparse.ndim == 2:
        stored, size = sparse.tocoo(), sparse.shape[0]
        if np.count_nonzero(stored.row != stored.col) < size * (size - 1):
            raise InputError(
                "The sparse matrix leaves some distances out. If they are 0, give its toarray(); if it is a "
                "network, give scipy.sparse.csgraph.shortest_path of it."
            )
    return sparse.toarray()


def _side_by_side(columns: list[tuple[object, Any]], what: str) -> tuple[Floats, list[object]]:
    blocks = [_stacked(_cells(column), what, name) for name, column in columns]
    names = [name for (name, _), block in zip(columns, blocks, strict=True) for _ in range(block[0].size)]
    return np.ascontiguousarray(np.column_stack(blocks)) if len(blocks) > 1 else blocks[0], names


def _cells(column: Any) -> Any:
    return column.to_numpy(dtype=object, na_value=np.nan) if hasattr(column, "iloc") else column


def _stacked(rows: Any, what: str, column: object) -> Floats:
    """Each row a number or a vector. The first that is neither, or is of another length, is named."""
    if isinstance(rows, str | bytes | dict) or not np.iterable(rows) or not hasattr(rows, "__getitem__"):
        raise InputError(f"The {what} must be real numbers in a list or array, not a {type(rows).__name__}.")
    stack: list[Floats] = []
    for index, row in enumerate(rows):
        place = f"row {index}" if column is None else f"row {index}, column {column!r}"
        if not _is_real(row):
            if column is None and isinstance(row, list | tuple | np.ndarray):
                position = next((k for k, cell in enumerate(row) if not _is_real(cell)), 0)
                place, row = f"{place}, column {position}", row[position]
            shown = repr(row.item() if isinstance(row, np.generic) else row)
            raise InputError(f"The {what} must be real numbers, but {place} is {shown[:60]}.")
        stack.append(_floats(row))
        if stack[-1].shape != stack[0].shape:
            raise InputError(
                f"The {what} must be real numbers in rows of one length, but {place} has {stack[-1].size:,} "
                f"and row 0 has {stack[0].size:,}."
            )
    if not stack:
        raise InputError(f"The table of {what} is empty.")
    return np.array(stack)


def _is_real(value: Any) -> bool:
    try:
        return not np.iscomplexobj(value) and _floats(value) is not None
    except _FAULTS:
        return False
