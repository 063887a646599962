"""Mounts the widgets of peel_engine/web, which redraw in place and share one selection.

``st.plotly_chart`` would remount a figure on every change and lose the user's zoom.
"""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import plotly.graph_objects as go
import streamlit as st

from pages.warm_up import LOAD_PLOTLY
from peel_engine.figures import theme
from peel_engine.figures.panels import as_lists
from peel_engine.home import WEB

_SCRIPT = LOAD_PLOTLY + Path(__file__).with_suffix(".js").read_text(encoding="utf-8")
_STYLES = "\n".join(
    path.read_text(encoding="utf-8") for path in sorted(WEB.rglob("*.css"), key=lambda path: path.name)
)


def load_styles() -> None:
    """Put the widgets' style sheets on the page."""
    st.html(f"<style>{_STYLES}</style>")


def widget(
    module: str, props: dict[str, Any], key: str, on_event: Callable[[Any], None] | None = None
) -> None:
    """Show web/`module`.js. `on_event` hears what it sends, before the next run of the page."""
    # Registering again is free, and a test's fresh runtime needs it. Plotly cannot style a shadow root.
    component = st.components.v2.component("peel_widget", js=_SCRIPT, isolate_styles=False)

    def heard() -> None:
        if on_event and (event := st.session_state[key].get("event")) is not None:
            on_event(event)

    component(
        key=key, data={"module": module, "props": {"look": theme.look(), **props}}, on_event_change=heard
    )


def chart(
    figure: go.Figure,
    title: str,
    key: str,
    *,
    note: str = "",
    data: str = "",
    on_event: Callable[[Any], None] | None = None,
) -> None:
    """A figure under its title, with SVG and PNG downloads. `title` and `note` are shown as plain text.

    With `data`, a metric's fingerprint, it joins the shared selection: chart.js says how a trace takes part.
    """
    props = {"figure": as_lists(figure), "title": title, "note": note, "data": data}
    widget("widgets/chart", props, key, on_event)
