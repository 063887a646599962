"""A lesson at work: its facts at each stop of its control, its claims, and its link."""

from __future__ import annotations

from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from inspect import signature
from typing import Any

from peel_engine.errors import InputError, check_choice
from peel_engine.lessons.example import Example
from peel_engine.lessons.expressions import Value, holds
from peel_engine.lessons.facts import FACTS
from peel_engine.lessons.files import Lesson
from peel_engine.lessons.folder import SceneFolder
from peel_engine.lessons.settings import carried
from peel_engine.peeling.steps import steps
from peel_engine.runtime.progress import report


@dataclass(frozen=True, eq=False)
class Evaluator:
    """Evaluates one lesson at each stop of its control."""

    lesson: Lesson

    @property
    def folder(self) -> SceneFolder:
        return SceneFolder(self.lesson.path.parent)

    @property
    def stops(self) -> list[Scope]:
        """One for each value of the control, or a single one."""
        settings, control = self.lesson.settings, self.lesson.control
        changes = [{control.setting: value} for value in control.values] if control else [{}]
        return [Scope(self, settings | change) for change in changes]

    def false_claims(self) -> list[str]:
        """Every claim must hold at every stop. Returns a sentence for each that does not."""
        control, found = self.lesson.control, {}
        for index, stop in enumerate(self.stops):
            report("Checking the claims", index / len(self.stops))
            where = f" at {control.setting} = {control.values[index]}" if control else ""
            for claim in self.lesson.claims:
                if claim not in found and not holds(claim, stop):
                    found[claim] = f"The claim “{claim}” is false{where}."
        return list(found.values())


@dataclass(frozen=True, eq=False)
class Scope:
    """The scope in which a lesson's expressions are evaluated."""

    evaluator: Evaluator
    settings: dict[str, Any]

    @cached_property
    def example(self) -> Example:
        return self.evaluator.folder.example(self.settings)

    def given(self, **settings: Value) -> Scope:
        return Scope(self.evaluator, self.settings | settings)

    def fact(self, name: str, *arguments: Value) -> Value:
        example = self.example
        if name in FACTS:
            wanted = list(signature(FACTS[name]).parameters)[1:]
            if len(arguments) != len(wanted):
                usage = ", ".join(f'"{each.upper()}"' for each in wanted)
                raise InputError(f"write it as {name}{f'({usage})' * bool(wanted)}.")
            value = FACTS[name](example, *arguments)
        elif example.settings.get(name) is not None and not arguments:
            value = example.settings[name]
        else:
            close = get_close_matches(name, [*FACTS, *example.settings.keys() - {name}], 1)
            raise InputError(f"there is no fact {name} here." + "".join(f" Is it {c}?" for c in close))
        return value if isinstance(value, bool | str) else float(value)

    def link(self) -> tuple[str, dict[str, Any]]:
        """The page and the parameters that show this stop in the explorer. A `step` may name its kind."""
        example, entry = self.example, self.evaluator.folder.entry(self.settings["data"])
        parameters = {name: example.settings[name] for name in self.settings if name in carried(entry)}
        parameters |= self.evaluator.lesson.link
        del parameters["label"]
        if isinstance(kind := parameters.get("step"), str):
            layer = example.layer_index
            walk = list(enumerate(steps(example.trace)))
            numbers = {str(s.kind): i for i, s in walk if s.layer == layer or s.kind in ("last", "result")}
            check_choice("step of this layer", kind, numbers)
            parameters["step"] = numbers[kind]
        return parameters.pop("page"), parameters
