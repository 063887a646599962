"""Every data set that a link can name: real data, generators, and the scenes in datasets/."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from numbers import Integral, Real
from typing import Any

import numpy as np

from peel_engine.data import bad_cases, generators, packaged
from peel_engine.data.dataset import Dataset, copied, numbered
from peel_engine.data.scene import Scene, scene_from_json
from peel_engine.data.theorem_scale import theorem_scale
from peel_engine.errors import InputError, check_choice
from peel_engine.home import HOME
from peel_engine.metric import Metric
from peel_engine.runtime.cache import cached
from peel_engine.settings import LINK_DEFAULTS

OPENED = "opened"
MOST_POINTS = 200_000
# The largest ε that the tree's proof assumes. Three layers fit there for both objectives.
THEOREM_EPS = 0.01
MOST_SEED = 2**31 - 1
_SIZES = (30, 60, 100, 200, 300, 600, 1_000, 2_000, 5_000, 10_000, 20_000, 50_000, 100_000, MOST_POINTS)


@dataclass(frozen=True)
class Slider:
    """A generator's setting. It stops at `stops`; a link may give any value between the ends."""

    name: str
    label: str
    default: float
    stops: tuple[float, ...]

    def check(self, value: object) -> None:
        whole = isinstance(self.default, int)
        low, high = self.stops[0], self.stops[-1]
        if not isinstance(value, Integral if whole else Real) or not low <= float(value) <= high:
            kind = "a whole number" if whole else "a number"
            raise InputError(f"{self.name} must be {kind} from {low:,} to {high:,}, not {value!r}.")


@dataclass(frozen=True)
class Entry:
    """One data set of the catalogue.

    `build` is the data, or makes it from the sliders' values and the settings named in `uses`.
    `suggests` holds the settings that the data is meant to be seen with, under their link names.
    `group` is its heading in the picker.
    """

    title: str
    about: str
    build: Dataset | Callable[..., Dataset]
    sliders: tuple[Slider, ...] = ()
    uses: tuple[str, ...] = ()
    suggests: Mapping[str, object] = field(default_factory=dict)
    group: str = ""

    def inputs(self, given: Mapping[str, Any]) -> dict[str, Any]:
        """The values that the data is built from: as `given`, or else as suggested, or else the defaults."""
        sliders = {slider.name: slider.default for slider in self.sliders}
        values = {**LINK_DEFAULTS, **sliders, **self.suggests, **given}
        return {name: values[name] for name in (*sliders, *self.uses)}

    def dataset(self, **given: object) -> Dataset:
        """The data at the default sliders and suggested settings, except those `given`. It is shared."""
        if isinstance(self.build, Dataset):
            return self.build
        inputs = self.inputs(given)
        return cached(("data", self.title, repr(inputs)), partial(self.build, **inputs), "Loading")


def scene_entry(scene: Scene) -> Entry:
    """A scene as an entry, which suggests the scene's settings."""
    return Entry(scene.dataset.title, scene.about, scene.dataset, suggests=scene.settings.as_link())


@cache
def catalogue() -> dict[str, Entry]:
    """The entries by link name, in the picker's order. What they say holds at their default settings."""
    paths = sorted((HOME / "datasets").glob("*.json"))
    scenes = {path.stem: scene_entry(scene_from_json(path.read_text(encoding="utf-8"))) for path in paths}
    real = {name: scenes.pop(name) for name in _REAL_SCENES if name in scenes}
    traps = {name: scenes.pop(name) for name in _TRAP_SCENES if name in scenes}
    groups = {
        "Start here": {"islands": scenes.pop("islands")},
        "Real": {"gapminder": _GAPMINDER, **real, **_REAL_AND_DENSE},
        "Generated": _GENERATED,
        "Made to show one thing": {**scenes, **_MADE, **traps},
    }
    return {
        name: replace(entry, group=group)
        for group, entries in groups.items()
        for name, entry in entries.items()
    }


def example(name: str, **settings: object) -> Dataset:
    """A built-in data set, by the name and the settings that a link gives it.

    Args:
        name: One of the names in docs/app.md, such as "gapminder".
        **settings: The `seed` of a generator, and its sliders, such as `n`.

    Returns:
        The data set. Its lists are the caller's own.

    >>> example("nested", layers=3, seed=1).metric.n
    600
    """
    check_choice("data set", name, catalogue())
    entry = catalogue()[name]
    for setting in settings:
        check_choice(f"setting of {name}", setting, {*(s.name for s in entry.sliders), "seed", *entry.uses})
    for slider in entry.sliders:
        slider.check(settings.get(slider.name, slider.default))
    Slider("seed", "Seed", 0, (0, MOST_SEED)).check(settings.get("seed", 0))
    return copied(entry.dataset(**settings))


def open_with(scene: Scene) -> None:
    """Make `scene` the data that this process's app opens on."""
    catalogue()[OPENED] = scene_entry(scene)


def _generated(
    title: str,
    about: str,
    draw: Callable[..., generators.Sample],
    *sliders: Slider,
    kinds: Sequence[str] = (),
) -> Entry:
    def build(seed: int, **values: float) -> Dataset:
        points, groups = draw(np.random.default_rng(seed), **values)
        classes = None if groups is None else [kinds[k] if kinds else f"group {k + 1}" for k in groups]
        return Dataset(Metric.from_points(points), numbered(len(points)), title, ["x", "y"], classes)

    return Entry(title, about, build, sliders, ("seed",))


def _real(name: str, title: str, about: str, *, standardize: bool = False) -> Entry:
    return Entry(title, about, lambda: packaged.from_scikit_learn(name, title, standardize=standardize))


def _theorem_scale(objective: str, eps: float | None, layers: int) -> Dataset:
    metric = theorem_scale(objective, eps or THEOREM_EPS, layers)
    return Dataset(metric, [f"site {row}" for row in range(metric.row_count)], "Theorem scale", ["x", "y"])


def _points(default: int, least: int = 30) -> Slider:
    return Slider("n", "Points", default, tuple(size for size in _SIZES if size >= least))


def _noise(default: float) -> Slider:
    return Slider("noise", "Noise", default, (0.0, 0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.5))


_GROUPS = Slider("groups", "Groups", 3, tuple(range(1, 9)))

_GAPMINDER = Entry(
    "Gapminder",
    "Population against total GDP, 142 countries from 1952 to 2007 (Gapminder Foundation). Peels twice.",
    packaged.gapminder,
)
_REAL_SCENES = ("milky-way", "denmark", "earthquakes", "solar-system")
_TRAP_SCENES = ("spectral-trap", "peel-trap")
_REAL_AND_DENSE = {
    "iris": _real("iris", "Iris", "Four measurements of 150 flowers (Anderson and Fisher). Dense at once."),
    "wine": _real(
        "wine",
        "Wine",
        "Thirteen standardised assays of 178 wines (Forina, UCI). Dense at once.",
        standardize=True,
    ),
    "breast-cancer": _real(
        "breast_cancer",
        "Breast cancer",
        "Thirty features of 569 biopsies (Wolberg, Street and Mangasarian, UCI). Dense at once, but barely.",
    ),
    "digits": _real(
        "digits", "Digits", "1,797 handwritten digits of 64 pixels (Alpaydin and Kaynak, UCI). Dense at once."
    ),
}

_GENERATED = {
    "nested": _generated(
        "Nested scales",
        "Spokes at ever smaller scales. Peels one scale a layer for the line, with near points in view.",
        generators.nested_scales,
        _points(600, least=600),
        Slider("layers", "Layers", 5, tuple(range(1, 9))),
    ),
    "heavy-tails": _generated(
        "Heavy tails",
        "Student's t distribution, like incomes or city sizes. Peels a few times.",
        generators.heavy_tails,
        _points(600),
        Slider(
            "tail", "Degrees of freedom (fewer is heavier)", 1.5, (0.5, 0.75, 1.0, 1.25, 1.5, 2.0, 3.0, 5.0)
        ),
    ),
    "outliers": _generated(
        "Cluster with outliers",
        "One Gaussian cluster and a few strays. Peels the strays.",
        generators.cluster_with_outliers,
        _points(300),
        Slider("outliers", "Outliers", 8, tuple(range(26))),
        Slider("reach", "How far out", 40.0, (5.0, 10.0, 20.0, 40.0, 100.0, 300.0, 1000.0)),
        kinds=("crowd", "stray"),
    ),
    "strays": _generated(
        "Strays",
        "A Gaussian crowd and ten strays, as in the experiment on Compare. Peels the strays.",
        generators.strays,
        Slider("n", "Points", 1_500, tuple(sorted({*_SIZES, 1_500}))),
        Slider("reach", "How far out", 100.0, (3.0, 10.0, 30.0, 100.0, 300.0, 1000.0)),
        kinds=("crowd", "stray"),
    ),
    "blobs": _generated(
        "Blobs",
        "Gaussian clusters of one size. Dense at once.",
        generators.blobs,
        _points(300),
        _GROUPS,
        _noise(0.15),
    ),
    "moons": _generated(
        "Moons", "Two interlocking arcs. Dense at once.", generators.moons, _points(300), _noise(0.05)
    ),
    "rings": _generated(
        "Rings", "Concentric circles. Dense at once.", generators.rings, _points(300), _GROUPS, _noise(0.05)
    ),
    "uniform": _generated(
        "Uniform", "A square filled evenly at random. Dense at once.", generators.uniform, _points(300)
    ),
    "grid": _generated(
        "Grid",
        "A square lattice, full of tied distances. Dense at once.",
        generators.grid,
        Slider("side", "Points a side", 12, (2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 100, 300)),
        _noise(0.0),
    ),
}

_MADE = {
    "theorem-scale": Entry(
        "Theorem scale",
        "A few rows with huge counts, built for the objective and ε. Peels at the paper's own thresholds.",
        _theorem_scale,
        (Slider("layers", "Layers", 3, tuple(range(1, 9))),),
        ("objective", "eps"),
        {"eps": THEOREM_EPS},
    ),
    "twins": Entry(
        "Twins",
        "Bad for average linkage: it first joins each point to its twin on the other side, and does no "
        "better than random. Dense at once.",
        bad_cases.twins,
        suggests={"objective": "tree"},
    ),
    "two-clusters": _generated(
        "Two clusters",
        "Bad for Hassin–Rubinstein: its random halves put both clusters on both sides. Dense at once.",
        bad_cases.two_clusters,
        _points(200),
    ),
}
