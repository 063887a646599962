"""How large a file may be. Each format checks these before it builds anything of that size."""

from peel_engine.errors import InputError
from peel_engine.metric import MATRIX_LIMIT

MAX_BYTES = 200 * 2**20
MAX_ROWS = 200_000
MAX_COLUMNS = 5_000
# Room for a title, comments and a header, while it is not yet known which lines those are.
MAX_LINES = MAX_ROWS + 1_000
MAX_LINE_BYTES = 4 * 2**20
# A matrix may carry names, classes and counts beside its distances.
MAX_WIDTH = MAX_COLUMNS + 3
# calamine takes 32 bytes a cell. A full sheet of this many cells is beyond the unpacked limit anyway.
MAX_SHEET_CELLS = 12_000_000


def check_bytes(size: int, what: str = "The file") -> None:
    """Refuses more bytes than the limit. `what` is the subject of the message."""
    if size > MAX_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_BYTES >> 20} MB.")


def check_unpacked(size: int) -> None:
    """Refuses a file that would take more bytes than the limit once unpacked."""
    check_bytes(size, "Unpacked, the file")


def too_many_rows() -> InputError:
    """The error for a table that is too long."""
    return InputError(f"The table has more rows than the limit of {MAX_ROWS:,}.")


def too_many_columns() -> InputError:
    """The error for a table that is too wide."""
    return InputError(
        f"The table has more columns than the limit of {MAX_COLUMNS:,}, "
        "which is also the most points that a distance matrix may have."
    )


def check_shape(rows: int, columns: int) -> None:
    """Refuses a table that is too long, too wide or too large in all."""
    if rows > MAX_ROWS:
        raise too_many_rows()
    if columns > MAX_COLUMNS and not (rows <= MATRIX_LIMIT and columns - rows <= MAX_WIDTH - MAX_COLUMNS):
        raise too_many_columns()
    # As text, a full table takes two bytes a cell or more. Only short rows, padded out, get past this.
    check_bytes(2 * rows * columns, "With its empty cells, the table")


def check_sheet(height: int, width: int) -> None:
    """Refuses a sheet whose cells span too much.

    The rectangle from a sheet's first cell to its last.
    """
    if height > MAX_LINES:
        raise too_many_rows()
    if width > MAX_COLUMNS:
        raise too_many_columns()
    if height * width > MAX_SHEET_CELLS:
        raise InputError(
            f"The sheet's cells span {height:,} rows and {width:,} columns. Unpacked, that is larger than "
            f"the limit of {MAX_BYTES >> 20} MB."
        )


def check_matrix(points: int) -> None:
    """Refuses distances between more points than a matrix may have."""
    if points > MATRIX_LIMIT:
        raise InputError(
            f"The distances are between {points:,} points, more than the limit of {MATRIX_LIMIT:,}."
        )
