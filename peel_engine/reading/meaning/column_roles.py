"""Which columns are coordinates, and which hold names, classes and counts.

A guess that takes a column of numbers away from the coordinates always comes with a warning.
"""

import re
from dataclasses import dataclass

import numpy as np

from peel_engine.errors import InputError
from peel_engine.reading import vocabulary as known
from peel_engine.reading.options import NO_COLUMN, Choice, Options
from peel_engine.reading.table import DATES, IDS, Column, Table, name_key
from peel_engine.reading.wording import comma_list, quoted

MAX_CLASSES = 30
_DATE = re.compile(r"\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}|\d{1,2}:\d\d|\d{1,2}[- ][A-Za-z]{3,9}[- ]\d{2,4}")
_CLASS = "class codes"
_MOST_LISTED = 100


@dataclass(frozen=True)
class ColumnRoles:
    """What each column of a table of points is used for.

    Positions in the table. `makeshift`: the coordinates are doubtful columns, for want of any others.
    """

    coordinates: list[int]
    name: int | None
    group: int | None
    count: int | None
    warnings: list[str]
    makeshift: bool


def chosen_column(table: Table, choice: Choice | None) -> int | None:
    """The column that an option names; None if it names none, or says that there is none."""
    if choice is None or choice is False or choice == NO_COLUMN:
        return None
    if str(choice).lower() == "none" and "none" not in map(name_key, table.names):
        return None
    return table.position(choice)


def chosen_columns(table: Table, options: Options) -> list[int] | None:
    if options.columns is None:
        return None
    positions = [table.position(choice) for choice in options.columns]
    if not positions:
        raise InputError("Choose at least one column.")
    if len(set(positions)) < len(positions):
        raise InputError(
            f"The column {quoted(table.names[np.bincount(positions).argmax()])} is chosen twice."
        )
    return positions


def assign_roles(table: Table, options: Options) -> ColumnRoles:
    name, group, count = (
        chosen_column(table, choice)
        for choice in (options.name_column, options.class_column, options.count_column)
    )
    coordinates, warnings = chosen_columns(table, options), []
    free = [p for p in range(len(table.columns)) if p not in (name, group, count)]
    numeric = [p for p in free if table.columns[p].numeric]
    reasons = {p: reason for p in numeric if (reason := _why_no_coordinate(table, p, options))}
    if coordinates is None:
        coordinates = [p for p in numeric if p not in reasons]
        if options.count_column is None and len(coordinates) > 1:
            count = next((p for p in coordinates if holds_counts(table.columns[p])), None)
            if count is not None:
                coordinates.remove(count)
                warnings.append(assumed_counts_warning(table, count))
        reasons |= _mostly_empty_columns(table, coordinates)
        coordinates = [p for p in coordinates if p not in reasons] or _fallback_coordinates(numeric, reasons)
        if options.distance == "great-circle" and (place := latitude_and_longitude(table, free)):
            reasons = dict.fromkeys(coordinates, "no latitude or longitude") | reasons
            coordinates = list(place)
    elif count in coordinates:
        raise InputError(
            f"The column {quoted(table.names[count])} cannot be both a coordinate and the counts."
        )
    taken = {*coordinates, count, name, group}
    spare = [p for p in range(len(table.columns)) if p not in taken and not table.columns[p].empty]
    texts = [p for p in spare if not table.columns[p].numeric]
    guessed_name, guessed_group = guess_name_and_class(table, texts)
    if options.class_column is None:
        group = next((p for p in spare if reasons.get(p) == _CLASS), guessed_group)
    if options.name_column is None:
        ids = [p for p in spare if reasons.get(p) == IDS]
        most_varied = max(ids, key=lambda p: _distinct(table.columns[p]), default=None)
        name = most_varied if guessed_name is None else guessed_name
    if options.columns is None:
        unused = [p for p in free if p not in {*coordinates, count}]
        # A name or a class is not lost. One that is made of numbers might have been a coordinate.
        unused = [p for p in unused if p in reasons or p not in (name, group)]
        warnings += _unused_columns_warning(table, unused, reasons) + _row_numbers_warning(table, coordinates)
    return ColumnRoles(coordinates, name, group, count, warnings, all(p in reasons for p in coordinates))


def holds_counts(column: Column) -> bool:
    headed = known.normalized_heading(column.name) in known.COUNTS and not column.coded
    return headed and column.whole and bool((column.values >= 1).all())


def assumed_counts_warning(table: Table, position: int) -> str:
    return (
        f"The column {quoted(table.names[position])} was read as the number of points that each row stands "
        "for. If it is not, set the count column to none."
    )


def latitude_and_longitude(table: Table, among: list[int]) -> tuple[int, int] | None:
    def find(names: frozenset[str], bound: float) -> int | None:
        for position in among:
            column = table.columns[position]
            named = not names.isdisjoint(known.words_of(column.name))
            if named and column.numeric and np.nanmax(np.abs(column.values)) <= bound:
                return position
        return None

    latitude, longitude = find(known.LATITUDES, 90), find(known.LONGITUDES, 360)
    return None if latitude is None or longitude is None or latitude == longitude else (latitude, longitude)


def holds_dates(column: Column) -> bool:
    """Of a column of text."""
    return _DATE.match(column.cell(int(column.words.argmax()))) is not None


def guess_name_and_class(table: Table, texts: list[int]) -> tuple[int | None, int | None]:
    """Among columns of text: the one that tells rows apart, and the one that puts them in a few groups."""
    distinct = {}
    for position in texts[:50]:
        if not holds_dates(column := table.columns[position]):
            distinct[position] = len(set(column.text()))
    heading = {p: known.normalized_heading(table.columns[p].name) for p in distinct}
    few = [p for p, size in distinct.items() if size <= MAX_CLASSES]
    groups = [p for p in few if heading[p] in known.CLASSES - known.NAMES]
    groups += [p for p in few if heading[p] in known.CLASSES and distinct[p] < table.rows]
    groups += [p for p in few if 1 < distinct[p] <= table.rows / 2 and heading[p] not in ("name", "names")]
    group = groups[0] if groups else None
    others = [p for p in distinct if p != group]
    names = [p for p in others if distinct[p] == table.rows]
    names += [p for p in others if heading[p] in known.NAMES]
    names += [p for p in others if distinct[p] > min(table.rows / 2, MAX_CLASSES)]
    if group is not None and not names and distinct[group] == table.rows:
        names = [group]
    return names[0] if names else None, group


def _why_no_coordinate(table: Table, position: int, options: Options) -> str | None:
    column = table.columns[position]
    if column.aside or column.coded:
        return column.aside
    words = known.words_of(column.name) or [""]
    heading = " ".join(words)
    stamped = words[-1] in known.TIMES and _is_timestamp(column)
    if stamped or not known.DATES.isdisjoint(words) or _compact_dates(column):
        return DATES
    if not column.whole:
        return None
    if _zero_padded(column) or _sample_ids(table, position):
        return IDS
    if not table.header:
        return _role_without_header(table, position, options)
    if heading in known.CLASSES and _distinct(column) <= MAX_CLASSES:
        if options.class_column is None and (_distinct(column) < table.rows or heading not in known.NAMES):
            return _CLASS
        return IDS if heading in known.NAMES else None
    if known.says_id(column.name) or heading in ("name", "names"):
        return IDS
    # An empty heading means row names only above the first column.
    numbering = heading in known.ROW_NUMBERS | known.NAMES and (heading or position == 0)
    return IDS if numbering and _distinct(column) == table.rows else None


def _sample_ids(table: Table, position: int) -> bool:
    """Whole numbers before the first measurement, with a heading that says so or a twin beside them."""
    column, before = table.columns[position], table.columns[:position]
    words = known.words_of(column.name) or [""]
    if len(words) == 2 and known.SAMPLES.issuperset(words) and words[0] not in ("no", "nr", "number"):
        return _distinct(column) == table.rows  # "Sample no" leaves no doubt, wherever it stands.
    if position > 3 or any(other.numeric and not other.whole for other in before):
        return False
    if re.fullmatch("[A-Z]ID[0-9]?", column.name.lstrip("#")):
        return True
    if not table.header:
        return position < 2 and _has_plink_ids(table)
    if table.rows < 3 or _distinct(column) < table.rows:
        return False
    return column.name.endswith(("ID", "Id")) or words[-1].removesuffix("id") in known.SAMPLES


def _has_plink_ids(table: Table) -> bool:
    """Genetics programs write two ids first. With no families, the first is 0 or repeats the second."""
    if len(table.columns) < 3 or table.columns[2].whole or not table.columns[1].whole:
        return False
    families, samples = (column.values for column in table.columns[:2])
    alike = np.array_equal(families, samples) or (not families.any() and samples.min() >= 100)
    return bool(alike and _distinct(table.columns[1]) == table.rows > 2)


def _role_without_header(table: Table, position: int, options: Options) -> str | None:
    """With no names to go by, only a long table whose other columns are measurements gives a column up."""
    last = len(table.columns) - 1
    if position not in (0, last) or table.format == "npy":
        return None
    column = table.columns[position]
    others = [other for other in table.columns if other is not column and other.numeric]
    measured = [other for other in others if not other.whole]
    if position == 0:
        fits = table.rows >= 10 and (len(measured) >= 2 or (len(others) >= 4 and table.rows >= 30))
        return IDS if fits and counts_up(column) else None
    if options.class_column is not None or table.rows < 30 or len(measured) < max(2, len(others) / 2):
        return None
    classes = _distinct(column)
    codes = np.nanmin(column.values) >= -1 and np.nanmax(column.values) <= classes + 2
    varied = max(map(_distinct, measured[:20])) >= max(4 * classes, 2 * table.rows**0.5)
    return _CLASS if codes and varied and 2 <= classes <= min(MAX_CLASSES + 5, table.rows / 5) else None


def counts_up(column: Column) -> bool:
    return column.values[0] in (0, 1) and bool((np.diff(column.values) == 1).all())


def _distinct(column: Column) -> int:
    return len(np.unique(column.values))


def _is_timestamp(column: Column) -> bool:
    """Seconds since 1970 or finer, or the days since 1900 that spreadsheets count."""
    least, most = np.nanmin(column.values), np.nanmax(column.values)
    return bool(least > 1e8 or 30_000 < least <= most < 55_000)


def _compact_dates(column: Column) -> bool:
    """Whole numbers such as 20240131."""
    if not 19000101 <= np.nanmin(column.values) <= np.nanmax(column.values) <= 21001231 or not column.whole:
        return False
    values = column.values[~np.isnan(column.values)]
    month, day = values // 100 % 100, values % 100
    return len(values) > 2 and bool(((month >= 1) & (month <= 12) & (day >= 1) & (day <= 31)).all())


def _zero_padded(column: Column) -> bool:
    """Codes such as 001 that tell the rows apart. Padded measurements repeat, or have a heading like x."""
    if column.cells is None or known.normalized_heading(column.name) in ("x", "y", "z"):
        return False
    padded = any(re.fullmatch(r"0[0-9]{2,}", cell) for cell in column.text(0, 200))
    return padded and len(set(column.text())) == len(column.values)


def _mostly_empty_columns(table: Table, candidates: list[int]) -> dict[int, str]:
    """Mostly empty columns, then the emptiest of the rest while they would cost over half of the rows."""
    share = {p: 1 - table.columns[p].numbers / table.rows for p in candidates}
    gaps = sum((np.isnan(table.columns[p].values) for p in candidates), np.zeros(table.rows, dtype=np.int64))
    gappy: dict[int, str] = {}
    for position in sorted(candidates, key=lambda p: -share[p]):
        costly = table.rows >= 20 and share[position] > 0.2 and np.mean(gaps > 0) > 0.5
        if share[position] <= 0.5 and not (costly and len(candidates) - len(gappy) > 2):
            break
        gappy[position] = f"{share[position]:.0%} empty"
        gaps -= np.isnan(table.columns[position].values)
    return gappy


def _fallback_coordinates(numeric: list[int], reasons: dict[int, str]) -> list[int]:
    """The doubtful columns after all, when there are no others."""
    return [p for p in numeric if reasons[p].endswith("empty")] or numeric


def _unused_columns_warning(table: Table, unused: list[int], reasons: dict[int, str]) -> list[str]:
    items = [
        f"{quoted(table.names[p])} ({reasons.get(p) or _why_no_numbers(table, p)})"
        for p in unused
        if table.columns[p].name or not table.columns[p].empty
    ]
    names = comma_list(items, len(items), _MOST_LISTED)
    return [f"Not used as coordinates: {names}. Choose the columns to change that."] * bool(items)


def _why_no_numbers(table: Table, position: int) -> str:
    column = table.columns[position]
    if column.empty:
        return "empty"
    if column.numbers > column.words.sum() / 4:
        row = int(column.words.argmax())
        return f"partly text, such as {quoted(column.cell(row))} in row {table.row_numbers[row]}"
    return DATES if holds_dates(column) else "text"


def _row_numbers_warning(table: Table, coordinates: list[int]) -> list[str]:
    """A warning for a first column that rises as sample numbers do, but that nothing shows to be such."""
    first = table.columns[0]
    if (
        0 not in coordinates
        or len(coordinates) < 3
        or table.rows < 4
        or len(first.name) == 1
        or not first.whole
    ):
        return []
    measured = not any(table.columns[p].whole for p in coordinates if p)
    years = first.values.min() >= 1800 and first.values.max() <= 2100
    steps = np.diff(first.values)
    rising = (steps == 1).all() or (table.rows >= 10 and (steps > 0).all() and first.values[0] >= 100)
    unbroken = table.rows >= 10 and (steps == 1).all()
    if not counts_up(first) and (years or not (unbroken or (measured and rising))):
        return []
    return [
        f"The column {quoted(table.names[0])} counts up, and was kept as a coordinate. "
        "If it only numbers the rows, choose the columns without it."
    ]
