import warnings
from itertools import combinations

import numpy as np
import pytest
from scipy.cluster.hierarchy import cophenet, is_valid_linkage, leaves_list
from scipy.spatial.distance import squareform

import peel_engine as pe
from peel_engine.errors import NotApplicable
from peel_engine.methods import methods_for, solve
from peel_engine.objectives import LINE
from peel_engine.runtime.cache import RESULTS
from peel_engine.runtime.progress import listening
from peel_engine.settings import Settings
from tests.instances import naive_line_value
from tests.reference import cases, traced

RNG = np.random.default_rng(0)
CLOUD = RNG.standard_cauchy((24, 2))
AWKWARD = {
    "one point": pe.Metric.from_points([[1.0, 2.0]]),
    "one site": pe.Metric.from_points([[1.0, 2.0]], counts=[9]),
    "two points": pe.Metric.from_points([0.0, 1.0]),
    "three points": pe.Metric.from_points([0.0, 1.0, 5.0]),
    "all equal": pe.Metric.from_points(np.ones((20, 2))),
    "duplicates": pe.Metric.from_points(np.repeat(CLOUD[:3], 8, axis=0)),
    "tiny": pe.Metric.from_points(CLOUD * 1e-150),
    "huge": pe.Metric.from_points(CLOUD * 1e150),
    "both scales": pe.Metric.from_points(np.vstack([CLOUD * 1e-150, [[1e150, 0]]])),
    "not a metric": pe.Metric.from_matrix(squareform(RNG.random(190) ** 8 * (RNG.random(190) < 0.5))),
    "equidistant": pe.Metric.from_matrix(1 - np.eye(15)),
    "hamming": pe.Metric.from_points(RNG.integers(0, 2, (20, 3)), "hamming"),
    "angular": pe.Metric.from_points(CLOUD, "angular"),
    "counts": pe.Metric.from_points(CLOUD, counts=RNG.integers(1, 9, 24)),
    "vast counts": pe.Metric.from_points(CLOUD[:15], counts=10 ** np.arange(15)),
}
RUNS = [
    *((objective, name, {}) for objective in ("line", "tree") for name in methods_for(objective)),
    ("tree", "peel-partition", {"parts": 2}),
]


def naive_value(metric, solution):
    counts, matrix = metric.counts, metric.matrix()
    if solution.linkage is None:
        centres = np.empty(metric.row_count)
        centres[solution.order] = np.cumsum(counts[solution.order]) - counts[solution.order] / 2
        apart = np.abs(centres - centres[:, None])
    else:
        apart = squareform(cophenet(solution.linkage)) if metric.row_count > 1 else None
    pairs = combinations(range(metric.row_count), 2)
    return sum(counts[i] * counts[j] * matrix[i, j] * apart[i, j] for i, j in pairs)


@pytest.mark.slow
@pytest.mark.parametrize(("objective", "method", "options"), RUNS)
def test_every_method_answers_awkward_input_rightly_or_refuses(objective, method, options):
    answered = 0
    for name, metric in AWKWARD.items():
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            try:
                solution = solve(metric, objective, method, **options)
            except NotApplicable:
                continue
        answered += 1
        assert sorted(solution.order) == list(range(metric.row_count)), name
        assert solution.value == pytest.approx(naive_value(metric, solution), rel=1e-9, abs=0), name
        if objective == "tree" and metric.row_count > 1:
            assert is_valid_linkage(solution.linkage), name
            assert solution.order.tolist() == leaves_list(solution.linkage).tolist(), name
    assert answered >= 6


@pytest.mark.slow
@pytest.mark.parametrize(("objective", "method", "options"), RUNS)
def test_the_same_seed_gives_the_same_answer_at_any_scale(objective, method, options):
    points = CLOUD[:14] if method == "exact" else CLOUD
    first, second = (
        solve(pe.Metric.from_points(points * scale), objective, method, seed=10**30, **options)
        for scale in (1.0, 2.0**400)
    )
    assert first.order.tolist() == second.order.tolist()


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_exact_reaches_the_reference_optima_and_refining_never_loses(objective):
    for case in cases("small")[:6]:
        value = solve(pe.Metric.from_points(case["points"]), objective, "exact").value
        assert value == pytest.approx(case["optimum"][objective], rel=1e-9)
    metric = pe.Metric.from_points(np.random.default_rng(1).standard_cauchy((150, 2)))
    peeled, refined = solve(metric, objective, "peel"), solve(metric, objective)
    assert peeled.trace.peeled and refined.trace.peeled
    assert refined.value >= peeled.value * (1 - 1e-12)


def test_peel_keeps_each_far_layer_at_the_left_end():
    case = next(case for case in cases("traces") if case["name"] == "line-three-layers-2918-points")
    metric, thresholds = traced(case)
    far = [row for layer in case["layers"] for row in layer["far"]]
    assert solve(metric, "line", "peel", thresholds).order[: len(far)].tolist() == far


def test_peel_lays_the_dense_rest_in_the_better_of_its_two_directions():
    for seed in range(6):
        metric = pe.Metric.from_points(np.random.default_rng(seed).standard_cauchy((150, 2)))
        solution = solve(metric, "line", "peel", pe.Thresholds.classroom(negligible=1e-6))
        far = metric.row_count - len(solution.trace.rest)
        mirrored = np.concatenate([solution.order[:far], solution.order[far:][::-1]])
        assert far and solution.value >= naive_line_value(metric.matrix(), mirrored) * (1 - 1e-9)


@pytest.mark.parametrize("method", ["exact", "local-search", "peel-refined", "spectral", "mds", "leaf-order"])
def test_a_free_direction_starts_at_the_more_remote_end_or_else_at_the_lower_row(method):
    for sign in (1, -1):
        skewed, even = (pe.Metric.from_points(sign * np.arange(14.0) ** power) for power in (2, 1))
        assert solve(skewed, "line", method).order[0] == 13
        assert solve(even, "line", method).order[0] == 0


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_the_dense_solver_gives_one_answer_with_and_without_peeling_where_nothing_peels(objective):
    points = np.random.default_rng(0).random((40, 2))
    alone, peeled = (
        solve(pe.Metric.from_points(points), objective, name, seed=3, parts=3)
        for name in ("partition", "peel-partition")
    )
    assert not peeled.trace.peeled and alone.trace is None
    assert (alone.value, alone.order.tolist(), alone.notes) == (
        peeled.value,
        peeled.order.tolist(),
        peeled.notes,
    )
    assert len(alone.partition.parts) == 3


def test_the_notes_say_which_loop_of_the_dense_solver_ran():
    metric = pe.Metric.from_points(np.random.default_rng(0).random((12, 2)))
    assert "partition tester on 129 guesses" in solve(metric, "line", "partition", parts=2).notes[0]
    assert solve(metric, "line", "partition", parts=3).notes[0].startswith("The dense solver tried")
    negligible = pe.Metric.from_points([0.0, 1.0], counts=[99, 1])
    assert "did not run" in solve(negligible, "tree", "peel-partition").notes[0]


def test_a_stalled_layer_is_noted():
    metric = pe.Metric.from_points(np.arange(30.0))
    solution = solve(metric, "line", "peel", pe.Thresholds.classroom(dense=0.9))
    assert solution.trace.layers[-1].case == "stalled"
    assert "solved as dense" in solution.notes[0]


@pytest.mark.parametrize("method", ["peel", "peel-refined", "local-search"])
def test_landmarks_are_noted_once_and_only_when_used(method, monkeypatch):
    metric = pe.Metric.from_points(np.arange(30.0))
    assert solve(metric, "line", method).notes == ()
    monkeypatch.setattr(LINE, "full_search_limit", 29)
    monkeypatch.setattr(LINE, "search", lambda metric, *_: np.arange(metric.row_count))
    RESULTS.clear()
    assert ["landmarks" in note for note in solve(metric, "line", method).notes] == [True]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"metric": np.eye(3)}, "Expected a Metric"),
        ({"objective": "ring"}, "objective 'ring'"),
        ({"method": "ward"}, "line method 'ward'"),
        ({"dense": "magic"}, "dense solver"),
        ({"thresholds": 0.1}, "Thresholds.paper"),
        *(({"seed": seed}, "seed") for seed in (-1, 1.5, "0", None, True)),
        *(({"parts": parts}, "parts") for parts in (1, 65, 2.0)),
    ],
)
def test_bad_arguments_are_named(arguments, cause):
    with pytest.raises(pe.InputError, match=cause):
        solve(**{"metric": AWKWARD["three points"], "objective": "line", **arguments})


@pytest.mark.parametrize(
    ("objective", "method"),
    [("line", "annealing"), ("tree", "ladder"), ("tree", "max-cut"), ("tree", "bisecting-kmeans")],
)
def test_a_long_method_stops_when_its_listener_raises(objective, method):
    def cancel(task, fraction):
        if task != "Measuring distances" and fraction > 0.3:
            raise KeyboardInterrupt

    RESULTS.clear()
    with listening(cancel), pytest.raises(KeyboardInterrupt):
        solve(AWKWARD["tiny"], objective, method)


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_a_method_whose_run_serves_every_seed_does_not_depend_on_the_seed(objective):
    metric = pe.Metric.from_points(np.random.default_rng(1).normal(size=(60, 5)))
    unseeded = [method for method in methods_for(objective).values() if not method.uses_seed]
    assert unseeded
    for method in unseeded:
        first, second = (method.run(metric, Settings(objective, seed=seed)).answer for seed in (0, 5))
        assert np.array_equal(first, second), method.name
        assert (
            solve(metric, objective, method.name, seed=5).seconds
            == solve(metric, objective, method.name).seconds
        )
