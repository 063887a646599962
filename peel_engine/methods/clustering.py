"""The clusters of a solved tree."""

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.errors import InputError, whole_number
from peel_engine.methods.records import Solution
from peel_engine.metric import Metric
from peel_engine.peeling import peel
from peel_engine.peeling.problem import check_metric
from peel_engine.phrases import counted
from peel_engine.tree.cutting import cut


def clusters(metric: Metric, solution: Solution, k: int, *, aside: bool = False) -> Rows:
    """Cut a tree into exactly `k` clusters.

    SciPy's four linkages undo their own last k − 1 merges. Any other tree opens first the split whose two
    sides are farthest apart on average.

    Args:
        metric: The points.
        solution: A tree that `solve` gave for them.
        k: The number of clusters, at most the number of rows that are cut.
        aside: Whether to set aside the rows that peel at the solution's thresholds, and cut only the others.

    Returns:
        Each row's cluster, numbered from 1 and from left to right. A row that was set aside has 0.

    >>> from peel_engine import solve
    >>> metric = Metric.from_points([0, 1, 2, 50, 60])
    >>> clusters(metric, solve(metric, "tree", "average"), 3).tolist()
    [1, 1, 1, 2, 3]
    """
    check_metric(metric)
    check_solution(metric, solution)
    if solution.linkage is None:
        raise InputError("Only a tree can be cut into clusters, and this is a line. Solve for the tree.")
    peeled = np.empty(0, dtype=np.int64)
    if aside:
        trace = solution.trace or peel(metric, "tree", solution.thresholds)
        peeled = np.setdiff1d(np.arange(metric.row_count), trace.rest)
    k, rows = whole_number("The number of clusters", k, 1), metric.row_count - len(peeled)
    if k > rows:
        left = " once the peeled rows are set aside" if len(peeled) else ""
        raise InputError(f"There cannot be {k:,} clusters: the tree has only {counted(rows, 'row')}{left}.")
    return cut(metric, solution.linkage, k, peeled, solution.merge_order).clusters


def check_solution(metric: Metric, solution: object) -> None:
    """Refuse what is not a solution, or is one for another number of rows."""
    if not isinstance(solution, Solution):
        raise InputError(f"Expected the result of solve, not {type(solution).__name__}.")
    if len(solution.order) != metric.row_count:
        raise InputError(f"The solution has {len(solution.order)} rows, but the data has {metric.row_count}.")
