"""A trace as the steps that a reader walks through."""

from typing import Literal, NamedTuple

from peel_engine.peeling.trace import Trace

Kind = Literal["overview", "measure", "density", "core", "split", "place", "rest", "last", "result"]


class Step(NamedTuple):
    """One step of the player: what is done, and in which layer, from 0."""

    layer: int
    kind: Kind


def steps(trace: Trace) -> list[Step]:
    """Links count these steps from 0, so their number and order are part of the public interface."""
    walk = [Step(0, "overview")]
    for index, layer in enumerate(trace.layers):
        kinds: tuple[Kind, ...] = ("measure", "density", "core", "split", "place", "rest")
        walk += [Step(index, kind) for kind in (kinds if layer.peels else kinds[:2])]
    last = len(trace.layers) - 1
    return [*walk, Step(last, "last"), Step(last, "result")]


def layer_name(trace: Trace, index: int) -> str:
    """Only what peels is called a layer."""
    if trace.layers[index].peels:
        return f"Layer {index + 1}"
    return "The rest" if index else "All the data"
