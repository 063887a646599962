"""Algorithms 3 and 5 with five parts or more, where a sample has too many labellings to list.

The sample grows with the parts, and local search on the sample alone finds one good labelling. From that,
each row's weight to each part is estimated, and the row is assigned. No row moves afterwards.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.partition import line_blocks, sampling, tree_parts
from peel_engine.partition.records import Candidate, SearchRecord
from peel_engine.partition.scoring import line_scores
from peel_engine.partition.sketches import Sketch, mean_values
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import report

ROWS_A_PART = 8
# The samples hold up to this many rows in all, so every number of parts takes about the same time.
SAMPLED_ROWS = 1_024
MOST_SAMPLES = 16
# Samples are compared on a panel of at most this many rows, and only the winner assigns all the rows.
PANEL_SIZE = 1_000
_BAND = 1_024
_TASK = "Searching samples"


class _LabelledSample(NamedTuple):
    """A sample with a part for each of its rows.

    `shares` are what the `rows` stand for. `sizes` and `weights` are their table, in `unit`s.
    """

    rows: Rows
    shares: Floats
    labelling: Rows
    sketch: Sketch | None
    sizes: Floats
    weights: Floats
    unit: float


def search(metric: Metric, objective: str, parts: int, seed: int) -> SearchRecord:
    """`parts` is at most the number of rows. Time and memory are linear in the rows."""
    size = ROWS_A_PART * parts
    samples = 1 if size >= metric.row_count else min(MOST_SAMPLES, max(1, SAMPLED_ROWS // size))
    panel, panel_shares = sampling.draw_shares(metric.counts, PANEL_SIZE, np.random.default_rng(seed))
    panel_distances, _ = _scaled_distances(metric, panel)

    def attempt(index: int) -> tuple[_LabelledSample, tuple[Floats, Floats]]:
        sample = _labelled_sample(metric, objective, parts, np.random.default_rng([seed, 1 + index]))
        labels = _assign(metric, panel, panel_shares, sample)
        return sample, _table(panel_distances, panel_shares, labels, parts)

    attempts = parallel_map(attempt, range(samples), _TASK)

    @cache
    def candidate(index: int) -> Candidate:
        sample, table = attempts[index]
        labels = _assign(metric, np.arange(metric.row_count), metric.counts / metric.n, sample)
        return Candidate(sample.rows, sample.labelling, labels, *table, sample.shares)

    scores = np.array([_score(*table, sample.sketch) for sample, table in attempts])
    return SearchRecord(scores, attempts[scores.argmax()][0].sketch, candidate, None, panel)


def _labelled_sample(metric: Metric, objective: str, parts: int, rng: np.random.Generator) -> _LabelledSample:
    rows, shares = sampling.draw_shares(metric.counts, ROWS_A_PART * parts, rng)
    distances, unit = _scaled_distances(metric, rows)
    if objective == "line":
        labelling, sketch = line_blocks.label(distances, shares, parts, rng), None
    else:
        labelling, sketch = tree_parts.label(distances, shares, parts, rng)
    return _LabelledSample(
        rows, shares, labelling, sketch, *_table(distances, shares, labelling, parts), unit
    )


def _assign(metric: Metric, rows: Rows, shares: Floats, sample: _LabelledSample) -> Rows:
    """The part of each of `rows`, from its distances to the sample alone."""
    # A row's pull on a part is its estimated weight to it: the mean distance to its sample, times its size.
    parts = len(sample.sizes)
    pulls, by_part = np.empty((len(rows), parts)), _shares_by_part(sample.shares, sample.labelling, parts)
    for first in range(0, len(rows), _BAND):
        report("Estimating the distances", first / len(rows))
        band = slice(first, first + _BAND)
        pulls[band] = (by_part @ metric.block(sample.rows, rows[band])).T / sample.unit
    if sample.sketch is None:
        return line_blocks.assign(pulls, shares, sample.sizes)
    return tree_parts.assign(pulls, sample.sizes, sample.weights, sample.sketch)


def _scaled_distances(metric: Metric, rows: Rows) -> tuple[Floats, float]:
    """The distances among `rows` as shares of the longest, and that unit."""
    distances = metric.block(rows, rows)
    unit = float(distances.max()) or 1.0
    distances /= unit
    return distances, unit


def _table(distances: Floats, shares: Floats, labels: Rows, parts: int) -> tuple[Floats, Floats]:
    """The sizes of the parts and the weights between them, with each part's own on the diagonal."""
    by_part = _shares_by_part(shares, labels, parts)
    both_ways = by_part @ (by_part @ distances).T
    return by_part.sum(axis=1), both_ways * (1 - np.eye(parts) / 2)


def _shares_by_part(shares: Floats, labels: Rows, parts: int) -> csr_array:
    """Parts × rows, with each row's share in its own part. A product with it is a weighted sum by part."""
    return csr_array((shares, (labels, np.arange(len(labels)))), shape=(parts, len(labels)))


def _score(sizes: Floats, weights: Floats, sketch: Sketch | None) -> float:
    if sketch is None:
        return float(line_scores(sizes[:, None], weights[:, :, None])[0])
    return float(next(mean_values([sketch], sizes, weights)))
