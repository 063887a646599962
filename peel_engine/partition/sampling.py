"""Samples and their labellings: how a dense metric is read from a few of its points."""

from functools import cache

import numpy as np

from peel_engine.arrays import Floats, Rows

# The size of a sample whose labellings are all listed.
SAMPLE_SIZE = 8


def draw(counts: Floats, size: int, rng: np.random.Generator) -> tuple[Rows, Floats]:
    """Up to `size` distinct rows, favouring large counts, and how many points each stands for.

    This is priority sampling: the weights of the rows drawn from any set estimate its size without bias.
    """
    if len(counts) <= size:
        return np.arange(len(counts)), counts.copy()
    priorities = counts / (1 - rng.random(len(counts)))
    ranked = np.argsort(-priorities)
    return ranked[:size], np.maximum(counts[ranked[:size]], priorities[ranked[size]])


def draw_shares(counts: Floats, size: int, rng: np.random.Generator) -> tuple[Rows, Floats]:
    """As `draw`, with the share of all the points that each row stands for. The shares sum to 1.

    A row heavy enough to be drawn for certain keeps its own share, and the others divide the rest evenly.
    """
    rows, weights = draw(counts, size, rng)
    by_chance = weights > counts[rows]
    if by_chance.any():
        weights[by_chance] = (counts.sum() - weights[~by_chance].sum()) / by_chance.sum()
    return rows, weights / weights.sum()


@cache
def labellings(parts: int, size: int) -> Rows:
    """Every way to give each of `size` points one of `parts` labels."""
    table = np.indices((parts,) * size).reshape(size, -1).T.astype(np.int64)
    table.flags.writeable = False
    return table


def members(labels: Rows, parts: int) -> Floats:
    """`labels` as zeros and ones, with one more axis for the part."""
    return (labels[..., None] == np.arange(parts)).astype(float)


def mean_weights(labels: Rows, parts: int) -> Floats:
    """What turns distances to a labelled sample into mean distances to each part."""
    marks = members(labels, parts)
    return marks / np.maximum(marks.sum(axis=-2, keepdims=True), 1.0)
