"""The dense solver's run on what peeling left, and the words and the form that all of its steps share."""

from typing import Any

import numpy as np

from peel_engine.analysis import Analysis
from peel_engine.arrays import Floats, Rows
from peel_engine.figures.plane import evenly
from peel_engine.methods.runs import dense_run
from peel_engine.partition.records import TesterCall
from peel_engine.partition.sampling import members
from peel_engine.partition.sketches import parts_of, pruned
from peel_engine.phrases import percent
from peel_engine.player_steps.inside.contract import Cloud, InsideStep, SidePanel
from peel_engine.player_steps.wording import Wording
from peel_engine.tree.linkage import leaves

# Up to this many parts are shown one by one, each with its own name and figures.
FEW_PARTS = 8
_LISTED_OF_MANY = 5


class DenseCase:
    """One run of the dense solver, as the steps read it.

    A row is an index into `trace.rest`. Parts keep the search's numbers, so one of `k` can be empty.

    `noun` is the word for a row: the data's own, unless counts make one row many of those.
    `about` goes before a figure of the solver's tables, and is empty unless they are estimates.
    """

    def __init__(self, analysis: Analysis) -> None:
        self.analysis = analysis
        dataset, trace, seed = analysis.dataset, analysis.trace(), analysis.settings.seed
        self.dataset, self.trace, self.seed, self.wording = dataset, trace, seed, Wording(dataset)
        self.metric = dataset.metric.subset(trace.rest) if trace.peeled else dataset.metric
        self.run = dense_run(self.metric, analysis.settings)
        self.search, self.best = self.run.search, self.run.search.best
        self.line, self.literal = trace.objective == "line", self.run.report.literal
        self.searched, self.parts_asked = self.run.report.searched, analysis.settings.parts
        self.k = len(self.best.sizes)
        self.sizes: Floats = np.bincount(self.best.labels, self.metric.counts, self.k).astype(float)
        self.noun = ("row", "rows") if self.metric.has_counts else dataset.noun
        self.about = "about " * (len(self.search.panel) < self.metric.row_count)

        used = np.unique(self.best.labels).tolist()
        sketch = self.search.sketch
        self.sketch = None if sketch is None else pruned(sketch, {part: part for part in used})
        self.left_to_right: list[int] = used if self.sketch is None else parts_of(self.sketch)
        answer: Any = self.run.answer
        self.order: Rows = answer if self.line else leaves(answer)

    @property
    def winning_call(self) -> TesterCall:
        """In the literal loop, the call of the tester that found the best partition."""
        return next(call for call in self.search.calls if call.attempt is self.best)

    @property
    def listed_parts(self) -> list[int]:
        """The parts whose first rows are named: all of them, or of many a few evenly spaced."""
        many = len(self.left_to_right) > FEW_PARTS
        return evenly(np.array(self.left_to_right), _LISTED_OF_MANY).tolist() if many else self.left_to_right

    def estimates(self, rows: Rows) -> Floats:
        """Each row's mean distance to each part of the labelled sample; 0 for a part with none."""
        weights = members(self.best.labelling, self.k)
        if self.best.sample_shares is not None:
            weights *= self.best.sample_shares[:, None]
        totals = weights.sum(axis=0)
        return self.metric.block(rows, self.best.sample) @ (weights / np.where(totals > 0, totals, 1))

    def members(self, part: int) -> Rows:
        """The rows of a part, in the answer's order."""
        return self.order[self.best.labels[self.order] == part]

    def label(self, row: int) -> str:
        """A row's name, or its bare number."""
        in_data = int(self.trace.rest[row])
        return self.wording.name(in_data) or self.dataset.labels[in_data].strip() or str(in_data)

    def name(self, row: int) -> str:
        named = self.wording.name(int(self.trace.rest[row]))
        return named or f"{self.noun[0]} {self.label(row)}"

    def size_text(self, part: int) -> str:
        """A part's share of the points, as the solver's table has it. Its running sums leave a residue."""
        return share_text(round(self.best.sizes[part], 12) if self.sizes[part] else 0)

    def of_weight(self, weight: float) -> float:
        """A weight of the solver's tables as a share of W."""
        return weight / (self.best.total_weight or 1)


def share_text(part: float) -> str:
    """A percentage short enough for a cell of a table.

    >>> share_text(0.314), share_text(0.0314), share_text(0.00003), share_text(0)
    ('31%', '3.1%', '<0.1%', '0%')
    """
    return "<0.1%" if 0 < part < 0.001 else percent(part, 1 if 0 < part < 0.0995 else 0)


def step(kind: str, title: str, sentence: str, why: str, cloud: Cloud, board: SidePanel) -> InsideStep:
    """Its pseudocode lines are left for the walk to light."""
    return InsideStep(kind=kind, title=title, sentence=sentence, why=why, lines=[], cloud=cloud, board=board)
