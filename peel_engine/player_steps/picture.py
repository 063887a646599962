"""The geometric part of a storyboard: where the points go, and what is drawn round them in each layer."""

from typing import NamedTuple

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures import naming, regions
from peel_engine.figures.earth.coastlines import COAST, LAND, land
from peel_engine.figures.plane import Plane, centred, rounded, rows_to_draw, thinning_note
from peel_engine.metric import Metric
from peel_engine.metric.sweeps import nearest_distances
from peel_engine.peeling import Layer, Trace
from peel_engine.peeling.thresholds import at_least
from peel_engine.phrases import number, percent, whole
from peel_engine.player_steps import contract

# More than fit at once, so that a zoom finds names too.
_MOST_CAPTIONS = 50

_LONGEST_ON_A_LEAF = 20


class Picture(NamedTuple):
    """`layers` has one entry for each layer of the trace."""

    plane: contract.Plane
    points: contract.Points
    layers: list[contract.LayerPicture]


def picture(dataset: Dataset, flat: Plane, trace: Trace) -> Picture:
    metric = dataset.metric
    drawn = rows_to_draw(trace)
    names = [dataset.labels[row] for row in drawn]
    short = [naming.short_label(dataset, row, _LONGEST_ON_A_LEAF) for row in drawn]
    return Picture(
        {
            "titles": flat.titles,
            "note": flat.note,
            "thinned": thinning_note(drawn, metric.row_count),
            "strip": flat.is_strip,
            "logarithmic": flat.logarithmic,
            "unit": dataset.unit,
            "scale": flat.unit,
        },
        {
            "rows": drawn.tolist(),
            "x": flat.xy[drawn, 0].tolist(),
            "y": flat.xy[drawn, 1].tolist(),
            "names": names,
            "shortNames": None if short == names else short,
            "counts": metric.counts[drawn].tolist() if metric.has_counts else None,
            "countTexts": [whole(count) for count in metric.counts[drawn]] if metric.has_counts else None,
            "depth": trace.depth[drawn].tolist(),
            "few": metric.row_count <= naming.FEW,
        },
        [_layer(dataset, flat, drawn, layer, trace.limits.far * layer.diameter) for layer in trace.layers],
    )


def _layer(dataset: Dataset, flat: Plane, drawn: Rows, layer: Layer, reach: float) -> contract.LayerPicture:
    metric, plane = dataset.metric, centred(dataset, flat, layer.medoid)
    roles = np.full(metric.row_count, "p")
    roles[layer.rows], roles[layer.core], roles[layer.near], roles[layer.far] = "u", "c", "n", "f"
    distances = metric.distances_from(layer.medoid)
    splits = layer.peels and reach > 0
    shade = regions.extended_core(metric, plane, layer, reach) if splits else regions.Shade([], False)
    ball = [regions.ball(metric, plane, layer.medoid, layer.radius)] if layer.peels else []
    return {
        "roles": "".join(roles[drawn].tolist()),
        "pair": np.searchsorted(drawn, layer.pair).tolist(),
        "centre": int(np.searchsorted(drawn, layer.medoid)),
        "radius": layer.radius,
        "reach": reach,
        "reachText": number(reach),
        "distances": rounded(distances[drawn], 5),
        "gaps": _gaps(metric, layer, drawn) if splits else None,
        "centred": None if plane is flat else _centred(plane, layer, drawn),
        "mean": _mean(metric, plane, layer, distances) if layer.diameter else None,
        "ball": [_outline(outline) for outline in ball],
        "shade": [_outline(outline) for outline in shade.outlines],
        "shadeIsExact": shade.exact,
        "landmarks": [naming.caption(dataset, row) for row in (*layer.pair, layer.medoid)],
        "captions": _captions(dataset, layer, drawn),
    }


def _gaps(metric: Metric, layer: Layer, drawn: Rows) -> list[float]:
    outside = np.union1d(layer.near, layer.far)
    gaps = dict(
        zip(outside.tolist(), rounded(nearest_distances(metric, outside, layer.core), 5), strict=True)
    )
    return [gaps.get(row, 0) for row in drawn.tolist()]


def _centred(plane: Plane, layer: Layer, drawn: Rows) -> contract.Centred:
    found: contract.Centred = {
        "titles": plane.titles,
        "note": plane.note,
        "scale": plane.unit,
        "angles": None,
        "land": None,
    }
    if plane.pole is not None:
        x, y = plane.xy[drawn].T
        outlines = land(plane.pole, plane.xy[drawn], np.hypot(*plane.xy[layer.rows].T).max())
        found["angles"] = np.arctan2(y, x).round(4).tolist()
        found["land"] = {
            "outlines": [outline.T.tolist() for outline in outlines],
            "fill": LAND,
            "line": COAST,
        }
    return found


def _mean(metric: Metric, plane: Plane, layer: Layer, distances: Floats) -> contract.Mean:
    radius = 2 * layer.density * layer.diameter
    inside = layer.rows[at_least(radius, distances[layer.rows])]
    return {
        "radius": radius,
        "outline": _outline(regions.ball(metric, plane, layer.medoid, radius)),
        "share": percent(metric.counts[inside].sum() / layer.n, 0),
    }


def _captions(dataset: Dataset, layer: Layer, drawn: Rows) -> list[tuple[int, str]]:
    others = drawn[np.isin(drawn, layer.core if layer.peels else layer.rows)]
    return [
        (int(np.searchsorted(drawn, row)), name)
        for rows in (layer.far, layer.near, others)
        for row, name in naming.captions(dataset, rows, layer.medoid, _MOST_CAPTIONS)
    ]


def _outline(vertices: Floats) -> contract.Outline:
    """Rounded to a ten-thousandth of its own size, so that less is sent to the browser."""
    size = np.ptp(vertices, axis=0).clip(1e-290)
    return [axis.round(4 - int(np.log10(span))).tolist() for axis, span in zip(vertices.T, size, strict=True)]
