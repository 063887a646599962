"""What the player may ask of the app: to edit the data, or to preview a change while a button is held.

A change comes from the browser, as a `contract.Change`, so all of it is checked here.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from peel_engine.analysis import Analysis
from peel_engine.arrays import Floats
from peel_engine.data.dataset import Dataset
from peel_engine.data.drawing import why_not_drawable
from peel_engine.data.editing import with_row_added, with_row_moved, with_row_removed
from peel_engine.errors import InputError
from peel_engine.figures.plane import plane
from peel_engine.player_steps.contract import Storyboard
from peel_engine.player_steps.storyboard import storyboard
from peel_engine.runtime.cache import keeping_nothing
from peel_engine.settings import Settings

# Beyond these, a preview would take too long to follow a hand.
MOST_ROWS, _MOST_COLUMNS = 2_000, 100
# One edit may put a point this many times as far from the origin as any other.
_FARTHEST = 1e6


def can_preview(dataset: Dataset) -> bool:
    """Whether the data is small enough to be peeled again at every move of the pointer."""
    metric = dataset.metric
    return metric.row_count <= MOST_ROWS and (metric.points is None or metric.table.shape[1] <= _MOST_COLUMNS)


def can_edit(dataset: Dataset) -> bool:
    """Whether the player's picture shows the coordinates themselves, and can follow a point that moves."""
    return can_preview(dataset) and why_not_drawable(dataset) is None


def edited(dataset: Dataset, change: Mapping[str, Any], next_row: int) -> Dataset:
    """The copy that a move, an addition or a removal makes. An added row gets the place `next_row`."""
    if not can_edit(dataset):
        raise InputError(f"The player edits up to {MOST_ROWS:,} rows with two plain coordinates.")
    match change:
        case {"kind": "move", "row": int(row), "to": position}:
            return with_row_moved(dataset, row, _checked_position(dataset, position))
        case {"kind": "remove", "row": int(row)}:
            return with_row_removed(dataset, row)
        case {"kind": "add", "to": position}:
            if dataset.metric.row_count == MOST_ROWS:
                raise InputError(f"The player edits up to {MOST_ROWS:,} rows.")
            return with_row_added(dataset, _checked_position(dataset, position), next_row)
    raise InputError("This is no edit that the player makes.")


def preview(analysis: Analysis, change: Mapping[str, Any]) -> Storyboard:
    """The storyboard after a move of a point or of the threshold. None of its results stay in the cache."""
    if not can_preview(analysis.dataset):
        raise InputError(f"A preview takes up to {MOST_ROWS:,} rows and {_MOST_COLUMNS} coordinates.")
    flat = plane(analysis.dataset)
    match change:
        case {"kind": "move"}:
            dataset = edited(analysis.dataset, change, 0)
            # The axes keep their unit, however far the point goes.
            flat = replace(flat, xy=dataset.metric.table / flat.unit)
            changed = Analysis(dataset, analysis.settings)
        case {"kind": "threshold", "settings": {"dense": float()} | {"eps": float()} as one} if len(one) == 1:
            changed = Analysis(analysis.dataset, Settings.from_link(analysis.settings.as_link() | dict(one)))
        case _:
            raise InputError("Only a move of a point or of the threshold has a preview.")
    with keeping_nothing():
        return storyboard(changed, flat)


def _checked_position(dataset: Dataset, position: object) -> Floats:
    farthest = _FARTHEST * (float(np.abs(dataset.metric.table).max()) or 1.0)
    match position:
        case [int(x) | float(x), int(y) | float(y)] if abs(x) <= farthest and abs(y) <= farthest:
            return np.array([x, y], dtype=float)
    raise InputError(f"A point needs two coordinates between −{farthest:.3g} and {farthest:.3g}.")
