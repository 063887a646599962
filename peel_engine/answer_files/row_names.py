"""Which row of the data an entry of an answer means: by its name, or by its `source_row` number."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.data.dataset import Dataset
from peel_engine.errors import InputError
from peel_engine.exports.newick import leaf_names
from peel_engine.exports.tables import inert
from peel_engine.methods.answer_checks import faults, first_few
from peel_engine.reading.wording import quoted

# NumPy saves the row 3 as 3.000e+00, and a spreadsheet may write it as 3,0.
_NUMBER = re.compile(r"[-+]?[0-9]{1,18}([.,][0-9]*)?([eE][-+]?[0-9]{1,2})?")


def number_in(entry: str) -> float | None:
    """The number that `entry` spells, if it spells one."""
    return float(entry.replace(",", ".")) if _NUMBER.fullmatch(entry.strip()) else None


class RowNames:
    """A data set's rows under every spelling that an export, or a program that rewrote one, gives them."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset, self.row_count = dataset, dataset.metric.row_count
        self._unique = leaf_names(dataset.labels)
        self._by_source_row: dict[float | None, int] = {place: row for row, place in enumerate(dataset.rows)}
        self._by_name: dict[str, int] = {}
        # An exact spelling of one row's name wins over a loose spelling of another's.
        for spell in (str, inert, _tidied, _underscored):
            for names in (self._unique, dataset.labels):
                for row, name in enumerate(names):
                    self._by_name.setdefault(spell(name), row)

    def is_name(self, entry: str) -> bool:
        return self._named(entry) is not None

    def may_be_row(self, entry: str) -> bool:
        """Whether `entry` is a name or any number."""
        return self.is_name(entry) or number_in(entry) is not None

    def each_row_once(self, entries: Sequence[str]) -> Rows:
        """The rows of `entries`, which are names if every one is, and otherwise `source_row` numbers."""
        names = sum(map(self.is_name, entries))
        numbers = sum(number_in(entry) in self._by_source_row for entry in entries)
        # Where neither reading fits, the message is that of the nearer one.
        is_named = names == len(entries) or names >= max(numbers, 1)
        if is_named or all(number_in(entry) is None for entry in entries):
            return self.by_name(entries)
        return self.by_source_row(entries)

    def by_name(self, entries: Sequence[str]) -> Rows:
        rows = [self._named(entry) for entry in entries]
        times, labels = Counter(rows), self.dataset.labels
        sharing = (
            row for row in range(self.row_count) if not times[row] and self._unique[row] != labels[row]
        )
        advice = next(
            (
                f" Several points are called {quoted(labels[row])}: write the later ones as "
                f"{quoted(self._unique[row])} and so on, or give source_row numbers."
                for row in sharing
                if times[self._named(labels[row])] > 1
            ),
            "",
        )
        return self._complete(entries, rows, "name", advice)

    def by_source_row(self, entries: Sequence[str]) -> Rows:
        rows = [self._by_source_row.get(number_in(entry)) for entry in entries]
        advice = " The source_row numbers count the file's data rows from 0." if None in rows else ""
        return self._complete(entries, rows, "source_row", advice)

    def by_row(self, entries: Sequence[str]) -> Rows:
        known: dict[float | None, int] = {row: row for row in range(self.row_count)}
        return self._complete(entries, [known.get(number_in(entry)) for entry in entries], "row")

    def is_called(self, row: int, entry: str) -> bool:
        """Whether `entry` may stand beside the number of `row`. Unnamed rows may go by any number."""
        label, number = self.dataset.labels[row], number_in(entry)
        if _tidied(entry) in ("", _tidied(label), _tidied(inert(label))) or self._named(entry) == row:
            return True
        return number is not None and (number == number_in(label) or not self.dataset.named)

    def described(self, row: int) -> str:
        """A row as a message names it."""
        name, place = self._unique[row], self.dataset.rows[row]
        return f"source_row {place}" if name == str(place) else f"{quoted(name)} (source_row {place})"

    def _named(self, entry: str) -> int | None:
        return self._by_name.get(entry if entry in self._by_name else _tidied(entry))

    def _complete(self, entries: Sequence[str], rows: list[int | None], kind: str, advice: str = "") -> Rows:
        unknown = dict.fromkeys(
            quoted(entry) for entry, row in zip(entries, rows, strict=True) if row is None
        )
        known = np.array([row for row in rows if row is not None], dtype=np.int64)
        sentences = [f"No point here has the {kind} {first_few(list(unknown))}."] if unknown else []
        if fault := faults(known, self.row_count, self.described):
            sentences.append(f"It {fault}.")
        if sentences:
            raise InputError(" ".join(sentences) + advice)
        return known


def _tidied(name: str) -> str:
    return unicodedata.normalize("NFC", " ".join(name.replace("\ufeff", "").split()))


def _underscored(name: str) -> str:
    """Many programs write a space in Newick as an underscore."""
    return _tidied(name).replace(" ", "_")
