"""The analysis of the data and the settings that this tab has chosen."""

from typing import Any

from pages.state import tab_settings
from peel_engine.analysis import Analysis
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
    """Of the chosen data, with the chosen settings."""
    return Analysis(tab_settings.entry().dataset(**data_inputs(objective)), settings(objective))


def data_identity() -> tuple[str, str, str]:
    """Changes whenever other data is chosen. A drawing changes under one token, hence the fingerprint."""
    return tab_settings.get("data"), tab_settings.get("file"), analysis().dataset.fingerprint


def _values(objective: str | None) -> dict[str, Any]:
    return {name: tab_settings.get(name) for name in LINK_DEFAULTS} | (
        {"objective": objective} if objective else {}
    )
