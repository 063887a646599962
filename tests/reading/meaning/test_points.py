import numpy as np
import pytest
from scipy.stats import zscore

from peel_engine import InputError
from peel_engine.reading import NO_COLUMN, interpret
from tests.reading.samples import CSV, lines, reading, table_of, warnings_of

CLOUD = np.random.default_rng(0).normal(size=(60, 2)).round(4).tolist()


@pytest.mark.parametrize(
    ("rows", "header"),
    [
        ([[1, 5, 1], [2, 7, 1], [3, 2, 2], [4, 9, 2]], ""),
        ([[0, 0, 0], [1, 0, 0], [1, 1, 0]], ""),
        ([[x, y] for x in range(8) for y in range(8)], ""),
        ([[x, y, x * y + 0.5] for x in range(5) for y in range(5)], ""),
        ([[x / 2, y / 2, z] for x in range(9) for y in range(9) for z in range(3)], ""),
        ([[i + 1, *point] for i, point in enumerate(CLOUD)], "x,y,z\n"),
        ([[i, point[0]] for i, point in enumerate(CLOUD)], ""),
        ([[point[0], i % 2] for i, point in enumerate(CLOUD)], ""),
        ([[0, 1], [2, 0]], ""),
        ([[0, 1], [1, 0]], "x,y\n"),
        ([[1, 1, 4], [1, 2, 5], [2, 3, 6], [3, 1, 7]], "rooms,floors,distance\n"),
    ],
)
def test_no_guess_eats_a_coordinate(rows, header):
    found = reading(lines(rows, header))
    assert (found.kind, found.dataset.metric.table.tolist()) == ("points", rows)


def test_without_a_header_an_id_and_a_class_are_set_aside_with_a_warning():
    text = lines([i + 1, *point, i % 3] for i, point in enumerate(CLOUD))
    found = reading(text)
    assert found.dataset.metric.table.tolist() == CLOUD
    assert (found.dataset.labels[:2], found.dataset.classes[:4]) == (["1", "2"], list("0120"))
    assert "'0' (row numbers or ids), '3' (class codes)" in found.dataset.warnings[0]
    assert reading(text, columns=["0", 3]).columns == ("0", "3")
    assert reading(text, class_column=NO_COLUMN).columns == ("1", "2", "3")


def test_ids_dates_codes_and_empty_columns_are_not_coordinates():
    header = ",CustomerID,when,day,Region,rare,x,y\n"
    rows = (
        [i, 7 * i, "2020-01-05", 20200101 + i % 9, i % 3, "" if i else 1, *p] for i, p in enumerate(CLOUD)
    )
    assert reading(lines(rows, header)).columns == ("x", "y")


@pytest.mark.parametrize(
    ("header", "ids"),
    [
        ("#FID,IID,x,y\n", lambda i: [0, 1000 + 7 * i]),
        ("sample_no,x,y\n", lambda i: [977 * i % 1009]),
        ("", lambda i: [0, 1000 + 7 * i]),
        ("Subject,x,y\n", lambda i: [101 + i]),
        ("SAMPLEID,x,y\n", lambda i: [5 * i]),
        ("", lambda i: [977 * i % 1009] * 2),
    ],
)
def test_numbered_samples_are_not_coordinates(header, ids):
    text = lines(([*ids(i), *point] for i, point in enumerate(CLOUD)), header)
    assert table_of(text) == CLOUD
    assert "row numbers or ids" in warnings_of(text)


@pytest.mark.parametrize("heading", ["year", "lipid", "population"])
def test_whole_numbers_that_never_repeat_may_be_measurements(heading):
    text = lines(([1950 + i, *point] for i, point in enumerate(CLOUD)), f"{heading},x,y\n")
    assert reading(text).columns == (heading, "x", "y")
    assert reading(text).dataset.warnings == []


def test_columns_are_chosen_in_any_case_and_order():
    assert reading(CSV, columns=[" Y ", "x"]).columns == ("y", "x")
    assert table_of("a,A\n1,2\n", columns=["A"]) == [[2]]
    for columns, message in ((["x", "X"], "twice"), ([], "at least one"), ([9], "no column '9'")):
        with pytest.raises(InputError, match=message):
            reading(CSV, columns=columns)


@pytest.mark.parametrize("gap", ["", "NA", "n/a", "?", "NaN", "NULL", "#N/A", "-"])
def test_a_row_with_a_gap_is_listed_or_filled(gap):
    found = reading(f"x,y\n1,2\n{gap},3\n2,4\n9,5\n")
    assert (found.dataset.metric.row_count, found.left_out) == (3, (3,))
    assert found.dataset.warnings == ["Left out 1 row of 4 for a missing value in 'x': row 3."]
    filled = interpret(found.table, found.offers[0].options).dataset
    assert filled.metric.table[1].tolist() == [2, 3]
    assert "median, in row 3" in filled.warnings[0]


def test_a_footnote_is_never_filled_in_as_a_point():
    assert reading(CSV + "Source: a survey\n", missing="median").left_out == (6,)


@pytest.mark.parametrize("word", ["oops", "inf", "1e999"])
@pytest.mark.parametrize("row", [0, 1, 3])
@pytest.mark.parametrize("header", ["", "x,y\n"])
def test_a_stray_word_is_located_and_its_column_stays(word, row, header):
    rows = [[1.5, 2], [3, 4], [5, 6], [7, 9]]
    rows[row][1] = word
    found = reading(lines(rows, header))
    assert found.dataset.metric.table.shape == (3, 2)
    assert (
        f"'{word}' in row {row + 1 + bool(header)}, column '{'y' if header else 1}'"
        in found.dataset.warnings[0]
    )


def test_a_count_column_is_never_assumed_in_silence():
    text = "x,count\n0.5,3\n2,100000000000001\n"
    assert reading(text).dataset.metric.n == 100000000000004
    assert "'count' was read as the number of points" in warnings_of(text)
    assert warnings_of(text, count_column="COUNT") == ""
    assert reading(text, count_column=NO_COLUMN).columns == ("x", "count")


@pytest.mark.parametrize("count", ["0", "-1", "2.5", "", "many", "9007199254740993"])
def test_a_bad_count_is_refused_with_its_cell(count):
    with pytest.raises(InputError, match="row 3, column 'n'"):
        reading(f"x,n\n1,2\n2,{count}\n", count_column="n")


def test_standardising_is_offered_but_never_done_unasked():
    rows = [[1, 5000, 7], [2, 90000, 7], [4, 100, 7], [9, 30, 7]]
    found = reading(lines(rows, "a,b,c\n"))
    assert found.dataset.metric.table.tolist() == rows
    (offer,) = found.offers
    scaled = interpret(found.table, offer.options).dataset
    np.testing.assert_allclose(scaled.metric.table, np.c_[zscore(np.array(rows)[:, :2]), np.zeros(4)])
    assert "Constant" in scaled.warnings[0]
    assert table_of("x,y\n3,1e200\n", standardize=True) == [[0, 0]]


def test_latitude_and_longitude_offer_great_circle_distance():
    found = reading("Longitude,Lat,height\n0,0,5\n180,0,99\n")
    metric = interpret(found.table, found.offers[0].options).dataset.metric
    assert metric.matrix()[0, 1] == pytest.approx(np.pi * 6371)
    assert table_of("lon,lat\n10,20\n", distance="great-circle") == [[20, 10]]


def test_taking_the_great_circle_offer_keeps_the_counts():
    found = reading("lat,lon,count\n0,0,5\n10,20,7\n")
    assert interpret(found.table, found.offers[0].options).dataset.metric.n == 12


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("x,y\n1,2\n0,0\n", {"distance": "angular"}, "Row 3 is all zeros"),
        ("a,b\n1,2\n95,0\n", {"distance": "great-circle"}, "row 3, column 'a' is 95"),
        ("x,y\n1,\n,2\n", {}, "Every row lacks"),
        ("x,y\n1,2\n3,1e300\n", {}, "row 3, column 'y'"),
        ("x,w\n1,a\n2,b\n", {"columns": ["w"]}, "'w' has no numbers"),
    ],
)
def test_unusable_points_are_refused_with_the_cause(text, options, message):
    with pytest.raises(InputError, match=message):
        reading(text, **options)


def test_a_sample_number_is_no_coordinate_even_in_the_last_column():
    assert table_of("u,v,sample_no\n1.5,2,17\n3,4.5,4\n5,6,9\n") == [[1.5, 2], [3, 4.5], [5, 6]]


@pytest.mark.parametrize(
    ("odd", "columns"),
    [
        (["PC 17599", "A/5 2151"], ("age", "fare")),
        (["<b>A</b>", "B 2"], ("age", "fare")),
        (["12A", "7B"], ("age", "fare")),
        (["PC 17599", "349901"], ("age", "ticket", "fare")),
        (["unknown", "Unknown"], ("age", "ticket", "fare")),
        (["NA", "?"], ("age", "ticket", "fare")),
        (["#DIV/0!", "#REF!"], ("age", "ticket", "fare")),
        (["<0.5", ">100"], ("age", "ticket", "fare")),
        (["21 b", "22 (est)"], ("age", "ticket", "fare")),
    ],
)
def test_varied_words_in_a_fifth_of_a_column_make_it_text(odd, columns):
    rows = [[20 + i * i, ticket, i / 4] for i, ticket in enumerate([*range(349909, 349901, -1), *odd])]
    assert reading(lines(rows, "age,ticket,fare\n")).columns == columns
    assert "ticket" in reading(lines([*rows, [30, 2377, 1.5]], "age,ticket,fare\n")).columns


@pytest.mark.parametrize(("spread", "said"), [(2.9, None), (3.1, "over 90%"), (1e200, "over 99%")])
def test_standardising_is_offered_when_one_column_has_over_nine_tenths_of_the_variance(spread, said):
    offers = reading(lines([[a, b * spread] for a in (1, 2) for b in (1, 2)], "iron,sodium\n")).offers
    assert [said in offer.reason and "'sodium'" in offer.reason for offer in offers] == [True] * bool(said)
