"""Names and classes: from the table's own columns, or from a second file with a line for each row."""

from dataclasses import dataclass

from peel_engine.arrays import Rows
from peel_engine.errors import InputError
from peel_engine.reading.limits import MAX_COLUMNS, MAX_LINES, check_bytes, check_shape
from peel_engine.reading.meaning.column_roles import MAX_CLASSES, guess_name_and_class
from peel_engine.reading.options import Options
from peel_engine.reading.text.decoding import decode
from peel_engine.reading.text.lines import split, trimmed
from peel_engine.reading.text.tabulation import table_of_rows
from peel_engine.reading.wording import quoted


@dataclass(frozen=True)
class Labels:
    """One entry for each row of the table, or each point of a matrix."""

    names: list[str] | None
    classes: list[str] | None
    warnings: tuple[str, ...] = ()

    def of_rows(self, rows: Rows, places: list[int]) -> tuple[list[str], list[str] | None]:
        """Names and classes of the rows kept. A row without a name goes by its place in the file."""
        kept = rows.tolist()
        names = [
            (self.names[row] if self.names else "") or str(place)
            for row, place in zip(kept, places, strict=True)
        ]
        return names, [self.classes[row] for row in kept] if self.classes else None


def with_label_file(own: Labels, content: bytes | None, rows: int, options: Options) -> Labels:
    """The second file's labels, except where the options name a column of the table."""
    if content is None:
        return own
    given = _read_labels(content, rows, options)
    return Labels(
        own.names if options.name_column is not None and own.names else given.names,
        own.classes if options.class_column is not None else given.classes or own.classes,
        given.warnings,
    )


def _read_labels(content: bytes, rows: int, options: Options) -> Labels:
    check_bytes(len(content), "The file of labels")
    try:
        text = decode(content, options.encoding)
    except InputError as error:
        raise InputError(f"The labels must be a text file, one to a line. {error}") from None
    found = text.utf8.rstrip().count(b"\n") + 1
    if found > MAX_LINES:
        raise _mismatch(found, rows)
    lines = text.utf8.decode().removesuffix("\n").split("\n")
    filled = [line for line in lines if line.strip()]
    # A blank line is an empty label only if the lines do not come out right without it.
    lines = filled if len(filled) == rows or (len(filled) == rows + 1 and len(lines) != rows) else lines
    if len(lines) not in (rows, rows + 1) or not filled or (len(lines) > rows and not lines[-1].strip()):
        raise _mismatch(len(filled), rows)
    headed, warnings = len(lines) > rows, text.warnings
    marks = [mark for mark in ("\t,;" if headed else "\t") if mark in lines[0]]
    delimiter = marks[0] if marks else None
    check_shape(rows, max(line.count(delimiter or "\n", 0, 100 * MAX_COLUMNS) for line in lines))
    if delimiter is None:
        names = [split(line, None)[0].strip() for line in lines[headed:]]
        if headed:
            warnings += (f"The first line of the labels, {quoted(lines[0])}, was read as their heading.",)
        return Labels(names, names if len(set(names)) <= min(MAX_CLASSES, rows / 2) else None, warnings)
    cells = enumerate(split(line, delimiter) for line in lines[headed:])
    table = table_of_rows(cells, rows, trimmed(split(lines[0], delimiter)) if headed else None, ".")
    positions = sorted(range(len(table.columns)), key=lambda position: table.columns[position].numeric)
    name, group = guess_name_and_class(table, positions)
    return Labels(
        table.columns[name or 0].text(), None if group is None else table.columns[group].text(), warnings
    )


def _mismatch(labels: int, rows: int) -> InputError:
    return InputError(
        f"There are {rows:,} rows of data but {labels:,} lines of labels; give one for each row."
    )
