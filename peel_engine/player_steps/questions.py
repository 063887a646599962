"""What Predict asks. Each question states the numbers that its answer follows from."""

from peel_engine.peeling import Trace
from peel_engine.peeling.steps import Step
from peel_engine.phrases import told_apart
from peel_engine.player_steps.contract import Choice, Question
from peel_engine.player_steps.narration import kept_and_limit
from peel_engine.player_steps.wording import Wording, inner_name, reach


def question_after(wording: Wording, trace: Trace, step: Step) -> Question | None:
    layer, line = trace.layers[step.layer], trace.objective == "line"
    if step.kind == "measure" and layer.diameter > 0:
        density, limit = told_apart(layer.density, trace.limits.dense)
        return _either(
            f"Here ρ = {density}, and dense means at least {limit}. What does the algorithm do next?",
            "Solve as dense",
            "Look for a core",
            first=layer.case == "a",
        )
    if not layer.peels:
        return None
    # The tree's core would give its far layer away, so there the question comes a step earlier.
    if step.kind == ("core" if line else "density"):
        if line:
            where = f"at least {reach(wording, trace, layer)} from the core"
        else:
            where = f"more than 2D√ρ = {wording.distance(layer.radius)} from the centre"
        return {
            "sentence": f"Whatever is {where} will be peeled. Lasso it, in one loop or more.",
            "choices": [],
        }
    if step.kind == "place":
        kept, limit = kept_and_limit(trace, layer)
        return _either(
            f"The {inner_name(trace)} keeps {kept} of the weight, and negligible means below {limit}. "
            "What happens to it?",
            "(b) Any order; stop",
            "(c) Repeat on it",
            first=layer.case == "b",
        )
    return None


def _either(sentence: str, one: str, other: str, *, first: bool) -> Question:
    choices: list[Choice] = [{"label": one, "right": first}, {"label": other, "right": not first}]
    return {"sentence": sentence, "choices": choices}
