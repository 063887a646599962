import ast
import csv
import io
import re

import numpy as np
import pandas as pd
import pytest
from Bio import Phylo
from scipy.cluster.hierarchy import cophenet, fcluster, is_valid_linkage
from scipy.spatial.distance import squareform

import peel_engine as pe
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene, scene_to_json
from peel_engine.exports import snippet as snippets
from peel_engine.exports.newick import newick
from peel_engine.exports.tables import linkage_csv, order_csv
from peel_engine.settings import Settings
from peel_engine.tree.linkage import ladder

NAMES = ["<img src=x onerror=alert(1)>", "**x**", "=1+1", "a:(b,c)", 'it\'s "é";', "x'''); exit(1) #", "-5"]
# No name starts with an apostrophe: that is valid Newick, but Biopython's parser drops it.
# The last two rows are identical, and must still keep their own names.
METRIC = pe.Metric.from_points([40, 9, 0, 1, 2, 3, 3], counts=[1, 2, 50, 40, 30, 20, 1])
DATA = Dataset(METRIC, NAMES, "hostile")


def test_the_order_lists_names_and_layers_and_holds_no_formula():
    solution = pe.solve(METRIC, "line", "peel")
    rows = list(csv.DictReader(io.StringIO(order_csv(DATA, solution, solution.trace))))
    assert [int(row["row"]) for row in rows] == solution.order.tolist()
    assert {int(row["row"]): row["name"] for row in rows} == dict(enumerate(NAMES)) | {2: "'=1+1"}
    assert (rows[0]["name"], rows[0]["layer"], rows[-1]["layer"]) == (NAMES[0], "1", "")


def test_scipy_and_biopython_read_back_the_same_tree():
    solution = pe.solve(METRIC, "tree", "peel")
    linkage = pd.read_csv(io.StringIO(linkage_csv(DATA, solution.linkage))).iloc[:, :4].to_numpy()
    assert len(set(fcluster(linkage, 2, "maxclust"))) == 2
    assert is_valid_linkage(linkage)
    np.testing.assert_array_equal(linkage, solution.linkage)
    tree = Phylo.read(io.StringIO(newick(linkage, NAMES)), "newick")
    leaves = {leaf.name: leaf for leaf in tree.get_terminals()}
    apart = [[tree.distance(leaves[a], leaves[b]) for b in NAMES] for a in NAMES]
    np.testing.assert_array_equal(apart, 2 * squareform(cophenet(linkage)))


def test_the_order_joins_back_to_a_file_with_a_gap(tmp_path):
    (tmp_path / "gap.csv").write_text("x,y\n1.5,2\n2.5,\n3.5,1\n90,4\n4,4\n")
    data, frame = pe.load(tmp_path / "gap.csv"), pd.read_csv(tmp_path / "gap.csv")
    solution = pe.solve(data.metric, "tree")
    text = order_csv(data, solution, solution.trace, pe.clusters(data.metric, solution, 2))
    order = pd.read_csv(io.StringIO(text))
    assert list(order) == ["position", "row", "name", "count", "layer", "source_row", "cluster"]
    np.testing.assert_array_equal(frame.iloc[order["source_row"]], data.metric.points[order["row"]])
    assert order["name"].tolist() == order["source_row"].tolist()
    assert sorted(sorted(group) for _, group in order.groupby("cluster")["source_row"]) == [[0, 2, 4], [3]]


def test_newick_tells_repeated_names_apart_and_quotes_only_what_needs_it():
    names = ["Oak", "oak", "Oak-2", "Oak", "Red oak", "a_b", "", "Århus"]
    text = newick(ladder(np.arange(8), np.ones(8)), names)
    written = ["Oak", "oak-3", "Oak-2", "Oak-4", "'Red oak'", "'a_b'", "''", "Århus"]
    assert re.findall(r"[(,]([^(,:]+):", text) == written


def test_newick_takes_one_leaf_and_a_very_deep_ladder():
    assert newick(np.empty((0, 4)), ["a"]) == "a;\n"
    assert newick(ladder(np.arange(20_000), np.ones(20_000)), ["a"] * 20_000).count("(") == 19_999


@pytest.mark.parametrize("source", ["example", "points", "matrix", "scene file"])
def test_the_snippet_reproduces_the_result(source, capsys, tmp_path, monkeypatch):
    data, example = DATA, None
    if source == "example":
        example = ("outliers", {"n": 60, "seed": 4})
        data = pe.example(example[0], **example[1])
    elif source == "matrix":
        data = Dataset(pe.Metric.from_matrix(METRIC.matrix()), NAMES, "")
    thresholds = pe.Thresholds.paper(0.3) if example else pe.Thresholds.classroom(0.1)
    scene = Scene(data, Settings("tree", thresholds, seed=4, parts=3))
    method = "partition" if example else "peel"
    if source == "scene file":
        monkeypatch.setattr(snippets, "_MOST_CELLS_INLINE", 0)
        monkeypatch.chdir(tmp_path)
        (tmp_path / snippets.SCENE_FILE).write_text(scene_to_json(scene), encoding="utf-8")
    exec(snippets.snippet(scene, method, example), {})
    value, names = map(ast.literal_eval, capsys.readouterr().out.splitlines())
    expected = pe.solve(data.metric, "tree", method, thresholds, seed=4, parts=3)
    assert not example or expected.value != pe.solve(data.metric, "tree", method, seed=4).value
    assert (value, names) == (expected.value, [data.labels[row] for row in expected.order])
