from functools import reduce
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.cluster.hierarchy import cophenet
from scipy.spatial.distance import squareform
from sklearn.metrics import adjusted_rand_score

import peel_engine as pe
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.figures.answers.arrangement import arrangement
from peel_engine.figures.answers.clusters import adjusted_rand_index, by_cluster
from peel_engine.figures.answers.dendrogram import dendrogram
from peel_engine.figures.answers.difference import difference, difference_finding, pair_values
from peel_engine.figures.answers.matrix import matrix
from peel_engine.figures.answers.sketch import by_part, sketch
from peel_engine.figures.folding import fold
from peel_engine.figures.groups import by_layer
from peel_engine.tree.cutting import cut
from peel_engine.tree.linkage import from_merges
from peel_engine.tree.objective import split_values

GAPMINDER = pe.example("gapminder")
EVERY_ROW = np.arange(GAPMINDER.metric.row_count)


def crowd_and_strays(counts):
    rng = np.random.default_rng(1)
    points = np.vstack([rng.normal(size=(60, 2)), [[900, 0], [0, 700], [-600, -500]]])
    return pe.Metric.from_points(points, counts=[*rng.integers(1, counts + 1, 60), 1, min(counts, 2), 1])


@pytest.mark.parametrize("counts", [1, 4])
@pytest.mark.parametrize("method", ["peel", "random"])
@pytest.mark.parametrize("objective", ["line", "tree"])
def test_a_value_splits_by_kind_of_pair_as_brute_force_does(objective, method, counts):
    metric = crowd_and_strays(counts)
    trace, solution = pe.peel(metric, objective), pe.solve(metric, objective, method)
    copies = np.repeat(solution.order, metric.counts[solution.order].astype(int))
    if objective == "line":
        apart = np.abs(np.subtract.outer(*[np.arange(len(copies))] * 2))
    else:
        apart = squareform(cophenet(solution.linkage))[np.ix_(copies, copies)]
    terms = np.triu(metric.block(copies, copies) * apart)
    is_far = ~np.isin(copies, trace.rest)
    peeled_ends = is_far[:, None].astype(int) + is_far
    expected = [terms[peeled_ends == ends].sum() for ends in (1, 2, 0)]
    assert min(expected) > 0
    assert pair_values(metric, solution, trace) == pytest.approx(expected, rel=1e-9)


def test_a_lead_points_to_the_side_of_the_method_that_has_it():
    methods = [pe.solve(pe.Metric.from_points([0, 1, 3]), "tree", name) for name in ("peel", "average")]
    values = [(50, 10, 30), (40, 24, 30)]
    (bars,) = difference(methods, values, 100).data
    assert bars.x == pytest.approx([-0.1, 0.14, 0, 0.04])
    said = difference_finding(methods, values, 100)
    assert said == "“Average linkage” gains most on the pairs of two far points."
    assert not difference_finding(methods, [(1, 2, 3), (3, 2, 1)], 6)


def test_far_layers_get_room_and_one_name_a_thing():
    trace = pe.peel(GAPMINDER.metric, "line")
    solution = pe.solve(GAPMINDER.metric, "line", "peel")
    figure = arrangement(GAPMINDER, [solution], by_layer(trace), EVERY_ROW, trace=trace)
    far = np.concatenate([each.x for each in figure.data if (each.name or "").startswith("layer")])
    assert len(far) == 43
    assert 0.25 < np.ptp(far) / len(EVERY_ROW) < 0.35
    names = figure.layout.xaxis2
    assert {"China", "India", "United States"} <= set(names.ticktext)
    assert len(set(names.ticktext)) == len(names.ticktext)
    assert np.diff(names.tickvals).min() > 0.04 * len(EVERY_ROW)
    assert figure.layout.xaxis.ticktext[:2] == ("1", "43")


@pytest.mark.parametrize("method", ["peel", "average"])
def test_a_tree_names_the_peeled_things_even_inside_wedges(method):
    trace = pe.peel(GAPMINDER.metric, "tree")
    tree = pe.solve(GAPMINDER.metric, "tree", method).linkage
    figure = dendrogram(GAPMINDER, tree, split_values(GAPMINDER.metric, tree), by_layer(trace), trace=trace)
    assert {"China", "India", "United States"} <= set(figure.layout.xaxis.ticktext)
    assert np.diff(figure.layout.xaxis.tickvals).min() > 0.04


@pytest.mark.parametrize("rows", [12, 63])
def test_row_numbers_are_not_names(rows):
    metric = crowd_and_strays(1).subset(np.arange(63 - rows, 63))
    data, trace = Dataset(metric, numbered(rows), ""), pe.peel(metric, "tree")
    tree, line = pe.solve(metric, "tree", "peel").linkage, pe.solve(metric, "line", "peel")
    hung = dendrogram(data, tree, split_values(metric, tree), by_layer(trace), trace=trace)
    assert not any(hung.layout.xaxis.ticktext)
    strip = arrangement(data, [line], by_layer(trace), np.arange(rows), trace=trace)
    assert "xaxis2" not in strip.layout
    assert strip.layout.xaxis.title.text == "position"


def test_a_heavy_tailed_matrix_is_not_mostly_of_one_shade():
    trace = pe.peel(GAPMINDER.metric, "line")
    order = pe.solve(GAPMINDER.metric, "line", "peel").order
    heat = matrix(GAPMINDER, order, by_layer(trace), EVERY_ROW, trace=trace).data[0]
    stops = [stop for stop, _ in heat.colorscale]
    depths = np.interp(heat.z / heat.zmax, stops, np.linspace(0, 1, len(stops)))
    assert np.histogram(depths, 4, (0, 1))[0].max() < depths.size / 2


def test_equal_sizes_stand_at_equal_heights():
    tree = from_merges([(0, 1), (2, 3), (4, 5), (7, 8), (6, 9), (10, 11)], np.ones(7))
    folded = fold(tree, splits=7)
    sizes, heights = tree[:, 2], folded.y[7:]
    assert sizes.tolist() == [2, 2, 2, 3, 4, 7]
    np.testing.assert_array_equal(np.sign(heights[:, None] - heights), np.sign(sizes[:, None] - sizes))


@pytest.mark.parametrize("method", ["peel", "average"])
def test_each_cluster_is_marked_on_its_own_branch_however_deep(method):
    trace = pe.peel(GAPMINDER.metric, "tree")
    tree, aside = pe.solve(GAPMINDER.metric, "tree", method).linkage, np.setdiff1d(EVERY_ROW, trace.rest)
    found = cut(GAPMINDER.metric, tree, 30, aside)
    figure = dendrogram(GAPMINDER, tree, split_values(GAPMINDER.metric, tree), by_layer(trace), cut=found)
    (marks,) = (each for each in figure.data if each.name == "cut")
    assert list(marks.text) == [str(number) for number in range(1, 31)]
    assert (np.diff(marks.x) > 0).all() and (marks.y > 0).all()
    assert [group.name.split(" (")[0] for group in by_cluster(found.clusters)[:2]] == ["peeled", "cluster 1"]


@pytest.mark.parametrize(("rows", "kinds"), [(1, 1), (9, 1), (3, 50), (40, 3), (500, 12)])
def test_the_adjusted_rand_index_is_scikit_learns(rows, kinds):
    rng = np.random.default_rng(rows)
    first = rng.integers(kinds, size=rows)
    for second in (first, rng.integers(3, size=rows), np.arange(rows), first // 2):
        assert adjusted_rand_index(first, second) == pytest.approx(adjusted_rand_score(first, second))


@pytest.mark.parametrize("parts", [8, 16, 64])
def test_every_part_has_one_colour_in_the_sketch_and_among_the_points(parts):
    metric = pe.Metric.from_points(np.arange(3.0 * parts))
    ladder = reduce(lambda below, part: (part, below), range(parts))
    report = SimpleNamespace(parts=np.split(np.arange(3 * parts), parts), sketch=ladder)
    bars = sketch(metric, report).data[0]
    assert bars.marker.color == tuple(group.colour for group in reversed(by_part(report, 3 * parts)))
    assert len(set(bars.marker.color)) == parts and set(bars.y) == {3}
