"""Which rows of the dense case are drawn, and where."""

import numpy as np
from plotly.colors import make_colorscale, sample_colorscale

from peel_engine.arrays import Floats, Rows
from peel_engine.figures import theme
from peel_engine.figures.plane import Plane, centred
from peel_engine.phrases import whole
from peel_engine.player_steps.inside.contract import InsidePoints, Pane
from peel_engine.player_steps.inside.dense_case import FEW_PARTS, DenseCase

# The first rows of each part, which the shuffle's step names and joins.
THREAD = 6
_MOST_DRAWN = 700
_SPAN = 1_000
# Where half of the points lie within this share of the picture's reach, their parts could not be told apart.
_CROWDED = 0.08


class RowPlot:
    """The picture of the `rows` that are drawn. `probe` is the one that the narration follows to its part."""

    def __init__(self, case: DenseCase, flat: Plane) -> None:
        self._case, self._strip = case, flat.is_strip
        self.rows = _chosen(case)
        if flat.pole is not None:  # A map is true to scale only near its centre.
            flat = centred(case.dataset, flat, case.trace.layers[-1].medoid)
        xy, magnified = _magnified(flat.xy[case.trace.rest[self.rows]] * [1, not self._strip])
        self._xy = (xy - xy.min(axis=0)) / (np.ptp(xy, axis=0).max() or 1)
        if self._strip:
            self._xy[:, 1] = np.random.default_rng(0).random(len(xy))
        thinned = f"{whole(len(xy))} of {whole(case.metric.row_count)} rows are drawn."
        self._colours = _colours(case)
        notes = [
            flat.note * (flat.pole is None),
            "Not to scale: the crowd is magnified." * magnified,
            thinned * (len(xy) < case.metric.row_count),
            "Larger markers stand for larger counts." * case.metric.has_counts,
            "Some parts share a colour." * (len(set(self._colours)) < case.k),
        ]
        self._note = " ".join(filter(None, notes))
        self.probe = self._typical()

    def points(self) -> InsidePoints:
        counts = self._case.metric.counts[self.rows]
        bulk = np.sqrt((counts - counts.min()) / (np.ptp(counts) or 1))
        x, y = np.rint(self._xy * _SPAN).astype(int).T.tolist()
        return {
            "x": x,
            "y": y,
            "bulk": np.rint(9 * bulk).astype(int).tolist() if self._case.metric.has_counts else [],
            "strip": self._strip,
            "note": self._note,
            "colours": self._colours,
            "ramp": list(theme.POSITIONS),
        }

    def at(self, rows: Rows) -> list[int]:
        """The points that show `rows`, which must be drawn."""
        return np.searchsorted(self.rows, rows).tolist()

    def by_part(self, labels: Rows, title: str = "") -> Pane:
        """`labels` are those of all rows, or of just the rows drawn. Parts are characters from "0" on."""
        drawn = labels if len(labels) == len(self.rows) else labels[self.rows]
        return {"title": title, "parts": "".join(chr(ord("0") + part) for part in drawn.tolist())}

    def by_place(self, places: Floats, title: str) -> Pane:
        """`places` run from 0 to 1."""
        tenths = np.minimum(10 * places[self.rows], 9).astype(int)
        return {"title": title, "places": "".join(map(str, tenths.tolist()))}

    def _typical(self) -> int:
        """A row clear of the sample in the picture, yet no outlier; if possible one in its nearest part."""
        case, best = self._case, self._case.best
        others = np.flatnonzero(~np.isin(self.rows, best.sample))
        if len(others) == 0:
            return int(best.sample[0])
        plain = case.estimates(self.rows[others]).argmin(axis=1) == best.labels[self.rows[others]]
        others = others[plain] if plain.any() else others
        gaps = np.linalg.norm(self._xy[others, None] - self._xy[self.at(best.sample)], axis=2).min(axis=1)
        return int(self.rows[others[np.argsort(gaps, kind="stable")[len(others) * 4 // 5]]])


def _colours(case: DenseCase) -> list[str]:
    """Many blocks of a line shade from one end to the other. Any other parts differ from their neighbours."""
    if case.line and case.k > FEW_PARTS:
        return list(sample_colorscale(make_colorscale(list(theme.POSITIONS)), case.k))
    return [theme.class_colour(part) for part in range(case.k)]


def _chosen(case: DenseCase) -> Rows:
    """Every row that a step points at, and a sample of the others that favours large counts."""
    named = np.concatenate([case.best.sample, *(case.members(part)[:THREAD] for part in case.listed_parts)])
    priorities = case.metric.counts / (1 - np.random.default_rng(0).random(case.metric.row_count))
    priorities[named] = np.inf
    return np.sort(np.argsort(-priorities)[:_MOST_DRAWN])


def _magnified(xy: Floats) -> tuple[Floats, bool]:
    """Heavy tails are drawn in towards the middle, each point along its own direction."""
    offsets = xy - np.median(xy, axis=0)
    radii = np.hypot(*offsets.T)
    knee = np.median(radii[radii > 0]) if radii.any() else 0
    if knee >= _CROWDED * radii.max():
        return xy, False
    return offsets * (np.arcsinh(radii / knee) / np.where(radii > 0, radii, 1))[:, None], True
