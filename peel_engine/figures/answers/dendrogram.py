"""A tree with its ladder plain to see, and its large subtrees folded into counted wedges."""

from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import theme
from peel_engine.figures.answers.callouts import callouts, every_name, worth_naming
from peel_engine.figures.folding import Folded, fold
from peel_engine.figures.groups import Group, joined, markers, membership, scatter_type
from peel_engine.peeling import Trace
from peel_engine.phrases import counted, number, whole
from peel_engine.tree.cutting import Cut

_SPLITS = 11
_MOST_NAMED = 30
_ROOM_FOR_A_COUNT = 0.025
_LEADERS_END = -0.07
# There the wedges' counts would overprint, and are left to hovering.
_ON_A_PHONE = {
    "below": 450,
    "layout": {"annotations": [], "xaxis": {"tickangle": 90, "tickfont": {"size": 10}}},
}


def dendrogram(
    dataset: Dataset,
    linkage: Floats,
    split_values: Floats,
    groups: Sequence[Group],
    *,
    cut: Cut | None = None,
    opened: Collection[int] = (),
    height: int = 380,
    trace: Trace | None = None,
) -> go.Figure:
    """A branch takes the colour of a group that holds all its leaves. Numbers mark the clusters of `cut`.

    Where there are too many leaves to name, those that `trace` peels are named.
    """
    row_count = dataset.metric.row_count
    above_the_cut = cut.opened.tolist() if cut else []
    tree = fold(linkage, row_count if row_count <= _MOST_NAMED else _SPLITS, opened, always=above_the_cut)
    leaves, wedges = tree.ends[tree.ends < row_count], tree.ends[tree.ends >= row_count]
    beneath = np.concatenate([dataset.metric.counts, linkage[:, 2]])
    group_of = _groups_of_nodes(tree, groups)
    colours = [*(group.colour for group in groups), theme.MUTED]

    traces = []
    for index in np.unique(group_of[[*tree.splits, *tree.ends]])[::-1]:
        line = {"color": colours[index], "width": 1.5 if len(tree.splits) < 400 else 0.7}
        style = {"type": "scatter", "mode": "lines", "line": line, "hoverinfo": "skip", "showlegend": False}
        traces.append(style | joined(_branches(tree, group_of, index)))
        filled = {"fill": "toself", "fillcolor": theme.faded(colours[index], 0.6)}
        traces.append(style | filled | joined(tree.wedges(wedges[group_of[wedges] == index])))

    shares = 100 * split_values / (split_values.sum() or 1)
    texts = [
        f"<b>{number(shares[node - row_count])}% of the value</b><br>"
        f"splits {whole(beneath[left])} from {whole(beneath[right])}"
        for node, (left, right) in zip(tree.splits, tree.children[tree.splits], strict=True)
    ]
    dots = {
        "size": 5 if len(tree.splits) < 40 else 3,
        "color": theme.MUTED,
        "opacity": float(len(texts) < 400),
    }
    traces.append(_nodes(tree, tree.splits, tree.y[tree.splits], "spans", texts) | {"marker": dots})
    small = {"marker": {"size": 6}} if len(leaves) > _MOST_NAMED else {}
    traces += markers(dataset, groups, leaves, tree.x, tree.y, showlegend=False, **small)
    traces += [_legend_entry(group, rank) for rank, group in enumerate(groups)]
    texts = [f"<b>{counted(beneath[node], 'point')}</b><br>Click to open" for node in wedges]
    target = {"size": 20, "color": "rgba(0,0,0,0)"}
    traces.append(_nodes(tree, wedges, tree.y[wedges] * 0.4, "folds", texts) | {"marker": target})
    if cut and len(cut.tops) > 1:
        traces.append(_cut_marks(tree, cut))

    if row_count <= _MOST_NAMED:
        names = every_name(dataset, tree.ends, tree.x[tree.ends]) | {"autotickangles": [0, 45, 90]}
    else:
        # A folded row is named at its wedge.
        x = np.repeat(tree.x[tree.ends], tree.size[tree.ends])[np.argsort(tree.order)]
        names, leaders = callouts(worth_naming(dataset, trace, leaves), x, (0, 1), (0, _LEADERS_END))
        traces.insert(0, leaders)
    wide = wedges[tree.width[wedges] > _ROOM_FOR_A_COUNT]
    return theme.figure(
        traces,
        height,
        meta={"order": tree.order, "narrow": [_ON_A_PHONE]},
        showlegend=len(groups) <= 12,
        annotations=[_count(tree.x[node], beneath[node]) for node in wide],
        xaxis=names | {"showgrid": False, "range": [-0.01, 1.01]},
        yaxis=_height_ticks(tree, beneath)
        | {
            "title": "points beneath (by rank)",
            "range": [-0.05 if row_count <= _MOST_NAMED else _LEADERS_END, 1.03],
        }
        | {"showgrid": False},
    )


def dendrogram_note(row_count: int, clusters: int) -> str:
    """How to read and use the figure that `dendrogram` draws."""
    marks = " Circles mark the clusters." * (clusters > 1)
    wedges = " Wedges open." * (row_count > _MOST_NAMED)
    return f"Hover a split for its share of the value; click to select.{wedges}{marks} Grey is mixed."


def _count(x: float, points: float) -> dict[str, Any]:
    """Written down the middle of a wedge, where it needs no width."""
    upright = {"x": x, "y": 0, "yanchor": "bottom", "textangle": -90, "borderpad": 0, "showarrow": False}
    return upright | {"text": whole(points), "font": {"size": 11}}


def _cut_marks(tree: Folded, cut: Cut) -> dict[str, Any]:
    """Each cluster's number, halfway down the branch that leads to it."""
    parents = np.zeros(len(tree.x), dtype=np.int64)
    parents[tree.children[tree.splits]] = tree.splits[:, None]
    numbers = [str(index + 1) for index in range(len(cut.tops))]
    return {
        "type": "scatter",
        "mode": "markers+text",
        "name": "cut",
        "x": tree.x[cut.tops],
        "y": (tree.y[cut.tops] + tree.y[parents[cut.tops]]) / 2,
        "text": numbers,
        "textfont": {"size": 11, "color": theme.INK},
        "marker": {"size": 17, "color": theme.PAPER, "line": {"color": theme.INK, "width": 1.2}},
        "cliponaxis": False,
        "hoverinfo": "skip",
        "showlegend": False,
    }


def _height_ticks(tree: Folded, beneath: Floats) -> dict[str, Any]:
    levels = np.linspace(0.2, 1, 5 if len(tree.splits) else 0)
    nodes = [tree.splits[np.abs(tree.y[tree.splits] - level).argmin()] for level in levels]
    ticks = {whole(beneath[node]): tree.y[node] for node in nodes}
    return {"tickvals": list(ticks.values()), "ticktext": list(ticks)}


def _legend_entry(group: Group, rank: int) -> dict[str, Any]:
    """A group may be folded out of sight as leaves, and still colour its wedges."""
    named = {
        "name": theme.plain(group.name),
        "legendgroup": str(rank),
        "line": {"color": group.colour, "width": 3},
    }
    return {"type": "scatter", "mode": "lines", "x": [None], "y": [None], **named}


def _groups_of_nodes(tree: Folded, groups: Sequence[Group]) -> Rows:
    """Each node's group, or -1 where its leaves are in several."""
    in_order = membership(groups, len(tree.order))[tree.order]
    changes = np.concatenate([[0], np.cumsum(in_order[1:] != in_order[:-1])])
    pure = changes[tree.start] == changes[tree.start + tree.size - 1]
    return np.where(pure, in_order[tree.start], -1)


def _branches(tree: Folded, group_of: Rows, index: int) -> Floats:
    """From each split across and down to each child in group `index`."""
    children = tree.children[tree.splits].ravel()
    parents = np.repeat(tree.splits, 2)
    children, parents = (nodes[group_of[children] == index] for nodes in (children, parents))
    x = tree.x[np.column_stack([parents, children, children])]
    return np.stack([x, tree.y[np.column_stack([parents, parents, children])]], axis=-1)


def _nodes(tree: Folded, nodes: Rows, y: Floats, kind: str, texts: list[str]) -> dict[str, Any]:
    return {
        "type": scatter_type(len(nodes)),
        "mode": "markers",
        "x": tree.x[nodes],
        "y": y,
        "meta": kind,
        "customdata": np.column_stack([tree.start[nodes], tree.start[nodes] + tree.size[nodes], nodes]),
        "hovertext": texts,
        "hoverinfo": "text",
        "showlegend": False,
    }
