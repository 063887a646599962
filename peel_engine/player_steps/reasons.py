"""Why the algorithm takes each step: a question that a student might ask, and a short answer."""

from math import sqrt
from typing import NamedTuple

from peel_engine.peeling import Trace
from peel_engine.peeling.steps import Step
from peel_engine.player_steps.wording import share


class Reason(NamedTuple):
    """A question about a step, and its answer."""

    ask: str
    why: str


_PEEL = Reason(
    "Why peel at all?",
    "The paper's solver has a guarantee only on dense data. The error that it is allowed grows with the "
    "largest distance, and a few far points can make that so large that the guarantee says nothing. Peeling "
    "places such points first. It is there for the guarantee, and does not improve every answer.",
)
_MEASURE = Reason(
    "Why these numbers?",
    "Together they say how typical the longest distance is. ρ is near ½ if every pair is about D apart, and "
    "near 0 if a few strays set D. It is the same in any unit, so one threshold serves all data.",
)
_SPARSE = Reason(
    "Why does a low ρ mean a crowd?",
    "The mean distance is 2ρD, so some point is on average no farther than that from the others. At most "
    "half of them can be over twice as far from it. The lower ρ is, the tighter that crowd is against D.",
)
_DENSE = Reason(
    "Why stop peeling here?",
    "The dense solver may be off by a share of n²D, which is W ÷ ρ. The higher ρ is, the less that error "
    "matters beside W. The threshold is the density from which we accept it.",
)
_ONE_PLACE = Reason(
    "Why is there nothing to do?",
    "A pair earns its distance times its separation. Every distance here is 0, so no order earns more than "
    "another.",
)
_SPLIT = {
    "line": Reason(
        "Why not peel all outside the core?",
        "A layer only ever places on the left. That is safe for points so far out that their direction "
        "hardly matters. Near points are not yet far enough against this D. They are judged again against "
        "the D of what is left, or placed with the rest.",
    ),
    "tree": Reason(
        "Why peel all outside the core?",
        "A tree has no sides to choose between. Whichever way a point lies from the core, its pairs with the "
        "core earn most if it splits off near the root. So no point needs to wait.",
    ),
}
_PLACE = {
    "line": Reason(
        "Why the left end?",
        "From far enough out, the whole core is at about one distance, so only the mean gap to the core's "
        "points counts. That gap is about half the line from an end, but a quarter from the middle. The "
        "right end would do as well.",
    ),
    "tree": Reason(
        "Why a ladder?",
        "A pair earns its distance times the leaves under the node that parts it. The whole core hangs below "
        "every rung, in any order of the rungs. When ρ is low, that is nearly all n leaves.",
    ),
}
_REST = Reason(
    "Why weigh what is left?",
    "A pair earns at most n times its distance, so the weight of what is left caps what its own order can "
    "add. Below the limit the algorithm gives that up. Otherwise it has a smaller instance of the same "
    "problem, with its own D and ρ.",
)
_LAST = {
    "a": Reason(
        "Why is dense data easier?",
        "When ρ is high, no few points carry much of the weight. A small sample then shows the shape of the "
        "whole, and one point in the wrong place costs little. A lower ρ needs a larger sample.",
    ),
    "b": Reason(
        "Why will any order do?",
        "The algorithm risks at most n times the weight of these points, and the far layer has earned about "
        "{gain} times its weight to the core. The smaller their share of the weight, the less is lost. A "
        "large share can cost much.",
    ),
    "stalled": Reason(
        "Why did it stall?",
        "These points count as sparse, yet none is far enough from the core to peel. Repeating on the same "
        "points would never end. The paper is silent on this case, so they are solved as if dense.",
    ),
}
_RESULT = Reason(
    "How are the answers judged?",
    "Each answer's value is exact, and its shortfall is how far that is behind the best. The optimum is "
    "seldom known, but an upper bound on it is. The certificate is the share of the optimum that is proven, "
    "so the true share may be higher.",
)


def reason(trace: Trace, step: Step) -> Reason:
    layer = trace.layers[step.layer]
    match step.kind:
        case "overview":
            return _PEEL
        case "measure":
            return _MEASURE
        case "density" | "last" if layer.diameter == 0:
            return _ONE_PLACE
        case "density":
            return _DENSE if layer.case == "a" else _SPARSE
        case "core":
            return Reason(
                "Why this centre, and why 2D√ρ?",
                "The centre has the least sum of distances, so on average the points are within 2ρD of it. "
                f"By Markov's inequality, at most a share √ρ = {share(sqrt(layer.density))} lie beyond 2D√ρ. "
                "With that radius, both the ball and the share left outside shrink as ρ falls.",
            )
        case "split":
            return _SPLIT[trace.objective]
        case "place":
            return _PLACE[trace.objective]
        case "rest":
            return _REST
        case "last":
            ask, why = _LAST[layer.case]
            return Reason(ask, why.format(gain="n/2" if trace.objective == "line" else "n"))
        case "result":
            return _RESULT
