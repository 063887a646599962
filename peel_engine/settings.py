"""Everything besides the data that decides a result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from peel_engine.errors import check_choice, whole_number
from peel_engine.partition import MAX_PARTS
from peel_engine.peeling import OBJECTIVES, Thresholds
from peel_engine.peeling.problem import check_thresholds
from peel_engine.peeling.thresholds import Limits

SOLVERS = ("search", "partition")
_CLASSROOM = Thresholds.classroom()


@dataclass(frozen=True)
class Settings:
    """The settings of a run, checked when they are made. Their defaults stand here and nowhere else.

    `solver` is what solves the dense case after peeling: local search, or the paper's partitions. `parts` is
    the number of parts of the paper's solver, wherever that runs.
    """

    objective: str = "line"
    thresholds: Thresholds = _CLASSROOM
    solver: str = "search"
    seed: int = 0
    parts: int = 4

    def __post_init__(self) -> None:
        check_choice("objective", self.objective, OBJECTIVES)
        check_thresholds(self.thresholds)
        check_choice("dense solver", self.solver, SOLVERS)
        object.__setattr__(self, "seed", whole_number("The seed", self.seed, 0))
        object.__setattr__(self, "parts", whole_number("The number of parts", self.parts, 2, MAX_PARTS))

    @classmethod
    def from_arguments(
        cls,
        objective: str,
        thresholds: Thresholds | None,
        dense: str,
        solver: str | None,
        seed: int,
        parts: int,
    ) -> Settings:
        """From a public function's arguments, where `dense` is the older name of `solver`."""
        thresholds = cls.thresholds if thresholds is None else thresholds
        return cls(objective, thresholds, dense if solver is None else solver, seed, parts)

    @classmethod
    def from_link(cls, values: Mapping[str, Any]) -> Settings:
        """From values under their link names. An `eps` selects the paper's thresholds."""
        values = {**LINK_DEFAULTS, **values}
        if values["eps"] is None:
            thresholds = Thresholds.classroom(*(values[name] for name in Limits._fields))
        else:
            thresholds = Thresholds.paper(values["eps"])
        return cls(values["objective"], thresholds, values["solver"], values["seed"], values["parts"])

    def as_link(self) -> dict[str, Any]:
        """The values under their link names. In a link, `dense` is a threshold."""
        solving = {"solver": self.solver, "parts": self.parts, "seed": self.seed}
        return {"objective": self.objective, **self.thresholds.as_link(), **solving}


LINK_DEFAULTS = Settings().as_link()
