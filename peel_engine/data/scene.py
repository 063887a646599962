"""A data set with its settings, and the one JSON file that stores it."""

import json
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any

from peel_engine.arrays import Floats
from peel_engine.data.dataset import POINTS, Dataset, numbered
from peel_engine.errors import InputError
from peel_engine.metric import Metric
from peel_engine.peeling import Thresholds
from peel_engine.settings import Settings

FORMAT = "peel-explorer-scene"
VERSION = 2
_LONGEST_WORD = 40

_KIND_NAMES = {str: "text", int: "a whole number", list: "a list", dict: "an object"}
_FIELDS = {"format", "version", "title", "about", "settings", "distance", "columns", "warnings"}
_FIELDS |= {"points", "matrix", "counts", "labels", "classes", "unit", "noun"}


@dataclass(frozen=True)
class Scene:
    """Everything needed to compute the same trace and the same answer again."""

    dataset: Dataset
    settings: Settings = field(default_factory=Settings)
    about: str = ""


def scene_to_json(scene: Scene) -> str:
    """One row of the table on each line. Floats are written so that they read back exactly.

    A scene with no unit, noun or number of parts of its own is written as version 1, which any release opens.
    """
    dataset, settings = scene.dataset, scene.settings
    metric, thresholds = dataset.metric, settings.thresholds
    parts = {} if settings.parts == Settings.parts else {"parts": settings.parts}
    noun = None if dataset.noun == POINTS else dataset.noun
    fields = {
        "format": FORMAT,
        "version": VERSION if parts or noun or dataset.unit else 1,
        "title": dataset.title,
        "about": scene.about or None,
        "settings": {
            "objective": settings.objective,
            "thresholds": thresholds.line._asdict() if thresholds.eps is None else {"eps": thresholds.eps},
            "seed": settings.seed,
            "dense": settings.solver,
            **parts,
        },
        "unit": dataset.unit or None,
        "noun": noun,
        "distance": None if metric.points is None else metric.distance,
        "columns": dataset.columns or None,
        "counts": [int(count) for count in metric.counts] if metric.has_counts else None,
        "labels": None if dataset.labels == numbered(metric.row_count) else dataset.labels,
        "classes": dataset.classes,
        "warnings": dataset.warnings or None,
    }
    head = "".join(
        f' "{name}": {json.dumps(value, ensure_ascii=False)},\n'
        for name, value in fields.items()
        if value is not None
    )
    rows = ",\n".join(map(_line, metric.table))
    return f'{{\n{head} "{"matrix" if metric.points is None else "points"}": [\n{rows}\n ]\n}}\n'


def estimated_bytes(scene: Scene) -> float:
    """The size of the scene's file, from a sample of its rows, and erring a little high."""
    dataset, table = scene.dataset, scene.dataset.metric.table
    sample = range(0, len(table), 1 + len(table) // 50)
    texts = [dataset.labels, dataset.classes]
    sizes = (
        len(_line(table[row])) + sum(len(each[row].encode()) for each in texts if each) for row in sample
    )
    return 1.05 * len(table) * (fmean(sizes) + 30)


def _line(row: Floats) -> str:
    return "  " + json.dumps(row.tolist(), separators=(",", ":"))


def scene_from_json(text: str) -> Scene:
    """The scene in a file's text, with every field checked."""
    try:
        document = json.loads(text.removeprefix("\ufeff"))
    except (ValueError, RecursionError) as error:
        raise InputError(f"The scene is not valid JSON: {error}.") from None
    return scene_from_document(document)


def scene_from_document(document: object) -> Scene:
    """The scene in parsed JSON, with every field checked."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError(f'This is not a scene: it lacks "format": "{FORMAT}".')
    version = _field(document, "version", int, 0)
    if version > VERSION:
        raise InputError(
            f"This scene has format version {version}, and this Peel Explorer reads up to version "
            f"{VERSION}. Update Peel Explorer to open it."
        )
    if version < 1:
        raise InputError('The scene needs a "version" of 1 or more.')
    _check_names(document, _FIELDS)
    settings = _settings(_field(document, "settings", dict, {}))
    return Scene(_dataset(document), settings, _field(document, "about", str, ""))


def _settings(given: dict[str, Any]) -> Settings:
    """In a scene, "dense" names the solver."""
    _check_names(given, {"objective", "thresholds", "seed", "dense", "parts"})
    return Settings(
        given.get("objective", Settings.objective),
        _thresholds(_field(given, "thresholds", dict, {})),
        given.get("dense", Settings.solver),
        _field(given, "seed", int, Settings.seed),
        _field(given, "parts", int, Settings.parts),
    )


def _dataset(document: dict[str, Any]) -> Dataset:
    if ("points" in document) == ("matrix" in document):
        raise InputError('A scene needs either "points" or "matrix", and not both.')
    name = "points" if "points" in document else "matrix"
    rows = _field(document, name, list, [])
    for index, row in enumerate(rows):
        if not isinstance(row, list) or not set(map(type, row)) <= {int, float}:
            raise InputError(f'Row {index} of the scene\'s "{name}" is not a list of numbers.')
    counts = _field(document, "counts", list, None)
    if counts and not set(map(type, counts)) <= {int, float}:
        raise InputError('The scene\'s "counts" must be positive whole numbers.')
    if name == "points":
        metric = Metric.from_points(rows, _field(document, "distance", str, "euclidean"), counts)
    elif document.get("distance", "matrix") != "matrix":
        raise InputError('A scene with a "matrix" takes no "distance".')
    else:
        metric = Metric.from_matrix(rows, counts)
    return Dataset(
        metric,
        _texts(document, "labels", metric.row_count) or numbered(metric.row_count),
        _field(document, "title", str, "Scene"),
        _texts(document, "columns", metric.table.shape[1]) or [],
        _texts(document, "classes", metric.row_count),
        _texts(document, "warnings") or [],
        *_words(document),
    )


def _words(document: dict[str, Any]) -> tuple[str, tuple[str, str]]:
    """The unit and the noun, which stand inside sentences."""
    unit, noun = _field(document, "unit", str, ""), _texts(document, "noun") or POINTS
    if len(noun) != 2 or not all(word.strip() for word in noun):
        raise InputError('The scene\'s "noun" must be a singular and a plural, as in ["person", "people"].')
    if max(map(len, (unit, *noun))) > _LONGEST_WORD:
        raise InputError(f'The scene\'s "unit" and "noun" may have {_LONGEST_WORD} characters each at most.')
    return unit, (noun[0], noun[1])


def _thresholds(given: dict[str, Any]) -> Thresholds:
    _check_names(given, {"eps"} if "eps" in given else {"dense", "far", "negligible"})
    for name, value in given.items():
        if type(value) is not float:
            raise InputError(f"The threshold {name} must be a number strictly between 0 and 1.")
    return Thresholds.paper(**given) if "eps" in given else Thresholds.classroom(**given)


def _field(document: dict[str, Any], name: str, kind: type, default: Any) -> Any:
    if (value := document.get(name)) is None:
        return default
    if type(value) is not kind:
        raise InputError(f'The scene\'s "{name}" must be {_KIND_NAMES[kind]}.')
    return _writable(value) if isinstance(value, str) else value


def _texts(document: dict[str, Any], name: str, length: int | None = None) -> list[str] | None:
    if not (texts := _field(document, name, list, None)):
        return None
    if not all(isinstance(text, str) for text in texts):
        raise InputError(f'The scene\'s "{name}" must be a list of text.')
    if length is not None and len(texts) != length:
        raise InputError(f'The scene\'s "{name}" has {len(texts):,} entries where {length:,} are needed.')
    return [_writable(text) for text in texts]


def _writable(text: str) -> str:
    """JSON can spell half of a surrogate pair, which no file or page can hold."""
    try:
        text.encode()
    except UnicodeEncodeError:
        raise InputError(f"The scene's text {text[:40]!a} is not valid Unicode.") from None
    return text


def _check_names(document: dict[str, Any], known: set[str]) -> None:
    if unknown := sorted(document.keys() - known):
        raise InputError(
            f"The scene has an unknown field {unknown[0][:40]!r}. Known there: {', '.join(sorted(known))}."
        )
