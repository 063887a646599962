import numpy as np
import pytest
from scipy.spatial.distance import squareform

import peel_engine as pe
from peel_engine.metric import DISTANCES, sweeps


def nested(rng):
    """W falls by many orders of magnitude at each layer."""
    return np.vstack(
        [rng.normal(size=(size, 2)) * scale for size, scale in [(1200, 1e-20), (9, 1), (3, 1e20)]]
    )


def instance(name):
    rng = np.random.default_rng(1)
    tails = rng.standard_cauchy((1500, 2))
    if name == "matrix":
        weights = rng.pareto(1, 900)
        return pe.Metric.from_matrix(
            squareform(rng.uniform(0.3, 1, 900 * 899 // 2)) * np.add.outer(weights, weights)
        )
    if name == "hamming":
        return pe.Metric.from_points(rng.random((1500, 60)) < np.abs(tails[:, :1]) / 400, name)
    if name in DISTANCES:
        return pe.Metric.from_points(np.clip(tails / 10 + 30, -90, 90), name)
    if name == "counts":
        return pe.Metric.from_points(
            tails, counts=np.ceil(1e9 * rng.random(1500) ** 9 / (1 + (tails**2).sum(1)))
        )
    return pe.Metric.from_points(nested(rng) if name == "nested" else np.round(tails))


@pytest.mark.slow
@pytest.mark.parametrize("compiled", [False, True])
@pytest.mark.parametrize("name", [*DISTANCES, "matrix", "counts", "nested", "ties"])
def test_every_layer_is_what_the_whole_matrix_gives(name, compiled, monkeypatch):
    monkeypatch.setattr(sweeps, "_streams", lambda *_: compiled)
    metric = instance(name)
    trace = pe.peel(metric, "line", pe.Thresholds.classroom(negligible=1e-30))
    assert trace.peeled
    for layer in trace.layers:
        rows, counts = layer.rows, metric.counts[layer.rows]
        matrix = metric.block(rows, rows)
        sums = matrix @ counts
        assert layer.weight == pytest.approx(counts @ sums / 2, rel=1e-12, abs=0)
        ends = matrix[tuple(np.searchsorted(rows, layer.pair))]
        assert [layer.diameter, ends] == pytest.approx([matrix.max()] * 2, rel=1e-12, abs=0)
        medoid = np.argmax(sums <= sums.min() * (1 + 1e-12))
        assert layer.medoid == rows[medoid]
        if layer.peels:
            core = matrix[medoid] <= layer.radius
            far = matrix[:, core].min(axis=1) >= 0.1 * layer.diameter * (1 - 1e-12)
            assert (layer.core.tolist(), layer.far.tolist()) == (rows[core].tolist(), rows[far].tolist())
