import numpy as np
import pytest
from hypothesis import given

import peel_engine as pe
from benchmarks.data import BEST_KNOWN, KINDS, of_kind, reference_metric
from peel_engine.line import assembly, bound, exact, landmarks, search
from peel_engine.line.moves import Line
from peel_engine.line.objective import value
from peel_engine.methods import solve
from peel_engine.metric import sampling
from tests.instances import metrics


@pytest.mark.slow
@pytest.mark.parametrize("name", BEST_KNOWN)
def test_the_best_known_value_and_bound_are_reached(name):
    metric, known = reference_metric(name), BEST_KNOWN[name]["line"]
    found = solve(metric, "line").value
    assert found >= (1 - 1e-6) * max(known["best_known"], known.get("arsa", 0))
    assert found <= bound.upper_bound(metric) <= known["upper_bound"] * (1 + 1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_the_search_finds_the_optimum_of_sixteen_sites(kind):
    metric = of_kind(kind, 16)
    assert value(metric, search.search(metric, 0)) == pytest.approx(
        value(metric, exact.optimum(metric)), rel=1e-9
    )


@given(metrics(most=9, largest_count=10**12))
def test_no_single_move_improves_a_settled_line(metric):
    line = Line(metric.matrix(), metric.counts, np.arange(metric.row_count)).improve(50)
    order = line.order.astype(np.int64)
    assert line.value == pytest.approx(value(metric, order), rel=1e-9)
    for old in range(metric.row_count):
        for new in range(metric.row_count):
            assert value(metric, np.insert(np.delete(order, old), new, order[old])) <= line.value * (1 + 1e-9)


@pytest.mark.parametrize("factor", [1e-150, 1e150])
def test_scale_changes_only_the_unit(factor):
    plain = of_kind("heavy tails", 60)
    scaled = pe.Metric.from_points(plain.points * factor)
    assert solve(scaled, "line").value / factor == pytest.approx(solve(plain, "line").value, rel=1e-9)
    assert bound.upper_bound(scaled) / factor == pytest.approx(bound.upper_bound(plain), rel=1e-9)


@pytest.mark.parametrize("size", [1, 2, 50, 8_000])
def test_coincident_points_have_value_and_bound_zero(size, monkeypatch):
    monkeypatch.setattr(sampling, "LANDMARKS", 200)
    metric = pe.Metric.from_points(np.ones((size, 2)))
    solution = solve(metric, "line")
    assert (solution.value, bound.upper_bound(metric), sorted(solution.order)) == (0, 0, list(range(size)))


def test_polishing_improves_a_random_answer_and_never_harms_a_good_one():
    metric = of_kind("matrix", 150)
    good, poor = search.search(metric, 1), assembly.random_answer(metric, np.random.default_rng(0))
    assert value(metric, search.polished(metric, good)) >= value(metric, good) * (1 - 1e-12)
    assert value(metric, search.polished(metric, poor)) > 0.97 * value(metric, good) > value(metric, poor)


@pytest.mark.parametrize(("kind", "size"), [("survey", 200), ("heavy tails", 8_000)])
def test_threads_do_not_change_the_answer(kind, size, monkeypatch):
    monkeypatch.setattr(sampling, "LANDMARKS", 200)
    answers = []
    for threads in ("1", "3"):
        monkeypatch.setenv("PEEL_THREADS", threads)
        solution = solve(of_kind(kind, size), "line", "peel", seed=5)
        answers.append((solution.value, solution.order.tolist()))
    assert answers[0] == answers[1]


@pytest.mark.slow
def test_landmarks_come_within_a_thousandth_of_the_full_search():
    metric = of_kind("heavy tails", 3_000)
    order = landmarks.solve(metric, 0, lambda sample: search.search(sample, 0))
    assert value(metric, order) >= 0.999 * value(metric, search.search(metric, 0))


@pytest.mark.slow
def test_many_collinear_points_come_close_to_their_sorted_order_and_so_does_the_bound():
    points = np.random.default_rng(0).standard_t(3, 12_000)
    metric, ranks = pe.Metric.from_points(points), np.argsort(np.argsort(points))
    best = len(points) * (points * (ranks - ranks.mean())).sum()
    assert 0.9999 * best <= solve(metric, "line").value <= best * (1 + 1e-9)
    assert best <= bound.upper_bound(metric) <= 1.05 * best
