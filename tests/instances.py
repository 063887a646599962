"""Instances for the solvers, and the objectives written out naively."""

from itertools import combinations

import numpy as np
from hypothesis import strategies as st
from scipy.spatial.distance import squareform

import peel_engine as pe
from peel_engine.analysis import Analysis
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.settings import Settings


@st.composite
def metrics(draw, most, largest_count=4):
    """Points, a lattice full of ties, or a matrix that breaks the triangle inequality; some with counts."""
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    size = draw(st.integers(1, most))
    counts = np.floor(float(largest_count + 1) ** rng.random(size)) if draw(st.booleans()) else None
    kind = draw(st.sampled_from(["points", "lattice", "matrix"]))
    if kind == "matrix":
        return pe.Metric.from_matrix(squareform(np.floor(rng.pareto(1, size * (size - 1) // 2))), counts)
    points = rng.standard_cauchy((size, 2)) if kind == "points" else rng.integers(0, 3, (size, 2))
    return pe.Metric.from_points(points, counts=counts)


def expanded(metric):
    """The same points without counts, and the site of each."""
    site = np.repeat(np.arange(metric.row_count), metric.counts.astype(int))
    return pe.Metric.from_matrix(metric.matrix()[np.ix_(site, site)]), site


def naive_line_value(matrix, order):
    return sum(matrix[order[p], order[q]] * (q - p) for p, q in combinations(range(len(order)), 2))


def naive_tree_value(matrix, counts, merges):
    members, total = [[row] for row in range(len(matrix))], 0.0
    for left, right in merges:
        left, right = members[int(left)], members[int(right)]
        members.append(left + right)
        size = sum(counts[row] for row in members[-1])
        total += size * sum(counts[i] * counts[j] * matrix[i, j] for i in left for j in right)
    return total


def analysis_of(data, *settings, **named):
    """An analysis of a data set, or of a metric whose rows are only numbered."""
    dataset = Dataset(data, numbered(data.row_count), "Points") if isinstance(data, pe.Metric) else data
    return Analysis(dataset, Settings(*settings, **named))
