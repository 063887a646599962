"""From settings under their link names to an example, whose data is built in or in a scene file."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from peel_engine.analysis import Analysis
from peel_engine.data.catalogue import Entry, catalogue, scene_entry
from peel_engine.data.scene import Scene, scene_from_json
from peel_engine.errors import check_choice
from peel_engine.lessons.example import Example
from peel_engine.lessons.files import read_text
from peel_engine.lessons.settings import completed
from peel_engine.runtime.cache import cached
from peel_engine.settings import Settings


@dataclass(frozen=True)
class SceneFolder:
    """The folder in which a lesson's scene files are looked for."""

    path: Path

    def scene(self, data: str) -> Scene | None:
        """The scene file that `data` names, or None if it names the catalogue's data."""
        if not (isinstance(data, str) and data.endswith(".json")):
            check_choice("data", data, catalogue())
            return None
        text = read_text(self.path / data)
        return cached(("scene", hashlib.sha256(text.encode()).digest()), lambda: scene_from_json(text))

    def entry(self, data: str) -> Entry:
        return scene_entry(scene) if (scene := self.scene(data)) else catalogue()[data]

    def example(self, given: Mapping[str, Any]) -> Example:
        entry = self.entry(given["data"])
        values = completed(given, entry)
        return Example(Analysis(entry.dataset(**values), Settings.from_link(values)), values, entry.about)
