"""Algorithms 3 and 5 with their loops turned inside out.

The paper guesses the weights between the parts, and for each guess the tester labels a sample in every
way. But one sample's labellings lead to few partitions, whatever the guess. So label the sample once,
build the partition that each labelling leads to, and score it.
"""

import numpy as np

from peel_engine.metric import Metric
from peel_engine.partition import assignment_rules, sampling
from peel_engine.partition.records import Candidate, SearchRecord
from peel_engine.partition.scoring import score_partitions
from peel_engine.partition.tables import Tabulator
from peel_engine.runtime.progress import report

# Partitions are scored on a panel of at most this many rows, which is why any size is quick.
PANEL_SIZE = 300
GUESSES = 20_000
MOST_SAMPLES = 300


def search(metric: Metric, objective: str, parts: int, seed: int) -> SearchRecord:
    """`parts` is at most the number of rows."""
    rng = np.random.default_rng(seed)
    panel, counts = sampling.draw(metric.counts, PANEL_SIZE, rng)
    distances, shares = metric.block(panel, panel), counts / counts.sum()
    unit = distances.max() or 1.0
    distances /= unit
    size = min(sampling.SAMPLE_SIZE, len(panel))
    rule, tabulator = assignment_rules.rule(objective, parts, size), Tabulator(distances, shares)
    rounds = 1 if size == len(panel) else min(MOST_SAMPLES, -(-GUESSES // len(rule.labellings)))

    samples, tables = [], []
    for done in range(rounds):
        report("Labelling samples", done / rounds)
        samples.append(sampling.draw(shares, size, rng)[0])
        tables.append(tabulator.tables(rule.assign(distances[:, samples[-1]], shares), parts))
    sizes, weights = (np.concatenate(column) for column in zip(*tables, strict=True))

    def candidate(index: int) -> Candidate:
        drawn, labelling = divmod(index, len(rule.labellings))
        sample = panel[samples[drawn]]
        to_sample = metric.block(np.arange(metric.row_count), sample) / unit
        labels = rule.only(labelling).assign(to_sample, metric.counts / metric.n)[0].astype(np.int64)
        return Candidate(sample, rule.labellings[labelling], labels, sizes[index], weights[index])

    return SearchRecord(*score_partitions(objective, sizes, weights), candidate, rule.labellings, panel)
