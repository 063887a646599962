"""What ``solve``, ``compare``, ``export`` and ``site`` do. Each returns the text to print."""

import json
from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from peel_engine import methods
from peel_engine.analysis import Analysis
from peel_engine.cli import text
from peel_engine.cli.answers import read_answers
from peel_engine.comparing import every_result
from peel_engine.data.scene import Scene
from peel_engine.errors import InputError
from peel_engine.methods.scoreboard import scoreboard
from peel_engine.peeling import Layer, Thresholds
from peel_engine.player_steps.offline import offline_page
from peel_engine.player_steps.story import whole_story
from peel_engine.reading import Options, read_path
from peel_engine.settings import Settings


def read_scene(arguments: Namespace) -> Scene:
    """The file with its settings: the flags', else a scene's own, else the defaults."""
    flags = {
        "objective": arguments.objective,
        "thresholds": None if arguments.eps is None else Thresholds.paper(arguments.eps),
        "solver": arguments.solver or arguments.dense,
        "seed": arguments.seed,
        "parts": arguments.parts,
    }
    given = {name: value for name, value in flags.items() if value is not None}
    Settings(**given)  # A bad flag is refused before a long file is read.
    options = Options(**{field.name: getattr(arguments, field.name) for field in fields(Options)})
    reading = read_path(arguments.file, options, arguments.labels)
    dataset = replace(reading.dataset, warnings=[*reading.dataset.warnings, *reading.hints])
    scene = reading.scene or Scene(dataset)
    return Scene(dataset, replace(scene.settings, **given), scene.about)


def run(arguments: Namespace, scene: Scene) -> str:
    command = {"solve": _solve, "compare": _compare, "export": _export}[arguments.command]
    return command(arguments, Analysis(scene.dataset, scene.settings))


def site(folder: str) -> tuple[str, list[str]]:
    """What to print, and a warning for each lesson that is faulty."""
    from peel_engine.site import write_site

    warnings = write_site(Path(folder).expanduser())
    return f"Wrote the site. Open {text.printable(str(Path(folder) / 'index.html'))}", warnings


def _solve(arguments: Namespace, analysis: Analysis) -> str:
    metric, dataset = analysis.metric, analysis.dataset
    if arguments.clusters is not None and analysis.objective != "tree":
        raise InputError("Only a tree can be cut into clusters, and this is a line. Add --objective tree.")
    solution = analysis.solution(arguments.method)
    clusters = None if arguments.clusters is None else methods.clusters(metric, solution, arguments.clusters)
    if not arguments.json:
        return text.solved(analysis, solution, clusters)
    tree = solution.linkage
    answer = {"order": solution.order.tolist()} if tree is None else {"linkage": tree.tolist()}
    return json.dumps(
        {
            "n": metric.n,
            "labels": dataset.labels,
            "value": solution.value,
            "upper_bound": methods.upper_bound(metric, analysis.objective),
            **answer,
            "warnings": dataset.warnings,
            "layers": [_layer(layer) for layer in analysis.trace().layers],
            "rows": dataset.rows,
            **({} if clusters is None else {"clusters": clusters.tolist()}),
        }
    )


def _layer(layer: Layer) -> dict[str, Any]:
    plain = {name: getattr(layer, name) for name in ("n", "diameter", "weight", "density", "case", "centre")}
    return plain | {"near": layer.near.tolist(), "far": layer.far.tolist()}


def _compare(arguments: Namespace, analysis: Analysis) -> str:
    analysis = replace(analysis, answers=read_answers(arguments.answer, analysis.dataset, analysis.objective))
    results = every_result(analysis)
    reference = analysis.reference(results)
    if not arguments.json:
        return text.compared(analysis, results, reference)
    return json.dumps(
        {
            "n": analysis.metric.n,
            "upper_bound": reference.upper_bound,
            "optimum": reference.optimum,
            "methods": scoreboard(results, reference),
            "verdict": " ".join(methods.verdicts(results, reference, titles=False)),
            "warnings": [*analysis.dataset.warnings, *text.answer_notes(analysis)],
        }
    )


def _export(arguments: Namespace, analysis: Analysis) -> str:
    target = Path(arguments.html)
    if target.exists() and target.samefile(Path(arguments.file).expanduser()):
        raise InputError(f"--html names the input file {arguments.file!r}, which would be overwritten.")
    page = offline_page(whole_story(analysis))
    try:
        target.write_text(page, encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {arguments.html!r}: {error.strerror}.") from None
    return f"Wrote {arguments.html}"
