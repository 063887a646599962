import re
import time
from dataclasses import replace

import numpy as np
import pytest

import peel_engine as pe
from pages.comparing import grid, scheme
from pages.state import chosen
from pages.state.progress import PageProgress
from pages.widgets.markdown import escape_markdown
from peel_engine import experiment
from peel_engine.data.catalogue import catalogue
from peel_engine.data.dataset import Dataset
from peel_engine.figures.comparison.scheme import scheme_chart
from peel_engine.methods import methods_for
from peel_engine.objectives import LINE, TREE
from peel_engine.runtime.progress import report
from tests.pages.running import run, widgets


def charts(app):
    return widgets(app, "chart") + widgets(app, "presentable-chart")


def titles(app):
    return [props["title"] for props in charts(app)]


def only(*names):
    return lambda: {name: catalogue()[name] for name in names}


def figure(app):
    return widgets(app, "chart")[0]["figure"]["data"]


@pytest.mark.slow
@pytest.mark.parametrize("page", ["line", "tree"])
def test_a_display_option_recomputes_nothing(page, monkeypatch):
    app = run(page, data="blobs", n=60)
    assert "group 1" in [trace.get("name") for trace in figure(app)]  # Nothing peels, so classes colour it.
    monkeypatch.setattr(PageProgress, "showing", lambda _, task: pytest.fail(f"{task} ran again."))
    app.segmented_control("colour-widget").set_value("position").run()
    if page == "tree":
        app.slider("k-widget").set_value(5).run()
    assert not app.exception
    assert "1–10" in [trace.get("name") for trace in figure(app)]


@pytest.mark.parametrize(("page", "shape"), [("line", "blocks"), ("tree", "sketch")])
def test_the_papers_dense_solver_shows_its_choice_and_its_guesses(page, shape):
    app = run(page, data="blobs", n=60, solver="partition")
    (sketch,) = (props for props in widgets(app, "chart") if props["title"].endswith(shape))
    assert "prescribes" in sketch["note"] and any("dense solver tried" in text.value for text in app.markdown)
    assert sum(sketch["figure"]["data"][0]["y"]) == 60


def test_a_method_that_refuses_says_why_and_the_other_is_shown():
    app = run("tree", data="blobs", n=60, tree_method="exact")
    assert any("Cannot run here" in text.value for text in app.markdown)
    assert titles(app)[0] == "The tree of “Average linkage”"


def test_the_tree_page_shows_exactly_the_clusters_that_the_library_gives():
    app = run("tree", data="ten-towns", k=50)
    metric = pe.example("ten-towns").metric
    rest = len(pe.peel(metric, "tree").rest)
    assert app.slider("k-widget").max == rest
    app.slider("k-widget").set_value(3).run()
    for method, title in (("peel", "Peel, then local search"), ("average", "Average linkage")):
        (chart,) = (each for each in widgets(app, "chart") if each["title"] == f"The clusters of “{title}”")
        shown = {trace["name"].split(" (")[0]: trace["customdata"] for trace in chart["figure"]["data"]}
        expected = pe.clusters(metric, pe.solve(metric, "tree", method), 3, aside=True)
        names = ["peeled", "cluster 1", "cluster 2", "cluster 3"]
        assert shown == {name: np.flatnonzero(expected == i).tolist() for i, name in enumerate(names)}


def test_the_cards_lead_with_the_shortfall_and_the_values_are_split():
    app = run("tree", data="ten-towns", tree_method="exact", tree_versus="random")
    metric = pe.example("ten-towns").metric
    behind = 1 - pe.solve(metric, "tree", "random").value / pe.solve(metric, "tree", "exact").value
    leads = [text.value.strip("*") for text in app.markdown if text.help]
    assert leads == ["Optimal", f"{100 * behind:.2g}% behind the optimum"]
    (split,) = (props for props in widgets(app, "chart") if props["title"] == "Where the values differ")
    assert split["figure"]["data"][0]["x"][-1] == pytest.approx(-behind)


@pytest.mark.slow
def test_the_experiment_has_its_own_data_and_follows_the_parts_and_the_seed(monkeypatch):
    def small(objective, reach, **settings):
        return experiment.trial(objective, reach, n=300, **settings)

    monkeypatch.setattr("pages.comparing.experiment.trial", small)
    monkeypatch.setattr("pages.comparing.experiment.REACHES", (3, 1000))
    app = run("compare", compare="experiment", data="iris", dense=0.3, parts=3, seed=77)
    assert [box.label for box in app.selectbox] == ["Parts of the dense solver"]
    metric = pe.example("strays", n=300, reach=1000, seed=77).metric
    alone, peeled = (
        pe.solve(metric, "line", method, seed=77, parts=3).value for method in ("partition", "peel-partition")
    )
    shown = [1 - curve["y"][-1] for curve in figure(app)]
    assert shown[0] / shown[1] == pytest.approx(alone / peeled)
    assert titles(app) == ["The line", "The tree"]


@pytest.mark.slow
@pytest.mark.parametrize(
    "metric",
    [
        pe.Metric.from_points([[1, 2]]),
        pe.Metric.from_matrix(np.zeros((3, 3))),
        pe.Metric.from_points([0, 1e150], counts=[10**13, 1]),
    ],
    ids=["one point", "all equal", "one row left"],
)
def test_awkward_data_is_compared_in_every_view(metric, monkeypatch):
    data, current = Dataset(metric, ["<b>a</b>", "b", "c"][: metric.row_count], ""), chosen.analysis
    monkeypatch.setattr(chosen, "analysis", lambda goal=None: replace(current(goal), dataset=data))
    for page, more in (
        ("line", {}),
        ("tree", {}),
        ("compare", {}),
        *(("compare", {"compare": view}) for view in ("sweep", "scheme")),
    ):
        app = run(page, data="ten-towns", **more)
        assert titles(app) and not app.error
        assert not re.search(r"\b(nan|inf)\b", " ".join(text.value for text in app.markdown))
        assert "<b>a</b>" not in str(charts(app))


def test_the_ranking_opens_on_six_methods_and_shows_all_on_request():
    def rows():
        return set(charts(app)[0]["figure"]["layout"]["yaxis"]["ticktext"])

    app = run("compare", data="grid", side=3)
    assert len(rows()) == 6 and {"The paper: peel, then partition", "Hassin–Rubinstein"} < rows()
    app.toggle("slow-widget").set_value(True).run()
    assert rows() == {method.title for method in methods_for("line").values()}


def test_the_sweep_counts_the_layers_at_each_threshold():
    bars = figure(run("compare", data="ten-towns", compare="sweep"))[-1]
    # The three layers' densities are 0.0204, 0.0387 and 0.154.
    assert dict(zip(bars["x"][:5], bars["y"], strict=False)) == {
        "0.01": 0,
        "0.02": 0,
        "0.03": 1,
        "0.04": 2,
        "0.05": 2,
    }


def test_the_grid_measures_each_method_on_each_data_set(monkeypatch):
    monkeypatch.setattr("pages.comparing.grid.catalogue", only("ten-towns", "two-strays"))
    (chart,) = widgets(run("compare", compare="grid", objective="tree", slow=1), "chart")
    layout, cells = chart["figure"]["layout"], chart["figure"]["data"][0]["text"]
    rows = [label.strip() for label in layout["yaxis"]["ticktext"]]
    assert rows[1:] == [pe.example(name).title for name in ("ten-towns", "two-strays")]
    exact, random = map(layout["xaxis"]["ticktext"].index, ("Exact<br>optimum", "Random"))
    assert (cells[1][exact], cells[2][exact]) == ("0", "")
    values = [pe.solve(pe.example("ten-towns").metric, "tree", name).value for name in ("random", "exact")]
    assert cells[1][random] == f"{100 * (1 - values[0] / values[1]):.2g}"


@pytest.mark.slow
def test_the_grid_reuses_the_searches_on_the_chosen_data(monkeypatch):
    monkeypatch.setattr(grid, "catalogue", only("blobs"))
    run("tree", data="blobs")
    monkeypatch.setattr(TREE, "search", lambda *_: pytest.fail("It searched again."))
    assert widgets(run("compare", compare="grid", objective="tree"), "chart")


def test_a_long_wait_shows_the_results_so_far_and_then_only_the_whole(monkeypatch):
    row, chart, previews = grid._row, grid.panels.chart, []

    def held_back(entry, settings, names):
        patience = time.monotonic() + 120
        while entry.title == "Ten towns" and 2 not in previews and time.monotonic() < patience:
            time.sleep(0.01)
        return row(entry, settings, names)

    def noted(figure, title, key, **more):
        previews.append(len(figure.data[0].z))
        return chart(figure, title, key, **more)

    monkeypatch.setenv("PEEL_THREADS", "2")
    monkeypatch.setattr("pages.comparing.parallel_jobs._SECONDS_TO_A_PREVIEW", 0)
    monkeypatch.setattr(grid, "catalogue", only("two-strays", "ten-towns"))
    monkeypatch.setattr(grid, "_row", held_back)
    monkeypatch.setattr(grid.panels, "chart", noted)
    assert len(widgets(run("compare", compare="grid", seed=78), "chart")) == 1
    assert previews in ([0, 2, 3], [2, 3])  # A row of medians stands above the data sets.


def test_the_schemes_points_appear_as_they_come_though_a_preview_must_search(monkeypatch):
    search, jobs, points = LINE.search, scheme.measurements, []

    def reporting_search(metric, seed):
        report("Searching", 0.5)
        return search(metric, seed)

    def held_back(job):
        patience = time.monotonic() + 60
        while not any(points) and time.monotonic() < patience:
            time.sleep(0.01)
        return job()

    def noted(drawn):
        points.append(len(drawn.alone))
        return scheme_chart(drawn)

    monkeypatch.setattr(LINE, "search", reporting_search)
    monkeypatch.setattr("pages.comparing.parallel_jobs._SECONDS_TO_A_PREVIEW", 0)
    monkeypatch.setattr(scheme, "scheme_chart", noted)
    monkeypatch.setattr(scheme, "measurements", lambda on: [*jobs(on)[:-1], lambda: held_back(jobs(on)[-1])])
    run("compare", compare="scheme", data="uniform", n=30)
    assert points[-1] == 5 and any(0 < count < 5 for count in points)


def test_markdown_is_escaped():
    assert escape_markdown("**x** <b>") == r"\*\*x\*\* \<b\>"
