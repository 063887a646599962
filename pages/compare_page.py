"""The Compare page: a ranking, the approximation scheme, the case for peeling, a sweep and a grid."""

import streamlit as st

from pages.comparing.answer_entry import answer_entry
from pages.comparing.experiment import experiment_bar, show_experiment
from pages.comparing.grid import show_grid
from pages.comparing.ranking import show_ranking
from pages.comparing.scheme import show_scheme
from pages.comparing.sweep import show_sweep
from pages.state import tab_settings
from pages.widgets import controls
from pages.widgets.bar import data_warnings, settings_bar
from peel_engine.methods.table import compared

VIEWS = {
    "ranking": "Ranking",
    "scheme": "More parts",
    "experiment": "Why peel?",
    "sweep": "Sweep",
    "grid": "All data sets",
}

if tab_settings.get("compare") == "experiment":
    experiment_bar()
else:
    current, _ = settings_bar()
    data_warnings(current)
tools = st.container(horizontal=True, vertical_alignment="center", gap="small")
with tools:
    view = controls.segments("compare", "Comparison", VIEWS)

if view == "experiment":
    show_experiment()
elif view == "scheme":
    show_scheme(current)
elif view == "sweep":
    show_sweep(current)
else:
    offered = [method for method in current.methods().values() if view == "ranking" or method.family != "own"]
    with tools:
        methods = compared(offered, everything=controls.toggle("slow", "All methods"))
    if view == "ranking":
        with tools:
            answer_entry(current)
        show_ranking(current, methods)
    else:
        show_grid(current, methods)
