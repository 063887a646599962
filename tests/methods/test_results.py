import re
from dataclasses import replace
from itertools import permutations
from pathlib import Path

import numpy as np
import pytest

import peel_engine as pe
from peel_engine.methods import MethodResult, ReferenceValues, methods_for, solve, verdict, verdicts
from peel_engine.methods.comparison import ranking_verdicts
from peel_engine.methods.scoreboard import readable, scoreboard
from peel_engine.methods.table import compared
from peel_engine.player_steps.story import scores_of
from tests.instances import analysis_of

REFERENCE = ReferenceValues(50.0, 200.0, None, 100.0)


def ran(**values):
    return [MethodResult(name.replace("_", "-"), tuple(np.atleast_1d(each))) for name, each in values.items()]


def test_the_yardreference_of_a_line_is_the_mean_and_the_best_of_all_orders():
    metric = pe.Metric.from_points(np.random.default_rng(0).random((6, 2)))
    values = [(metric.matrix() * abs(np.subtract.outer(p, p))).sum() / 2 for p in permutations(range(6))]
    reference = analysis_of(metric, "line").reference()
    assert (reference.random_mean, reference.optimum) == pytest.approx((np.mean(values), max(values)))
    assert (reference.score(reference.random_mean), reference.score(reference.upper_bound)) == (0, 1)
    assert reference.share(max(values) / 2) == pytest.approx(0.5)


def test_without_an_optimum_the_share_is_of_the_bound():
    assert REFERENCE.share(150) == 0.75
    assert analysis_of(pe.Metric.from_points(np.arange(21.0))).reference().optimum is None


@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("matrix", [1 - np.eye(7), np.zeros((3, 3)), [[0]]])
def test_where_every_answer_is_optimal_there_is_no_score(objective, matrix):
    metric = pe.Metric.from_matrix(matrix)
    reference, entry = (
        analysis_of(metric, objective).reference(),
        analysis_of(metric, objective).result("random", 5),
    )
    assert reference.score(entry.value) is None
    assert reference.share(entry.value) == pytest.approx(1)
    assert verdicts([entry], reference)[0].startswith("Every answer is optimal")


def test_only_randomised_methods_are_repeated():
    metric = pe.Metric.from_points(np.arange(9.0))
    entry = analysis_of(metric, seed=4).result("random", 3)
    assert entry.values == tuple(solve(metric, "line", "random", seed=seed).value for seed in (4, 5, 6))
    assert entry.value == pytest.approx(np.mean(entry.values))
    assert len(analysis_of(metric, "line").result("mds", 5).values) == 1


def test_a_refusal_is_kept_but_bad_input_is_raised():
    metric = pe.Metric.from_matrix(1 - np.eye(4))
    assert "coordinates" in analysis_of(metric, "tree").result("ward", 5).refusal
    with pytest.raises(pe.InputError, match="seed"):
        analysis_of(metric, "tree", seed=-1)


def test_a_shortfall_names_what_it_is_behind():
    texts = [REFERENCE.shortfall_text(value) for value in (99.58, 100)]
    assert texts == ["0.42% behind the best found", "the best found"]
    assert replace(REFERENCE, found=200).shortfall_text(200) == "optimal"
    assert ReferenceValues(50.0, 200.0, 160.0).shortfall_text(120) == "25% behind the optimum"


def test_the_tables_lead_with_the_shortfall_from_the_best_seed_shown():
    results = [
        MethodResult.of(methods_for("line")[name], values)
        for name, values in (("mds", (94.0,)), ("random", (75.0, 125.0)))
    ]
    reference = replace(REFERENCE, found=125.0)
    rows = scoreboard(results, reference)
    assert [row["shortfall"] for row in rows] == pytest.approx([0.2, 0.248])
    assert [(row["score"], row["family"]) for row in rows] == [(50 / 150, "proven"), (44 / 150, "heuristic")]
    assert list(readable(results, reference)[0].items())[:3] == [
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
    basis = "means over seeds 0 to 1" if np.ndim(peeled) else "one run, seed 0"
    assert verdicts(results, REFERENCE)[0] == f"{sentence[:-1]} ({basis})."


@pytest.mark.parametrize(
    ("results", "sentence"),
    [
        ([], "No method could take this data."),
        (
            ran(mds=90.0, random=60.0),
            "No method that peels ran, and mds is 10% behind the best found (one run, seed 0).",
        ),
        (
            ran(peel=98.0, exact=100.0),
            "No baseline ran, and peel is 2% behind the best found (one run, seed 0).",
        ),
        (
            ran(peel=(97.0, 99.0), peel_refined=100.0, mds=99.5, local_search=100.0 + 1e-12, random=60.0),
            "Against the baselines, peel is 2% behind the best found: it beats random; "
            "it is within the seeds' spread of local-search and mds (means over seeds 0 to 1).",
        ),
        (
            ran(peel=90.0, ward=99.0, single=98.0, ladder=97.0, local_search=96.0),
            "Against the baselines, peel is 10% behind the best found: "
            "it loses to local-search, ward and 2 others (one run, seed 0).",
        ),
    ],
)
def test_the_second_sentence_sets_peeling_against_the_baselines(results, sentence):
    assert verdicts(results, REFERENCE) == (sentence,)


def test_the_verdict_does_not_credit_a_dense_solver_that_never_ran():
    metric = pe.Metric.from_points([0.0, 1.0, 1.5], counts=[999, 1, 1])
    results = [analysis_of(metric, "tree").result(name, 5) for name in ("peel-partition", "partition")]
    assert verdicts(results, analysis_of(metric, "tree").reference())[0].startswith(
        "Peeling leaves nothing for the dense solver"
    )


def test_the_verdict_credits_peeling_with_nothing_where_nothing_peels():
    metric = pe.Metric.from_points(np.random.default_rng(0).random((30, 2)))
    names = ("peel", "peel-partition", "partition", "local-search")
    first, second = verdicts(
        [analysis_of(metric).result(n, 2) for n in names], analysis_of(metric, "line").reference()
    )
    assert first.startswith("Nothing peels here, so peeling adds nothing")
    assert re.search("it (ties with|is within the seeds' spread of) “Local search”", second)


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_the_manual_lists_every_method(objective):
    manual = (Path(__file__).parents[2] / "docs" / "methods.md").read_text(encoding="utf-8")
    assert [
        name for name, row in methods_for(objective).items() if f"| `{name}` | {row.title} |" not in manual
    ] == []


def test_one_seed_and_a_mean_may_disagree_and_each_verdict_says_which_it_is():
    analysis, rival = analysis_of(pe.example("ten-towns")), "hassin-rubinstein"
    ours, theirs = (
        [solve(analysis.metric, "line", name, seed=seed).value for seed in range(5)]
        for name in ("peel", rival)
    )
    assert ours[0] > theirs[0] and np.mean(ours) < np.mean(theirs)
    once = [analysis.result(name) for name in ("peel", rival)]
    said = verdict(once[0], once[1:], analysis.reference(once))
    assert re.search(r"it beats “Hassin–Rubinstein”.*\(one run, seed 0\)\.$", said)
    assert scores_of(analysis)["verdict"].endswith("(one run, seed 0).")
    results = [analysis.result(name, 5) for name in ("peel", rival)]
    said = verdict(results[0], results[1:], analysis.reference(results), titles=False)
    assert said.endswith(f"it is within the seeds' spread of {rival} (means over seeds 0 to 4).")


def test_against_one_rival_the_verdict_gives_the_gap():
    ours, rival = ran(peel=96.0, average=100.0)
    assert verdict(ours, [rival], REFERENCE).endswith("it loses to average by 4% (one run, seed 0).")


@pytest.mark.parametrize(
    ("solver", "title", "heading"),
    [
        ("search", "Peel, then local search", "search"),
        ("partition", "The paper: peel, then partition", "paper"),
    ],
)
def test_the_title_of_peel_says_which_solver_ran(solver, title, heading):
    result = analysis_of(pe.Metric.from_points([0.0, 1.0, 3.0]), solver=solver).result("peel")
    assert (result.title, result.solution.title, result.heading) == (title, title, heading)
    assert (result.method, result.family) == ("peel", "paper")


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_no_ratio_is_promised_for_a_solver_that_searches(objective):
    methods = methods_for(objective)
    assert methods["peel"].ratio is None
    assert all(methods[name].ratio.startswith("none as run here") for name in ("peel-partition", "partition"))


@pytest.mark.parametrize(
    ("results", "sentence"),
    [
        (ran(b=98.0, a=100.0, c=90.0), "a wins. Next is b, 2% behind the best found (one run, seed 0)."),
        (ran(a=99.0), "a wins, 1% behind the best found (one run, seed 0)."),
        (
            ran(a=100.0, b=100.0, c=(90.0, 92.0)),
            "a and b tie for first. Next is c, 9% behind the best found (means over seeds 0 to 1).",
        ),
        (
            ran(a=99.0, b=(96.0, 100.0)),
            "a and b lead, within the seeds' spread (means over seeds 0 to 1).",
        ),
    ],
)
def test_the_ranking_names_the_winner_and_the_next(results, sentence):
    assert ranking_verdicts(results, REFERENCE) == (sentence,)


def test_a_comparison_opens_on_own_answers_and_six_methods_and_repeats_none():
    table = methods_for("tree")
    own = replace(table["ward"], name="mine", family="own")
    shown = [method.name for method in compared([*table.values(), own], everything=False)]
    assert shown == ["mine", "peel", "peel-partition", "partition", "local-search", "average", "ward"]
    titles = [method.title for method in compared(methods_for("tree", "partition").values(), everything=True)]
    assert len(set(titles)) == len(titles) == len(table) - 1
