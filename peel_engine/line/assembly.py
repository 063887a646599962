"""From a trace to a line, as in Algorithm 2: each far layer goes to the left of what it surrounds."""

from collections.abc import Callable

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.metric import Metric
from peel_engine.peeling import Trace
from peel_engine.peeling.placing import shuffled_layers


def random_answer(metric: Metric, rng: np.random.Generator) -> Rows:
    """The rows in random order."""
    return rng.permutation(metric.row_count)


def assemble(_metric: Metric, trace: Trace, solve_rest: Callable[[], Rows], seed: int) -> Rows:
    """The far layers from the outside in, then the rest: by `solve_rest`, or shuffled if negligible."""
    negligible = trace.layers[-1].case == "b"
    inner = np.random.default_rng(seed).permutation(len(trace.rest)) if negligible else solve_rest()
    return np.concatenate([*shuffled_layers(trace, seed), trace.rest[inner]])
