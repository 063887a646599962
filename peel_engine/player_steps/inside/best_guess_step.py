"""The step in which poor guesses lose to the best."""

import numpy as np

from peel_engine.partition import prescribed_note
from peel_engine.phrases import percent, whole
from peel_engine.player_steps.inside.contract import InsideStep, Mark, SidePanel
from peel_engine.player_steps.inside.dense_case import DenseCase, step
from peel_engine.player_steps.inside.row_plot import RowPlot

_BINS = 36


def guesses(case: DenseCase, plot: RowPlot) -> InsideStep:
    """The step that ranks all the partitions tried, and shows a poor, a middling and the best one."""
    scores, tried = case.search.scores, case.search.tried
    shares = np.round(scores / scores.max(), 9) if scores.max() > 0 else np.ones(len(scores))
    ranked, least = np.argsort(shares, kind="stable"), shares.min()
    picked = {"Worst": ranked[0], "Middling": ranked[len(ranked) // 2], "Best": scores.argmax()}
    if shares[picked["Middling"]] in (least, 1):
        del picked["Middling"]
    if least == 1:
        del picked["Worst"]

    source = "sample" if case.searched else "labelling"
    if case.literal:
        made = f"The tester accepts {whole(len(scores))} of {whole(tried)} guesses, each with a partition."
    elif tried > 1:
        made = f"Each {source} leads to a partition, {whole(tried)} in all."
    else:
        made = f"One {source} leads to one partition."
    if least < 1:
        outcome = f"Scored by their tables, the worst reaches {percent(least)} of the best. Keep the best."
    else:
        outcome = "All score alike, so keep the first." if len(scores) > 1 else "There is nothing to choose."
    places = (shares - least) / (1 - least) if least < 1 else shares
    counts = np.histogram(places, _BINS, (0, 1))[0]
    marks: list[Mark] = [
        {"at": round(places[index], 3), "text": f"{name} {percent(shares[index])}"}
        for name, index in picked.items()
    ]
    board: SidePanel = {
        "title": f"{whole(len(scores))} partitions by score" if len(scores) > 1 else "The only partition",
        "note": f"Guesses tried: {whole(tried)}. {prescribed_note(case.run.report)}",
    }
    if len(scores) > 1:
        board["histogram"] = {"heights": np.round(counts / counts.max(), 5).tolist(), "marks": marks}
    panes = [plot.by_part(case.search.candidate(int(index)).labels, name) for name, index in picked.items()]
    return step("guesses", "Keep the best guess", f"{made} {outcome}", _why(case), {"panes": panes}, board)


def _why(case: DenseCase) -> str:
    score = "A partition's score is the mean value of the answers that follow it"
    if case.searched:
        return (
            "A sample can be unlucky, so the solver draws several, unless one holds every row. "
            f"{score}{'' if case.line else ', under its own sketch'}."
        )
    return (
        "No guess has to be clever: it is enough that one is good, and that a good one can be recognised. "
        f"{score}{'' if case.line else ', under the sketch that suits it best'}. The price is the number of "
        "guesses."
    )
