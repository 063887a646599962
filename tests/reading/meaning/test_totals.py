import numpy as np
import pandas as pd
import pytest
from scipy.spatial.distance import pdist, squareform

from tests.reading.samples import lines, reading, table_of, warnings_of

POINTS = [[0, 1], [3, 5], [9, 2], [4, 8], [7, 7]]
MATRIX = squareform(pdist(POINTS, "cityblock"))


@pytest.mark.parametrize("kind", [None, "distances"])
@pytest.mark.parametrize("names", [list("ABCDE"), [1, 2, 3, 4, 5]])
@pytest.mark.parametrize(
    ("total", "how"), [("Total", "sum"), ("Gesamt", "sum"), ("Grand total", "sum"), ("Mean", "mean")]
)
@pytest.mark.parametrize("margins", ["row", "column", "row column", "row column blank"])
def test_a_matrix_is_read_without_its_totals(margins, total, how, names, kind):
    frame = pd.DataFrame(MATRIX, names, names)
    if "column" in margins:
        frame[total] = frame.agg(how, axis=1)
    if "row" in margins:
        frame.loc[total] = frame.agg(how)
    if "blank" in margins:
        frame.loc[total, total] = np.nan
    found = reading(frame.to_csv(), kind=kind)
    data = found.dataset
    assert (found.kind, data.metric.table.tolist()) == ("distances", MATRIX.tolist())
    assert (data.labels, data.rows) == (list(map(str, names)), [0, 1, 2, 3, 4])
    assert found.left_out == (7,) * ("row" in margins)
    assert any("summing up" in warning and total in warning for warning in data.warnings)


def test_totals_with_no_names_are_known_by_their_sums():
    assert table_of(lines([*MATRIX, MATRIX.sum(axis=0)])) == MATRIX.tolist()


def test_a_point_that_only_resembles_a_total_stays_in_its_matrix():
    names = ["A", "B", "C", "D", "Mean"]
    assert reading(pd.DataFrame(MATRIX, names, names).to_csv()).dataset.labels == names
    far = np.pad(1 - np.eye(4), (0, 1), constant_values=3)
    far[4, 4] = 0
    assert table_of(lines(far)) == far.tolist()


def test_a_column_of_totals_can_be_the_counts():
    frame = pd.DataFrame(MATRIX, list("ABCDE"), list("ABCDE")).assign(Total=[1, 2, 3, 4, 5])
    assert reading(frame.to_csv(), count_column="Total").dataset.metric.n == 15


@pytest.mark.parametrize("last", ["Total,23,23\n", "Sum,23,\n", "Total:,23,23\nAverage,4.6,4.6\n"])
@pytest.mark.parametrize("names", ["ABCDE", "12345"])
def test_points_are_read_without_their_totals(names, last):
    text = lines(([name, *point] for name, point in zip(names, POINTS, strict=True)), "id,x,y\n") + last
    found = reading(text, missing="median")
    assert (found.dataset.metric.table.tolist(), found.dataset.rows) == (POINTS, [0, 1, 2, 3, 4])
    assert found.left_out[0] == 7
    assert "summing up the other rows" in warnings_of(text)


@pytest.mark.parametrize("last", ["Total,20,30", "World,23,23"])
def test_a_point_that_may_be_a_total_stays_with_a_warning(last):
    text = lines(([name, *point] for name, point in zip("ABCDE", POINTS, strict=True)), "name,x,y\n") + last
    assert len(table_of(text)) == 6
    assert "If it sums up the others" in warnings_of(text)


def test_a_total_is_found_where_the_names_stand_last():
    rows = [
        [*row, name] for row, name in zip([*MATRIX, MATRIX.sum(axis=0)], [*"ABCDE", "Total"], strict=True)
    ]
    assert table_of(lines(rows, "A,B,C,D,E,\n")) == MATRIX.tolist()
