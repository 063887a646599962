"""An uploaded file or a pasted text, with its options and what came of reading it."""

import secrets
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from peel_engine.reading import Options, Reading, SuggestedOptions, Table

PREVIEW_ROWS = 6
# An array and not `bytes`, since the cache can measure an array exactly and without copying it.
Content = NDArray[np.uint8]


@dataclass(frozen=True, eq=False)
class UserFile:
    """A file's bytes and the options to read them with. Once read, it has a `reading` or an `error`.

    `id` stays the same while the options change.
    `labels` is a second file that names the rows. `table` has the cells of its first `PREVIEW_ROWS` only.
    """

    name: str
    content: Content = field(repr=False)
    options: Options = field(default_factory=Options)
    pasted: bool = False
    labels: Content | None = field(default=None, repr=False)
    labels_name: str = ""
    id: str = field(default_factory=secrets.token_hex)
    sheets: tuple[str, ...] = ()
    table: Table | None = None
    reading: Reading | None = None
    error: str | None = None
    offers: tuple[SuggestedOptions, ...] = ()

    @property
    def pasted_text(self) -> str:
        """Empty for an upload."""
        return self.content.tobytes().decode() if self.pasted else ""


def as_content(content: bytes) -> Content:
    """A file's bytes in the form in which they are kept."""
    return np.frombuffer(content, np.uint8)
