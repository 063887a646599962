"""A user's text and long lists, as they read in a message."""

from collections.abc import Iterable
from itertools import islice

from peel_engine.arrays import Rows

_LISTED = 10


def quoted(text: str) -> str:
    """A user's text in quotes, for a message.

    A long text keeps its end, which is what tells two paths apart.
    """
    return repr(text if len(text) <= 60 else f"{text[:27]}…{text[-30:]}")


def comma_list(items: Iterable[str], total: int, most: int = _LISTED) -> str:
    """The first `most` of `total` items, and how many more there are."""
    shown = ", ".join(islice(items, most))
    return shown if total <= most else f"{shown} and {total - most:,} more"


def names_listed(names: list[str]) -> str:
    """The names in quotes, or the first of many."""
    return comma_list(map(quoted, names), len(names))


def rows_listed(numbers: Rows | list[int]) -> str:
    """The words for these rows, such as 'row 3' or 'rows 3, 5'."""
    return ("row " if len(numbers) == 1 else "rows ") + comma_list(map(str, numbers), len(numbers))
