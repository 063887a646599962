import pytest

import peel_engine as pe
from peel_engine.data.theorem_scale import theorem_scale


@pytest.mark.parametrize(
    ("objective", "eps", "layers"),
    [
        *(("line", eps, layers) for eps, layers in [(0.0025, 1), (0.01, 3), (0.02, 5), (0.1, 9), (0.45, 40)]),
        *(("line", eps, 3) for eps in (0.5, 0.6, 0.7, 0.9)),
        *(("tree", eps, layers) for eps, layers in [(1e-6, 3), (0.001, 4), (0.01, 2), (0.0624, 4), (0.9, 1)]),
    ],
)
def test_it_peels_as_often_as_asked_with_near_points_on_the_line(objective, eps, layers):
    metric = theorem_scale(objective, eps, layers)
    peeled = pe.peel(metric, objective, pe.Thresholds.paper(eps)).peeled
    assert len(peeled) == layers
    assert metric.points.shape[1] == 2 and metric.row_count <= 2 * layers + 2
    assert all(len(layer.near) > 0 for layer in peeled) == (objective == "line")


def test_it_takes_little_more_than_the_fewest_points_possible():
    # ρ ≥ 1/n roughly, and two tree layers need 4ε·√ρ < ε² with a core of 16ε of the weight.
    assert theorem_scale("line", 0.1, 1).n <= 1.15 * 0.1**-6
    assert theorem_scale("tree", 1 / 24, 2).n <= 1.2 * 16 * 24**2 / (1 - 16 / 24)


@pytest.mark.parametrize(
    ("objective", "eps", "layers", "cause"),
    [
        ("tree", 1 / 16, 2, "at most once"),
        ("tree", 0.01, 5, "2⁵³.*at most 4 layers"),
        ("tree", 0.01, 40, "2⁵³.*at most 4 layers"),
        ("line", 0.01, 4, "2⁵³.*at most 3 layers"),
        ("line", 0.001, 1, "10¹⁸ points.*another ε"),
        ("line", 1e-300, 2, "2⁵³"),
        ("line", 1 - 1e-12, 40, "2⁵³"),
        ("line", 0.1, 0, "layers"),
        ("line", 0.1, 2.5, "layers"),
        ("line", 1.0, 1, "between 0 and 1"),
        ("ring", 0.1, 1, "objective"),
    ],
)
def test_a_refusal_says_why(objective, eps, layers, cause):
    with pytest.raises(pe.InputError, match=cause):
        theorem_scale(objective, eps, layers)
