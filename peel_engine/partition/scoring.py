"""The worth of many partitions, judged by their sizes and weights alone."""

from functools import reduce

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.partition.sketches import Sketch, all_sketches, mean_values


def score_partitions(objective: str, sizes: Floats, weights: Floats) -> tuple[Floats, Sketch | None]:
    """Each partition's mean value, for the tree under its own best sketch, and the sketch of the best.

    The mean is over the arbitrary arrangement inside each part. `sizes` is partitions × k, and
    `weights` is partitions × k × k with the weight inside each part on the diagonal.
    """
    sizes, weights = np.ascontiguousarray(sizes.T), np.ascontiguousarray(weights.transpose(1, 2, 0))
    if objective == "line":
        return line_scores(sizes, weights), None
    sketches = all_sketches(len(sizes))
    scores = reduce(np.maximum, mean_values(sketches, sizes, weights))
    best = scores.argmax()
    values = list(mean_values(sketches, sizes[:, best], weights[:, :, best]))
    return scores, sketches[np.argmax(values)]


def line_scores(sizes: Floats, weights: Floats) -> Floats:
    """The mean value of lines whose blocks are shuffled, for partitions along the last axis."""
    centres = np.cumsum(sizes, axis=0) - sizes / 2
    inside = np.einsum("ip,iip->p", sizes, weights) / 3
    left, right = np.triu_indices(len(sizes), 1)
    return inside + ((centres[right] - centres[left]) * weights[left, right]).sum(axis=0)
