"""The Proof page: each inequality of the paper's proof, evaluated on the current data."""

import streamlit as st

from pages.widgets.bar import data_warnings, settings_bar
from pages.widgets.panel_rows import place
from pages.widgets.theorem_scale import offer_examples
from peel_engine.figures.proof.page import proof_rows

current, _ = settings_bar()
data_warnings(current)
lead, examples = st.columns([6, 1])
offer_examples(examples)
guarantee, *steps = current.derived("proof page", "Checking the proof", lambda: proof_rows(current))
with lead:
    place(guarantee)
place(*steps)
