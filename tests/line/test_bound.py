from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import peel_engine as pe
from benchmarks.data import of_kind
from peel_engine.line import bound, bound_eigenvalues, exact
from peel_engine.line.objective import value
from peel_engine.metric import triples
from tests.instances import metrics, naive_line_value


@st.composite
def with_huge_counts(draw):
    """Single points around one or two rows that stand for up to 4×10¹⁵ each."""
    metric = draw(metrics(most=9))
    counts = metric.counts.copy()
    for row in draw(st.lists(st.integers(0, metric.row_count - 1), min_size=1, max_size=2)):
        counts[row] = 4 * 10 ** draw(st.integers(9, 15))
    return pe.Metric(metric.table, metric.distance, counts)


@given(st.one_of(metrics(most=10), metrics(most=10, largest_count=10**12), with_huge_counts()))
def test_no_bound_is_below_the_optimum(metric):
    best = value(metric, exact.optimum(metric))
    assert bound.upper_bound(metric) >= best
    assert bound._streamed_bound(metric) >= best


def test_one_huge_count_among_many_rows_leaves_the_streamed_bound_just_above_a_real_line():
    points, counts = np.random.default_rng(0).normal(size=(5_001, 2)), np.ones(5_001)
    counts[0] = 10**13
    metric = pe.Metric.from_points(points, counts=counts)
    found = value(metric, np.arange(5_001))
    assert found <= bound.upper_bound(metric) <= found * (1 + 1e-6)


@given(metrics(most=6, largest_count=1))
def test_the_eigenvalue_bound_is_above_every_order_whatever_its_diagonal(metric):
    matrix = metric.matrix()
    best = max(naive_line_value(matrix, order) for order in permutations(range(metric.row_count)))
    assert bound_eigenvalues.eigenvalue_bound(matrix.copy(), np.inf) >= best
    if metric.row_count > 2:
        assert bound_eigenvalues._tuned(matrix) >= best


@pytest.mark.parametrize("size", [30, 700])
@pytest.mark.parametrize("unit", [1e-150, 0.1, 1e150])
def test_rounding_does_not_put_the_eigenvalue_bound_below_a_line_that_meets_it(size, unit):
    gaps = np.abs(np.subtract.outer(np.arange(size), np.arange(size)))
    best = unit * (gaps**2).sum() / 2
    assert best <= bound_eigenvalues.eigenvalue_bound(gaps * unit, np.inf) <= best * (1 + 1e-9)


@pytest.mark.parametrize("kind", ["uniform", "heavy tails", "binary", "matrix"])
def test_the_eigenvalues_are_skipped_only_where_they_cannot_help(kind):
    matrix = of_kind(kind, 450).matrix()
    full = bound_eigenvalues.eigenvalue_bound(matrix.copy(), np.inf)
    assert bound_eigenvalues.eigenvalue_bound(matrix, full * (1 + 1e-9)) == full


@pytest.mark.parametrize(
    ("points", "share"),
    [
        (np.random.default_rng(0).random((300, 2)), 0.953),
        (np.random.default_rng(0).integers(1, 6, (300, 8)), 0.97),
        (np.random.default_rng(0).normal(size=(300, 20)), 0.983),
    ],
    ids=["uniform", "survey", "gaussian"],
)
def test_the_best_line_is_certified_closely(points, share):
    metric = pe.Metric.from_points(points)
    assert share <= pe.solve(metric, "line").value / pe.upper_bound(metric, "line") <= 1


@pytest.mark.parametrize("kind", ["binary", "matrix", "counts"])
def test_the_sums_over_triples_equal_a_loop_over_them(kind):
    metric = of_kind(kind, 70)
    i, j, k = np.array(list(combinations(range(70), 3))).T
    sides, weights = metric.matrix()[[i, i, j], [j, k, k]], metric.counts[np.array([i, j, k])].prod(axis=0)
    assert triples.longest_sides(metric) == pytest.approx(weights @ sides.max(axis=0), rel=1e-12)
    assert triples.shortest_sides(metric) == pytest.approx(weights @ sides.min(axis=0), rel=1e-12)
