"""One tab's settings: the one source of truth, which every control and the address show.

The session holds what the user chose. Everything else falls back on what the data suggests, then on the
parameter's default. The address is read only when the user arrives by it, and is otherwise only written.

Streamlit may abandon a run at any use of the session, so the settings change in a single assignment.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from pages.state import user_data
from pages.state.params import OWN, PARAMS, PLAYER_PARAMS, Param, of_slider
from peel_engine.data.catalogue import Entry, catalogue, scene_entry
from peel_engine.data.dataset import Dataset
from peel_engine.settings import LINK_DEFAULTS

LinkValues = Mapping[str, Any]

_ALWAYS_WRITTEN = ("data", "objective")
_GONE = "The link names a file that this server no longer holds. Load it again on the Data page."


@dataclass(frozen=True)
class _Tab:
    """`as_typed` holds from the arrival by a link until the settings or the page change."""

    chosen: LinkValues = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    page: str | None = None
    address: Mapping[str, str] = field(default_factory=dict)
    as_typed: bool = False
    arrivals: int = 0
    arrival_step: int = 0


def get(name: str) -> Any:
    """A setting, by its name in a link."""
    chosen = _tab().chosen
    return chosen[name] if name in chosen else _default(_entry(chosen), name)


def entry() -> Entry:
    """The chosen data, as an entry of the catalogue."""
    return _entry(_tab().chosen)


def data() -> dict[str, Any]:
    """The settings that say which data is chosen. Given to `update`, they bring it back."""
    return {name: get(name) for name in ("data", "file", *(slider.name for slider in entry().sliders))}


def analysis_settings() -> dict[str, Any]:
    """The objective, thresholds, solver and so on. Given to `update`, they outlast a change of data."""
    return {name: get(name) for name in LINK_DEFAULTS}


def analysis_settings_on_choosing(new: Entry) -> dict[str, Any]:
    """What `analysis_settings` would be after a change of data to `new`."""
    carried = _carried(_tab().chosen, new)
    return {name: carried.get(name, _default(new, name)) for name in LINK_DEFAULTS}


def record() -> user_data.Record | None:
    """The record of the chosen data, if it is the user's own."""
    return _record(_tab().chosen)


def next_row(chosen_data: Dataset) -> int:
    """The place that a row added to the chosen data gets: after every row that it or its file has had."""
    held = record()
    return max(held.next_row if held else 0, max(chosen_data.rows) + 1)


def update(**values: Any) -> None:
    """Change settings, in a callback or before a rerun. New data resets what belonged to the old."""
    tab = _tab()
    chosen = _carried(tab.chosen, _entry(values)) if "data" in values else tab.chosen
    _store(replace(tab, chosen={**chosen, **values}, notes=(), as_typed=False, arrival_step=0))


def use_record(
    new: user_data.Record, token: str, *, keep_settings: bool = True, replaces: str | None = None
) -> None:
    """Make the user's own data the app's data, with the current settings or the scene's."""
    settings = analysis_settings() if keep_settings else scene_entry(new.scene).suggests
    user_data.keep(new, token, replaces)
    update(data=OWN, file=token, **settings)


def arrival() -> tuple[int, int]:
    """How many links this tab has followed, and the step that the last one asked for."""
    return _tab().arrivals, _tab().arrival_step


def notes() -> tuple[str, ...]:
    """What the last link got wrong."""
    return _tab().notes


def follow(page: str) -> None:
    """Take the settings from the address, if the user has come by a link, a reload, Back or Forward.

    At any other time the address that the browser reports may be several clicks behind.
    """
    tab, address, run = _tab(), st.query_params.to_dict(), get_script_run_ctx()
    # Streamlit's own navigation empties the address; a link to another page brings a new one.
    linked = page != tab.page and address and address != tab.address
    if tab.page is None or linked or (run and run.is_history_navigation):
        chosen, player, faults = _read(address)
        if faults:
            st.query_params.from_dict(address := _spelled(chosen) | {name: address[name] for name in player})
        _store(_Tab(chosen, tuple(faults), page, address, True, tab.arrivals + 1, player.get("step", 0)))
    elif not _held(tab.chosen):
        update(data=PARAMS["data"].default)
        _store(replace(_tab(), notes=(_GONE,), page=page))
    elif page != tab.page:
        _store(replace(tab, page=page, as_typed=False))


def write() -> None:
    """Show the settings in the address. Every run does, since an abandoned run's messages may be dropped."""
    # A link stays as it was typed, with the step that the player is about to read.
    if not (tab := _tab()).as_typed:
        st.query_params.from_dict(address := _spelled(tab.chosen))
        if address != tab.address:
            _store(replace(tab, address=address))


def _carried(chosen: LinkValues, new: Entry) -> LinkValues:
    """The settings that outlast a change of data. Only those in the address do, as after a reload."""
    old = _entry(chosen)
    dropped = {"file", *(slider.name for slider in old.sliders)}
    dropped |= {name for name, value in new.suggests.items() if value != PARAMS[name].default}
    return {name: value for name, value in _written(chosen).items() if name not in dropped}


def _written(chosen: LinkValues) -> LinkValues:
    current = _entry(chosen)
    names = (*PARAMS, *(slider.name for slider in current.sliders))
    defaults = {name: _default(current, name) for name in names}
    values = {name: chosen.get(name, default) for name, default in defaults.items()}
    return {name: values[name] for name in names if name in _ALWAYS_WRITTEN or values[name] != defaults[name]}


def _spelled(chosen: LinkValues) -> dict[str, str]:
    return {name: "none" if value is None else str(value) for name, value in _written(chosen).items()}


def _read(address: Mapping[str, str]) -> tuple[LinkValues, LinkValues, list[str]]:
    """The valid settings, the player's valid settings, and a note on each of the others."""
    faults: list[str] = []
    chosen = _parsed(address, PARAMS, faults)
    if not _held(chosen):
        faults.append(_GONE)
        chosen = {name: value for name, value in chosen.items() if name not in ("data", "file")}
    sliders = {slider.name: of_slider(slider) for slider in _entry(chosen).sliders}
    chosen |= _parsed(address, sliders, faults)
    faults += [
        f"The link's {name[:30]}={text[:30]} means nothing here, and is ignored."
        for name, text in address.items()
        if name not in PARAMS | PLAYER_PARAMS | sliders
    ]
    return chosen, _parsed(address, PLAYER_PARAMS, faults), faults


def _parsed(address: Mapping[str, str], params: Mapping[str, Param], faults: list[str]) -> dict[str, Any]:
    values = {}
    for name in filter(params.__contains__, address):
        try:
            values[name] = params[name].parse(address[name])
        except ValueError as wanted:
            faults.append(f"The link's {name}={address[name][:30]} is not {wanted}, so the default is used.")
    return values


def _held(chosen: LinkValues) -> bool:
    """Take hold of the chosen data. False if it is the user's own, and gone."""
    return chosen.get("data") != OWN or user_data.hold(chosen.get("file", ""))


def _record(chosen: LinkValues) -> user_data.Record | None:
    return user_data.find(chosen.get("file", "")) if chosen.get("data") == OWN else None


def _entry(chosen: LinkValues) -> Entry:
    if held := _record(chosen):
        return scene_entry(held.scene)
    return catalogue().get(chosen.get("data", ""), catalogue()[PARAMS["data"].default])


def _default(current: Entry, name: str) -> Any:
    defaults = {slider.name: slider.default for slider in current.sliders} | dict(current.suggests)
    return defaults[name] if name in defaults else PARAMS[name].default


def _tab() -> _Tab:
    return st.session_state.get("link") or _Tab()


def _store(tab: _Tab) -> None:
    st.session_state["link"] = tab
