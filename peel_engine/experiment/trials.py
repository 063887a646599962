"""The measurements: the paper's dense solver alone, after peeling, and after a simpler rule."""

from dataclasses import dataclass, field, replace
from itertools import combinations_with_replacement

import numpy as np

from peel_engine.analysis import Analysis
from peel_engine.arrays import Floats, Rows
from peel_engine.data.catalogue import catalogue
from peel_engine.data.generators import STRAYS
from peel_engine.methods import Solution
from peel_engine.methods.runs import dense_run, rows_by_partition
from peel_engine.metric import Metric
from peel_engine.metric.sweeps import distance_sums
from peel_engine.objectives import objective_named
from peel_engine.partition import tester_error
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
    """Both methods with the strays at one `reach`. `best` is the value of the best found.

    `control_shortfall` is that of a simpler rule in place of peeling: remove the `STRAYS` largest sums of
    distances. For the line, `block_shortfall` is the mean shortfall of the best line once it is cut into
    `parts` blocks, each shuffled. Without peeling, the solver scored its partitions on a sample that held
    `strays_sampled` of the strays, and `joins_nearest` says whether a tree's points joined the nearest part.
    """

    objective: str
    reach: float
    n: int
    parts: int
    density: float
    best: float
    alone: MethodTrial
    peeled: MethodTrial
    control_shortfall: float
    block_shortfall: float | None
    strays_sampled: int
    joins_nearest: bool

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

    # After case (b) the solver is given nothing, so the tester cannot err.
    rest_density = np.inf if layers[-1].case == "b" else layers[-1].density
    in_blocks = None if best.linkage is not None else mean_in_blocks(metric, best.order, parts)
    solver = dense_run(metric, analysis.settings)
    return StrayTrial(
        objective,
        reach,
        n,
        parts,
        layers[0].density,
        reference.best,
        run(alone, layers[0].density),
        run(peeled, rest_density),
        reference.shortfall(_value_without_the_largest_sums(analysis)),
        None if in_blocks is None else reference.shortfall(in_blocks),
        int(np.isin(strays, solver.search.panel).sum()),
        not (solver.report.searched or solver.report.literal),
    )


def _value_without_the_largest_sums(analysis: Analysis) -> float:
    """Those rows are placed as one far layer would be, and the dense solver takes the others."""
    metric, settings, first = analysis.metric, analysis.settings, analysis.trace().layers[0]
    by_sum = np.argsort(distance_sums(metric, first.rows, first.rows), kind="stable")
    rest, removed = np.sort(by_sum[:-STRAYS]), np.sort(by_sum[-STRAYS:])
    layers = (replace(first, case="c", far=removed), replace(first, case="a", rows=rest))
    objective = objective_named(settings.objective)
    answer = objective.assemble(
        metric,
        replace(analysis.trace(), layers=layers),
        lambda: rows_by_partition(metric, settings, rest).answer,
        settings.seed,
    )
    return objective.value(metric, answer)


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
