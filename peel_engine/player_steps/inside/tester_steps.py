"""With two parts, the steps in which the partition tester accepts one guess and rejects another."""

from collections.abc import Sequence
from typing import NamedTuple

from peel_engine.partition import literal, tester_error
from peel_engine.partition.records import Candidate, TesterCall
from peel_engine.phrases import percent, whole
from peel_engine.player_steps.inside.contract import Gauge, InsideStep, Pane, SidePanel
from peel_engine.player_steps.inside.dense_case import DenseCase, step
from peel_engine.player_steps.inside.row_plot import RowPlot

# The most of a gauge that its allowed range takes on either side, and the farthest that a mark goes.
_WIDEST, _FARTHEST = 0.22, 0.44


class _Tested(NamedTuple):
    """`weight` is W, and `error` the tester's, both as shares of n²D of the rows that it was given."""

    weight: float
    error: float

    def text(self, weight: float) -> str:
        return percent(weight / self.weight)

    def guess(self, call: TesterCall) -> str:
        return self.text(call.bounds.least_weights[0, 1])


def tester_steps(case: DenseCase, plot: RowPlot) -> list[InsideStep]:
    """No steps unless there are two parts and a guess is accepted.

    Data too large for the literal loop gets an aside: a few of that loop's calls, on the rows drawn.
    """
    objective, calls, aside = case.trace.objective, case.search.calls, ""
    accepted = case.winning_call if case.literal else None
    if case.k == 2 and case.metric.row_count > literal.MOST_ROWS:
        drawn, labels = case.metric.subset(plot.rows), case.best.labels[plot.rows]
        calls = literal.calls_near(drawn, objective, labels, case.seed)
        accepted = next((call for call in calls if call.accepted), None)
        aside = (
            f"An aside, not part of this run: the paper's tester on the {whole(drawn.row_count)} rows drawn. "
        )
    rejected = accepted and _telling_rejection(calls, accepted)
    if not (accepted and accepted.attempt and rejected and accepted.attempt.total_weight):
        return []
    tested = _Tested(accepted.attempt.total_weight, tester_error(objective, 2))
    steps = [_accept(plot, tested, accepted, accepted.attempt), _reject(plot, tested, rejected)]
    steps[0]["sentence"] = aside + steps[0]["sentence"]
    steps[1]["sentence"] = "Still the aside. " * bool(aside) + steps[1]["sentence"]
    return steps


def _accept(plot: RowPlot, tested: _Tested, call: TesterCall, found: Candidate) -> InsideStep:
    slack = tested.text(tested.error)
    sentence = (
        f"The guess is {tested.guess(call)} of W between the parts, give or take {slack}. These have "
        f"{tested.text(found.weights[0, 1])}, and their sizes fit, so it is accepted."
    )
    why = (
        f"The tester may be off by a fixed share of n²D, which here is {slack} of W. The lower ρ is, the "
        "more of W that becomes, until any partition of the right sizes passes. This is the paper's reason "
        "for peeling until the points are dense."
    )
    pane = plot.by_part(found.labels, "The tester's partition")
    return step("accept", "The tester accepts", sentence, why, {"panes": [pane]}, _board(tested, call))


def _reject(plot: RowPlot, tested: _Tested, call: TesterCall) -> InsideStep:
    asked = f"Another guess asks for {tested.guess(call)} of W between the parts."
    if call.attempt:
        found = tested.text(call.attempt.weights[0, 1])
        sentence = (
            f"{asked} The tester's last attempt has {found}, and misses where marked, so it is rejected."
        )
        why = (
            "Most tables fit no partition of the data, and the tester is there to weed them out. With a "
            "sample this small it can also miss a partition that exists: its yes is checked exactly, but its "
            "no is not a proof."
        )
        pane: Pane = plot.by_part(call.attempt.labels, "The last attempt")
    else:
        sentence = f"{asked} No parts of those sizes could come close, so the tester rejects it at once."
        why = (
            "The paper's loop runs through a whole grid of tables, sensible or not. No pair is farther apart "
            "than D, and all the weights must add up to W, which rules many out before any sample is drawn."
        )
        pane = {"title": "No partition"}
    return step("reject", "The tester rejects", sentence, why, {"panes": [pane]}, _board(tested, call))


def _telling_rejection(calls: Sequence[TesterCall], accepted: TesterCall) -> TesterCall | None:
    """One that the tester worked on, if any; most like the accepted guess, but asking for more."""

    def unlikeness(call: TesterCall) -> tuple[bool, float, bool, float]:
        more = call.bounds.least_weights[0, 1] - accepted.bounds.least_weights[0, 1]
        sizes = abs(call.bounds.least_sizes - accepted.bounds.least_sizes).sum()
        return call.attempt is None, sizes, more <= 0, abs(more)

    return min((call for call in calls if not call.accepted), key=unlikeness, default=None)


def _board(tested: _Tested, call: TesterCall) -> SidePanel:
    loose, attempt = call.bounds.widened(tested.error), call.attempt
    sizes = attempt.sizes.tolist() if attempt else [None, None]
    gauges = [
        _gauge(f"Size of part {part + 1}", loose.least_sizes[part], loose.most_sizes[part], size)
        for part, size in enumerate(sizes)
    ]
    low, high = (limit[0, 1] / tested.weight for limit in (loose.least_weights, loose.most_weights))
    found = attempt.weights[0, 1] / tested.weight if attempt else None
    gauges.append(_gauge("Weight between them", low, high, found))
    note = "The band is the guess with its error. Sizes are shares of n, and the weight is a share of W."
    return {"title": "Accepted" if call.accepted else "Rejected", "note": note, "gauges": gauges}


def _gauge(label: str, low: float, high: float, found: float | None) -> Gauge:
    guess, slack = (low + high) / 2, (high - low) / 2
    miss = 0.0 if found is None else (found - guess) / slack
    scale = min(_WIDEST, _FARTHEST / max(abs(miss), 1))
    return {
        "label": label,
        "guess": f"{percent(guess)} ± {percent(slack)}",
        "slack": round(scale, 4),
        "found": None if found is None else {"at": round(0.5 + scale * miss, 4), "text": percent(found)},
        "met": found is not None and bool(abs(miss) <= 1 + 1e-9),
    }
