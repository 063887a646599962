"""What a comparison shows, large enough for the back of the room."""

import streamlit as st

from pages.widgets.markdown import escape_markdown


def headline(*sentences: str) -> None:
    """Show each of `sentences` as plain text, in large type."""
    with st.container(key="verdict", gap=None):
        for sentence in sentences:
            st.markdown(f"#### {escape_markdown(sentence)}", anchors=False)
