from dataclasses import replace

import numpy as np
import pytest

import peel_engine as pe
from peel_engine.figures.comparison.scheme import scheme_chart
from peel_engine.methods import ReferenceValues
from peel_engine.scheme import PARTS, Scheme, measurements, scheme_finding, scheme_from, whole_scheme
from tests.instances import analysis_of

EMPTY = Scheme({}, {}, None, {}, ReferenceValues(0, 2, None, 1), "one run, seed 0")


def curve(*percents):
    return {parts: percent / 100 for parts, percent in zip(PARTS, percents, strict=False)}


def test_each_point_is_the_mean_shortfall_of_its_method_from_the_optimum():
    data = pe.example("ten-towns")
    scheme = whole_scheme(analysis_of(data, solver="partition", parts=3))

    def behind(method, **settings):
        mean = np.mean(
            [pe.solve(data.metric, "line", method, seed=seed, **settings).value for seed in range(3)]
        )
        return pytest.approx(1 - mean / pe.solve(data.metric, "line", "exact").value, abs=1e-9)

    assert scheme.alone == {parts: behind("partition", parts=parts) for parts in PARTS}
    assert scheme.peeled == {parts: behind("peel-partition", parts=parts) for parts in PARTS}
    assert (scheme.floor, scheme.baselines["hassin-rubinstein"]) == (
        behind("peel"),
        behind("hassin-rubinstein"),
    )


def test_the_floor_goes_with_the_thresholds_that_set_it():
    data = pe.example("ten-towns")
    assert whole_scheme(analysis_of(data)).floor > 0.01
    nothing_peels = whole_scheme(analysis_of(data, "line", pe.Thresholds.classroom(dense=0.01)))
    assert (nothing_peels.floor, nothing_peels.peeled, nothing_peels.alone[64]) == (None, {}, 0)


@pytest.mark.parametrize(
    ("alone", "peeled", "said"),
    [
        (
            curve(12, 5, 2, 0.6, 0.2),
            curve(4, 2, 0.5, 0.2, 0.1),
            "needs 32 parts alone, and needs 16 parts after peeling",
        ),
        (curve(9, 0.9, 2, 0.6, 0.2), curve(4, 2, 2, 0.6, 0.1), "needs 32 parts, with or without peeling"),
        (
            curve(13, 6, 2.5, 0.8, 0.2),
            curve(2, 2, 2, 2, 2),
            "falls short even with 64 parts after peeling; from 32 parts on, it does better alone",
        ),
        (curve(0.5, 0, 0, 0, 0), curve(2, 1, 1, 1, 1), "here it does better alone throughout"),
        (curve(0.5, 0, 0, 0, 0), {}, "the paper's solver needs at most 4 parts"),
    ],
)
def test_the_sentence_says_how_many_parts_each_needs_and_where_one_passes_the_other(alone, peeled, said):
    assert scheme_finding(replace(EMPTY, alone=alone, peeled=peeled)).endswith(f"{said} (one run, seed 0).")


def test_the_chart_has_log_axes_and_draws_the_points_measured_so_far():
    (alone,) = scheme_chart(replace(EMPTY, alone=curve(10, 1, 0.1))).data
    assert np.diff(alone.x).tolist() == [1, 1] and np.diff(alone.y) == pytest.approx(-1)
    analysis = analysis_of(pe.example("ten-towns"))
    so_far = scheme_from(analysis, [job() for job in measurements(analysis)[:5]])
    assert [len(each.x) for each in scheme_chart(so_far).data] == [2, 2, 2, 2, 1]


@pytest.mark.parametrize("parts", [8, 64])
def test_from_five_parts_on_the_rest_of_a_line_faces_the_better_way(parts):
    metric = pe.example("heavy-tails", n=100).metric
    for seed in range(4):
        solution = pe.solve(metric, "line", "peel-partition", seed=seed, parts=parts)
        far, rest = np.split(solution.order, [metric.row_count - len(solution.trace.rest)])
        places = np.argsort(np.append(far, rest[::-1]))
        assert solution.value >= (metric.matrix() * abs(np.subtract.outer(places, places))).sum() / 2
        assert set(solution.partition.parts[0]) == set(rest[: len(solution.partition.parts[0])])
