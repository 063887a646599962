"""PHYLIP distance files: a count, then a name and its distances for each point."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import check_matrix
from peel_engine.reading.table import Table
from peel_engine.reading.text.lines import COMMENT_MARKS, Records
from peel_engine.reading.text.number_notation import is_number, is_word, rough_value
from peel_engine.reading.text.tabulation import table_of_rows
from peel_engine.reading.wording import quoted
from peel_engine.runtime.progress import report

SUFFIXES = (".phy", ".phylip", ".dist")
_NAME_WIDTH = 10

Entry = tuple[int, list[str]]


def is_phylip(file: InputFile) -> bool:
    return file.options.delimiter is None and _body(file.records, file.suffix) is not None


def _body(records: Records, suffix: str) -> Records | None:
    """The records from the count on, if they are PHYLIP's. Comments or a title may come first."""
    for start in range(min(len(records) - 1, 50)):
        count = records.text(start).strip()
        if count.isdecimal() and len(count) < 10:
            break
        if not count.startswith(COMMENT_MARKS) and (start > 2 or any(map(is_number, count.split()[:2]))):
            return None
    else:
        return None
    body, points = records.after(start), int(count)
    rows = [body.text(index).split() or [""] for index in range(1, min(len(body), 4))]
    if max(map(len, rows)) < 2 or is_word(max(rows, key=len)[-1]):
        return None
    # A count above named points, all of one width, is not a matrix unless that width fits the count.
    widths = {len(cut(body.text(1))) for cut in (str.split, _relaxed, _strict) if rows[0][0]}
    fits = len(rows[0]) == points + 1 or len({len(row) for row in rows}) > 1
    fits |= points + 1 in widths and len(body) == points + 1
    named = all(is_word(row[0]) for row in rows)
    wrapped = is_word(rows[0][0]) and len(body) > points + 1 and not named
    return body if suffix in SUFFIXES or wrapped or (fits and (named or len(body) == points + 1)) else None


def read_phylip(file: InputFile) -> Table:
    records = _body(file.records, file.suffix) or file.records
    points = int(records.text(0))
    check_matrix(points)
    faults = []
    for cut in (_relaxed, _strict):
        # Only the ends of each row are kept until it is known that this way to cut them fits.
        outline = [(row[0], len(row) - 1, row[1:2], row[-1]) for _, row in _entries(records, cut)]
        if (fault := _misfit(outline, points)) is None:
            names = ["", *(name for name, *_ in outline)]
            table = table_of_rows(_entries(records, cut), points, names, file.options.decimal, ",")
            return replace(table, kind="distances", delimiter=None)
        faults.append(fault)
    raise InputError(f"This PHYLIP file announces {points:,} points, but {faults[0]}.")


def _entries(records: Records, cut: Callable[[str], list[str]]) -> Iterator[Entry]:
    """Each point's row, joined again if it was wrapped over several lines."""
    may_wrap = len(records) - 1 != int(records.text(0))
    entry: Entry | None = None
    for index in range(1, len(records)):
        report("Reading rows", index / len(records))
        line = records.text(index)
        if not line.strip() or line.startswith("#"):
            continue
        if (
            entry
            and may_wrap
            and is_number(line.split(None, 1)[0])
            and (line[0] in " \t" or is_word(entry[1][0]))
        ):
            entry[1].extend(line.split())
            continue
        if entry:
            yield entry
        entry = records.number(index), cut(line)
    if entry:
        yield entry


def _relaxed(line: str) -> list[str]:
    cells = line.split()
    words = next((position for position in range(1, len(cells)) if not is_word(cells[position])), len(cells))
    return [" ".join(cells[:words]), *cells[words:]]


def _strict(line: str) -> list[str]:
    return [line[:_NAME_WIDTH].strip(), *line[_NAME_WIDTH:].split()]


def _is_diagonal(cells: Iterable[str]) -> bool:
    """Distances of 0, or similarities of 1 or 100. A name such as "Strain 2" adds a number to its row."""
    return {rough_value(cell) if is_number(cell) else None for cell in cells} in ({0}, {1}, {100})


def _misfit(outline: list[tuple[str, int, list[str], str]], points: int) -> str | None:
    """Why the rows form no square and no triangle, or None if they do."""
    if len(outline) != points:
        return f"it has {len(outline):,} rows"
    shapes = [[points] * points, list(range(points)), list(range(points))[::-1]]
    if _is_diagonal(last for *_, last in outline):
        shapes.append(list(range(1, points + 1)))
    if _is_diagonal("".join(first) for _, _, first, _ in outline):
        shapes.append(list(range(points, 0, -1)))
    misses = [[i for i, row in enumerate(outline) if row[1] != shape[i]] for shape in shapes]
    shape, missed = min(zip(shapes, misses, strict=True), key=lambda pair: len(pair[1]))
    if not missed:
        return None
    name, length, *_ = outline[missed[0]]
    return f"the row {quoted(name)} has {length:,} distances where {shape[missed[0]]:,} are needed"
