"""A block of numbers, square or triangular, laid into the square of all pairs of points."""

import re
from dataclasses import dataclass, replace

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.reading.meaning.similarities import CEILINGS, has_similarity_diagonal
from peel_engine.reading.table import name_key


@dataclass(frozen=True)
class SquareLayout:
    """A block of numbers, placed in the matrix of all pairs of points.

    `rows` and `columns` give the point that each row and each column of the block belongs to.
    """

    matrix: Floats
    rows: list[int]
    columns: list[int]
    names: list[str] | None
    by_label: bool = False


def square_layout(
    block: Floats, row_names: list[str] | None, headings: list[str] | None, kind: str | None
) -> SquareLayout | None:
    """None if the block has no such shape. Cells that it does not cover are NaN. `kind` is the option."""
    block = _right_aligned(block)
    return _by_label(block, row_names, headings) or _by_position(block, row_names, headings, kind)


def label_keys(names: list[str]) -> list[str]:
    """Labels as they are matched loosely: R writes "New York" as New.York in a header."""
    return [re.sub(r"[\W_]+", "", name_key(name)) or name for name in names]


def _right_aligned(block: Floats) -> Floats:
    """An upper triangle whose rows were written from the left margin, moved to where it belongs."""
    filled = ~np.isnan(block)
    lengths = filled[0].sum() - np.arange(len(block))
    if lengths[-1] not in (0, 1) or lengths[0] < 2:
        return block
    if not np.array_equal(filled, np.arange(block.shape[1]) < lengths[:, None]):
        return block
    moved = np.full_like(block, np.nan)
    moved[filled[:, ::-1]] = block[filled]
    return moved


def _by_label(block: Floats, row_names: list[str] | None, headings: list[str] | None) -> SquareLayout | None:
    """Each cell placed by its labels. A triangle may lack its first row and last column, or the reverse."""
    if not row_names or not headings:
        return None
    for down, across in ((row_names, headings), (label_keys(row_names), label_keys(headings))):
        if len(set(down)) < len(down) or len(set(across)) < len(across):
            continue
        no_row, no_column = set(across) - set(down), set(down) - set(across)
        if no_row <= {across[0]} and no_column <= {down[-1]}:
            order, names = [*no_row, *down], headings[: len(no_row)] + row_names
        elif no_row <= {across[-1]} and no_column <= {down[0]}:
            order, names = [*down, *no_row], row_names + headings[len(headings) - len(no_row) :]
        else:
            continue
        if len(order) < 2 or (no_row and no_column and not np.isnan(block).any()):
            continue
        point = {key: index for index, key in enumerate(order)}
        return replace(
            _placed(block, [point[k] for k in down], [point[k] for k in across], names), by_label=True
        )
    return None


def _by_position(
    block: Floats, row_names: list[str] | None, headings: list[str] | None, kind: str | None
) -> SquareLayout | None:
    height, width = block.shape
    filled = ~np.isnan(block)
    lower, upper = not np.triu(filled, 1).any(), not np.tril(filled, -1).any()
    top = left = 0
    if height > width:
        if filled[0].any() and filled[-1].any():
            return None
        left = int(filled[0].any())
    elif width > height:
        if row_names or (filled[:, 0].any() and filled[:, -1].any()):
            return None
        top = int(filled[:, 0].any())
    elif not row_names and (lower or upper) and not _has_its_diagonal(block, kind):
        top, left = (1, 0) if lower else (0, 1)  # A triangle without its diagonal.
    rows, columns = list(range(top, top + height)), list(range(left, left + width))
    size = max(rows[-1], columns[-1]) + 1
    return _placed(block, rows, columns, row_names or (headings if len(headings or ()) == size else None))


def _has_its_diagonal(triangle: Floats, kind: str | None) -> bool:
    """Whether the edge of a triangle with no names holds each point's value with itself."""
    edge = triangle.diagonal()
    if has_similarity_diagonal(edge, triangle) and (
        kind == "similarities" or (not kind and edge.max() in CEILINGS)
    ):
        return True
    return bool(np.mean(np.abs(edge) > 0) <= 0.5)


def _placed(block: Floats, rows: list[int], columns: list[int], names: list[str] | None) -> SquareLayout:
    size = max(*rows, *columns) + 1
    if rows == columns == list(range(size)):
        return SquareLayout(np.ascontiguousarray(block), rows, columns, names)
    matrix = np.full((size, size), np.nan)
    matrix[np.ix_(rows, columns)] = block
    return SquareLayout(matrix, rows, columns, names)
