"""What the line and the tree each provide, so that the rest of the engine is written once for both."""

from collections.abc import Callable
from typing import Any, Protocol, TypeVar

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.line import assembly as line_assembly
from peel_engine.line import bound as line_bound
from peel_engine.line import direction
from peel_engine.line import exact as line_exact
from peel_engine.line import objective as line_value
from peel_engine.line import search as line_search
from peel_engine.metric import Metric
from peel_engine.peeling import Trace
from peel_engine.tree import assembly as tree_assembly
from peel_engine.tree import bound as tree_bound
from peel_engine.tree import exact as tree_exact
from peel_engine.tree import objective as tree_value
from peel_engine.tree import search as tree_search
from peel_engine.tree.linkage import leaves

A = TypeVar("A")


class Objective(Protocol[A]):
    """A problem to maximise. Its answers, of the type `A`, are orders of rows or linkage matrices."""

    exact_limit: int
    full_search_limit: int

    def value(self, metric: Metric, answer: A, /) -> float:
        """The exact value of `answer`."""

    def random_mean(self, n: int, weight: float, /) -> float:
        """The mean value of a random answer on `n` points whose distances sum to `weight`."""

    def upper_bound(self, metric: Metric, /) -> float:
        """A value that no answer exceeds."""

    def random_answer(self, metric: Metric, rng: np.random.Generator, /) -> A:
        """An answer on the rows in random order."""

    def assemble(self, metric: Metric, trace: Trace, solve_rest: Callable[[], A], seed: int, /) -> A:
        """The far layers of `trace` in their places, and then the rest. A negligible rest is not solved."""

    def search(self, metric: Metric, seed: int, /) -> A:
        """Local search, which runs on landmarks above `full_search_limit` rows."""

    def polished(self, metric: Metric, start: A, /) -> A:
        """`start`, improved by local moves."""

    def optimum(self, metric: Metric, /) -> A:
        """The best answer, on at most `exact_limit` rows."""

    def directed(self, metric: Metric, answer: A, /) -> A:
        """Of an answer and its mirror image, which have one value, the same one on every machine."""

    def facing(self, metric: Metric, rest: Rows, answer: A, /) -> A:
        """An answer on `rest`, or its mirror image if that is worth more beside the far layers."""

    def order_and_linkage(self, answer: A, /) -> tuple[Rows, Floats | None]:
        """The rows from left to right, and the tree over them if there is one."""


class _Line:
    """The linear arrangement, whose answers are orders of the rows."""

    exact_limit, full_search_limit = line_exact.LIMIT, line_search.FULL_SEARCH_LIMIT
    value = staticmethod(line_value.value)
    random_mean = staticmethod(line_value.random_mean)
    upper_bound = staticmethod(line_bound.upper_bound)
    random_answer = staticmethod(line_assembly.random_answer)
    assemble = staticmethod(line_assembly.assemble)
    search = staticmethod(line_search.search)
    polished = staticmethod(line_search.polished)
    optimum = staticmethod(line_exact.optimum)
    directed = staticmethod(direction.directed)
    facing = staticmethod(direction.facing)

    def order_and_linkage(self, order: Rows) -> tuple[Rows, None]:
        return order, None


class _Tree:
    """A tree has no direction: every drawing of it has the same value, alone or under a ladder."""

    exact_limit, full_search_limit = tree_exact.LIMIT, tree_search.FULL_SEARCH_LIMIT
    value = staticmethod(tree_value.value)
    random_mean = staticmethod(tree_value.random_mean)
    upper_bound = staticmethod(tree_bound.upper_bound)
    random_answer = staticmethod(tree_assembly.random_answer)
    assemble = staticmethod(tree_assembly.assemble)
    search = staticmethod(tree_search.search)
    polished = staticmethod(tree_search.polished)
    optimum = staticmethod(tree_exact.optimum)

    def directed(self, _metric: Metric, linkage: Floats) -> Floats:
        return linkage

    def facing(self, _metric: Metric, _rest: Rows, linkage: Floats) -> Floats:
        return linkage

    def order_and_linkage(self, linkage: Floats) -> tuple[Rows, Floats]:
        return leaves(linkage), linkage


LINE: Objective[Rows] = _Line()
TREE: Objective[Floats] = _Tree()
_BY_NAME: dict[str, Objective[Any]] = {"line": LINE, "tree": TREE}


def objective_named(name: str) -> Objective[Any]:
    """The objective that settings, traces and solutions call "line" or "tree"."""
    return _BY_NAME[name]
