"""Five parts and more, where the sample's labels come from a search."""

import tracemalloc
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.cluster.hierarchy import is_valid_linkage
from scipy.optimize import linear_sum_assignment

import peel_engine as pe
from peel_engine.partition import loop_note, solve_dense
from peel_engine.partition.dense import run_dense
from peel_engine.partition.grouping import grouped
from peel_engine.partition.sketches import parts_of, splits
from peel_engine.partition.transport import fill_blocks
from peel_engine.runtime.progress import listening
from peel_engine.tree.linkage import ladder, merges_of
from tests.instances import metrics
from tests.partition.test_tester import measured

OBJECTIVES = ["line", "tree"]


def scattered(rows, counts=None):
    return pe.Metric.from_points(np.random.default_rng(0).random((rows, 2)), counts=counts)


def assert_whole(metric, objective, parts):
    answer, report = solve_dense(metric, objective, parts)
    rows = list(range(metric.row_count))
    assert sorted(np.concatenate(report.parts)) == rows and len(report.parts) <= parts
    if objective == "line":
        assert sorted(answer) == rows
    else:
        assert sorted(parts_of(report.sketch)) == list(range(len(report.parts)))
        assert len(answer) == metric.row_count - 1 and (metric.row_count == 1 or is_valid_linkage(answer))


@pytest.mark.slow
@settings(max_examples=40)
@given(metrics(90, largest_count=10**9), st.sampled_from(OBJECTIVES), st.sampled_from([5, 7, 64]))
def test_any_data_gets_a_whole_answer(metric, objective, parts):
    assert_whole(metric, objective, parts)


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(
    "points", [[1.0], [0.0, 1], [1.0] * 3, [1.0] * 100, [0.0] * 99 + [1], 1e-150 * np.arange(50)]
)
def test_few_rows_and_coincident_rows_get_a_whole_answer(objective, points):
    assert_whole(pe.Metric.from_points(points), objective, 6)


@pytest.mark.slow
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_shortfall_falls_as_the_parts_double(objective):
    metric = pe.Metric.from_points(np.random.default_rng(0).lognormal(size=(600, 2)))
    best = pe.solve(metric, objective, "local-search").value
    shortfalls = [1 - pe.solve(metric, objective, "partition", parts=k).value / best for k in (8, 16, 32, 64)]
    assert all(more > less for more, less in pairwise(shortfalls)) and shortfalls[-1] < 0.003


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_with_a_part_for_each_row_even_heavy_counts_reach_the_optimum(objective):
    metric = scattered(9, counts=[500, 1, 2, 40, 1, 1, 90, 3, 1])
    best = pe.solve(metric, objective, "exact").value
    assert pe.solve(metric, objective, "partition", parts=16).value == pytest.approx(best, rel=1e-3)


def test_the_longer_tail_comes_first_where_the_far_layers_would_stand():
    points = np.random.default_rng(0).lognormal(size=200)
    orders = [solve_dense(pe.Metric.from_points(points), "line", 8, seed)[0] for seed in range(4)]
    assert all(points.argmax() in order[:25] for order in orders)


def test_blocks_are_equal_up_to_rounding():
    assert {len(part) for part in solve_dense(scattered(500), "line", 7)[1].parts} == {71, 72}


def test_the_blocks_are_filled_almost_as_well_as_by_an_exact_assignment():
    rng = np.random.default_rng(0)
    gains = rng.lognormal(size=(120, 6)) @ abs(np.arange(6) - np.arange(6)[:, None])
    blocks = fill_blocks(gains, np.full(120, 1 / 120), np.full(6, 1 / 6))
    seats = np.repeat(gains, 20, axis=1)
    best = seats[linear_sum_assignment(seats, maximize=True)].sum()
    assert np.bincount(blocks).tolist() == [20] * 6
    assert gains[np.arange(120), blocks].sum() == pytest.approx(best, rel=1e-4)


def test_a_row_torn_between_the_ends_goes_to_an_end():
    gains = np.array([[0.0, 0, 0], [9, 0, 9], [0, 0, 0]])
    assert fill_blocks(gains, np.full(3, 1 / 3), np.full(3, 1 / 3))[1] != 1


def test_a_ladder_is_grouped_into_runs_of_rungs():
    places = 1.1 ** -np.arange(30.0)
    merges = merges_of(ladder(np.arange(30), np.ones(30)))
    labelling, sketch = grouped(merges, abs(places - places[:, None]), np.ones(30), 5)
    assert sketch == (0, (1, (2, (3, 4)))) and set(np.diff(labelling)) == {0, 1}


def test_each_row_joins_the_part_where_it_loses_least_on_triples():
    metric = scattered(50)
    search = run_dense(metric, "tree", 5, seed=0).search
    best, distances = search.best, metric.matrix()
    beneath = np.zeros((5, 5))
    for left, right in splits(search.sketch):
        beneath[np.ix_(left, right)] = beneath[np.ix_(right, left)] = len(left + right)

    def loss(row, part):
        total = 0.0
        for (a, p), (b, q) in product(zip(best.sample, best.labelling, strict=True), repeat=2):
            pairs = list(combinations([(row, part), (a, p), (b, q)], 2))
            lowest = min(beneath[i, j] for (_, i), (_, j) in pairs)
            last = [distances[x, y] for (x, i), (y, j) in pairs if beneath[i, j] == lowest]
            total += sum(last) / len(last)
        return total

    for row in range(0, 50, 7):
        assert best.labels[row] == np.argmin([loss(row, part) for part in range(5)])


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_row_is_assigned_from_its_distances_to_the_sample_alone(objective):
    metric = scattered(530)
    first = run_dense(metric, objective, 64, seed=0).search.candidate(0)
    others = np.setdiff1d(np.arange(530), first.sample)
    changed = metric.matrix()
    changed[np.ix_(others, others)] *= 100
    second = run_dense(pe.Metric.from_matrix(changed), objective, 64, seed=0).search.candidate(0)
    assert len(others) == 18 and second.labels.tolist() == first.labels.tolist()


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_every_sample_has_its_true_table_and_the_threads_change_nothing(objective, monkeypatch):
    metric = scattered(150, counts=np.resize([1, 2, 6, 7], 150))
    run = run_dense(metric, objective, 16, seed=1)
    for candidate in map(run.search.candidate, range(4)):
        sizes, weights = measured(metric, candidate.labels, 16)
        assert candidate.sizes == pytest.approx(sizes) and candidate.weights == pytest.approx(weights)
    monkeypatch.setenv("PEEL_THREADS", "1")
    assert solve_dense(metric, objective, 16, seed=1)[0].tolist() == run.answer.tolist()


@pytest.mark.slow
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_many_rows_take_little_memory_and_can_be_cancelled(objective):
    metric = scattered(10_000)
    solve_dense(scattered(50), objective, 5)
    tracemalloc.start()
    solve_dense(metric, objective, 64)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 60e6  # All the distances would take 800 MB.

    def cancel(_task, _fraction):
        raise KeyboardInterrupt

    with listening(cancel), pytest.raises(KeyboardInterrupt):
        solve_dense(metric, objective, 64)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("rows", "counts", "parts", "words"),
    [
        (1, None, 64, "There is one row to split"),
        (12, None, 2, "partition tester on 129 guesses."),
        (3, [1, 90, 9], 2, "accepted none of the paper's 129 guesses, so the dense solver tried"),
        (3, None, 4, "tried 3 labellings of a sample that holds all 3 rows, and kept"),
        (30, None, 4, "tried 20,160 labellings of 16 samples of 8 rows, and kept"),
        (2, None, 5, "labelled a sample that holds all 2 rows by local search."),
        (100, None, 8, "labelled 16 samples of 64 rows by local search, and kept"),
        (600, None, 64, "labelled 2 samples of 512 rows by local search, and kept"),
    ],
)
def test_the_note_says_which_search_ran_and_what_it_tried(rows, counts, parts, words):
    assert words in loop_note(solve_dense(scattered(rows, counts), "line", parts)[1])
