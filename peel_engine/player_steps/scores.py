"""The result: the answer drawn, the paper's algorithm with and without peeling, a baseline, the winner."""

from dataclasses import replace
from typing import NamedTuple

from peel_engine.analysis import Analysis
from peel_engine.figures.theme import family_colour
from peel_engine.methods import MethodResult, ReferenceValues
from peel_engine.methods.comparison import beats, verdicts
from peel_engine.partition import loop_note
from peel_engine.player_steps.contract import Score, Scores
from peel_engine.player_steps.inside.steps import has_walk

# A bar is full only for a shortfall of at least this, so that a tiny one looks tiny.
_LEAST_FULL = 0.05


class _Entry(NamedTuple):
    """A run, and a few words on why it is shown."""

    result: MethodResult
    role: str


def scores(analysis: Analysis) -> Scores:
    """Each run once, at the chosen seed. The answer that the player draws comes first."""
    paper, alone = _with_and_without_peeling(analysis)
    entries = [*_own_entries(analysis, paper, alone), _Entry(analysis.baseline(), "a classic baseline")]
    refused = [result for result, _ in entries if result.refusal]
    entries = [entry for entry in entries if entry.result.values]
    reference = analysis.reference(result for result, _ in entries)
    if all(reference.shortfall(result.value) for result, _ in entries):
        entries.append(_winner(analysis, reference))
    results = [result for result, _ in entries]
    full = max(_LEAST_FULL, *(reference.shortfall(result.value) for result in results))

    def row(result: MethodResult, role: str) -> Score:
        return {
            "method": result.method,
            "title": result.title,
            "role": role,
            "colour": family_colour(result.heading),
            "shortfall": reference.shortfall_figure(result.value),
            "bar": reference.shortfall(result.value) / full,
            "certificate": reference.share_text(result.value, decimals=1),
            "wins": not any(beats(other, result) for other in results),
        }

    notes = [f"“{result.title}” could not run. {result.refusal}" for result in refused]
    return {
        "verdict": verdicts([*results, paper, alone], reference)[0],
        "against": reference.best_name,
        "rows": [row(*entry) for entry in entries],
        "note": " ".join([*notes, *_notes_on_the_answer(analysis)]),
    }


def _draws_the_papers_answer(analysis: Analysis) -> bool:
    """The choice of solver makes no difference where none has anything to do."""
    return analysis.settings.solver == "partition" or not has_walk(analysis.trace())


def _with_and_without_peeling(analysis: Analysis) -> tuple[MethodResult, MethodResult]:
    """The results of `peel-partition` and `partition`. A run that goes by two names is scored only once."""
    methods = analysis.methods()

    def renamed(result: MethodResult, name: str) -> MethodResult:
        return replace(result, method=name, title=methods[name].title, heading=methods[name].heading)

    same_run = "peel" if _draws_the_papers_answer(analysis) else "peel-partition"
    paper = renamed(analysis.result(same_run), "peel-partition")
    return paper, analysis.result("partition") if analysis.trace().peeled else renamed(paper, "partition")


def _own_entries(analysis: Analysis, paper: MethodResult, alone: MethodResult) -> list[_Entry]:
    """The answer drawn, the paper's if that is another, and the solver's alone if anything peels."""
    trace, drawn = analysis.trace(), "drawn here"
    if not trace.peeled:
        drawn += "; nothing peels"
    elif not has_walk(trace):
        drawn += "; no solver was needed"
    if _draws_the_papers_answer(analysis):
        entries = [_Entry(paper, drawn)]
    else:
        role = "" if trace.peeled else "here the solver alone"
        entries = [_Entry(analysis.result("peel"), drawn), _Entry(paper, role)]
    return [*entries, _Entry(alone, "the paper's solver alone")] if trace.peeled else entries


def _winner(analysis: Analysis, reference: ReferenceValues) -> _Entry:
    """The run behind the reference's best value, which is therefore in the cache already."""
    at_seed_0 = analysis.given(seed=0)
    if reference.optimum is not None:
        return _Entry(at_seed_0.result("exact"), "the winner")
    seed = " at seed 0" if analysis.settings.seed else ""
    return _Entry(at_seed_0.result("local-search"), f"the winner{seed}, with no peeling")


def _notes_on_the_answer(analysis: Analysis) -> list[str]:
    """Which loop the dense solver ran is left to the walk inside it."""
    solution = analysis.solution("peel")
    on_the_loop = solution.partition and loop_note(solution.partition)
    return [note for note in solution.notes if note != on_the_loop]
