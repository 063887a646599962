"""The proof on one scene, as a whole page."""

from peel_engine.data.scene import Scene
from peel_engine.figures.panels import Column, Panel, Row, chart, side_by_side
from peel_engine.figures.proof.density_by_layer import density_by_layer, density_note
from peel_engine.figures.proof.guarantee import guarantee_summary
from peel_engine.figures.proof.inequalities import inequality_table
from peel_engine.figures.proof.required_sizes import guesses_plot, points_plot, size_notes
from peel_engine.figures.proof.waterfall import waterfall
from peel_engine.methods import ReferenceValues, solve
from peel_engine.methods.twins import TWINS
from peel_engine.proof import Proof, check_proof


def proof_rows(scene: Scene) -> list[Row]:
    metric, objective = scene.dataset.metric, scene.objective
    proof = check_proof(
        metric, objective, scene.thresholds, dense=scene.dense, seed=scene.seed, parts=scene.parts
    )
    steps = Panel("widgets/inequality-table", inequality_table(proof, scene.dataset), "ledger")
    return [
        side_by_side(Panel("widgets/promise", guarantee_summary(proof, _reference(scene, proof)), "promise")),
        [Column([steps], 13), Column(_by_layer(proof), 7)],
        _required_sizes(objective, scene.thresholds.eps, metric.n),
    ]


def _reference(scene: Scene, proof: Proof) -> ReferenceValues:
    """The proof has bounded the optimum already. Where it is not exact, local search stands in."""
    metric, high = scene.dataset.metric, proof.optimum.high
    mean = TWINS[scene.objective].objective.random_mean(metric.n, proof.trace.layers[0].weight)
    if proof.optimum.exact:
        return ReferenceValues(mean, high, high)
    searched = solve(metric, scene.objective, "local-search")
    return ReferenceValues(mean, high, None).with_best_of([proof.value, searched.value])


def _by_layer(proof: Proof) -> list[Panel]:
    trace, panels = proof.trace, []
    if trace.layers[0].diameter:
        panels.append(
            chart(
                density_by_layer(trace, 205), "The density, layer by layer", "climb", note=density_note(trace)
            )
        )
    if trace.peeled:
        note = "α is the proof's floor on what peel gains from a layer, and β its ceiling."
        panels.append(chart(waterfall(proof, 190), "The value, layer by layer", "waterfall", note=note))
    return panels


def _required_sizes(objective: str, eps: float | None, n: int) -> Row:
    points, guesses = size_notes(objective, eps)
    return side_by_side(
        chart(points_plot(objective, eps, n), "Points needed before anything peels", "points", note=points),
        chart(guesses_plot(objective, eps), "Guesses in the dense case", "guesses", note=guesses),
    )
