"""Every method on one metric, beside the user's own functions."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from time import perf_counter
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from peel_engine.analysis import SEEDS, Analysis
from peel_engine.arrays import Floats
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.errors import InputError
from peel_engine.methods import MethodResult, methods_for
from peel_engine.methods.answer_checks import checked_answer
from peel_engine.methods.own import OwnAnswer
from peel_engine.methods.scoreboard import scoreboard
from peel_engine.metric import Metric
from peel_engine.peeling import Thresholds
from peel_engine.peeling.problem import check_metric
from peel_engine.runtime.progress import report
from peel_engine.settings import Settings

if TYPE_CHECKING:
    import pandas as pd

OwnFunction = Callable[[Floats], ArrayLike]


def compare(
    metric: Metric,
    objective: str,
    *,
    thresholds: Thresholds | None = None,
    solver: str = Settings.solver,
    seed: int = Settings.seed,
    parts: int = Settings.parts,
    extra: Mapping[str, OwnFunction] | None = None,
) -> pd.DataFrame:
    """Run every method on `metric`, and any of your own, and rank them.

    Args:
        metric: The points.
        objective: "line" or "tree".
        thresholds: Where the methods that peel do so. The default is the classroom thresholds.
        solver: What solves the rest after peeling: "search", or the paper's "partition".
        seed: The first of the five seeds over which a randomised method's value is the mean.
        parts: The number of parts of the paper's dense solver, wherever that runs.
        extra: Your own methods by name. Each function is called once, with its own copy of the square matrix
            of distances between the rows, and returns an order or a linkage as `value` takes them.

    Returns:
        A pandas data frame with a row for each method, best first, and the columns of ``compare --json``. A
        method that cannot take the data, raises or returns a bad answer comes last, with no figures and the
        reason under `refusal`.

    Raises:
        InputError: An argument is bad, or a name in `extra` is that of a built-in method.
    """
    import pandas as pd

    check_metric(metric)
    settings = Settings.from_arguments(objective, thresholds, solver, None, seed, parts)
    functions = {} if extra is None else extra
    _check_functions(functions, objective)
    answers = tuple(_answer_of(name, function, metric, objective) for name, function in functions.items())
    analysis = Analysis(Dataset(metric, numbered(metric.row_count), ""), settings, answers)
    results = every_result(analysis)
    frame = pd.DataFrame(scoreboard(results, analysis.reference(results)))
    # Where every answer is optimal no row has a score, and pandas would not take the column for numbers.
    return frame.astype({"score": float})


def every_result(analysis: Analysis) -> list[MethodResult]:
    """The result of each method on offer, over `SEEDS` seeds if it is randomised."""
    names = list(analysis.methods())
    results = []
    for done, name in enumerate(names):
        report(f"Running {name}", done / len(names))
        results.append(analysis.result(name, SEEDS))
    return results


def _check_functions(functions: object, objective: str) -> None:
    wanted = 'extra must map names to functions, as in extra={"mine": function}'
    if not isinstance(functions, Mapping):
        raise InputError(f"{wanted}, and this is of type {type(functions).__name__}.")
    for name, function in functions.items():
        if not (isinstance(name, str) and name.strip() and callable(function)):
            raise InputError(f"{wanted}, but it maps {name!r} to a value of type {type(function).__name__}.")
        if name in methods_for(objective):
            raise InputError(f"{name!r} is the name of a built-in method. Give yours another name in extra.")


def _answer_of(name: str, function: OwnFunction, metric: Metric, objective: str) -> OwnAnswer:
    try:
        matrix = metric.matrix()
        started = perf_counter()
        try:
            returned = function(matrix)
        except (Exception, SystemExit) as error:
            raise InputError(f"It raised {type(error).__name__}: {error}".removesuffix(": ")) from error
        seconds = perf_counter() - started
        return OwnAnswer(name, objective, checked_answer(metric, objective, returned), seconds=seconds)
    except InputError as refusal:
        return OwnAnswer(name, objective, refusal=str(refusal))
