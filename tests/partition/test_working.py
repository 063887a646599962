from itertools import product

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import peel_engine as pe
from peel_engine.partition import tester_error as error_allowed
from peel_engine.partition.dense import run_dense
from peel_engine.partition.shuffles import MOST_SHUFFLES, best_shuffle
from peel_engine.partition.sketches import all_sketches, splits
from tests.instances import expanded, metrics, naive_line_value, naive_tree_value
from tests.partition.test_tester import measured

OBJECTIVES = ["line", "tree"]


def scattered(rows, counted=False):
    counts = np.resize([1, 2, 6, 7], rows) if counted else None
    return pe.Metric.from_points(np.random.default_rng(0).random((rows, 2)), counts=counts)


def naive_labels(objective, metric, sample, labelling, parts):
    means = [metric.matrix()[:, sample[labelling == part]].mean(axis=1) for part in range(parts)]
    if objective == "tree":
        return np.argmin(means, axis=0).tolist()
    labels, filled = [None] * metric.row_count, 0
    for part in range(parts):
        for site in np.argsort(sum(means[: part + 1]) - sum(means[part + 1 :])):
            if labels[site] is None:
                if filled + metric.counts[site] / 2 >= metric.n * (part + 1) / parts:
                    break
                labels[site], filled = part, filled + metric.counts[site]
    return labels


def naive_score(objective, sizes, weights):
    parts = range(len(sizes))
    inside = sizes @ weights.diagonal() / 3
    if objective == "line":
        gaps = {(i, j): sizes[i : j + 1].sum() - (sizes[i] + sizes[j]) / 2 for j in parts for i in range(j)}
        return inside + sum(gap * weights[pair] for pair, gap in gaps.items())
    return 2 * inside + max(
        sum(
            sizes[[*left, *right]].sum() * weights[np.ix_(left, right)].sum()
            for left, right in splits(sketch)
        )
        for sketch in all_sketches(len(sizes))
    )


@pytest.mark.parametrize(("objective", "parts", "counted"), list(product(OBJECTIVES, [3, 4], [False, True])))
def test_every_candidate_follows_from_its_sample_and_has_its_true_table(objective, parts, counted):
    metric = scattered(32, counted)  # Shares of 32 or 128 are exact, so no rounding decides at a border.
    search = run_dense(metric, objective, parts, seed=1).search
    for index in [*range(0, len(search.scores), 997), search.scores.argmax()]:
        sample, labelling, labels, sizes, weights, _ = search.candidate(index)
        assert labels.tolist() == naive_labels(objective, metric, sample, labelling, parts)
        true_sizes, true_weights = measured(metric, labels, parts)
        assert sizes == pytest.approx(true_sizes) and weights == pytest.approx(true_weights, abs=1e-9)
        assert search.scores[index] == pytest.approx(naive_score(objective, true_sizes, true_weights))


def test_tables_keep_their_digits_beside_a_huge_count():
    metric = pe.Metric.from_points(np.arange(12.0), counts=[10**13] + [1] * 11)
    best = run_dense(metric, "tree", 3, seed=0).search.best
    assert best.total_weight == pytest.approx(66 * 10**13 / (metric.n**2 * 11), rel=1e-6, abs=0)


@pytest.mark.slow
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_the_tester_accepts_just_the_attempts_within_its_error(objective):
    metric, error = scattered(12), {"line": 1 / 512, "tree": 1 / 8}[objective]
    assert error_allowed(objective, 2) == error
    search = run_dense(metric, objective, 2, seed=0).search
    for bounds, attempt, accepted in (call for call in search.calls if call.attempt):
        sizes, weights = measured(metric, attempt.labels, 2)
        miss = max(*abs(sizes - bounds.least_sizes), abs(weights[0, 1] - bounds.least_weights[0, 1]))
        assert accepted == (miss <= error + 1e-9)
    assert 0 < len(search.scores) == sum(call.accepted for call in search.calls) < search.tried


@settings(max_examples=15)
@given(metrics(9), st.sampled_from(OBJECTIVES))
def test_shuffles_are_scored_as_their_answers_would_be(metric, objective):
    parts = [part for part in np.array_split(np.arange(metric.row_count), 2) if len(part)]
    sketch = None if objective == "line" else all_sketches(len(parts))[0]
    points, site = expanded(metric)

    def value(answer):
        if objective == "tree":
            return naive_tree_value(metric.matrix(), metric.counts, answer[:, :2])
        return naive_line_value(points.matrix(), np.concatenate([np.flatnonzero(site == s) for s in answer]))

    answer, shortfalls = best_shuffle(metric, parts, sketch, np.random.default_rng(0))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("peel_engine.partition.shuffles.MOST_SHUFFLES", 1)
        rng = np.random.default_rng(0)
        values = np.array([value(best_shuffle(metric, parts, sketch, rng)[0]) for _ in range(MOST_SHUFFLES)])
    assert value(answer) == pytest.approx(values.max())
    assert values + shortfalls == pytest.approx(values.max())
