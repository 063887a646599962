"""The methods that the line and the tree have in common. Each maps a metric and settings to an outcome."""

from dataclasses import replace
from functools import partial

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.methods.records import Answer, Outcome
from peel_engine.methods.timing import shared
from peel_engine.metric import Metric
from peel_engine.objectives import objective_named
from peel_engine.partition import loop_note
from peel_engine.partition.dense import DenseRun, run_dense
from peel_engine.peeling import Trace, peel
from peel_engine.phrases import counted
from peel_engine.runtime.cache import digest
from peel_engine.settings import Settings


def trace_of(metric: Metric, settings: Settings) -> Trace:
    """The peeling, which every method and page with these thresholds shares."""
    arguments = (settings.objective, settings.thresholds)
    return shared(("trace", metric.fingerprint, *arguments), lambda: peel(metric, *arguments), "Peeling")


def dense_run(metric: Metric, settings: Settings) -> DenseRun:
    """The paper's dense solver on all of `metric`, which the methods and the player's walk share."""
    arguments = (settings.objective, settings.parts, settings.seed, settings.thresholds.eps)
    return shared(("partition", metric.fingerprint, *arguments), lambda: run_dense(metric, *arguments))


def peeled(metric: Metric, settings: Settings) -> Outcome:
    """Peel, place the far layers, and give the rest to the chosen solver."""
    trace = trace_of(metric, settings)
    solved: list[Outcome] = []
    notes: list[str] = []
    if trace.layers[-1].case == "stalled":
        notes.append(
            f"The {'rest' if trace.peeled else 'data'} is sparse, but no point lies far enough from its core "
            "to peel, so it was solved as dense."
        )

    def solve_rest() -> Answer:
        solver = rows_by_partition if settings.solver == "partition" else _rest_by_search
        solved.append(solver(metric, settings, trace.rest))
        return solved[0].answer

    answer = objective_named(settings.objective).assemble(metric, trace, solve_rest, settings.seed)
    if solved:
        return Outcome(answer, trace, solved[0].partition, (*notes, *solved[0].notes))
    if settings.solver == "partition":
        notes.append("What peeling left is negligible, so the dense solver did not run.")
    return Outcome(answer, trace, None, tuple(notes))


def partitioned(metric: Metric, settings: Settings) -> Outcome:
    return rows_by_partition(metric, settings, np.arange(metric.row_count))


def peeled_and_partitioned(metric: Metric, settings: Settings) -> Outcome:
    return peeled(metric, replace(settings, solver="partition"))


def refined(metric: Metric, settings: Settings) -> Outcome:
    start = peeled(metric, settings)
    if settings.solver == "search" and start.trace and not start.trace.peeled:
        return start  # The dense case was already this search over all the points.
    objective, fresh = objective_named(settings.objective), searched(metric, settings)
    key = ("polish", metric.fingerprint, settings.objective, digest(start.answer))
    polished = shared(key, lambda: objective.polished(metric, start.answer))
    answer = objective.directed(metric, max(fresh.answer, polished, key=partial(objective.value, metric)))
    return replace(start, answer=answer, notes=tuple(dict.fromkeys(start.notes + fresh.notes)))


def searched(metric: Metric, settings: Settings) -> Outcome:
    objective = objective_named(settings.objective)
    key = ("search", metric.fingerprint, settings.objective, settings.seed)
    answer = shared(key, lambda: objective.directed(metric, objective.search(metric, settings.seed)))
    note = (
        f"Above {counted(objective.full_search_limit, 'row')} the search runs on landmarks, and the other "
        "rows are placed from them. The value is exact."
    )
    return Outcome(answer, notes=(note,) if metric.row_count > objective.full_search_limit else ())


def exact(metric: Metric, settings: Settings) -> Outcome:
    objective = objective_named(settings.objective)
    answer = shared(("exact", metric.fingerprint, settings.objective), lambda: objective.optimum(metric))
    return Outcome(objective.directed(metric, answer))


def shuffled(metric: Metric, settings: Settings) -> Outcome:
    answer = objective_named(settings.objective).random_answer(metric, np.random.default_rng(settings.seed))
    note = "Each row's copies stay together, so this can score far above the mean of a random answer."
    return Outcome(answer, notes=(note,) if metric.has_counts else ())


def _rest_by_search(metric: Metric, settings: Settings, rest: Rows) -> Outcome:
    """Where something peels, the seed shuffles the far layers, and one search serves every seed."""
    if len(rest) == metric.row_count:
        return searched(metric, settings)
    found = searched(metric.subset(rest), replace(settings, seed=0))
    return replace(found, answer=objective_named(settings.objective).facing(metric, rest, found.answer))


def rows_by_partition(metric: Metric, settings: Settings, rows: Rows) -> Outcome:
    """The paper's dense solver on the ascending `rows`. Its report numbers them as the data does.

    Beside far layers, a line's direction matters as much as a fine solver's loss, so from five parts on it
    takes the better one.
    """
    is_rest = len(rows) < metric.row_count
    run = dense_run(metric.subset(rows) if is_rest else metric, settings)
    answer, parts = run.answer, tuple(rows[part] for part in run.report.parts)
    if is_rest and run.report.searched:
        answer = objective_named(settings.objective).facing(metric, rows, answer)
        parts = parts if np.array_equal(answer, run.answer) else parts[::-1]
    report = replace(run.report, parts=parts)
    return Outcome(answer, partition=report, notes=(loop_note(report),))
