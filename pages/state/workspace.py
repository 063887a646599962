"""The chosen data and settings, and the engine's results for them."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import TypeVar

from pages.state import link
from pages.state.cache import is_remembered, remembered
from pages.state.params import OWN
from peel_engine import methods
from peel_engine.data.catalogue import catalogue, thresholds_from
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene
from peel_engine.figures.plane import Plane, plane
from peel_engine.methods import MethodResult, ReferenceValues
from peel_engine.metric import Metric
from peel_engine.peeling import Thresholds, Trace, peel

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Workspace:
    """`source` identifies the data with its names, so no tab is ever served another's."""

    source: Hashable
    dataset: Dataset
    objective: str
    thresholds: Thresholds
    solver: str
    seed: int
    parts: int

    @property
    def metric(self) -> Metric:
        return self.dataset.metric

    @property
    def scene(self) -> Scene:
        return Scene(self.dataset, self.objective, self.thresholds, self.seed, self.solver, parts=self.parts)

    def trace(self) -> Trace:
        key = ("trace", self.metric.fingerprint, self.objective, self.thresholds)
        return remembered(key, "Peeling", lambda: peel(self.metric, self.objective, self.thresholds))

    def plane(self) -> Plane:
        return remembered(("plane", self.source), "Projecting", lambda: plane(self.dataset))

    def reference(self) -> ReferenceValues:
        key = ("reference", self.metric.fingerprint, self.objective)
        return remembered(
            key, "Bounding the optimum", lambda: methods.reference_values(self.metric, self.objective)
        )

    def result(self, method: str, repeats: int = 1) -> MethodResult:
        settings = (self.objective, method, self.thresholds, self.solver, self.seed, repeats, self.parts)
        key = self._result_key(method, repeats)
        return remembered(key, f"Running {method}", lambda: methods.method_result(self.metric, *settings))

    def derived(self, name: Hashable, task: str, compute: Callable[[], Result]) -> Result:
        """Remember anything else that depends on no more than this workspace and `name`."""
        return remembered(self._derived_key(name), task, compute)

    def has_derived(self, name: Hashable) -> bool:
        return is_remembered(self._derived_key(name))

    def on(self, name: str) -> Workspace:
        """The same settings on a built-in data set, at its default sliders."""
        identity = ("default", name, self.objective)
        dataset = remembered(identity, "Loading", lambda: catalogue()[name].dataset(objective=self.objective))
        return replace(self, source=identity, dataset=dataset)

    @property
    def tag(self) -> str:
        """Changes with the data or a setting. It keys widgets whose state must not carry over."""
        return hashlib.sha256(repr(self._derived_key(None)).encode()).hexdigest()[:12]

    def _derived_key(self, name: Hashable) -> Hashable:
        return (name, self.source, self.objective, self.thresholds, self.solver, self.seed, self.parts)

    def _result_key(self, method: str, repeats: int) -> Hashable:
        kind = methods.methods_for(self.objective)[method]
        partitions = method.endswith("partition") or self.solver == "partition"
        steering = (self.thresholds, self.parts if partitions else None) if kind.uses_settings else None
        repeats = repeats if kind.randomised else 1
        return ("result", self.metric.fingerprint, self.objective, method, steering, self.seed, repeats)


def thresholds() -> Thresholds:
    return thresholds_from({name: link.get(name) for name in ("eps", "dense", "far", "negligible")})


def data_settings(objective: str | None = None) -> dict[str, object]:
    """What the chosen entry of the catalogue builds its data from. A page may have its own `objective`."""
    entry = link.entry()
    settings = {name: link.get(name) for name in (*(slider.name for slider in entry.sliders), *entry.uses)}
    return settings | {"objective": objective} if objective and "objective" in settings else settings


def source(objective: str | None = None) -> Hashable:
    """What identifies the chosen data. A drawing changes under one token, hence the fingerprint."""
    if link.get("data") == OWN:
        return (OWN, link.get("file"), link.entry().dataset().metric.fingerprint)
    return (link.get("data"), *data_settings(objective).items())


def current(objective: str | None = None) -> Workspace:
    entry, identity = link.entry(), source(objective)
    if link.get("data") == OWN:
        dataset = entry.dataset()
    else:
        dataset = remembered(("data", identity), "Loading", lambda: entry.dataset(**data_settings(objective)))
    objective = objective or link.get("objective")
    return Workspace(identity, dataset, objective, thresholds(), *map(link.get, ("solver", "seed", "parts")))
