"""Widgets that show a parameter of the link, and change it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import streamlit as st

from pages.state import inputs, tab_settings
from pages.state.params import PARAMS

_PART_COUNTS = (2, 3, 4, 5, 6, 8, 16, 32, 64)


def part_counts() -> list[int]:
    """The numbers of parts that a control offers: a few, and any other that the link gives."""
    return sorted({*_PART_COUNTS, tab_settings.get("parts")})


def select(name: str, label: str, options: Iterable[Any], **more: Any) -> None:
    """`options` may map each value to its label."""
    labels = dict(options) if isinstance(options, Mapping) else {each: str(each) for each in options}
    values, shown = list(labels), tab_settings.get(name)
    st.selectbox(
        label, values, values.index(shown), labels.__getitem__, key=_key(name, shown, labels), **more
    )


def segments(name: str, label: str, options: Mapping[Any, str], **more: Any) -> Any:
    """Shows the first option where the link's value is not on offer."""
    shown = tab_settings.get(name) if tab_settings.get(name) in options else next(iter(options))
    more = {"label_visibility": "collapsed", "key": _key(name, shown, dict(options)), **more}
    st.segmented_control(
        label, list(options), default=shown, format_func=options.__getitem__, required=True, **more
    )
    return shown


def slider(name: str, label: str, low: int, high: int, **more: Any) -> None:
    """A slider for the whole number `name`. A value out of range is shown at the nearer end."""
    shown = min(max(tab_settings.get(name), low), high)
    st.slider(label, low, high, shown, key=_key(name, shown, (low, high)), **more)


def number(name: str, label: str, low: int, high: int, **more: Any) -> None:
    """A box for the whole number `name`."""
    shown = min(max(tab_settings.get(name), low), high)
    st.number_input(label, low, high, shown, key=_key(name, shown, (low, high)), **more)


def stops(name: str, label: str, values: Sequence[float], **more: Any) -> None:
    """A slider over `values`, and over the last other value that a link or the gauge has set."""
    shown = tab_settings.get(name)
    # That stop stays when the thumb leaves it, or the slider would be replaced in the middle of a drag.
    extra = st.session_state.setdefault("extra-stops", {})
    if shown not in values:
        extra[name, values] = shown
    texts = {_stop_text(value): value for value in (*values, extra.get((name, values), shown), shown)}
    options = sorted(texts.values())
    data = tab_settings.get("data")

    def moved(value: float) -> None:
        # A generator's slider may report just after its data has gone.
        if name in PARAMS or tab_settings.get("data") == data:
            tab_settings.update(**{name: value})

    key = inputs.showing(name, shown, moved, options)
    st.select_slider(label, options, shown, format_func=_stop_text, key=key, **more)


def toggle(name: str, label: str, **more: Any) -> bool:
    """A switch for the flag `name`. Returns whether it is on."""
    shown = tab_settings.get(name) == "1"
    st.toggle(label, shown, key=_key(name, shown, value_of=lambda on: str(int(on))), **more)
    return shown


def _stop_text(value: float) -> str:
    return f"{value:,g}"


def _key(name: str, shown: Any, offers: object = None, value_of: Callable[[Any], Any] | None = None) -> str:
    def changed(value: Any) -> None:
        tab_settings.update(**{name: value_of(value) if value_of else value})

    return inputs.showing(name, shown, changed, offers)
