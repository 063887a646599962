import json
import subprocess
import sys

import numpy as np
import pytest
from scipy.cluster.hierarchy import linkage
from scipy.spatial.distance import squareform

import peel_engine as pe
from peel_engine.analysis import Analysis
from peel_engine.cli import main
from peel_engine.data.scene import Scene
from peel_engine.exports.snippet import scoring_snippet
from peel_engine.methods import verdict, verdicts
from peel_engine.methods.own import OwnAnswer
from peel_engine.settings import Settings

# By hand, the order 0 1 2 3 is worth 1 + 6 + 21 + 2 + 12 + 4, and 1 0 2 3 is worth 1 + 3 + 14 + 4 + 18 + 4.
PLACES = [0, 1, 3, 7]
FOUR = pe.Metric.from_points(PLACES)


@pytest.fixture
def four(tmp_path):
    (tmp_path / "four.csv").write_text("name,x\nAsh,0\nElm,1\nOak,3\nYew,7\n")
    return str(tmp_path / "four.csv")


@pytest.mark.slow
def test_each_function_has_its_own_matrix_and_a_failure_stops_no_other():
    def spoiling(distances):
        distances[:] = 0
        raise KeyError("lost")

    extra = {"spoils": spoiling, "short": lambda _: [0, 1, 2], "exits": lambda _: sys.exit()}
    extra["mine"] = lambda distances: np.argsort(-distances[3])
    metric = pe.Metric.from_matrix(FOUR.matrix())
    frame = pe.compare(metric, "line", extra=extra).set_index("method")
    assert frame.loc["mine", ["value", "family"]].tolist() == [pytest.approx(46), "own"]
    assert frame.loc["mine", "seconds"] >= 0
    assert frame.loc["spoils", "refusal"] == "It raised KeyError: 'lost'"
    assert "lacks row 3" in frame.loc["short", "refusal"]
    assert list(frame.index[frame["value"].isna()]) == list(frame.index[-3:]) == ["spoils", "short", "exits"]


@pytest.mark.slow
def test_the_frame_is_the_commands_table(four, capsys):
    extra = {"scipy": lambda distances: linkage(squareform(distances), "average")}
    frame = pe.compare(FOUR, "tree", solver="partition", seed=2, extra=extra)
    assert main(["compare", four, "--objective=tree", "--solver=partition", "--seed=2", "--json"]) == 0
    rows = json.loads(capsys.readouterr().out)["methods"]
    assert list(frame.columns) == list(rows[0])
    values = {row["method"]: row["value"] for row in rows}
    assert dict(zip(frame["method"], frame["value"], strict=True)) == pytest.approx(
        values | {"scipy": values["average"]}
    )


@pytest.mark.parametrize(
    ("extra", "message"),
    [({"peel": sorted}, "built-in method"), ({"mine": [0]}, "type list"), (sorted, "must map")],
)
def test_bad_extra_methods_are_refused(extra, message):
    with pytest.raises(pe.InputError, match=message):
        pe.compare(FOUR, "line", extra=extra)


@pytest.mark.slow
def test_pandas_is_not_loaded_until_a_comparison_runs():
    program = "import sys, peel_engine as pe; pe.compare, pe.value; sys.exit('pandas' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_the_command_keeps_answers_of_one_name_apart(four, tmp_path, capsys):
    files = {"ada/order.txt": "0 1 2 3", "ben/order.txt": "Elm\nAsh\nOak\nYew", "peel.txt": "3 2 1 0"}
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    first, *others = (str(tmp_path / name) for name in files)
    assert main(["compare", four, "--answer", first, "--answer", *others, "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    own = {
        row["method"]: (row["value"], row["seconds"]) for row in result["methods"] if row["family"] == "own"
    }
    assert own == {"ada/order": (46, None), "ben/order": (44, None), "peel (2)": (46, None)}
    assert main(["compare", four, "--objective=tree", "--answer", first, *others]) == 2
    assert capsys.readouterr().err.count("It is an order") == 3


def test_answers_of_one_name_share_nothing_in_the_cache():
    data = pe.Dataset(FOUR, list("abcd"), "Four")
    orders = ([0, 1, 2, 3], [1, 0, 2, 3])
    tabs = [Analysis(data, Settings(), (OwnAnswer("mine", "line", np.array(order)),)) for order in orders]
    assert [tab.derived("value", "", lambda tab=tab: tab.result("mine").value) for tab in tabs] == [46, 44]
    assert "mine" not in tabs[0].given(objective="tree").methods()


def test_an_answer_is_no_baseline_and_has_no_seed():
    analysis = Analysis(
        pe.Dataset(FOUR, list("abcd"), "Four"), Settings(), (OwnAnswer("mine", "line", np.arange(4)),)
    )
    results = [analysis.result("peel"), analysis.result("mine")]
    reference = analysis.reference(results)
    assert verdicts(results, reference)[0].startswith("No baseline ran")
    assert verdict(results[1], [], reference).endswith("(as given).")


def test_the_snippet_of_an_answer_scores_it(capsys):
    data = pe.Dataset(FOUR, list("abcd"), "Four")
    solution = OwnAnswer('"""; 1/0', "line", np.array([1, 0, 2, 3])).solution(FOUR)
    exec(scoring_snippet(Scene(data), solution), {})
    assert float(capsys.readouterr().out) == 44
