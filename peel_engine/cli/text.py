"""Results as text for a terminal."""

from collections.abc import Sequence

import numpy as np

from peel_engine.analysis import Analysis
from peel_engine.arrays import Rows
from peel_engine.methods import MethodResult, ReferenceValues, Solution, verdict, verdicts
from peel_engine.methods.scoreboard import readable
from peel_engine.phrases import number, whole

_MOST_NAMED = 12


def printable(text: str) -> str:
    """A user's text without the control characters that a terminal would obey."""
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def solved(analysis: Analysis, solution: Solution, clusters: Rows | None) -> str:
    counts = analysis.metric.counts
    layers = [
        [str(index), whole(layer.n), *map(number, (layer.diameter, layer.weight, layer.density))]
        + [whole(counts[rows].sum()) for rows in (layer.near, layer.far)]
        + [layer.case]
        for index, layer in enumerate(analysis.trace().layers, 1)
    ]
    names = [printable(analysis.dataset.labels[row]) for row in solution.order]
    sizes = [] if clusters is None else [whole(size) for size in np.bincount(clusters)[1:]]
    result = analysis.result(solution.method)
    reference = analysis.reference([result])
    return "\n".join(
        [
            _heading(analysis),
            "",
            _table(["layer", "n", "diameter", "weight", "density", "near", "far", "case"], layers),
            "",
            verdict(result, [], reference, titles=False),
            f"Its value is {number(solution.value, 7)}, {reference.certificate(solution.value)}.",
            *solution.notes,
            f"{'Order' if solution.linkage is None else 'Leaves'}: {_ends(names)}",
            *([f"Rows in each cluster: {_ends(sizes)}"] if sizes else []),
            "Add --json for the whole answer.",
        ]
    )


def compared(analysis: Analysis, results: Sequence[MethodResult], reference: ReferenceValues) -> str:
    rows = readable(results, reference)
    refusals = [f"{entry.method}: {entry.refusal}" for entry in results if entry.refusal]
    table = _table(list(rows[0]), [list(row.values()) for row in rows])
    loops = [note for entry in results if entry.method == "peel-partition" for note in _notes(entry)]
    return "\n".join(
        [
            _heading(analysis),
            "",
            table,
            "",
            *refusals,
            *loops,
            *answer_notes(analysis),
            *verdicts(results, reference, titles=False),
        ]
    )


def answer_notes(analysis: Analysis) -> list[str]:
    """How the user's own answers were read, where that was not plain."""
    return [f"{answer.name}: {note}" for answer in analysis.answers for note in answer.notes]


def _ends(items: list[str]) -> str:
    if len(items) > _MOST_NAMED:
        items = [*items[: _MOST_NAMED // 2], "…", *items[-_MOST_NAMED // 2 :]]
    return ", ".join(items)


def _notes(result: MethodResult) -> list[str]:
    return [f"{result.method}: {note}" for note in result.solution.notes] if result.solution else []


def _heading(analysis: Analysis) -> str:
    n = analysis.metric.n
    points = f"{whole(n)} {printable(analysis.dataset.noun[n != 1])}"
    title = printable(analysis.dataset.title)
    return f"{title}: {points}, {analysis.objective}. {analysis.settings.thresholds}."


def _table(header: list[str], rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    return "\n".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:], widths[1:])]) for row in [header, *rows]
    )
