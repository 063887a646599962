"""Starts the app."""

import runpy
import sys

from peel_engine.data.catalogue import open_with
from peel_engine.data.scene import Scene
from peel_engine.home import HOME


def launch(scene: Scene | None, host: str | None, port: int | None) -> None:
    """``streamlit run app.py``, in this process so that the app can take `scene` without reading it again."""
    flags = [f"--server.{name}={value}" for name, value in (("address", host), ("port", port)) if value]
    if scene:
        open_with(scene)
        flags += ["--", "--holds-a-file"]  # For pages/serving.py, which knows the user's Streamlit settings.
    sys.argv = ["streamlit", "run", str(HOME / "app.py"), *flags]
    try:
        runpy.run_module("streamlit", run_name="__main__", alter_sys=True)
    except SystemExit as ending:
        if not ending.code:  # Only Ctrl-C ends the server without a fault.
            raise KeyboardInterrupt from None
        raise
