"""Run the paper's algorithm, and judge each step of its proof on the result."""

from copy import deepcopy

from numpy.typing import ArrayLike

from peel_engine.methods import runs
from peel_engine.methods.reference_values import AGREE
from peel_engine.metric import Metric
from peel_engine.metric.triangle import worst_violation
from peel_engine.peeling import Thresholds, Trace
from peel_engine.peeling.problem import check_metric
from peel_engine.proof import records, sides
from peel_engine.proof.arrangement import Arrangement
from peel_engine.proof.claims import CLAIMS, Claim
from peel_engine.proof.measures import Measures, at_random, measure
from peel_engine.proof.records import Inequality, Interval, Proof, Verdict
from peel_engine.settings import Settings


def check_proof(
    metric: Metric,
    objective: str,
    thresholds: Thresholds | None = None,
    *,
    dense: str = Settings.solver,
    seed: int = Settings.seed,
    answer: ArrayLike | None = None,
    parts: int = Settings.parts,
    solver: str | None = None,
) -> Proof:
    """Evaluate both sides of every inequality in the proof, on the answer of the method ``peel``.

    Args:
        metric, objective, thresholds, dense, seed, parts, solver: As for `solve`.
        answer: Another order or linkage, to take the place of the method's.

    Returns:
        The inequalities with their verdicts. The optimum is exact on few rows. Otherwise it is bracketed, and
        an inequality that the bracket does not settle is undecided.

    >>> metric = Metric.from_points([0.0, 1.0], counts=[99_999, 1])
    >>> proof = check_proof(metric, "tree", Thresholds.paper(0.01))
    >>> proof.guarantee, {row.verdict for row in proof.rows}
    (0.77, {'holds'})
    """
    check_metric(metric)
    settings = Settings.from_arguments(objective, thresholds, dense, solver, seed, parts)
    return deepcopy(proof_of(metric, settings, answer))


def proof_of(metric: Metric, settings: Settings, answer: ArrayLike | None = None) -> Proof:
    """As `check_proof`, but its trace belongs to the cache."""
    own_answer, trace = answer is None, runs.trace_of(metric, settings)
    if answer is None:
        answer = runs.peeled(metric, settings).answer
    arrangement = Arrangement.of(metric, settings.objective, answer)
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
