import gzip
import io
import lzma
import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

from peel_engine import InputError, Metric, Thresholds
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene, scene_to_json
from peel_engine.reading import Options, interpret, load, parse
from peel_engine.settings import Settings
from tests.reading.samples import (
    CSV,
    NAMES,
    POINT_FILES,
    POINTS,
    ROWS,
    lines,
    npy,
    parquet,
    reading,
    table_of,
    warnings_of,
    xlsx,
)


@pytest.mark.parametrize("name", POINT_FILES)
def test_every_format_gives_the_same_points(name):
    dataset = reading(POINT_FILES[name], name).dataset
    assert (dataset.metric.table.tolist(), dataset.labels, dataset.columns) == (POINTS, NAMES, ["x", "y"])


@pytest.mark.parametrize("name", POINT_FILES)
def test_the_content_decides_the_format(name):
    assert table_of(POINT_FILES[name], "pasted") == POINTS


@pytest.mark.parametrize("array", [np.array(POINTS), np.asfortranarray(POINTS), np.array(POINTS, ">f4")])
def test_an_npy_file_reads_in_any_memory_order(array):
    assert table_of(npy(array)) == POINTS


@pytest.mark.parametrize("content", [npy(np.array([{}, 1], dtype=object)), pickle.dumps(POINTS)])
def test_pickles_are_refused(content):
    with pytest.raises(InputError, match="pickle"):
        reading(content, "a.npy")


def test_vectors_in_a_cell_become_columns():
    assert table_of(parquet({"word": NAMES, "vector": POINTS})) == POINTS
    assert table_of('[{"w": "a", "v": [1.5, 2]}, {"w": "b", "v": [3, 4]}]') == [[1.5, 2], [3, 4]]


@pytest.mark.parametrize(
    "index",
    [
        pd.Index([70, 20, 50, 90], name="well"),
        pd.MultiIndex.from_arrays([[1, 1, 2, 2], [70, 20, 50, 90]], names=["plate", "well"]),
    ],
)
def test_a_parquet_index_duration_or_period_is_no_coordinate(index):
    frame = pd.DataFrame(POINTS, columns=["x", "y"], index=index)
    frame["took"] = pd.to_timedelta([1, 2, 3, 4], unit="h")
    frame["month"] = pd.period_range("2020-01", periods=4, freq="M")
    dataset = reading(frame.to_parquet()).dataset
    assert (dataset.metric.table.tolist(), dataset.labels) == (POINTS, ["70", "20", "50", "90"])
    assert "'took' (dates), 'month' (dates)" in dataset.warnings[0]


def test_an_npy_file_of_version_3_has_its_names_in_utf8():
    array = np.array([(1.5, 2.0), (3.0, 4.0)], dtype=[("größe", "f8"), ("長さ", "f8")])
    np.lib.format.write_array(stream := io.BytesIO(), array, version=(3, 0))
    assert reading(stream.getvalue()).columns == ("größe", "長さ")


def test_arff_weights_are_counts_only_on_request():
    text = "@attribute x real % cm\n@attribute k {a,'b c'} % kind\n"
    text += "@data\n1,a,{3}\n{0 2, 1 'b c'}, {4}\n5 'b c'\n"
    found = reading(text)
    assert (found.dataset.metric.table.tolist(), found.dataset.metric.n) == ([[1], [2], [5]], 3)
    assert found.table.preview()["k"] == ["a", "b c", "b c"]
    assert "'instance weight'" in warnings_of(text)
    assert reading(text, count_column="instance weight").dataset.metric.counts.tolist() == [3, 4, 1]


_TURNED = [
    ["variable", *NAMES],
    ["x", *np.array(POINTS)[:, 0].tolist()],
    ["y", *np.array(POINTS)[:, 1].tolist()],
]


@pytest.mark.parametrize(
    "content",
    [
        lines(_TURNED),
        lines(_TURNED, "A title\n", ";").replace(".", ","),
        lines(_TURNED).removeprefix("variable,"),
        lines([_TURNED[0], ["class", *"uuvv"], *_TURNED[1:]]),
        lines([[*row[:1], note, *row[1:]] for row, note in zip(_TURNED, ["unit", "cm", "kg"], strict=True)]),
        xlsx(a=_TURNED),
        parquet({column[0]: column[1:] for column in zip(*_TURNED, strict=True)}),
    ],
    ids=["plain", "titled", "as R writes", "with classes", "with units", "xlsx", "Parquet"],
)
def test_a_table_with_a_point_in_each_column_is_transposed(content):
    dataset = reading(content, transpose=True).dataset
    assert (dataset.metric.table.tolist(), dataset.labels, dataset.columns) == (POINTS, NAMES, ["x", "y"])


def test_bare_numbers_and_spectra_are_transposed():
    assert table_of(npy(np.array(POINTS).T), transpose=True) == POINTS
    assert table_of(lines(np.array(POINTS).T), transpose=True) == POINTS
    spectra = "nm,oak,elm\n400,0.12,0.5\n410,0.31,0.25\n420,0.22,0.75\n"
    assert table_of(spectra, transpose=True) == [[0.12, 0.31, 0.22], [0.5, 0.25, 0.75]]


def test_a_stored_number_is_never_mistaken_for_thousands():
    assert table_of(xlsx(a=[["x", "y"], [1.234, "1,5"], [2.345, "2,5"]])) == [[1.234, 1.5], [2.345, 2.5]]


def test_a_cover_sheet_is_passed_over_and_any_sheet_can_be_chosen():
    book = xlsx(Cover=[["Read me"]], Data=ROWS, Other=[[9, 8], [7, 6]])
    found = reading(book)
    assert (found.table.sheet, found.table.sheets) == ("Data", ("Cover", "Data", "Other"))
    assert "'Data' was read" in found.dataset.warnings[0]
    assert table_of(book, sheet=" other") == table_of(book, sheet=2) == [[9, 8], [7, 6]]
    with pytest.raises(InputError, match=r"no sheet 'Z'.*'Cover'"):
        reading(book, sheet="Z")


@pytest.mark.parametrize(
    ("labels", "names", "classes"),
    [
        ("a, b\n007\nNA\nd\n", ["a, b", "007", "NA", "d"], None),
        ("word\na\nb\nc\nd", list("abcd"), None),
        ("5\r\n0\r\n5\r\n0\r\n", list("5050"), list("5050")),
        ("kind\tword\nu\ta\nu\tb\nv\tc\nv\td\n", list("abcd"), list("uuvv")),
    ],
)
def test_a_second_file_labels_the_vectors(labels, names, classes):
    dataset = reading(npy(np.array(POINTS)), labels=labels).dataset
    assert (dataset.labels, dataset.classes) == (names, classes)


def test_labels_stay_with_their_rows_when_one_is_left_out():
    assert reading("1\t2\nNA\t3\n4\t5\n", labels="a\nb\nc\n").dataset.labels == ["a", "c"]
    with pytest.raises(InputError, match="4 rows of data but 2 lines"):
        reading(CSV, labels="a\nb\n")


def test_a_scene_file_keeps_its_data_and_settings():
    dataset = Dataset(
        Metric.from_points([[0, 1], [1, 0]], "manhattan", [3, 10**15]), [" a", ""], "T", ["id", "name"]
    )
    found = reading(text := scene_to_json(Scene(dataset, Settings("tree", Thresholds.paper(0.1)))))
    assert found.dataset.metric.fingerprint == dataset.metric.fingerprint
    assert (found.dataset.labels, found.dataset.title) == ([" a", ""], "T")
    assert (found.scene.settings.objective, found.scene.settings.thresholds.eps) == ("tree", 0.1)
    changed = reading(text, distance="chebyshev").scene.dataset.metric
    assert (changed.distance, changed.n) == ("chebyshev", 10**15 + 3)


def test_a_scene_keeps_its_unit_until_the_distances_are_measured_anew():
    metric = Metric.from_points([[0, 1], [1, 0], [5, 5]], counts=[3, 4, 5])
    dataset = Dataset(metric, list("abc"), "T", unit="kpc", noun=("star", "stars"))
    text = scene_to_json(Scene(dataset, Settings(parts=3)))
    for options, unit in [
        ({}, "kpc"),
        ({"missing": "median"}, "kpc"),
        ({"standardize": True}, ""),
        ({"distance": "angular"}, ""),
        ({"distance": "great-circle"}, "km"),
    ]:
        scene = reading(text, **options).scene
        assert (scene.dataset.unit, scene.dataset.noun, scene.settings.parts) == (unit, ("star", "stars"), 3)
    assert reading(text, count_column="").dataset.noun == ("point", "points")


def test_load_gives_the_hints_that_the_page_offers(tmp_path):
    (path := tmp_path / "towns.csv").write_text("lat,lon,people\n50,4,900000\n48,2,20000\n52,13,300\n")
    places, spread = load(path).warnings
    assert "great-circle" in places and "'people' varies" in spread
    assert load(path, columns=["lat", "lon"], distance="great-circle").unit == "km"


def test_a_scene_with_a_matrix_is_checked_and_can_be_repaired():
    metric = Metric.from_matrix([[0, 1, 5], [1, 0, 1], [5, 1, 0]], [1, 2, 3])
    text = scene_to_json(Scene(Dataset(metric, list("abc"), "T", classes=list("uuv"))))
    assert "triangle inequality" in reading(text).dataset.warnings[0]
    fixed = reading(text, repair=True).dataset
    assert (fixed.metric.table[0, 2], fixed.metric.n, fixed.labels, fixed.classes) == (
        2,
        6,
        list("abc"),
        list("uuv"),
    )


def test_a_table_can_be_shown_when_its_columns_cannot_be_used():
    table = parse(CSV.encode(), "a.csv")
    with pytest.raises(InputError, match="no column 'w'"):
        interpret(table, Options(columns=["w"]))
    assert (table.names, table.numeric, table.delimiter) == (("name", "x", "y"), ("x", "y"), ",")
    assert table.preview(2) == {"name": ["Zoë", "NA"], "x": ["1.5", "-2.25"], "y": ["1200", "35.5"]}


def test_load_reads_paths_and_names_those_it_cannot(tmp_path):
    (tmp_path / "my stars.csv").write_bytes(CSV.encode())
    (tmp_path / "labels").write_text("a\nb\nc\nd\n")
    dataset = load(tmp_path / "my stars.csv", columns=["y"], labels=str(tmp_path / "labels"))
    assert (dataset.title, dataset.columns, dataset.labels) == ("my stars", ["y"], list("abcd"))
    for path in (tmp_path / "absent.csv", tmp_path):
        with pytest.raises(InputError, match="Cannot read"):
            load(path)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        ("x,y\n", {}, "no rows"),
        ("a,b\nc,d\n", {}, "No column holds numbers"),
        ("<!DOCTYPE html><p>1,2", {}, "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "not text"),
        ('[{"x": 1, "x": 2}]', {}, "'x' twice"),
        (npy(np.zeros((2, 2, 2))), {}, "shape"),
        ("#MEGA\n!Title x;\n[1] #a\n", {}, "MEGA file"),
        (gzip.compress(b"X\n\0\0\0\3\0\4\3\1", mtime=0), {}, r"R data file.*write\.csv"),
        (lzma.compress(b"RDX3\nX\n\0\0\0\3"), {}, "R data file"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), {}, "damaged"),
        (CSV, {"encoding": "klingon"}, "Unknown encoding"),
        (CSV, {"encoding": "ascii"}, "not valid ascii"),
        (CSV, {"delimiter": "::"}, "one character"),
        (CSV, {"kind": "distances"}, "distance"),
    ],
)
def test_what_cannot_be_read_is_explained(content, options, message):
    with pytest.raises(InputError, match=message):
        reading(content, **options)


@pytest.mark.slow
def test_importing_the_reader_loads_no_table_library():
    code = "import sys, peel_engine.reading; print({'pyarrow', 'pandas'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
