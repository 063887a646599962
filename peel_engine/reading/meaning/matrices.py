"""A table read as a square or triangular matrix of distances or similarities."""

from dataclasses import replace
from itertools import dropwhile

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.errors import InputError
from peel_engine.metric.validation import ROUNDING
from peel_engine.reading import vocabulary as known
from peel_engine.reading.limits import check_matrix
from peel_engine.reading.meaning.column_roles import (
    assumed_counts_warning,
    chosen_column,
    chosen_columns,
    holds_counts,
)
from peel_engine.reading.meaning.column_values import checked_columns, counts_in
from peel_engine.reading.meaning.distances import UncheckedDistances
from peel_engine.reading.meaning.labels import Labels
from peel_engine.reading.meaning.similarities import has_similarity_diagonal, says_similarity
from peel_engine.reading.meaning.square_layout import SquareLayout, label_keys, square_layout
from peel_engine.reading.meaning.totals import without_margins
from peel_engine.reading.options import Options
from peel_engine.reading.table import Table
from peel_engine.reading.text.headers import counts_up
from peel_engine.reading.wording import names_listed, quoted

# The names stand among this many first columns.
_LEADING = 4


def find_matrix(table: Table, options: Options, certain: bool) -> UncheckedDistances | None:
    """None if the table is not shaped like a matrix or, unless `certain`, does not look like one."""
    inner, warnings = without_margins(table, options)
    if inner is table or not (found := _matrix_in(inner, options, certain)):
        return _matrix_in(table, options, certain)
    left_out = tuple(table.row_numbers[inner.rows :].tolist())
    return replace(found, warnings=[*warnings, *found.warnings], left_out=left_out)


def _matrix_in(table: Table, options: Options, certain: bool) -> UncheckedDistances | None:
    positions, stub, group, count = _column_roles(table, options)
    if not positions or table.rows > 2 * len(positions) + 1 or (table.rows < 2 and not certain):
        return None
    if not certain and any(table.columns[p].words.sum() > max(1, table.rows / 2) for p in positions):
        return None
    row_names = None if stub is None else table.columns[stub].text()
    headings = [table.columns[p].name for p in positions] if table.header and not table.scene else None
    labelled = stub is not None and not table.columns[stub].numeric and _same_labels(table, positions, stub)
    square = None
    if abs(len(positions) - table.rows) <= 1:
        block = np.array([table.columns[p].values for p in positions]).T
        square = square_layout(block, row_names, headings, options.kind)
    if square is None:
        if labelled and row_names and headings:
            raise _unmatched_labels_error(row_names, headings)
        return None
    subset, corner = chosen_columns(table, options), "" if stub is None else table.columns[stub].name
    similar = options.kind == "similarities" or (
        not options.kind and _holds_similarities(square, corner, table.caption)
    )
    if not (certain or labelled):
        if headings and not square.by_label and _names_coordinates(headings, row_names, len(square.matrix)):
            return None
        # Rows that stop short are a stronger sign than empty cells, which two rows of points may have too.
        least = 3 if table.uneven or square.by_label else 4
        likely = _looks_like_distances(square.matrix, least) or (similar and _looks_like_similarities(square))
        if not likely or not set(positions) <= set(subset or positions):
            return None

    check_matrix(len(square.matrix))
    warnings = checked_columns(table, positions)
    if square.by_label and square.columns != sorted(square.columns):
        warnings.append("The columns are in another order than the rows, and were matched to them by label.")
    elif row_names and headings and not square.by_label:
        _compare_labels(row_names, headings, warnings)
    _refuse_words(table, positions, square)
    matrix, layout = _mirrored(square.matrix, similar, warnings)
    texts = [
        p for p, column in enumerate(table.columns) if not column.empty and p not in (stub, group, count)
    ]
    if unused := [table.names[p] for p in sorted(set(texts) - set(positions))]:
        warnings.append(f"Left out, as text or ids beside the matrix: {names_listed(unused)}.")
    if (group is not None or count is not None) and len(matrix) != table.rows:
        raise InputError("A class or count column needs a row for every point, and this triangle lacks one.")
    counts = None if count is None else counts_in(table, count, np.arange(table.rows))[0]
    if count is not None and options.count_column is None:
        warnings.append(assumed_counts_warning(table, count))
    unnamed = options.name_column is not None and chosen_column(table, options.name_column) is None
    labels = Labels(None if unnamed else square.names, None if group is None else table.columns[group].text())
    found = UncheckedDistances(
        matrix,
        labels,
        layout,
        positions,
        warnings,
        similar,
        counts,
        None if unnamed else stub,
        group,
        count,
        heading=f"{corner} {table.caption}",
        # A triangle may have no row for one of its points.
        places=table.places.tolist() if len(matrix) == table.rows else list(range(len(matrix))),
    )
    return found if subset is None else _chosen_points_only(found, square, subset)


def _column_roles(table: Table, options: Options) -> tuple[list[int], int | None, int | None, int | None]:
    """The columns that may hold distances, and those of the names, classes and counts."""
    group, count = chosen_column(table, options.class_column), chosen_column(table, options.count_column)
    positions = [p for p in range(len(table.columns)) if p not in (group, count)]
    while len(positions) > 1 and not (first := table.columns[positions[0]]).name and first.empty:
        if _holds_row_names(table, positions):
            break
        positions.pop(0)
    stub = chosen_column(table, options.name_column)
    positions = _without_extras(table, positions, stub)
    if stub is None and (stub := _names_at_the_end(table, positions)) is not None:
        positions.remove(stub)
    while len(positions) > 2 and (last := table.columns[positions[-1]]).words.all() and not last.numbers:
        remark = positions.pop()
        group = remark if options.class_column is None else group
    if options.count_column is None and positions and holds_counts(table.columns[positions[-1]]):
        count = positions.pop()
    if stub is None and positions and _holds_row_names(table, positions):
        stub = positions[0]
    return [p for p in positions if p != stub], stub, group, count


def _without_extras(table: Table, positions: list[int], chosen_stub: int | None) -> list[int]:
    """Without the row numbers, ids and remarks that stand beside the names of a matrix."""
    if not 2 < table.rows < len(positions) - 1:
        return positions
    first, second = (table.columns[p] for p in positions[:2])
    headings = set(label_keys([table.columns[p].name for p in positions])) - {""}
    texts = [p for p in positions[:_LEADING] if not table.columns[p].numbers and table.columns[p].words.all()]
    for stub in texts:
        if len(set(label_keys(table.columns[stub].text())) & headings) == table.rows:
            after = [p for p in positions if p > stub]
            return [stub] * (chosen_stub is None) + list(dropwhile(texts.__contains__, after))
    cornered = table.header and not first.name
    named = second.words.all() or (cornered and _names_at_the_end(table, positions[1:]) is not None)
    numbered = counts_up([cell.rstrip(":.") for cell in first.text()])
    return positions[1:] if named and numbered and len(positions) == table.rows + 2 else positions


def _names_at_the_end(table: Table, positions: list[int]) -> int | None:
    """One of the last columns, if it repeats the headings or, with no header, tells the rows apart."""
    if not 1 < table.rows < len(positions) or table.kind or table.columns[positions[0]].words.all():
        return None
    headings = set(label_keys([table.columns[p].name for p in positions]))
    for position in positions[table.rows :][:3]:
        column = table.columns[position]
        keys = set(label_keys(column.text()))
        # Numbers may match some headings by chance; words that mostly do are labels, one of them misspelt.
        repeats = len(keys & headings) >= (1 if column.numeric else 0.6) * table.rows
        if len(keys) == table.rows and (repeats if table.header else not column.numeric):
            return position
    return None


def _holds_similarities(square: SquareLayout, corner: str, caption: str) -> bool:
    selves = square.matrix.diagonal()
    return has_similarity_diagonal(selves, square.matrix) or (
        says_similarity(corner, caption) and (selves != 0).all()
    )


def _looks_like_similarities(square: SquareLayout) -> bool:
    """A whole triangle, or near symmetry. Points such as (1, 0, 0), (0, 1, 0) and (0, 0, 1) are neither."""
    corner = square.matrix[:300, :300]
    index = np.triu_indices(len(corner), 1)
    above, below = corner[index], corner.T[index]
    if len(corner) < 3:
        return square.by_label
    if np.isnan(above).all() or np.isnan(below).all():
        return bool(np.isnan(np.fmax(above, below)).mean() < 0.5)
    with np.errstate(over="ignore"):
        apart = np.abs(above - below) > 0.1 * (np.nanmax(corner) - np.nanmin(corner))
    return bool(apart.mean() <= 0.1 and np.nanmin(above) < np.nanmax(above))


def _same_labels(table: Table, positions: list[int], stub: int) -> bool:
    """Whether the rows and columns have all the same labels, or mostly the same and meet in zeros."""
    down = {key: row for row, key in enumerate(label_keys(table.columns[stub].text())) if key}
    across = dict(zip(label_keys([table.columns[p].name for p in positions]), positions, strict=True))
    shared = down.keys() & across.keys()
    if len(shared) == table.rows == len(positions):
        return len(shared) > 2
    most = len(shared) >= max(2, 0.6 * max(table.rows, len(positions)))
    return most and all(table.columns[across[key]].values[down[key]] == 0 for key in shared)


def _names_coordinates(headings: list[str], row_names: list[str] | None, size: int) -> bool:
    """Whether a header speaks against a matrix that a few points resemble by chance."""
    first = [known.normalized_heading(heading) for heading in headings[:2]]
    axes = first == ["x", "y"] or not known.LATITUDES.isdisjoint(first)
    return axes or (size == 2 and row_names is not None) or (size > len(headings) and size < 5)


def _holds_row_names(table: Table, positions: list[int]) -> bool:
    """Whether the first of these columns names the rows."""
    column = table.columns[positions[0]]
    if table.kind == "distances" or column.words.sum() > column.numbers:
        return True
    if table.header and known.normalized_heading(column.name) in known.ROW_NUMBERS | known.NAMES:
        return any(column.text(0, 5))
    spare = len(positions) == table.rows + 1 and table.format != "npy"
    return spare and column.whole and len(set(column.text()) - {""}) == table.rows > 2


def _looks_like_distances(matrix: Floats, least_triangle: int) -> bool:
    """A zero diagonal, and symmetry or near enough that a flaw is likelier than a table of points."""
    size = len(matrix)
    corner = matrix[:300, :300]
    top = np.nanmax(np.abs(corner), initial=0.0)
    flawed = np.count_nonzero(np.abs(matrix.diagonal()) > ROUNDING * top)
    index = np.triu_indices(len(corner), 1)
    above, below = corner[index], corner.T[index]
    gaps = sorted([np.isnan(above).mean(), np.isnan(below).mean()])
    if gaps[1] == 1:
        whole = gaps[0] == 0 and (matrix.diagonal() == 0).all()
        return bool(not flawed and gaps[0] < 0.5 and size >= (3 if whole else least_triangle))
    with np.errstate(over="ignore"):
        agree = np.abs(above - below) <= 0.01 * np.abs(above)
    positive = (above > 0) & (below > 0)
    if flawed:
        return size > 3 and flawed == 1 and bool((agree & positive).all())
    if agree.all():
        return bool((above >= 0).any())
    return size > 2 and bool(np.mean(agree & positive) >= 0.5 or (positive | np.isnan(above + below)).all())


def _refuse_words(table: Table, positions: list[int], square: SquareLayout) -> None:
    for position, point in zip(positions, square.columns, strict=True):
        column = table.columns[position]
        for row in np.flatnonzero(column.words).tolist():
            if square.rows[row] != point or column.cell(row).lower() not in ("x", "*"):
                named = f" ({quoted(square.names[square.rows[row]])})" if square.names else ""
                raise InputError(
                    f"The distance in row {table.row_numbers[row]}{named}, column "
                    f"{quoted(table.names[position])} is {quoted(column.cell(row))}, "
                    "which is not a finite number."
                )


def _mirrored(matrix: Floats, similar: bool, warnings: list[str]) -> tuple[Floats, str]:
    """The matrix with a triangle mirrored, and what its layout is called."""
    layout = "the table is square" + " and symmetric, with a zero diagonal" * (not similar)
    gaps = np.isnan(matrix)
    off_diagonal = ~np.eye(len(matrix), dtype=bool)
    nonzero = (matrix != 0) & off_diagonal
    if (gaps & off_diagonal).any() and not (~gaps & ~gaps.T & off_diagonal).any():
        matrix, layout = np.where(gaps, matrix.T, matrix), "the table is a triangle"
    elif len(matrix) > 2 and np.triu(nonzero).any() != np.tril(nonzero).any() and nonzero.mean() > 0.3:
        matrix, layout = np.where(nonzero, matrix, matrix.T), "the table is a triangle"
        warnings.append("One half of the matrix is all zeros, and was filled in from the other half.")
    return matrix, layout


def _compare_labels(row_names: list[str], headings: list[str], warnings: list[str]) -> None:
    """Labels that could not all be matched must not contradict the order either."""
    down, across = label_keys(row_names), label_keys(headings)
    shared = set(down) & set(across)
    odd = [index for index, (a, b) in enumerate(zip(down, across, strict=False)) if a != b]
    if not odd or all(heading.isdecimal() for heading in headings):
        return
    if any(down[index] in shared or across[index] in shared for index in odd):
        raise _unmatched_labels_error(row_names, headings)
    warnings.append(
        f"The row {quoted(row_names[odd[0]])} and its column {quoted(headings[odd[0]])} differ in label. "
        "The columns were taken to be in the order of the rows."
    )


def _unmatched_labels_error(row_names: list[str], headings: list[str]) -> InputError:
    shared = set(label_keys(row_names)) & set(label_keys(headings))
    labels = row_names + headings
    lone = [label for label, key in zip(labels, label_keys(labels), strict=True) if key not in shared]
    fault = f"{names_listed(lone)} can be found on one side only" if lone else "a label is used twice"
    return InputError(f"The columns cannot be matched to the rows by label: {fault}.")


def _chosen_points_only(
    found: UncheckedDistances, square: SquareLayout, subset: list[int]
) -> UncheckedDistances:
    """Only the points whose columns were chosen."""
    wanted = set(subset)
    if set(found.columns) <= wanted:
        return found
    points = sorted(point for p, point in zip(found.columns, square.columns, strict=True) if p in wanted)
    if not points:
        raise InputError("None of the chosen columns holds distances.")
    names, classes = (
        [texts[p] for p in points] if texts else None for texts in (found.labels.names, found.labels.classes)
    )
    return replace(
        found,
        matrix=found.matrix[np.ix_(points, points)],
        labels=Labels(names, classes),
        columns=[p for p in found.columns if p in wanted],
        places=[found.places[point] for point in points],
        counts=None if found.counts is None else found.counts[points],
        warnings=[
            *found.warnings,
            f"Only the {len(points):,} chosen points of {len(found.matrix):,} were kept.",
        ],
    )
