from itertools import permutations

import numpy as np
import pytest
from hypothesis import given

import peel_engine as pe
from benchmarks.data import of_kind
from peel_engine.line import assembly, exact, objective
from tests.instances import expanded, metrics, naive_line_value
from tests.reference import cases, traced


@given(metrics(most=12))
def test_a_value_equals_a_double_loop_over_the_expanded_points(metric):
    order = np.random.default_rng(0).permutation(metric.row_count)
    points = np.repeat(order, metric.counts[order].astype(int))
    assert objective.value(metric, order) == pytest.approx(
        naive_line_value(metric.matrix(), points), rel=1e-9
    )


@given(metrics(most=12))
def test_each_cut_is_the_weight_across_its_gap(metric):
    order = np.random.default_rng(0).permutation(metric.row_count)
    weights = (metric.matrix() * np.outer(metric.counts, metric.counts))[np.ix_(order, order)]
    expected = [weights[:gap, gap:].sum() for gap in range(1, metric.row_count)]
    np.testing.assert_allclose(objective.cut_profile(metric, order)[1], expected, rtol=1e-9)


def test_the_random_mean_is_the_mean_over_all_orders():
    matrix = of_kind("matrix", 5).matrix()
    mean = np.mean([naive_line_value(matrix, order) for order in permutations(range(5))])
    assert objective.random_mean(5, matrix.sum() / 2) == pytest.approx(mean)


@given(metrics(most=4, largest_count=2).filter(lambda metric: metric.n <= 7))
def test_the_optimum_equals_brute_force_even_if_copies_may_part(metric):
    matrix = expanded(metric)[0].matrix()
    best = max(naive_line_value(matrix, order) for order in permutations(range(metric.n)))
    assert objective.value(metric, exact.optimum(metric)) == pytest.approx(best, rel=1e-9)


@pytest.mark.parametrize("case", cases("small"), ids=lambda case: case["name"])
def test_the_small_reference_optima_are_found(case):
    metric = pe.Metric.from_points(case["points"])
    assert objective.value(metric, exact.optimum(metric)) == pytest.approx(case["optimum"]["line"], rel=1e-9)


@pytest.mark.parametrize("case", [c for c in cases("traces") if "optimum" in c and c["objective"] == "line"])
def test_optima_with_huge_counts_are_found(case):
    metric, _ = traced(case)
    assert objective.value(metric, exact.optimum(metric)) == pytest.approx(case["optimum"], rel=1e-9)


def test_twenty_collinear_sites_are_best_in_their_own_order():
    rng = np.random.default_rng(0)
    points = rng.random(20)
    order = exact.optimum(pe.Metric.from_points(points, counts=rng.integers(1, 10**6, 20))).tolist()
    assert np.argsort(points).tolist() in (order, order[::-1])


def test_the_optimum_is_refused_beyond_its_limit():
    with pytest.raises(pe.InputError, match="at most 20 rows; this data has 21"):
        exact.optimum(of_kind("survey", 21))


def test_far_layers_stand_left_of_the_dense_rest_from_the_outside_in():
    metric, thresholds = traced(cases("traces")[0])
    trace = pe.peel(metric, "line", thresholds)
    order = assembly.assemble(metric, trace, lambda: np.arange(len(trace.rest))[::-1], seed=0)
    assert (np.diff(trace.depth[order]) >= 0).all()
    assert order[-len(trace.rest) :].tolist() == trace.rest[::-1].tolist()
    assert sorted(order) == list(range(metric.row_count))
