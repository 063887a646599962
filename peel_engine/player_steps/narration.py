"""The words beside the picture: the pseudocode, and what each step does in the instance's own numbers."""

from typing import NamedTuple

from peel_engine.peeling import Layer, Trace
from peel_engine.peeling.steps import Step
from peel_engine.phrases import counted, number, percent, told_apart, whole
from peel_engine.player_steps.wording import Wording, inner_name, share

ABOUT = (
    "Azar and Vainstein's paper “Multi Layer Peeling” takes on two problems: linear arrangement (a line) "
    "and hierarchical clustering (a tree)."
)
GOALS = {
    "line": "The aim is a line on which distant {0} stand far apart. Each pair earns its distance times "
    "how many places apart it stands, and the total is maximised.",
    "tree": "The aim is a tree in which distant {0} part near the root. Each pair earns its distance times "
    "the leaves under the node that parts it, and the total is maximised.",
}
# Below this density the core holds over three quarters of the points, within half a diameter of its centre.
_CROWDED = 1 / 16
# A share of the points too small to show as a percentage of the others.
_FEW = 1e-5


class Narration(NamedTuple):
    """`lines` are the pseudocode lines to light, from 0."""

    title: str
    sentence: str
    lines: tuple[int, ...]


def pseudocode(trace: Trace) -> list[str]:
    line = trace.objective == "line"
    dense, far, negligible = (number(limit) for limit in trace.limits)
    if trace.thresholds.eps is not None:
        dense, far, negligible = ("ε⁶", "ε²", "ε") if line else ("ε²", "", "16ε")
    inner = "B ∪ C" if line else "C"
    return [
        "measure n, D, W and ρ of V",
        f"if ρ ≥ {dense}: solve as dense; stop (a)",
        "C ← points within 2D√ρ of the centre",
        f"A ← points ≥ {far}·D from C; B ← the others" if line else "A ← points outside C",
        "place A on the left" if line else "hang A as a ladder",
        f"if W({inner}) < {negligible}·W: any order; stop (b)",
        f"repeat with V ← {inner} (c)",
    ]


def narrate(wording: Wording, trace: Trace, step: Step, solver: str) -> Narration:
    """`dense` is the solver of the dense case."""
    layer = trace.layers[step.layer]
    match step.kind:
        case "overview":
            return Narration("Overview", _overview(wording, trace), ())
        case "measure":
            return Narration("Measure", _measure(wording, layer, first=step.layer == 0), (0,))
        case "density":
            return Narration("Test the density", _density(wording, trace, layer), (1,))
        case "core":
            return Narration("Find the core", _core(wording, layer), (2,))
        case "split":
            return Narration("Split off the far layer", _split(wording, trace, layer), (3,))
        case "place":
            return Narration("Place the far layer", _place(wording, trace, step.layer), (4,))
        case "rest":
            return Narration("Test what is left", _rest(trace, layer), (5,) if layer.case == "b" else (5, 6))
        case "last":
            return _last(wording, trace, solver)
        case "result":
            return Narration("Result", _result(wording, trace), ())


def why_no_peel(trace: Trace) -> str:
    """A sentence on why a trace has no far layer."""
    layer = trace.layers[0]
    if layer.diameter == 0:
        return "Nothing peels: no two points differ."
    if layer.case == "stalled":
        return "Nothing peels: the data is sparse, but no point lies far enough from the core."
    density, limit = told_apart(layer.density, trace.limits.dense)
    dense = f"Nothing peels: the density ρ = {density} is already at least {limit}"
    if (layer.n - 1) / layer.n**2 >= trace.limits.dense:
        return f"{dense}, as it must be for any {whole(layer.n)} points of a metric."
    return f"{dense}, so the data counts as dense from the start."


def kept_and_limit(trace: Trace, layer: Layer) -> tuple[str, str]:
    """The share of its weight that a layer leaves unplaced, and the share below which that is negligible."""
    kept, limit = told_apart(100 * layer.inner_weight / layer.weight, 100 * trace.limits.negligible, 2)
    if kept == "100" != limit:
        kept = "over 99"
    return f"{kept}%", f"{limit}%"


def _overview(wording: Wording, trace: Trace) -> str:
    if not trace.peeled:
        return why_no_peel(trace)
    peeled = sum(wording.count(layer.far) for layer in trace.peeled)
    return (
        f"Of {wording.things(trace.layers[0].rows)}, {whole(peeled)} will peel off in "
        f"{counted(len(trace.peeled), 'layer')}, from the outside in. Press Next to see how."
    )


def _measure(wording: Wording, layer: Layer, *, first: bool) -> str:
    things = wording.things(layer.rows)
    if layer.diameter == 0:
        alone = f"only {things}" if layer.n == 1 else f"{things} in one place"
        return f"With {alone}, the largest distance D and the sum of distances W are both 0."
    one, other = (wording.name(row) for row in layer.pair)
    pair = f", {one} and {other}," if one and other else ""
    farthest = f"farthest pair{pair} is D = {wording.distance(layer.diameter)} apart"
    if not first:
        return f"Among the {things} still unplaced, the {farthest}. W and ρ are measured afresh."
    return (
        f"The {farthest}. The weight W sums the distances between all n = {things}, and the density "
        "ρ = W ÷ (n²D) sets that against D."
    )


def _density(wording: Wording, trace: Trace, layer: Layer) -> str:
    if layer.diameter == 0:
        return "With D = 0 every answer is worth 0, so this counts as dense."
    density, limit = told_apart(layer.density, trace.limits.dense)
    drawn, apart = f"Two {wording.plural} drawn at random are on average", share(2 * layer.density)
    if layer.case == "a":
        outcome = "the peeling stops" if trace.peeled else "nothing peels"
        return f"ρ = {density} reaches {limit}: this is dense, so {outcome}. {drawn} {apart} of D apart."
    sparse = f"ρ = {density} is below {limit}: this is sparse. {drawn}"
    if layer.density < _CROWDED:
        return f"{sparse} only {apart} of D apart, so most must huddle in a core."
    return f"{sparse} {apart} of D apart, so we look for a core."


def _core(wording: Wording, layer: Layer) -> str:
    centre, outside = wording.name(layer.medoid), wording.count(layer.near) + wording.count(layer.far)
    held = f"all but {whole(outside)}" if outside < _FEW * layer.n else percent(1 - outside / layer.n)
    return (
        f"The core is the {wording.things(layer.core)} ({held}) within "
        f"2D√ρ = {wording.distance(layer.radius)} of the centre{centre and f', {centre}'}."
    )


def _split(wording: Wording, trace: Trace, layer: Layer) -> str:
    where = "outside the core"
    if trace.objective == "line":
        distance = wording.distance(trace.limits.far * layer.diameter)
        where = f"at least {distance} from the core (that is {number(trace.limits.far)}·D)"
    names = wording.first_few(layer.far, layer.medoid)
    far = f"{wording.things(layer.far)} {wording.lie(layer.far)} {where}{names and f': {names}'}."
    if not len(layer.near):
        return far
    others = f"Another {whole(wording.count(layer.near))} are nearer, and stay"
    return f"{far} {wording.verb(layer.near, 'One more is nearer, and stays', others)} in the extended core."


def _place(wording: Wording, trace: Trace, index: int) -> str:
    layer = trace.layers[index]
    if trace.objective == "line":
        how = "to the leftmost free places of the line" if index else "to the left end of the line"
    else:
        how = "on the next rungs of the ladder" if index else "on a ladder at the top of the tree"
    order = wording.verb(layer.far, "", ", in any order")
    return (
        f"The far layer of {wording.things(layer.far)} goes {how}{order}. "
        f"That leaves the {inner_name(trace)} of {wording.things(layer.extended_core)}."
    )


def _rest(trace: Trace, layer: Layer) -> str:
    kept, limit = kept_and_limit(trace, layer)
    keeps = f"The {inner_name(trace)} keeps {kept} of the weight"
    if trace.limits.negligible > 1:
        return f"{keeps}. At this ε the limit 16ε exceeds 100%, so any core counts as negligible."
    if layer.case == "b":
        return f"{keeps}, below {limit}, so it counts as negligible."
    return f"{keeps}, not below {limit}, so we repeat on it."


def _last(wording: Wording, trace: Trace, solver: str) -> Narration:
    layer, rest = trace.layers[-1], trace.rest
    things = f"{'last ' * bool(trace.peeled)}{wording.things(rest)}"
    if layer.case == "b":
        held = share(layer.inner_weight / trace.layers[0].weight)
        sentence = (
            f"The {things} {wording.verb(rest, 'holds', 'hold')} {held} of all the weight, and "
            f"{wording.verb(rest, 'is', 'are')} placed in any order."
        )
        if trace.limits.negligible > 1:
            sentence += " At so large an ε the theorem promises nothing."
        return Narration("Case (b): negligible", sentence, (5,))
    if layer.n == 1:
        return Narration(
            "Case (a): dense", f"With only {wording.things(rest)}, there is nothing to order.", (1,)
        )
    if layer.diameter == 0:
        return Narration("Case (a): dense", f"With the {things} in one place, any order will do.", (1,))
    if solver == "search":
        placed = f"Local search places the {things}. The paper's own solver would work from a sample."
    else:
        placed = f"The paper's dense solver places the {things}, working from a sample."
    if layer.case == "a":
        return Narration("Case (a): dense", placed, (1,))
    return Narration("Stalled", f"Nothing lies far enough from the core to peel. {placed}", (3,))


def _result(wording: Wording, trace: Trace) -> str:
    complete, rest = f"The {trace.objective} is complete", wording.things(trace.rest)
    if not trace.peeled:
        return f"{complete}: {rest}, with no far layer."
    return f"{complete}: {counted(len(trace.peeled), 'far layer')}, then {rest}."
