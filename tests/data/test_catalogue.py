import numpy as np
import pytest

import peel_engine as pe
from peel_engine.data.catalogue import catalogue
from peel_engine.settings import Settings
from tests.reference import gapminder_points

TIMES = {"once": 1, "twice": 2, "three times": 3, "six times": 6}


@pytest.mark.parametrize("name", catalogue())
def test_an_entry_peels_as_its_line_says(name):
    entry = catalogue()[name]
    objective = entry.suggests.get("objective", "line")
    peels = len(
        pe.peel(entry.dataset().metric, objective, Settings.from_link(entry.suggests).thresholds).peeled
    )
    assert bool(peels) == ("Peels" in entry.about)
    assert bool(peels) != ("dense at once" in entry.about.lower())
    assert all(peels == count for words, count in TIMES.items() if f"Peels {words}." in entry.about)


def test_gapminder_is_the_reference_data_named_by_country_and_year():
    data = pe.example("gapminder")
    np.testing.assert_allclose(data.metric.points, gapminder_points(), rtol=1e-14)
    assert (data.labels[0], data.labels[299]) == ("Afghanistan 1952", "China 2007")


@pytest.mark.parametrize("layers", range(1, 9))
@pytest.mark.parametrize("seed", range(3))
def test_nested_scales_peel_once_a_scale_with_near_points(layers, seed):
    peeled = pe.peel(pe.example("nested", layers=layers, seed=seed).metric, "line").peeled
    assert len(peeled) == layers
    assert all(len(layer.near) for layer in peeled[:-1])


@pytest.mark.parametrize("name", [name for name, entry in catalogue().items() if "seed" in entry.uses])
def test_a_generator_runs_at_the_ends_of_its_sliders_and_obeys_its_seed(name):
    sliders = catalogue()[name].sliders
    for end in (0, -1):
        settings = {s.name: s.stops[0 if s.name in ("n", "side") else end] for s in sliders}
        first, other = (pe.example(name, seed=seed, **settings).metric for seed in (1, 2))
        again = catalogue()[name].build(seed=1, **settings).metric  # Past the cache.
        assert first.row_count == settings.get("n", settings.get("side", 0) ** 2)
        assert first.fingerprint == again.fingerprint
    assert first.fingerprint != other.fingerprint


@pytest.mark.parametrize(
    ("name", "settings", "cause"),
    [
        ("irish", {}, "Unknown data set"),
        ("blobs", {"n": 10**9}, "200,000"),
        ("iris", {"n": 5}, "setting of iris"),
    ],
)
def test_a_bad_example_names_its_fault(name, settings, cause):
    with pytest.raises(pe.InputError, match=cause):
        pe.example(name, **settings)
