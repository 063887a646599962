"""The engine's results for one setting of a lesson, each computed when first asked for."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from peel_engine import experiment, methods
from peel_engine.arrays import Floats, Rows
from peel_engine.data.catalogue import thresholds_from
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene
from peel_engine.errors import InputError
from peel_engine.line.objective import value as line_value
from peel_engine.methods import ReferenceValues, Solution
from peel_engine.methods.reference_values import quick_optimum
from peel_engine.metric import Metric
from peel_engine.peeling import Layer, Thresholds, Trace, peel
from peel_engine.phrases import counted
from peel_engine.proof import Gain, Proof, check_proof, sides
from peel_engine.proof.arrangement import Arrangement
from peel_engine.proof.measures import split_layers

SAMPLES = 500
# A sample's estimate is good if it is off by no more than this share.
TOLERANCE = 0.25
_SEARCHES = ("local-search", "peel-refined")


@dataclass(frozen=True, eq=False)
class Example:
    """`about` is the data's own line."""

    dataset: Dataset
    settings: dict[str, Any]
    about: str = ""
    _solutions: dict[str, Solution] = field(default_factory=dict)

    @property
    def metric(self) -> Metric:
        return self.dataset.metric

    @property
    def objective(self) -> str:
        return self.settings["objective"]

    @property
    def thresholds(self) -> Thresholds:
        return thresholds_from(self.settings)

    @property
    def scene(self) -> Scene:
        return Scene(self.dataset, self.objective, self.thresholds, **self._solving)

    @property
    def _solving(self) -> dict[str, Any]:
        settings = self.settings
        return {"dense": settings["solver"], "seed": settings["seed"], "parts": settings["parts"]}

    @cached_property
    def trace(self) -> Trace:
        return peel(self.metric, self.objective, self.thresholds)

    @property
    def layer(self) -> Layer:
        layers, wanted = self.trace.layers, self.settings["layer"]
        if wanted > len(layers):
            raise InputError(f"There is no layer {wanted}: this run has {counted(len(layers), 'layer')}.")
        return layers[wanted - 1]

    @property
    def peeled_layer(self) -> Layer:
        if not self.layer.peels:
            raise InputError(f"Layer {self.settings['layer']} does not peel, so it has no core or far layer.")
        return self.layer

    @cached_property
    def reference(self) -> ReferenceValues:
        return methods.reference_values(self.metric, self.objective, search=False)

    def against_best(self, method: str) -> tuple[ReferenceValues, float]:
        """A reference for shortfalls, and the value of `method`. It skips the bound, which is slow."""
        value, optimum = self.solution(method).value, quick_optimum(self.metric, self.objective)
        searched = [self.solution(name).value for name in _SEARCHES if optimum is None]
        return ReferenceValues(0.0, math.inf, optimum).with_best_of([value, *searched]), value

    def trial(self, reach: float | None = None) -> experiment.StrayTrial:
        if self.settings["data"] != "strays":
            raise InputError('The experiment runs on data = "strays".')
        shared = {name: self.settings[name] for name in ("parts", "seed", "n")}
        return experiment.trial(self.objective, reach or self.settings["reach"], **shared)

    @cached_property
    def proof(self) -> Proof:
        return check_proof(self.metric, self.objective, self.thresholds, **self._solving)

    @cached_property
    def gains(self) -> list[Gain]:
        """As in `proof`, but without bounding each layer's optimum, which is slow."""
        splits, _ = split_layers(self.trace, self.arranged(self.solution("peel")))
        return list(sides.gains(self.trace, splits))

    def arranged(self, solution: Solution) -> Arrangement:
        answer = solution.order if solution.linkage is None else solution.linkage
        return Arrangement.of(self.metric, self.objective, answer)

    def solution(self, method: str) -> Solution:
        if method not in self._solutions:
            self._solutions[method] = methods.solve(
                self.metric, self.objective, method, self.thresholds, **self._solving
            )
        return self._solutions[method]

    @cached_property
    def shown(self) -> Solution:
        """The answer of the setting `method`. On a line, a `position` slides the far layer that far along."""
        solution, position = self.solution(self.settings["method"]), self.settings["position"]
        if self.objective == "tree" or not position:
            return solution
        far = np.isin(solution.order, self.peeled_layer.far)
        others = solution.order[~far]
        order = np.insert(others, round(position * len(others)), solution.order[far])
        return replace(solution, method="far layer moved", order=order, value=line_value(self.metric, order))

    @cached_property
    def samples(self) -> Rows:
        """Rows drawn uniformly over the points, with replacement: one sample in each row of the result."""
        shape = (SAMPLES, self.settings["sample"])
        rng = np.random.default_rng(self.settings["seed"])
        return rng.choice(self.metric.sites, shape, p=self.metric.counts / self.metric.counts.sum())

    @cached_property
    def estimates(self) -> Floats:
        """Each sample's unbiased estimate of W, as a multiple of the true W."""
        size, weight = self.settings["sample"], self.trace.layers[0].weight
        if not weight:
            raise InputError("No two points differ, so there is no weight to estimate.")
        means = np.array([self.metric.block(rows, rows).sum() for rows in self.samples]) / (size * (size - 1))
        return means * float(self.metric.n) ** 2 / 2 / weight
