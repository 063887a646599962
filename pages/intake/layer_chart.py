"""The current data, coloured by layer, and a sentence on how it peels."""

import plotly.graph_objects as go

from pages.widgets import browser
from peel_engine.analysis import Analysis
from peel_engine.figures.groups import by_layer
from peel_engine.figures.plane import plane, rows_to_draw, thinning_note
from peel_engine.figures.scatter import scatter
from peel_engine.phrases import counted, whole
from peel_engine.player_steps.narration import why_no_peel


def peeling_summary(current: Analysis) -> str:
    """How many points peel off in how many layers, or why none does."""
    trace, metric = current.trace(), current.metric
    if not trace.peeled:
        return why_no_peel(trace)
    peeled = sum(metric.counts[layer.far].sum() for layer in trace.peeled)
    return (
        f"{whole(peeled)} of {counted(metric.n, 'point')} peel{'s' * (int(peeled) == 1)} off, "
        f"in {counted(len(trace.peeled), 'layer')}."
    )


def layer_chart(current: Analysis, height: int) -> None:
    """The data coloured by layer, `height` pixels high."""

    def build() -> tuple[go.Figure, str]:
        trace, flat = current.trace(), plane(current.dataset)
        drawn = rows_to_draw(trace)
        notes = (peeling_summary(current), flat.note, thinning_note(drawn, current.metric.row_count))
        return scatter(current.dataset, flat, by_layer(trace), drawn, height), " ".join(filter(None, notes))

    figure, note = current.derived(("data picture", height), "Drawing", build)
    browser.chart(figure, current.dataset.title, "picture", note=note, data=current.metric.fingerprint)
