"""A value that no tree exceeds. It needs no triangle inequality."""

from peel_engine.metric import MATRIX_LIMIT, Metric, sweeps, triples


def upper_bound(metric: Metric) -> float:
    """A value is nW less, for each triple, the side between the two points that part last.

    That side is at least the triple's shortest. Above `MATRIX_LIMIT` rows the bound is nW alone.
    """
    bound = metric.n * sweeps.total_weight(metric)
    if metric.row_count <= MATRIX_LIMIT:
        bound -= triples.shortest_sides(metric)
    return bound * triples.ROUND_UP
