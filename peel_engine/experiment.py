"""Why peeling is needed: the paper's dense solver with and without it, as a few strays leave a crowd."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import combinations_with_replacement

import numpy as np

from peel_engine.analysis import Analysis
from peel_engine.arrays import Floats, Rows
from peel_engine.data.catalogue import catalogue
from peel_engine.data.generators import STRAYS
from peel_engine.methods import Solution
from peel_engine.methods.comparison import seeds_text
from peel_engine.metric import Metric
from peel_engine.metric.sweeps import distance_sums
from peel_engine.partition import tester_error
from peel_engine.phrases import counted, number, percent, whole
from peel_engine.settings import Settings
from peel_engine.tree.linkage import spans

REACHES = (3.0, 30.0, 100.0, 1000.0)
POINTS = 1_500
ALONE, PEELED = "partition", "peel-partition"


@dataclass(frozen=True, eq=False)
class MethodTrial:
    """One method's answer. `shortfall` is its share behind the best found.

    `places` has each stray's position on the line, from 1, or in the tree the points beneath the node where
    it joins the crowd. `part_sizes` has the size of each stray's part, or 0 if it is in none. `tolerance` is
    the error that the tester is allowed on each weight, over W of the points that the solver was given.
    """

    method: str
    shortfall: float
    places: Rows = field(repr=False)
    part_sizes: Rows = field(repr=False)
    tolerance: float


@dataclass(frozen=True, eq=False)
class StrayTrial:
    """For the line, `block_shortfall` is the mean shortfall of the best line once cut into `parts` blocks,
    each shuffled. `own_block_shortfall` is the same for the line of the solver alone.
    """

    objective: str
    reach: float
    n: int
    parts: int
    density: float
    alone: MethodTrial
    peeled: MethodTrial
    block_shortfall: float | None
    own_block_shortfall: float | None

    @property
    def runs(self) -> tuple[MethodTrial, MethodTrial]:
        return self.alone, self.peeled


def trial(
    objective: str, reach: float, *, parts: int = Settings.parts, seed: int = Settings.seed, n: int = POINTS
) -> StrayTrial:
    """Run both methods on the data set `strays`, at classroom thresholds."""
    dataset = catalogue()["strays"].dataset(n=n, reach=float(reach), seed=seed)
    analysis = Analysis(dataset, Settings(objective, seed=seed, parts=parts))
    return analysis.derived("trial", "Running the experiment", lambda: _trial(analysis, float(reach)))


def _trial(analysis: Analysis, reach: float) -> StrayTrial:
    metric, objective, parts = analysis.metric, analysis.objective, analysis.settings.parts
    n, layers = metric.n, analysis.trace().layers
    strays = np.arange(n - STRAYS, n)
    methods = (ALONE, PEELED, "local-search")
    alone, peeled, searched = map(analysis.solution, methods)
    reference = analysis.reference(map(analysis.result, methods), bounded=False)
    best = max(alone, peeled, searched, key=lambda solution: solution.value)

    def run(solution: Solution, density: float) -> MethodTrial:
        sizes = np.zeros(n, dtype=np.int64)
        for part in solution.partition.parts if solution.partition else ():
            sizes[part] = len(part)
        tolerance = tester_error(objective, parts) / density
        shortfall = reference.shortfall(solution.value)
        return MethodTrial(solution.method, shortfall, _places(solution, strays), sizes[strays], tolerance)

    def in_blocks(solution: Solution) -> float | None:
        return (
            reference.shortfall(mean_in_blocks(metric, solution.order, parts))
            if objective == "line"
            else None
        )

    # After case (b) the solver is given nothing, so the tester cannot err.
    rest_density = np.inf if layers[-1].case == "b" else layers[-1].density
    runs = run(alone, layers[0].density), run(peeled, rest_density)
    return StrayTrial(objective, reach, n, parts, layers[0].density, *runs, in_blocks(best), in_blocks(alone))


def mean_in_blocks(metric: Metric, order: Rows, parts: int) -> float:
    """The mean value of `order` once cut into equal blocks, each shuffled. For rows without counts."""
    blocks = np.array_split(order, parts)
    sizes = np.array([len(block) for block in blocks])
    middles = np.cumsum(sizes) - sizes / 2
    total = 0.0
    for i, j in combinations_with_replacement(range(parts), 2):
        weight = distance_sums(metric, blocks[i], blocks[j]).sum()
        total += weight / 2 * (sizes[i] + 1) / 3 if i == j else weight * (middles[j] - middles[i])
    return float(total)


def _places(solution: Solution, strays: Rows) -> Rows:
    positions = np.argsort(solution.order)[strays]
    return positions + 1 if solution.linkage is None else _meeting_heights(solution.linkage, positions)


def _meeting_heights(linkage: Floats, positions: Rows) -> Rows:
    """For the leaf at each of `positions`, the size of its least subtree with more other leaves than those.

    One neighbour would not do: a part of a few strays, hung at the top, can hold a point of the crowd.
    """
    starts, stops = spans(linkage)
    beneath = (starts <= positions[:, None]) & (positions[:, None] < stops)
    sizes = stops - starts
    crowded = sizes - beneath.sum(axis=0) > len(positions)
    return np.where(beneath & crowded, sizes, sizes.max()).min(axis=1)


def finding(trials: Sequence[StrayTrial], seed: int) -> str:
    """The outcome where the strays are farthest out, for each objective among `trials`."""
    reach = max(each.reach for each in trials)
    last = [each for each in trials if each.reach == reach]
    alone, peeled = (
        " and ".join(f"{percent(each.runs[side].shortfall)} ({each.objective})" for each in last)
        for side in (0, 1)
    )
    return (
        f"With the strays {whole(reach)} away, the dense solver alone is {alone} behind the best found. "
        f"After peeling it is {peeled} behind ({seeds_text(seed)})."
    )


def cause(measured: StrayTrial) -> str:
    """What was measured of the dense solver's loss in one trial."""
    alone, at = measured.alone, f"At {whole(measured.reach)} away"
    if measured.block_shortfall is not None and measured.own_block_shortfall is not None:
        block = counted(round(measured.n / measured.parts), "point")
        return (
            f"A stray belongs at the very end, but the solver only picks its block of {block}, then keeps "
            f"the best of a few shuffles. {at}, an average shuffle loses "
            f"{percent(measured.own_block_shortfall)}. Even the best line's blocks, shuffled, lose "
            f"{percent(measured.block_shortfall)}. More blocks would help, but the guesses explode."
        )
    crowded = alone.part_sizes > len(alone.part_sizes)
    if not crowded.any():
        return f"The solver's sample can miss the strays. {at}, it put them all in small parts."
    return (
        f"A stray belongs at the top, but the solver sees only a sample. {at}, {crowded.sum()} of the "
        f"{len(crowded)} strays fell into parts of {whole(alone.part_sizes[crowded].min())} points or more, "
        "and hang low inside them."
    )


def reason(measured: StrayTrial) -> str:
    """The paper's own argument for peeling, with one trial's figures."""
    alone, peeled = (f"{number(run.tolerance, 2)}·W" for run in measured.runs)
    after = (
        f"{peeled} after peeling" if measured.peeled.tolerance else "peeling leaves it nothing that matters"
    )
    return (
        "The tester may be off by error·n²D on each weight, which is error/ρ times all of W. Past W, it may "
        f"accept any partition with the right sizes. For the {measured.objective} at {whole(measured.reach)} "
        f"away, that is {alone} alone, and {after}. This concerns the guarantee, not the measured losses."
    )
