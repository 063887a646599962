import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from scipy import sparse
from scipy.spatial.distance import pdist, squareform

from peel_engine import InputError, Metric

POINTS = [[1.0, 0.0], [0.0, 2.5], [3.0, 4.0]]


@pytest.mark.parametrize(
    "given",
    [
        pd.DataFrame(POINTS).convert_dtypes(),
        pd.Series(list(np.array(POINTS))),
        pd.DataFrame({"vector": POINTS}),
        pd.DataFrame({"x": [1, 0, 3], "rest": [[0], [2.5], [4]]}),
        np.array(list(map(tuple, POINTS)), dtype=[("x", "i4"), ("y", "f8")]),
        sparse.csr_matrix(POINTS),
        sparse.coo_array(POINTS),
    ],
)
def test_frames_vectors_and_sparse_matrices_are_points(given):
    assert Metric.from_points(given).table.tolist() == POINTS


@pytest.mark.parametrize(
    ("given", "message"),
    [
        (pd.DataFrame({"x": [1, 2], "town": ["Rome", "Oslo"]}), "row 0, column 'town' is 'Rome'"),
        (pd.DataFrame({"x": [1, 2], "y": [1, None]}), "Row 1, column 'y' is NaN"),
        (pd.DataFrame({"x": [1, 2], "y": pd.array([1, None])}), "Row 1, column 'y' is NaN"),
        (pd.DataFrame({"x": [1, 2], "on": pd.date_range("2020", periods=2)}), "column 'on' is Timestamp"),
        (pd.DataFrame({"v": [[1, 2], [3]]}), "row 1, column 'v' has 1 and row 0 has 2"),
        ([[1, 2], [3, "x"]], "row 1, column 1 is 'x'"),
        (sparse.coo_array((10**6, 10**6)), "too large"),
        ("points.csv", "not a str"),
    ],
)
def test_what_is_no_number_is_named_with_its_column(given, message):
    with pytest.raises(InputError, match=message):
        Metric.from_points(given)


def test_a_condensed_or_a_full_sparse_matrix_gives_the_square():
    square = squareform(pdist(POINTS))
    for given in (pdist(POINTS), sparse.csr_array(square)):
        assert Metric.from_matrix(given).table.tolist() == square.tolist()
    with pytest.raises(InputError, match=r"condensed.*a list of 4"):
        Metric.from_matrix([1, 2, 3, 4])
    with pytest.raises(InputError, match="leaves some distances out"):
        Metric.from_matrix(sparse.csr_array([[0, 1, 0], [1, 0, 1], [0, 1, 0]]))


MASKED = np.ma.masked_equal([1, 7, 3], 7)
DURATIONS = np.array([1, "NaT", 3], "timedelta64[s]")
DATES = pd.to_datetime(["2020-01-01", None, "2020-01-03"])
WITH_A_GAP = {
    "masked": MASKED,
    "masked cells": list(MASKED),
    "durations": DURATIONS,
    "a list of durations": list(DURATIONS),
    "durations as objects": np.array(list(DURATIONS), dtype=object),
    "durations under a mask": np.ma.array(DURATIONS),
    "dates": DATES.to_numpy(),
    "an index of dates": DATES,
    "dates in a time zone": pd.Series(DATES.tz_localize("UTC")),
    "categories": pd.Series(DATES, dtype="category"),
    "a list with pandas' NaT": [1, pd.NaT, 3],
    "a list with NA": [1, pd.NA, 3],
    "a list with None": [1, None, 3],
    "nullable": pd.array([1, None, 3]),
    "Arrow": pa.array(DURATIONS),
}


@pytest.mark.filterwarnings("ignore:.*converting a masked element")
@pytest.mark.parametrize("given", WITH_A_GAP.values(), ids=WITH_A_GAP)
def test_a_missing_value_is_refused_as_a_coordinate_a_distance_and_a_count(given):
    with pytest.raises(InputError, match=r"(?i)row 1\b.* (NaN|NaT|<NA>)"):
        Metric.from_points(given)
    with pytest.raises(InputError, match=r"NaN|NaT|<NA>"):
        Metric.from_matrix(given)
    with pytest.raises(InputError, match=r"(?i)row 1\b.* (NaN|NaT|<NA>)"):
        Metric.from_points(POINTS, counts=given)


@pytest.mark.filterwarnings("ignore:.*converting a masked element")
@pytest.mark.parametrize(
    "given",
    [
        np.ma.masked_equal(POINTS, 2.5),
        list(np.ma.masked_equal(POINTS, 2.5)),
        [[1, 0], [0, np.ma.masked]],
        pd.Series(list(np.ma.masked_equal(POINTS, 2.5)), name="b"),
        np.ma.array([(1, 0), (0, 2)], mask=[(0, 0), (0, 1)], dtype="i4,f8"),
        np.array([(1, 0), (0, "NaT")], dtype="i4,m8[s]"),
        pd.DataFrame({"a": DURATIONS[[0, 0, 2]], "b": DURATIONS}),
        [DURATIONS[[0, 2]], DURATIONS[:2]],
    ],
)
def test_a_missing_value_in_a_table_is_located(given):
    with pytest.raises(InputError, match=r"Row 1, column (1|'f1'|'b') is NaN"):
        Metric.from_points(given)


def test_what_only_resembles_a_missing_value_is_read():
    assert Metric.from_points(np.ma.array(POINTS)).table.tolist() == POINTS
    assert Metric.from_points([-(2**63), 0]).table.tolist() == [[-(2.0**63)], [0]]
    assert Metric.from_points(DURATIONS[[0, 2]]).table.tolist() == [[1], [3]]
