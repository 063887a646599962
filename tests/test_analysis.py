from dataclasses import replace

import numpy as np
import pytest

import peel_engine as pe
from benchmarks.data import of_kind
from peel_engine.analysis import Analysis
from peel_engine.methods import MethodResult, runs
from peel_engine.objectives import LINE, objective_named
from peel_engine.player_steps.story import whole_story
from peel_engine.settings import Settings
from tests.instances import analysis_of


def searches_noted(objective, monkeypatch):
    sizes, search = [], objective_named(objective).search
    monkeypatch.setattr(
        objective_named(objective),
        "search",
        lambda part, seed: sizes.append(part.row_count) or search(part, seed),
    )
    return sizes


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_a_comparison_searches_the_rest_once_and_the_whole_once(objective, monkeypatch):
    analysis, sizes = analysis_of(pe.example("two-strays"), objective), searches_noted(objective, monkeypatch)
    _, _, alone = (analysis.result(name, 5) for name in ("peel", "peel-refined", "local-search"))
    assert analysis.reference().best == alone.value
    assert sizes == [len(analysis.trace().rest), analysis.metric.row_count]


def test_equal_points_share_their_searches_whoever_built_them(monkeypatch):
    points, sizes = np.random.default_rng(0).random((30, 2)), searches_noted("line", monkeypatch)
    pe.solve(pe.Metric.from_points(points), "line", "local-search")
    analysis_of(pe.Metric.from_points(points.copy()), "line", parts=3).result("peel")
    assert sizes == [30]


def test_the_player_solves_one_partition_where_nothing_peels(monkeypatch):
    solved, run_dense = [], runs.run_dense
    monkeypatch.setattr(runs, "run_dense", lambda *given: solved.append(given) or run_dense(*given))
    story = whole_story(analysis_of(pe.example("uniform", n=30), "line", solver="partition"))
    assert story["walk"] and len(solved) == 1


def test_a_shared_answer_is_charged_in_full_and_cannot_be_spoilt(monkeypatch):
    metric, now = of_kind("survey", 20), [0.0]

    def slow_search(part, _seed):
        now[0] += 60
        return np.arange(part.row_count)

    monkeypatch.setattr("peel_engine.methods.timing.perf_counter", lambda: now[0])
    monkeypatch.setattr(LINE, "search", slow_search)
    for method in ("local-search", "peel"):
        spoilt = pe.solve(metric, "line", method)
        spoilt.order[:] = 0
    spoilt.trace.layers[0].rows[:] = 0
    second = pe.solve(metric, "line", "peel")
    assert (now[0], second.seconds, pe.solve(metric, "line", "local-search").seconds) == (60, 60, 60)
    assert sorted(second.order) == second.trace.rest.tolist() == list(range(20))


@pytest.mark.parametrize("name", ["ten-towns", "iris", "blobs"])
def test_changing_an_example_changes_it_for_nobody_else(name):
    data = pe.example(name)
    first = data.labels[0]
    data.labels[0] = "spoilt"
    data.warnings.append("spoilt")
    assert (pe.example(name).labels[0], pe.example(name).warnings) == (first, [])


def test_what_is_derived_from_one_persons_names_never_serves_another():
    mine = pe.example("ten-towns")
    theirs = replace(mine, labels=[f"secret {row}" for row in range(10)])
    assert "secret" in str(whole_story(Analysis(theirs, Settings())))
    assert "secret" not in str(whole_story(Analysis(mine, Settings())))


def test_a_name_changed_in_a_notebook_is_drawn_anew():
    data = pe.example("ten-towns")
    pe.player(data)
    data.labels[0] = "Renamed"
    assert "Renamed" in pe.player(data).html


def test_the_best_found_is_local_search_at_seed_0_or_any_better_answer_on_show():
    analysis = analysis_of(pe.Metric.from_points(np.arange(30.0)), "line", seed=9)
    sorted_line = sum(gap * gap * (30 - gap) for gap in range(30))
    assert analysis.reference().best == pytest.approx(sorted_line)
    assert analysis.reference().shortfall_text(sorted_line) == "optimal"
    better = MethodResult("better", (1.0, 2.0 * sorted_line))
    assert analysis.reference([better], bounded=False).best == 2 * sorted_line


@pytest.mark.parametrize("function", [pe.solve, pe.check_proof])
def test_solver_wins_over_its_older_name(function):
    metric, method = of_kind("uniform", 40), ("peel",) * (function is pe.solve)
    searched, partitioned = (pe.solve(metric, "line", name).value for name in ("local-search", "partition"))
    assert searched > partitioned
    assert function(metric, "line", *method, dense="partition").value == pytest.approx(partitioned)
    assert function(metric, "line", *method, solver="partition").value == pytest.approx(partitioned)
    assert function(metric, "line", *method, dense="partition", solver="search").value == pytest.approx(
        searched
    )


def test_the_types_that_public_functions_return_are_public():
    data = pe.example("ten-towns")
    trace = pe.peel(data.metric, "line")
    found = [data, trace, trace.layers[0], pe.solve(data.metric, "line"), pe.check_proof(data.metric, "line")]
    assert list(map(type, found)) == [pe.Dataset, pe.Trace, pe.Layer, pe.Solution, pe.Proof]
    assert data.metric.sites == data.metric.row_count == 10
    assert type(pe.player(data)) is pe.Player
