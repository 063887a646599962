"""What a value is measured against: the best answer known, a random one below, and a bound above."""

import math
from dataclasses import dataclass

from peel_engine.methods.solving import solution_of
from peel_engine.metric import Metric
from peel_engine.objectives import objective_named
from peel_engine.peeling.problem import check_problem
from peel_engine.phrases import number, percent
from peel_engine.runtime.cache import cached
from peel_engine.settings import Settings

# Values within this relative distance are equal.
AGREE = 1e-9


@dataclass(frozen=True)
class ReferenceValues:
    """What `Analysis.reference` gives. `optimum` is None unless it is known; `found` is the best found."""

    random_mean: float
    upper_bound: float
    optimum: float | None
    found: float = 0.0

    @property
    def best(self) -> float:
        """The optimum, else the best value found."""
        return self.found if self.optimum is None else self.optimum

    @property
    def best_is_optimal(self) -> bool:
        return self.optimum is not None or self.found >= self.upper_bound * (1 - AGREE)

    @property
    def best_name(self) -> str:
        return "the optimum" if self.best_is_optimal else "the best found"

    def shortfall(self, value: float) -> float:
        """How far `value` is behind `best`, as a share of it; exactly 0 where they agree."""
        return 1 - value / self.best if value < self.best * (1 - AGREE) else 0.0

    def shortfall_figure(self, value: float) -> str:
        """
        >>> [ReferenceValues(0, 9, 1).shortfall_figure(value) for value in (0.8571, 0.9958, 1 - 1e-8, 1)]
        ['14%', '0.42%', 'under 0.0001%', '0%']
        """
        behind = 100 * self.shortfall(value)
        return "under 0.0001%" if 0 < behind < 1e-4 else f"{number(behind, 2)}%"

    def shortfall_text(self, value: float) -> str:
        """A phrase to follow "is", such as "0.42% behind the best found" or "optimal"."""
        if self.shortfall(value):
            return f"{self.shortfall_figure(value)} behind {self.best_name}"
        return "optimal" if self.best_is_optimal else "the best found"

    def score(self, value: float) -> float | None:
        """0 at the mean of a random answer and 1 at the bound; None if every answer is optimal."""
        room = self.upper_bound - self.random_mean
        return (value - self.random_mean) / room if room > AGREE * self.upper_bound else None

    def share(self, value: float) -> float:
        """`value` as a share of the optimum if that is known, else of the bound."""
        best = self.upper_bound if self.optimum is None else self.optimum
        return value / best if best > 0 else 1.0

    def certificate(self, value: float) -> str:
        """What `share` proves, as a phrase."""
        return f"{self.share_text(value, 'at least ')} of the optimum"

    def share_text(self, value: float, floor_sign: str = "≥ ", decimals: int = 2) -> str:
        """`share` as a percentage. A floor is rounded down, so that it stays true.

        >>> bounded, exact = ReferenceValues(0, 1, None), ReferenceValues(0, 2, 1)
        >>> bounded.share_text(0.9966, decimals=1), exact.share_text(0.99996)
        ('≥ 99.6%', '99.996%')
        """
        if not self.is_floor(value):
            return percent(self.share(value), decimals)
        steps = 10 ** (decimals + 2)
        return floor_sign + percent(math.floor(self.share(value) * steps + AGREE) / steps, decimals)

    def is_floor(self, value: float) -> bool:
        """Whether the true share of the optimum may be higher than `share`."""
        return self.optimum is None and self.share(value) < 1 - AGREE


def upper_bound(metric: Metric, objective: str) -> float:
    """A value that no line, or no tree, on `metric` exceeds. It needs no triangle inequality.

    Args:
        metric: The points.
        objective: "line" or "tree".

    >>> round(upper_bound(Metric.from_points([0.0, 3.0, 1.0]), "line"), 6)
    9.0
    """
    check_problem(metric, objective)
    bound = objective_named(objective).upper_bound
    key = ("bound", metric.fingerprint, objective)
    return cached(key, lambda: float(bound(metric)), "Bounding the optimum")


def quick_optimum(metric: Metric, objective: str) -> float | None:
    """The optimum, or None where there are too many rows for the exact method."""
    is_quick = metric.row_count <= objective_named(objective).exact_limit
    return solution_of(metric, Settings(objective), "exact").value if is_quick else None
