"""The steps in their order, with the pseudocode of the loop that ran."""

from peel_engine.analysis import Analysis
from peel_engine.figures.plane import plane
from peel_engine.partition import DEPARTURE, literal, loop_note
from peel_engine.peeling import Trace
from peel_engine.player_steps.inside import answer_steps, best_guess_step, guess_steps
from peel_engine.player_steps.inside.contract import Walk
from peel_engine.player_steps.inside.dense_case import DenseCase
from peel_engine.player_steps.inside.row_plot import RowPlot
from peel_engine.player_steps.inside.tester_steps import tester_steps

_LOOPS = (
    f"The paper's literal loop runs with 2 parts on up to {literal.MOST_ROWS} rows, at ε = 1/2 and with a "
    "tiny sample, so outside the theorem. Otherwise, up to 4 parts, that loop is turned inside out: the "
    "labellings of a small sample are tried, and each partition is scored. From 5 parts on, local search "
    "labels a larger sample."
)


def has_walk(trace: Trace) -> bool:
    """Whether the dense solver runs on points that differ. It needs no solver to tell."""
    last = trace.layers[-1]
    return not last.peels and last.diameter > 0


def walk(analysis: Analysis) -> Walk | None:
    """The player's steps through the dense case, or None if there is none to walk through.

    Where the chosen solver is local search, the two solvers' answers end the walk side by side.
    """
    if not has_walk(analysis.trace()):
        return None
    case = DenseCase(analysis)
    plot = RowPlot(case, plane(analysis.dataset))
    followed = (
        guess_steps.sample,
        guess_steps.label,
        guess_steps.estimate,
        guess_steps.assign,
        guess_steps.table,
    )
    steps = [make(case, plot) for make in followed] + tester_steps(case, plot)
    steps += [
        make(case, plot) for make in (best_guess_step.guesses, answer_steps.layout, answer_steps.shuffle)
    ]
    if analysis.settings.solver == "search":
        steps.append(answer_steps.versus(case, plot))
    code = _pseudocode(case)
    for step in steps:
        step["lines"] = [index for index, (_, kinds) in enumerate(code) if step["kind"] in kinds.split()]
    return {
        "title": "Algorithm 3" if case.line else "Algorithm 5",
        "loop": "Dense solver",
        "departure": f"{case.k} parts, outside the theorem",
        "note": [loop_note(case.run.report), DEPARTURE, _LOOPS],
        "code": [line for line, _ in code],
        "steps": steps,
        "points": plot.points(),
    }


def _pseudocode(case: DenseCase) -> list[tuple[str, str]]:
    """Each line with the kinds of step that light it. An em space indents, as HTML would drop others."""
    lay_out = "lay out the blocks" if case.line else "hang the sketch"
    if case.literal:
        return [
            (f"for each guess at the {'weight across' if case.line else 'sizes and weight'}:", "sample"),
            ("\u2003draw a sample; label it to fit the guess", "sample label"),
            ("\u2003estimate the distances to each part", "estimate"),
            ("\u2003assign the rest to meet the guess", "assign"),
            ("\u2003measure the sizes and weights", "table"),
            ("\u2003accept if within the error; else reject", "accept reject"),
            ("keep the best partition accepted", "guesses"),
            (f"{lay_out}; shuffle within parts", "layout shuffle"),
        ]
    if case.searched:
        assign = f"share out the rows among {case.k} blocks" if case.line else "put each where it loses least"
        label, indent = f"label it with {case.k} parts, by local search", "\u2003"
    else:
        assign = f"fill {case.k} blocks from the left" if case.line else "put each in its nearest part"
        label, indent = f"for each labelling with {case.k} parts:", "\u2003\u2003"
    return [
        ("for each sample drawn:", "sample"),
        (f"\u2003{label}", "label"),
        (f"{indent}estimate the distances to each part", "estimate"),
        (f"{indent}{assign}", "assign"),
        (f"{indent}measure the sizes and weights", "table"),
        ("keep the partition that scores best", "guesses"),
        (lay_out, "layout"),
        ("shuffle within parts", "shuffle"),
    ]
