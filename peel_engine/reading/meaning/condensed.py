"""One long column or row that lists every pair in turn, as SciPy's pdist and R's dist store them."""

from dataclasses import replace

import numpy as np
from scipy.spatial.distance import squareform

from peel_engine.arrays import Floats
from peel_engine.errors import InputError
from peel_engine.metric.conversion import condensed_size
from peel_engine.reading.meaning.column_roles import chosen_columns, counts_up
from peel_engine.reading.meaning.column_values import numbers_in
from peel_engine.reading.meaning.distances import UncheckedDistances
from peel_engine.reading.meaning.labels import Labels
from peel_engine.reading.meaning.similarities import broken_triangle_share
from peel_engine.reading.options import Options
from peel_engine.reading.result import SuggestedOptions
from peel_engine.reading.table import Table


def find_condensed(table: Table, options: Options) -> UncheckedDistances | None:
    """None unless the table is one list of numbers."""
    if not (positions := _list_columns(table, options)):
        return None
    block, warnings = numbers_in(table, positions)
    if not condensed_size(block.size):
        raise InputError(
            f"A list of {block.size:,} numbers cannot be the distances between all pairs of some points: "
            "n points have n(n − 1)/2."
        )
    matrix = squareform(block.ravel(), checks=False)
    np.fill_diagonal(matrix, np.nan)
    layout = "a condensed list, in the order of SciPy's pdist"
    return UncheckedDistances(
        matrix, Labels(None, None), layout, positions, warnings, options.kind == "similarities"
    )


def condensed_offers(table: Table, options: Options) -> list[SuggestedOptions]:
    """An offer for a list that has the length for it and, laid out so, obeys the triangle inequality."""
    positions = _list_columns(table, options)
    size = condensed_size(table.rows * len(positions))
    if not size or size < 4:
        return []
    values: Floats = np.concatenate([table.columns[position].values for position in positions])
    # Numbers within a factor of two obey it in any order, so only their number speaks for them.
    telling = values.max() > 2 * values.min() or (size > 20 and not table.header and np.ptp(values) > 0)
    # A few small whole numbers often obey it by chance.
    telling &= size > 7 or bool((values % 1).any()) or values.max() > 20
    if not (values.min() >= 0 and telling and broken_triangle_share(squareform(values)) <= 0.05):
        return []
    reason = (
        f"The {len(values):,} numbers may be the distances between {size:,} points, condensed as SciPy's "
        "pdist gives them."
    )
    return [
        SuggestedOptions(
            "condensed", reason, replace(options, kind="distances", distance=None, standardize=False)
        )
    ]


def _list_columns(table: Table, options: Options) -> list[int]:
    """The one column of numbers, beside row numbers at most; or all the columns of a single row."""
    positions = list(range(len(table.columns)))
    if table.rows == 1:
        # Three cells are a pair and its distance.
        return positions if len(positions) > 3 and all(column.numeric for column in table.columns) else []
    # Two columns of whole numbers that are to be repaired are the edges of a network.
    edges = options.repair and all(
        column.whole and (column.name or not table.header) for column in table.columns
    )
    if len(positions) == 2 and not edges:
        positions = [p for p in positions if not counts_up(table.columns[p])]
    alone = len(positions) == 1 and table.columns[positions[0]].numeric
    return positions if alone and chosen_columns(table, options) in (None, positions) else []
