from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

import peel_engine as pe
from peel_engine.methods import (
    MethodResult,
    ReferenceValues,
    method_result,
    methods_for,
    reference_values,
    solve,
    verdict,
    verdicts,
)
from peel_engine.methods.scoreboard import readable, scoreboard

STICK = ReferenceValues(50.0, 200.0, None, 100.0)


def ran(**values):
    seeds = {name.replace("_", "-"): tuple(np.atleast_1d(each).tolist()) for name, each in values.items()}
    return [MethodResult(name, None, each, float(np.mean(each)), 0.0, None) for name, each in seeds.items()]


def test_the_yardstick_of_a_line_is_the_mean_and_the_best_of_all_orders():
    metric = pe.Metric.from_points(np.random.default_rng(0).random((6, 2)))
    values = [(metric.matrix() * abs(np.subtract.outer(p, p))).sum() / 2 for p in permutations(range(6))]
    stick = reference_values(metric, "line")
    assert (stick.random_mean, stick.optimum) == pytest.approx((np.mean(values), max(values)))
    assert (stick.score(stick.random_mean), stick.score(stick.upper_bound)) == (0, 1)
    assert stick.share(max(values) / 2) == pytest.approx(0.5)


def test_without_an_optimum_the_share_is_of_the_bound():
    assert STICK.share(150) == 0.75
    assert reference_values(pe.Metric.from_points(np.arange(21.0)), "line").optimum is None


@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("matrix", [1 - np.eye(7), np.zeros((3, 3)), [[0]]])
def test_where_every_answer_is_optimal_there_is_no_score(objective, matrix):
    metric = pe.Metric.from_matrix(matrix)
    stick, entry = reference_values(metric, objective), method_result(metric, objective, "random")
    assert stick.score(entry.value) is None
    assert stick.share(entry.value) == pytest.approx(1)
    assert verdict([entry], stick).startswith("Every answer is optimal")


def test_only_randomised_methods_are_repeated():
    metric = pe.Metric.from_points(np.arange(9.0))
    entry = method_result(metric, "line", "random", seed=4, repeats=3)
    assert entry.values == tuple(solve(metric, "line", "random", seed=seed).value for seed in (4, 5, 6))
    assert entry.value == pytest.approx(np.mean(entry.values))
    assert len(method_result(metric, "line", "mds").values) == 1


def test_a_refusal_is_kept_but_bad_input_is_raised():
    metric = pe.Metric.from_matrix(1 - np.eye(4))
    assert "coordinates" in method_result(metric, "tree", "ward").refusal
    with pytest.raises(pe.InputError, match="repeats"):
        method_result(metric, "tree", "random", repeats=0)


def test_the_best_is_the_optimum_or_else_a_search_and_never_below_what_is_shown():
    metric = pe.Metric.from_points(np.arange(30.0))
    sorted_line = sum(gap * gap * (30 - gap) for gap in range(30))
    assert reference_values(metric, "line").best == pytest.approx(sorted_line)
    assert reference_values(metric, "line").shortfall_text(sorted_line) == "optimal"
    assert (STICK.with_best_of([90, 120]).best, STICK.with_best_of([90]).best) == (120, 100)
    assert [STICK.shortfall_text(value) for value in (99.58, 100, 101, 200)] == [
        "0.42% behind the best found",
        "the best found",
        "the best found",
        "optimal",
    ]
    assert ReferenceValues(50.0, 200.0, 160.0).shortfall_text(120) == "25% behind the optimum"


def test_the_tables_lead_with_the_shortfall_from_the_best_seed_shown():
    results = ran(mds=94.0, random=(75.0, 125.0))
    rows = scoreboard(results, STICK)
    assert [row["shortfall"] for row in rows] == pytest.approx([0.2, 0.248])
    assert [(row["score"], row["family"]) for row in rows] == [(50 / 150, "proven"), (44 / 150, "heuristic")]
    assert list(readable(results, STICK)[0].items())[:3] == [
        ("method", "random"),
        ("behind the best found", "20%"),
        ("over seeds", "0% to 40%"),
    ]


@pytest.mark.parametrize(
    ("peeled", "alone", "sentence"),
    [
        (
            (98.0, 99.0),
            (85.0, 87.0),
            "Peeling helps the dense solver: it is 1.5% behind the best found with peeling, "
            "and 14% behind without.",
        ),
        (
            97.0,
            100.0,
            "Peeling hurts the dense solver: it is 3% behind the best found with peeling, "
            "and the best found without.",
        ),
        (
            (96.0, 98.0),
            (93.0, 97.0),
            "Peeling makes no clear difference to the dense solver: it is 3% behind the best found with "
            "peeling, and 5% behind without.",
        ),
        (
            97.0,
            97.0,
            "Peeling makes no clear difference to the dense solver: it is 3% behind the best found "
            "either way.",
        ),
    ],
)
def test_the_first_sentence_says_what_peeling_adds_to_the_dense_solver(peeled, alone, sentence):
    results = ran(peel_partition=peeled, partition=alone, local_search=100.0)
    first, second = verdicts(results, STICK)
    assert first == sentence
    assert verdict(results, STICK) == f"{first} {second}"


@pytest.mark.parametrize(
    ("results", "sentence"),
    [
        ([], "No method could take this data."),
        (ran(mds=90.0, random=60.0), "No method that peels ran, and mds is 10% behind the best found."),
        (ran(peel=98.0, exact=100.0), "No baseline ran, and peel is 2% behind the best found."),
        (
            ran(peel=(97.0, 99.0), peel_refined=100.0, mds=99.5, local_search=100.0 + 1e-12, random=60.0),
            "Against the baselines, peel is 2% behind the best found: it beats random; "
            "it ties with local-search and mds.",
        ),
        (
            ran(peel=90.0, ward=99.0, single=98.0, ladder=97.0, local_search=96.0),
            "Against the baselines, peel is 10% behind the best found: "
            "it loses to local-search, ward and 2 others.",
        ),
    ],
)
def test_the_second_sentence_sets_peeling_against_the_baselines(results, sentence):
    assert verdicts(results, STICK) == (sentence,)


def test_the_verdict_does_not_credit_a_dense_solver_that_never_ran():
    metric = pe.Metric.from_points([0.0, 1.0, 1.5], counts=[999, 1, 1])
    results = [method_result(metric, "tree", name) for name in ("peel-partition", "partition")]
    assert verdict(results, reference_values(metric, "tree")).startswith(
        "Peeling leaves nothing for the dense solver"
    )


def test_the_verdict_credits_peeling_with_nothing_where_nothing_peels():
    metric = pe.Metric.from_points(np.random.default_rng(0).random((30, 2)))
    names = ("peel", "peel-partition", "partition", "local-search")
    first, second = verdicts(
        [method_result(metric, "line", n, repeats=2) for n in names], reference_values(metric, "line")
    )
    assert first.startswith("Nothing peels here, so peeling adds nothing")
    assert second.endswith("it ties with local-search.")


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_the_manual_lists_every_method(objective):
    manual = (Path(__file__).parents[2] / "docs" / "methods.md").read_text(encoding="utf-8")
    assert [name for name in methods_for(objective) if f"| `{name}` |" not in manual] == []
