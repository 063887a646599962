"""Local search for the tree: race starts of several kinds, each improved by regrafting subtrees."""

from functools import partial

import numpy as np
from scipy.spatial.distance import squareform

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.metric.sweeps import unit_matrix
from peel_engine.runtime.pool import parallel_map
from peel_engine.tree import exact, landmarks
from peel_engine.tree.assembly import random_answer
from peel_engine.tree.linkage import from_merges, merges_of
from peel_engine.tree.moves import Improved, improve
from peel_engine.tree.splits import top_down

FULL_SEARCH_LIMIT = 4_000
# Up to here the optimum costs less than a search, and needs nothing compiled.
_EXACT_UP_TO = 12
_TASK = "Searching for a tree"
_UNTIL_SETTLED = 10
_KINDS = ("average", "careful", "careful", "quick", "careful", "random", "ward", "quick", "random")


def search(metric: Metric, seed: int) -> Floats:
    """The best tree found. It depends on the seed, and not on the threads."""
    if metric.row_count <= _EXACT_UP_TO:
        return exact.optimum(metric)
    if metric.row_count <= FULL_SEARCH_LIMIT:
        return _full_search(metric, seed)
    return landmarks.solve(metric, seed, partial(_full_search, seed=seed))


def polished(metric: Metric, start: Floats) -> Floats:
    """`start`, regrafted until it settles. Where `search` is exact or uses landmarks, it stays as it is."""
    if not _EXACT_UP_TO < metric.row_count <= FULL_SEARCH_LIMIT:
        return start
    tree = improve(unit_matrix(metric), metric.counts, merges_of(start), _UNTIL_SETTLED, _enough(metric))
    return from_merges(tree.merges, metric.counts)


def _full_search(metric: Metric, seed: int) -> Floats:
    matrix, counts, enough = unit_matrix(metric), metric.counts, _enough(metric)
    # A start costs O(sites²), so more rows get fewer. An even number keeps two threads busy.
    starts = 2 * min(18, max(2, 4_500 // metric.row_count))

    def fresh(index: int) -> Improved:
        merges = _starting_tree(index, metric, matrix, np.random.default_rng([seed, index]))
        return improve(matrix, counts, merges, 2, enough)

    def resume(tree: Improved, sweeps: int) -> Improved:
        return tree if tree.settled else improve(matrix, counts, tree.merges, sweeps, enough)

    trees = _best(parallel_map(fresh, range(starts), _TASK), starts // 4 * 2)
    trees = _best(parallel_map(partial(resume, sweeps=2), trees, _TASK), max(1, starts // 6))
    (winner,) = _best(parallel_map(partial(resume, sweeps=_UNTIL_SETTLED), trees, _TASK), 1)
    return from_merges(winner.merges, counts)


def _enough(metric: Metric) -> float:
    """A sweep that gains less than this share of the value is the last."""
    return 5e-6 * (metric.row_count / 2000) ** 2


def _best(trees: list[Improved], kept: int) -> list[Improved]:
    return sorted(trees, key=lambda tree: -tree.value)[:kept]


def _starting_tree(index: int, metric: Metric, matrix: Floats, rng: np.random.Generator) -> Rows:
    from scipy.cluster.hierarchy import linkage

    kind = _KINDS[index % len(_KINDS)]
    if kind in ("average", "ward") and index < len(_KINDS):
        return merges_of(linkage(squareform(matrix, checks=False), kind))
    if kind == "random":
        return merges_of(random_answer(metric, rng))
    return merges_of(top_down(matrix, metric.counts, rng, 4 if kind == "careful" else 1))
