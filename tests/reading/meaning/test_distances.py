import numpy as np
import pytest
from scipy.spatial.distance import pdist, squareform

from peel_engine import InputError
from peel_engine.reading import interpret, parse
from tests.reading.samples import (
    BARE_DISTANCES,
    LABELLED_DISTANCES,
    LETTERS,
    MATRIX,
    PAIRS,
    SQUARE,
    lines,
    npy,
    reading,
    table_of,
    warnings_of,
)


@pytest.mark.parametrize("kind", [None, "distances"])
@pytest.mark.parametrize(
    ("content", "labels"),
    [pytest.param(content, LETTERS, id=name) for name, content in LABELLED_DISTANCES.items()]
    + [pytest.param(content, list("0123"), id=f"bare {name}") for name, content in BARE_DISTANCES.items()],
)
def test_every_layout_gives_the_same_matrix(content, labels, kind):
    found = reading(content, kind=kind)
    assert (found.dataset.metric.distance, found.dataset.metric.table.tolist()) == ("matrix", MATRIX)
    assert found.dataset.labels == labels
    assert found.summary.startswith("Read as distances between 4 points")


def test_phylip_names_may_hold_spaces_or_run_into_the_numbers():
    dataset = reading("3\nabcdefghi10.0 2.0 3.0\nE. coli 2 2.0 0.0 4.0\nc         3.0 4.0 0.0\n").dataset
    assert dataset.labels == ["abcdefghi1", "E. coli 2", "c"]
    assert dataset.metric.table.tolist() == [[0, 2, 3], [2, 0, 4], [3, 4, 0]]


@pytest.mark.parametrize(
    "names", [["E. coli", "H. sapiens", "B. mori", "Z. mays"], ["Site 1", "Site 2", "Site 3", "Site 4"]]
)
@pytest.mark.parametrize("lower", [False, True])
def test_strict_phylip_names_with_spaces_need_no_telling_file_name(names, lower):
    rows = (
        [f"{name:10}", *row[: i if lower else None]]
        for i, (name, row) in enumerate(zip(names, MATRIX, strict=True))
    )
    dataset = reading(lines(rows, "   4\n", " "), "outfile").dataset
    assert (dataset.labels, dataset.metric.table.tolist()) == (names, MATRIX)


@pytest.mark.parametrize(
    "written", [npy, lambda d: lines(d[:, None]), lambda d: lines([d]), lambda d: lines(enumerate(d), ",0\n")]
)
def test_a_condensed_vector_is_hinted_at_and_read_on_request(written):
    condensed = pdist(np.random.default_rng(0).normal(size=(7, 2)))
    assert table_of(written(condensed), kind="distances") == squareform(condensed).tolist()
    found = reading(written(condensed))
    assert found.kind == "points" and "between 7 points, condensed" in found.hints[0]
    assert interpret(found.table, found.offers[0].options).dataset.metric.row_count == 7


def test_a_condensed_vector_may_be_longer_than_a_table():
    condensed = np.ones(640 * 639 // 2)
    assert parse(npy(condensed), "d.npy").rows == 640


def test_a_list_of_measurements_is_not_called_condensed():
    rng = np.random.default_rng(0)
    for values in (rng.random(45), rng.normal(170, 8, 15), np.arange(10), rng.random(16)):
        assert warnings_of(lines(values[:, None])) == ""
    with pytest.raises(InputError, match="16 numbers cannot be the distances"):
        reading(lines(values[:, None]), kind="distances")


def test_a_matrix_can_be_read_as_points_or_in_part():
    assert reading(SQUARE, kind="points").dataset.metric.distance == "euclidean"
    assert table_of(SQUARE, columns=["d", "b"]) == [[0, 7], [7, 0]]


def test_three_numbered_pairs_are_not_taken_for_a_square():
    assert table_of("1,2,1.5\n1,3,2\n2,3,3\n", kind="distances") == [[0, 1.5, 2], [1.5, 0, 3], [2, 3, 0]]


def test_a_matrix_takes_a_count_column():
    assert reading(",A,B,n\nA,0,1,5\nB,1,0,6\n", count_column="n").dataset.metric.counts.tolist() == [5, 6]


def test_asymmetry_from_rounding_is_averaged_with_a_warning():
    text = "0,1.333,2\n1.334,0,2\n2,2,0\n"
    assert table_of(text)[0][1] == pytest.approx(1.3335)
    assert "rounding" in warnings_of(text)


def test_all_zeros_and_a_single_point_are_matrices():
    assert reading("0,0,0\n0,0,0\n0,0,0\n").kind == "distances"
    assert table_of("0", kind="distances") == table_of(",A\nA,0", kind="distances") == [[0]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (SQUARE.replace("B,3", "B,9"), "row 'B', column 'A' is 9, but row 'A', column 'B' is 3"),
        ("0,1,2\n5,0,2\n2,2,0\n", "row 1, column 0 is 5.*kind to points"),
        ("0,1,1e9\n5,0,1e9\n1e9,1e9,0\n", "not symmetric"),
        (SQUARE.replace("6", "-6"), "Row 'B', column 'C' is negative"),
        (SQUARE.replace("6", "NA"), "row 'B', column 'C' is missing"),
        (SQUARE.replace("C,4", "C,"), "row 'C', column 'A' is missing"),
        (SQUARE.replace("C,4", "C,far"), r"row 4 \('C'\), column 'A' is 'far'"),
        (SQUARE.replace("A,0", "A,1"), "diagonal must be zero, but row 'A'"),
        (",B,A,X\nA,3,0,4\nB,0,3,6\nC,6,4,0\n", "'C', 'X' can be found on one side only"),
        ("C,B,A,town\n4,3,0,A\n6,0,3,B\n0,6,4,X\n", "'X', 'C' can be found on one side only"),
        (PAIRS + "B,A,4\n", "'B' and 'A' is 3 in row 1, but 4 in row 7"),
        (PAIRS.replace("B,D,7\n", ""), "'B' and 'D' is missing"),
        (PAIRS.replace("7", "-7"), "'B' and 'D' is negative"),
        (PAIRS.replace("7", "?"), "'B' and 'D' is missing"),
        (PAIRS + "A,A,1\n", "'A' and 'A' must be zero"),
        ("3\nA 0 1 2\nB 1 0\nC 2 1 0\n", "'B' has 2 distances where 3"),
    ],
)
def test_faulty_distances_are_refused_with_the_cell_or_pair(text, message):
    with pytest.raises(InputError, match=message):
        reading(text)


def test_a_broken_triangle_runs_with_a_warning_and_an_offer():
    found = reading(",a,b,c\na,0,1,5\nb,1,0,2\nc,5,2,0\n")
    assert found.dataset.metric.table[0, 2] == 5
    (warning,) = found.dataset.warnings
    assert "theorem does not apply" in warning
    assert "'a' to 'c' is 5, but only 3 by way of 'b'" in warning
    fixed = interpret(found.table, found.offers[0].options)
    assert (fixed.dataset.metric.table[0, 2], fixed.offers) == (3, ())
    assert "shortened 1 distance" in fixed.dataset.warnings[0]


@pytest.mark.slow
@pytest.mark.parametrize("delimiter", [",", " "])
@pytest.mark.parametrize("labels", ["none", "rows", "both"])
@pytest.mark.parametrize("part", ["square", "lower", "strictly lower", "upper", "strictly upper"])
def test_a_matrix_longer_than_the_sampled_rows_reads_in_every_layout(part, labels, delimiter):
    matrix = squareform(pdist(np.random.default_rng(0).random((130, 3)))).round(4)
    names = [f"p{i}" for i in range(130)]
    rows = [["", *names]] if labels == "both" else []
    for i, row in enumerate(matrix.tolist()):
        parts = {
            "lower": row[: i + 1],
            "strictly lower": row[:i],
            "upper": row[i:],
            "strictly upper": row[i + 1 :],
        }
        rows.append([names[i]] * (labels != "none") + parts.get(part, row))
    assert table_of("\n".join(delimiter.join(map(str, row)) for row in rows)) == matrix.tolist()


def test_a_matrix_with_codes_and_names_may_be_named_by_either():
    text = "code,town,A,B,C\nx1,A,0,3,4\nx2,B,3,0,6\nx3,C,4,6,0\n"
    for column, labels in (("code", ["x1", "x2", "x3"]), ("town", ["A", "B", "C"])):
        found = reading(text, name_column=column)
        assert found.kind == "distances" and list(found.dataset.labels) == labels


@pytest.mark.parametrize("header", ["", ",x\n", "rownames,x\n", "pair,distance\n"])
@pytest.mark.parametrize("first", [0, 1])
def test_a_condensed_list_may_stand_beside_row_numbers(header, first):
    text = lines(enumerate([3.5, 4, 5, 5, 4, 3], first), header)
    assert table_of(text, kind="distances") == [[0, 3.5, 4, 5], [3.5, 0, 5, 4], [4, 5, 0, 3], [5, 4, 3, 0]]
