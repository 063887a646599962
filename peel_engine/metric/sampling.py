"""A few rows that stand for many."""

from typing import NamedTuple

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric.space import Metric
from peel_engine.runtime.progress import report

LANDMARKS = 2_000

_CANDIDATES = 64


class Landmarks(NamedTuple):
    """`metric` is on the data's `rows`. Its counts, not whole, are the points that each row stands for."""

    rows: Rows
    metric: Metric


def radii(metric: Metric) -> Floats:
    """Each row's distance from a fairly central one: the medoid of some evenly spaced points."""
    spaced = (np.arange(_CANDIDATES) + 0.5) / _CANDIDATES * metric.n
    rows = np.searchsorted(np.cumsum(metric.counts), spaced)
    return metric.distances_from(int(rows[metric.block(rows, rows).sum(axis=1).argmin()]))


def landmarks(metric: Metric, rng: np.random.Generator) -> Landmarks:
    """About `LANDMARKS` rows, weighted so that sums of distances to them are unbiased.

    A row's chance grows with its count and its radius, so those that carry much of W are all taken. The
    others are drawn at even steps along a tour of the data, which covers it more evenly than chance would.
    """
    reach = radii(metric)
    chances = _chances(metric.counts * (1 + reach / (float((metric.counts * reach).sum()) / metric.n or 1.0)))
    tour = _tour(metric, np.flatnonzero(chances < 1), chances, rng)
    steps = np.floor(np.cumsum(chances[tour]) + rng.random())
    rows = np.union1d(np.flatnonzero(chances == 1), tour[np.diff(steps, prepend=0) > 0])
    taken = metric.subset(rows)
    return Landmarks(rows, Metric(taken.table, taken.distance, taken.counts / chances[rows]))


def _chances(importance: Floats) -> Floats:
    """In proportion to `importance` but at most 1, and summing to `LANDMARKS`."""
    if len(importance) <= LANDMARKS:
        return np.ones(len(importance))
    ascending = np.sort(importance)
    # If the k most important are certain, the others share the remaining places in this ratio.
    ratios = (LANDMARKS - np.arange(LANDMARKS)) / np.cumsum(ascending)[::-1][:LANDMARKS]
    return np.minimum(1.0, importance * ratios.max())


def _tour(metric: Metric, rows: Rows, chances: Floats, rng: np.random.Generator) -> Rows:
    """`rows` halved again and again between two far poles, until a part expects few landmarks."""
    waiting, parts = [rows], []
    while waiting:
        part = waiting.pop()
        if chances[part].sum() <= 2:
            parts.append(part)
            continue
        report("Choosing landmarks", len(parts) / LANDMARKS)
        first = metric.block(rng.choice(part, 1), part)[0]
        second = metric.block(part[[first.argmax()]], part)[0]
        part = part[np.argsort(first - second, kind="stable")]
        waiting += np.array_split(part, 2)
    return np.concatenate(parts)
