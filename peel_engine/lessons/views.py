"""The kinds of figure that a lesson can ask for."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import plotly.graph_objects as go

from peel_engine.errors import InputError
from peel_engine.experiment import REACHES, StrayTrial
from peel_engine.figures import theme
from peel_engine.figures.answers.arrangement import arrangement
from peel_engine.figures.answers.dendrogram import dendrogram
from peel_engine.figures.answers.matrix import matrix
from peel_engine.figures.comparison.scheme import scheme_chart
from peel_engine.figures.comparison.strays import shortfall_curves, stray_places, tolerances
from peel_engine.figures.groups import Group, by_class, by_layer
from peel_engine.figures.histogram import histogram
from peel_engine.figures.naming import labels_in_a_row
from peel_engine.figures.plane import plane, rows_to_draw
from peel_engine.figures.proof.density_by_layer import density_by_layer
from peel_engine.figures.scatter import scatter
from peel_engine.figures.series import Axis, bars, curves, ratios
from peel_engine.figures.split import by_role, split_figure
from peel_engine.lessons.evaluator import Scope
from peel_engine.lessons.example import TOLERANCE, Example
from peel_engine.lessons.expressions import quantity
from peel_engine.lessons.files import View
from peel_engine.methods.table import title_of
from peel_engine.peeling import OBJECTIVES
from peel_engine.phrases import number, whole
from peel_engine.scheme import whole_scheme
from peel_engine.tree.objective import split_values

HEIGHT = 360
MOST_NAMED = 12


@dataclass(frozen=True)
class Puzzle:
    """The props of widgets/puzzle.js."""

    props: dict[str, Any]


def _groups(view: View, example: Example) -> list[Group]:
    if view.colour == "roles":
        return by_role(example.layer, example.metric.row_count)
    if view.colour == "classes" and example.dataset.classes:
        return by_class(example.dataset.classes)
    return by_layer(example.trace)


def _points(view: View, stop: Scope) -> go.Figure:
    example = stop.example
    drawn = rows_to_draw(example.trace)
    if view.colour == "roles":
        return split_figure(example.dataset, example.layer, drawn, HEIGHT)
    return scatter(example.dataset, plane(example.dataset), _groups(view, example), drawn, HEIGHT)


def _with_counts(example: Example, labels: list[str]) -> list[str]:
    pairs = zip(labels, example.metric.counts, strict=True)
    return [label + f" ×{whole(count)}" * bool(count > 1) for label, count in pairs]


def _line(view: View, stop: Scope) -> go.Figure:
    example = stop.given(objective="line").example
    figure = arrangement(
        example.dataset, [example.shown], _groups(view, example), rows_to_draw(example.trace), HEIGHT
    )
    if example.metric.row_count <= MOST_NAMED:
        figure.update_xaxes(anchor="free", position=0.33, showline=False)
    return figure


def _tree(view: View, stop: Scope) -> go.Figure:
    example = stop.given(objective="tree").example
    linkage = np.asarray(example.shown.linkage)
    splits = split_values(example.metric, linkage)
    return dendrogram(example.dataset, linkage, splits, _groups(view, example), height=HEIGHT)


def _matrix(view: View, stop: Scope) -> go.Figure:
    example = stop.example
    return matrix(
        example.dataset, example.shown.order, _groups(view, example), rows_to_draw(example.trace), HEIGHT
    )


def _distances(_: View, stop: Scope) -> go.Figure:
    layer = stop.example.layer
    metric = stop.example.metric.subset(layer.rows)
    weights = np.outer(metric.counts, metric.counts) - np.diag(metric.counts)
    shares = metric.matrix().ravel() / (layer.diameter or 1)
    mark = (2 * layer.density, f"2ρ = {number(2 * layer.density, 2)}")
    titles = ("distance ÷ diameter", "share of the pairs")
    return histogram(shares, 1, titles, mark, weights=weights.ravel(), height=HEIGHT)


def _sample(view: View, stop: Scope) -> go.Figure:
    example = stop.example
    sampled = np.unique(example.samples[np.argsort(example.estimates)[len(example.estimates) // 2]])
    others = np.setdiff1d(np.arange(example.metric.row_count), sampled)
    missed = [Group("missed", others, theme.ROLES["placed"].colour)]
    if view.colour == "classes" and example.dataset.classes:
        missed = [
            replace(group, name=f"{group.name}, missed", rows=np.intersect1d(group.rows, others))
            for group in by_class(example.dataset.classes)
        ]
    groups = [
        group for group in (Group("sampled", sampled, theme.INK, "diamond"), *missed) if len(group.rows)
    ]
    return scatter(
        example.dataset,
        plane(example.dataset),
        groups,
        np.union1d(sampled, rows_to_draw(example.trace)),
        HEIGHT,
    )


def _estimates(_: View, stop: Scope) -> go.Figure:
    titles = ("estimate ÷ true weight (3 or more in the last bar)", "share of the samples")
    band = (1 - TOLERANCE, 1 + TOLERANCE)
    return histogram(stop.example.estimates, 3, titles, (1, "the truth"), band=band, height=HEIGHT)


def _curves(view: View, stop: Scope) -> go.Figure:
    if not (control := stop.evaluator.lesson.control):
        raise InputError("Curves run over the values of a control, and this lesson has none.")
    series = {
        name: [quantity(text, each) for each in stop.evaluator.stops] for name, text in view.series.items()
    }
    chosen = control.values.index(stop.settings[control.setting])
    return curves(series, Axis(view.axis, view.scale), control.label, control.labels, chosen, HEIGHT)


def _bars(view: View, stop: Scope) -> go.Figure:
    return bars(_values(view.series, stop), Axis(view.axis, view.scale), HEIGHT)


def _values(expressions: dict[str, str], stop: Scope) -> dict[str, float]:
    return {name: quantity(text, stop) for name, text in expressions.items()}


def _scheme(_: View, stop: Scope) -> go.Figure:
    analysis = stop.example.analysis
    return scheme_chart(whole_scheme(analysis), HEIGHT, analysis.settings.parts)


def _trials(stop: Scope) -> list[StrayTrial]:
    return [stop.example.trial(reach) for reach in REACHES]


def _tolerances(_: View, stop: Scope) -> go.Figure:
    both = [trial for objective in OBJECTIVES for trial in _trials(stop.given(objective=objective))]
    return tolerances(both, height=HEIGHT)


def _puzzle(view: View, stop: Scope) -> Puzzle:
    example = stop.given(objective="line").example
    metric, method = example.metric, example.settings["method"]
    if metric.row_count > MOST_NAMED:
        raise InputError(f"A puzzle takes at most {MOST_NAMED} rows, and this data has {metric.row_count:,}.")
    colours = {int(row): group.colour for group in _groups(view, example) for row in group.rows}
    return Puzzle(
        {
            "id": f"{metric.fingerprint} {example.settings}",
            "names": _with_counts(example, example.dataset.labels),
            "shortNames": _with_counts(example, labels_in_a_row(example.dataset)),
            "colours": [colours[row] for row in range(metric.row_count)],
            "counts": metric.counts.tolist(),
            "matrix": metric.matrix().tolist(),
            "order": sorted(range(metric.row_count), key=example.dataset.labels.__getitem__),
            "rival": [f"“{title_of(method, example.analysis.settings.solver)}”", example.value(method)],
            "optimum": example.value("exact"),
        }
    )


KINDS: dict[str, Callable[[View, Scope], go.Figure | Puzzle]] = {
    "points": _points,
    "line": _line,
    "tree": _tree,
    "matrix": _matrix,
    "distances": _distances,
    "density": lambda _, stop: density_by_layer(stop.example.trace, HEIGHT),
    "sample": _sample,
    "estimates": _estimates,
    "curves": _curves,
    "bars": _bars,
    "ratios": lambda view, stop: ratios(_values(view.series, stop), _values(view.marks, stop), HEIGHT),
    "scheme": _scheme,
    "experiment": lambda _, stop: shortfall_curves(_trials(stop), height=HEIGHT),
    "strays": lambda _, stop: stray_places(_trials(stop), height=HEIGHT),
    "tolerance": _tolerances,
    "puzzle": _puzzle,
}
