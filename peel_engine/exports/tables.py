"""Results as CSV."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.methods import MethodResult, ReferenceValues, Solution
from peel_engine.methods.scoreboard import scoreboard
from peel_engine.peeling import Trace

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")


def order_csv(dataset: Dataset, solution: Solution, trace: Trace, clusters: Rows | None = None) -> str:
    """One line a row, from left to right. `layer` counts from 1, and is empty for rows never peeled.

    `row` counts the rows kept, and `source_row` the file's data rows. A tree may come with its `clusters`.
    """
    order, peeled = solution.order.tolist(), len(trace.peeled)
    by_row: dict[str, Sequence[Any]] = {
        "row": range(len(order)),
        "name": dataset.labels,
        "count": dataset.metric.counts.astype("int64").tolist(),
        "layer": [layer if layer <= peeled else "" for layer in (trace.depth + 1).tolist()],
        "source_row": dataset.rows,
    }
    if clusters is not None:
        by_row["cluster"] = clusters.tolist()
    lines = ((place, *(column[row] for column in by_row.values())) for place, row in enumerate(order, 1))
    return _csv(("position", *by_row), lines)


def linkage_csv(dataset: Dataset, linkage: Floats) -> str:
    """The first four columns are SciPy's linkage matrix. A child that is a leaf has its name beside them.

    They are written as floats, since SciPy refuses the integers that a reader would otherwise make of them.
    """
    names = [*dataset.labels, *[""] * len(linkage)]
    lines = ((*merge, names[int(merge[0])], names[int(merge[1])]) for merge in linkage.tolist())
    return _csv(("left", "right", "height", "rows", "left_name", "right_name"), lines)


def scoreboard_csv(results: Sequence[MethodResult], reference: ReferenceValues) -> str:
    """One line a method, with the columns of ``compare --json``."""
    rows = scoreboard(results, reference)
    return _csv(list(rows[0]), (row.values() for row in rows))


def _csv(header: Sequence[str], lines: Iterable[Iterable[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text).writerows([header, *(map(inert, line) for line in lines)])
    return text.getvalue()


def inert(cell: Any) -> Any:
    """A spreadsheet would run text such as =1+1; a leading apostrophe keeps it text."""
    risky = isinstance(cell, str) and _FORMULA.match(cell) and not _PLAIN_NUMBER.fullmatch(cell)
    return f"'{cell}" if risky else cell
