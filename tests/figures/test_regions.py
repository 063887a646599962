from types import SimpleNamespace

import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

import peel_engine as pe
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.figures.plane import centred, plane
from peel_engine.figures.regions import ball, extended_core
from tests.figures.outlines import area, inside

SPRAY = np.random.default_rng(3).standard_t(1.3, size=(400, 50))
FLAGS = (
    np.random.default_rng(0).random((300, 60))
    < np.append(np.full(294, 0.004), np.linspace(0.1, 0.9, 6))[:, None]
)
METRICS = {
    "plane": pe.Metric.from_points(SPRAY[:, :2]),
    "manhattan plane": pe.Metric.from_points(SPRAY[:, :2], "manhattan"),
    "chebyshev plane": pe.Metric.from_points(SPRAY[:, :2], "chebyshev"),
    "one column": pe.Metric.from_points(SPRAY[:, 0]),
    "50 columns": pe.Metric.from_points(SPRAY),
    "manhattan space": pe.Metric.from_points(SPRAY[:, :3], "manhattan"),
    "tiny": pe.Metric.from_points(1e-120 * SPRAY[:, :3]),
    "angular": pe.Metric.from_points(SPRAY[:, :2] + 90, "angular"),
    "hamming": pe.Metric.from_points(FLAGS, "hamming"),
    "matrix": pe.Metric.from_matrix(squareform(pdist(SPRAY[:, :5], "chebyshev"))),
    "date line": pe.Metric.from_points(SPRAY[:, :2].clip(-60, 60) + np.array([-17, 180]), "great-circle"),
}


def about(metric, row):
    data = Dataset(metric, numbered(metric.row_count), "")
    return centred(data, plane(data), row)


def shade(points, core, reach, distance="euclidean"):
    metric = pe.Metric.from_points(points, distance)
    return extended_core(metric, about(metric, 0), SimpleNamespace(core=np.array(core)), reach).outlines


@pytest.mark.parametrize("name", METRICS)
def test_the_ball_holds_exactly_the_core_and_the_shade_exactly_the_extended_core(name):
    metric = METRICS[name]
    layers = pe.peel(metric, "line").peeled
    assert layers
    for layer in layers:
        flat = about(metric, layer.medoid)
        xy = flat.xy[layer.rows]
        in_ball = inside(xy, [ball(metric, flat, layer.medoid, layer.radius)])
        assert layer.rows[in_ball].tolist() == layer.core.tolist()
        in_shade = inside(xy, extended_core(metric, flat, layer, 0.1 * layer.diameter).outlines)
        assert layer.rows[in_shade].tolist() == layer.extended_core.tolist()


def test_a_margin_too_thin_to_trace_still_marks_the_extended_core():
    metric = METRICS["plane"]
    layer = pe.peel(metric, "line", pe.Thresholds.classroom(far=1e-5)).layers[0]
    flat = about(metric, layer.medoid)
    outlines, exact = extended_core(metric, flat, layer, 1e-5 * layer.diameter)
    assert not exact
    assert np.flatnonzero(inside(flat.xy, outlines)).tolist() == layer.extended_core.tolist()


@pytest.mark.parametrize(
    ("distance", "unit_area"), [("euclidean", np.pi), ("manhattan", 2), ("chebyshev", 4)]
)
def test_a_ball_has_the_area_of_its_distance(distance, unit_area):
    metric = pe.Metric.from_points([[5, 5], [9, 9]], distance)
    for outlines in ([ball(metric, about(metric, 0), 0, 3)], shade(metric.points, [0], 3, distance)):
        assert area(outlines) == pytest.approx(9 * unit_area, rel=0.01)


def test_overlapping_balls_are_shaded_once():
    lens = 2 * np.pi / 3 - np.sqrt(3) / 2
    assert area(shade([[0, 0], [1, 0]], [0, 1], 1)) == pytest.approx(2 * np.pi - lens, rel=0.01)


def test_the_date_line_does_not_cut_a_region_of_the_globe():
    (outline,) = shade([[0, 179], [0, 0]], [0], 2_000, "great-circle")
    assert np.hypot(*outline.T) == pytest.approx(2_000, rel=0.001)


def test_one_column_gets_intervals():
    spans = [(shape[:, 0].min(), shape[:, 0].max()) for shape in shade([0, 1, 9], [0, 1, 2], 2)]
    assert spans == [(-2, 3), (7, 11)]
