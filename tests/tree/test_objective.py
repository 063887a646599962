from itertools import combinations

import higra
import numpy as np
import pytest
from hypothesis import given
from scipy.cluster import hierarchy

import peel_engine as pe
from benchmarks.data import of_kind
from peel_engine.tree import assembly, exact, linkage, objective
from peel_engine.tree.cutting import cut
from tests.instances import expanded, metrics, naive_tree_value
from tests.reference import cases, traced


def all_trees(nodes, name):
    if len(nodes) == 1:
        yield []
    for pair in combinations(nodes, 2):
        for rest in all_trees([node for node in nodes if node not in pair] + [name], name + 1):
            yield [pair, *rest]


@given(metrics(most=20, largest_count=10**12))
def test_a_value_equals_a_double_loop(metric):
    tree = assembly.random_answer(metric, np.random.default_rng(0))
    expected = naive_tree_value(metric.matrix(), metric.counts, tree[:, :2])
    assert objective.value(metric, tree) == pytest.approx(expected, rel=1e-9)


@given(metrics(most=30, largest_count=1).filter(lambda metric: metric.row_count > 1))
def test_a_value_equals_higras(metric):
    tree = assembly.random_answer(metric, np.random.default_rng(0))
    graph, edges = higra.UndirectedGraph(metric.row_count), np.triu_indices(metric.row_count, 1)
    graph.add_edges(*edges)
    theirs = higra.scipy_linkage_matrix_to_binary_hierarchy(tree)[0]
    expected = higra.dasgupta_cost(theirs, metric.matrix()[edges], graph, mode="similarity")
    assert objective.value(metric, tree) == pytest.approx(expected, rel=1e-9)


def test_the_random_mean_is_the_mean_over_all_trees():
    matrix = of_kind("matrix", 5).matrix()
    mean = np.mean([naive_tree_value(matrix, [1] * 5, merges) for merges in all_trees(range(5), 5)])
    assert objective.random_mean(5, matrix.sum() / 2) == pytest.approx(mean)


@given(metrics(most=5, largest_count=10**12))
def test_the_optimum_equals_brute_force(metric):
    matrix, trees = metric.matrix(), all_trees(range(metric.row_count), metric.row_count)
    best = max(naive_tree_value(matrix, metric.counts, merges) for merges in trees)
    assert objective.value(metric, exact.optimum(metric)) == pytest.approx(best, rel=1e-9)


@given(metrics(most=5, largest_count=2))
def test_the_optimum_with_counts_equals_that_of_the_expanded_points(metric):
    short, long = (objective.value(m, exact.optimum(m)) for m in (metric, expanded(metric)[0]))
    assert short == pytest.approx(long, rel=1e-9)


@pytest.mark.parametrize("case", cases("small"), ids=lambda case: case["name"])
def test_the_small_reference_optima_are_found(case):
    metric = pe.Metric.from_points(case["points"])
    assert objective.value(metric, exact.optimum(metric)) == pytest.approx(case["optimum"]["tree"], rel=1e-9)


@pytest.mark.parametrize("case", [c for c in cases("traces") if "optimum" in c and c["objective"] == "tree"])
def test_optima_with_huge_counts_are_found(case):
    metric, _ = traced(case)
    assert objective.value(metric, exact.optimum(metric)) == pytest.approx(case["optimum"], rel=1e-9)


def test_the_optimum_is_refused_beyond_its_limit():
    with pytest.raises(pe.InputError, match="at most 16 rows; this data has 17"):
        exact.optimum(of_kind("survey", 17))


@given(metrics(most=30).filter(lambda metric: metric.row_count > 1))
def test_scipy_reads_the_same_leaves_from_a_valid_sorted_linkage(metric):
    tree = assembly.random_answer(metric, np.random.default_rng(1))
    assert hierarchy.is_valid_linkage(tree) and hierarchy.is_monotonic(tree)
    assert tree[-1, 2:].tolist() == [metric.n, metric.row_count]
    assert linkage.leaves(tree).tolist() == hierarchy.leaves_list(tree).tolist()


@pytest.mark.slow
def test_a_ladder_of_200_000_rows_is_read_and_cut():
    order = np.random.default_rng(0).permutation(200_000)
    tree = linkage.ladder(order, np.ones(len(order)))
    assert np.array_equal(linkage.leaves(tree), order)
    top_first = np.arange(len(tree))
    found = cut(pe.Metric.from_points(order), tree, 4, order[:0], top_first)
    assert np.array_equal(found.clusters[order], np.minimum(np.arange(len(order)), 3) + 1)


@pytest.mark.parametrize("size", [1, 2, 900, 20_000])
def test_a_ladder_on_evenly_spaced_points_has_its_closed_form(size):
    metric, beneath = pe.Metric.from_points(np.arange(size)), np.arange(2.0, size + 1)
    shares = objective.split_values(metric, linkage.ladder(np.arange(size), metric.counts))
    np.testing.assert_allclose(shares, beneath**2 * (beneath - 1) / 2, rtol=1e-12)


@pytest.mark.parametrize("case", [c for c in cases("traces") if c["objective"] == "tree"])
def test_far_layers_hang_as_one_ladder_from_the_outside_in(case):
    metric, thresholds = traced(case)
    trace = pe.peel(metric, "tree", thresholds)
    tree = assembly.assemble(
        metric, trace, lambda: assembly.random_answer(metric.subset(trace.rest), np.random.default_rng(0)), 0
    )
    rungs = tree[::-1][: metric.row_count - len(trace.rest), 0].astype(int)
    assert hierarchy.is_valid_linkage(tree)
    assert trace.depth[rungs].tolist() == sorted(trace.depth)[: len(rungs)]
