"""Numbers as accounts and statistical offices write them."""

import pytest

from peel_engine.reading.text.number_notation import rough_value
from tests.reading.samples import lines, reading, table_of, warnings_of

AMOUNTS = {
    **dict.fromkeys(["(150.00)", "$(150.00)", "($150.00)", "$ (150.00)", "(£150)", "(150%)"], -150),
    **dict.fromkeys(["150.00-", "-$150", "$-150", "€ -150", "-R$ 150", "−150 kr", "(150)"], -150),
    **dict.fromkeys(["(1.234,50 €)", "(1 234,50) zł", "1.234,50-", "(1,234.50)", "CHF -1'234.50"], -1234.5),
    **dict.fromkeys(["$-", "$ -", "$   -", "- €", "-   kr.", "£–", "USD -"], 0),
    **dict.fromkeys(["$   21.00", "kr. 21,-", "US$21", "₩21", "21 Kč", "21,00\u00a0€"], 21),
    **dict.fromkeys(["21 b", "21 bep", "21.0 u", "21 n", "21**", "2.1e1 e"], 21),
    "$.50": 0.5,
    "0.8-": -0.8,
    "-1e-2 p": -0.01,
}


@pytest.mark.parametrize(("cell", "value"), AMOUNTS.items())
@pytest.mark.parametrize("delimiter", ["\t", ";"])
def test_an_amount_or_a_flagged_number_has_its_value(cell, value, delimiter):
    text = lines([["shop", "x", "y"], ["A", 1, cell], ["B", 2, 7], ["C", 4, 9]], delimiter=delimiter)
    assert table_of(text) == [[1, value], [2, 7], [4, 9]]
    assert rough_value(cell) == value


@pytest.mark.parametrize("cell", ["5 m", "5 km", "2 bn", "3 in", "CAD1", "65-", "(150", "(-150)", "12b"])
def test_a_unit_a_range_or_a_code_is_no_number(cell):
    assert f"treated as missing: {cell!r}" in warnings_of(f"x,y\n1,7\n2,{cell}\n4,9\n")


def test_accounts_keep_their_losses_and_say_how_they_were_read():
    text = 'shop,sales,profit\nA," $1,200.00 ", $300.00 \nB, $900.00 , $(150.00)\nD, $700.00 , $-   \n'
    assert table_of(text) == table_of(text, missing="median") == [[1200, 300], [900, -150], [700, 0]]
    assert "'profit' has numbers in brackets" in warnings_of(text)
    assert "'profit' has a dash for an amount" in warnings_of(text)


def test_a_lone_dash_is_nothing_among_losses_and_a_gap_elsewhere():
    assert table_of("x,y\n1,(5.00)\n2,-\n4,9.00\n") == [[1, -5], [2, 0], [4, 9]]
    assert table_of("x,y\n1,-5.00\n2,-\n4,9.00\n") == [[1, -5], [4, 9]]


def test_a_first_row_of_losses_is_no_row_of_units():
    assert table_of("x,y\n(1.50),(20)\n2,3\n4,9\n") == [[-1.5, -20], [2, 3], [4, 9]]
    assert table_of("x,y\n(1),(2)\n2,3\n4,9\n") == [[2, 3], [4, 9]]


@pytest.mark.parametrize("names", [["(1)", "(2)", "(3)"], ["(0,1)", "(10,20)", "(2,5)"]])
def test_names_in_brackets_stay_names(names):
    text = lines(zip(names, [1, 2, 4], [7, 8, 9], strict=True), "at\tx\ty\n", "\t")
    assert reading(text).dataset.labels == names


@pytest.mark.parametrize("years", [[2019, 2020, 2021], [2021, 2020], [2019], ["2019Q1", "2019Q2"]])
@pytest.mark.parametrize("gap", [": ", ": c", ":z"])
def test_a_table_from_eurostat_is_cut_at_its_tabs(years, gap):
    rows = [
        ["PC,00,AT", "12 ", "13 e", "15 p"],
        ["PC,00,BE", "22 b", "21 ", "25 p"],
        ["PC,00,CY", *[gap] * 3],
    ]
    rows = [["unit,code,geo\\time", *(f"{year} " for year in years)], *rows, ["PC,00,CZ", "8 ", "9 ", "7 p"]]
    found = reading(lines((row[: len(years) + 1] for row in rows), delimiter="\t")).dataset
    assert found.metric.table.tolist() == [
        row[: len(years)] for row in ([12, 13, 15], [22, 21, 25], [8, 9, 7])
    ]
    assert (found.labels, found.rows) == (["PC,00,AT", "PC,00,BE", "PC,00,CZ"], [0, 1, 3])
    assert "Not a number" not in " ".join(found.warnings)


def test_lists_inside_cells_do_not_outvote_the_header():
    assert table_of("id,x,tags\nA,1,11;12;13\nB,2,14;15;16\nC,4,17;18;19\n") == [[1], [2], [4]]
