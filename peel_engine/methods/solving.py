"""Run one method, and score its answer."""

from copy import deepcopy
from dataclasses import replace

from peel_engine.errors import check_choice
from peel_engine.methods.records import Method, Solution
from peel_engine.methods.table import methods_for
from peel_engine.methods.timing import timed
from peel_engine.metric import Metric
from peel_engine.objectives import objective_named
from peel_engine.peeling import Thresholds
from peel_engine.peeling.problem import check_metric
from peel_engine.runtime.cache import cached
from peel_engine.settings import Settings

DEFAULT_METHOD = "peel-refined"


def solve(
    metric: Metric,
    objective: str,
    method: str = DEFAULT_METHOD,
    thresholds: Thresholds | None = None,
    dense: str = Settings.solver,
    seed: int = Settings.seed,
    parts: int = Settings.parts,
    *,
    solver: str | None = None,
) -> Solution:
    """Arrange `metric` on a line or in a tree, so as to maximise the objective.

    Args:
        metric: The points.
        objective: "line" or "tree".
        method: The name of a method in docs/methods.md.
        thresholds: Where the methods that peel do so. The default is the classroom thresholds.
        dense: The older name of `solver`.
        seed: On one machine, the same seed gives the same answer. Another processor may round differently,
            and so break a tie the other way.
        parts: The number of parts of the paper's dense solver, wherever that runs.
        solver: What solves the rest after peeling: "search", the default, or the paper's "partition".

    Returns:
        The answer with its value, which is exact at every size.

    Raises:
        InputError: An argument is bad, or this method cannot take this input. The message says why.

    >>> solve(Metric.from_points([0.0, 3.0, 1.0]), "line").value
    9.0
    """
    check_metric(metric)
    settings = Settings.from_arguments(objective, thresholds, dense, solver, seed, parts)
    return deepcopy(solution_of(metric, settings, method))


def solution_of(metric: Metric, settings: Settings, name: str) -> Solution:
    """The solution of the method `name`. Its arrays belong to the cache, and must not be changed."""
    methods = methods_for(settings.objective, settings.solver)
    check_choice(f"{settings.objective} method", name, methods)
    method = methods[name]
    seed = settings.seed if method.uses_seed else 0
    used = settings if method.uses_settings else Settings(settings.objective, seed=seed)
    key = ("solution", metric.fingerprint, name, used)
    solution = cached(key, lambda: solved(metric, used, method), f"Running “{method.title}”")
    return replace(solution, thresholds=settings.thresholds)


def solved(metric: Metric, settings: Settings, method: Method) -> Solution:
    """Run `method` and score its answer, without the cache."""
    outcome, seconds = timed(lambda: method.run(metric, settings))
    objective = objective_named(settings.objective)
    return Solution(
        settings.objective,
        method.name,
        float(objective.value(metric, outcome.answer)),
        *objective.order_and_linkage(outcome.answer),
        outcome.trace,
        outcome.partition,
        outcome.notes,
        seconds,
        merge_order=outcome.merge_order,
        title=method.title or method.name,
    )
