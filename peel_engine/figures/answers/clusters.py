"""A tree cut into clusters, and how well they match known classes."""

from collections.abc import Sequence

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import theme
from peel_engine.figures.groups import Group, membership
from peel_engine.phrases import whole


def by_cluster(clusters: Rows) -> list[Group]:
    """A group for each cluster of a cut, after one for any rows that it set aside."""
    aside, *members = (np.flatnonzero(clusters == each) for each in range(clusters.max() + 1))
    groups = [
        Group(f"cluster {i + 1} ({whole(len(rows))})", rows, theme.class_colour(i))
        for i, rows in enumerate(members)
    ]
    peeled = Group(
        f"peeled ({whole(len(aside))})", aside, theme.ROLES["placed"].colour, theme.ROLES["far"].symbol
    )
    return [peeled, *groups] if len(aside) else groups


def agreement_note(dataset: Dataset, clusters: Sequence[Group]) -> str:
    """How well `clusters` match the known classes. It is empty if there are none."""
    if not dataset.classes:
        return ""
    classes = np.unique(np.array(dataset.classes, dtype=object), return_inverse=True)[1]
    index = adjusted_rand_index(classes, membership(clusters, dataset.metric.row_count))
    over = ", each row counted once" * dataset.metric.has_counts
    return f"Adjusted Rand index against the classes{over}: {index:z.3f} (0 is chance, 1 a match)."


def adjusted_rand_index(first: Rows, second: Rows) -> float:
    """As scikit-learn's, whose import would take longer than the rest of the Tree page."""

    def pairs_together(labels: Rows) -> int:
        sizes = np.unique(labels, return_counts=True)[1]
        return int(sizes @ (sizes - 1)) // 2

    a, b, both = map(pairs_together, (first, second, first * (second.max() + 1) + second))
    if a == b == both:
        return 1.0
    by_chance = a * b / (len(first) * (len(first) - 1) // 2)
    return (both - by_chance) / ((a + b) / 2 - by_chance)
