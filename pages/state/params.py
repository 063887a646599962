"""The parameters that a link may carry. Their names and meanings are public, and can never be withdrawn."""

import math
from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Any

from pages.state import own_answers
from peel_engine.data.catalogue import MOST_SEED, OPENED, Slider, catalogue
from peel_engine.methods import methods_for
from peel_engine.partition import MAX_PARTS
from peel_engine.peeling import OBJECTIVES
from peel_engine.settings import LINK_DEFAULTS, SOLVERS

OWN = "own"
MOST_CLUSTERS = 50
# Where the sliders and the player's gauge stop. A link may give any value between 0 and 1.
SHARES = (0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12, 0.15, 0.2, 0.25, 0.3, 0.4, 0.5)
EPSILONS = (
    0.001, 0.002, 0.005, 0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.1, 0.15, 0.2, 0.25, 0.3, 0.4, 0.45, 0.5, 0.6,
)  # fmt: skip


@dataclass(frozen=True)
class Param:
    """`parse` turns the link's text into a value, or raises ValueError saying what it must be."""

    default: Any
    parse: Callable[[str], Any]


def choice(default: str, options: Collection[str]) -> Param:
    def parse(text: str) -> str:
        if text not in options:
            raise ValueError(f"one of {', '.join(options)}")
        return text

    return Param(default, parse)


def method(default: str, objective: str) -> Param:
    """A built-in method, or one of this tab's own answers, so that Back and Forward keep it."""

    def parse(text: str) -> str:
        if text not in methods_for(objective) and text not in own_answers.names(objective):
            raise ValueError(f"one of {', '.join(methods_for(objective))} or an answer added in this tab")
        return text

    return Param(default, parse)


def between(default: float, low: float, high: float) -> Param:
    """A whole number if the default is one."""
    whole = isinstance(default, int)

    def parse(text: str) -> float:
        value = _number(text)
        if not low <= value <= high or (whole and value % 1):
            raise ValueError(f"a {'whole ' * whole}number from {low:,} to {high:,}")
        return int(value) if whole else value

    return Param(default, parse)


def fraction(default: float | None) -> Param:
    def parse(text: str) -> float | None:
        if default is None and text == "none":
            return None
        if not 0 < (value := _number(text)) < 1:
            raise ValueError("a number strictly between 0 and 1")
        return value

    return Param(default, parse)


def of_slider(slider: Slider) -> Param:
    return between(slider.default, slider.stops[0], slider.stops[-1])


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        return math.nan


_FLAG = choice("0", ("0", "1"))

PARAMS = {
    "data": choice(OPENED if OPENED in catalogue() else "gapminder", (*catalogue(), OWN)),
    "file": Param("", str),
    "objective": choice(LINK_DEFAULTS["objective"], OBJECTIVES),
    **{name: fraction(LINK_DEFAULTS[name]) for name in ("eps", "dense", "far", "negligible")},
    "solver": choice(LINK_DEFAULTS["solver"], SOLVERS),
    "parts": between(LINK_DEFAULTS["parts"], 2, MAX_PARTS),
    "seed": between(LINK_DEFAULTS["seed"], 0, MOST_SEED),
    "line_method": method("peel", "line"),
    "line_versus": method("hassin-rubinstein", "line"),
    "tree_method": method("peel", "tree"),
    "tree_versus": method("average", "tree"),
    "colour": choice("layer", ("layer", "position", "class")),
    "k": between(3, 1, MOST_CLUSTERS),
    "aside": choice("1", ("0", "1")),
    "compare": choice("ranking", ("ranking", "scheme", "sweep", "grid", "experiment")),
    "slow": _FLAG,
    # Lesson files come and go while the app runs, so their page checks the name.
    "lesson": Param("", str),
}

# The player keeps these in the address by itself; Python only checks them when a link arrives.
PLAYER_PARAMS = {
    "step": between(0, 0, 10**6),
    "inside": between(0, 0, 10**6),
    "view": choice("follow", ("follow", "whole", "onion")),
    "present": _FLAG,
    "predict": _FLAG,
}
