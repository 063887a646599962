"""The one way that Streamlit's widgets are tied to the app's state.

Streamlit keeps a copy of each widget's value in the session and another in the browser. A value written into
a widget reaches the browser late or never, and the old one comes back looking like a click. So:

- Nothing is ever written into a widget. It is made with the state as its default, and when the state moves
  without it, a new widget takes its place. Any other value that it reports is therefore the user's.
- Each run starts by comparing every widget with what it last reported. A callback would be called only once,
  and a second click can abandon the run in the middle of it.
"""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

Listener = Callable[[Any], None]


@dataclass
class _Widget:
    """A widget on screen, with the value that it last reported."""

    key: str
    value: Any
    offers: object
    on_change: Listener


@dataclass
class _Widgets:
    """A tab's widgets by name, and how many have been made under each name."""

    named: dict[str, _Widget] = field(default_factory=dict)
    made: Counter[str] = field(default_factory=Counter)


def showing(name: str, value: Any, on_change: Listener, offers: object = None) -> str:
    """The key for a widget whose default is `value`. `on_change` must be safe to repeat.

    The browser reports a choice by its label, so a change in `offers`, the labels, also needs a new widget.
    """
    widgets = _widgets()
    widget = widgets.named.get(name)
    if widget is None or (widget.value, widget.offers) != (value, offers):
        widgets.made[name] += 1
        key = f"{name}-widget" + (f"-{widgets.made[name]}" if widgets.made[name] > 1 else "")
        widget = widgets.named[name] = _Widget(key, value, offers, on_change)
    widget.on_change = on_change
    return widget.key


def blank(name: str, on_change: Listener, offers: object = None) -> str:
    """The key for a widget that starts empty and that only the user can fill, such as an uploader."""
    widget = _widgets().named.get(name)
    return showing(name, widget.value if widget and widget.offers == offers else None, on_change, offers)


def on_screen(name: str) -> bool:
    """Whether the widget `name` was drawn in the last run."""
    return name in _widgets().named


def listen() -> None:
    """Act on whatever the user has changed, and forget the widgets that have left the screen."""
    named = _widgets().named
    for name, widget in list(named.items()):
        if widget.key not in st.session_state:
            del named[name]
        elif (value := st.session_state[widget.key]) != widget.value:
            widget.on_change(value)
            widget.value = value


def _widgets() -> _Widgets:
    return st.session_state.setdefault("widgets", _Widgets())
