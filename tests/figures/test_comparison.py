import numpy as np
import pytest

from peel_engine.figures.comparison.grid import GridRow, grid, grid_finding
from peel_engine.figures.comparison.ranking import ranking
from peel_engine.figures.comparison.sweep import sweep_finding
from peel_engine.methods import MethodResult, ReferenceValues

REFERENCE = ReferenceValues(500, 1100, None, 1000)


def test_the_ranking_spaces_powers_of_ten_evenly_within_three_families():
    values = {"local-search": 1000, "ward": 999, "average": 990, "partition": 900, "peel": 999.9}
    results = [MethodResult(name, (value,)) for name, value in values.items()]
    figure = ranking(results, REFERENCE)
    lengths = dict(zip(figure.data[0].y, figure.data[0].x, strict=True))
    ticks = dict(zip(figure.layout.xaxis.ticktext, figure.layout.xaxis.tickvals, strict=True))
    expected = {"local-search": "0%", "peel": "0.01%", "ward": "0.1%", "average": "1%", "partition": "10%"}
    assert lengths == pytest.approx({name: ticks[text] for name, text in expected.items()})
    assert np.diff(list(ticks.values())[1:]) == pytest.approx(1)
    rows = [row if row in values else "|" for row in figure.layout.yaxis.categoryarray]
    assert rows == ["|", "peel", "partition", "|", "average", "|", "local-search", "ward"]


def test_the_grid_sums_up_the_data_that_peels_apart_from_the_rest():
    rows = [
        GridRow("dense", False, {"partition": 0.01, "peel-partition": 0.01, "ward": 0}),
        GridRow("a", True, {"partition": 0.1, "peel-partition": 0.01}),
        GridRow("b", True, {"partition": 0.2, "peel-partition": 0.02}),
        GridRow("c", True, {"partition": 0.0, "peel-partition": 0.03}),
    ]
    figure = grid(["ward", "partition", "peel-partition"], rows)
    assert [label.strip() for label in figure.layout.yaxis.ticktext][1::2] == ["a", "c", "dense"]
    assert list(figure.data[0].text[0]) == ["<b>10</b>", "<b>2</b>", "<b></b>"]
    said = " ".join(grid_finding(rows, 7))
    assert all(words in said for words in ("on 2 of the 3 data sets", "hurts it on 1", "10% to 2%", "seed 7"))
    assert "no data set peels" in " ".join(grid_finding(rows[:1], 0))


def test_the_sweep_reports_the_best_setting_that_peels_even_when_it_loses():
    said = sweep_finding([0, 1, 4], {"peel-partition": [990, 980, 970]}, {"partition": 990}, REFERENCE, 0)
    assert "solver is 1% behind" in said and "at 1 layer, where it is 2% behind" in said
    assert "None of these" in sweep_finding([0], {"peel-partition": [990]}, {"partition": 990}, REFERENCE, 0)
