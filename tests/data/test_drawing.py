import numpy as np
import pytest

from peel_engine import InputError, Metric, example, peel
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.data.drawing import EXTENT, MOST_POINTS, MOST_UNDONE, SPRAYED, Drawing, why_not_drawable
from peel_engine.data.scene import Scene, scene_from_json, scene_to_json

EMPTY = Drawing()


def plain(points, distance="euclidean"):
    return Dataset(Metric.from_points(points, distance), numbered(len(points)), "Plain")


@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("place", [(60, 0), (0, 44), (-110, -40)])
def test_the_cloud_is_dense_until_one_far_point_is_added(objective, place):
    cloud = Drawing.cloud()
    assert not peel(cloud.dataset().metric, objective).peeled
    trace = peel(cloud.add(*place).dataset().metric, objective)
    assert trace.layers[0].far.tolist() == [len(cloud.points)]


def test_a_change_leaves_the_earlier_drawing_as_it_was():
    one = EMPTY.add(1, 2)
    assert one.add(3.004, -4).points.tolist() == [[1, 2], [3, -4]]
    assert one.points.tolist() == [[1, 2]]


def test_a_spray_lands_around_the_pointer_and_differs_from_the_last():
    first, second = EMPTY.spray(50, -20).spray(50, -20).points.reshape(2, SPRAYED, 2)
    assert np.abs(np.vstack([first, second]) - (50, -20)).max() < 10
    assert not np.array_equal(first, second)


def test_no_point_leaves_the_canvas():
    assert (np.abs(EMPTY.spray(*EXTENT).add(-1e9, 1e9).points) <= EXTENT).all()


def test_remove_takes_the_nearest_point_and_only_within_reach():
    drawing = EMPTY.add(0, 0).add(2, 0).add(50, 0)
    assert drawing.remove(1.2, 0).points.tolist() == [[0, 0], [50, 0]]
    assert drawing.remove(25, 0) is drawing
    assert EMPTY.remove(0, 0) is EMPTY


def test_undo_walks_back_through_every_kind_of_stroke_and_then_stops():
    states = [Drawing.cloud()]
    for change in (lambda d: d.add(9, 9), lambda d: d.spray(40, 0), lambda d: d.remove(9, 9), Drawing.clear):
        states.append(change(states[-1]))
    assert [len(state.points) for state in states] == [150, 151, 163, 162, 0]
    drawing = states.pop()
    for earlier in [*reversed(states), states[0]]:
        drawing = drawing.undo()
        assert np.array_equal(drawing.points, earlier.points)


def test_the_history_is_bounded():
    drawing = EMPTY
    for _ in range(MOST_UNDONE + 5):
        drawing = drawing.add(0, 0)
    assert len(drawing.past) == MOST_UNDONE


def test_a_full_canvas_and_a_point_that_is_no_number_are_refused():
    with pytest.raises(InputError, match="at most 5,000 points"):
        Drawing.of(plain(np.zeros((MOST_POINTS - 1, 2))), MOST_POINTS).spray(0, 0)
    with pytest.raises(InputError, match="finite"):
        EMPTY.add(float("nan"), 0)


def test_a_saved_drawing_can_be_drawn_on_again():
    drawing = Drawing.cloud().spray(70, 10)
    opened = scene_from_json(scene_to_json(Scene(drawing.dataset())))
    assert np.array_equal(Drawing.of(opened.dataset, 162).points, drawing.points)
    assert Drawing.of(opened.dataset, 162).frame == drawing.frame


def test_a_copy_keeps_the_names_counts_classes_and_places_of_its_rows():
    metric = Metric.from_points([[0, 0], [10, 0], [20, 0]], "manhattan", [5, 6, 7])
    origin = Dataset(metric, ["a", "b", "3"], "Towns", ["e", "n"], ["p", "q", "p"], unit="km", rows=[0, 2, 3])
    copy = Drawing.of(origin, 5).remove(10, 0).add(50, 5).add(60, 5).remove(50, 5).dataset()
    assert copy.metric.points.tolist() == [[0, 0], [20, 0], [60, 5]]
    assert (copy.rows, copy.labels, copy.classes) == ([0, 3, 6], ["a", "3", "6"], ["p", "p", ""])
    assert (copy.metric.counts.tolist(), copy.metric.distance) == ([5, 7, 1], "manhattan")
    assert (copy.title, copy.columns, copy.unit) == ("Towns (edited)", ["e", "n"], "km")


def test_nothing_of_a_copy_is_left_on_a_cleared_canvas_until_that_is_undone():
    cleared = Drawing.of(example("ten-towns"), 10).clear()
    fresh = cleared.add(0, 0).dataset()
    assert (fresh.title, fresh.labels, fresh.metric.n) == ("Drawing", ["0"], 1)
    assert cleared.undo().dataset().labels[0] == "Capital"


@pytest.mark.parametrize(("scale", "shift"), [(1e-9, 0), (1, 0), (1, 1e6), (1e12, -1e12)])
def test_the_canvas_fits_data_of_any_scale_and_strokes_land_where_it_shows_them(scale, shift):
    points = shift + scale * np.array([[0, 0], [1, 0.3], [2, 1]])
    drawing = Drawing.of(plain(points), 3)
    (left, right), (bottom, top) = drawing.frame.ranges
    assert ((points > (left, bottom)) & (points < (right, top))).all()
    assert (top - bottom) / scale == pytest.approx(2)
    corner = drawing.add(*EXTENT).points[-1]
    assert np.abs(corner - (right, top)).max() < 1e-3 * scale
    assert np.array_equal(drawing.remove(45, 22.5).points, points[:2])


def test_only_data_with_two_plain_coordinates_can_be_drawn_on():
    assert why_not_drawable(example("ten-towns")) is None
    unfit = {
        "1 coordinate, not": plain([[0], [1]]),
        "3 coordinates": plain([[0, 0, 0], [1, 1, 1]]),
        "great-circle": plain([[0, 0], [1, 1]], "great-circle"),
        "5,000 rows": plain(np.zeros((MOST_POINTS + 1, 2))),
        "no coordinates": Dataset(Metric.from_matrix([[0, 1], [1, 0]]), ["a", "b"], "Matrix"),
    }
    for reason, dataset in unfit.items():
        assert reason in why_not_drawable(dataset)
