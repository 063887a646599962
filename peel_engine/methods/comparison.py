"""What a comparison shows about peeling, in two sentences."""

from collections.abc import Iterable

from peel_engine.methods.reference_values import AGREE, ReferenceValues
from peel_engine.methods.results import BASELINES, MethodResult, with_best_result
from peel_engine.phrases import counted, listed

_MOST_NAMED = 3
_VERBS = {1: "beats", 0: "ties with", -1: "loses to"}
_EFFECTS = {1: "helps", 0: "makes no clear difference to", -1: "hurts"}
_PEELING = ("peel", "peel-partition", "peel-refined")
# `exact` is the measure, and `partition` has the first sentence.
_NO_RIVALS = (*_PEELING, "partition", "exact")
_NAMED_FIRST = ("local-search", *(names[0] for names in BASELINES.values()))


def verdicts(results: Iterable[MethodResult], reference: ReferenceValues) -> tuple[str, ...]:
    """What peeling adds to the dense solver, then how it stands against the baselines.

    The first is left out unless `partition` and `peel-partition` both ran.
    """
    ran = {entry.method: entry for entry in results if entry.values}
    if not ran:
        return ("No method could take this data.",)
    if reference.score(reference.upper_bound) is None:
        return ("Every answer is optimal here: a random one already meets the upper bound.",)
    reference = with_best_result(ran.values(), reference)
    second = _against_the_baselines(ran, reference)
    if "partition" not in ran or "peel-partition" not in ran:
        return (second,)
    return (_on_the_dense_solver(ran["peel-partition"], ran["partition"], reference), second)


def verdict(results: Iterable[MethodResult], reference: ReferenceValues) -> str:
    return " ".join(verdicts(results, reference))


def lead(ours: MethodResult, other: MethodResult) -> int:
    """1 if `ours` is ahead, −1 if it is behind, and 0 for a tie.

    They tie if their ranges over the seeds overlap, or if the gap is within the spread of `ours`.
    """
    rounding = AGREE * max(ours.value, other.value)
    apart = max(min(ours.values) - max(other.values), min(other.values) - max(ours.values))
    gap = ours.value - other.value
    if apart <= rounding or abs(gap) <= max(ours.values) - min(ours.values) + rounding:
        return 0
    return 1 if gap > 0 else -1


def _on_the_dense_solver(peeled: MethodResult, alone: MethodResult, reference: ReferenceValues) -> str:
    with_it, without = (reference.shortfall_text(entry.value) for entry in (peeled, alone))
    trace = peeled.solution.trace if peeled.solution else None
    if trace and not trace.peeled:
        return f"Nothing peels here, so peeling adds nothing to the dense solver: its answer is {without}."
    sign = 0 if with_it == without else lead(peeled, alone)
    if trace and trace.layers[-1].case == "b":
        claim = f"Peeling leaves nothing for the dense solver to do, and {_VERBS[sign]} it: the answer"
    else:
        claim = f"Peeling {_EFFECTS[sign]} the dense solver: it"
    if with_it == without:
        return f"{claim} is {without} either way."
    if reference.shortfall(peeled.value) and reference.shortfall(alone.value):
        without = f"{reference.shortfall_figure(alone.value)} behind"
    return f"{claim} is {with_it} with peeling, and {without} without."


def _against_the_baselines(ran: dict[str, MethodResult], reference: ReferenceValues) -> str:
    rivals = [entry for entry in ran.values() if entry.method not in _NO_RIVALS]
    ours = next((ran[name] for name in _PEELING if name in ran), None)
    if ours is None:
        first = max(rivals or ran.values(), key=lambda entry: entry.value)
        return f"No method that peels ran, and {first.method} is {reference.shortfall_text(first.value)}."
    place = f"{ours.method} is {reference.shortfall_text(ours.value)}"
    if not rivals:
        return f"No baseline ran, and {place}."
    rivals.sort(key=lambda entry: ((*_NAMED_FIRST, entry.method).index(entry.method), -entry.value))
    clauses = [
        f"{verb} {_named(names)}"
        for sign, verb in _VERBS.items()
        if (names := [entry.method for entry in rivals if lead(ours, entry) == sign])
    ]
    return f"Against the baselines, {place}: it {'; it '.join(clauses)}."


def _named(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], counted(len(names) - _MOST_NAMED + 1, "other")]
    return listed(names)
