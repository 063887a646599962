"""Algorithms 3 and 5 with five parts or more, where a sample has too many labellings to list.

The sample grows with the parts, and local search on the sample alone finds one good labelling. From that,
each row's weight to each part is estimated, and the row is assigned. No row moves afterwards.
"""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.partition import line_blocks, sampling, tree_parts
from peel_engine.partition.records import Candidate, Search
from peel_engine.partition.scoring import line_scores
from peel_engine.partition.sketches import Sketch, mean_values
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import report

ROWS_A_PART = 8
# The samples hold up to this many rows in all, so every number of parts takes about the same time.
SAMPLED_ROWS = 512
# Partitions are scored on a panel of at most this many rows.
PANEL_SIZE = 1_000
_BAND = 1_024
_TASK = "Searching samples"


def search(metric: Metric, objective: str, parts: int, seed: int) -> Search:
    """`parts` is at most the number of rows. Time and memory are linear in the rows."""
    size = ROWS_A_PART * parts
    samples = 1 if size >= metric.sites else max(1, SAMPLED_ROWS // size)
    panel, panel_shares = sampling.draw_shares(metric.counts, PANEL_SIZE, np.random.default_rng(seed))
    panel_distances, _ = _scaled_distances(metric, panel)

    def attempt(index: int) -> tuple[Candidate, Sketch | None]:
        rng = np.random.default_rng([seed, 1 + index])
        sample, shares = sampling.draw_shares(metric.counts, size, rng)
        labelling, sketch, labels = _label_and_assign(metric, objective, parts, sample, shares, rng)
        table = _table(panel_distances, panel_shares, labels[panel], parts)
        return Candidate(sample, labelling, labels, *table, shares), sketch

    candidates, sketches = zip(*parallel_map(attempt, range(samples), _TASK), strict=True)
    scores = np.array(list(map(_score, candidates, sketches)))
    return Search(scores, sketches[scores.argmax()], candidates.__getitem__, None, panel)


def _label_and_assign(
    metric: Metric, objective: str, parts: int, sample: Rows, shares: Floats, rng: np.random.Generator
) -> tuple[Rows, Sketch | None, Rows]:
    """The sample's labelling, its sketch if it is a tree, and the part of every row."""
    distances, unit = _scaled_distances(metric, sample)
    if objective == "line":
        labelling = line_blocks.label(distances, shares, parts, rng)
        pulls = _pulls(metric, sample, shares, labelling, parts) / unit
        sizes = _sum_by_part(shares, labelling, parts)
        return labelling, None, line_blocks.assign(pulls, metric.counts / metric.n, sizes)
    labelling, sketch = tree_parts.label(distances, shares, parts, rng)
    pulls = _pulls(metric, sample, shares, labelling, parts) / unit
    return labelling, sketch, tree_parts.assign(pulls, *_table(distances, shares, labelling, parts), sketch)


def _scaled_distances(metric: Metric, rows: Rows) -> tuple[Floats, float]:
    """The distances among `rows` as shares of the longest, and that unit."""
    distances = metric.block(rows, rows)
    unit = float(distances.max()) or 1.0
    distances /= unit
    return distances, unit


def _pulls(metric: Metric, sample: Rows, shares: Floats, labelling: Rows, parts: int) -> Floats:
    """Each row's estimated weight to each part: its mean distance to the part's sample, times the size."""
    pulls = np.empty((metric.sites, parts))
    for first in range(0, metric.sites, _BAND):
        report(_TASK, first / metric.sites)
        rows = np.arange(first, min(first + _BAND, metric.sites))
        pulls[rows] = _sum_by_part(metric.block(sample, rows) * shares[:, None], labelling, parts).T
    return pulls


def _table(distances: Floats, shares: Floats, labels: Rows, parts: int) -> tuple[Floats, Floats]:
    """The sizes of the parts and the weights between them, with each part's own on the diagonal."""
    pulls = _sum_by_part(distances * shares[:, None], labels, parts).T
    both_ways = _sum_by_part(pulls * shares[:, None], labels, parts)
    return _sum_by_part(shares, labels, parts), both_ways * (1 - np.eye(parts) / 2)


def _sum_by_part(values: Floats, labels: Rows, parts: int) -> Floats:
    return np.array([values[labels == part].sum(axis=0) for part in range(parts)])


def _score(candidate: Candidate, sketch: Sketch | None) -> float:
    if sketch is None:
        return float(line_scores(candidate.sizes[:, None], candidate.weights[:, :, None])[0])
    return float(next(mean_values([sketch], candidate.sizes, candidate.weights)))
