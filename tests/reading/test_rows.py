"""`data.rows` leads back to the file, as pandas counts its rows."""

import io
from dataclasses import replace

import pandas as pd
import pytest

import peel_engine as pe
from peel_engine.data.scene import Scene
from peel_engine.reading import Options, interpret, read
from peel_engine.reading.formats.scenes import table_of_scene
from tests.reading.workbooks import xls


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


@pytest.mark.parametrize(
    ("text", "arguments"),
    [
        ("x,y\n\n1.5,2\n\n  \n3,\n4,5\n", {}),
        ("x,y\n,\n1.5,2\n,\n , \n\n4,5\n,\n", {}),
        ('x,y\r\n1.5,2\r\n"",""\r\n,\r\n4,5\r\n', {}),
        ("x\ty\n1.5\t2\n\t\n \n4\t5\n", {"sep": "\t"}),
        ("x y\n1.5 2\n \t\nNA 1\n4 5\n", {"sep": r"\s+"}),
        ('x\n1.5\n""\n\n4\n', {}),
        (",\n1.5,2\n,\n4,5\n", {"header": None}),
        ("sep=;\n1.5;2\n;\n4;5\n", {"sep": ";", "header": None, "skiprows": 1}),
        ("Survey,\n,\nx,y\n(m),(m)\n1.5,2\n,\n4,5\n", {"skiprows": [0, 1, 3]}),
        ("# Survey\nx,y\n1.5,2\n# later\n3,\n4,5\n", {"comment": "#"}),
        ('name,x,y\n"two\n\nlines",1.5,2\n,,\nb,3,\nc,4,5\nc,4,5\n', {"index_col": 0}),
    ],
)
def test_the_places_in_a_text_are_those_of_pandas(text, arguments):
    data = read(text.encode(), "file.csv").dataset
    kept = pd.read_csv(io.StringIO(text), **arguments).iloc[data.rows]
    assert kept.astype(float).to_numpy().tolist() == data.metric.points.tolist()
    assert len(kept) >= 2


@pytest.mark.parametrize(("above", "arguments"), [([], {}), ([["Survey"], []], {"skiprows": 2})])
def test_the_empty_rows_of_a_sheet_count(above, arguments):
    content = xls(Sheet=[*above, ["x", "y"], [], [1.5, 2], [], [3], [4, 5]])
    data = read(content, "file.xls").dataset
    frame = pd.read_excel(io.BytesIO(content), engine="calamine", **arguments)
    assert frame.iloc[data.rows].to_numpy().tolist() == data.metric.points.tolist() == [[1.5, 2], [4, 5]]


def test_the_places_in_a_turned_table_are_those_of_pandas():
    text = "gene,note,a,b,c,d\ng1,u,1.5,,,7\ng2,v,2,,4,8\ng3,w,3,,5,1\n"
    data = read(text.encode(), "file.csv", Options(transpose=True)).dataset
    assert list(pd.read_csv(io.StringIO(text), index_col=0).T.index[data.rows]) == data.labels == ["a", "d"]


def test_points_chosen_from_a_matrix_keep_their_places():
    content = b"0,3,4,5\n3,0,5,4\n4,5,0,3\n5,4,3,0\n"
    data = read(content, "file.csv", Options(columns=[3, 1], kind="distances")).dataset
    assert (data.rows, data.labels) == ([1, 3], ["1", "3"])


def test_the_points_of_a_list_of_pairs_are_counted():
    data = read(b"from,to,distance\nb,a,3\n,,\nb,c,4\na,c,5\n", "file.csv").dataset
    assert (data.rows, data.labels) == ([0, 1, 2], ["b", "a", "c"])


def test_data_read_again_with_options_keeps_its_places():
    data = read(b"x,y\n1.5,2\n,3\n4,5\n", "gaps.csv").dataset
    assert interpret(table_of_scene(Scene(data)), Options(standardize=True)).dataset.rows == [0, 2]
