import json
from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial.distance import cdist

import peel_engine as pe
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.figures.plane import plane
from peel_engine.player_steps.picture import picture


def drawn(data, objective="line"):
    return picture(data, plane(data), pe.peel(data.metric, objective))


def test_the_strip_has_each_outside_points_distance_from_the_core_and_the_threshold_parts_them():
    data = pe.example("solar-system")
    distances = cdist(data.metric.points, data.metric.points)
    for layer in drawn(data).layers:
        roles, gaps = np.array(list(layer["roles"])), np.array(layer["gaps"])
        unplaced = roles != "p"
        assert gaps[unplaced] == pytest.approx(distances[unplaced][:, roles == "c"].min(axis=1), rel=1e-4)
        assert layer["reach"] == pytest.approx(0.1 * distances[unplaced][:, unplaced].max())
        assert gaps[roles == "n"].max() < layer["reach"] <= gaps[roles == "f"].min()
    assert drawn(data, "tree").layers[0]["gaps"] is None


def test_the_density_ring_is_the_mean_distance_and_says_how_many_it_holds():
    data = pe.example("two-strays")
    distances, layer = cdist(data.metric.points, data.metric.points), drawn(data).layers[0]
    assert layer["mean"]["radius"] == pytest.approx(distances.mean())
    assert layer["mean"]["share"] == f"{(distances[layer['centre']] <= distances.mean()).mean():.0%}"


def test_only_a_map_carries_coastlines_and_axes_have_the_unit():
    space = pe.example("milky-way")
    centred = drawn(space).layers[0]["centred"]
    assert centred["land"] is None and centred["titles"][0] == "distance from the centre (kpc)"
    assert drawn(replace(pe.example("two-strays"), unit="m")).plane["titles"] == ("x (m)", "y (m)")
    assert all(layer["centred"]["land"]["outlines"] for layer in drawn(pe.example("denmark")).layers)


@pytest.mark.parametrize(
    ("points", "distance", "counts"),
    [
        ([[1, 2, 3]], "euclidean", None),
        ([[5, 5]] * 3, "great-circle", None),
        ([[90, 0], [-90, 0]], "great-circle", [1000, 1]),
        ([[0, 0, 0], [1e140, 0, 0]], "euclidean", [1e15, 1]),
        ([[1e-140], [3e-140]], "manhattan", [99, 1]),
        ([[0], [1]], "hamming", [99, 1]),
        ([[1], [-1]], "angular", [99, 1]),
    ],
)
def test_degenerate_data_gives_finite_numbers(points, distance, counts):
    data = Dataset(pe.Metric.from_points(points, distance, counts), numbered(len(points)), "")
    found = drawn(data)
    assert json.loads(json.dumps(found, allow_nan=False))[1]["rows"] == list(range(len(points)))
    assert all(layer["ball"] and layer["shade"] for layer in found.layers if "f" in layer["roles"])
