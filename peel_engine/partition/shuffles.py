"""From parts to an answer: the best of a few shuffles inside the parts.

The paper scores each guess as it happens to be arranged, and so also keeps a lucky arrangement.
"""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.partition.sketches import Sketch, binary_tree, parts_of
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.progress import report

# Shuffles differ less the more rows there are, so their number may fall as scoring them gets dearer.
MOST_SHUFFLES = 32
_BUDGET = 20_000_000
_BAND = 64


def best_shuffle(
    metric: Metric, parts: list[Rows], sketch: Sketch | None, rng: np.random.Generator
) -> tuple[Rows | Floats, Floats]:
    """An order, or with a sketch a linkage, and how far the value of each shuffle falls short of it."""
    draws = range(min(MOST_SHUFFLES, max(1, _BUDGET // metric.row_count**2)))
    if sketch is None:
        orders = np.array([np.concatenate([rng.permutation(part) for part in parts]) for _ in draws])
        values = _line_values(metric, orders) if len(draws) > 1 else np.zeros(1)
        return orders[values.argmax()], values.max() - values

    leaves = [parts[part] for part in parts_of(sketch)]
    shuffles = [
        ([rng.permutation(len(rows)) for rows in leaves], [rng.permutation(len(rows) - 1) for rows in leaves])
        for _ in draws
    ]
    values = np.zeros(len(draws))
    for index, rows in enumerate(leaves if len(draws) > 1 else []):
        report("Shuffling the parts", index / len(leaves))
        distances, counts = metric.block(rows, rows), metric.counts[rows]
        for draw, (places, gaps) in enumerate(shuffles):
            order, alone = places[index], np.arange(len(rows))
            values[draw] += _tree_value(distances, counts, order, gaps[index], alone, counts[order])
    places, gaps = shuffles[values.argmax()]
    order = np.concatenate([rows[place] for rows, place in zip(leaves, places, strict=True)])
    return binary_tree(sketch, order, gaps, metric.counts), values.max() - values


def _line_values(metric: Metric, orders: Rows) -> Floats:
    """The value of each order, from one pass over the distances."""
    counts, rows = metric.counts[orders], np.arange(metric.row_count)
    centres, values = np.empty(orders.shape), np.zeros(len(orders))
    np.put_along_axis(centres, orders, np.cumsum(counts, axis=1) - counts / 2, axis=1)
    for first in range(0, metric.row_count, _BAND):
        report("Shuffling the parts", first / metric.row_count)
        band = metric.block(rows[first : first + _BAND], rows[: first + _BAND])
        _add_stretches(band, first, metric.counts, centres, values)
    return values


@kernel(fastmath=True)
def _add_stretches(band: Floats, first: int, counts: Floats, centres: Floats, values: Floats) -> None:
    for offset in range(len(band)):
        row = first + offset
        for index in range(len(values)):
            total, centre = 0.0, centres[index, row]
            for other in range(row):
                total += band[offset, other] * counts[other] * abs(centres[index, other] - centre)
            values[index] += counts[row] * total


@kernel(fastmath=True)
def _tree_value(
    distances: Floats, counts: Floats, order: Rows, gaps: Rows, other_end: Rows, points: Floats
) -> float:
    """The value of the tree with leaves in `order` that closes `gaps` one by one, without building it.

    `other_end` and `points` describe the runs of positions joined so far, and start as single leaves.
    """
    value = 0.0
    for gap in gaps:
        first, last = other_end[gap], other_end[gap + 1]
        other_end[first], other_end[last] = last, first
        points[first] += points[gap + 1]
        for left in order[first : gap + 1]:
            across = 0.0
            for right in order[gap + 1 : last + 1]:
                across += distances[left, right] * counts[right]
            value += points[first] * counts[left] * across
    return value
