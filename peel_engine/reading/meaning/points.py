"""A table read as points."""

import math
from dataclasses import replace

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.errors import InputError
from peel_engine.metric import Metric
from peel_engine.phrases import counted
from peel_engine.reading.limits import MAX_COLUMNS, too_many_columns
from peel_engine.reading.meaning.categories import has_categories, with_words_as_numbers
from peel_engine.reading.meaning.column_roles import ColumnRoles, assign_roles, latitude_and_longitude
from peel_engine.reading.meaning.column_values import counts_in, numbers_in
from peel_engine.reading.meaning.labels import Labels, with_label_file
from peel_engine.reading.meaning.totals import without_total_rows
from peel_engine.reading.options import Options
from peel_engine.reading.result import Reading, Refusal, SuggestedOptions
from peel_engine.reading.table import Table
from peel_engine.reading.wording import comma_list, names_listed, quoted, rows_listed

# Standardising is offered when one column has more than this share of the variance.
_DOMINANT_SHARE = 0.9


def read_points(parsed: Table, options: Options, label_file: bytes | None) -> Reading:
    if parsed.uneven:
        raise InputError(parsed.uneven)
    if len(parsed.columns) > MAX_COLUMNS and not parsed.scene:
        raise too_many_columns()
    table = with_words_as_numbers(parsed, options)
    roles = assign_roles(table, options)
    hamming = _hamming_offers(table, options, roles)
    positions, warnings = roles.coordinates, [*table.warnings, *roles.warnings]
    distance = options.distance or table.distance or "euclidean"
    place = latitude_and_longitude(table, positions)
    if distance == "great-circle" and place and list(place) == positions[::-1]:
        positions = list(place)
        warnings.append("The two columns were swapped, since great-circle distance takes latitude first.")
    names = [table.names[position] for position in positions]

    own_names, own_classes = (
        None if p is None else table.columns[p].text() for p in (roles.name, roles.group)
    )
    given = with_label_file(Labels(own_names, own_classes), label_file, table.rows, options)
    table, said = without_total_rows(table, positions)
    points, remarks = numbers_in(table, positions)
    warnings += said + remarks + _stray_words_warning(table, positions)
    points, kept, said = _without_gaps(table, points, positions, options.missing)
    warnings += said
    if options.kind is None and not table.scene:
        warnings += _near_matrix_warning(points)
    counts = None
    if roles.count is not None:
        counts, said = counts_in(table, roles.count, kept)
        warnings += said
    if options.standardize:
        if distance == "great-circle":
            raise InputError("Latitude and longitude cannot be standardised for great-circle distance.")
        points, said = _standardized(points, counts, names)
        warnings += said
    _check_for_distance(points, distance, table.row_numbers[kept], names)
    metric = Metric.from_points(points, distance, counts)

    places = table.places[kept].tolist()
    labels, classes = given.of_rows(kept, places)
    warnings += given.warnings
    name, group, count = (
        None if p is None else table.names[p] for p in (roles.name, roles.group, roles.count)
    )
    unit = "km" * (distance == "great-circle")
    return Reading(
        Dataset(metric, labels, table.title, names, classes, warnings, unit, rows=places),
        parsed,
        "points",
        f"Read as points: {counted(len(kept), 'row')} with {counted(len(names), 'coordinate')} each.",
        tuple(names),
        name,
        group,
        count,
        tuple(np.delete(parsed.row_numbers, kept).tolist()),
        (*_offers(table, options, metric, names, roles.count), *hamming),
    )


def _hamming_offers(table: Table, options: Options, roles: ColumnRoles) -> list[SuggestedOptions]:
    """An offer where categories are left out and nothing is measured. Refuses a table with no coordinates."""
    measured = not roles.makeshift and not all(table.columns[p].coded for p in roles.coordinates)
    if options.columns is not None or measured:
        return []
    offers = []
    if options.distance != "hamming" and has_categories(table, options):
        reason = "The text columns look like categories. Hamming distance counts where two rows differ."
        offers.append(
            SuggestedOptions("hamming", reason, replace(options, distance="hamming", standardize=False))
        )
    if roles.coordinates:
        return offers
    advice = (
        "If they are categories, set the distance option to hamming."
        if offers
        else "If they were cut wrongly, set the delimiter or header option."
    )
    raise Refusal(
        f"No column holds numbers to use as coordinates. The columns are {names_listed(list(table.names))}, "
        f"and the first row is {names_listed([column.cell(0) for column in table.columns[:10]])}. {advice}",
        *offers,
    )


def _stray_words_warning(table: Table, positions: list[int]) -> list[str]:
    places, total = [], 0
    for position in positions:
        column = table.columns[position]
        rows = np.flatnonzero(column.words)
        if not column.numbers:
            found = (
                f"row {table.row_numbers[rows[0]]} is {quoted(column.cell(rows[0]))}"
                if len(rows)
                else "it is empty"
            )
            raise InputError(f"The column {quoted(table.names[position])} has no numbers: {found}.")
        total += len(rows)
        places += [
            f"{quoted(column.cell(row))} in {table.place(row, position)}" for row in rows[:10].tolist()
        ]
    return [f"Not a number, and so treated as missing: {comma_list(places, total)}."] if total else []


def _without_gaps(
    table: Table, points: Floats, positions: list[int], missing: str
) -> tuple[Floats, Rows, list[str]]:
    """The complete rows, their indices, and warnings. A row with no coordinate at all is never filled."""
    gaps = np.isnan(points)
    lost = gaps.any(axis=1) if missing == "drop" else gaps.all(axis=1)
    kept, warnings = np.flatnonzero(~lost), []
    gappy = [table.names[positions[index]] for index in np.flatnonzero(gaps.any(axis=0))]
    if not len(kept):
        raise InputError(
            f"Every row lacks a value in one of the columns {names_listed(gappy)}. "
            "Choose fewer columns, or set the missing option to median."
        )
    if lost.any():
        warnings.append(
            f"Left out {counted(int(lost.sum()), 'row')} of {table.rows:,} for a missing value in "
            f"{names_listed(gappy)}: {rows_listed(table.row_numbers[lost])}."
        )
        points, gaps = points[kept], gaps[kept]
    if gaps.any():
        fills = np.nanmedian(points, axis=0)
        worded = [
            index for index, p in enumerate(positions) if table.columns[p].coded and gaps[:, index].any()
        ]
        for index in worded:
            fills[index] = np.bincount(points[~gaps[:, index], index].astype(int)).argmax()
        points = np.where(gaps, fills, points)
        warnings.append(
            f"Filled {counted(int(gaps.sum()), 'missing value')} with the column's median"
            f"{' or commonest word' * bool(worded)}, "
            f"in {rows_listed(table.row_numbers[kept][gaps.any(axis=1)])}."
        )
    return points, kept, warnings


def _near_matrix_warning(points: Floats) -> list[str]:
    """A warning for a square table that falls just short of being taken for distances."""
    if len(points) != points.shape[1] or len(points) < 4:
        return []
    if np.array_equal(points, points.T) and points.diagonal().any():
        return [
            "The table is square and symmetric, but its diagonal is not zero, so it was read as points. "
            "If it holds similarities, set the kind to similarities."
        ]
    if not np.triu(points).any() or not np.tril(points).any():
        return [
            "The table was read as points. If it is a triangle padded with zeros, set the kind to distances."
        ]
    return []


def _deviations(points: Floats, counts: Rows | Floats | None) -> tuple[Floats, Floats, Floats]:
    """Centred columns in units of their range, their standard deviations in those units, and the ranges."""
    ranges = np.ptp(points, axis=0)
    scaled = (points - points.min(axis=0)) / np.where(ranges > 0, ranges, 1.0)
    scaled -= np.average(scaled, axis=0, weights=counts)
    return scaled, np.sqrt(np.average(scaled**2, axis=0, weights=counts)), ranges


def _standardized(points: Floats, counts: Rows | None, names: list[str]) -> tuple[Floats, list[str]]:
    centred, spreads, _ = _deviations(points, counts)
    constant = [name for name, spread in zip(names, spreads, strict=True) if spread == 0]
    warnings = [f"Constant, and so all zeros when standardised: {names_listed(constant)}."] * bool(constant)
    return centred / np.where(spreads > 0, spreads, 1.0), warnings


def _check_for_distance(points: Floats, distance: str, row_numbers: Rows, names: list[str]) -> None:
    """The metric checks the same, but cannot name the row in the file."""
    if distance == "angular" and not (nonzero := points.any(axis=1)).all():
        raise InputError(
            f"Row {row_numbers[nonzero.argmin()]} is all zeros, so it has no direction for angular distance."
        )
    if distance == "great-circle":
        if len(names) != 2:
            raise InputError(
                f"Great-circle distance needs two columns, latitude then longitude, "
                f"not {names_listed(names)}."
            )
        if (beyond := np.abs(points[:, 0]) > 90).any():
            row = beyond.argmax()
            raise InputError(
                f"The latitude in row {row_numbers[row]}, column {quoted(names[0])} is {points[row, 0]:g}, "
                "outside −90 to 90. Choose latitude first, then longitude, in degrees."
            )


def _offers(
    table: Table, options: Options, metric: Metric, names: list[str], count: int | None
) -> list[SuggestedOptions]:
    offers = []
    place = latitude_and_longitude(table, list(range(len(table.columns))))
    if place and metric.distance != "great-circle":
        latitude, longitude = (table.names[position] for position in place)
        # Naming the columns ends the guessing of a count column, so one that was guessed is named too.
        kept = options if count is None else replace(options, count_column=count)
        offers.append(
            SuggestedOptions(
                "great-circle",
                f"{quoted(latitude)} and {quoted(longitude)} look like places on Earth.",
                replace(kept, columns=(latitude, longitude), distance="great-circle", standardize=False),
            )
        )
    if len(names) > 1 and not options.standardize and metric.distance not in ("great-circle", "hamming"):
        _, spreads, ranges = _deviations(metric.table, None)
        spreads *= ranges
        share = 1 / np.sum((spreads / spreads.max()) ** 2) if np.count_nonzero(spreads) > 1 else 0.0
        if share > _DOMINANT_SHARE:
            reason = (
                f"{quoted(names[spreads.argmax()])} varies the most, with over {math.ceil(100 * share) - 1}% "
                "of the variance, so it decides the distances almost alone."
            )
            offers.append(SuggestedOptions("standardize", reason, replace(options, standardize=True)))
    if options.missing == "drop" and metric.row_count < table.rows:
        reason = f"Missing values cost {counted(table.rows - metric.row_count, 'row')}."
        offers.append(SuggestedOptions("median", reason, replace(options, missing="median")))
    return offers
