"""Every step through the layers, as plain data. It needs no solver, and with it stepping needs no Python."""

from peel_engine.analysis import Analysis
from peel_engine.figures import theme
from peel_engine.figures.glossary import SYMBOLS, THRESHOLDS
from peel_engine.figures.plane import Plane, plane
from peel_engine.peeling import Trace
from peel_engine.peeling.steps import Step, layer_name, steps
from peel_engine.phrases import number, whole
from peel_engine.player_steps import contract
from peel_engine.player_steps.bands import band
from peel_engine.player_steps.inside.steps import has_walk
from peel_engine.player_steps.narration import ABOUT, GOALS, narrate, pseudocode
from peel_engine.player_steps.picture import picture
from peel_engine.player_steps.questions import question_after
from peel_engine.player_steps.reasons import reason
from peel_engine.player_steps.wording import Wording

_CASES = {"a": "(a) dense", "b": "(b) negligible", "c": "(c) repeat", "stalled": "stalled"}


def storyboard(analysis: Analysis, flat: Plane | None = None) -> contract.Storyboard:
    """The steps, drawn on `flat` or else on the data's own plane."""
    dataset, trace, settings = analysis.dataset, analysis.trace(), analysis.settings
    wording, drawn = Wording(dataset), picture(dataset, flat or plane(dataset), trace)
    return {
        "id": analysis.key,
        "data": dataset.metric.fingerprint,
        "subject": dataset.title,
        "title": dataset.title,
        "objective": trace.objective,
        "about": ABOUT,
        "goal": GOALS[trace.objective].format(wording.plural),
        "thresholds": _thresholds(trace),
        "look": theme.look(),
        "symbols": SYMBOLS,
        "code": pseudocode(trace),
        "plane": drawn.plane,
        "points": drawn.points,
        "named": dataset.named,
        "layers": [_layer(wording, trace, index, shapes) for index, shapes in enumerate(drawn.layers)],
        "steps": [_step(wording, trace, step, settings.solver) for step in steps(trace)],
        "band": band(dataset, trace, settings.seed),
        "hasWalk": has_walk(trace),
        "lesson": None,
    }


def _thresholds(trace: Trace) -> contract.Thresholds:
    paper = trace.thresholds.eps is not None
    note = "the constants of the theorem" if paper else "set freely, so nothing is guaranteed"
    return {
        "label": str(trace.thresholds),
        "note": note,
        "meaning": THRESHOLDS,
        "paper": paper,
        "dense": trace.limits.dense,
        "denseText": number(trace.limits.dense),
    }


def _layer(wording: Wording, trace: Trace, index: int, shapes: contract.LayerPicture) -> contract.Layer:
    layer = trace.layers[index]
    core, near, far = (wording.count(rows) for rows in (layer.core, layer.near, layer.far))
    placed = wording.dataset.metric.n - layer.n
    counts = {
        "core": core,
        "near": near,
        "far": far,
        "unplaced": layer.n,
        "placed": placed,
        "outside": near + far,
        "placedAfter": placed + far,
    }
    return {
        **shapes,
        "name": layer_name(trace, index),
        "measures": {
            "n": whole(layer.n),
            "D": number(layer.diameter),
            "W": number(layer.weight),
            "ρ": number(layer.density),
        },
        "density": layer.density,
        "case": layer.case,
        "caseText": _CASES[layer.case],
        "peels": layer.peels,
        "counts": {name: whole(count) for name, count in counts.items()},
    }


def _step(wording: Wording, trace: Trace, step: Step, solver: str) -> contract.Step:
    title, sentence, lines = narrate(wording, trace, step, solver)
    ask, why = reason(trace, step)
    return {
        "layer": step.layer,
        "kind": step.kind,
        "title": title,
        "sentence": sentence,
        "ask": ask,
        "why": why,
        "lines": lines,
        "question": question_after(wording, trace, step),
    }
