"""Starting trees built from the top down, where most of a tree's value is decided.

A tree loses, for each triple, the side between the two points that part last. Splitting a set into A and
B loses |B|·W(A) + |A|·W(B) on the triples across it, and a random tree on A would lose |A|·W(A)/3 more.
Rows change sides while that lowers the total.
"""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.runtime.jit import Indices, kernel
from peel_engine.runtime.progress import report
from peel_engine.tree.linkage import join_neighbours

_SPLITS = 32
_PASSES = 20


def top_down(matrix: Floats, counts: Floats, rng: np.random.Generator, tries: int) -> Floats:
    """A tree whose largest sets are split in the best of `tries` ways, and the rest at random."""
    row_count = len(counts)
    order, spans, gaps = rng.permutation(row_count), [(0, row_count)], list[int]()
    # Lopsided splits leave large sets behind, so the work is capped as well as the number of splits.
    work = 3 * row_count**2
    while len(gaps) < min(_SPLITS, row_count // 4) and work > 0:
        start, stop = max(spans, key=lambda span: span[1] - span[0])
        rows = order[start:stop]
        right = _best_split(matrix, counts[rows], rows, rng, tries if 8 * len(rows) > row_count else 1)
        order[start:stop] = rows[np.argsort(right, kind="stable")]
        middle = stop - int(np.count_nonzero(right))
        spans.remove((start, stop))
        spans += [(start, middle), (middle, stop)]
        gaps.append(middle - 1)
        work -= len(rows) ** 2
    others = rng.permutation(np.delete(np.arange(row_count - 1), gaps))
    return join_neighbours(order, np.append(others, gaps[::-1]), counts)


def _best_split(matrix: Floats, counts: Floats, rows: Rows, rng: np.random.Generator, tries: int) -> Rows:
    """Each row's side, 0 or 1. A try starts from the nearer of two random rows."""
    found: list[tuple[float, Rows]] = []
    indices = rows.astype(np.uint32)
    # Whole rows of the matrix are added faster than a large set can be picked out of them.
    if 4 * len(rows) < len(matrix):
        whole, matrix = matrix, np.empty((len(rows), len(rows)))
        _pick_out(whole, indices, matrix)
        indices = np.arange(len(rows), dtype=np.uint32)
    for _ in range(tries):
        report("Splitting", len(found) / tries)
        sides = np.empty(len(rows), np.int64)
        _side_with_nearer(matrix, indices, rng.choice(len(rows), 2, replace=False), sides)
        found.append((_settle(matrix, counts, indices, sides, np.zeros((2, len(matrix)))), sides))
    return min(found, key=lambda split: split[0])[1]


@kernel()
def _pick_out(matrix: Floats, rows: Indices, picked: Floats) -> None:
    for i in range(len(rows)):
        for j in range(len(rows)):
            picked[i, j] = matrix[rows[i], rows[j]]


@kernel()
def _side_with_nearer(matrix: Floats, rows: Indices, poles: Rows, sides: Rows) -> None:
    for i in range(len(rows)):
        sides[i] = matrix[rows[poles[0]], rows[i]] > matrix[rows[poles[1]], rows[i]]
    sides[poles[0]], sides[poles[1]] = 0, 1


@kernel()
def _settle(matrix: Floats, counts: Floats, rows: Indices, sides: Rows, to_side: Floats) -> float:
    """Improve `sides` in place, leaving neither empty, and return three times the split's loss."""
    left = right = left_weight = right_weight = 0.0
    members = 0
    for i in range(len(rows)):
        row, count, side = rows[i], counts[i], sides[i]
        if side:
            right, right_weight, members = right + count, right_weight + count * to_side[1, row], members + 1
        else:
            left, left_weight = left + count, left_weight + count * to_side[0, row]
        _add(to_side[side], count, matrix[row])
    loss = (3 * right + left) * left_weight + (3 * left + right) * right_weight
    for _ in range(_PASSES):
        before = loss
        for i in range(len(rows)):
            step = 1 - 2 * sides[i]
            row, moved = rows[i], step * counts[i]
            a, b = left - moved, right + moved
            a_weight, b_weight = left_weight - moved * to_side[0, row], right_weight + moved * to_side[1, row]
            changed = (3 * b + a) * a_weight + (3 * a + b) * b_weight
            if changed < loss and 0 < members + step < len(rows):
                left, right, left_weight, right_weight, loss = a, b, a_weight, b_weight, changed
                sides[i], members = sides[i] + step, members + step
                _add(to_side[0], -moved, matrix[row])
                _add(to_side[1], moved, matrix[row])
        if loss >= before * (1 - 1e-6):
            break
    return loss


@kernel()
def _add(sums: Floats, factor: float, row: Floats) -> None:
    for j in range(len(sums)):
        sums[j] += factor * row[j]
