"""What web/pair-term.js needs to work out the term of any one pair in the objective."""

import base64
from typing import TypedDict

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.methods import Solution
from peel_engine.metric import Metric
from peel_engine.proof.arrangement import Arrangement

# The distances of 512 rows, or 64 columns of 2,048. They take 1.4 MB on their way to the browser.
MOST_NUMBERS = 2**17


class Distances(TypedDict):
    """The points' coordinates, or with the `kind` "matrix" the distances below the diagonal, row by row."""

    kind: str
    numbers: str  # Doubles, in base 64.
    scale: float  # The true distance that a distance of 1 among the numbers stands for.


class Separations(TypedDict):
    """How an answer keeps the points apart. Any separation is the sum, or in a tree the most, of steps."""

    objective: str
    places: list[int]  # Each point's place from the left, among these points.
    steps: list[float]  # From each place to the next: the gap, or the points under the common ancestor.
    value: float


class PairTerms(TypedDict):
    """A "point" is an index into `rows`."""

    rows: list[int]
    names: list[str]
    counts: list[float] | None
    unit: str
    distances: Distances | None  # None where they would take more than `MOST_NUMBERS`.
    answer: Separations | None


def pair_terms(dataset: Dataset, rows: Rows, solution: Solution | None = None) -> PairTerms:
    """For the pairs of `rows`, in the answer of `solution` if there is one."""
    metric, prefix = dataset.metric, "" if dataset.named else "row "
    return {
        "rows": rows.tolist(),
        "names": [prefix + dataset.labels[row] for row in rows],
        "counts": metric.counts[rows].tolist() if metric.has_counts else None,
        "unit": dataset.unit,
        "distances": _distances(metric, rows),
        "answer": _separations(metric, rows, solution) if solution else None,
    }


def _distances(metric: Metric, rows: Rows) -> Distances | None:
    coordinates = np.inf if metric.points is None else len(rows) * metric.embedding.coordinates.shape[1]
    if len(rows) * (len(rows) - 1) // 2 <= min(MOST_NUMBERS, coordinates):
        return _packed("matrix", metric.block(rows, rows)[np.tril_indices(len(rows), -1)], 1.0)
    if coordinates <= MOST_NUMBERS:
        return _packed(metric.distance, metric.embedding.coordinates[rows], metric.embedding.unit)
    return None


def _packed(kind: str, numbers: Floats, scale: float) -> Distances:
    return {
        "kind": kind,
        "numbers": base64.b64encode(numbers.astype("<f8").tobytes()).decode(),
        "scale": scale,
    }


def _separations(metric: Metric, rows: Rows, solution: Solution) -> Separations:
    answer = solution.order if solution.linkage is None else solution.linkage
    arrangement = Arrangement.of(metric, solution.objective, answer)
    positions = np.argsort(arrangement.order)[rows]
    return {
        "objective": solution.objective,
        "places": np.argsort(np.argsort(positions)).tolist(),
        "steps": arrangement.separations_in_turn(np.sort(positions)).tolist(),
        "value": solution.value,
    }
