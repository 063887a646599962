"""Simulated annealing for the line, by moves of one row to another position.

A row's force is its distance to the points on its left less its distance to those on its right.
Swapping two neighbours changes the value by an amount read off their forces, so a move across L
positions is priced in O(L).
"""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.metric.sweeps import unit_matrix
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.progress import report

STAGES = 60
MOVES_PER_SITE = 25
FEWEST_MOVES = 20_000
# The last temperature as a share of the first, which is the mean loss of a move on a random order.
COOLED = 1e-5


def annealing(metric: Metric, seed: int) -> Rows:
    """The best order seen at the end of any stage of a geometric cooling."""
    distances, shares = unit_matrix(metric), metric.counts / metric.n
    rng = np.random.default_rng(seed)
    order = rng.permutation(metric.row_count)
    if metric.row_count <= 2:
        return order
    moves = max(FEWEST_MOVES, MOVES_PER_SITE * metric.row_count)
    forces = _forces(distances, shares, order)
    hottest = _stage(distances, shares, order.copy(), forces.copy(), np.inf, metric.row_count, rng)
    best, best_value = order.copy(), -np.inf
    for stage, temperature in enumerate([*(hottest * np.geomspace(1, COOLED, STAGES - 2)), 0.0, 0.0]):
        report("Annealing", stage / STAGES)
        _stage(distances, shares, order, forces, temperature, moves, rng)
        forces = _forces(distances, shares, order)
        centres = np.cumsum(shares[order]) - shares[order] / 2
        if (value := float((shares * forces)[order] @ centres)) > best_value:
            best, best_value = order.copy(), value
    return best


@kernel()
def _forces(distances: Floats, shares: Floats, order: Rows) -> Floats:
    positions, forces = np.argsort(order), np.zeros(len(order))
    for row in range(len(order)):
        for other in range(len(order)):
            pull = distances[row, other] * shares[other]
            forces[row] += pull if positions[other] < positions[row] else -pull
    return forces


@kernel()
def _stage(
    distances: Floats,
    shares: Floats,
    order: Rows,
    forces: Floats,
    temperature: float,
    moves: int,
    rng: np.random.Generator,
) -> float:
    """Try `moves` moves on `order` and `forces` in place, and return the mean size of their changes."""
    row_count, changes = len(order), 0.0
    for _ in range(moves):
        start = int(rng.random() * row_count)
        step = 1 if rng.random() < 0.5 else -1
        # Lengths are log-uniform: long moves find the shape while it is hot, short ones the detail.
        stop = min(max(start + step * int(row_count ** rng.random()), 0), row_count - 1)
        row = order[start]
        to_row, force, change = distances[row], forces[row], 0.0
        for position in range(start + step, stop + step, step):
            other = order[position]
            between = to_row[other] * (shares[row] + shares[other])
            change += shares[other] * (step * (force - forces[other]) + between)
            force += 2 * step * shares[other] * to_row[other]
        change *= shares[row]
        changes += abs(change)
        if change >= 0 or -change < temperature * rng.standard_exponential():
            for position in range(start, stop, step):
                other = order[position] = order[position + step]
                forces[other] -= 2 * step * shares[row] * to_row[other]
            order[stop], forces[row] = row, force
    return changes / moves
