import pytest

from peel_engine.reading import Refusal
from tests.reading.samples import lines, parquet, reading, table_of, warnings_of, xlsx

FLAGS = [[True, False], [False, False], [True, True], [False, True]]
FRUIT = "name,colour,shape,pips\nfig,red,round,none\nlime,green,round,few\n"
FRUIT += "plum,red,long,few\nsloe,blue,round,none\n"


@pytest.mark.parametrize(
    "words", [("False", "True"), ("FALSE", "TRUE"), ("no", "Yes"), ("F", "T"), ("n", "y")]
)
@pytest.mark.parametrize(("header", "delimiter"), [("", ","), ("a,b\n", ","), ("a b\n", " ")])
def test_yes_and_no_are_one_and_zero(words, header, delimiter):
    text = lines(([words[flag] for flag in row] for row in FLAGS), header, delimiter)
    assert table_of(text) == FLAGS
    assert f"1 for {words[1].lower()}" in warnings_of(text)


def test_stored_truth_values_are_one_and_zero():
    assert table_of(xlsx(a=[["a", "b"], *FLAGS])) == FLAGS
    assert table_of(parquet(dict(zip("ab", zip(*FLAGS, strict=True), strict=True)))) == FLAGS
    assert table_of('[{"a": true, "x": 2.5}, {"a": false, "x": 1}]') == [[1, 2.5], [0, 1]]


def test_a_yes_or_no_class_stays_the_class():
    for header in ("", "x,y,label\n"):
        dataset = reading(header + "1.5,2,yes\n2.5,1,no\n4,4,no\n0,3,yes\n").dataset
        assert (dataset.metric.table.shape, dataset.classes) == ((4, 2), ["yes", "no", "no", "yes"])


def test_every_column_left_out_is_listed():
    notes = [f"note {k}" for k in range(14)]
    rows = [[f"p{i}", i / 2, "2020-01-05", *["same"] * 14] for i in range(4)]
    said = warnings_of(lines([["name", "x", "seen", *notes], *rows]))
    assert "'seen' (dates)" in said and all(f"'{note}' (text)" in said for note in notes)
    assert "'height'" in warnings_of("lat,lon,height\n1,2,3\n4,5,7\n", distance="great-circle")


def test_a_table_of_categories_is_offered_hamming_distance():
    with pytest.raises(Refusal, match="hamming") as refusal:
        reading(FRUIT)
    assert refusal.value.offers[0].options.distance == "hamming"
    dataset = reading(FRUIT, distance="hamming").dataset
    assert dataset.metric.matrix().tolist() == [[0, 2, 2, 1], [2, 0, 2, 2], [2, 2, 0, 3], [1, 2, 3, 0]]
    assert dataset.labels == ["fig", "lime", "plum", "sloe"]


def test_categories_may_have_a_title_and_are_compared_as_they_look():
    text = "Cakes\nkind,size\ncrêpe,a;b\ncre\u0302pe,small\nCrêpe,small\n"
    dataset = reading(text, distance="hamming", name_column="").dataset
    assert dataset.metric.matrix()[0].tolist() == [0, 1, 2]
    assert "'crêpe' and 'Crêpe' are two" in " ".join(dataset.warnings)


def test_categories_beside_only_an_id_are_offered_it_too():
    assert "hamming" in warnings_of("id,a,b\n1,u,p\n2,u,q\n3,v,q\n4,w,p\n")


def test_categories_need_no_header_and_may_be_chosen_mixed_or_missing():
    assert reading("x,s,n\nx,s,y\nb,f,y\nx,f,w\n", distance="hamming").dataset.metric.row_count == 4
    assert reading(FRUIT, distance="hamming", columns=["shape"]).dataset.metric.matrix()[0].tolist() == [
        0,
        0,
        1,
        0,
    ]
    text = "doors,size\n2,big\n5more,small\n2,?\n4,small\n"
    assert reading(text, distance="hamming").left_out == (4,)
    assert reading(text, distance="hamming", missing="median").dataset.metric.matrix()[2].tolist() == [
        1,
        1,
        0,
        1,
    ]


def test_yes_and_no_may_be_spelt_out_or_not_in_one_column():
    table = reading("x,smokes\n1.5,Yes\n2,n\n3,Y\n4,no\n").dataset.metric.table
    assert table.tolist() == [[1.5, 1], [2, 0], [3, 1], [4, 0]]
