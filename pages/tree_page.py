"""The Tree page: two hierarchies side by side."""

import streamlit as st

from pages.comparing.headline import headline
from pages.state import tab_settings
from pages.state.params import MOST_CLUSTERS
from pages.widgets import controls
from pages.widgets.bar import data_warnings, settings_bar
from pages.widgets.downloads import solution_downloads
from pages.widgets.linked_views import LinkedViews
from pages.widgets.method_cards import method_cards
from peel_engine.figures.answers.clusters import by_cluster
from peel_engine.figures.answers.dendrogram import dendrogram, dendrogram_note
from peel_engine.figures.answers.stretch import peeled_rows
from peel_engine.tree.cutting import cut
from peel_engine.tree.objective import split_values

current, bar = settings_bar("tree")
data_warnings(current)
solutions, reference = method_cards(current)
if not solutions:
    st.stop()
with bar:
    views = LinkedViews(current, solutions[0])
aside = peeled_rows(views.trace if tab_settings.get("aside") == "1" else None)
most_clusters = min(MOST_CLUSTERS, current.metric.row_count - len(aside))
k = min(tab_settings.get("k"), most_clusters)
titles = {solution.method: f"“{solution.title}”" for solution in solutions}
trees = {solution.method: solution.linkage for solution in solutions if solution.linkage is not None}
cuts = {
    each.method: cut(current.metric, trees[each.method], k, aside, each.merge_order) for each in solutions
}
with bar:
    solution_downloads(current, solutions, {method: each.clusters for method, each in cuts.items()})

opened = st.session_state.setdefault("opened", {})
for side, (column, (method, linkage)) in enumerate(zip(st.columns(2), trees.items(), strict=False)):
    wedges = opened.setdefault((current.key, method), [])
    figure = dendrogram(
        current.dataset,
        linkage,
        split_values(current.metric, linkage),
        views.groups,
        cut=cuts[method],
        opened=wedges,
        height=400,
        trace=views.trace,
    )
    with column:
        note = dendrogram_note(current.metric.row_count, k)
        views.chart(figure, f"The tree of {titles[method]}", f"tree-{side}", note, wedges.append)

left, right = st.columns(2, gap="large", vertical_alignment="center")
if differ := views.can_differ(solutions):
    with left:
        finding = views.difference(solutions, reference)
    with right:
        headline(finding)
with (right if differ else left).container(gap="xsmall"):
    if most_clusters > 1:
        controls.slider("k", "Cut into k clusters", 1, most_clusters, width=420)
    with st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        if views.trace.peeled:
            controls.toggle("aside", "Set the peeled points aside")
        if any(opened[current.key, method] for method in trees):
            st.button("Fold the wedges again", on_click=opened.clear)
for side, (column, method) in enumerate(zip(st.columns(2), trees, strict=False)):
    groups = by_cluster(cuts[method].clusters)
    with column:
        views.clusters(f"The clusters of {titles[method]}", f"clusters-{side}", groups, aside)
with st.container():
    views.partition(solutions)
views.matrices(solutions)
