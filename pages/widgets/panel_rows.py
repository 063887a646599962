"""Places a page that the engine has described."""

import streamlit as st

from pages.widgets import browser
from peel_engine.figures.panels import Row


def place(*rows: Row) -> None:
    """Draw each row's panels in columns."""
    for row in rows:
        places = st.columns([column.width for column in row], gap="medium")
        for column, where in zip(row, places, strict=True):
            with where:
                for panel in column.panels:
                    browser.widget(*panel)
