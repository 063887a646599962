"""Lesson files: where they are, and what each must hold."""

import hashlib
import os
import re
import sys
import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

from peel_engine.errors import InputError, check_choice
from peel_engine.figures.series import SCALES
from peel_engine.home import HOME

FOLDER_VARIABLE = "PEEL_LESSONS"
PAGES = ("peel", "data", "line", "tree", "compare", "proof")
COLOURS = ("layers", "roles", "classes")
_MOST_FIGURES, _MOST_STOPS = 3, 12
_NUMERIC_KINDS = ("curves", "bars", "ratios")
_KINDS: dict[type, str] = {str: "text in quotes", list: "a list in square brackets", dict: "a table"}


@dataclass(frozen=True)
class Control:
    """A lesson's one control: the `setting` that it changes, and the values that it offers."""

    setting: str
    label: str
    values: tuple[Any, ...]
    labels: tuple[str, ...]
    start: int


@dataclass(frozen=True)
class View:
    """One figure. `series` maps names to expressions, for the kinds that draw numbers; so does `marks`."""

    kind: str
    title: str
    colour: str
    series: dict[str, str]
    axis: str
    scale: str
    marks: dict[str, str]


@dataclass(frozen=True)
class Lesson:
    """`link` holds its `label`, its `page`, perhaps a `step`, and any further parameters."""

    path: Path
    topic: str
    title: str
    text: str
    task: str
    claims: tuple[str, ...]
    settings: dict[str, Any]
    control: Control | None
    views: tuple[View, ...]
    link: dict[str, Any]

    @property
    def version(self) -> str:
        """Changes with the lesson, and with the content of any scene file that it names."""
        digest = hashlib.sha256(repr(self).encode())
        for name in sorted(set(_scene_files(astuple(self)))):
            with suppress(OSError, ValueError):  # Evaluating the lesson says why a file cannot be read.
                digest.update(name.encode() + (self.path.parent / name).read_bytes())
        return digest.hexdigest()[:12]


def _scene_files(value: object) -> Iterator[str]:
    """The texts within `value` that could name a scene file, whole or in an expression's quotes."""
    if isinstance(value, str):
        yield from (text for text in (value, *re.split("[\"']", value)) if text.endswith(".json"))
    elif isinstance(value, dict | list | tuple):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _scene_files(item)


@dataclass(frozen=True)
class LessonIndex:
    """Lessons by link name, and a message for each file or folder that could not be read."""

    lessons: dict[str, Lesson]
    faults: list[str]

    @property
    def topics(self) -> dict[str, str]:
        """Each lesson's caption. A topic already taken, as in a copied file, gains the lesson's name."""
        topics: dict[str, str] = {}
        for name, lesson in self.lessons.items():
            topics[name] = f"{lesson.topic} ({name})" if lesson.topic in topics.values() else lesson.topic
        return topics


def lesson_index() -> LessonIndex:
    """The built-in lessons, then a teacher's. One of the same name takes a built-in one's place."""
    folders, found = [HOME / "lessons"], LessonIndex({}, [])
    if named := os.environ.get(FOLDER_VARIABLE):
        folders.append(Path(named).expanduser())
        if not folders[-1].is_dir():
            found.faults.append(f"{FOLDER_VARIABLE} names {named}, which is not a folder.")
    for path in (path for folder in folders for path in sorted(folder.glob("[!.]*.toml"))):
        number, _, rest = path.stem.partition("-")
        try:
            found.lessons[rest if number.isdigit() and rest else path.stem] = read_lesson(path)
        except InputError as error:
            found.faults.append(f"{path.name} is left out. {error}")
    return found


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        raise InputError(f"{path.name} must be saved as UTF-8.") from None
    except OSError as error:
        raise InputError(f"{path.name} cannot be read: {error.strerror}.") from None


def read_lesson(path: Path) -> Lesson:
    """Checks the file's shape. Its settings and expressions are checked when it is evaluated."""
    text = read_text(path)
    try:
        top = tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise InputError(f"It is not valid TOML: {error}.") from None
    except ValueError:  # Python refuses to read a whole number of thousands of digits.
        raise InputError("It holds a number that is too large.") from None
    _check_sizes(top)
    _only(top, "topic", "title", "text", "try", "claims", "settings", "control", "figure", "link")
    title, settings = _field(top, "title", str), _field(top, "settings", dict)
    _field(settings, "data", str)
    link = {"label": "Open in the explorer", "page": "peel", **_field(top, "link", dict, {})}
    check_choice("page", link["page"], PAGES)
    _field(link, "label", str)
    return Lesson(
        path,
        _field(top, "topic", str, title[:24]),
        title,
        _field(top, "text", str),
        _field(top, "try", str),
        _items(top, "claims", str),
        settings,
        _control(_field(top, "control", dict)) if "control" in top else None,
        tuple(map(_view, _items(top, "figure", dict, _MOST_FIGURES))),
        link,
    )


def _check_sizes(table: dict[str, Any]) -> None:
    """A whole number in TOML has no limit, and beyond a float's it cannot even be named in a message."""
    entries = list(table.items())
    for name, value in entries:
        if isinstance(value, dict):
            entries += value.items()
        elif isinstance(value, list):
            entries += [(name, item) for item in value]
        elif isinstance(value, int) and abs(value) > sys.float_info.max:
            raise InputError(f'"{name}" holds a number that is too large.')


def _control(table: dict[str, Any]) -> Control:
    _only(table, "setting", "label", "values", "labels", "start")
    setting, values = _field(table, "setting", str), _items(table, "values", object, _MOST_STOPS)
    labels = _items(table, "labels", str) if "labels" in table else tuple(map(str, values))
    if not len(values) == len(labels) == len(set(labels)):
        raise InputError('The control needs one label for each of its "values", and no two alike.')
    if (start := table.get("start", values[0])) not in values:
        raise InputError('The control\'s "start" must be one of its "values".')
    return Control(setting, _field(table, "label", str, setting), values, labels, values.index(start))


def _view(table: dict[str, Any]) -> View:
    _only(table, "kind", "title", "colour", "series", "axis", "scale", "marks")
    colour, scale = table.get("colour", COLOURS[0]), table.get("scale", SCALES[0])
    check_choice("colour", colour, COLOURS)
    check_choice("scale", scale, SCALES)
    kind = _field(table, "kind", str)
    series = _expressions(_field(table, "series", dict, None if kind in _NUMERIC_KINDS else {}))
    marks = _expressions(_field(table, "marks", dict, {}))
    title, axis = _field(table, "title", str), _field(table, "axis", str, "")
    return View(kind, title, colour, series, axis, scale, marks)


def _expressions(table: dict[str, Any]) -> dict[str, str]:
    return {name: _field(table, name, str) for name in table}


def _field(table: dict[str, Any], name: str, kind: type, default: Any = None) -> Any:
    """Without a `default`, the field must be there and not empty."""
    value = table.get(name, default)
    if value is not None and not isinstance(value, kind):
        raise InputError(f'"{name}" must be {_KINDS[kind]}.')
    if default is None and not value:
        raise InputError(f'"{name}" is missing or empty.')
    return value or default


def _items(table: dict[str, Any], name: str, kind: type, most: int = 100) -> tuple[Any, ...]:
    if name == "figure" and isinstance(table.get(name), dict):
        raise InputError("A figure's heading takes double brackets: [[figure]].")
    items = _field(table, name, list)
    if len(items) > most:
        raise InputError(f'"{name}" has {len(items)} entries, and at most {most} fit.')
    if not all(isinstance(item, kind) for item in items):
        raise InputError(f'Each entry of "{name}" must be {_KINDS[kind]}.')
    return tuple(items)


def _only(table: dict[str, Any], *known: str) -> None:
    for name in table:
        check_choice("field", name, known)
