"""A table read as a list of pairs: two names and their distance or similarity on each row."""

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.errors import InputError
from peel_engine.metric.validation import ROUNDING, differ, printed_step
from peel_engine.reading.limits import check_matrix
from peel_engine.reading.meaning.column_roles import chosen_column
from peel_engine.reading.meaning.column_values import checked_columns, near_duplicate_names
from peel_engine.reading.meaning.distances import UncheckedDistances
from peel_engine.reading.meaning.labels import Labels
from peel_engine.reading.meaning.pair_lists import PairList, find_pair_list, looks_like_pairs
from peel_engine.reading.meaning.similarities import faulty_distances_error
from peel_engine.reading.options import Options
from peel_engine.reading.table import Table
from peel_engine.reading.wording import quoted


def find_pairs(table: Table, options: Options, certain: bool) -> UncheckedDistances | None:
    """None if the table has no such columns or, unless `certain`, does not look like a list of pairs."""
    pair_list = find_pair_list(table, options)
    if pair_list is None:
        return None
    # Two columns alone are too little to go on, whatever the kind is said to be.
    if not (certain and (pair_list.value is not None or options.repair)) and not looks_like_pairs(
        pair_list, options
    ):
        return None
    if table.uneven:
        raise InputError(table.uneven)
    names = pair_list.names
    check_matrix(len(names))
    if "" in names:
        row = ((pair_list.left == names.index("")) | (pair_list.right == names.index(""))).argmax()
        raise InputError(f"Row {table.row_numbers[row]} lacks one of the two names of its pair.")
    if any(
        chosen_column(table, choice) is not None for choice in (options.count_column, options.class_column)
    ):
        raise InputError("A list of pairs has no row for each point, so it takes no count or class column.")
    similar = pair_list.similar if options.kind is None else options.kind == "similarities"
    values = [] if pair_list.value is None else [pair_list.value]
    warnings = checked_columns(table, values)
    if twice := near_duplicate_names(names):
        warnings.append(f"{twice} were read as two points. If they are one, spell them alike.")
    both = " and ".join(quoted(table.names[position]) for position in pair_list.ends)
    what = "similarities" if similar else "distances"
    lengths = f"{what} in {quoted(table.names[values[0]])}" if values else "a length of 1 for each"
    layout = f"a list of pairs, with names in the columns {both} and {lengths}"
    others = len(table.columns) > 2 + len(values) and options.columns is None
    if (not pair_list.named and not certain) or others or not values:
        warnings.append(f"Read as {layout}. The kind and columns options change that.")
    return UncheckedDistances(
        _matrix(pair_list, similar, options, warnings),
        Labels(names, None),
        layout,
        [*pair_list.ends, *values],
        warnings,
        similar,
        heading=pair_list.heading,
        listed=True,
    )


def _matrix(pair_list: PairList, similar: bool, options: Options, warnings: list[str]) -> Floats:
    """NaN for the pairs that are not listed. The two directions of a similarity are kept apart."""
    _check_values(pair_list, similar, options)
    size, rows = len(pair_list.names), np.flatnonzero(~np.isnan(pair_list.values))
    matrix = np.full((size, size), np.nan)
    if not len(rows):
        return matrix
    values = pair_list.values[rows]
    keys = pair_list.left * size + pair_list.right if similar else pair_list.keys
    cells, firsts, which = np.unique(keys[rows], return_index=True, return_inverse=True)
    earlier, top = firsts[which], float(np.abs(values).max())
    conflicts = differ(np.abs(values), np.abs(values[earlier]), top, printed_step(values[None]))
    conflicts |= np.sign(values) * np.sign(values[earlier]) < 0
    if not conflicts.any():
        matrix.flat[cells] = values[firsts] + np.bincount(which, values - values[earlier]) / np.bincount(
            which
        )
        if np.abs(values - values[earlier]).max() > 1e-12 * top:
            warnings.append(
                "Some pairs are listed twice with values that differ by rounding; their mean was taken."
            )
    elif options.repair and pair_list.share < 1 and not similar:
        np.fmin.at(matrix.reshape(-1), keys[rows], values)
        warnings.append(
            "Some pairs are joined by several edges of different lengths; the shortest was taken."
        )
    else:
        first, second = rows[earlier[conflicts.argmax()]], rows[conflicts.argmax()]
        numbers = pair_list.table.row_numbers
        message = (
            f"{_pair(pair_list, second, similar)} is {pair_list.values[first]:g} in row {numbers[first]}, "
            f"but {pair_list.values[second]:g} in row {numbers[second]}."
        )
        raise _refusal(message, pair_list, options)
    return matrix if similar else np.fmin(matrix, matrix.T)


def _check_values(pair_list: PairList, similar: bool, options: Options) -> None:
    if pair_list.value is None:
        return
    column, values = pair_list.table.columns[pair_list.value], pair_list.values
    faults = {"is not a finite number": column.words}
    if not similar:
        faults["is negative"] = values < 0
        faults["must be zero"] = ~pair_list.apart & (values > ROUNDING * np.nanmax(values, initial=0.0))
    for fault, faulty in faults.items():
        if faulty.any():
            row = int(faulty.argmax())
            found = f"row {pair_list.table.row_numbers[row]} has {quoted(column.cell(row))}"
            raise _refusal(f"{_pair(pair_list, row, similar)} {fault}: {found}.", pair_list, options)


def _pair(pair_list: PairList, row: int, similar: bool) -> str:
    first, second = (quoted(pair_list.names[ends[row]]) for ends in (pair_list.left, pair_list.right))
    return f"The {'similarity' if similar else 'distance'} between {first} and {second}"


def _refusal(message: str, pair_list: PairList, options: Options) -> InputError:
    return faulty_distances_error(
        message, pair_list.values[~pair_list.apart], pair_list.values[pair_list.apart], options
    )
