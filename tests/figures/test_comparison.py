from dataclasses import replace

import pytest

from peel_engine.figures.comparison.grid import GridRow, grid, grid_finding
from peel_engine.figures.comparison.ranking import ranking
from peel_engine.figures.comparison.sweep import sweep, sweep_finding
from peel_engine.methods import MethodResult, ReferenceValues, methods_for

REFERENCE = ReferenceValues(500, 1100, None, 1000)
METHODS = methods_for("tree")


def test_the_ranking_is_linear_from_zero_best_first_and_coloured_by_family():
    values = {"ward": (980,), "partition": (880, 920), "local-search": (1000,), "peel": (990,)}
    figure = ranking([MethodResult.of(METHODS[name], each) for name, each in values.items()], REFERENCE)
    titles = figure.layout.yaxis.ticktext
    assert titles == ("Local search", "Peel, then local search", "Ward linkage", "Partition, no peeling")
    labels, *families, whiskers = figure.data
    assert {bars.name: dict(zip(bars.y, bars.x, strict=True)) for bars in families} == {
        "With local search": pytest.approx({0: 0, 1: 0.01}),
        "Other heuristics": pytest.approx({2: 0.02}),
        "The paper's methods": pytest.approx({3: 0.1}),
    }
    assert [text.strip() for text in labels.text] == ["<b>0% ★</b>", "1%", "2%", "10%"]
    assert whiskers.x[:2] == pytest.approx((0.08, 0.12)) and figure.layout.xaxis.range[0] == 0
    assert "(local-search)" in labels.hovertext[0]


def test_the_ranking_has_a_row_for_an_own_answer_a_refusal_and_a_method_still_running():
    own = replace(METHODS["ward"], name="<i>mine", title="<i>mine", family="own")
    results = [MethodResult.of(METHODS["ward"], (), refusal="No."), MethodResult.of(own, (900,))]
    figure = ranking(results, REFERENCE, ["Local search"])
    assert figure.layout.yaxis.ticktext == ("&lt;i&gt;mine", "Ward linkage", "Local search")
    assert [text.strip() for text in figure.data[0].text] == ["10%", "cannot run here", "running…"]
    assert figure.data[1].name == "Your own" and "<i>" not in str(figure.to_plotly_json())


def test_a_smaller_shortfall_is_lower_in_the_sweep():
    figure = sweep("ρ", [0.1, 0.2], [0, 1], {"peel": [900, 990]}, {}, REFERENCE, {"peel": "Peel"})
    (worse, better), (bottom, top) = figure.data[0].y, figure.layout.yaxis.range
    assert bottom < better < worse < top


def test_the_grid_sums_up_the_data_that_peels_apart_from_the_rest():
    rows = [
        GridRow("dense", False, {"partition": 0.01, "peel-partition": 0.01, "ward": 0}),
        GridRow("a", True, {"partition": 0.1, "peel-partition": 0.01}),
        GridRow("b", True, {"partition": 0.2, "peel-partition": 0.02}),
        GridRow("c", True, {"partition": 0.0, "peel-partition": 0.03}),
    ]
    figure = grid([METHODS[name] for name in ("ward", "partition", "peel-partition")], rows)
    assert [label.strip() for label in figure.layout.yaxis.ticktext][1::2] == ["a", "c", "dense"]
    assert list(figure.data[0].text[0]) == ["<b>10</b>", "<b>2</b>", "<b></b>"]
    said = " ".join(grid_finding(rows, 7))
    assert all(words in said for words in ("on 2 of the 3 data sets", "hurts it on 1", "10% to 2%", "seed 7"))
    assert "no data set peels" in " ".join(grid_finding(rows[:1], 0))


def test_the_sweep_reports_the_best_setting_that_peels_even_when_it_loses():
    said = sweep_finding([0, 1, 4], {"peel-partition": [990, 980, 970]}, {"partition": 990}, REFERENCE, 0)
    assert "solver is 1% behind" in said and "at 1 layer, where it is 2% behind" in said
    assert "None of these" in sweep_finding([0], {"peel-partition": [990]}, {"partition": 990}, REFERENCE, 0)
