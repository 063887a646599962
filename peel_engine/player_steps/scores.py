"""The result: peeling beside a baseline and beside the dense solver alone."""

from peel_engine.analysis import Analysis
from peel_engine.figures.theme import method_colour
from peel_engine.methods import MethodResult, verdict
from peel_engine.methods.comparison import beats
from peel_engine.peeling import Trace
from peel_engine.player_steps.contract import Score, Scores

# A bar is full only for a shortfall of at least this, so that a tiny one looks tiny.
_LEAST_FULL = 0.05
_ROLES = {"partition": "dense solver, no peeling"}
_SOLVERS = {"search": "local search", "partition": "the dense solver"}


def scores(analysis: Analysis) -> Scores:
    """The three methods at the chosen seed, best first."""
    trace, solver, ours = analysis.trace(), analysis.settings.solver, analysis.result("peel")
    results = [ours, analysis.baseline(), analysis.result("partition")]
    ran = sorted((entry for entry in results if entry.values), key=lambda entry: -entry.value)
    reference = analysis.reference(ran)
    full = max(_LEAST_FULL, reference.shortfall(ran[-1].value))

    def row(entry: MethodResult) -> Score:
        return {
            "method": entry.method,
            "role": _role(trace, solver) if entry is ours else _ROLES.get(entry.method, "a classic baseline"),
            "colour": method_colour(entry.method),
            "shortfall": reference.shortfall_figure(entry.value),
            "bar": reference.shortfall(entry.value) / full,
            "certificate": reference.share_text(entry.value, decimals=1),
            "wins": not beats(ran[0], entry),
        }

    notes = [f"{entry.method} could not run. {entry.refusal}" for entry in results if entry.refusal]
    if reference.shortfall(ran[0].value) and reference.optimum is None:
        notes.append("The best found is by local search on all the points, with no peeling.")
    if solver == "search" and any(entry.method == "partition" and beats(ours, entry) for entry in ran):
        notes += _credit(trace)
    notes += ours.solution.notes if ours.solution else ()
    return {
        "verdict": verdict(ours, [entry for entry in ran if entry is not ours], reference),
        "against": reference.best_name,
        "rows": [row(entry) for entry in ran],
        "note": " ".join(notes),
    }


def _credit(trace: Trace) -> list[str]:
    """A win over the dense solver is not peeling's alone where local search placed the rest."""
    if not trace.peeled:
        return ["The win over partition is local search's, since nothing peels."]
    if trace.layers[-1].case == "b":
        return []
    return ["The win over partition may owe as much to local search as to peeling."]


def _role(trace: Trace, solver: str) -> str:
    if trace.layers[-1].case == "b":
        return "peeling, then any order"
    return f"peeling, then {_SOLVERS[solver]}" if trace.peeled else f"{_SOLVERS[solver]}; nothing peels"
