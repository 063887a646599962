"""The one reader behind the Data page, `peel_engine.load` and the command line.

It works in two stages, so that a table can be shown even when it cannot yet be used: `parse` finds rows
and columns, and `interpret` gives them a meaning. Both import their modules late: Arrow is slow to load.
"""

import os
from collections.abc import Sequence
from dataclasses import replace

from peel_engine.data.dataset import Dataset
from peel_engine.errors import InputError
from peel_engine.reading.limits import MAX_BYTES, check_bytes
from peel_engine.reading.options import NO_COLUMN, Choice, Options
from peel_engine.reading.result import Reading, Refusal, SuggestedOptions
from peel_engine.reading.table import Table

__all__ = [
    "NO_COLUMN",
    "Options",
    "Reading",
    "Refusal",
    "SuggestedOptions",
    "Table",
    "interpret",
    "load",
    "parse",
    "read",
    "read_path",
]

Source = str | os.PathLike[str]


def load(
    source: Source,
    *,
    columns: Sequence[Choice] | None = None,
    kind: str | None = None,
    distance: str | None = None,
    count_column: Choice | None = None,
    name_column: Choice | None = None,
    class_column: Choice | None = None,
    standardize: bool = False,
    missing: str = "drop",
    repair: bool = False,
    labels: Source | None = None,
    header: bool | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: Choice | None = None,
    transpose: bool = False,
) -> Dataset:
    """Read a file of points, distances or similarities, or a scene.

    An option left at None is guessed. A column is chosen by its name or by its position from 0.

    Args:
        source: The file's path. Its content decides the format.
        columns: The coordinates. For a matrix, the points to keep. For a list of pairs, the column of
            distances, or both columns of names and then it.
        kind: What the numbers are: "points", "distances" or "similarities".
        distance: How points are compared: "euclidean" (the default), "manhattan", "chebyshev", "angular",
            "hamming" or "great-circle".
        count_column: The column that says how many points each row stands for, or "" for none.
        name_column: The column that names the rows, or "" for none.
        class_column: The column of known classes, or "" for none.
        standardize: Whether to give each coordinate mean 0 and standard deviation 1.
        missing: "drop" leaves out a row with a gap, and "median" fills the gap.
        repair: Whether shortest paths replace distances that are missing or break the triangle inequality.
        labels: The path of a second file, with one label for each row.
        header: Whether the table starts with the names of its columns.
        delimiter: The character between cells, or "tab", "comma", "semicolon", "pipe" or "space".
        decimal: The decimal mark, "." or ",".
        encoding: The text's encoding, such as "cp1250".
        sheet: A workbook's sheet, by name or by position from 0.
        transpose: Whether the table has one point in each column.

    Returns:
        The data set. Its `metric` goes to `solve`, its `rows` lead back to the file, and its `warnings`
        tell of whatever was left out or changed, and of options that may suit the file.

    Raises:
        InputError: The file cannot be used. The message names the cause.
    """
    options = Options(
        columns=columns,
        kind=kind,
        distance=distance,
        count_column=count_column,
        name_column=name_column,
        class_column=class_column,
        standardize=standardize,
        missing=missing,
        repair=repair,
        header=header,
        delimiter=delimiter,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        transpose=transpose,
    )
    reading = read_path(source, options, labels)
    return replace(reading.dataset, warnings=[*reading.dataset.warnings, *reading.hints])


def read_path(source: Source, options: Options | None = None, labels: Source | None = None) -> Reading:
    """Both stages, for a file on disk and perhaps a second file of `labels`."""
    table = parse(file_content(source), os.path.basename(source), options)
    return interpret(table, options, None if labels is None else file_content(labels))


def read(
    content: bytes, file_name: str, options: Options | None = None, labels: bytes | None = None
) -> Reading:
    """Both stages. `file_name` gives the title; the content decides the format."""
    return interpret(parse(content, file_name, options), options, labels)


def parse(content: bytes, file_name: str, options: Options | None = None) -> Table:
    """The first stage: the file's rows and columns. Raises `InputError` if it holds no table."""
    from peel_engine.reading.formats.recognition import parse_table

    return parse_table(content, file_name, options or Options())


def interpret(table: Table, options: Options | None = None, labels: bytes | None = None) -> Reading:
    """The second stage: the table as a data set. Raises `InputError` if it cannot be one."""
    from peel_engine.reading.meaning.interpretation import interpret_table

    return interpret_table(table, options or Options(), labels)


def file_content(path: Source) -> bytes:
    """The bytes of a file on disk. Raises `InputError` if it is too large or cannot be read."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(
            f"Give the path of a file, not a {type(path).__name__}. For an array, use Metric.from_points."
        )
    try:
        with open(os.path.expanduser(path), "rb") as file:
            check_bytes(os.fstat(file.fileno()).st_size)
            # A pipe has no size, so the read is bounded as well.
            return file.read(MAX_BYTES + 1)
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot read {os.fspath(path)!r}: {getattr(error, 'strerror', None) or error}."
        ) from None
