import subprocess
import sys

import numpy as np
import pytest

import peel_engine as pe
from benchmarks.data import of_kind
from peel_engine.metric import DISTANCES, sampling, streaming, sweeps

SIZE = 1_100


@pytest.fixture(params=["blocks", "compiled"])
def either_path(request, monkeypatch):
    if request.param == "compiled":
        monkeypatch.setattr(sweeps, "_streams", lambda *_: True)


def sample(distance, columns):
    """Counts, ties, repeated rows and opposite rows."""
    rng = np.random.default_rng(0)
    points = rng.integers(1, 9, (SIZE, columns)) * rng.choice([-10.0, 10.0], (SIZE, columns))
    points[:5], points[5:10] = points[-5:], -points[-5:]
    return pe.Metric.from_points(points, distance, rng.integers(1, 5, SIZE))


@pytest.mark.parametrize(
    ("distance", "columns"), [(d, c) for d in DISTANCES for c in (1, 2, 19) if d != "great-circle" or c == 2]
)
def test_every_sweep_agrees_with_the_whole_matrix(either_path, distance, columns):
    metric, rows = sample(distance, columns), np.arange(SIZE)
    matrix, counts, (left, right) = metric.block(rows, rows), metric.counts, np.split(rows[::-1], [400])
    expected = np.tril(matrix) @ counts, np.triu(matrix) @ counts, np.tril(matrix).max(axis=1)
    np.testing.assert_allclose(sweeps.sides(metric), expected, rtol=1e-12)
    across = matrix[np.ix_(left, right)]
    np.testing.assert_allclose(sweeps.distance_sums(metric, left, right), across @ counts[right], rtol=1e-12)
    np.testing.assert_allclose(sweeps.nearest_distances(metric, left, right), across.min(axis=1), rtol=1e-12)
    splits = [(0, 1, SIZE), (3, 1050, 1052), (200, 600, 900)]
    weights = [counts[a:b] @ matrix[a:b, b:c] @ counts[b:c] for a, b, c in splits]
    np.testing.assert_allclose(sweeps.split_weights(metric, *np.transpose(splits)), weights, rtol=1e-12)
    longest, pair = sweeps.diameter(metric)
    assert [longest, matrix[pair]] == pytest.approx([matrix.max()] * 2, rel=1e-12)
    assert np.array_equal(metric.matrix(), matrix)


@pytest.mark.parametrize("kind", ["heavy tails", "binary", "matrix"])
def test_the_histogram_rounds_every_excess_up_by_under_a_hundredth(kind):
    metric, shares = of_kind(kind, 200), np.random.default_rng(0).random(200)
    excess = np.sort((metric.matrix() - shares - shares[:, None])[np.triu_indices(200, 1)])[::-1]
    values, pairs = streaming.excess_histogram(metric, shares)
    added = np.repeat(values, pairs.astype(int)) - excess
    assert (added >= 0).all() and (added <= np.abs(excess) / 100).all()


@pytest.mark.parametrize("kind", ["heavy tails", "counts", "duplicates"])
def test_landmarks_stand_for_all_the_points_and_their_weight(kind):
    metric = of_kind(kind, 6_000)
    rows, taken = sampling.landmarks(metric, np.random.default_rng(0))
    assert len(rows) == pytest.approx(sampling.LANDMARKS, abs=1)
    assert taken.n == pytest.approx(metric.n, rel=0.02)
    assert sweeps.total_weight(taken) == pytest.approx(sweeps.total_weight(metric), rel=0.03)


@pytest.mark.slow
def test_peeling_3_000_points_compiles_nothing():
    script = """
import numpy as np
from numba.core import event
import peel_engine as pe
from peel_engine.metric import streaming
metric = pe.Metric.from_points(np.random.default_rng(0).standard_cauchy((3000, 4)))
with event.install_recorder("numba:compiler_lock") as compiler:
    print(len(pe.peel(metric, "line").layers) > 2, compiler.buffer, streaming._scan.signatures)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "True [] []\n", done.stderr
