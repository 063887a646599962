"""The site's HTML, and the files that all its pages share."""

import json
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from plotly.offline import get_plotlyjs

from peel_engine.figures import theme
from peel_engine.figures.panels import Row
from peel_engine.lessons.files import Control
from peel_engine.player_steps.offline import Bundle, document, script_json

INDEX = "index.html"

_STYLES = '<link rel="stylesheet" href="{root}assets/site.css">'
_SCRIPTS = '<script src="../assets/plotly.min.js"></script>\n<script src="../assets/modules.js"></script>'
# An import map cannot be a file of its own, but a plain script can add one before the first module runs.
_ADD_IMPORT_MAP = """const map = document.createElement("script");
map.type = "importmap";
map.textContent = {text};
document.currentScript.after(map);
"""
_WIDGET_BODY = """<header class="pe pe-site-bar">
<a href="../{index}">Peel Explorer</a><h1>{heading}</h1><nav aria-label="Lessons">{links}</nav>
</header>
<main class="pe-site">{notice}<noscript>This page needs JavaScript.</noscript></main>
<script type="application/json" id="page">{data}</script>
<script type="module">
import {{ show }} from "peel/site/page.js";
show(document.querySelector("main"), JSON.parse(document.getElementById("page").textContent));
</script>"""
_INDEX_BODY = """<main class="pe pe-index">
<h1>Peel Explorer</h1>
<p>How do you put points on a line, or in a tree, so that distant ones end up far apart? Azar and Vainstein's
<i>Multi Layer Peeling for Linear Arrangement and Hierarchical Clustering</i> peels off the outlying points,
layer by layer. These pages show how, and why it is needed.</p>
<h2>Lessons</h2>
<ol class="pe-cards">{cards}</ol>
{plan}
</main>"""


class Link(NamedTuple):
    """`label` and `detail` are plain text."""

    address: str
    label: str
    detail: str = ""


def widget_page(
    heading: str,
    stops: Sequence[Sequence[Row]],
    control: Control | None = None,
    links: Iterable[Link] = (),
    notice: str = "",
) -> str:
    """A page one folder down, with its rows at each stop. The control stands under the first row."""
    data = {
        "look": theme.look(),
        "control": control and {"label": control.label, "labels": control.labels, "start": control.start},
        "stops": stops,
    }
    body = _WIDGET_BODY.format(
        index=INDEX,
        heading=escape(heading),
        links="".join(f'<a href="{escape(link.address)}">{escape(link.label)}</a>' for link in links),
        notice=f'<p class="pe pe-objection" role="alert">{escape(notice)}</p>' if notice else "",
        data=script_json(data),
    )
    return document(heading, f"{_STYLES.format(root='../')}\n{_SCRIPTS}", body)


def index_page(lessons: Iterable[Link], plan: str) -> str:
    """`plan` is HTML."""
    cards = "\n".join(
        f'<li><a href="{escape(address)}"><b>{escape(topic)}</b> <span>{escape(title)}</span></a></li>'
        for address, topic, title in lessons
    )
    return document("The course", _STYLES.format(root=""), _INDEX_BODY.format(cards=cards, plan=plan))


def assets(modules: Iterable[str]) -> dict[str, str]:
    bundle = Bundle("site/page", *modules)
    return {
        "assets/plotly.min.js": get_plotlyjs(),
        "assets/modules.js": _ADD_IMPORT_MAP.format(text=json.dumps(bundle.import_map())),
        "assets/site.css": bundle.styles(),
    }
