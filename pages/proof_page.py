"""The Proof page: each inequality of the paper's proof, evaluated on the current data."""

from pages.widgets.bar import data_warnings, settings_bar
from pages.widgets.panel_rows import place
from pages.widgets.theorem_scale import offer_examples
from peel_engine.figures.proof.page import proof_rows

current, bar = settings_bar()
offer_examples(bar)
data_warnings(current)
place(*current.derived("proof page", "Checking the proof", lambda: proof_rows(current)))
