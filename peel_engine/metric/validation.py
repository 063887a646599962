"""Checks at the boundary. Code behind a `Metric` trusts its input."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.spatial.distance import squareform

from peel_engine.arrays import Floats
from peel_engine.errors import InputError, check_choice
from peel_engine.metric.conversion import as_numbers, condensed_size
from peel_engine.metric.distances import DISTANCES

MAX_POINTS = 2**53
# A value is at most n³ times the diameter, and must fit a float at the largest n.
MAX_MAGNITUDE = 1e250
ROUNDING = 1e-6
# The relative error of two numbers printed to six digits, as C's %g prints them.
SIX_DIGITS = 1e-5


def checked_points(points: ArrayLike, distance: str) -> Floats:
    check_choice("distance", distance, DISTANCES)
    table, columns = as_numbers(points, "coordinates")
    if table.ndim == 1:
        table = table[:, None]
    if table.ndim != 2:
        raise InputError(f"Points must be a table with one row each, not an array of shape {table.shape}.")
    _check_cells(table, "coordinates", columns)
    if distance == "angular" and not (nonzero := table.any(axis=1)).all():
        raise InputError(f"Row {nonzero.argmin()} is all zeros, so it has no direction for angular distance.")
    if distance == "great-circle":
        if table.shape[1] != 2:
            raise InputError(
                f"Great-circle distance needs two columns, latitude then longitude; got {table.shape[1]}."
            )
        if abs(table[row := np.abs(table[:, 0]).argmax(), 0]) > 90:
            raise InputError(
                f"Row {row} has latitude {table[row, 0]:g}, outside −90 to 90. "
                "Give latitude first, then longitude, in degrees."
            )
    return table


def checked_matrix(matrix: ArrayLike, names: Sequence[str] | None = None) -> Floats:
    """The matrix, made exactly symmetric if it was so up to rounding. `names` are for the messages."""
    table, columns = as_numbers(matrix, "distances")
    if table.ndim == 1:
        if not condensed_size(len(table)):
            raise InputError(
                "A distance matrix must be square, or condensed as SciPy's pdist gives it: n(n − 1)/2 "
                f"numbers for n points. This is a list of {len(table):,}."
            )
        table, columns = squareform(table), None
    if table.ndim != 2 or table.shape[0] != table.shape[1]:
        raise InputError(f"A distance matrix must be square, not of shape {table.shape}.")
    _check_cells(table, "distances", columns)

    def cell(i: int, j: int) -> str:
        return f"row {names[i]}, column {names[j]}" if names else f"row {i}, column {j}"

    top = float(table.max())
    if abs(table[i := int(np.abs(table.diagonal()).argmax()), i]) > max(ROUNDING * top, 0.0):
        raise InputError(f"The diagonal must be zero, but {cell(i, i)} is {table[i, i]:g}.")
    np.fill_diagonal(table, 0.0)
    i, j = divmod(int(table.argmin()), len(table))
    if table[i, j] < 0:
        raise InputError(f"R{cell(i, j)[1:]} is negative ({table[i, j]:g}); a distance cannot be.")
    if np.array_equal(table, table.T):
        return table
    step = printed_step(table)
    for i, row in enumerate(table):
        across, down = row[i:], table[i:, i]
        if (apart := differ(across, down, top, step)).any():
            j = i + int(apart.argmax())
            i, j = (i, j) if table[i, j] > table[j, i] else (j, i)
            raise InputError(
                f"The matrix is not symmetric: {cell(i, j)} is {table[i, j]:g}, "
                f"but {cell(j, i)} is {table[j, i]:g}."
            )
        across[:] = down[:] = (across + down) / 2
    return table


def differ(these: Floats, those: Floats, top: float, step: float) -> NDArray[np.bool_]:
    """Where two readings of the same distances are further apart than rounding explains.

    `top` is the largest distance, and `step` the `printed_step`. The slack for arithmetic grows with
    `top`, but one remote point must not excuse any disagreement among the close ones.
    """
    larger = np.maximum(these, those)
    arithmetic = np.minimum(ROUNDING * top, 0.01 * larger) + 1e-15 * top
    return np.abs(these - those) > SIX_DIGITS * larger + arithmetic + (step if step <= 0.01 else 0.0)


def checked_counts(counts: ArrayLike | None, row_count: int) -> Floats:
    """How many points each row stands for: the counts if they are valid, or all 1 if there are none."""
    if counts is None:
        return np.ones(row_count)
    values, _ = as_numbers(counts, "counts")
    if values.shape != (row_count,):
        raise InputError(f"There are {row_count} rows but {values.size} counts; give one count for each row.")
    good = np.isfinite(values) & (values >= 1) & (values == np.floor(values))
    if not good.all():
        row = good.argmin()
        raise InputError(f"Counts must be positive whole numbers, but row {row} has {values[row]:g}.")
    # Summed as the integers they were given as: a float would round 2⁵³ + 1 down into range.
    given = np.asarray(counts)
    if sum(map(int, (given if given.dtype.kind in "iu" else values).tolist())) > MAX_POINTS:
        raise InputError("The counts total more than 2⁵³ (about 9×10¹⁵), the most that is held exactly.")
    return values


def printed_step(distances: Floats) -> float:
    """The last decimal place of distances that look rounded for print, such as 0.001; else 0.

    Whole numbers, and numbers of under three digits, are taken to be exact.
    """
    top = float(distances.max())
    for decimals in range(10):
        scale = 10.0**decimals
        if top * scale < 1e10 and all(np.array_equal(row, row.round(decimals)) for row in distances):
            return 1 / scale if decimals and top * scale >= 100 else 0.0
    return 0.0


def _check_cells(table: Floats, what: str, columns: Sequence[object] | None) -> None:
    if table.size == 0:
        raise InputError(f"The table of {what} is empty.")
    usable = np.abs(table) <= MAX_MAGNITUDE
    if not usable.all():
        row, column = divmod(int(usable.argmin()), table.shape[1])
        cell = table[row, column]
        fault = "NaN or missing" if np.isnan(cell) else "infinite" if np.isinf(cell) else f"{cell:g}"
        name = repr(columns[column]) if columns else column
        raise InputError(
            f"Row {row}, column {name} is {fault}; {what} must be finite, and at most {MAX_MAGNITUDE:g}."
        )
