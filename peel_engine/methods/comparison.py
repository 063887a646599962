"""Who won a comparison, in words. Every verdict says whether it rests on one seed or on means."""

from collections.abc import Iterable, Sequence
from itertools import takewhile

from peel_engine.methods.records import MethodResult
from peel_engine.methods.reference_values import AGREE, ReferenceValues
from peel_engine.methods.table import BASELINES
from peel_engine.phrases import counted, listed, number

_MOST_NAMED = 3
_BEATS, _TIES, _UNCLEAR, _LOSES = "beats", "ties with", "is within the seeds' spread of", "loses to"
_EFFECTS = {_BEATS: "helps", _LOSES: "hurts"}
_PEELING = ("peel", "peel-partition", "peel-refined")
# `exact` is the measure, and `partition` has the first sentence.
_NO_RIVALS = (*_PEELING, "partition", "exact")
_NAMED_FIRST = ("local-search", *(names[0] for names in BASELINES.values()))


def verdict(
    ours: MethodResult, rivals: Sequence[MethodResult], reference: ReferenceValues, *, titles: bool = True
) -> str:
    """How `ours` stands against `rivals`, as a sentence. Against one rival, it also says by how much.

    Without `titles`, it calls the methods by the short names that the command line takes.
    """
    clauses = [
        f"{verb} {_named(names)}"
        for verb in (_BEATS, _TIES, _UNCLEAR, _LOSES)
        if (names := [_called(rival, titles) for rival in rivals if outcome(ours, rival) == verb])
    ]
    if len(rivals) == 1 and outcome(ours, rivals[0]) in _EFFECTS:
        clauses[0] += f" by {number(100 * abs(ours.value - rivals[0].value) / reference.best, 2)}%"
    place = f"{_called(ours, titles)} is {reference.shortfall_text(ours.value)}"
    return f"{place}{': it ' * bool(rivals)}{'; it '.join(clauses)} ({seeds_used([ours, *rivals])})."


def outcome(ours: MethodResult, other: MethodResult) -> str:
    """The verb of the verdict on two results.

    Neither wins if their ranges over the seeds overlap, or if the gap is within the spread of `ours`.
    """
    rounding, gap = AGREE * max(ours.value, other.value), ours.value - other.value
    apart = max(min(ours.values) - max(other.values), min(other.values) - max(ours.values))
    if abs(gap) <= rounding:
        return _TIES
    if apart <= rounding or abs(gap) <= max(ours.values) - min(ours.values) + rounding:
        return _UNCLEAR
    return _BEATS if gap > 0 else _LOSES


def beats(ours: MethodResult, other: MethodResult) -> bool:
    """Whether the verdict calls `ours` the winner of the two."""
    return outcome(ours, other) == _BEATS


def seeds_used(results: Iterable[MethodResult]) -> str:
    """What the figures of `results` rest on: "one run, seed 3", or "means over seeds 0 to 4".

    A user's own answer was not run here, and is "as given".
    """
    ran = [result for result in results if result.family != "own"]
    if not ran:
        return "as given"
    longest = max(ran, key=lambda result: len(result.values))
    return seeds_text(longest.first_seed, len(longest.values))


def seeds_text(first: int, seeds: int = 1) -> str:
    """As `seeds_used`, for figures that are no method's result."""
    return f"means over seeds {first} to {first + seeds - 1}" if seeds > 1 else f"one run, seed {first}"


def winners(results: Iterable[MethodResult]) -> list[MethodResult]:
    """The result with the best mean, then all that come before the first which it beats."""
    ran = sorted((result for result in results if result.values), key=lambda result: -result.value)
    return list(takewhile(lambda result: not beats(ran[0], result), ran))


def verdicts(
    results: Iterable[MethodResult], reference: ReferenceValues, *, titles: bool = True
) -> tuple[str, ...]:
    """What peeling adds to the dense solver, then how it stands against the baselines.

    The first is left out unless `partition` and `peel-partition` both ran.
    """
    ran = {result.method: result for result in results if result.values}
    return _no_contest(ran, reference) or (
        *_what_peeling_adds(ran, reference),
        _against_the_baselines(ran, reference, titles),
    )


def ranking_verdicts(results: Iterable[MethodResult], reference: ReferenceValues) -> tuple[str, ...]:
    """Who won and by how much, then what peeling adds to the dense solver, as in `verdicts`."""
    ran = {result.method: result for result in results if result.values}
    return _no_contest(ran, reference) or (_who_won(ran, reference), *_what_peeling_adds(ran, reference))


def _no_contest(ran: dict[str, MethodResult], reference: ReferenceValues) -> tuple[str, ...]:
    if not ran:
        return ("No method could take this data.",)
    if reference.score(reference.upper_bound) is None:
        return ("Every answer is optimal here: a random one already meets the upper bound.",)
    return ()


def _who_won(ran: dict[str, MethodResult], reference: ReferenceValues) -> str:
    first, *level = leading = winners(ran.values())
    claim = _named([_called(result, True) for result in leading])
    if any(outcome(first, result) == _UNCLEAR for result in level):
        claim += " lead, within the seeds' spread"
    else:
        claim += " tie for first" if level else " wins"
        if reference.shortfall(first.value):
            claim += f", {reference.shortfall_text(first.value)}"
    others = [result for result in ran.values() if result not in leading]
    if not others:
        return f"{claim} ({seeds_used(leading)})."
    second = max(others, key=lambda result: result.value)
    behind = reference.shortfall_text(second.value)
    return f"{claim}. Next is {_called(second, True)}, {behind} ({seeds_used([*leading, second])})."


def _what_peeling_adds(ran: dict[str, MethodResult], reference: ReferenceValues) -> tuple[str, ...]:
    if "partition" not in ran or "peel-partition" not in ran:
        return ()
    pair = ran["peel-partition"], ran["partition"]
    return (f"{_on_the_dense_solver(*pair, reference)} ({seeds_used(pair)}).",)


def _on_the_dense_solver(peeled: MethodResult, alone: MethodResult, reference: ReferenceValues) -> str:
    with_it, without = (reference.shortfall_text(result.value) for result in (peeled, alone))
    trace = peeled.solution.trace if peeled.solution else None
    if trace and not trace.peeled:
        return f"Nothing peels here, so peeling adds nothing to the dense solver: its answer is {without}"
    verb = _TIES if with_it == without else outcome(peeled, alone)
    if trace and trace.layers[-1].case == "b":
        claim = f"Peeling leaves nothing for the dense solver to do, and {verb} it: the answer"
    else:
        claim = f"Peeling {_EFFECTS.get(verb, 'makes no clear difference to')} the dense solver: it"
    if with_it == without:
        return f"{claim} is {without} either way"
    if reference.shortfall(peeled.value) and reference.shortfall(alone.value):
        without = f"{reference.shortfall_figure(alone.value)} behind"
    return f"{claim} is {with_it} with peeling, and {without} without"


def _against_the_baselines(ran: dict[str, MethodResult], reference: ReferenceValues, titles: bool) -> str:
    rivals = [result for result in ran.values() if result.method not in _NO_RIVALS and result.family != "own"]
    ours = next((ran[name] for name in _PEELING if name in ran), None)
    if ours is None:
        first = max(rivals or ran.values(), key=lambda result: result.value)
        return f"No method that peels ran, and {verdict(first, [], reference, titles=titles)}"
    rivals.sort(key=lambda result: ((*_NAMED_FIRST, result.method).index(result.method), -result.value))
    opening = "Against the baselines," if rivals else "No baseline ran, and"
    return f"{opening} {verdict(ours, rivals, reference, titles=titles)}"


def _called(result: MethodResult, titles: bool) -> str:
    """A title may hold commas, so in a sentence it stands in quotation marks."""
    return f"“{result.title}”" if titles and result.title else result.method


def _named(names: list[str]) -> str:
    if len(names) > _MOST_NAMED:
        names = [*names[: _MOST_NAMED - 1], counted(len(names) - _MOST_NAMED + 1, "other")]
    return listed(names)
