from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.cluster.hierarchy import fcluster, linkage, to_tree

import peel_engine as pe
from peel_engine.tree.cutting import cut
from peel_engine.tree.linkage import from_merges
from tests.instances import metrics

INPUTS = Path(__file__).parent / "inputs"
NONE = np.empty(0, dtype=np.int64)


def sets(clusters):
    return {frozenset(np.flatnonzero(clusters == each).tolist()) for each in set(clusters) - {0}}


@pytest.mark.parametrize("method", ["peel", "peel-refined", "average", "ward", "single", "complete"])
@pytest.mark.parametrize(("file", "sizes"), [("three-groups", [15, 15, 100]), ("cut-by-size", [2, 2, 8])])
def test_well_parted_groups_of_unequal_size_are_the_clusters(method, file, sizes):
    metric = pe.load(INPUTS / f"{file}.csv").metric
    solution = pe.solve(metric, "tree", method)
    clusters = pe.clusters(metric, solution, 3)
    assert sorted(np.bincount(clusters)[1:]) == sizes
    assert (np.diff(clusters[solution.order]) >= 0).all()


@pytest.mark.parametrize("rule", ["single", "complete", "average", "ward"])
def test_scipys_linkages_are_cut_as_scipy_cuts_them(rule):
    points = np.random.default_rng(3).standard_t(2, (70, 2))
    metric = pe.Metric.from_points(points)
    solution = pe.solve(metric, "tree", rule)
    for k in (1, 2, 3, 7, 30, 70):
        assert sets(pe.clusters(metric, solution, k)) == sets(fcluster(linkage(points, rule), k, "maxclust"))


def test_average_linkage_with_counts_is_cut_as_scipy_cuts_the_duplicates():
    rng = np.random.default_rng(4)
    points, counts = rng.normal(size=(25, 2)), rng.integers(1, 12, 25)
    metric, copies = pe.Metric.from_points(points, counts=counts), np.repeat(np.arange(25), counts)
    for k in (2, 5, 11):
        found = pe.clusters(metric, pe.solve(metric, "tree", "average"), k)
        assert sets(found[copies]) == sets(fcluster(linkage(points[copies], "average"), k, "maxclust"))


def naive_cut(metric, tree, k, aside):
    def kept(node):
        return [row for row in node.pre_order() if row not in aside]

    def parting(node):
        while not node.is_leaf() and not (kept(node.left) and kept(node.right)):
            node = node.left if kept(node.left) else node.right
        return node

    def urgency(node):
        left, right, counts = kept(node.left), kept(node.right), metric.counts
        mean = np.average(metric.matrix()[np.ix_(left, right)], weights=np.outer(counts[left], counts[right]))
        return float(f"{mean:.9e}"), counts[kept(node)].sum(), -min(kept(node))

    nodes = [parting(to_tree(tree))]
    while len(nodes) < k:
        chosen = max((node for node in nodes if not node.is_leaf()), key=urgency)
        nodes = [node for node in nodes if node is not chosen] + [parting(chosen.left), parting(chosen.right)]
    return {frozenset(kept(node)) for node in nodes}


@given(metrics(10).filter(lambda metric: metric.row_count > 1), st.data())
def test_any_other_tree_opens_the_split_whose_sides_are_farthest_apart(metric, data):
    rows = metric.row_count
    aside = data.draw(st.lists(st.integers(0, rows - 1), unique=True, max_size=rows - 1))
    k = data.draw(st.integers(1, rows - len(aside)))
    tree = pe.solve(metric, "tree", "random").linkage
    found = cut(metric, tree, k, np.array(aside, dtype=np.int64)).clusters
    assert sets(found) == naive_cut(metric, tree, k, aside)


def test_a_tie_goes_to_the_larger_node_and_then_to_the_lowest_row():
    def second_cut(counts):
        metric = pe.Metric.from_points([0, 0.1, 50, 50.1], counts=counts)
        return cut(metric, from_merges([(2, 3), (0, 1), (5, 4)], metric.counts), 3, NONE).clusters.tolist()

    assert second_cut([1, 1, 1, 2]) == [1, 1, 2, 3]
    assert second_cut([1, 1, 1, 1]) == [1, 2, 3, 3]


@pytest.mark.parametrize("method", ["peel", "average", "single"])
def test_the_rows_that_peel_at_the_solutions_thresholds_can_be_set_aside(method):
    blobs = np.repeat([[0, 0], [9, 0], [4, 8]], 30, axis=0) + np.random.default_rng(0).normal(0, 0.2, (90, 2))
    metric = pe.Metric.from_points(np.vstack([blobs, [[500, 0], [0, -400]]]))
    solution = pe.solve(metric, "tree", method)
    assert sorted(np.bincount(pe.clusters(metric, solution, 3))[1:]) == [1, 1, 90]
    clusters = pe.clusters(metric, solution, 3, aside=True)
    assert np.flatnonzero(clusters == 0).tolist() == [90, 91]
    assert sets(clusters) == set(map(frozenset, np.arange(90).reshape(3, 30).tolist()))
    with pytest.raises(pe.InputError, match="only 90 rows once the peeled rows are set aside"):
        pe.clusters(metric, solution, 91, aside=True)
    nothing_peels = pe.solve(metric, "tree", method, pe.Thresholds.paper(0.01))
    assert pe.clusters(metric, nothing_peels, 3, aside=True).min() == 1


@pytest.mark.parametrize(
    ("objective", "rows", "k", "cause"),
    [
        ("line", 4, 2, "is a line"),
        ("tree", 4, 0, "at least 1"),
        ("tree", 4, 5, "4 rows"),
        ("tree", 3, 2, "3 rows"),
    ],
)
def test_a_cut_that_cannot_be_made_is_refused(objective, rows, k, cause):
    solution = pe.solve(pe.Metric.from_points(range(rows)), objective)
    with pytest.raises(pe.InputError, match=cause):
        pe.clusters(pe.Metric.from_points(range(4)), solution, k)
