"""An analysis, and what a lesson's own settings pick out of it: a layer, an answer, random samples."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from peel_engine import experiment
from peel_engine.analysis import Analysis
from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.errors import InputError
from peel_engine.methods import ReferenceValues, Solution
from peel_engine.metric import Metric
from peel_engine.objectives import LINE
from peel_engine.peeling import Layer, Trace
from peel_engine.phrases import counted
from peel_engine.proof import Gain, Proof, proof_of, sides
from peel_engine.proof.arrangement import Arrangement
from peel_engine.proof.measures import split_layers

SAMPLES = 500
# A sample's estimate is good if it is off by no more than this share.
TOLERANCE = 0.25
# A lesson's shortfalls are measured against these answers too.
_SEARCHES = ("local-search", "peel-refined")


@dataclass(frozen=True, eq=False)
class Example:
    """`settings` has every setting of a lesson by its name there, and `about` is the data's own line."""

    analysis: Analysis
    settings: dict[str, Any]
    about: str

    @property
    def dataset(self) -> Dataset:
        return self.analysis.dataset

    @property
    def metric(self) -> Metric:
        return self.analysis.metric

    @property
    def trace(self) -> Trace:
        return self.analysis.trace()

    @property
    def layer_index(self) -> int:
        layers, wanted = self.trace.layers, self.settings["layer"]
        if wanted > len(layers):
            raise InputError(f"There is no layer {wanted}: this run has {counted(len(layers), 'layer')}.")
        return wanted - 1

    @property
    def layer(self) -> Layer:
        return self.trace.layers[self.layer_index]

    @property
    def peeled_layer(self) -> Layer:
        if not self.layer.peels:
            raise InputError(f"Layer {self.settings['layer']} does not peel, so it has no core or far layer.")
        return self.layer

    def value(self, method: str) -> float:
        return self.analysis.solution(method).value

    def reference_for(self, method: str) -> ReferenceValues:
        """What the shortfall of `method` is measured against. It has no upper bound, which is slow."""
        return self.analysis.reference(map(self.analysis.result, (method, *_SEARCHES)), bounded=False)

    def trial(self, reach: float | None = None) -> experiment.StrayTrial:
        if self.settings["data"] != "strays":
            raise InputError('The experiment runs on data = "strays".')
        shared = {name: self.settings[name] for name in ("parts", "seed", "n")}
        return experiment.trial(self.analysis.objective, reach or self.settings["reach"], **shared)

    @property
    def proof(self) -> Proof:
        analysis = self.analysis
        return analysis.derived(
            "proof", "Checking the proof", lambda: proof_of(self.metric, analysis.settings)
        )

    @property
    def gain(self) -> Gain:
        """The layer's, as in `proof`, but without bounding each layer's optimum, which is slow."""

        def gains() -> list[Gain]:
            splits, _ = split_layers(self.trace, self.arranged(self.analysis.solution("peel")))
            return list(sides.gains(self.trace, splits))

        index = self.trace.layers.index(self.peeled_layer)
        return self.analysis.derived("gains", "Measuring the layers", gains)[index]

    def arranged(self, solution: Solution) -> Arrangement:
        answer = solution.order if solution.linkage is None else solution.linkage
        return Arrangement.of(self.metric, solution.objective, answer)

    @property
    def shown(self) -> Solution:
        """The answer of the setting `method`. On a line, a `position` slides the far layer that far along."""
        solution, position = self.analysis.solution(self.settings["method"]), self.settings["position"]
        if solution.linkage is not None or not position:
            return solution
        far = np.isin(solution.order, self.peeled_layer.far)
        others = solution.order[~far]
        order = np.insert(others, round(position * len(others)), solution.order[far])
        return replace(solution, method="far layer moved", order=order, value=LINE.value(self.metric, order))

    @property
    def samples(self) -> Rows:
        """Rows drawn uniformly over the points, with replacement: one sample in each row of the result."""
        shape = (SAMPLES, self.settings["sample"])
        rng = np.random.default_rng(self.settings["seed"])
        return rng.choice(self.metric.row_count, shape, p=self.metric.counts / self.metric.counts.sum())

    @property
    def estimates(self) -> Floats:
        """Each sample's unbiased estimate of W, as a multiple of the true W."""
        size, weight = self.settings["sample"], self.trace.layers[0].weight
        if not weight:
            raise InputError("No two points differ, so there is no weight to estimate.")

        def sums() -> Floats:
            return np.array([self.metric.block(rows, rows).sum() for rows in self.samples])

        means = self.analysis.derived(("samples", size), "Sampling", sums) / (size * (size - 1))
        return means * float(self.metric.n) ** 2 / 2 / weight
