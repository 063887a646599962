"""Run one method, and score its answer."""

from typing import Any

from peel_engine.errors import check_choice
from peel_engine.methods.records import Request, Solution
from peel_engine.methods.reuse import timed
from peel_engine.methods.table import methods_for
from peel_engine.methods.twins import TWINS
from peel_engine.metric import Metric
from peel_engine.peeling import Thresholds
from peel_engine.tree.linkage import leaves


def solve(
    metric: Metric,
    objective: str,
    method: str = "peel-refined",
    thresholds: Thresholds | None = None,
    dense: str = "search",
    seed: int = 0,
    parts: int = 4,
) -> Solution:
    """Arrange `metric` on a line or in a tree, so as to maximise the objective.

    `thresholds` and `dense` steer the methods that peel, and `parts` the paper's dense solver. The value
    is exact at every size. On one machine the same seed gives the same answer; another processor may round
    differently, and so break a tie the other way. A method that cannot take this input raises an
    `InputError` that says why.

    >>> solve(Metric.from_points([0.0, 3.0, 1.0]), "line").value
    9.0
    """
    request = Request(metric, objective, thresholds, dense, seed, parts)
    methods = methods_for(objective)
    check_choice(f"{objective} method", method, methods)
    outcome, seconds = timed(lambda: methods[method].run(request))
    answer: Any = outcome.answer.copy()  # Other methods may share the original.
    order, linkage = (answer, None) if objective == "line" else (leaves(answer), answer)
    value = float(TWINS[objective].objective.value(metric, answer))
    found = (outcome.trace, outcome.partition, outcome.notes, seconds, thresholds, outcome.merge_order)
    return Solution(objective, method, value, order, linkage, *found)
