"""A lesson's settings, checked and completed. Those that a link can carry have their link names."""

from collections.abc import Mapping
from typing import Any

from peel_engine.data.catalogue import MOST_SEED, Entry
from peel_engine.errors import InputError, check_choice
from peel_engine.methods import methods_for
from peel_engine.partition import MAX_PARTS
from peel_engine.settings import LINK_DEFAULTS, SOLVERS

LESSON_ONLY = {"method": "peel", "layer": 1, "position": 0.0, "sample": 30}
_RANGES = {
    "parts": (2, MAX_PARTS),
    "seed": (0, MOST_SEED),
    "layer": (1, 10**6),
    "position": (0, 1),
    "sample": (2, 500),
}


def carried(entry: Entry) -> set[str]:
    """The settings that a link to `entry` can carry."""
    return {"data", *LINK_DEFAULTS, *(slider.name for slider in entry.sliders)}


def from_link(parameters: Mapping[str, Any], entry: Entry) -> dict[str, Any]:
    """The settings among a link's parameters, which may be the text of an address."""
    return {name: _parsed(value) for name, value in parameters.items() if name in carried(entry)}


def _parsed(value: Any) -> Any:
    try:
        return float(value) if isinstance(value, str) else value
    except ValueError:
        return None if value == "none" else value


def completed(given: Mapping[str, Any], entry: Entry) -> dict[str, Any]:
    """Every setting: as given, or else as the data suggests, or else its default."""
    sliders = {slider.name: slider.default for slider in entry.sliders}
    defaults: dict[str, Any] = {"data": "", **LINK_DEFAULTS, **LESSON_ONLY, **sliders}
    for name in given:
        check_choice("setting", name, defaults)
    settings = {**defaults, **entry.suggests, **given}
    ranges = _RANGES | {slider.name: (slider.stops[0], slider.stops[-1]) for slider in entry.sliders}
    for name, (low, high) in ranges.items():
        value, kind = settings[name], type(defaults[name])
        if type(value) not in (int, float) or not low <= value <= high or kind(value) != value:
            wanted = f"a {'whole ' * (kind is int)}number from {low:,} to {high:,}"
            raise InputError(f"The setting {name} must be {wanted}, not {value!r}.")
        settings[name] = kind(value)
    check_choice("solver", settings["solver"], SOLVERS)
    check_choice("method", settings["method"], {**methods_for("line"), **methods_for("tree")})
    return settings
