"""One data set with one choice of settings, and all that follows from them.

The app, the lessons, the command line, notebooks and the site ask an `Analysis` and show what it gives.
"""

from __future__ import annotations

import hashlib
import math
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any, TypeVar

from peel_engine.data.dataset import Dataset
from peel_engine.errors import NotApplicable
from peel_engine.methods import Method, MethodResult, ReferenceValues, Solution, methods_for, upper_bound
from peel_engine.methods.own import OwnAnswer
from peel_engine.methods.reference_values import quick_optimum
from peel_engine.methods.runs import trace_of
from peel_engine.methods.solving import solution_of
from peel_engine.methods.table import BASELINES
from peel_engine.metric import Metric
from peel_engine.metric.sweeps import total_weight
from peel_engine.objectives import objective_named
from peel_engine.peeling import Trace
from peel_engine.runtime.cache import RESULTS, cached
from peel_engine.settings import Settings

Value = TypeVar("Value")

# A comparison gives a randomised method's mean over this many seeds.
SEEDS = 5
_MOST_ROWS_FOR_SEEDS = 20_000


@dataclass(frozen=True, eq=False)
class Analysis:
    """Each result is computed when it is first asked for, and kept in the one cache.

    An analysis holds nothing itself, so two with equal data and settings share all their results.
    `answers` are the user's own for this data, which count as further methods.
    """

    dataset: Dataset
    settings: Settings
    answers: tuple[OwnAnswer, ...] = ()

    @property
    def metric(self) -> Metric:
        return self.dataset.metric

    @property
    def objective(self) -> str:
        return self.settings.objective

    @property
    def key(self) -> str:
        """Changes with the data, its names, any setting or any of the user's answers."""
        answers = [answer.fingerprint for answer in self._own().values()]
        contents = repr((self.dataset.fingerprint, self.settings, *answers))
        return hashlib.sha256(contents.encode()).hexdigest()[:24]

    @property
    def seeds(self) -> int:
        """How many seeds a comparison on a page can afford."""
        return SEEDS if self.metric.row_count <= _MOST_ROWS_FOR_SEEDS else 1

    def given(self, **settings: Any) -> Analysis:
        """The same data, with some settings changed."""
        return replace(self, settings=replace(self.settings, **settings))

    def trace(self) -> Trace:
        return trace_of(self.metric, self.settings)

    def methods(self) -> dict[str, Method]:
        """Every method on offer, by name, titled and described as it runs with these settings."""
        own = {name: answer.as_method() for name, answer in self._own().items()}
        return methods_for(self.objective, self.settings.solver) | own

    def solution(self, method: str) -> Solution:
        """The method's answer at the chosen seed. Raises `NotApplicable` if it cannot take the data."""
        if own := self._own().get(method):
            return own.solution(self.metric)
        return solution_of(self.metric, self.settings, method)

    def result(self, method: str, seeds: int = 1) -> MethodResult:
        """The method's values at `seeds` seeds from the chosen one on, or at one if it is not randomised."""
        first = self.settings.seed
        try:
            solution = self.solution(method)
        except NotApplicable as refusal:
            return MethodResult.of(self.methods()[method], (), first, refusal=str(refusal))
        row = self.methods()[method]
        others = range(first + 1, first + seeds) if row.randomised else ()
        values = (solution.value, *(self.given(seed=seed).solution(method).value for seed in others))
        return MethodResult.of(row, values, first, solution)

    def baseline(self, seeds: int = 1) -> MethodResult:
        """The result of the objective's main baseline, or else of the next that can take the data."""
        results = (self.result(method, seeds) for method in BASELINES[self.objective])
        return next(result for result in results if result.refusal is None)

    def reference(self, results: Iterable[MethodResult] = (), *, bounded: bool = True) -> ReferenceValues:
        """What `results` are measured against. This is the one definition of "the best found".

        The best is the optimum where the exact method is quick. Otherwise it is the best found: that of
        local search at seed 0, or of any seed of `results` that does better. A shortfall needs no upper
        bound, which costs more than most methods, so without `bounded` that is infinite.
        """
        optimum = quick_optimum(self.metric, self.objective)
        values = [value for result in results for value in result.values]
        if optimum is None:
            values.append(self.given(seed=0).solution("local-search").value)
        bound = upper_bound(self.metric, self.objective) if bounded else math.inf
        return ReferenceValues(self.random_mean(), bound, optimum, max(values, default=0.0))

    def random_mean(self) -> float:
        return float(objective_named(self.objective).random_mean(self.metric.n, total_weight(self.metric)))

    def derived(self, name: Hashable, task: str, compute: Callable[[], Value]) -> Value:
        """Cache anything else that depends on no more than this analysis and `name`."""
        return cached((name, self.key), compute, task)

    def has_derived(self, name: Hashable) -> bool:
        return (name, self.key) in RESULTS

    def _own(self) -> dict[str, OwnAnswer]:
        return {answer.name: answer for answer in self.answers if answer.objective == self.objective}
