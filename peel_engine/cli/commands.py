"""What ``solve``, ``compare``, ``export`` and ``site`` do. Each returns the text to print."""

import json
from argparse import Namespace
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from peel_engine import methods
from peel_engine.cli import text
from peel_engine.data.scene import Scene
from peel_engine.errors import InputError
from peel_engine.methods.records import whole_number
from peel_engine.methods.scoreboard import scoreboard
from peel_engine.notebook import player
from peel_engine.partition import MAX_PARTS
from peel_engine.peeling import Layer, Thresholds, peel
from peel_engine.reading import Options, read_path
from peel_engine.runtime.progress import report


def read_scene(arguments: Namespace) -> Scene:
    """The file with its settings: the flags', else a scene's own, else the defaults."""
    given = {
        "objective": arguments.objective,
        "thresholds": None if arguments.eps is None else Thresholds.paper(arguments.eps),
        "dense": arguments.dense,
        "seed": None if arguments.seed is None else whole_number("The seed", arguments.seed, 0),
    }
    if arguments.parts is not None:
        given["parts"] = whole_number("The number of parts", arguments.parts, 2, MAX_PARTS)
    options = Options(**{field.name: getattr(arguments, field.name) for field in fields(Options)})
    reading = read_path(arguments.file, options, arguments.labels)
    settings = {name: value for name, value in given.items() if value is not None}
    dataset = replace(reading.dataset, warnings=[*reading.dataset.warnings, *reading.hints])
    return replace(reading.scene or Scene(dataset), dataset=dataset, **settings)


def run(arguments: Namespace, scene: Scene) -> str:
    return {"solve": _solve, "compare": _compare, "export": _export}[arguments.command](arguments, scene)


def site(folder: str) -> tuple[str, list[str]]:
    """What to print, and a warning for each lesson that is faulty."""
    from peel_engine.site import write_site

    warnings = write_site(Path(folder).expanduser())
    return f"Wrote the site. Open {text.printable(str(Path(folder) / 'index.html'))}", warnings


def _solve(arguments: Namespace, scene: Scene) -> str:
    metric, objective = scene.dataset.metric, scene.objective
    if arguments.clusters is not None and objective != "tree":
        raise InputError("Only a tree can be cut into clusters, and this is a line. Add --objective tree.")
    solution = methods.solve(metric, objective, arguments.method, *_settings(scene), parts=scene.parts)
    trace = solution.trace or peel(metric, objective, scene.thresholds)
    clusters = None if arguments.clusters is None else methods.clusters(metric, solution, arguments.clusters)
    if not arguments.json:
        return text.solved(scene, solution, trace, methods.reference_values(metric, objective), clusters)
    tree = solution.linkage
    answer = {"order": solution.order.tolist()} if tree is None else {"linkage": tree.tolist()}
    return json.dumps(
        {
            "n": metric.n,
            "labels": scene.dataset.labels,
            "value": solution.value,
            "upper_bound": methods.upper_bound(metric, objective),
            **answer,
            "warnings": scene.dataset.warnings,
            "layers": [_layer(layer) for layer in trace.layers],
            "rows": scene.dataset.rows,
            **({} if clusters is None else {"clusters": clusters.tolist()}),
        }
    )


def _settings(scene: Scene) -> tuple[Thresholds, str, int]:
    return scene.thresholds, scene.dense, scene.seed


def _layer(layer: Layer) -> dict[str, Any]:
    plain = {name: getattr(layer, name) for name in ("n", "diameter", "weight", "density", "case", "centre")}
    return plain | {"near": layer.near.tolist(), "far": layer.far.tolist()}


def _compare(arguments: Namespace, scene: Scene) -> str:
    metric, objective = scene.dataset.metric, scene.objective
    names = list(methods.methods_for(objective))
    results = []
    for done, name in enumerate(names):
        report(f"Running {name}", done / len(names))
        results.append(methods.method_result(metric, objective, name, *_settings(scene), parts=scene.parts))
    reference = methods.reference_values(metric, objective)
    if not arguments.json:
        return text.compared(scene, results, reference)
    return json.dumps(
        {
            "n": metric.n,
            "upper_bound": reference.upper_bound,
            "optimum": reference.optimum,
            "methods": scoreboard(results, reference),
            "verdict": methods.verdict(results, reference),
            "warnings": scene.dataset.warnings,
        }
    )


def _export(arguments: Namespace, scene: Scene) -> str:
    target = Path(arguments.html)
    if target.exists() and target.samefile(Path(arguments.file).expanduser()):
        raise InputError(f"--html names the input file {arguments.file!r}, which would be overwritten.")
    page = player(
        scene.dataset,
        scene.objective,
        scene.thresholds,
        dense=scene.dense,
        seed=scene.seed,
        parts=scene.parts,
    )
    try:
        target.write_text(page.html, encoding="utf-8")
    except OSError as error:
        raise InputError(f"Cannot write {arguments.html!r}: {error.strerror}.") from None
    return f"Wrote {arguments.html}"
