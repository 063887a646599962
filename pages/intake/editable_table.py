"""A data set as the cells of an editable table, and back."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from peel_engine import InputError, Metric
from peel_engine.arrays import Floats
from peel_engine.data.dataset import Dataset
from peel_engine.data.editing import edited_title
from peel_engine.data.warning_kinds import BrokenTriangle, IncompleteRows
from peel_engine.phrases import counted
from peel_engine.reading.wording import quoted, rows_listed

MOST_ROWS, MOST_COLUMNS, MOST_CELLS = 5_000, 200, 150_000
_INCOMPLETE = "Left out until every coordinate is filled in"

Row = dict[str, Any]


def why_not_editable(dataset: Dataset) -> str | None:
    """Why `dataset` cannot be edited in the browser, or None if it can."""
    rows, columns = dataset.metric.table.shape
    if rows <= MOST_ROWS and columns <= MOST_COLUMNS and rows * columns <= MOST_CELLS:
        return None
    return (
        f"With {counted(rows, 'row')} and {counted(columns, 'column')}, this data is too large to edit here: "
        f"the whole table would travel to the browser on every change. The editor takes {MOST_ROWS:,} rows, "
        f"{MOST_COLUMNS} columns and {MOST_CELLS:,} cells at most. Edit the file and upload it again."
    )


@dataclass(frozen=True, eq=False)
class EditableTable:
    """The rows of `origin` as the user has edited them, which need not make a data set yet.

    A row has a name, a class, a count, and numbers under "0", "1" and so on, whatever the headings.
    It also has its `place` in the file, which no edit changes. The next row to be added gets `next_row`.
    A matrix shows only its lower triangle, so that each distance is typed once.
    """

    origin: Dataset
    rows: tuple[Row, ...]
    next_row: int

    @classmethod
    def of(cls, dataset: Dataset, next_row: int) -> EditableTable:
        metric, rows = dataset.metric, []
        for row, numbers in enumerate(metric.table.tolist()):
            group = dataset.classes[row] if dataset.classes else ""
            cells = {str(k): x for k, x in enumerate(numbers[: row if metric.points is None else None])}
            cells |= {"name": dataset.labels[row], "class": group, "count": metric.counts[row]}
            rows.append({**cells, "place": dataset.rows[row]})
        return cls(dataset, tuple(rows), next_row)

    @property
    def is_matrix(self) -> bool:
        return self.origin.metric.points is None

    @property
    def headings(self) -> dict[str, str]:
        """Of the columns of numbers."""
        origin = self.origin
        names = origin.labels if self.is_matrix else origin.columns
        return {str(k): names[k] if names else str(k) for k in range(origin.metric.table.shape[1])}

    def edited(self, edits: Mapping[str, Any]) -> EditableTable:
        """`edits` is the state of Streamlit's table editor, which counts rows as they were at the start."""
        changed = {int(row): cells for row, cells in edits["edited_rows"].items()}
        deleted = set(edits["deleted_rows"])
        kept = [row | changed.get(i, {}) for i, row in enumerate(self.rows) if i not in deleted]
        added = [{**row, "place": place} for place, row in enumerate(edits["added_rows"], self.next_row)]
        return EditableTable(self.origin, (*kept, *added), self.next_row + len(added))

    def dataset(self) -> Dataset:
        origin, keys = self.origin, list(self.headings)
        numbers = np.array([[row.get(key) for key in keys] for row in self.rows], dtype=float)
        numbers = numbers.reshape(-1, len(keys))
        complete = self.is_matrix | ~np.isnan(numbers).any(axis=1)
        rows = [row for row, whole in zip(self.rows, complete, strict=True) if whole]
        if not rows:
            raise InputError("The table has no row with all of its coordinates.")
        labels = [row.get("name") or str(row["place"]) for row in rows]
        classes = [row.get("class") or "" for row in rows]
        counts = [1 if row.get("count") is None else row["count"] for row in rows]
        if self.is_matrix:
            metric = Metric.from_matrix(_mirrored(numbers, labels), counts)
        else:
            metric = Metric.from_points(numbers[complete], origin.metric.distance, counts)
        warnings = [text for text in origin.warnings if not isinstance(text, IncompleteRows | BrokenTriangle)]
        if not complete.all():
            listed = rows_listed(np.flatnonzero(~complete) + 1)
            warnings.append(IncompleteRows(f"{_INCOMPLETE}: {listed} from the top of the table."))
        return replace(
            origin,
            metric=metric,
            labels=labels,
            title=edited_title(origin.title),
            classes=classes if any(classes) else None,
            warnings=warnings,
            rows=[row["place"] for row in rows],
        )


def _mirrored(numbers: Floats, labels: list[str]) -> Floats:
    below = np.tri(len(numbers), k=-1, dtype=bool)
    faults = {
        "is missing": below & np.isnan(numbers),
        "must stay empty: distances go below the diagonal": ~below & ~np.isnan(numbers),
    }
    for fault, cells in faults.items():
        if cells.any():
            row, column = (quoted(labels[k]) for k in np.argwhere(cells)[0])
            raise InputError(f"The distance in row {row}, column {column} {fault}.")
    lower = np.where(below, numbers, 0.0)
    return lower + lower.T
