import numpy as np
import pytest

import peel_engine as pe
from peel_engine.metric import sweeps
from peel_engine.peeling.stray import fewest_points, nearest_stray

CLOUD = np.random.default_rng(0).normal(size=(60, 5))
DENSE = {
    "one column": (CLOUD[:, :1], "euclidean", None),
    "five columns": (CLOUD, "euclidean", None),
    "tiny": (CLOUD * 1e-200, "manhattan", None),
    "huge": (CLOUD * 1e200, "chebyshev", None),
    "few rows with counts": (CLOUD[:3], "euclidean", [10**9, 10**9, 5]),
    "one place": (np.ones((1, 2)), "euclidean", [30]),
    "one place on Earth": ([[90, 0]], "great-circle", [30]),
    "a country": (CLOUD[:, :2] + np.array([50, 179]), "great-circle", None),
    "similar directions": (CLOUD + 30, "angular", None),
    "few differences": (np.eye(60), "hamming", None),
}


def peeled_with(metric, position, objective, thresholds=None):
    points, counts = np.vstack([metric.table, position]), [*metric.counts, 1]
    return pe.peel(pe.Metric.from_points(points, metric.distance, counts), objective, thresholds)


@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("name", DENSE)
def test_a_strays_trace_is_that_of_the_data_with_the_stray_added(name, objective):
    metric = pe.Metric.from_points(*DENSE[name])
    trace = pe.peel(metric, objective)
    stray = nearest_stray(metric, trace)
    fresh = peeled_with(metric, stray.position, objective)
    assert not trace.peeled
    assert metric.row_count in fresh.layers[0].far
    for ours, theirs in zip(stray.trace.layers, fresh.layers, strict=True):
        assert (ours.case, ours.medoid, list(ours.far)) == (theirs.case, theirs.medoid, list(theirs.far))
        assert ours.density == pytest.approx(theirs.density, rel=1e-9)


@pytest.mark.parametrize("thresholds", [None, pe.Thresholds.paper(0.6), pe.Thresholds.classroom(far=0.95)])
def test_a_stray_a_tenth_nearer_does_not_peel(thresholds):
    metric = pe.Metric.from_points(CLOUD)
    trace = pe.peel(metric, "line", thresholds)
    stray, centre = nearest_stray(metric, trace), CLOUD[trace.layers[0].medoid]
    assert stray.distance == pytest.approx(np.linalg.norm(stray.position - centre))
    assert peeled_with(metric, stray.position, "line", thresholds).peeled
    assert not peeled_with(metric, centre + 0.9 * (stray.position - centre), "line", thresholds).peeled


@pytest.mark.parametrize(
    ("objective", "thresholds", "fewest"),
    [
        ("line", pe.Thresholds.classroom(), 18),
        ("line", pe.Thresholds.classroom(dense=0.25), 2),
        ("line", pe.Thresholds.classroom(dense=0.5), 2),
        ("line", pe.Thresholds.paper(0.25), 4**6 - 2),
        ("tree", pe.Thresholds.paper(0.1), 98),
    ],
)
def test_a_stray_peels_off_the_fewest_points_and_not_off_one_fewer(objective, thresholds, fewest):
    assert fewest_points(thresholds.limits(objective).dense) == fewest
    for n in (fewest, fewest - 1):
        best_case = pe.Metric.from_points([0, 1], counts=[n, 1])
        assert bool(pe.peel(best_case, objective, thresholds).peeled) == (n == fewest)


def test_the_search_measures_no_pair_of_the_data_again(monkeypatch):
    metric = pe.example("uniform", n=2000).metric
    trace, block, cells = pe.peel(metric, "line"), pe.Metric.block, []
    sweeps.by_radius(metric)

    def counting(self, rows, columns):
        cells.append(len(rows) * len(columns))
        return block(self, rows, columns)

    monkeypatch.setattr(pe.Metric, "block", counting)
    assert nearest_stray(metric, trace).peels
    assert sum(cells) < 2000**2 / 20
