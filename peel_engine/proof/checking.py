"""Run the paper's algorithm, and judge each step of its proof on the result."""

from numpy.typing import ArrayLike

from peel_engine.methods import runs
from peel_engine.methods.records import Request
from peel_engine.methods.reference_values import AGREE
from peel_engine.metric import Metric
from peel_engine.metric.triangle import worst_violation
from peel_engine.peeling import Thresholds, Trace, peel
from peel_engine.proof import records, sides
from peel_engine.proof.arrangement import Arrangement
from peel_engine.proof.claims import CLAIMS, Claim
from peel_engine.proof.measures import Measures, at_random, measure
from peel_engine.proof.records import Inequality, Interval, Proof, Verdict


def check_proof(
    metric: Metric,
    objective: str,
    thresholds: Thresholds | None = None,
    *,
    dense: str = "search",
    seed: int = 0,
    answer: ArrayLike | None = None,
    parts: int = 4,
) -> Proof:
    """Evaluate both sides of every inequality in the proof, on the answer of the method ``peel``.

    `answer` puts another order or linkage in its place. The optimum is exact on few sites; otherwise it
    is bracketed, and a row that the bracket does not settle is undecided.

    >>> metric = Metric.from_points([0.0, 1.0], counts=[99_999, 1])
    >>> proof = check_proof(metric, "tree", Thresholds.paper(0.01))
    >>> proof.guarantee, {row.verdict for row in proof.rows}
    (0.77, {'holds'})
    """
    request = Request(metric, objective, thresholds, dense, seed, parts)
    own_answer, trace = answer is None, None
    if answer is None:
        outcome = runs.peeled(request)
        answer, trace = outcome.answer, outcome.trace
    arrangement = Arrangement.of(metric, objective, answer)
    trace = trace or peel(metric, objective, thresholds)
    measures = measure(trace, arrangement)
    is_metric = worst_violation(metric) is None
    rows = _rows(trace, measures, is_metric, own_answer)
    guarantee = None if trace.thresholds.eps is None else rows[-1].right.low
    return Proof(
        trace,
        rows,
        gains=tuple(sides.gains(trace, measures.splits)),
        rest_value=measures.values[-1],
        value=measures.values[0],
        guarantee=guarantee,
        optimum=measures.optima[0],
        ratio=rows[-1].left,
        random_rows=_rows(trace, at_random(trace, measures), is_metric, own_answer=False),
    )


def _rows(trace: Trace, measures: Measures, is_metric: bool, own_answer: bool) -> tuple[Inequality, ...]:
    return tuple(_row(pair, trace, is_metric, own_answer) for pair in sides.all_sides(trace, measures))


def _row(pair: sides.Sides, trace: Trace, is_metric: bool, own_answer: bool) -> Inequality:
    claim = CLAIMS[trace.objective][pair.key]
    left, right = _interval(pair.left), _interval(pair.right)
    verdict, slack = _judged(left, right) if claim.relation == "≤" else _judged(right, left)
    badges = _badges(claim, pair, trace, is_metric, own_answer)
    return Inequality(
        pair.key,
        pair.layer,
        claim.name,
        claim.formula,
        left,
        claim.relation,
        right,
        slack,
        verdict,
        badges,
        claim.why,
    )


def _badges(
    claim: Claim, pair: sides.Sides, trace: Trace, is_metric: bool, own_answer: bool
) -> tuple[str, ...]:
    eps, last, bound = trace.thresholds.eps, trace.layers[-1], _interval(pair.right).low
    solved_as_dense = own_answer and not last.peels and last.diameter > 0
    applies = {
        records.CLASSROOM: claim.largest_eps is not None and eps is None,
        records.LARGE_EPS: claim.largest_eps is not None and eps is not None and eps > claim.largest_eps,
        records.NOT_METRIC: claim.needs_metric and not is_metric,
        records.OTHER_SOLVER: solved_as_dense and pair.key in ("dense-ratio", "final-ratio"),
        records.OTHER_ANSWER: claim.needs_answer and not own_answer,
        records.VACUOUS: bound <= 0
        if claim.relation == "≥"
        else pair.trivial is not None and bound >= pair.trivial,
    }
    return tuple(badge for badge, unmet in applies.items() if unmet)


def _judged(smaller: Interval, larger: Interval) -> tuple[Verdict, float]:
    if (worst := _slack(smaller.high, larger.low)) >= -AGREE:
        return "holds", max(worst, 0.0)
    if (best := _slack(smaller.low, larger.high)) < -AGREE:
        return "fails", best
    return "undecided", 0.0


def _slack(smaller: float, larger: float) -> float:
    scale = max(abs(smaller), abs(larger))
    return min(max((larger - smaller) / scale, -1.0), 1.0) if scale else 0.0


def _interval(side: float | Interval) -> Interval:
    return side if isinstance(side, Interval) else Interval(float(side), float(side))
