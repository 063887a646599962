import io

import numpy as np
import pytest
from Bio import Phylo
from scipy.cluster.hierarchy import linkage

import peel_engine as pe
from peel_engine.answer_files import read_answer
from peel_engine.exports.newick import newick
from peel_engine.exports.tables import linkage_csv, order_csv
from peel_engine.tree.linkage import ladder

AWKWARD = [
    "Oak",
    "Oak",
    "oak",
    "Oak-2",
    "=1+1",
    "'=1+1",
    "it's",
    "a, b",
    'say "x"',
    "a_b",
    "a b",
    "two\nlines",
]
AWKWARD += ["(x):1;", "[y]", "Århus", "7", "#3", "name", " pad ", "back\\slash"]


def named(labels, rows=(), counts=None):
    points = np.random.default_rng(0).standard_cauchy((len(labels), 2))
    return pe.Dataset(pe.Metric.from_points(points, counts=counts), list(labels), "Test", rows=list(rows))


DATA = named(AWKWARD, rows=range(1, 3 * len(AWKWARD), 3), counts=range(1, len(AWKWARD) + 1))
# The file's row 2 was dropped.
TREES = named(["Ash", "Elm", "Red oak", "Yew"], rows=[0, 1, 3, 4])


def read(text, data=TREES, objective="line", encoding="utf-8"):
    return read_answer(text.encode(encoding), data, objective)[0]


def exported_order(objective):
    solution = pe.solve(DATA.metric, objective, "random")
    return solution, order_csv(DATA, solution, pe.peel(DATA.metric, objective))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_the_order_csv_reads_back(encoding):
    solution, text = exported_order("line")
    assert read(text, DATA, encoding=encoding).tolist() == solution.order.tolist()


def test_both_exports_of_a_tree_read_back_as_does_biopythons_copy():
    data = named([name for name in AWKWARD if name != "'=1+1"], counts=range(1, len(AWKWARD)))
    for each, through_biopython in (DATA, False), (data, True):  # Biopython loses a leading apostrophe.
        solution = pe.solve(each.metric, "tree", "random")
        texts = [newick(solution.linkage, each.labels), "\ufeff" + linkage_csv(each, solution.linkage)]
        if through_biopython:
            texts.append(Phylo.read(io.StringIO(texts[0]), "newick").format("newick"))
        for text in texts:
            assert pe.value(each.metric, "tree", read(text, each, "tree")) == pytest.approx(solution.value)


@pytest.mark.slow
def test_a_deep_ladder_reads_back():
    data = named([f"p {row}" for row in range(20_000)])
    tree = ladder(np.random.default_rng(0).permutation(20_000), data.metric.counts)
    assert np.array_equal(read(newick(tree, data.labels), data, "tree"), tree)


@pytest.mark.parametrize(
    "text",
    [
        "Yew\nAsh\nRed oak\nElm\n",
        "# mine\r\n Yew \r\n\r\nAsh\r\nRed oak\r\nElm",
        "Yew, Ash, Red oak, Elm",
        "['Yew', 'Ash', 'Red oak', 'Elm']",
        "name\nYew\nAsh\nRed oak\nElm",
        "4\n0\n3\n1",
        "4 0 3 1",
        "[4, 0, 3, 1]",
        "(4, 0, 3, 1)",
        "array([4, 0,\n 3, 1])",
        "4.000e+00\n0.000e+00\n3.000e+00\n1.000e+00",
        "row\n3\n0\n2\n1",
        "position,row,name,count,layer\n1,3,Yew,1,1\n2,0,Ash,1,\n3,2,Red oak,1,\n4,1,Elm,1,",
        "My answer\n\nPosition;Source row\n1;4\n2;0\n3;3\n4;1\n;",
    ],
)
def test_an_order_reads_however_it_is_written(text):
    assert read(text).tolist() == [3, 0, 2, 1]


def test_numbers_are_names_only_if_every_one_is():
    data = named(["2", "3", "1"])
    assert read("1 2 3", data).tolist() == [2, 0, 1]
    assert read("1 2 0", data).tolist() == [1, 2, 0]


def test_positions_win_over_the_order_of_the_lines_with_a_note():
    order, notes = read_answer(b"position,name\n2,Ash\n4,Elm\n3,Red oak\n1,Yew", TREES, "line")
    assert order.tolist() == [3, 0, 2, 1]
    assert "not sorted by position" in notes[0]


@pytest.mark.parametrize(
    "text",
    [
        "[&R] ((Ash:1e-3,Yew:1)0.9:1[a (comment)],\n(Elm,Red_oak)inner:2):0;",
        "((Ash, Yew), (Elm, Red oak))",
        "((0,4),(1,3));",
        "0.0e+00 3.0e+00 0.5 2.0\n1 2 0.7 2\n4 5 1.5 4",
    ],
)
def test_a_tree_reads_however_it_is_written(text):
    assert read(text, objective="tree").tolist() == [[0, 3, 2, 2], [1, 2, 2, 2], [4, 5, 4, 4]]


def test_one_point_is_a_line_and_a_tree():
    data, tree = named(["Ash"]), np.empty((0, 4))
    assert read("Ash", data).tolist() == [0]
    assert (
        read(newick(tree, ["Ash"]), data, "tree").shape
        == read(linkage_csv(data, tree), data, "tree").shape
        == (0, 4)
    )


@pytest.mark.parametrize(
    ("objective", "text", "message"),
    [
        ("line", " \n", "It is empty"),
        ("line", "PK\x03\x04\0\0\x08abcdefgh", "not plain text"),
        ("line", "position,row,name\n", "a header with no rows"),
        ("line", "1 " * 600_000, "far too large"),
        ("line", "Ash\nElm\nYew", "lacks 'Red oak' (source_row 3)"),
        ("line", "Ash\nElm\nYew\nRed oak\nElm", "repeats 'Elm'"),
        ("line", "Ash, Elm, Yew, Red oka", "No point here has the name 'Red oka'"),
        ("line", "0 1 2 3", "No point here has the source_row '2'"),
        ("line", "((Ash,Yew),(Elm,'Red oak'));", "It is a tree in Newick"),
        ("line", linkage_csv(TREES, linkage(TREES.metric.points)), "It is a tree's linkage"),
        ("line", "name,source_row\nAsh,0\nElm,1\nFir,3\nYew,4", "Line 4 has 'Fir' under name"),
        ("line", "row,source_row\n1,0\n0,1\n2,3\n3,4", "Line 2 has '1' under row"),
        ("line", "position,row\n1,0\n2,1\n2,2\n4,3", "Lines 3 and 4 have the same position"),
        ("tree", "position,row,cluster\n1,0,1\n2,1,1\n3,2,2\n4,3,2", "It is an order"),
        ("tree", "Ash\nElm\nYew\nRed oak", "It is an order"),
        ("tree", "import os", "not a tree"),
        ("tree", "((Ash,Elm,Yew),'Red oak');", "not binary: the node above 'Ash', 'Elm' and 'Yew' has 3"),
        ("tree", "(((Ash),Elm),(Yew,'Red oak'));", "not binary: the node above 'Ash' has 1 child"),
        ("tree", "((Ash,Elm),Yew);", "lacks 'Red oak'"),
        ("tree", "((Ash,Elm),(Yew,Fir));", "the name 'Fir'"),
        ("tree", "((Ash,Elm),(Yew,Ash));", "repeats 'Ash'"),
        ("tree", "((Ash,Elm),(Yew,'Red oak')", "1 bracket open"),
        ("tree", "((Ash,Elm)(Yew,'Red oak'));", "a comma is missing, at character 11"),
        ("tree", "((Ash,Elm),(Yew,'Red oak));", "has no partner"),
        ("tree", "((Ash,Elm),(Yew,'Red oak'));(Ash,Elm);", "text follows"),
        ("tree", "left,right\n0,1\n1,4\n3,5", "repeats 'Elm' (source_row 1) and lacks 'Red oak'"),
        ("tree", "left,right\n0,1\n2,x\n4,5", "Line 3 has 'x' under right"),
        ("tree", "left,right,left_name\n0,1,Fir\n2,3,\n4,5,", "Line 2 has 'Fir' under left_name"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_answer_gets_a_message_that_names_the_fault(objective, text, message):
    with pytest.raises(pe.InputError) as refusal:
        read(text, objective=objective)
    assert message in str(refusal.value)


def test_a_name_that_rows_share_is_not_guessed():
    data = named(["Oak", "Elm", "Oak"])
    with pytest.raises(pe.InputError, match="write the later ones as 'Oak-2'"):
        read("Oak\nOak\nElm", data)
    assert read("Oak-2\nOak\nElm", data).tolist() == [2, 0, 1]
