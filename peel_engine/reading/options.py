"""What a caller may say about a file. None always means: guess."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from peel_engine.errors import InputError, check_choice
from peel_engine.metric import DISTANCES

KINDS = ("points", "distances", "similarities")
MISSING = ("drop", "median")
# As a name, class or count column: there is none, so do not guess one.
NO_COLUMN = ""
WHITESPACE = " "

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "comma": ",", "semicolon": ";", "pipe": "|"}
_DELIMITER_NAMES |= {"space": WHITESPACE, "whitespace": WHITESPACE}
_DECIMAL_NAMES = {"point": ".", "dot": ".", "comma": ","}

Choice = str | int


@dataclass(frozen=True)
class Options:
    """How to read a file: the options of `load`, checked.

    A column is chosen by name or by position from 0. `parse` reads the last six fields.
    """

    columns: Sequence[Choice] | None = None
    kind: str | None = None
    distance: str | None = None
    count_column: Choice | None = None
    name_column: Choice | None = None
    class_column: Choice | None = None
    standardize: bool = False
    missing: str = "drop"
    repair: bool = False
    header: bool | None = None
    delimiter: str | None = None
    decimal: str | None = None
    encoding: str | None = None
    sheet: Choice | None = None
    transpose: bool = False

    def __post_init__(self) -> None:
        if (columns := self.columns) is not None:
            several = isinstance(columns, Iterable) and not isinstance(columns, str)
            object.__setattr__(self, "columns", tuple(columns) if several else (columns,))
        if self.kind is not None:
            check_choice("kind", self.kind, KINDS)
        if self.distance is not None:
            check_choice("distance", self.distance, DISTANCES)
        check_choice("way to treat missing values", self.missing, MISSING)
        if self.header not in (None, True, False):
            raise InputError(f"The header option is true or false, not {self.header!r}.")
        if self.decimal is not None:
            object.__setattr__(self, "decimal", _DECIMAL_NAMES.get(str(self.decimal).lower(), self.decimal))
            if self.decimal not in (".", ","):
                raise InputError(f"The decimal mark is '.' or ',', not {self.decimal!r}.")
        if self.delimiter is not None:
            delimiter = _DELIMITER_NAMES.get(str(self.delimiter).lower(), str(self.delimiter))
            if len(delimiter) != 1 or delimiter in '"\r\n\0' or not delimiter.isascii():
                raise InputError(
                    "The delimiter is one character, or one of tab, comma, semicolon, pipe and space; "
                    f"not {self.delimiter!r}."
                )
            object.__setattr__(self, "delimiter", delimiter)
