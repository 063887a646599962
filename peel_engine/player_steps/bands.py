"""The line or the ladder, as the player draws it."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures.folding import fold
from peel_engine.figures.pair_terms import pair_terms
from peel_engine.figures.plane import rows_to_draw
from peel_engine.methods import Solution
from peel_engine.peeling import Trace
from peel_engine.peeling.placing import shuffled_layers
from peel_engine.phrases import whole
from peel_engine.player_steps.contract import Band, Segment, Subtree

# A subtree of no more leaves is drawn whole. A larger one shows its highest splits, and wedges below them.
_MOST_LEAVES, _SPLITS, _RUNGS = 32, 9, 8


def band(dataset: Dataset, trace: Trace, seed: int, solution: Solution | None = None) -> Band:
    """Each far layer in the order placed and, once there is a `solution`, the rest."""
    metric, drawn = dataset.metric, rows_to_draw(trace)
    reach = metric.block(np.array([trace.layers[-1].medoid]), drawn)[0]
    heights = np.sqrt(reach / (reach.max() or 1)).round(3)

    def segment(rows: Rows) -> Segment:
        points = np.searchsorted(drawn, rows[np.isin(rows, drawn)])
        count = whole(metric.counts[rows].sum())
        return {"count": count, "points": points.tolist(), "heights": heights[points].tolist()}

    result: Band = {
        "layers": [segment(rows) for rows in shuffled_layers(trace, seed)],
        "rest": {"count": whole(metric.counts[trace.rest].sum()), "points": [], "heights": []},
        "ending": "in any order" if trace.layers[-1].case == "b" else "solved as dense",
        "solved": solution is not None,
    }
    if solution is not None:
        order = solution.order[np.isin(solution.order, trace.rest)]
        if solution.linkage is not None:
            order, result["subtree"] = _subtree(metric.counts, solution.linkage, trace.rest, drawn)
        result["rest"], result["terms"] = segment(order), pair_terms(dataset, drawn, solution)
    return result


def _subtree(counts: Floats, linkage: Floats, rest: Rows, drawn: Rows) -> tuple[Rows, Subtree]:
    """The tree under the ladder, and its leaves. It is the linkage's first rows: every rung is higher."""
    row_count = len(linkage) + 1
    below = linkage[: len(rest) - 1].copy()
    children = below[:, :2]
    below[:, :2] = np.where(
        children < row_count, np.searchsorted(rest, children), children - row_count + len(rest)
    )
    folded = fold(below, splits=len(rest) if len(rest) <= _MOST_LEAVES else _SPLITS, most_rungs=_RUNGS)
    leaves = rest[folded.order]
    beneath = np.split(leaves, folded.start[folded.ends[1:]])
    wedges = folded.ends[folded.ends >= len(rest)]
    nodes = np.concatenate([folded.splits, wedges])
    return leaves, {
        "root": [float(folded.x[-1]), float(folded.y[-1])],
        "elbows": folded.elbows(folded.splits).round(4).tolist(),
        "wedges": folded.wedges(wedges).round(4).tolist(),
        "nodes": np.column_stack([folded.x[nodes], folded.y[nodes], folded.extents(nodes)]).round(4).tolist(),
        "ends": [
            {
                "x": round(float(folded.x[end]), 4),
                "y": round(float(folded.y[end]), 4),
                "drawn": int(np.isin(rows, drawn).sum()),
                "count": whole(counts[rows].sum()) if len(rows) > 1 else None,
            }
            for end, rows in zip(folded.ends, beneath, strict=True)
        ],
    }
