import base64
import json
import re

from peel_engine.home import WEB
from peel_engine.player_steps.offline import PLAYER, Bundle


def test_the_players_bundle_holds_all_that_it_imports_and_no_other_widget():
    bundle = Bundle("mount", PLAYER)
    modules = json.loads(bundle.import_map())["imports"]
    sources = "".join(base64.b64decode(url.partition(",")[2]).decode() for url in modules.values())
    imported = set(re.findall(r"""(?:from|import)\s*\(?\s*["']([^"']+\.js)["']""", sources))
    assert imported | {"peel/mount.js", f"peel/{PLAYER}.js"} == set(modules)
    assert not [name for name in modules if name.startswith(("peel/widgets/", "peel/site/"))]
    styles = bundle.styles()
    for sheet in (WEB / "base.css", *(WEB / "player").rglob("*.css")):
        assert sheet.read_text(encoding="utf-8") in styles, sheet.name
    assert ".pe-inequalities" not in styles
