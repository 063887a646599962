"""Moves and swaps that bring a rounded partition within its bounds.

The published tester needs none: its sample is so large that the estimates are right. Eight points are not.
"""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.runtime.jit import kernel

# Proposals for each row and part: in succession without gain before giving up, and in all.
_PATIENCE = 20
_EFFORT = 400


@kernel()
def repair(
    distances: Floats,
    shares: Floats,
    labels: Rows,
    least_sizes: Floats,
    most_sizes: Floats,
    least_weights: Floats,
    most_weights: Floats,
    enough: float,
    rng: np.random.Generator,
) -> None:
    """Change `labels` in place while that lowers the squared misses, until their root is `enough`."""
    row_count, parts = len(labels), len(least_sizes)
    pulls, sizes, weights = np.zeros((row_count, parts)), np.zeros(parts), np.zeros((parts, parts))
    for row in range(row_count):
        sizes[labels[row]] += shares[row]
        for other in range(row_count):
            pulls[row, labels[other]] += shares[other] * distances[row, other]
        for part in range(parts):
            weights[labels[row], part] += shares[row] * pulls[row, part]

    new_sizes, new_weights, pull = sizes.copy(), weights.copy(), np.zeros(parts)
    missed, idle = _missed(sizes, weights, least_sizes, most_sizes, least_weights, most_weights), 0
    for _ in range(_EFFORT * row_count * parts):
        if missed <= enough * enough or idle > _PATIENCE * row_count * parts:
            return
        idle += 1
        row, partner = int(rng.random() * row_count), int(rng.random() * row_count)
        swap = rng.random() < 0.5
        source, target = labels[row], labels[partner] if swap else int(rng.random() * parts)
        if source == target:
            continue
        _copy(sizes, weights, new_sizes, new_weights)
        _move(new_sizes, new_weights, shares[row], pulls[row], source, target)
        if swap:
            for part in range(parts):
                pull[part] = pulls[partner, part]
            pull[source] -= shares[row] * distances[row, partner]
            pull[target] += shares[row] * distances[row, partner]
            _move(new_sizes, new_weights, shares[partner], pull, target, source)
        after = _missed(new_sizes, new_weights, least_sizes, most_sizes, least_weights, most_weights)
        if after < missed * (1 - 1e-9):
            missed, idle = after, 0
            _copy(new_sizes, new_weights, sizes, weights)
            _relabel(distances, shares, labels, pulls, row, target)
            if swap:
                _relabel(distances, shares, labels, pulls, partner, source)


@kernel()
def _copy(sizes: Floats, weights: Floats, to_sizes: Floats, to_weights: Floats) -> None:
    for part in range(len(sizes)):
        to_sizes[part] = sizes[part]
        for other in range(len(sizes)):
            to_weights[part, other] = weights[part, other]


@kernel()
def _move(sizes: Floats, weights: Floats, share: float, pull: Floats, source: int, target: int) -> None:
    """`weights` counts ordered pairs, so its diagonal is twice the weight inside a part."""
    sizes[source] -= share
    sizes[target] += share
    for part in range(len(sizes)):
        weights[source, part] -= share * pull[part]
        weights[part, source] -= share * pull[part]
        weights[target, part] += share * pull[part]
        weights[part, target] += share * pull[part]


@kernel()
def _relabel(distances: Floats, shares: Floats, labels: Rows, pulls: Floats, row: int, part: int) -> None:
    for other in range(len(labels)):
        pulls[other, labels[row]] -= shares[row] * distances[row, other]
        pulls[other, part] += shares[row] * distances[row, other]
    labels[row] = part


@kernel()
def _missed(
    sizes: Floats,
    weights: Floats,
    least_sizes: Floats,
    most_sizes: Floats,
    least_weights: Floats,
    most_weights: Floats,
) -> float:
    total = 0.0
    for part in range(len(sizes)):
        total += max(least_sizes[part] - sizes[part], sizes[part] - most_sizes[part], 0.0) ** 2
        for other in range(part + 1):
            weight = weights[part, other] / (2 if other == part else 1)
            total += max(least_weights[part, other] - weight, weight - most_weights[part, other], 0.0) ** 2
    return total
