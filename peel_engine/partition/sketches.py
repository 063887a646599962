"""Sketches: binary trees whose leaves are the parts of a partition."""

from collections.abc import Iterable, Iterator
from functools import cache

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.tree.linkage import join_neighbours

# A part's index, or a pair of sketches. Recursion over one is as deep as the parts are many, at most.
Sketch = int | tuple["Sketch", "Sketch"]


@cache
def all_sketches(parts: int) -> tuple[Sketch, ...]:
    """Every binary tree on `parts` labelled leaves, mirror images counted once.

    >>> all_sketches(3)
    (((0, 1), 2), ((0, 2), 1), (0, (1, 2)))
    """
    if parts == 1:
        return (0,)
    return tuple(grown for sketch in all_sketches(parts - 1) for grown in _grafts(sketch, parts - 1))


def parts_of(sketch: Sketch) -> list[int]:
    """The leaves of a sketch, from left to right."""
    return [sketch] if isinstance(sketch, int) else parts_of(sketch[0]) + parts_of(sketch[1])


def mean_values(sketches: Iterable[Sketch], sizes: Floats, weights: Floats) -> Iterator[Floats]:
    """Each sketch's mean value over random trees inside its parts, for partitions along the last axis."""

    def split(left: tuple[int, ...], right: tuple[int, ...]) -> Floats:
        return sizes[[*left, *right]].sum(axis=0) * sum(weights[i, j] for i in left for j in right)

    inside = 2 / 3 * np.einsum("i...,ii...->...", sizes, weights)
    return (sum((split(*sides) for sides in splits(sketch)), start=inside) for sketch in sketches)


def splits(sketch: Sketch) -> tuple[tuple[tuple[int, ...], tuple[int, ...]], ...]:
    """The parts on either side of each fork, from the bottom up.

    >>> splits(((2, 0), 1))
    (((2,), (0,)), ((0, 2), (1,)))
    """
    if isinstance(sketch, int):
        return ()
    left, right = (tuple(sorted(parts_of(side))) for side in sketch)
    return (*splits(sketch[0]), *splits(sketch[1]), (left, right))


def pruned(sketch: Sketch, names: dict[int, int]) -> Sketch | None:
    """`sketch` on the parts in `names` alone, renamed."""
    if isinstance(sketch, int):
        return names.get(sketch)
    left, right = pruned(sketch[0], names), pruned(sketch[1], names)
    return right if left is None else left if right is None else (left, right)


def binary_tree(sketch: Sketch, order: Rows, inner_gaps: list[Rows], counts: Floats) -> Floats:
    """The linkage of `sketch` with leaves in `order`. Its parts, left to right, close their `inner_gaps`."""
    remaining = iter(inner_gaps)

    def gaps(node: Sketch, start: int) -> list[int]:
        if isinstance(node, int):
            return (start + next(remaining)).tolist()
        left = gaps(node[0], start)
        middle = start + len(left)
        return [*left, *gaps(node[1], middle + 1), middle]

    return join_neighbours(order, np.array(gaps(sketch, 0), dtype=np.int64), counts)


def _grafts(sketch: Sketch, leaf: int) -> Iterator[Sketch]:
    yield sketch, leaf
    if not isinstance(sketch, int):
        left, right = sketch
        yield from ((grown, right) for grown in _grafts(left, leaf))
        yield from ((left, grown) for grown in _grafts(right, leaf))
