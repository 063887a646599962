"""The Line page: two arrangements side by side."""

import streamlit as st

from pages.comparing.headline import headline
from pages.widgets import browser
from pages.widgets.bar import data_warnings, settings_bar
from pages.widgets.downloads import solution_downloads
from pages.widgets.linked_views import LinkedViews
from pages.widgets.method_cards import method_cards
from peel_engine.figures.answers.arrangement import MOST_MOVABLE, arrangement, arrangement_note, movable
from peel_engine.figures.answers.cut_profile import cut_profile

current, bar = settings_bar("line")
data_warnings(current)
solutions, reference = method_cards(current)
if not solutions:
    st.stop()
with bar:
    views = LinkedViews(current, solutions[0])
    solution_downloads(current, solutions)

left, right = st.columns([2, 3])
with left:
    views.scatter("The points", "points", views.groups, "Click or lasso to select.")
with right:
    note = arrangement_note(solutions, views.groups, views.trace)
    figure = arrangement(current.dataset, solutions, views.groups, views.drawn, height=400, trace=views.trace)
    views.chart(figure, "The arrangement", "arrangement", note)

with st.container():
    if 1 < current.metric.row_count <= MOST_MOVABLE:
        st.subheader("Move a point", anchor=False)
        browser.widget(
            "widgets/order-editor",
            movable(current.dataset, solutions, views.groups, reference),
            "order-editor",
        )
profile = current.derived(
    ("profile", *(solution.method for solution in solutions)),
    "Measuring the cuts",
    lambda: cut_profile(current.metric, solutions, views.trace.layers[0].weight),
)
if views.can_differ(solutions):
    left, right = st.columns([2, 3])
    with left:
        headline(views.difference(solutions, reference))
else:
    right = st.container()
with right:
    note = "The sum of distances between the points on the two sides of each gap. The area is the value."
    browser.chart(profile, "The cut profile", "profile", note=note)
with st.container():
    views.partition(solutions)
views.matrices(solutions)
