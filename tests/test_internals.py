"""What rests on another library's internals stays in one file, which an upgrade can be checked against."""

import re

from peel_engine.home import HOME, WEB

# Our own browser code gives no name a leading underscore.
PRIVATE_FIELD = r"\._+[a-zA-Z]|_full[A-Z]|__data__|calcdata|\b[cdlpr]2[cdlpr]\b"
SVG_LAYER = r"\.(scatterlayer|infolayer|hoverlayer|hovertext|main-svg)\b"


def sources_with(pattern, *suffixes):
    paths = [path for folder in ("pages", "peel_engine") for path in (HOME / folder).rglob("*")]
    sources = [path for path in paths if path.suffix in suffixes]
    return [path for path in sources if re.search(pattern, path.read_text(encoding="utf-8"))]


def test_only_the_shells_style_sheet_names_streamlits_markup():
    assert sources_with("data-testid", ".py", ".js", ".css", ".html") == [HOME / "pages" / "shell.css"]


def test_only_one_module_reads_plotlys_private_fields():
    readers = sources_with(f"{PRIVATE_FIELD}|{SVG_LAYER}", ".js", ".css", ".html")
    assert readers == [WEB / "plotly-internals.js"]
    assert sources_with("_fullLayout|_fullData|calcdata", ".py") == []
