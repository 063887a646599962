"""Where each row goes on a flat picture, and what that picture leaves out."""

from dataclasses import dataclass, replace

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures.earth.projection import from_polar, to_map
from peel_engine.figures.flattening import classical_scaling, flatness, principal_components
from peel_engine.figures.naming import name_of
from peel_engine.metric import Metric
from peel_engine.peeling import Trace
from peel_engine.phrases import percent, power_of_ten, whole
from peel_engine.runtime.cache import memoized

# The distances that a difference of coordinates gives, each with its order as a norm.
NORMS = {"euclidean": 2.0, "manhattan": 1.0, "chebyshev": np.inf}

_MOST_DRAWN = 2_500
_MOST_IN_SPECTRUM = 1_000
_GOLDEN = (np.sqrt(5) - 1) / 2


@dataclass(frozen=True, eq=False)
class Plane:
    """`xy` times `unit` are the data's own units. `titles` are raw text; a strip has no y title.

    `faithful` says that the picture holds the coordinates themselves, so a ball drawn on it is true.
    A `logarithmic` strip spans too many powers of ten for a linear axis to show the whole of it.
    A map has the unit vector of the place at its centre as its `pole`.
    """

    xy: Floats
    titles: tuple[str, str]
    note: str = ""
    faithful: bool = False
    unit: float = 1.0
    logarithmic: bool = False
    pole: Floats | None = None

    @property
    def is_strip(self) -> bool:
        return not self.titles[1]


@memoized("Projecting")
def plane(dataset: Dataset) -> Plane:
    """Where each row is drawn: as it is given, on a map, or projected into two dimensions."""
    metric, points = dataset.metric, dataset.metric.points
    if points is None:
        xy = classical_scaling(metric.table)
        return _in_range(xy, _titles(dataset, "MDS 1", "MDS 2"), _scaling_note(metric))
    if metric.distance == "great-circle":
        places = metric.embedding.coordinates
        return _map(dataset, int((places @ (metric.counts / metric.n @ places)).argmax()))
    named = "" if metric.distance == "euclidean" else f"{metric.distance.capitalize()} distance. "
    if (width := points.shape[1]) > 2:
        xy, kept = principal_components(metric)
        note = f"A projection of {whole(width)} dimensions, which keeps {percent(kept, 0)} of the variance."
        return _in_range(xy, _titles(dataset, "principal component 1", "principal component 2"), named + note)

    names = [name or "unnamed" for name in dataset.columns or ["x", "y"]]
    faithful = metric.distance in NORMS
    if width == 2:
        return _in_range(points, _titles(dataset, *names), named.strip(), faithful)
    note = f"{named}One column; the height only keeps points apart."
    strip = _in_range(points, _titles(dataset, names[0], ""), note, faithful)
    values = strip.xy[:, 0]
    # Evenly spaced, in an order that steps of the golden ratio give: neighbours in value stand well apart.
    heights = (2 * _ranks((_ranks(values) * _GOLDEN + 0.5) % 1) + 1) / metric.row_count - 1
    wide = 0 < values.min() < 1e-4 * values.max() and np.median(values) < 0.02 * values.max()
    return replace(strip, xy=np.column_stack([values, heights]), logarithmic=bool(wide))


def centred(dataset: Dataset, flat: Plane, row: int) -> Plane:
    """A plane on which every ball about `row` is true, in any dimension and under any distance.

    Unless `flat` is one already, each row goes at its true distance from `row`, in its direction on `flat`.
    """
    if flat.faithful:
        return flat
    if flat.pole is not None:
        return _map(dataset, row)
    metric = dataset.metric
    unit = 1.0 if metric.distance in ("angular", "hamming") else flat.unit
    across, up = (flat.xy - flat.xy[row]).T
    xy = from_polar(metric.distances_from(row) / unit, np.arctan2(up, across))
    measure = dataset.unit or {"angular": "radians", "hamming": "columns"}.get(metric.distance)
    title = _scaled("distance from the centre" + f" ({measure})" * bool(measure), unit)
    note = "Each point is at its true distance from the centre. Distances between other points are not kept."
    return Plane(xy, (title, title), note, unit=unit)


def evenly(rows: Rows, most: int) -> Rows:
    """At most `most` of `rows`, evenly spaced, with the first and the last."""
    return rows[np.linspace(0, len(rows) - 1, min(most, len(rows))).round().astype(int)]


def rounded(values: Floats, digits: int) -> list[float]:
    """Significant digits enough to draw, so that less is sent to the browser."""
    text = f"%.{digits}g " * len(values) % tuple(values.tolist())
    return list(map(float, text.split()))


def rows_to_draw(trace: Trace) -> Rows:
    """Every row that the narration points at, and a sample of the others."""
    named = [np.concatenate([layer.far, layer.near, layer.pair, [layer.medoid]]) for layer in trace.layers]
    always = np.concatenate(named)
    others = np.setdiff1d(trace.layers[0].rows, always)
    if len(others) > _MOST_DRAWN:
        others = np.random.default_rng(0).choice(others, _MOST_DRAWN, replace=False)
    return np.union1d(always, others)


def thinning_note(drawn: Rows, row_count: int) -> str:
    """A sentence that says how many rows are drawn. It is empty if all are."""
    if len(drawn) == row_count:
        return ""
    return f"{whole(len(drawn))} of {whole(row_count)} rows are drawn, every far and near point among them."


def _ranks(values: Floats) -> Rows:
    return values.argsort(kind="stable").argsort()


def _map(dataset: Dataset, row: int) -> Plane:
    places = dataset.metric.embedding.coordinates
    latitude, longitude = dataset.metric.table[row]
    longitude = (longitude + 180) % 360 - 180
    position = (
        f"{abs(latitude):.1f}°{'NS'[int(latitude < 0)]} {abs(longitude):.1f}°{'EW'[int(longitude < 0)]}"
    )
    centre = name_of(dataset, row) or position
    note = f"A map centred on {centre}. Distances from there are true; others are stretched."
    titles = (f"km east of {centre}", f"km north of {centre}")
    return Plane(to_map(places, places[row]), titles, note, pole=places[row])


def _titles(dataset: Dataset, *names: str) -> tuple[str, str]:
    """The unit of the distances is also that of the axes, unless they count angles or differences."""
    unit = dataset.unit if dataset.metric.distance in (*NORMS, "matrix") else ""
    across, up = (f"{name} ({unit})" if name and unit and "(" not in name else name for name in names)
    return across, up


def _in_range(xy: Floats, titles: tuple[str, str], note: str, faithful: bool = False) -> Plane:
    """Browsers cannot label axes at extreme magnitudes, so there a power of ten moves into the titles."""
    exponent = int(np.floor(np.log10(max(np.abs(xy).max() or 1, 1e-300))))
    if -6 <= exponent <= 20:
        return Plane(xy, titles, note, faithful)
    unit = 10.0**exponent
    return Plane(xy / unit, (_scaled(titles[0], unit), _scaled(titles[1], unit)), note, faithful, unit)


def _scaled(title: str, unit: float) -> str:
    return f"{title} (×{power_of_ten(round(np.log10(unit)))})" if title and unit != 1 else title


def _scaling_note(metric: Metric) -> str:
    rows = evenly(np.arange(metric.row_count), _MOST_IN_SPECTRUM)
    kept, warped = flatness(metric.block(rows, rows))
    share = "about " * (len(rows) < metric.row_count) + percent(kept, 0)
    note = f"Drawn by classical MDS, which keeps {share} of the variance."
    return note + " These distances fit no flat space, so the picture distorts them." * warped
