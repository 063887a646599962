import numpy as np
import pytest
from scipy.cluster.hierarchy import leaves_list, linkage
from scipy.linalg import eigh
from sklearn.datasets import load_iris
from sklearn.decomposition import PCA

import peel_engine as pe
from peel_engine.errors import NotApplicable
from peel_engine.line import baselines
from peel_engine.line.baselines_annealing import annealing
from peel_engine.line.baselines_leaf_order import leaf_order
from peel_engine.line.exact import optimum
from peel_engine.line.objective import value
from peel_engine.runtime.progress import listening
from tests.reference import cases


def cloud(size, seed=0):
    return np.random.default_rng(seed).standard_normal((size, 3)) * [3, 2, 1]


def same_line(first, second):
    return list(first) in (list(second), list(second)[::-1])


@pytest.mark.parametrize("size", [40, 600])
def test_spectral_sorts_by_the_second_generalised_eigenvector(size):
    metric = pe.Metric.from_points(cloud(size))
    similar = metric.matrix().max() - metric.matrix()
    degrees = np.diag(similar.sum(axis=1))
    fiedler = eigh(degrees - similar, degrees, subset_by_index=[1, 1])[1][:, 0]
    assert same_line(baselines.spectral(metric, 0), np.argsort(fiedler))


@pytest.mark.parametrize("size", [40, 600])
def test_mds_is_the_principal_axis_from_points_and_from_their_matrix(size):
    metric = pe.Metric.from_points(cloud(size))
    expected = np.argsort(PCA(1).fit_transform(metric.points)[:, 0])
    assert same_line(baselines.mds(metric, 0), expected)
    assert same_line(baselines.mds(pe.Metric.from_matrix(metric.matrix()), 0), expected)


@pytest.mark.parametrize("method", [baselines.spectral, baselines.mds])
@pytest.mark.parametrize("distance", ["euclidean", "manhattan"])
def test_counts_order_as_duplicates_do(method, distance):
    points, counts = cloud(15), np.random.default_rng(1).integers(1, 20, 15)
    sites = np.repeat(np.arange(15), counts)
    expanded = sites[method(pe.Metric.from_points(points[sites], distance), 0)]
    assert same_line(method(pe.Metric.from_points(points, distance, counts), 0), dict.fromkeys(expanded))


@pytest.mark.parametrize("method", [baselines.spectral, baselines.mds])
@pytest.mark.parametrize("distance", [0.0, 1.0])
def test_many_equal_eigenvalues_still_give_an_order(method, distance):
    assert sorted(method(pe.Metric.from_matrix(distance * (1 - np.eye(520))), 0)) == list(range(520))


def test_hassin_rubinstein_puts_the_heaviest_to_the_other_half_outermost():
    metric = pe.Metric.from_points(cloud(30))
    order = baselines.hassin_rubinstein(metric, 0)
    across = metric.matrix()[np.ix_(order[:15], order[15:])]
    assert (np.diff(across.sum(axis=1)) <= 0).all()
    assert (np.diff(across.sum(axis=0)) >= 0).all()


def test_leaf_order_keeps_separate_clusters_in_line():
    points = np.random.default_rng(0).permutation([0.0, 1, 10, 11, 30, 31, 42, 43])
    assert same_line(leaf_order(pe.Metric.from_points(points), 0), np.argsort(points))


def test_leaf_order_in_its_own_process_is_scipys_and_can_be_cancelled():
    metric = pe.Metric.from_points(cloud(420))
    assert same_line(
        leaf_order(metric, 0), leaves_list(linkage(metric.points, "average", optimal_ordering=True))
    )

    def cancel(task, fraction):
        raise KeyboardInterrupt

    with listening(cancel), pytest.raises(KeyboardInterrupt):
        leaf_order(metric, 0)


def test_annealing_reaches_the_best_known_line_on_iris():
    metric = pe.Metric.from_points(load_iris().data)
    assert value(metric, annealing(metric, 0)) >= cases("best_known")[0]["line"]["best_known"] * (1 - 1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_annealing_finds_the_optimum_of_a_few_counted_sites(seed):
    metric = pe.Metric.from_points(cloud(10, seed), counts=np.random.default_rng(seed).integers(1, 9, 10))
    assert value(metric, annealing(metric, seed)) == pytest.approx(value(metric, optimum(metric)))


@pytest.mark.parametrize("method", [baselines.spectral, leaf_order, annealing])
def test_too_many_rows_are_refused_with_their_number(method):
    with pytest.raises(NotApplicable, match="100,000"):
        method(pe.Metric.from_points(cloud(100_000)), 0)


def test_one_run_of_hassin_rubinstein_can_fall_below_half_though_its_mean_does_not():
    matrix = np.zeros((20, 20))
    matrix[3, 4] = matrix[4, 3] = 1  # The optimum puts these two at the ends, and is worth 19.
    metric = pe.Metric.from_matrix(matrix)
    values = [pe.solve(metric, "line", "hassin-rubinstein", seed=seed).value for seed in range(40)]
    assert min(values) < 19 / 2 <= np.mean(values)
