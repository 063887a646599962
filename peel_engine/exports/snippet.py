"""A Python program that reproduces a result. Users' text enters it only through `ascii`."""

from collections.abc import Mapping

from peel_engine.data.scene import Scene
from peel_engine.methods import Solution

SCENE_FILE = "scene.json"
_MOST_CELLS_INLINE = 200_000


def needs_scene_file(scene: Scene) -> bool:
    """Whether the data is too large to be written into the program."""
    return scene.dataset.metric.table.size > _MOST_CELLS_INLINE


def snippet(scene: Scene, method: str, example: tuple[str, Mapping[str, object]] | None = None) -> str:
    """`example` is the catalogue's name and settings for the data; other data is written into the program."""
    settings, eps = scene.settings, scene.settings.thresholds.eps
    thresholds = f"paper({eps!r})" if eps else f"classroom({_keywords(settings.thresholds.line._asdict())})"
    solving = {"solver": settings.solver, "seed": settings.seed, "parts": settings.parts}
    options = _keywords({"method": method, **solving})
    return f"""import peel_engine as pe

{_data(scene, example)}
thresholds = pe.Thresholds.{thresholds}
solution = pe.solve(metric, {settings.objective!r}, thresholds=thresholds, {options})

print(solution.value)
print([labels[row] for row in solution.order])
"""


def scoring_snippet(
    scene: Scene, solution: Solution, example: tuple[str, Mapping[str, object]] | None = None
) -> str:
    """For a user's own answer, which no method reproduces: the program holds the answer, and scores it."""
    answer = solution.order if solution.linkage is None else solution.linkage
    return f"""import peel_engine as pe

{_data(scene, example)}
answer = {answer.astype("int64").tolist()}

print(pe.value(metric, {solution.objective!r}, answer))
"""


def _data(scene: Scene, example: tuple[str, Mapping[str, object]] | None) -> str:
    unpack = "metric, labels = data.metric, data.labels"
    if example:
        name, settings = example
        return f"data = pe.example({', '.join(filter(None, [ascii(name), _keywords(settings)]))})\n{unpack}"
    if needs_scene_file(scene):
        return f"data = pe.load({SCENE_FILE!r})  # Saved from the same menu as this program.\n{unpack}"
    metric = scene.dataset.metric
    rows = "".join(f"    {row},\n" for row in metric.table.tolist())
    counts = f", counts={metric.counts.astype('int64').tolist()}" * metric.has_counts
    build = "from_matrix(table" if metric.points is None else f"from_points(table, {metric.distance!r}"
    return f"labels = {scene.dataset.labels!a}\ntable = [\n{rows}]\nmetric = pe.Metric.{build}{counts})"


def _keywords(values: Mapping[str, object]) -> str:
    return ", ".join(f"{name}={value!a}" for name, value in values.items())
