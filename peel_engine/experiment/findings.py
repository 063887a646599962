"""What the experiment shows, in sentences that hold for any number of parts and any seed."""

from collections.abc import Sequence

from peel_engine.data.generators import STRAYS
from peel_engine.experiment.trials import StrayTrial
from peel_engine.methods.comparison import seeds_text
from peel_engine.peeling import Thresholds
from peel_engine.phrases import counted, number, percent, whole


def finding(trials: Sequence[StrayTrial], seed: int) -> str:
    """The outcome where the strays are farthest out, for each objective among `trials`."""
    reach = max(each.reach for each in trials)
    last = [each for each in trials if each.reach == reach]
    alone, peeled = (
        " and ".join(f"{percent(each.runs[side].shortfall)} ({each.objective})" for each in last)
        for side in (0, 1)
    )
    return (
        f"With the strays {whole(reach)} away, {last[0].parts} parts alone are {alone} behind the best "
        f"found. After peeling they are {peeled} behind ({seeds_text(seed)})."
    )


def cause(measured: StrayTrial) -> str:
    """What was measured of the dense solver's loss in one trial."""
    if measured.block_shortfall is None:
        return _cause_in_the_tree(measured)
    block, parts = counted(round(measured.n / measured.parts), "point"), measured.parts
    is_dense = measured.density >= Thresholds.paper(1 / parts).line.dense
    return (
        f"A stray belongs at the very end, but the solver only picks its block of {block}. At "
        f"{whole(measured.reach)} away, even the best line loses {percent(measured.block_shortfall)} on "
        f"average once it is cut into {parts} blocks and they are shuffled."
    ) + f" That is no lost guarantee: at ε = 1/{parts}, the paper calls this data dense." * is_dense


def _cause_in_the_tree(measured: StrayTrial) -> str:
    sizes, at = measured.alone.part_sizes, f"A stray belongs at the top. At {whole(measured.reach)} away"
    crowded = sizes[sizes > STRAYS]
    if not len(crowded):
        return f"{at}, the solver put every stray in a small part, apart from the crowd."
    fell = f"{at}, {len(crowded)} of the {STRAYS} fell into parts of {whole(crowded.min())} points or more."
    if not measured.joins_nearest or measured.strays_sampled == STRAYS:
        return fell
    sampled = f"only {measured.strays_sampled}" if measured.strays_sampled else "none"
    return (
        f"{fell} That takes two things together: the solver's sample holds {sampled} "
        "of them, and up to four parts our version of it puts each point in the nearest part."
    )


def share_note(near: StrayTrial, far: StrayTrial) -> str:
    """Why a peeled shortfall can fall as the strays move out, with no better answer on the crowd."""
    growth = far.best / near.best
    said = (
        f"A shortfall is a share of the best value, and moving the strays out makes that {number(growth, 2)} "
        f"times as large for the {far.objective}."
    )
    if not near.peeled.shortfall:
        return said
    change = growth * far.peeled.shortfall / near.peeled.shortfall
    return (
        f"{said} In absolute terms, the loss with peeling grows {number(change, 2)}-fold."
        if change > 1
        else said
    )


def control_note(trials: Sequence[StrayTrial]) -> str:
    """How a simpler rule does in place of peeling, and what peeling still adds."""
    behind = " and ".join(f"{percent(each.control_shortfall)} ({each.objective})" for each in trials)
    return (
        f"Removing the {STRAYS} largest sums of distances instead of peeling ends {behind} behind. But that "
        "rule must be told how many strays there are. Peeling needs no such count, and it has a proof."
    )


def reason(measured: StrayTrial) -> str:
    """The paper's own argument for peeling, with one trial's figures."""
    alone, peeled = (f"{number(run.tolerance, 2)}·W" for run in measured.runs)
    after = (
        f"{peeled} after peeling" if measured.peeled.tolerance else "peeling leaves it nothing that matters"
    )
    return (
        "The paper's solver checks each guess with a tester, which may be off by a fixed share of n²D, that "
        "is of W ÷ ρ. Past W, it may accept any partition with the right sizes. For the "
        f"{measured.objective} at {whole(measured.reach)} away, it may be off by {alone} alone, and {after}. "
        "This concerns the guarantee, not the measured losses."
    )
