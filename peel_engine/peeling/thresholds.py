"""The three numbers that steer the peeling: the paper's, or the classroom's."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Real
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from peel_engine.arrays import Floats
from peel_engine.errors import InputError

OBJECTIVES = ("line", "tree")
TIE = 1e-12


class Limits(NamedTuple):
    """Dense at ρ ≥ `dense`; far at ≥ `far`·D from the core; negligible below `negligible`·W.

    `far` is 0 for the tree, which peels every point outside the core.
    """

    dense: float
    far: float
    negligible: float


@dataclass(frozen=True)
class Thresholds:
    """Build one with `paper` or `classroom`. `eps` is None for classroom thresholds."""

    eps: float | None
    line: Limits
    tree: Limits

    @classmethod
    def paper(cls, eps: float) -> Thresholds:
        """The constants of Algorithms 2 and 4, under which the theorems hold."""
        eps = _fraction("ε (eps)", eps)
        return cls(eps, Limits(eps**6, eps**2, eps), Limits(eps**2, 0.0, 16 * eps))

    @classmethod
    def classroom(cls, dense: float = 0.05, far: float = 0.1, negligible: float = 0.05) -> Thresholds:
        """Constants at which ordinary data peels. The steps are the same; the theorems do not apply."""
        line = Limits(_fraction("dense", dense), _fraction("far", far), _fraction("negligible", negligible))
        return cls(None, line, line._replace(far=0.0))

    def limits(self, objective: str) -> Limits:
        return self.line if objective == "line" else self.tree

    def as_link(self) -> dict[str, float | None]:
        """The values that a link gives to select these thresholds."""
        return {"eps": self.eps} | (self.line._asdict() if self.eps is None else {})

    def __str__(self) -> str:
        return "Classroom thresholds" if self.eps is None else f"Paper thresholds, ε = {self.eps:g}"


def at_least(value: float | Floats, threshold: float | Floats) -> NDArray[np.bool_]:
    """`value` ≥ `threshold` for non-negative numbers, where a relative 1e-12 apart counts as equal."""
    return np.asarray(value >= threshold * (1 - TIE))


def _fraction(name: str, value: float) -> float:
    if not isinstance(value, Real) or not 0 < float(value) < 1:
        raise InputError(f"The threshold {name} must lie strictly between 0 and 1, not {value!r}.")
    return float(value)
