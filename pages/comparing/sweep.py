"""The peeling at a range of thresholds."""

from functools import partial

from pages.comparing.headline import headline
from pages.comparing.parallel_jobs import run_jobs
from pages.widgets import browser
from peel_engine.analysis import Analysis
from peel_engine.figures.comparison.sweep import sweep, sweep_finding
from peel_engine.methods.comparison import seeds_text
from peel_engine.peeling import Thresholds, Trace

_EPSILONS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7)
_DENSITIES = (0.01, 0.02, 0.03, 0.04, 0.05, 0.07, 0.1, 0.15, 0.2)
_LEVEL = ("local-search", "partition")


def show_sweep(current: Analysis) -> None:
    """The view "Sweep": the layers and the shortfall as one threshold moves."""
    if current.settings.thresholds.eps is None:
        axis = "dense when the density ρ is at least"
        _, far, negligible = current.settings.thresholds.line
        settings = {dense: Thresholds.classroom(dense, far, negligible) for dense in _DENSITIES}
    else:
        axis = "accuracy ε"
        settings = {eps: Thresholds.paper(eps) for eps in _EPSILONS}
    # Thresholds that peel alike give the same answers, so the first of them stands for the others.
    alike: dict[bytes, Analysis] = {}
    analyses = [
        alike.setdefault(_outline(analysis.trace()), analysis)
        for analysis in (current.given(thresholds=thresholds) for thresholds in settings.values())
    ]
    # With the paper's solver, `peel` would repeat the other curve.
    peeling = ["peel"] * (current.settings.solver == "search") + ["peel-partition"]
    jobs = [partial(analysis.result, name) for name in peeling for analysis in alike.values()]
    flat = [partial(current.result, name) for name in _LEVEL]
    flat.append(partial(current.baseline))
    results = run_jobs(("sweep", current.key), "Sweeping", [*jobs, *flat], rows=current.metric.row_count)

    reference = current.reference(results, bounded=False)
    curves = {name: [analysis.result(name).value for analysis in analyses] for name in peeling}
    levels = {result.method: result.value for result in results[len(jobs) :]}
    layers = [len(analysis.trace().peeled) for analysis in analyses]
    headline(sweep_finding(layers, curves, levels, reference, current.settings.seed))
    note = (
        f"Lower is better ({seeds_text(current.settings.seed)}). Dashed methods do not peel. "
        "Choose paper or classroom thresholds above to sweep ε or the density."
    )
    titles = {result.method: result.title for result in results}
    figure = sweep(axis, list(settings), layers, curves, levels, reference, titles)
    browser.chart(figure, "Layers and shortfall by threshold", "sweep", note=note)


def _outline(trace: Trace) -> bytes:
    """All that an answer depends on: which layer took each row, and whether the rest is solved."""
    return trace.depth.tobytes() + bytes([trace.layers[-1].case == "b"])
