from fractions import Fraction
from itertools import combinations, permutations

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from scipy.cluster.hierarchy import linkage, to_tree

import peel_engine as pe
from peel_engine.data.theorem_scale import theorem_scale
from peel_engine.methods import solve
from peel_engine.proof import BADGES, check_proof, points_needed
from peel_engine.proof.claims import CLAIMS
from peel_engine.tree.linkage import ladder
from tests import strategies
from tests.reference import cases, traced

LOSS = {"line": 34, "tree": 23}
PREMISES = set(BADGES) - {"vacuous"}


def row(proof, key, layer=0):
    return next(row for row in proof.rows if (row.key, row.layer) == (key, layer))


def pair_values(metric, answer, rows):
    """Each pair's value in `answer` restricted to `rows`, in exact arithmetic."""
    counts, matrix = {int(i): int(metric.counts[i]) for i in rows}, metric.matrix()
    if np.ndim(answer) == 1:
        order = [i for i in answer if i in counts]
        centre = {i: sum(counts[j] for j in order[:k]) + Fraction(counts[i], 2) for k, i in enumerate(order)}
        apart = {(i, j): abs(centre[i] - centre[j]) for i, j in combinations(counts, 2)}
    else:
        nodes = [set(node.pre_order()) for node in to_tree(answer, rd=True)[1]] if len(answer) else []
        sizes = [(node, sum(counts.get(i, 0) for i in node)) for node in nodes]
        apart = {pair: min(n for node, n in sizes if node >= set(pair)) for pair in combinations(counts, 2)}
    return {(i, j): counts[i] * counts[j] * Fraction(matrix[i, j]) * y for (i, j), y in apart.items()}


def assert_gains_are_exact(metric, proof, answer):
    nested = [*(layer.rows for layer in proof.trace.peeled), proof.trace.rest]
    values = [sum(pair_values(metric, answer, rows).values()) for rows in nested]
    expected = [values[0], *(-np.diff(values)), values[-1]]
    found = [proof.value, *(gain.value for gain in proof.gains), proof.rest_value]
    assert found == pytest.approx([float(value) for value in expected], rel=1e-9, abs=0)


@st.composite
def at_theorem_scale(draw):
    """A generated instance with its sites and counts shaken, which may change how it peels."""
    objective, rng = draw(strategies.objectives), np.random.default_rng(draw(st.integers(0, 2**32)))
    eps = rng.uniform(0.01, 0.028) if objective == "line" else 10 ** rng.uniform(-3, -1.4)
    metric = theorem_scale(objective, eps, draw(st.integers(1, 3 if objective == "line" else 4)))
    points = metric.points * rng.uniform(0.7, 1.0, metric.points.shape)
    counts = np.ceil(metric.counts * rng.uniform(1, 3, metric.row_count)).astype(np.int64)
    return (pe.Metric.from_points(points, counts=counts) if draw(st.booleans()) else metric), objective, eps


@given(at_theorem_scale())
def test_both_theorems_and_every_step_hold_at_the_papers_constants(instance):
    metric, objective, eps = instance
    thresholds = pe.Thresholds.paper(eps)
    proof = check_proof(metric, objective, thresholds)
    assume(proof.trace.peeled)
    value, best = (solve(metric, objective, method, thresholds).value for method in ("peel", "exact"))
    assert value >= (1 - LOSS[objective] * eps) * best > 0
    assert {row.verdict for row in proof.rows} == {"holds"}
    assert proof.guarantee == pytest.approx(1 - LOSS[objective] * eps)
    assert (*proof.optimum, *proof.ratio) == pytest.approx((best, best, value / best, value / best), rel=1e-9)


@given(strategies.sites(most=12, largest_count=3000), strategies.objectives, strategies.thresholds)
def test_no_step_fails_while_its_premises_are_met(sites, objective, thresholds):
    proof = check_proof(pe.Metric.from_points(sites[0], counts=sites[1]), objective, thresholds)
    assert [row for row in proof.rows if row.verdict != "holds" and not PREMISES & set(row.badges)] == []
    assert all(-1 <= row.slack <= 1 and (row.slack < 0) == (row.verdict == "fails") for row in proof.rows)


@given(strategies.sites(most=12, largest_count=300), strategies.objectives, st.integers(0, 99))
def test_gains_are_those_of_the_restricted_answer_whatever_the_answer(sites, objective, seed):
    metric = pe.Metric.from_points(sites[0], counts=sites[1])
    solution = solve(metric, objective, "random", seed=seed)
    answer = solution.order if objective == "line" else solution.linkage
    proof = check_proof(metric, objective, pe.Thresholds.classroom(0.15, 0.02, 0.01), answer=answer)
    assert_gains_are_exact(metric, proof, answer)


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_a_gain_far_below_the_value_around_it_keeps_its_digits(objective):
    metric = pe.Metric.from_points([1e3, 0, 1e-5, 3e-5], counts=[1, 10**15, 10**15, 10**15])
    solution = solve(metric, objective, "peel")
    proof = check_proof(metric, objective)
    assert 0 < proof.gains[0].value < 1e-6 * proof.rest_value
    assert_gains_are_exact(metric, proof, solution.order if objective == "line" else solution.linkage)


@pytest.mark.parametrize(
    "case", [case for case in cases("traces") if "optimum" in case], ids=lambda c: c["name"]
)
def test_the_reference_traces_have_their_optimum_and_exact_gains(case):
    (metric, thresholds), objective = traced(case), case["objective"]
    proof, solution = check_proof(metric, objective, thresholds), solve(metric, objective, "peel", thresholds)
    assert proof.optimum.exact and proof.optimum.low == pytest.approx(case["optimum"], rel=1e-9)
    assert_gains_are_exact(metric, proof, solution.order if objective == "line" else solution.linkage)


def test_both_sides_match_the_papers_formulas_worked_by_hand():
    # A: 2 points at 100. B: 3 points at 8. C: 9,000 points at 0 and 995 at 1.
    metric = pe.Metric.from_points([100.0, 8, 1, 0], counts=[2, 3, 995, 9000])
    proof = check_proof(metric, "line", answer=[0, 1, 2, 3])
    n, core, far_core = 10_000, 9995, 2 * (995 * 99 + 9000 * 100)
    weight = far_core + 6 * 92 + 3 * (995 * 7 + 9000 * 8) + 995 * 9000
    root = (weight / (n * n * 100)) ** 0.5
    value = 2 * (995 * 99 * 501.5 + 9000 * 100 * 5499)

    def best(rows):
        return float(max(sum(pair_values(metric, order, rows).values()) for order in permutations(rows)))

    beta = n * far_core / 2 * (1 + 130 * root)
    expected = {
        "core-size": (5, n * root),
        "core-diameter": (1, 400 * root),
        "far-core-floor": (value, core / 2 * (far_core - 2 * core)),
        "far-core-floor-simple": (value, n * far_core / 2 * (1 - 50 * root)),
        "far-core-ceiling": (value, (n - core / 2) * (far_core + 2 * core)),
        "far-core-ceiling-simple": (value, n * far_core / 2 * (1 + 90 * root)),
        "far-weight": (6 * 92, 20 * root * far_core),
        "alpha": (value + 6 * 92 * 2.5, n * far_core / 2 * (1 - 50 * root)),
        "beta": (best([0, 1, 2, 3]), beta + (1 + 4 * root) * best([1, 2, 3])),
    }
    for key, sides in expected.items():
        assert (row(proof, key).left.low, row(proof, key).right.high) == pytest.approx(sides), key
    assert row(proof, "gamma-product", 1).left.low == pytest.approx(4 * root)


@given(strategies.sites(), st.sampled_from(["euclidean", "manhattan", "chebyshev"]))
def test_the_cores_diameter_is_its_longest_distance(sites, distance):
    metric = pe.Metric.from_points(sites[0], distance, sites[1])
    proof = check_proof(metric, "tree", answer=ladder(np.arange(metric.row_count), metric.counts))
    for index, layer in enumerate(proof.trace.peeled):
        assert row(proof, "core-diameter", index).left.low == metric.block(layer.core, layer.core).max()


def test_a_far_point_in_the_middle_of_the_line_fails_its_rows():
    metric = pe.Metric.from_points([1.0, 0, 1e-15], counts=[1, 10**14, 10**14])
    thresholds = pe.Thresholds.paper(0.005)
    assert {row.verdict for row in check_proof(metric, "line", thresholds).rows} == {"holds"}
    proof = check_proof(metric, "line", thresholds, answer=[1, 0, 2])
    failed = {row.key for row in proof.rows if row.verdict == "fails"}
    assert {"far-core-floor", "far-core-floor-simple", "alpha", "final-ratio"} <= failed
    assert "substituted answer" in row(proof, "alpha").badges
    assert row(proof, "far-core-ceiling").verdict == "holds"


def test_a_ladder_upside_down_fails_the_theorem():
    metric = theorem_scale("tree", 0.01, 3)
    good = solve(metric, "tree", "peel", pe.Thresholds.paper(0.01))
    split = pe.Metric.from_points(np.vstack([metric.points, [0, 0]]), counts=[*metric.counts, metric.n])
    upside_down = ladder(np.array([metric.row_count, *good.order[::-1]]), split.counts)
    proof = check_proof(split, "tree", pe.Thresholds.paper(0.01), answer=upside_down)
    assert row(proof, "alpha").verdict == row(proof, "final-ratio", None).verdict == "fails"


def test_a_bracket_that_straddles_the_promise_is_undecided():
    metric = pe.Metric.from_points(np.random.default_rng(0).random((60, 2)))
    proof = check_proof(metric, "tree", pe.Thresholds.paper(0.001), dense="partition")
    last = row(proof, "dense-ratio")
    assert last.left.low < 0.999 < last.left.high
    assert (last.verdict, last.slack, last.badges) == ("undecided", 0, ("other dense solver",))


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_classroom_thresholds_promise_nothing_and_every_claim_is_evaluated(objective):
    metric = pe.Metric.from_points(np.random.default_rng(3).standard_cauchy((300, 2)))
    proof = check_proof(metric, objective)
    assert proof.guarantee is None and "classroom thresholds" in proof.rows[-1].badges
    assert len(set(CLAIMS[objective]) - {row.key for row in proof.rows}) == 1  # The other last case.
    assert proof.value == pytest.approx(solve(metric, objective, "peel").value)


def test_unmet_premises_and_vacuous_bounds_get_their_badges():
    metric = theorem_scale("line", 0.1, 1)
    assert check_proof(metric, "line", pe.Thresholds.paper(0.1)).rows[-1].badges == ("ε too large", "vacuous")
    hub = pe.Metric.from_matrix(
        [[0, 0, 0, 1], [0, 0, 1, 1], [0, 1, 0, 1], [1, 1, 1, 0]], counts=[1000, 1, 1, 1]
    )
    broken = row(check_proof(hub, "tree"), "core-diameter")
    assert (broken.verdict, broken.badges) == ("fails", ("not a metric",))


@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("points", [[1.0], [2.0] * 30, [0, 1e-150], [0] * 40 + [1e150, 1e-150]])
def test_degenerate_data_has_a_finite_proof(objective, points):
    proof = check_proof(pe.Metric.from_points(points), objective)
    assert np.isfinite([(*row.left, *row.right, row.slack) for row in proof.rows]).all()
    assert proof.ratio.high == pytest.approx(1)


def test_a_scipy_linkage_is_taken_and_a_malformed_answer_is_not():
    metric = pe.Metric.from_points(np.random.default_rng(0).standard_cauchy((40, 2)))
    proof = check_proof(metric, "tree", answer=linkage(metric.points, "average"))
    assert proof.value == pytest.approx(solve(metric, "tree", "average").value)
    for objective, answer in [
        ("line", [0] * 40),
        ("line", "abc"),
        ("tree", np.zeros((39, 4))),
        ("tree", [1]),
    ]:
        with pytest.raises(pe.InputError, match="The answer must be"):
            check_proof(metric, objective, answer=answer)


@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("eps", [0.07, 0.1, 0.3, 0.45, 0.9])
def test_one_outlier_peels_at_the_points_needed_and_not_before(objective, eps):
    def peels(n):
        metric = pe.Metric.from_points([0.0, 1.0], counts=[n - 1, 1])
        return bool(pe.peel(metric, objective, pe.Thresholds.paper(eps)).peeled)

    needed = points_needed(objective, eps)
    assert peels(needed) and not peels(needed - 1)
