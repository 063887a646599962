"""The analysis of the data and the settings that this tab has chosen."""

from collections.abc import Collection
from typing import Any

from pages.state import own_answers, tab_settings
from pages.state.params import PARAMS
from peel_engine.analysis import Analysis
from peel_engine.errors import InputError
from peel_engine.methods import methods_for
from peel_engine.peeling import OBJECTIVES
from peel_engine.settings import LINK_DEFAULTS, Settings


def settings(objective: str | None = None) -> Settings:
    """A page may have its own `objective`."""
    return Settings.from_link(_values(objective))


def data_inputs(objective: str | None = None) -> dict[str, Any]:
    """What the chosen entry of the catalogue builds its data from."""
    entry = tab_settings.entry()
    return entry.inputs(
        _values(objective) | {slider.name: tab_settings.get(slider.name) for slider in entry.sliders}
    )


def analysis(objective: str | None = None) -> Analysis:
    """Of the chosen data, with the chosen settings and this tab's own answers for both."""
    dataset, chosen = tab_settings.entry().dataset(**data_inputs(objective)), settings(objective)
    return Analysis(dataset, chosen, own_answers.given_for(dataset, chosen.objective))


def drop_absent_answers() -> None:
    """Where the Line or Tree page is set to an answer that is removed or for other data, use the default."""
    for objective in OBJECTIVES:
        for param in (f"{objective}_method", f"{objective}_versus"):
            name = tab_settings.get(param)
            if name not in methods_for(objective) and name not in _methods_on_offer(objective):
                tab_settings.update(**{param: PARAMS[param].default})


def data_identity() -> tuple[str, str, str]:
    """Changes whenever other data is chosen. A drawing changes under one token, hence the fingerprint."""
    return tab_settings.get("data"), tab_settings.get("file"), analysis().dataset.fingerprint


def _methods_on_offer(objective: str) -> Collection[str]:
    try:
        return analysis(objective).methods()
    except InputError:  # The data cannot be built with these settings, and the page will say so.
        return ()


def _values(objective: str | None) -> dict[str, Any]:
    return {name: tab_settings.get(name) for name in LINK_DEFAULTS} | (
        {"objective": objective} if objective else {}
    )
