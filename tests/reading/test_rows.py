"""`data.rows` leads back to the file, as pandas counts its rows."""

import io
from dataclasses import replace

import pandas as pd

import peel_engine as pe
from peel_engine.reading import read


def test_rows_kept_after_a_gap_keep_their_places_and_are_named_by_them():
    content = b"x,y\n1.5,2\n,3\n4,5\n6,NA\n7,8\n"
    data = read(content, "gaps.csv").dataset
    assert (data.rows, data.labels) == ([0, 2, 4], ["0", "2", "4"])
    assert pd.read_csv(io.BytesIO(content)).iloc[data.rows].to_numpy().tolist() == data.metric.points.tolist()


def test_places_are_no_names_even_when_most_rows_are_left_out():
    assert not read(b"x,y\n1.5,2\n" + b"NA,NA\n" * 8 + b"4,5\n", "gaps.csv").dataset.named


def test_data_from_no_file_counts_its_own_rows():
    data = pe.example("ten-towns")
    assert data.rows == list(range(10))
    assert replace(data, metric=pe.Metric.from_points([0, 1]), labels=["a", "b"]).rows == [0, 1]
