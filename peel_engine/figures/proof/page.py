"""The proof on one scene, as a whole page."""

from dataclasses import replace

from peel_engine.analysis import Analysis
from peel_engine.figures.panels import Column, Panel, Row, chart, side_by_side
from peel_engine.figures.proof.density_by_layer import density_by_layer, density_note
from peel_engine.figures.proof.guarantee import guarantee_summary
from peel_engine.figures.proof.inequalities import inequality_table
from peel_engine.figures.proof.required_sizes import guesses_plot, points_plot, size_notes
from peel_engine.figures.proof.waterfall import waterfall
from peel_engine.methods import ReferenceValues
from peel_engine.proof import Proof, proof_of


def proof_rows(analysis: Analysis) -> list[Row]:
    """The panels of the Proof page, for the app and the static site. The first row is the guarantee."""
    proof = proof_of(analysis.metric, analysis.settings)
    title, reference = _title(analysis), _reference(analysis, proof)
    summary = Panel("widgets/promise", guarantee_summary(proof, reference, title), "promise")
    steps = Panel("widgets/inequality-table", inequality_table(proof, analysis.dataset, title), "ledger")
    return [
        side_by_side(summary),
        [Column([steps], 13), Column(_by_layer(proof), 7)],
        _required_sizes(analysis.objective, analysis.settings.thresholds.eps, analysis.metric.n),
    ]


def _title(analysis: Analysis) -> str:
    """Where peeling leaves no dense case, no solver runs, and the answer is the paper's own."""
    last = analysis.trace().layers[-1]
    return analysis.methods()["peel-partition" if last.peels or not last.diameter else "peel"].title


def _reference(analysis: Analysis, proof: Proof) -> ReferenceValues:
    """The proof has bounded the optimum already, and knows it wherever an answer meets that bound."""
    high = proof.optimum.high
    if proof.optimum.exact:
        return ReferenceValues(analysis.random_mean(), high, high)
    return replace(analysis.reference([analysis.result("peel")], bounded=False), upper_bound=high)


def _by_layer(proof: Proof) -> list[Panel]:
    trace, panels = proof.trace, []
    if trace.layers[0].diameter:
        panels.append(
            chart(
                density_by_layer(trace, 205), "The density, layer by layer", "climb", note=density_note(trace)
            )
        )
    if trace.peeled:
        note = "α is the proof's floor on what the algorithm gains from a layer, and β its ceiling."
        panels.append(chart(waterfall(proof, 190), "The value, layer by layer", "waterfall", note=note))
    return panels


def _required_sizes(objective: str, eps: float | None, n: int) -> Row:
    points, guesses = size_notes(objective, eps)
    return side_by_side(
        chart(points_plot(objective, eps, n), "Points needed before anything peels", "points", note=points),
        chart(guesses_plot(objective, eps), "Guesses in the dense case", "guesses", note=guesses),
    )
