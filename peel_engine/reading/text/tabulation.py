"""Rows of text, gathered into a table without a Python string for each cell."""

from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from peel_engine.arrays import Rows
from peel_engine.errors import InputError
from peel_engine.phrases import counted
from peel_engine.reading.limits import check_shape
from peel_engine.reading.options import WHITESPACE
from peel_engine.reading.table import Table
from peel_engine.reading.text.number_columns import read_columns
from peel_engine.reading.wording import rows_listed
from peel_engine.runtime.progress import report

_BATCH_CELLS = 2**18


def table_of_rows(
    rows: Iterable[tuple[int, list[str]]],
    total: int,
    names: list[str] | None,
    decimal: str | None,
    delimiter: str | None = None,
) -> Table:
    """A table from about `total` pairs of row number and cells. Short rows are padded with gaps."""
    numbers, lengths, cells = _gathered(rows, total)
    if not len(numbers):
        raise InputError("The table has a header but no rows of data." if names else "The file has no data.")
    check_shape(len(numbers), max(lengths.max(), len(names or ())))
    starts = np.cumsum(lengths) - lengths
    texts = [
        cells.take(pa.array(starts + position, mask=lengths <= position))
        for position in range(max(lengths.max(), len(names or ())))
    ]
    del cells
    while len(texts) > max(1, len(names or ())) and not _filled(texts[-1]).any():
        texts.pop()
    headings = [*(names or ()), *[""] * len(texts)][: len(texts)]
    columns, mark = read_columns(headings, texts, numbers, decimal, delimiter)

    usual = min(int(np.bincount(lengths).argmax()), len(texts))
    width = len(names) if names and (usual == len(names) or delimiter in (",", WHITESPACE)) else usual
    width = max(width, len(names or ()))
    uneven, warnings = None, []
    if len(texts) > width:
        row = int(np.any([_filled(text) for text in texts[width:]], axis=0).argmax())
        others = "the header has" if names else "most rows have"
        # Only a few long rows in a regular table point to a cell that holds the delimiter.
        regular = delimiter not in (None, WHITESPACE) and np.mean(lengths == width) >= 0.5
        advice = (
            "Put quotes around a cell that holds the delimiter, or set the delimiter option."
            if regular
            else "Points need rows of one length. If the file is in some other format, export it as CSV."
        )
        uneven = f"Row {numbers[row]} has {lengths[row]} cells, but {others} {width}. {advice}"
    elif delimiter == WHITESPACE and (short := lengths < width).any() and len(set(lengths)) < 3:
        warnings.append(
            f"Fewer than {counted(width, 'cell')} stand in {rows_listed(numbers[short])}; "
            "the last ones were taken to be missing."
        )
    return Table(
        tuple(columns),
        numbers,
        names is not None,
        delimiter=delimiter,
        decimal=mark,
        uneven=uneven,
        warnings=tuple(warnings),
    )


def _gathered(rows: Iterable[tuple[int, list[str]]], total: int) -> tuple[Rows, Rows, Any]:
    """The rows' numbers and lengths, and all their cells in one Arrow array."""
    numbers, lengths, chunks = [], [], []
    batch: list[str] = []
    for number, row in rows:
        numbers.append(number)
        lengths.append(len(row))
        batch += row
        if len(batch) >= _BATCH_CELLS:
            report("Reading rows", len(numbers) / total)
            chunks.append(_packed(batch))
            batch = []
    chunks.append(_packed(batch))
    return np.array(numbers, dtype=np.int64), np.array(lengths, dtype=np.int64), pa.concat_arrays(chunks)


def _packed(cells: list[str]) -> Any:
    try:
        return pc.utf8_trim_whitespace(pa.array(cells, pa.string()))
    except UnicodeError:
        raise InputError("The file holds text that is not valid Unicode.") from None


def _filled(cells: Any) -> Any:
    return pc.not_equal(cells.fill_null(""), "").to_numpy(zero_copy_only=False)
