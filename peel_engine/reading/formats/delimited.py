"""CSV, TSV and text separated by spaces."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import MAX_WIDTH, check_shape, too_many_columns
from peel_engine.reading.options import WHITESPACE
from peel_engine.reading.table import Table
from peel_engine.reading.text.delimiters import guess_delimiter
from peel_engine.reading.text.layout import SAMPLE_ROWS, find_layout, is_comment
from peel_engine.reading.text.lines import COMMENT_MARKS, Records, split, trimmed
from peel_engine.reading.text.number_notation import is_word
from peel_engine.reading.text.tabulation import table_of_rows
from peel_engine.reading.wording import rows_listed

_SAMPLE_BYTES = 2**20
_SNIFFED_CHARACTERS = 2_000


def read_delimited(file: InputFile) -> Table:
    records, options = file.records, file.options
    delimiter = options.delimiter
    warnings: list[str] = []
    if declared := re.fullmatch(r'"?sep=([ -~\t])"?\s*', records.text(0), re.IGNORECASE):
        delimiter, records = delimiter or declared[1].replace('"', ","), records.after(1)
    sample = _sample(records)
    if delimiter is None and sample:
        delimiter, warnings = guess_delimiter(
            [line[:_SNIFFED_CHARACTERS] for line in sample], options.decimal
        )
    _check_widths(records, delimiter)
    cut: Callable[[str], list[str]] = partial(split, delimiter=delimiter)
    if delimiter == WHITESPACE and _names_hold_spaces(sample):
        cut = _split_after_name
    rows = [trimmed(cut(line)) for line in sample] or [[]]
    layout = find_layout(rows, len(records), options, spaced=delimiter == WHITESPACE)
    body = records.after(layout.start)
    # A lower triangle is widest at its end.
    last = len(trimmed(cut(records.text(-1)))) if body else 0
    check_shape(len(body), max(layout.width, len(layout.names or ()), last if last >= len(body) else 0))
    comments, empty_rows_above = [], []

    def data() -> Iterator[tuple[int, list[str]]]:
        empty = 0
        for index in range(len(body)):
            row = cut(body.text(index))
            empty += records.empty_rows_before(layout.start + index, delimiter)
            if is_comment(row, layout.width, layout.named):
                comments.append(body.number(index))
            elif any(map(str.strip, row)):
                empty_rows_above.append(empty)
                yield body.number(index), row
            else:
                empty += 1

    names = layout.names
    if names and len(names) < layout.width <= len(cut(sample[max(layout.start - 1, 0)])):
        names = [*names, *[""] * (layout.width - len(names))]  # The last headings are blank, not absent.
    table = table_of_rows(data(), len(body), names, options.decimal, delimiter)
    if comments:
        warnings.append(f"Skipped as comments: {rows_listed(comments)}.")
    return replace(
        table,
        caption=layout.caption,
        warnings=(*warnings, *layout.warnings, *table.warnings),
        empty_rows_above=np.array(empty_rows_above),
    )


def _sample(records: Records) -> list[str]:
    """The first rows, however many comments stand above them."""
    sample: list[str] = []
    rows = size = 0
    while len(sample) < min(len(records), 10 * SAMPLE_ROWS) and rows < SAMPLE_ROWS:
        sample.append(records.text(len(sample)))
        rows += not sample[-1].startswith(COMMENT_MARKS)
        size += len(sample[-1])
        if size > _SAMPLE_BYTES / 4 and len(sample) >= 6:
            break
    return sample


def _check_widths(records: Records, delimiter: str | None) -> None:
    """Refuses a row that is too wide, wherever it stands, before any row is kept."""
    if delimiter is None:
        return
    marks = [b" ", b"\t"] if delimiter == WHITESPACE else [delimiter.encode()]
    for index, (_, start, end) in enumerate(records.spans):
        if (
            end - start > MAX_WIDTH
            and sum(records.utf8.count(mark, start, end) for mark in marks) > MAX_WIDTH
        ):
            cells = split(records.text(index), delimiter)
            if len(cells) > MAX_WIDTH + 1 and not is_comment(cells, len(cells) + 1):
                raise too_many_columns()


def _names_hold_spaces(sample: list[str]) -> bool:
    """Whether uneven rows come out even once "New York 40.7 -74.0" is a name and two numbers."""
    lines = [line for line in sample if not line.startswith(COMMENT_MARKS) and re.search(r"\s-?\d", line)]
    apart = Counter(len(split(line, WHITESPACE)) for line in lines)
    joined = Counter(len(_split_after_name(line)) for line in lines)
    return max(joined.values(), default=0) > max(apart.values(), default=0)


def _split_after_name(record: str) -> list[str]:
    cells = split(record, WHITESPACE)
    words = next((position for position, cell in enumerate(cells) if not is_word(cell)), 0)
    return [" ".join(cells[:words]), *cells[words:]] if words > 1 else cells
