"""The app's figures and its player, from the library alone."""

from dataclasses import dataclass, field
from html import escape

import plotly.graph_objects as go

from peel_engine.analysis import Analysis
from peel_engine.data.dataset import Dataset, copied, numbered
from peel_engine.errors import InputError, check_choice
from peel_engine.figures.answers.arrangement import arrangement
from peel_engine.figures.answers.cut_profile import cut_profile
from peel_engine.figures.answers.dendrogram import dendrogram
from peel_engine.figures.answers.matrix import matrix, matrix_note
from peel_engine.figures.groups import by_layer
from peel_engine.figures.plane import plane, rows_to_draw, thinning_note
from peel_engine.figures.scatter import scatter
from peel_engine.methods import Solution
from peel_engine.methods.clustering import check_solution
from peel_engine.metric import Metric
from peel_engine.peeling import Thresholds, peel
from peel_engine.player_steps.offline import offline_page
from peel_engine.player_steps.story import whole_story
from peel_engine.settings import Settings
from peel_engine.tree.objective import split_values

_VIEWS = {"line": ("answer", "points", "matrix", "profile"), "tree": ("answer", "points", "matrix")}


@dataclass(frozen=True)
class Player:
    """What `player` returns. `html` is a whole page that works offline. A notebook shows it in a frame."""

    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        frame = 'title="Peel Explorer" style="width:100%;height:760px;border:0"'
        return f'<iframe {frame} srcdoc="{escape(self.html)}"></iframe>'


def player(
    data: Dataset | Metric,
    objective: str = Settings.objective,
    thresholds: Thresholds | None = None,
    *,
    dense: str = Settings.solver,
    seed: int = Settings.seed,
    parts: int = Settings.parts,
    solver: str | None = None,
) -> Player:
    """The Peel page's step-by-step player.

    Args:
        data: A metric, or the result of `load` or `example`.
        objective, thresholds, dense, seed, parts, solver: As for `solve`.

    Returns:
        The player, which shows itself in a notebook.
    """
    dataset = _named(data)
    settings = Settings.from_arguments(objective, thresholds, dense, solver, seed, parts)
    return Player(offline_page(whole_story(Analysis(dataset, settings))))


def plot(data: Dataset | Metric, solution: Solution, view: str = "answer") -> go.Figure:
    """A figure of a solution, coloured by layer.

    Args:
        data: A metric, or the result of `load` or `example`.
        solution: What `solve` gave for it.
        view: "answer" (the strip or the dendrogram), "points", "matrix", or a line's "profile".

    Returns:
        A Plotly figure.
    """
    dataset = _named(data)
    check_solution(dataset.metric, solution)
    check_choice(f"view of a {solution.objective}", view, _VIEWS[solution.objective])
    trace = solution.trace or peel(dataset.metric, solution.objective, solution.thresholds)
    groups, drawn = by_layer(trace), rows_to_draw(trace)
    note = thinning_note(drawn, dataset.metric.row_count)
    if view == "profile":
        return cut_profile(dataset.metric, [solution], trace.layers[0].weight)
    if view == "matrix":
        figure = matrix(dataset, solution.order, groups, drawn, trace=trace)
        note = matrix_note(dataset.metric.row_count)
    elif view == "points":
        flat = plane(dataset)
        figure, note = scatter(dataset, flat, groups, drawn), f"{flat.note} {note}".strip()
    elif solution.linkage is None:
        figure = arrangement(dataset, [solution], groups, drawn, height=300, trace=trace)
    else:
        values = split_values(dataset.metric, solution.linkage)
        return dendrogram(dataset, solution.linkage, values, groups, trace=trace)
    title = {"text": note, "font": {"size": 13}, "x": 0, "y": 1, "yanchor": "top", "pad": {"t": 6, "l": 6}}
    return figure.update_layout(title=title, margin={"t": 56}) if note else figure


def _named(data: Dataset | Metric) -> Dataset:
    if isinstance(data, Metric):
        return Dataset(data, numbered(data.row_count), "Points")
    if not isinstance(data, Dataset):
        raise InputError(f"Expected a Metric, or the result of load or example; got {type(data).__name__}.")
    return copied(data)  # The caller may have changed its names since it was last drawn.
