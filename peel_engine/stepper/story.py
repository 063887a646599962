"""The parts of a story one by one, in the order that a reader needs them, or all in one call."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from peel_engine.data.dataset import Dataset
from peel_engine.errors import NotApplicable
from peel_engine.figures.plane import Plane, plane
from peel_engine.methods import MethodResult, ReferenceValues, Solution, method_result, reference_values
from peel_engine.methods.results import baseline
from peel_engine.peeling import Thresholds, Trace, peel
from peel_engine.stepper.bands import band
from peel_engine.stepper.contract import Band, Scores, Story, Storyboard, Walk
from peel_engine.stepper.inside import walk
from peel_engine.stepper.scores import scores
from peel_engine.stepper.storyboard import storyboard


@dataclass(frozen=True, eq=False)
class Chapters:
    """`run(method)` runs a method once with these settings. It should remember its results."""

    dataset: Dataset
    flat: Plane
    trace: Trace
    run: Callable[[str], MethodResult]
    dense: str
    seed: int
    parts: int

    def storyboard(self) -> Storyboard:
        """The only part that needs no solver."""
        return storyboard(self.dataset, self.flat, self.trace, dense=self.dense, seed=self.seed)

    def band(self) -> Band:
        return band(self.dataset, self.trace, self.seed, self._solution())

    def walk(self) -> Walk | None:
        """The steps inside the dense case. They end beside local search's answer, if that is shown."""
        searched = self._solution() if self.dense == "search" else None
        return walk(self.dataset, self.flat, self.trace, parts=self.parts, seed=self.seed, searched=searched)

    def scores(self, measure: ReferenceValues) -> Scores:
        results = [self.run("peel"), baseline(self.trace.objective, self.run), self.run("partition")]
        return scores(results, measure, self.trace, self.dense)

    def _solution(self) -> Solution:
        peeled = self.run("peel")
        if peeled.solution is None:
            raise NotApplicable(peeled.refusal)
        return peeled.solution


def whole_story(
    dataset: Dataset,
    objective: str,
    thresholds: Thresholds | None = None,
    *,
    dense: str = "search",
    seed: int = 0,
    parts: int = 4,
    lesson: str | None = None,
) -> Story:
    """For a page with no Python behind it. `lesson` is the address of the first lesson, if there is one."""
    metric = dataset.metric
    trace = peel(metric, objective, thresholds)

    @cache
    def run(method: str) -> MethodResult:
        return method_result(metric, objective, method, thresholds, dense, seed, repeats=1, parts=parts)

    run("peel")  # It checks the settings, before anything else relies on them.
    chapters = Chapters(dataset, plane(dataset), trace, run, dense, seed, parts)
    return {
        **chapters.storyboard(),
        "lesson": lesson,
        "band": chapters.band(),
        "walk": chapters.walk(),
        "scores": chapters.scores(reference_values(metric, objective)),
    }
