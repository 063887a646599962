"""From a trace to a tree, as in Algorithm 4: each far layer hangs as a ladder above its core."""

from collections.abc import Callable

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.metric import Metric
from peel_engine.peeling import Trace
from peel_engine.peeling.placing import shuffled_layers
from peel_engine.tree.linkage import hang, join_neighbours


def random_answer(metric: Metric, rng: np.random.Generator) -> Floats:
    """Shuffled rows, split again and again at a random gap."""
    return join_neighbours(
        rng.permutation(metric.row_count), rng.permutation(metric.row_count - 1), metric.counts
    )


def assemble(metric: Metric, trace: Trace, solve_rest: Callable[[], Floats], seed: int) -> Floats:
    """One ladder of all far layers, ending in the rest: by `solve_rest`, or at random if negligible."""
    negligible = trace.layers[-1].case == "b"
    inner = (
        random_answer(metric.subset(trace.rest), np.random.default_rng(seed)) if negligible else solve_rest()
    )
    rungs = np.concatenate([trace.rest[:0], *shuffled_layers(trace, seed)])
    return hang(rungs, trace.rest, inner, metric.counts)
