"""The dense case by partition: equal blocks for the line (Algorithm 3), a sketch for the tree (5)."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.partition import enumeration, literal, sample_search
from peel_engine.partition.guesses import log10_guesses
from peel_engine.partition.records import SearchRecord
from peel_engine.partition.shuffles import best_shuffle
from peel_engine.partition.sketches import Sketch, pruned

MAX_PARTS = 64
# Up to here a sample's labellings are listed. With more parts they are too many, and one is searched for.
MOST_LISTED_PARTS = 4


@dataclass(frozen=True, eq=False)
class DenseReport:
    """What the dense solver chose, and what it tried.

    `parts` are the non-empty parts, from left to right on a line. `sketch` is None for the line.

    `literal` says whether the paper's own loop ran, and `tried` counts the guesses made. The paper
    prescribes 10 ** `log10_prescribed`: at its ε under paper thresholds, else at ε = 1/parts.

    Any other loop labelled `samples` samples of `sample_size` rows, by local search if `searched`.
    `rejected` counts the paper's guesses if its loop ran first, and the tester accepted none of them.
    """

    parts: tuple[Rows, ...]
    sketch: Sketch | None
    literal: bool
    tried: int
    log10_prescribed: float
    searched: bool = False
    samples: int = 0
    sample_size: int = 0
    rejected: int = 0


class DenseRun(NamedTuple):
    """A run with its working. `shortfalls` says how far each shuffle's value is below the answer's."""

    answer: Rows | Floats
    report: DenseReport
    search: SearchRecord
    shortfalls: Floats


def solve_dense(
    metric: Metric, objective: str, parts: int = 4, seed: int = 0, eps: float | None = None
) -> tuple[Rows | Floats, DenseReport]:
    """An order or a linkage that follows the best partition found, and is random inside each part."""
    run = run_dense(metric, objective, parts, seed, eps)
    return run.answer, run.report


def run_dense(metric: Metric, objective: str, parts: int, seed: int, eps: float | None = None) -> DenseRun:
    """As `solve_dense`, with the working that the player walks through."""
    k, searched = min(parts, metric.row_count), parts > MOST_LISTED_PARTS
    literal_first = not searched and k > 1 and literal.fits(objective, k, metric.row_count)
    search = literal.search(metric, objective, k, seed) if literal_first else None
    rejected = literal.guess_count(objective, k) if literal_first and search is None else 0
    search = search or (sample_search if searched else enumeration).search(metric, objective, k, seed)

    best = search.best
    labels, sketch = best.labels, search.sketch
    used = np.unique(labels).tolist()
    groups = [np.flatnonzero(labels == part) for part in used]
    if sketch is not None:
        sketch = pruned(sketch, {part: index for index, part in enumerate(used)})
    answer, shortfalls = best_shuffle(metric, groups, sketch, np.random.default_rng(seed))
    report = DenseReport(
        parts=tuple(groups),
        sketch=sketch,
        literal=bool(search.calls),
        tried=search.tried,
        log10_prescribed=log10_guesses(objective, eps or 1 / parts),
        searched=searched,
        samples=0 if search.calls else search.samples,
        sample_size=len(best.sample),
        rejected=rejected,
    )
    return DenseRun(answer, report, search, shortfalls)
