"""The steps of an evaluated proof in words, as widgets/inequality-table.js takes them."""

from collections.abc import Sequence
from typing import Any

from peel_engine.data.dataset import Dataset
from peel_engine.figures import theme
from peel_engine.figures.glossary import IN_FORMULAS, SYMBOLS
from peel_engine.figures.proof.density_by_layer import share_left
from peel_engine.peeling import Layer
from peel_engine.peeling.steps import layer_name
from peel_engine.phrases import counted, number
from peel_engine.proof import BADGES, Inequality, Interval, Proof, records

_CASES = {
    "a": "It is dense, so it is solved whole: case (a).",
    "b": "It peels {far}. What is left holds {share} of its weight, and goes in any order: case (b).",
    "c": "It peels {far}, and goes on inwards: case (c).",
    "stalled": "It is sparse, but no point is far enough to peel, so it is solved as dense.",
}
_AT_RANDOM = "ALG is now the mean of a random answer, in which every single point is shuffled on its own."


def inequality_table(proof: Proof, dataset: Dataset, title: str) -> dict[str, Any]:
    """A line on what each layer does, and the rows for the answer of `peel`, by `title`, and a random one."""
    layers = [
        {
            "name": layer_name(proof.trace, index),
            "colour": theme.layer_colour(index) if layer.peels else theme.REST,
            "about": _about(layer, dataset),
        }
        for index, layer in enumerate(proof.trace.layers)
    ]
    return {
        "layers": layers,
        "answers": [
            _answer(title, "", proof.rows) | {"method": "peel"},
            _answer("A typical random answer", _AT_RANDOM, proof.random_rows),
        ],
        "symbols": SYMBOLS,
        "inFormulas": IN_FORMULAS,
        "badges": BADGES,
    }


def is_trivial(row: Inequality) -> bool:
    """Whether the bound is so loose here that every answer meets it."""
    return row.verdict == "holds" and records.VACUOUS in row.badges


def _about(layer: Layer, dataset: Dataset) -> str:
    far = counted(dataset.metric.counts[layer.far].sum(), dataset.noun)
    case = _CASES[layer.case].format(far=far, share=share_left(layer))
    return f"n = {number(layer.n)}, D = {number(layer.diameter)}, ρ = {number(layer.density)}. {case}"


def _answer(name: str, note: str, rows: Sequence[Inequality]) -> dict[str, Any]:
    return {"name": name, "note": note, "rows": [_row(row) for row in rows]}


def _row(row: Inequality) -> dict[str, Any]:
    left, right = _told_apart(row.left, row.right)
    share = "over 99%" if abs(row.slack) > 0.99 else f"{number(100 * abs(row.slack), 2)}%"
    room = {
        "holds": f"{share} to spare" if row.slack > 1e-9 else "with equality",
        "fails": f"by {share}",
        "undecided": "needs OPT",
    }[row.verdict]
    trivial = is_trivial(row)
    words = {"left": left, "right": right, "room": "trivially" if trivial else room, "trivial": trivial}
    kept = ("layer", "name", "formula", "relation", "slack", "verdict", "badges", "why")
    return {name: getattr(row, name) for name in kept} | words


def _told_apart(left: Interval, right: Interval) -> tuple[str, str]:
    """Both sides, with as few digits as show that they differ, and that a ratio falls short of 1."""
    least = 3 if left.exact else 4
    least = next((d for d in range(least, 10) if number(left.low, d) != "1"), least)
    digits = next((d for d in range(least, 10) if _side(left, d) != _side(right, d)), least)
    return _side(left, digits), _side(right, digits)


def _side(side: Interval, digits: int) -> str:
    return " to ".join(dict.fromkeys(number(end, digits) for end in side))
