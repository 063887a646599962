import numpy as np
import pytest
from hypothesis import given
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

import peel_engine as pe
from benchmarks.data import BEST_KNOWN, KINDS, of_kind, reference_metric
from peel_engine.methods import solve
from peel_engine.metric import sampling
from peel_engine.tree import assembly, bound, exact, landmarks, linkage, moves, search
from peel_engine.tree.objective import value
from tests.instances import metrics, naive_tree_value

LINKAGES = ("single", "complete", "average", "weighted", "centroid", "median", "ward")


@pytest.mark.slow
@pytest.mark.parametrize("name", BEST_KNOWN)
def test_the_best_known_value_and_bound_are_reached(name):
    metric, known = reference_metric(name), BEST_KNOWN[name]["tree"]
    found = solve(metric, "tree").value
    assert found >= 0.9998 * known["best_known"] and found > known["best_scipy_linkage"]
    assert found <= bound.upper_bound(metric) <= known["upper_bound"] * (1 + 1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_the_search_finds_the_optimum_of_fourteen_sites(kind):
    metric = of_kind(kind, 14)
    assert value(metric, search.search(metric, 0)) == pytest.approx(
        value(metric, exact.optimum(metric)), rel=1e-9
    )


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_no_scipy_linkage_is_better_on_other_data(kind):
    metric = of_kind(kind, 200)
    distances, found = squareform(metric.matrix()), solve(metric, "tree").value
    assert all(found >= value(metric, hierarchy.linkage(distances, name)) for name in LINKAGES)


@given(metrics(most=25, largest_count=10**12).filter(lambda metric: metric.row_count > 1))
def test_regrafting_keeps_count_of_a_value_that_never_falls(metric):
    matrix, start = metric.matrix(), assembly.random_answer(metric, np.random.default_rng(0))
    tree = moves.improve(matrix, metric.counts, linkage.merges_of(start), sweeps=5)
    assert tree.value == pytest.approx(naive_tree_value(matrix, metric.counts, tree.merges), rel=1e-9)
    assert tree.value >= value(metric, start) * (1 - 1e-9)


@given(metrics(most=9, largest_count=10**12))
def test_the_bound_is_never_below_the_optimum(metric):
    assert bound.upper_bound(metric) >= value(metric, exact.optimum(metric))


@pytest.mark.parametrize("factor", [1e-150, 1e150])
def test_scale_changes_only_the_unit(factor):
    plain = of_kind("heavy tails", 60)
    scaled = pe.Metric.from_points(plain.points * factor)
    assert solve(scaled, "tree").value / factor == pytest.approx(solve(plain, "tree").value, rel=1e-9)
    assert bound.upper_bound(scaled) / factor == pytest.approx(bound.upper_bound(plain), rel=1e-9)


@pytest.mark.parametrize("size", [1, 2, 50, 8_000])
def test_coincident_points_have_value_and_bound_zero(size, monkeypatch):
    monkeypatch.setattr(sampling, "LANDMARKS", 200)
    metric = pe.Metric.from_points(np.ones((size, 2)))
    solution = solve(metric, "tree")
    assert (solution.value, bound.upper_bound(metric), sorted(solution.order)) == (0, 0, list(range(size)))


def test_polishing_improves_a_random_answer_and_never_harms_a_good_one():
    metric = of_kind("matrix", 100)
    good, poor = search.search(metric, 1), assembly.random_answer(metric, np.random.default_rng(0))
    assert value(metric, search.polished(metric, good)) >= value(metric, good) * (1 - 1e-12)
    assert value(metric, search.polished(metric, poor)) > 0.97 * value(metric, good) > value(metric, poor)


@pytest.mark.parametrize(("kind", "size"), [("survey", 200), ("heavy tails", 8_000)])
def test_threads_do_not_change_the_answer(kind, size, monkeypatch):
    monkeypatch.setattr(sampling, "LANDMARKS", 200)
    answers = []
    for threads in ("1", "3"):
        monkeypatch.setenv("PEEL_THREADS", threads)
        solution = solve(of_kind(kind, size), "tree", "peel", seed=5)
        answers.append((solution.value, solution.linkage.tolist()))
    assert answers[0] == answers[1]


@pytest.mark.slow
def test_landmarks_come_within_a_thousandth_of_the_full_search():
    metric = of_kind("heavy tails", 3_000)
    tree = landmarks.solve(metric, 0, lambda sample: search.search(sample, 0))
    assert hierarchy.is_valid_linkage(tree)
    assert value(metric, tree) >= 0.999 * value(metric, search.search(metric, 0))


def test_all_sites_but_one_may_peel_away():
    points = np.vstack([[0, 0], np.random.default_rng(0).normal(size=(300, 2))])
    metric = pe.Metric.from_points(points, counts=[10**12] + [1] * 300)
    solution = solve(metric, "tree")
    assert solution.trace.rest.tolist() == [0]
    assert solution.value == pytest.approx(1e24 * np.linalg.norm(points, axis=1).sum(), rel=1e-8)
