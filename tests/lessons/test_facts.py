import math
from itertools import combinations, permutations

import pytest

from peel_engine import Metric
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene, scene_to_json
from peel_engine.lessons import Evaluator, read_lesson
from peel_engine.lessons.expressions import evaluate
from tests.lessons.example import written


@pytest.fixture
def asker(tmp_path):
    def on(metric):
        labels = list("abcdefgh"[: metric.row_count])
        (tmp_path / "mine.json").write_text(scene_to_json(Scene(Dataset(metric, labels, "Mine"))))
        stop = Evaluator(read_lesson(written(tmp_path))).stops[0]
        return lambda expression: evaluate(expression, type(stop)(stop.evaluator, {"data": "mine.json"}))

    return on


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("points", 100),
        ("diameter", 10),
        ("weight", 990),
        ("density", 0.0099),
        ("radius", 20 * math.sqrt(0.0099)),
        ("core_points", 99),
        ("far_points", 1),
        ("near_points", 0),
        ("core_diameter", 0),
        ("layers_peeled", 1),
        ("far_gap", 0.5),
        ("far_value", 10 * sum(range(100))),
        ("gain", 10 * sum(range(100))),
        ('given(beta, objective="tree")', 100 * 990),
        ('given(alpha, objective="tree")', 100 * 990 * (1 - math.sqrt(0.0099))),
        ("random_mean", 101 * 990 / 3),
        ('given(separation("a", "b"), objective="tree")', 100),
        ("median_estimate", 0),
        ('shortfall("peel")', 0),
    ],
)
def test_facts_about_one_outlier_have_their_closed_forms(asker, expression, expected):
    assert asker(Metric.from_points([0.0, 10.0], counts=[99, 1]))(expression) == pytest.approx(expected)


def test_the_optimum_and_separations_match_brute_force(asker):
    x = [0.0, 7.0, 1.0, 3.0, 12.0]
    ask = asker(Metric.from_points(x))
    pairs = list(combinations(range(5), 2))
    best = max(sum(abs(x[i] - x[j]) * abs(p[i] - p[j]) for i, j in pairs) for p in permutations(range(5)))
    names = [f'("{"abcde"[i]}", "{"abcde"[j]}")' for i, j in pairs]
    assert ask("optimum") == pytest.approx(best)
    behind = 1 - sum(ask(f'given(distance{n} * separation{n}, method="random")') for n in names) / best
    assert ask('shortfall("random")') == pytest.approx(behind)
    assert ask('behind("random")') == f"{100 * behind:.2g}% behind the optimum"
    assert sum(ask(f'given(distance{n} * separation{n}, method="exact")') for n in names) == pytest.approx(
        best
    )


def test_good_samples_follow_the_binomial_law(asker):
    # With k of 30 draws on the light site, the mean distance is 2k(30 − k)/(30·29). The truth is 2·0.9·0.1.
    good = [k for k in range(31) if abs(2 * k * (30 - k) / 870 / 0.18 - 1) <= 0.25]
    chance = sum(math.comb(30, k) * 0.1**k * 0.9 ** (30 - k) for k in good)
    ask = asker(Metric.from_points([0.0, 1.0], counts=[900, 100]))
    assert ask("good_samples") == pytest.approx(chance, abs=3 * math.sqrt(chance * (1 - chance) / 500))


def test_the_broken_triangle_is_measured(asker):
    ask = asker(Metric.from_matrix([[0, 1, 9], [1, 0, 2], [9, 2, 0]]))
    assert (ask("is_metric"), ask("long_side"), ask("detour")) == (False, 9, 3)
