"""From settings under their link names to the engine's results, with nothing computed twice."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from peel_engine.data.catalogue import Entry, catalogue, scene_entry
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene, scene_from_json
from peel_engine.errors import check_choice
from peel_engine.lessons.example import Example
from peel_engine.lessons.files import read_text
from peel_engine.lessons.settings import completed


class Workbench:
    """Holds every run asked for so far. Scene files are looked for in `folder`."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._examples: dict[str, Example] = {}
        self._datasets: dict[str, Dataset] = {}

    def scene(self, data: str) -> Scene | None:
        """The scene file that `data` names, or None if it names the catalogue's data."""
        if not (isinstance(data, str) and data.endswith(".json")):
            check_choice("data", data, catalogue())
            return None
        return scene_from_json(read_text(self._folder / data))

    def entry(self, data: str) -> Entry:
        return scene_entry(scene) if (scene := self.scene(data)) else catalogue()[data]

    def example(self, given: Mapping[str, Any]) -> Example:
        if (asked := repr(sorted(given.items()))) not in self._examples:
            entry = self.entry(given["data"])
            settings = completed(given, entry)
            built = {
                name: settings[name] for name in (*(slider.name for slider in entry.sliders), *entry.uses)
            }
            if (source := repr((given["data"], built))) not in self._datasets:
                self._datasets[source] = entry.dataset(**built)
            example = Example(self._datasets[source], settings, entry.about)
            self._examples[asked] = self._examples.setdefault(repr(settings), example)
        return self._examples[asked]
