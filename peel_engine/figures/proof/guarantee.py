"""What the theorem promises beside what `peel` and chance reach, as widgets/promise.js takes it."""

import math
from collections import Counter
from typing import Any

from peel_engine.figures.glossary import SYMBOLS
from peel_engine.figures.proof.inequalities import is_trivial
from peel_engine.methods import ReferenceValues
from peel_engine.phrases import number, percent
from peel_engine.proof import Interval, Proof, records
from peel_engine.proof.claims import CLAIMS, LOSSES

_AGAINST_GUARANTEE = {
    "holds": ": even that meets the guarantee",
    "fails": ": short of the guarantee",
    "undecided": "",
}


def guarantee_summary(proof: Proof, reference: ReferenceValues, title: str) -> dict[str, Any]:
    """A sentence on the premises, and tiles of (label, figure, detail). `title` is that of `peel`."""
    chance = proof.random_rows[-1]
    result = _AGAINST_GUARANTEE[chance.verdict] if _is_stated(proof) else ""
    tiles = [
        ("Guarantee", *_guarantee(proof)),
        (title, reference.shortfall_text(proof.value), f"ALG is {_share(proof.ratio)} of {_optimum(proof)}"),
        (
            "A typical random answer",
            reference.shortfall_text(reference.random_mean),
            f"{_share(chance.left)} of OPT{result}",
        ),
        ("Non-trivial steps that hold", *_tally(proof)),
    ]
    return {"tiles": tiles, "sentence": _caveat(proof), "symbols": SYMBOLS}


def _is_stated(proof: Proof) -> bool:
    return (proof.guarantee or 0) > 0 and records.NOT_METRIC not in proof.rows[-1].badges


def _guarantee(proof: Proof) -> tuple[str, str]:
    loss, eps = LOSSES[proof.trace.objective]["final-ratio"], proof.trace.thresholds.eps
    bound = f"1 − {loss}ε"
    if records.NOT_METRIC in proof.rows[-1].badges:
        return "none", f"{bound} needs a metric"
    if proof.guarantee is None or eps is None:
        return "none", f"{bound} needs the paper's thresholds"
    if proof.guarantee <= 0:
        return "none", f"{bound} = {number(proof.guarantee)}"
    return (
        f"at most {number(100 * loss * eps)}% behind",
        f"{bound} = {percent(proof.guarantee)} of OPT, at ε = {eps:g}",
    )


def _optimum(proof: Proof) -> str:
    if proof.optimum.exact:
        return f"the exact OPT, {number(proof.optimum.high, 4)}"
    return f"OPT, which is at most {number(proof.optimum.high, 4)}"


def _share(ratio: Interval) -> str:
    """A certificate is rounded down."""
    if ratio.exact:
        return percent(ratio.low)
    decimals = 1 if ratio.low < 0.9995 else 3
    scale = 10 ** (decimals + 2)
    return f"at least {percent(math.floor(ratio.low * scale + 1e-6) / scale, decimals)}"


def _tally(proof: Proof) -> tuple[str, str]:
    """A step that every answer meets would only pad the count."""
    rows = [row for row in proof.rows if not is_trivial(row)]
    if not rows:
        return "none to test", f"every answer meets all {len(proof.rows)}"
    verdicts = Counter(row.verdict for row in rows)
    by_chance = sum(row.verdict == "holds" and not is_trivial(row) for row in proof.random_rows)
    others = [f"{verdicts['fails']} fail{'s' * (verdicts['fails'] == 1)}"] * (verdicts["fails"] > 0)
    others += [f"{verdicts['undecided']} undecided"] * (verdicts["undecided"] > 0)
    if verdicts["fails"] and all(row.badges for row in rows if row.verdict == "fails"):
        others[0] += " with a premise unmet"
    return f"{verdicts['holds']} of {len(rows)}", "; ".join([*others, f"a random answer meets {by_chance}"])


def _caveat(proof: Proof) -> str:
    """What the theorem does and does not promise on this run. The gravest unmet premise speaks."""
    objective, eps, badges = proof.trace.objective, proof.trace.thresholds.eps, proof.rows[-1].badges
    against = "the exact optimum" if proof.optimum.exact else "an upper bound"
    measured = "the result is measured on this data."
    way = (
        f"To see it at work, take the paper's thresholds with ε below 1/{LOSSES[objective]['final-ratio']}, "
        "and data that still peels there, such as “Theorem scale”."
    )
    if proof.trace.layers[0].diameter == 0:
        return "No two points differ, so every answer is worth 0 and is optimal: there is nothing to prove."
    if records.NOT_METRIC in badges:
        return f"This matrix breaks the triangle inequality, so the theorem promises nothing; {measured}"
    if proof.guarantee is None:
        return f"The theorem promises nothing at classroom thresholds. {way}"
    if proof.guarantee <= 0:
        return f"At ε = {eps:g} the theorem promises nothing. {way}"
    stated = percent(proof.guarantee)
    if records.OTHER_SOLVER in badges:
        return f"The theorem's {stated} is for the paper's full dense solver, which cannot be run; {measured}"
    if records.LARGE_EPS in badges:
        assumed = CLAIMS[objective]["final-ratio"].largest_eps
        return (
            f"The theorem states {stated}, but its proof assumes ε ≤ {assumed:g}, so here the bound is "
            f"checked against {against}, not promised."
        )
    return (
        f"Every premise is met, so the theorem promises {stated} of the optimum; anything above that is "
        "measured on this data, not promised."
    )
