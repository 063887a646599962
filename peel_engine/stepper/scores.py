"""The result: peeling beside a baseline and beside the dense solver alone."""

from collections.abc import Sequence

from peel_engine.figures.theme import method_colour
from peel_engine.methods import MethodResult, ReferenceValues
from peel_engine.methods.comparison import lead
from peel_engine.methods.results import with_best_result
from peel_engine.peeling import Trace
from peel_engine.phrases import listed
from peel_engine.stepper.contract import Score, Scores

# A bar is full only for a shortfall of at least this, so that a tiny one looks tiny.
_LEAST_FULL = 0.05
_ROLES = {"partition": "dense solver, no peeling"}
_SOLVERS = {"search": "local search", "partition": "the dense solver"}


def scores(results: Sequence[MethodResult], reference: ReferenceValues, trace: Trace, dense: str) -> Scores:
    """The first result is the peeling's, which ran `dense` on the dense case."""
    ours = results[0]
    ran = sorted((entry for entry in results if entry.values), key=lambda entry: -entry.value)
    reference = with_best_result(ran, reference)
    full = max(_LEAST_FULL, reference.shortfall(ran[-1].value))

    def row(entry: MethodResult) -> Score:
        return {
            "method": entry.method,
            "role": _role(trace, dense) if entry is ours else _ROLES.get(entry.method, "a classic baseline"),
            "colour": method_colour(entry.method),
            "shortfall": reference.shortfall_figure(entry.value),
            "bar": reference.shortfall(entry.value) / full,
            "certificate": reference.share_text(entry.value, decimals=1),
            "wins": lead(entry, ran[0]) == 0,
        }

    notes = [f"{entry.method} could not run. {entry.refusal}" for entry in results if entry.refusal]
    if reference.shortfall(ran[0].value) and reference.optimum is None:
        notes.append("The best found is by local search on all the points, with no peeling.")
    if dense == "search" and any(entry.method == "partition" and lead(ours, entry) > 0 for entry in ran):
        notes += _credit(trace)
    notes += ours.solution.notes if ours.solution else ()
    return {
        "verdict": _verdict(ours, [entry for entry in ran if entry is not ours]),
        "against": reference.best_name,
        "rows": [row(entry) for entry in ran],
        "note": " ".join(notes),
    }


def _verdict(ours: MethodResult, others: list[MethodResult]) -> str:
    clauses = [
        f"{verb} {listed(names)}"
        for sign, verb in ((1, "beats"), (0, "ties with"), (-1, "loses to"))
        if (names := [entry.method for entry in others if lead(ours, entry) == sign])
    ]
    return f"{ours.method} {', and '.join(clauses)}."


def _credit(trace: Trace) -> list[str]:
    """A win over the dense solver is not peeling's alone where local search placed the rest."""
    if not trace.peeled:
        return ["The win over partition is local search's, since nothing peels."]
    if trace.layers[-1].case == "b":
        return []
    return ["The win over partition may owe as much to local search as to peeling."]


def _role(trace: Trace, dense: str) -> str:
    if trace.layers[-1].case == "b":
        return "peeling, then any order"
    return f"peeling, then {_SOLVERS[dense]}" if trace.peeled else f"{_SOLVERS[dense]}; nothing peels"
