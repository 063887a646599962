import re

import pytest

import peel_engine as pe
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.figures import theme
from peel_engine.figures.thumbnail import thumbnail


def dots(points, counts=None):
    metric = pe.Metric.from_points(points, counts=counts)
    paths = thumbnail(Dataset(metric, numbered(len(points)), ""), pe.peel(metric, "tree"))
    return {
        each["colour"]: {(int(x), int(y)) for x, y in re.findall(r"M(\d+) (\d+)h0", each["path"])}
        for each in paths
    }


@pytest.mark.parametrize("unit", [1, 1e-200, 1e200])
def test_a_thumbnail_keeps_the_shape_and_colours_the_layers(unit):
    # 61 units across fill the 122 between the margins, and up is up.
    drawn = dots([[0, 0], [0, unit], [61 * unit, 10 * unit]], [50, 50, 1])
    assert drawn == {theme.layer_colour(0): {(131, 40)}, theme.REST: {(9, 60), (9, 58)}}


def test_a_lone_point_stands_in_the_middle():
    assert dots([[3, 4]]) == {theme.REST: {(70, 50)}}
