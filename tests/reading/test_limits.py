import bz2
import gzip
import io
import json
import lzma
import zipfile

import numpy as np
import openpyxl
import pyarrow as pa
import pytest

from peel_engine import InputError
from peel_engine.reading import load
from tests.reading.samples import npy, parquet, reading, xlsx
from tests.reading.workbooks import ods, xls

LIMIT = 200 * 2**20


def npy_header(shape):
    header = {"descr": "<f8", "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(stream := io.BytesIO(), header)
    return stream.getvalue()


def sheet_with_a_cell_at(place):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active[place] = 1
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def padded_workbook():
    stream = io.BytesIO(xlsx(a=[[1, 2]]))
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/padding.xml", bytes(LIMIT))
    return stream.getvalue()


def repeated_text():
    return parquet({"a": pa.DictionaryArray.from_arrays(np.zeros(10_000, np.int32), ["x" * 100_000])})


TOO_LARGE = {
    "text rows": (lambda: "x\n" + "1\n" * 200_001, "200,000"),
    "text columns": (lambda: ("1," * 5000 + "1\n") * 2, "5,000"),
    "one wide row, far down": (lambda: "1,2\n" * 500 + "1," * 9000, "5,000"),
    "short rows under a wide header": (lambda: "a," * 4999 + "a\n" + "1,2\n" * 100_000, "200 MB"),
    "JSON rows": (lambda: json.dumps([{"x": "]"}] * 200_001), "200,000"),
    "JSON columns": (lambda: json.dumps([[0] * 5001]), "5,000"),
    "JSON keys": (lambda: json.dumps([{str(i): 0} for i in range(6000)]), "5,000"),
    "JSON depth": (lambda: "[" * 100_000, "nested"),
    "npy rows": (lambda: npy_header((10**12, 2)), "200,000"),
    "npy matrix": (lambda: npy_header((5001, 5001)), "5,000"),
    "npy promise": (lambda: npy_header((5000, 5000)), "cut short"),
    "Parquet rows": (lambda: parquet({"x": np.zeros(200_001)}), "200,000"),
    "Parquet cells": (lambda: parquet(dict.fromkeys(map(str, range(140)), np.zeros(200_000))), "200 MB"),
    "Parquet text": (repeated_text, "200 MB"),
    "xlsx unpacked": (padded_workbook, "200 MB"),
    "xlsx far corner": (lambda: sheet_with_a_cell_at("XFD1048576"), "200,000"),
    "xlsx rectangle": (lambda: sheet_with_a_cell_at("ZZ190000"), "200 MB"),
    "xls far corner": (lambda: xls(a={(0, 0): 1, (65535, 65535): 1}), "200 MB"),
    "xls wide": (lambda: xls(a={(0, 0): 1, (1, 6000): 1}), "5,000"),
    "ods rows": (lambda: ods([[1]], down=250_000), "200,000"),
    "ods columns": (lambda: ods([[1]], across=6000), "5,000"),
    "ods rectangle": (lambda: ods([[1]], down=190_000, across=400), "200 MB"),
    "ods far corner": (lambda: ods([[1]], down=10**6, across=16_000), "200 MB"),
    "TSPLIB nodes": (lambda: "DIMENSION: 9999999\nNODE_COORD_SECTION\n1 0 0\n", "200,000"),
    "TSPLIB matrix": (lambda: "DIMENSION: 5001\nEDGE_WEIGHT_SECTION\n1\n", "5,001 points"),
    "Nexus": (lambda: "#nexus\nbegin distances; dimensions ntax=5001; matrix a 0; end;", "5,001 points"),
    "Orange": (lambda: "5001\tlabelled\na\n", "5,001 points"),
    "condensed npy": (lambda: npy_header((5001 * 2500,)), "5,001 points"),
    "bz2": (lambda: bz2.compress(bytes(2**22)) * 51, "200 MB"),
    "xz": (lambda: lzma.compress(bytes(2**22), preset=0) * 51, "200 MB"),
    "gzip": (lambda: gzip.compress(bytes(2**20)) * 201, "200 MB"),
    "pairs": (lambda: "from,to,d\n" + "".join(f"a{i},a{i + 1},1\n" for i in range(5000)), "5,001 points"),
    "PHYLIP": (lambda: "99999\nA\nB 1\nC 2 3\n", "99,999 points"),
    "sparse ARFF": (lambda: "@attribute a real\n" * 4000 + "@data\n" + "{0 1}\n" * 10_000, "200 MB"),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", TOO_LARGE)
def test_beyond_a_limit_the_refusal_names_it(name):
    make, limit = TOO_LARGE[name]
    with pytest.raises(InputError, match=limit):
        reading(make())


def test_a_file_too_large_is_refused(tmp_path):
    with open(tmp_path / "big.csv", "wb") as file:
        file.truncate(LIMIT + 1)
    with pytest.raises(InputError, match="200 MB"):
        load(tmp_path / "big.csv")


@pytest.mark.slow
def test_a_table_right_at_a_limit_is_read():
    assert reading("A title\nx,y\n" + "1,2\n" * 200_000).dataset.metric.table.shape == (200_000, 2)
    assert reading(npy(np.ones((2, 5000)))).dataset.metric.table.shape == (2, 5000)
