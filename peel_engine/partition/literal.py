"""Algorithms 3 and 5 as printed: call the tester on every guess at the sizes and weights, with ε = 1/k."""

from collections.abc import Iterator
from itertools import product
from math import ceil, comb, floor

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.partition import sampling
from peel_engine.partition.records import PartitionBounds, SearchRecord, TesterCall
from peel_engine.partition.scoring import score_partitions
from peel_engine.partition.tester import PartitionTester
from peel_engine.runtime.progress import listening, report

# The budget: two parts fit it, and three need millions of guesses.
MOST_GUESSES = 1_000
MOST_ROWS = 500
_ATTEMPTS = 2
_MOST_NEAR = 20


def fits(objective: str, parts: int, row_count: int) -> bool:
    """Whether the paper's loop is within its budget of guesses and rows."""
    return row_count <= MOST_ROWS and guess_count(objective, parts) <= MOST_GUESSES


def guess_count(objective: str, k: int) -> int:
    """How many distinct guesses there are: a weight is guessed once for each unordered pair of parts."""
    if objective == "line":
        return (k**7 + 1) ** comb(k, 2)
    return (3 * k + 1) ** k * (9 * k + 1) ** comb(k, 2)


def tester_error(objective: str, k: int) -> float:
    """How far the tester may be off at ε = 1/k: in shares of n for a size, and of n²D for a weight.

    >>> tester_error("line", 2), tester_error("tree", 2)
    (0.001953125, 0.125)
    """
    return float(k) ** (-9 if objective == "line" else -3)


def search(metric: Metric, objective: str, k: int, seed: int) -> SearchRecord | None:
    """None if the tester accepts no guess, as when one count outweighs a part."""
    tester, total = PartitionTester(metric, seed), guess_count(objective, k)
    calls = []
    for index, bounds in enumerate(_guesses(objective, k, metric.n)):
        report("Guessing partitions", index / total)
        with listening(lambda _task, _fraction: None):  # One call's own progress would reset this one.
            calls.append(tester.test(bounds, tester_error(objective, k), _ATTEMPTS))
    found = [call.attempt for call in calls if call.accepted and call.attempt]
    if not found:
        return None
    sizes, weights = np.array([each.sizes for each in found]), np.array([each.weights for each in found])
    labellings, panel = sampling.labellings(k, len(found[0].sample)), np.arange(metric.row_count)
    return SearchRecord(
        *score_partitions(objective, sizes, weights), found.__getitem__, labellings, panel, tuple(calls)
    )


def calls_near(metric: Metric, objective: str, labels: Rows, seed: int) -> tuple[TesterCall, ...]:
    """The loop's calls at two parts, outwards from the table of `labels`, until it has seen both verdicts."""
    tester, calls = PartitionTester(metric, seed), []
    sizes, weights = tester.measure(labels, 2)

    def distance(bounds: PartitionBounds) -> tuple[float, float]:
        return abs(bounds.least_sizes - sizes).sum(), abs(bounds.least_weights[0, 1] - weights[0, 1])

    for bounds in sorted(_guesses(objective, 2, metric.n), key=distance)[:_MOST_NEAR]:
        calls.append(tester.test(bounds, tester_error(objective, 2), _ATTEMPTS))
        if len({call.accepted for call in calls}) == 2:
            break
    return tuple(calls)


def _guesses(objective: str, k: int, n: int) -> Iterator[PartitionBounds]:
    return _line_guesses(k, n) if objective == "line" else _tree_guesses(k)


def _line_guesses(k: int, n: int) -> Iterator[PartitionBounds]:
    """Equal blocks, rounded either way where k does not divide n, and weights in steps of ε⁹ up to ε²."""
    least, most = np.full(k, floor(n / k) / n), np.full(k, ceil(n / k) / n)
    for steps in product(range(k**7 + 1), repeat=comb(k, 2)):
        yield _bounds(least, most, np.array(steps) / k**9)


def _tree_guesses(k: int) -> Iterator[PartitionBounds]:
    """Sizes in steps of ε² up to 3ε, and weights in steps of ε³ up to 9ε²."""
    for size_steps in product(range(3 * k + 1), repeat=k):
        sizes = np.array(size_steps) / k**2
        for steps in product(range(9 * k + 1), repeat=comb(k, 2)):
            yield _bounds(sizes, sizes, np.array(steps) / k**3)


def _bounds(least_sizes: Floats, most_sizes: Floats, across: Floats) -> PartitionBounds:
    """The weights inside the parts are not guessed, so they stay free."""
    k = len(least_sizes)
    weights = np.zeros((k, k))
    weights[np.triu_indices(k, 1)] = across
    weights += weights.T
    return PartitionBounds(least_sizes, most_sizes, weights, weights + np.eye(k))
