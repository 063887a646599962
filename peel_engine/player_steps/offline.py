"""Pages that need no server and no network. The player's is one HTML file."""

import base64
import json
import re
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any

from plotly.offline import get_plotlyjs

from peel_engine.figures import theme
from peel_engine.home import WEB

PLAYER = "player/player"
_IMPORT = re.compile(r'(\bfrom |\bimport |\bimport\(\s*)"(\.[^"]+\.js)"')

_DOCUMENT = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{title} · Peel Explorer</title>
<style>
:root {{ color-scheme: light dark; {light} }}
@media (prefers-color-scheme: dark) {{ :root {{ {dark} }} }}
body {{ margin: 0; padding: 10px clamp(10px, 3vw, 24px) 24px; }}
body {{ background: var(--pe-paper); color: var(--pe-ink); }}
</style>
{head}
</head>
<body>
{body}
</body>
</html>
"""
_PLAYER_HEAD = """<style>
h1 {{ margin: 0 0 8px; font: 600 20px system-ui, sans-serif; }}
{styles}
</style>
<script type="importmap">{modules}</script>
<script>{plotly}</script>"""
_PLAYER_BODY = """<main><h1>{title}</h1><div id="player"></div></main>
<script type="application/json" id="story">{story}</script>
<script type="module">
import {{ mount }} from "peel/mount.js";
import * as player from "peel/player/player.js";
const story = JSON.parse(document.getElementById("story").textContent);
const dark = matchMedia("(prefers-color-scheme: dark)");
(dark.onchange = () => mount(document.getElementById("player"), player, story, dark.matches))();
</script>"""


def offline_page(story: Mapping[str, Any]) -> str:
    """The player on `story`, as one HTML page that needs no server and no network."""
    bundle = Bundle("mount", PLAYER)
    head = _PLAYER_HEAD.format(styles=bundle.styles(), modules=bundle.import_map(), plotly=get_plotlyjs())
    body = _PLAYER_BODY.format(title=escape(story["title"]), story=script_json(story))
    return document(story["title"], head, body)


def document(title: str, head: str, body: str) -> str:
    """A page in the theme's colours, light or dark as the reader prefers. Only `title` is plain text."""
    colours = theme.look()["colours"].items()
    return _DOCUMENT.format(
        title=escape(title),
        light=" ".join(f"--pe-{name}: {colour};" for name, colour in colours),
        dark=" ".join(f"--pe-{name}: {theme.DARK.get(colour, colour)};" for name, colour in colours),
        head=head,
        body=body,
    )


def script_json(data: object) -> str:
    """With no "<" in it, no name can close the script element."""
    return json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")


class Bundle:
    """The named modules of web/, all that they import, and the stylesheets in their folders.

    A page on disk may not import a file, so each module becomes a data URL. Those have no folder: their
    imports go through an import map, under names such as ``peel/mount.js``.
    """

    def __init__(self, *modules: str) -> None:
        self._sources: dict[Path, str] = {}
        for module in modules:
            self._add(WEB / f"{module}.js")

    def import_map(self) -> str:
        urls = {_import_name(path): _data_url(source) for path, source in sorted(self._sources.items())}
        return json.dumps({"imports": urls})

    def styles(self) -> str:
        """In the app's order, which is by name."""
        sheets = {sheet for path in self._sources for sheet in path.parent.glob("*.css")}
        ordered = sorted(sheets, key=lambda sheet: (sheet.name, sheet))
        return "\n".join(sheet.read_text(encoding="utf-8") for sheet in ordered)

    def _add(self, module: Path) -> None:
        def followed(found: re.Match[str]) -> str:
            imported = (module.parent / found[2]).resolve()
            self._add(imported)
            return f'{found[1]}"{_import_name(imported)}"'

        if module not in self._sources:
            self._sources[module] = ""  # Modules may import each other.
            self._sources[module] = _IMPORT.sub(followed, module.read_text(encoding="utf-8"))


def _import_name(module: Path) -> str:
    return f"peel/{module.relative_to(WEB).as_posix()}"


def _data_url(source: str) -> str:
    return "data:text/javascript;charset=utf-8;base64," + base64.b64encode(source.encode()).decode()
