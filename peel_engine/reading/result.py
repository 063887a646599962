"""What was read, what was understood, and what else could be done with it."""

from dataclasses import dataclass, field

from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene
from peel_engine.errors import InputError
from peel_engine.reading.options import Options
from peel_engine.reading.table import Table

# For each offer, the text of its button, and how the library and the command line accept it.
_OFFERS = {
    "great-circle": ("Use great-circle distance", "Set the distance option to great-circle to use them so."),
    "standardize": ("Standardise", "The standardize option gives every column the same spread."),
    "median": ("Fill with medians", None),
    "repair": ("Repair by shortest paths", None),
    "paths": ("Complete by shortest paths", None),
    "network": ("Read as a network", "If they are, the repair option completes it by shortest paths."),
    "similarities": ("Read as similarities", None),
    "condensed": ("Read as distances", "If they are, set the kind to distances."),
    "hamming": ("Use Hamming distance", "Set the distance option to hamming to use them."),
}


@dataclass(frozen=True)
class SuggestedOptions:
    """Another way to read the file. To accept it, read again with `options`."""

    key: str
    reason: str
    options: Options

    @property
    def label(self) -> str:
        return _OFFERS[self.key][0]


class Refusal(InputError):
    """A table that cannot be used as it is, but can once one of the `offers` is accepted."""

    def __init__(self, message: str, *offers: SuggestedOptions) -> None:
        super().__init__(message)
        self.offers = offers


@dataclass(frozen=True, eq=False)
class Reading:
    """A data set, with how it was read from its table and the other ways in which it could be.

    Columns go by their `table.names`; `columns` are the coordinates, or those that hold distances. `kind` is
    one of `KINDS`, and `summary` says so in a sentence. `left_out` holds the `table.row_numbers` of the rows
    that are not in the data set.
    """

    dataset: Dataset
    table: Table
    kind: str
    summary: str
    columns: tuple[str, ...] = field(repr=False)
    name_column: str | None = None
    class_column: str | None = None
    count_column: str | None = None
    left_out: tuple[int, ...] = field(default=(), repr=False)
    offers: tuple[SuggestedOptions, ...] = ()
    scene: Scene | None = None

    @property
    def hints(self) -> tuple[str, ...]:
        """The offers that no warning tells of, as sentences for those who have no button to press."""
        # Whoever saved a scene has made these choices.
        offers = () if self.scene else self.offers
        return tuple(f"{offer.reason} {how}" for offer in offers if (how := _OFFERS[offer.key][1]))
