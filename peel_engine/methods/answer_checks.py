"""An order or a linkage that comes from outside the engine: its checks, and its value."""

import reprlib
from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import InputError
from peel_engine.metric import Metric
from peel_engine.objectives import objective_named
from peel_engine.peeling.problem import check_problem
from peel_engine.phrases import counted, listed
from peel_engine.tree.linkage import from_merges

_MOST_NAMED = 5


def value(metric: Metric, objective: str, answer: ArrayLike) -> float:
    """The exact value of any line or tree on `metric`.

    Args:
        metric: The points.
        objective: "line" or "tree".
        answer: For the line, the rows from left to right, counted from 0. For the tree, a SciPy linkage
            matrix, of which only the merges matter and not their heights.

    Returns:
        The sum over unordered pairs of their distance times their separation, as in `Solution.value`.

    Raises:
        InputError: An argument is bad. The message names any row that is missing, repeated or unknown.

    >>> value(Metric.from_points([0.0, 3.0, 1.0]), "line", [0, 2, 1])
    9.0
    """
    check_problem(metric, objective)
    return float(objective_named(objective).value(metric, checked_answer(metric, objective, answer)))


def checked_answer(metric: Metric, objective: str, answer: ArrayLike) -> Rows | Floats:
    """`answer` as a new array, in the form that the engine's own methods give."""
    return checked_order(metric, answer) if objective == "line" else checked_linkage(metric, answer)


def checked_order(metric: Metric, answer: ArrayLike) -> Rows:
    """`answer` as integers. It is refused unless it lists each row once."""
    order = _numbers(answer)
    fault = faults(order, metric.row_count, _row) if order.ndim == 1 else _wrong_shape(order)
    if fault:
        wanted = f"an order that lists each row from 0 to {metric.row_count - 1} once"
        raise InputError(f"The answer must be {wanted}, but it {fault}.")
    return order.astype(np.int64)


def checked_linkage(metric: Metric, answer: ArrayLike) -> Floats:
    """The tree of a SciPy linkage, with the engine's heights. It is refused unless it has each row once."""
    linkage = _numbers(answer)
    if not linkage.size:  # The tree on one row has no merges.
        linkage = linkage.reshape(0, 4)
    fault = (
        merge_faults(linkage[:, :2], metric.row_count, _row)
        if _is_linkage(linkage)
        else _wrong_shape(linkage)
    )
    if fault:
        wanted = f"a SciPy linkage matrix over the rows from 0 to {metric.row_count - 1}"
        raise InputError(f"The answer must be {wanted}, but it {fault}.")
    return from_merges(linkage[:, :2], metric.counts)


def faults(found: Floats | Rows, count: int, name: Callable[[int], str]) -> str:
    """What keeps `found` from holding each number below `count` once, in words to follow "it", or else "".

    >>> faults(np.array([0, 0, 7]), 3, "row {}".format)
    'has the unknown 7, repeats row 0 and lacks row 1 and row 2'
    """
    is_known = np.isin(found, np.arange(count))
    times = np.bincount(found[is_known].astype(np.int64), minlength=count)
    named = {
        "has the unknown": [f"{number:.15g}" for number in np.unique(found[~is_known])],
        "repeats": [name(index) for index in np.flatnonzero(times > 1).tolist()],
        "lacks": [name(index) for index in np.flatnonzero(times == 0).tolist()],
    }
    return listed([f"{verb} {first_few(names)}" for verb, names in named.items() if names])


def merge_faults(merges: Floats | Rows, row_count: int, name: Callable[[int], str]) -> str:
    """As `faults`, for pairs of nodes in SciPy's numbering that should make one tree on all the rows."""
    if len(merges) != row_count - 1:
        # With another number of leaves the nodes are numbered otherwise, so only the count can be trusted.
        lacking = np.setdiff1d(np.arange(row_count), merges[merges <= len(merges)]).tolist()
        lacks = f", and lacks {first_few([name(row) for row in lacking])}" if lacking else ""
        return f"joins {counted(len(merges) + 1, ('leaf', 'leaves'))} and not {row_count:,}{lacks}"
    nodes = 2 * row_count - 2
    if fault := faults(
        merges.ravel(), nodes, lambda node: name(node) if node < row_count else f"node {node}"
    ):
        return fault
    early = merges[merges >= row_count + np.arange(row_count - 1)[:, None]]
    return f"uses node {int(early[0])} before the merge that makes it" if len(early) else ""


def first_few(names: Sequence[str]) -> str:
    """The names as a sentence lists them, or the first of many."""
    more = len(names) - _MOST_NAMED
    return listed([*names[:_MOST_NAMED], f"{more:,} more"] if more > 0 else names)


def _row(row: int) -> str:
    return f"row {row}"


def _is_linkage(array: Floats) -> bool:
    return array.ndim == 2 and array.shape[1] == 4


def _wrong_shape(array: Floats) -> str:
    if array.ndim == 1:
        return "is a flat list, as an order for the line is"
    return (
        "has four columns, as a linkage for the tree does"
        if _is_linkage(array)
        else f"has the shape {array.shape}"
    )


def _numbers(answer: ArrayLike) -> Floats:
    try:
        if np.ndim(answer) and not np.iscomplexobj(answer):
            return np.array(answer, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        pass
    wanted = "an order or a linkage matrix, as an array of numbers"
    raise InputError(f"The answer must be {wanted}, but it is {reprlib.repr(answer)}.")
