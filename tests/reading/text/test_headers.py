import numpy as np
import pytest

from tests.reading.samples import lines, reading, warnings_of, xlsx

RNG = np.random.default_rng(1)
TREES = ["ash", "birch", "cedar", "elm", "fir", "oak", "pine", "yew"]
LEVELS = RNG.uniform(0, 30, (8, 5)).round(2)
GROWTH = LEVELS.cumsum(axis=1).round(2)
COUNTS = RNG.integers(0, 500, (8, 5))


@pytest.mark.parametrize(
    ("header", "values"),
    [
        ("gene,0,2,4,8,24", LEVELS),
        ("Gene,0,2,4,8,24", COUNTS),
        ("plant,1,2,3,4,5", GROWTH),
        ("compound,0.01,0.1,1,10,100", LEVELS),
        ("compound,0.1,1,10", LEVELS[:, :3]),
        ("probe,4000.5,3998.6,3996.7,3994.7,3992.8", LEVELS),
        ("plot,1990,2000,2005,2019,2020", COUNTS),
        ("plot,2020,2019", GROWTH[:, :2]),
        ("well,0,0,6,6,12", LEVELS),
        ("400,450,500,550,600", LEVELS),
        ("2001,2002,2003,2004,2005", COUNTS),
    ],
)
def test_a_row_of_numbers_unlike_those_below_is_the_header(header, values):
    named = header[0].isalpha()
    rows = [[name] * named + row for name, row in zip(TREES, values.tolist(), strict=True)]
    text = lines(rows, header + "\n")
    dataset = reading(text).dataset
    assert (dataset.metric.table.tolist(), dataset.columns[0]) == (values.tolist(), header.split(",")[named])
    assert "was read as column names" in dataset.warnings[0]


def test_years_are_a_header_below_titles_beside_text_and_in_a_sheet():
    header = ["Country Name", "Code", "Indicator", 1960, 1961, 1962, 1963, 1964]
    rows = [
        [name, name[:3].upper(), "Births", *row] for name, row in zip(TREES, LEVELS.tolist(), strict=True)
    ]
    rows = [["Source", "A survey"], [], ["Last updated", "2020-01-05"], [], header, *rows]
    for content in (lines(rows).replace("\n", ",\n"), xlsx(data=rows)):
        dataset = reading(content).dataset
        assert (dataset.metric.table.tolist(), dataset.labels) == (LEVELS.tolist(), TREES)


@pytest.mark.parametrize(
    "header", ["1 2 3 4 5", "0 2 4 8 24", '"2017" "2018" "2019" "2020" "2021"', "a b c d e"]
)
@pytest.mark.parametrize("stubs", [TREES, range(1, 9), [3, 7, 8, 12, 20, 21, 25, 40]])
def test_a_header_may_be_one_cell_short_as_r_writes_it(header, stubs):
    rows = ([stub, *row] for stub, row in zip(stubs, COUNTS.tolist(), strict=True))
    dataset = reading(lines(rows, header + "\n", " ")).dataset
    assert (dataset.metric.table.tolist(), dataset.labels) == (COUNTS.tolist(), list(map(str, stubs)))


@pytest.mark.parametrize(
    ("first", "values"), [([1, 2, 3, 4, 5], COUNTS % 7), (["probe", 1043, 2210, 877], LEVELS[:, :3])]
)
def test_a_first_row_in_doubt_stays_with_a_warning(first, values):
    named = isinstance(first[0], str)
    text = lines([first, *([name] * named + row for name, row in zip(TREES, values.tolist(), strict=True))])
    assert reading(text).dataset.metric.row_count == 9
    assert "turn the header option on" in warnings_of(text)


@pytest.mark.parametrize(
    "rows",
    [
        [[0, 0, 0, 0, 0], *LEVELS.tolist()],
        [[1000, 2000], *LEVELS[:, :2].tolist()],
        [[900, -400, 700, 800, 20], *LEVELS.tolist()],
        GROWTH.tolist(),
        np.arange(24).reshape(6, 4).tolist(),
        [[1990, 1995], [1991, 2001], [1985, 1999], [2001, 2003]],
        [[abs(i - j) for j in range(7)] for i in range(7)],
        [[name, *(abs(i - j) for j in range(8))] for i, name in enumerate(TREES)],
    ],
)
def test_a_first_row_of_data_is_kept_without_a_word(rows):
    dataset = reading(lines(rows)).dataset
    assert (dataset.metric.row_count, dataset.warnings) == (len(rows), [])


@pytest.mark.slow
def test_random_tables_keep_their_first_row_and_are_seldom_doubted():
    rng, doubted = np.random.default_rng(0), 0
    for trial in range(200):
        values = rng.lognormal(2, 1, (8, rng.integers(2, 7))).round(trial % 3)
        rows = [[name] * (trial % 2) + row for name, row in zip(TREES, values.tolist(), strict=True)]
        dataset = reading(lines(rows)).dataset
        assert dataset.metric.row_count == 8
        doubted += any("first row" in warning for warning in dataset.warnings)
    assert doubted <= 2


@pytest.mark.parametrize(
    ("header", "names"),
    [("Species,1,2,3,4,5\n", TREES), ("OTU,10431,8770,22100,15020,9300\n", [f"OTU_{i}" for i in range(8)])],
)
def test_numbered_plots_and_samples_above_counts_are_a_header(header, names):
    text = lines(([name, *row] for name, row in zip(names, COUNTS, strict=True)), header)
    assert reading(text).dataset.metric.table.tolist() == COUNTS.tolist()


def test_a_ranking_that_happens_to_be_in_order_is_data():
    ranks = [[1, 2, 3, 4, 5], *(COUNTS[1:].argsort() + 1).tolist()]
    text = lines([name, *row] for name, row in zip(TREES, ranks, strict=True))
    assert reading(text).dataset.metric.table.tolist() == ranks


def test_numbered_ids_head_a_transposed_table():
    found = reading("EntrezID,wt,ko\n7157,1.5,2\n672,3,4.5\n1956,5,6\n", transpose=True)
    assert found.dataset.metric.table.tolist() == [[1.5, 3, 5], [2, 4.5, 6]]


@pytest.mark.parametrize("top", [",wt,wt,wt,ko,ko\n", ",wt,,,ko,\n"])
def test_a_second_level_of_headings_is_no_point(top):
    text = lines(([name, *row] for name, row in zip(TREES, LEVELS, strict=True)), top + ",0,6,24,0,24\n")
    assert reading(text).dataset.metric.table.tolist() == LEVELS.tolist()
