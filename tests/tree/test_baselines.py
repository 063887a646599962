from itertools import combinations, product

import numpy as np
import pytest
from scipy.cluster.hierarchy import linkage, to_tree
from scipy.spatial.distance import pdist
from sklearn.cluster import KMeans

import peel_engine as pe
from peel_engine.errors import NotApplicable
from peel_engine.tree import baselines
from peel_engine.tree import baselines_divisive as divisive
from peel_engine.tree.exact import optimum
from peel_engine.tree.linkage import leaves
from peel_engine.tree.objective import value


def cloud(size, seed=0):
    return np.random.default_rng(seed).standard_normal((size, 2))


def splits(tree):
    nodes = [node for node in to_tree(tree, rd=True)[1] if not node.is_leaf()]
    return [(node.left.pre_order(), node.right.pre_order()) for node in nodes]


def left_of_the_root(tree):
    return np.isin(np.arange(len(tree) + 1), to_tree(tree).left.pre_order())


def clusters(tree):
    return {frozenset(left + right) for left, right in splits(tree)}


@pytest.mark.parametrize("rule", ["single", "complete", "average", "ward"])
def test_the_linkages_have_the_clusters_of_scipy(rule):
    points = cloud(60)
    tree, _ = baselines.agglomerate(pe.Metric.from_points(points), rule)
    assert clusters(tree) == clusters(linkage(points, rule))


@pytest.mark.parametrize("seed", range(4))
def test_average_linkage_with_counts_is_that_of_the_duplicates(seed):
    points, counts = cloud(25, seed), np.random.default_rng(seed).integers(1, 12, 25)
    sites = np.repeat(np.arange(25), counts)
    expanded = {frozenset(sites[list(rows)]) for rows in clusters(linkage(points[sites], "average"))}
    found = clusters(baselines.agglomerate(pe.Metric.from_points(points, counts=counts), "average")[0])
    assert found == {rows for rows in expanded if len(rows) > 1}


def test_each_rung_of_the_ladder_is_farthest_from_those_below_even_past_a_vast_outlier():
    metric = pe.Metric.from_points(np.vstack([cloud(30), [[1e20, 0]]]))
    order = leaves(baselines.greedy_ladder(metric, 0))
    for rung in range(len(order) - 2):
        assert metric.block(order[rung:], order[rung:]).sum(axis=1).argmax() == 0


def test_taking_rungs_in_batches_costs_the_ladder_little(monkeypatch):
    metric = pe.Metric.from_points(cloud(900))
    one_by_one = value(metric, baselines.greedy_ladder(metric, 0))
    monkeypatch.setattr(baselines, "SINGLE_RUNGS", 200)
    assert value(metric, baselines.greedy_ladder(metric, 0)) == pytest.approx(one_by_one, rel=1e-3)


def test_bisecting_kmeans_splits_few_sites_with_the_least_variance():
    points, counts = cloud(8), np.arange(1, 9)

    def variance(side):
        groups = [np.repeat(points[part], counts[part], axis=0) for part in (side, ~side)]
        return sum(((group - group.mean(axis=0)) ** 2).sum() for group in groups)

    found = left_of_the_root(divisive.bisecting_kmeans(pe.Metric.from_points(points, counts=counts), 0))
    sides = [np.array([True, *side]) for side in product([True, False], repeat=7) if not all(side)]
    assert variance(found) == pytest.approx(min(map(variance, sides)))


@pytest.mark.parametrize("method", [divisive.bisecting_kmeans, divisive.max_cut, divisive.max_2sat])
def test_two_distant_blobs_part_at_the_root(method):
    points = cloud(60) + np.repeat([[0, 0], [50, 0]], 30, axis=0)
    assert frozenset(range(30)) in clusters(method(pe.Metric.from_points(points), 0))


def test_bisecting_kmeans_splits_many_sites_as_tightly_as_scikit_learn():
    points, counts = cloud(200) * [2, 1], np.arange(1, 201)
    side = left_of_the_root(divisive.bisecting_kmeans(pe.Metric.from_points(points, counts=counts), 0))
    groups = [np.repeat(points[part], counts[part], axis=0) for part in (side, ~side)]
    reference = KMeans(2, n_init=10, random_state=0).fit(points, sample_weight=counts).inertia_
    assert sum(((group - group.mean(axis=0)) ** 2).sum() for group in groups) <= reference * 1.002


def test_no_move_of_one_site_improves_any_max_cut():
    metric = pe.Metric.from_points(cloud(40), counts=np.arange(1, 41))
    pulls = metric.matrix() * metric.counts
    for left, right in splits(divisive.max_cut(metric, 0)):
        for own, other in ((left, right), (right, left)):
            assert (pulls[np.ix_(own, own)].sum(axis=1) <= pulls[np.ix_(own, other)].sum(axis=1)).all()


def test_max_2sat_keeps_the_lightest_half_together():
    points = np.random.default_rng(2).standard_cauchy((12, 2))
    lightest = min(combinations(range(12), 6), key=lambda rows: pdist(points[list(rows)]).sum())
    assert frozenset(lightest) in clusters(divisive.max_2sat(pe.Metric.from_points(points), 0))


def test_a_random_cut_chooses_a_side_in_proportion_to_its_length():
    metric = pe.Metric.from_points([[0, 0], [3, 0], [0, 1]], "manhattan")
    along_x = [frozenset([0, 2]) in clusters(divisive.random_cut(metric, seed)) for seed in range(600)]
    assert np.mean(along_x) == pytest.approx(0.75, abs=0.05)


def test_random_cuts_meet_their_proven_ratio():
    metric = pe.Metric.from_points(cloud(12), "manhattan")
    mean = np.mean([value(metric, divisive.random_cut(metric, seed)) for seed in range(100)])
    assert mean >= 0.9 * value(metric, optimum(metric))


@pytest.mark.parametrize(
    ("method", "metric", "cause"),
    [
        ("ward", pe.Metric.from_points(cloud(5), "manhattan"), "euclidean distance, not manhattan"),
        ("ward", pe.Metric.from_points(cloud(2), counts=[1, 2]), "counts"),
        ("average", pe.Metric.from_points(cloud(6000)), "6,000"),
        ("bisecting-kmeans", pe.Metric.from_matrix(1 - np.eye(3)), "coordinates"),
        ("random-cut", pe.Metric.from_points(cloud(5), "hamming"), "not hamming"),
        ("max-2sat", pe.Metric.from_points(cloud(2), counts=[1, 2]), "counts"),
    ],
)
def test_a_refusal_names_its_cause(method, metric, cause):
    with pytest.raises(NotApplicable, match=cause):
        pe.solve(metric, "tree", method)
