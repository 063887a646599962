import pytest

from peel_engine import InputError, Metric
from peel_engine.data.dataset import Dataset
from peel_engine.data.editing import with_row_added, with_row_moved, with_row_removed

METRIC = Metric.from_points([[0, 0, 0], [10, 0, 0], [20, 0, 0]], "manhattan", [5, 6, 7])
TOWNS = Dataset(METRIC, ["a", "b", "c"], "Towns", classes=["p", "q", "p"], unit="km", rows=[0, 2, 3])


def test_the_rows_that_stay_keep_their_names_classes_counts_and_places():
    copy = with_row_added(with_row_removed(with_row_moved(TOWNS, 2, [1, 2, 3]), 0), [7, 8, 9], 5)
    assert copy.metric.points.tolist() == [[10, 0, 0], [1, 2, 3], [7, 8, 9]]
    assert (copy.labels, copy.classes, copy.rows) == (["b", "c", "New point"], ["q", "p", ""], [2, 3, 5])
    assert (copy.metric.counts.tolist(), copy.metric.distance) == ([6, 7, 1], "manhattan")
    assert (copy.title, copy.unit, TOWNS.metric.points[2, 0]) == ("Towns (edited)", "km", 20)


@pytest.mark.parametrize(
    ("labels", "added"), [("012", ["3", "4"]), ("123", ["4", "5"]), ("abc", ["Stray", "Stray 2"])]
)
def test_an_added_row_takes_no_other_rows_name(labels, added):
    data = Dataset(METRIC, list(labels), "Three")
    copy = with_row_added(with_row_added(data, [1, 1, 1], 3, "Stray"), [2, 2, 2], 4, "Stray")
    assert (copy.labels[3:], copy.named) == (added, data.named)


def test_an_edit_that_cannot_be_made_says_why():
    lone = Dataset(Metric.from_points([[1.0]]), ["a"], "Lone")
    matrix = Dataset(Metric.from_matrix([1.0]), ["a", "b"], "Matrix")
    refused = {
        "no row -1": lambda: with_row_moved(TOWNS, -1, [0, 0, 0]),
        "no row 3": lambda: with_row_removed(TOWNS, 3),
        "3 coordinates, not 2": lambda: with_row_added(TOWNS, [0, 0], 4),
        "must be finite": lambda: with_row_moved(TOWNS, 0, [0, 0, float("nan")]),
        "last point": lambda: with_row_removed(lone, 0),
        "no coordinates": lambda: with_row_added(matrix, [0, 0], 2),
    }
    for reason, edit in refused.items():
        with pytest.raises(InputError, match=reason):
            edit()
