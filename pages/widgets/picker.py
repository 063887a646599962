"""The list of data sets: this tab's own first, then the built-in ones by group."""

from itertools import count

import streamlit as st

from pages.state import inputs, tab_settings, user_data
from pages.state.params import OWN
from peel_engine.data.catalogue import catalogue

_YOURS = "Yours"


def data_picker() -> None:
    """An option is a link's name for the data, or a token. A title is only ever shown."""
    built_in = {name: entry.title for name, entry in catalogue().items()}
    tokens = {token: scene.dataset.title for token, scene in user_data.recent().items()}
    labels = _labels(built_in, tokens)
    options = [*reversed(tokens), *built_in]
    shown = tab_settings.get("file") if tab_settings.get("data") == OWN else tab_settings.get("data")

    def picked(option: str) -> None:
        tab_settings.update(**({"data": OWN, "file": option} if option in tokens else {"data": option}))

    st.selectbox(
        "Data",
        options,
        options.index(shown),
        format_func=labels.__getitem__,
        key=inputs.showing("data", shown, picked, labels),
        label_visibility="collapsed",
        width=210,
    )
    _head_groups([_YOURS] * len(tokens) + [entry.group for entry in catalogue().values()])


def _labels(built_in: dict[str, str], yours: dict[str, str]) -> dict[str, str]:
    """The browser reports an option by its label, so no two may share one."""
    labels: dict[str, str] = {}
    for option, title in (built_in | yours).items():
        title = " ".join(title.split()) or "Untitled"
        label = f"{title} (yours)" if option in yours and title in built_in.values() else title
        numbered = (f"{title} ({k})" for k in count(2))
        while label in labels.values():
            label = next(numbered)
        labels[option] = label
    return labels


def _head_groups(groups: list[str]) -> None:
    """A select box has no groups, so shell.css writes each heading beside the group's first option."""
    rules = (
        f'[role=listbox][aria-label=Data] [data-key="{groups.index(group)}"] {{ --heading: "{group}"; }}'
        for group in dict.fromkeys(groups)
    )
    st.html(f"<style>{''.join(rules)}</style>")
