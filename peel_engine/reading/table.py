"""A file as rows and columns, before anything is decided about what they mean."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field, replace
from functools import cached_property
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows
from peel_engine.data.scene import Scene
from peel_engine.errors import InputError
from peel_engine.reading.options import Choice
from peel_engine.reading.wording import names_listed, quoted

# Reasons for a column of numbers not to be a coordinate.
IDS, DATES = "row numbers or ids", "dates"
# Words that stand for a measurement: a spreadsheet's error, infinity, a bound, or a number with a note.
_FAILED_NUMBER = re.compile(
    r"#\D+0?[!?]$|[-+]?inf(inity)?$|[<>≤≥~]=? ?[-0-9.]|[-+]?[0-9.,]+( ?[(\[]| [a-z]+$)"
)


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a table, both as numbers and as it was written.

    `values` is NaN where a cell is missing or, as `words` marks, holds something other than a number. `cells`
    is the text, as an Arrow array, or None if the file stored numbers. `doubt` says why the numbers cannot be
    trusted, and `remarks` how they were read; both matter only if the column is used. `aside` says what the
    numbers are, if the format tells that they are no measurements. `coded` numbers stand for the words in
    `cells`.
    """

    name: str
    values: Floats = field(repr=False)
    words: NDArray[np.bool_] = field(repr=False)
    cells: Any = field(default=None, repr=False)
    doubt: str | None = None
    remarks: tuple[str, ...] = ()
    aside: str | None = None
    coded: bool = False

    @classmethod
    def of_text(cls, name: str, texts: list[str]) -> Column:
        """Text, even where it looks like a number."""
        import pyarrow as pa

        return cls(name, np.full(len(texts), np.nan), np.ones(len(texts), bool), pa.array(texts, pa.string()))

    @classmethod
    def of_numbers(cls, name: str, values: NDArray[Any]) -> Column:
        with np.errstate(all="ignore"):
            values = np.asarray(values, dtype=np.float64)
        infinite = np.isinf(values)
        if not infinite.any():
            return cls(name, values, infinite)
        import pyarrow as pa

        return cls(name, np.where(infinite, np.nan, values), infinite, pa.array(values).cast(pa.string()))

    @cached_property
    def numbers(self) -> int:
        return int(np.count_nonzero(~np.isnan(self.values)))

    @cached_property
    def numeric(self) -> bool:
        """Numbers, but for a few stray words. Varied words in a fifth of the cells show a column of codes."""
        words = int(self.words.sum())
        if not self.numbers or words > max(1, self.numbers // 2):
            return False
        if words < 2 or 4 * words < self.numbers:
            return True
        cells = (cell.casefold() for cell in self.cells.filter(self.words).to_pylist())
        codes = [cell for cell in cells if not _FAILED_NUMBER.match(cell)]
        return len(set(codes)) < 2 or 5 * len(codes) < self.numbers + words

    @property
    def empty(self) -> bool:
        return self.numbers == 0 and not self.words.any()

    @cached_property
    def whole(self) -> bool:
        return self.numbers > 0 and not (self.values % 1 > 0).any()

    def text(self, start: int = 0, stop: int | None = None) -> list[str]:
        """The cells as they were written."""
        if self.cells is not None:
            return [_composed(cell or "") for cell in self.cells[start:stop].to_pylist()]
        return ["" if v != v else repr(v).removesuffix(".0") for v in self.values[start:stop].tolist()]

    def head(self, rows: int) -> Column:
        """The column with only its first rows."""
        cells = None if self.cells is None else self.cells[:rows]
        return replace(self, values=self.values[:rows], words=self.words[:rows], cells=cells)

    def cell(self, row: int) -> str:
        return self.text(row, row + 1)[0]


@dataclass(frozen=True, eq=False)
class Table:
    """What `parse` found. Without a header the columns are named by position: "0", "1" and so on.

    `row_numbers` count from 1, as an editor or a spreadsheet shows the file. `kind` and `distance` are
    set where the format fixes them. `uneven` says why the rows cannot be points, and is no fault in a
    triangle. `caption` is the text above the table. `empty_rows_above` counts, for each row, the data
    rows before it that were passed over for holding nothing.
    """

    columns: tuple[Column, ...] = field(repr=False)
    row_numbers: Rows = field(repr=False)
    header: bool
    format: str = "text"
    title: str = ""
    kind: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    decimal: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    scene: Scene | None = None
    uneven: str | None = None
    warnings: tuple[str, ...] = ()
    distance: str | None = None
    caption: str = ""
    empty_rows_above: Rows | int = field(default=0, repr=False)

    @property
    def is_text(self) -> bool:
        """Whether the delimiter and encoding options mean anything for this file."""
        return self.encoding is not None and self.scene is None

    @property
    def rows(self) -> int:
        return len(self.row_numbers)

    @property
    def places(self) -> Rows:
        """Each row's place among the file's data rows, from 0, as pandas counts them."""
        return np.arange(self.rows) + self.empty_rows_above

    @cached_property
    def names(self) -> tuple[str, ...]:
        """One for each column, all different."""
        taken: dict[str, None] = {}
        for position, column in enumerate(self.columns):
            name = column.name or (f"column {position}" if self.header else str(position))
            while name in taken:
                name += f" ({position})"
            taken[name] = None
        return tuple(taken)

    @property
    def numeric(self) -> tuple[str, ...]:
        return tuple(name for name, column in zip(self.names, self.columns, strict=True) if column.numeric)

    def preview(self, rows: int = 10, columns: int = 50) -> dict[str, list[str]]:
        """The top left corner as text, by column name."""
        return {
            name: column.text(0, rows)
            for name, column in zip(self.names[:columns], self.columns, strict=False)
        }

    def corner(self, rows: int, columns: int) -> Table:
        """The table with only its first rows and columns."""
        return replace(
            self,
            columns=tuple(column.head(rows) for column in self.columns[:columns]),
            row_numbers=self.row_numbers[:rows],
            empty_rows_above=self.places[:rows] - np.arange(rows),
        )

    def position(self, choice: Choice) -> int:
        """The column with that name, in any letter case; failing that, at that position."""
        if isinstance(choice, str):
            matches = self._spellings.get(choice) or self._spellings.get(" " + name_key(choice), [])
            if len(matches) > 1:
                raise InputError(
                    f"{quoted(choice)} could be any of the columns "
                    f"{names_listed([self.names[match] for match in matches])}. Spell it exactly."
                )
            if matches:
                return matches[0]
            if choice.strip().isdecimal() and len(choice) < 10:
                choice = int(choice)
        if isinstance(choice, Integral) and 0 <= int(choice) < len(self.columns):
            return int(choice)
        known = (
            f"The columns are {names_listed(list(self.names))}."
            if self.header
            else f"The table has no header, so choose by position, from 0 to {len(self.columns) - 1}."
        )
        raise InputError(f"There is no column {quoted(str(choice))}. {known}")

    def place(self, row: int, position: int) -> str:
        return f"row {self.row_numbers[row]}, column {quoted(self.names[position])}"

    @cached_property
    def _spellings(self) -> dict[str, list[int]]:
        # Loose spellings are filed behind a space, with which no exact name begins.
        spellings = {name: [position] for position, name in enumerate(self.names)}
        for position, name in enumerate(self.names):
            spellings.setdefault(" " + name_key(name), []).append(position)
        return spellings


def _composed(text: str) -> str:
    """Names that look the same are the same, however their accents and spaces were stored."""
    return text if text.isascii() else unicodedata.normalize("NFC", text).replace("\u00a0", " ")


def name_key(name: str) -> str:
    """Equal for names that differ only in letter case, spacing, Unicode form or a comment mark."""
    key = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    return key.lstrip("#% ") or key


def table_of_matrix(matrix: Floats, names: list[str]) -> Table:
    """Distances between named points, with NaN in the cells that the file does not list."""
    columns = (Column.of_numbers(name, values) for name, values in zip(names, matrix.T, strict=True))
    return Table((Column.of_text("", names), *columns), np.arange(1, len(names) + 1), True, kind="distances")


def table_of_array(array: NDArray[Any], **facts: Any) -> Table:
    """A table with no header that holds an array's numbers. `facts` are further fields of `Table`."""
    columns = tuple(Column.of_numbers("", column) for column in array.T)
    return Table(columns, np.arange(1, len(array) + 1), header=False, **facts)
