"""Which pages the site has: every lesson, and a player or a proof for each scene that a link opens."""

import hashlib
import re
from collections.abc import Mapping, Sequence
from typing import Any
from urllib.parse import urlencode

from peel_engine.analysis import Analysis
from peel_engine.errors import InputError
from peel_engine.figures.panels import Panel, Row, side_by_side
from peel_engine.figures.proof.page import proof_rows
from peel_engine.home import HOME
from peel_engine.lessons import Evaluator, Lesson, LessonIndex, page
from peel_engine.lessons.evaluator import Scope
from peel_engine.lessons.folder import SceneFolder
from peel_engine.lessons.layout import lesson_rows, objection
from peel_engine.lessons.settings import from_link
from peel_engine.peeling.steps import steps
from peel_engine.player_steps.offline import PLAYER
from peel_engine.player_steps.story import whole_story
from peel_engine.runtime.progress import report
from peel_engine.site.markup import INDEX, Link, assets, index_page, widget_page
from peel_engine.site.plan import plan_html

_FOLDERS = {"peel": "players", "proof": "proofs"}
# The player reads these from its own address.
_PLAYER_PARAMETERS = ("step", "inside", "view", "present", "predict")
_INSTEAD = "See the result in the player"


class Course:
    """`files` maps each path of the site to its text. `notes` says what is wrong with any lesson."""

    def __init__(self, found: LessonIndex, plan: str) -> None:
        self.files: dict[str, str] = {}
        self.notes = list(found.faults)
        self._modules: set[str] = set()
        self._scenes: dict[str, Analysis] = {}
        self._built_in = SceneFolder(HOME / "lessons")
        self._lessons: dict[str, Link] = {}
        self._add_lessons(found)
        self.files[INDEX] = index_page(self._lessons.values(), plan_html(plan, self._from_plan))
        for done, (path, analysis) in enumerate(self._scenes.items()):
            report("Solving the scenes", done / len(self._scenes))
            self._add_scene(path, analysis)
        self.files |= assets(self._modules)

    def _add_lessons(self, found: LessonIndex) -> None:
        worked = {}
        for done, (name, lesson) in enumerate(found.lessons.items()):
            report("Working through the lessons", done / len(found.lessons))
            try:
                worked[name] = self._worked_through(lesson)
            except InputError as error:
                self.notes.append(f"{lesson.path.name} is left out. {error}")
            else:
                self._lessons[name] = Link(f"lessons/{_file_name(name)}", found.topics[name], lesson.title)
        links = list(self._lessons.values())
        for place, (name, (stops, notice)) in enumerate(worked.items()):
            around = [Link(f"../{link.address}", "← Back") for link in links[:place][-1:]]
            around += [Link(f"../{link.address}", f"Next: {link.label} →") for link in links[place + 1 :][:1]]
            heading, control = f"{place + 1}. {links[place].label}", found.lessons[name].control
            self._add(links[place].address, heading, stops, control=control, links=around, notice=notice)

    def _worked_through(self, lesson: Lesson) -> tuple[list[Sequence[Row]], str]:
        """The rows at each stop, and what stands above them."""
        evaluator = Evaluator(lesson)
        false_claims = evaluator.false_claims()
        stops: list[Sequence[Row]] = [
            lesson_rows(lesson, page(evaluator, index), self._from_lesson(stop))
            for index, stop in enumerate(evaluator.stops)
        ]
        self.notes += [f"{lesson.path.name}: {claim}" for claim in false_claims]
        return stops, objection(false_claims)

    def _from_lesson(self, stop: Scope) -> tuple[str, str]:
        """A label and an address. The player's result stands in for the pages that need a server."""
        target, parameters = stop.link()
        label, analysis = stop.evaluator.lesson.link["label"], _linked(stop.evaluator.folder, parameters)
        if target not in _FOLDERS:
            target, parameters, label = "peel", {"step": len(steps(analysis.trace())) - 1}, _INSTEAD
        return label, f"../{self._address(target, analysis, parameters)}"

    def _from_plan(self, target: str, parameters: dict[str, str]) -> str | None:
        if target == "lessons":
            return link.address if (link := self._lessons.get(parameters["lesson"])) else None
        if target in _FOLDERS:
            return self._address(target, _linked(self._built_in, parameters), parameters)
        return None

    def _address(self, target: str, analysis: Analysis, parameters: Mapping[str, Any]) -> str:
        """Orders a page for `analysis`, which links with the same settings share."""
        dataset, settings = analysis.dataset, analysis.settings
        # A site's addresses follow from these values in this order, and people link to them.
        solving = (settings.thresholds, settings.solver, settings.seed, settings.parts)
        identity = (dataset.metric.fingerprint, dataset.labels, dataset.classes, solving)
        path = f"{_FOLDERS[target]}/{_file_name(f'{dataset.title} {analysis.objective}', identity)}"
        self._scenes.setdefault(path, analysis)
        kept = {name: parameters[name] for name in _PLAYER_PARAMETERS if name in parameters}
        return f"{path}?{urlencode(kept)}" if kept and target == "peel" else path

    def _add_scene(self, path: str, analysis: Analysis) -> None:
        heading = f"{analysis.dataset.title}: the {analysis.objective}"
        if path.startswith(_FOLDERS["proof"]):
            self._add(path, f"{heading}'s proof · {analysis.settings.thresholds}", [proof_rows(analysis)])
            return
        story = whole_story(analysis, next((f"../{link.address}" for link in self._lessons.values()), None))
        self._add(path, heading, [[side_by_side(Panel(PLAYER, dict(story), "player"))]])

    def _add(self, path: str, heading: str, stops: Sequence[Sequence[Row]], **more: Any) -> None:
        self._modules |= {panel.module for row in stops[0] for column in row for panel in column.panels}
        self.files[path] = widget_page(heading, stops, **more)


def _linked(folder: SceneFolder, parameters: Mapping[str, Any]) -> Analysis:
    return folder.example(from_link(parameters, folder.entry(parameters["data"]))).analysis


def _file_name(name: str, identity: object = None) -> str:
    """One that any disk and host can take. A checksum keeps apart what the plain letters would not."""
    plain = re.sub("[^a-z0-9]+", "-", name.lower()).strip("-")[:60]
    if plain == name and identity is None:
        return f"{plain}.html"
    return f"{plain or 'page'}-{hashlib.sha256(repr((name, identity)).encode()).hexdigest()[:8]}.html"
