from itertools import combinations

import numpy as np
import pytest
from scipy.cluster.hierarchy import cophenet, linkage
from scipy.spatial.distance import pdist

import peel_engine as pe

POINTS = np.random.default_rng(0).normal(size=(9, 2))
FOUR = pe.Metric.from_points([0, 1, 3, 7])


def test_an_orders_value_is_the_sum_over_its_pairs_of_points():
    order, counts = [3, 0, 8, 1, 7, 2, 6, 4, 5], np.arange(1, 10)
    line = np.repeat(POINTS[order], counts[order], axis=0)
    expected = sum(np.linalg.norm(line[i] - line[j]) * (j - i) for i, j in combinations(range(45), 2))
    assert pe.value(pe.Metric.from_points(POINTS, counts=counts), "line", order) == pytest.approx(expected)


@pytest.mark.parametrize("rule", ["single", "average", "centroid", "ward"])
def test_a_scipy_linkages_value_counts_the_leaves_under_each_pair(rule):
    tree = linkage(POINTS, rule)
    by_size = tree[:, [0, 1, 3, 3]]
    assert pe.value(pe.Metric.from_points(POINTS), "tree", tree) == pytest.approx(
        cophenet(by_size) @ pdist(POINTS)
    )


@pytest.mark.parametrize(
    ("objective", "answer", "message"),
    [
        ("line", [0, 1, 2], "lacks row 3"),
        ("line", [0, 1, 1, 3], "repeats row 1 and lacks row 2"),
        ("line", [1, 2, 3, 4], "has the unknown 4 and lacks row 0"),
        ("line", [0, 1, 2.5, np.nan], "has the unknown 2.5 and nan"),
        ("line", np.ones((3, 4)), "as a linkage for the tree does"),
        ("line", None, "but it is None"),
        ("line", ["Ash", "Elm"], "but it is ['Ash', 'Elm']"),
        ("tree", [0, 1, 2, 3], "as an order for the line is"),
        ("tree", [[0, 1, 1, 2], [2, 3, 1, 3]], "joins 3 leaves and not 4"),
        ("tree", [[0, 1, 1, 2], [1, 4, 1, 3], [3, 5, 1, 4]], "repeats row 1 and lacks row 2"),
        ("tree", [[0, 5, 1, 3], [1, 2, 1, 2], [3, 4, 1, 4]], "uses node 5 before"),
        ("ring", [0, 1, 2, 3], "Unknown objective"),
    ],
)
def test_a_bad_answer_is_refused_with_its_fault(objective, answer, message):
    with pytest.raises(pe.InputError) as refusal:
        pe.value(FOUR, objective, answer)
    assert message in str(refusal.value)
