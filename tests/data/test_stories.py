"""What the real data sets and the bad cases are there to show."""

import numpy as np
import pytest
from scipy.stats import spearmanr

import peel_engine as pe
from peel_engine.data.catalogue import catalogue
from peel_engine.settings import Settings


def far_layers(name, objective="line", thresholds=None):
    data = pe.example(name)
    trace = pe.peel(data.metric, objective, thresholds)
    return data, trace, [{data.labels[row] for row in layer.far} for layer in trace.peeled]


def test_the_islands_are_few_and_named_and_peel_three_times_with_near_points_on_the_line():
    data, trace, far = far_layers("islands")
    assert len(set(data.labels)) == data.metric.n == 70
    assert {data.labels[row] for row in trace.layers[0].near} == {"Puffin", "Gannet"}
    assert far == [{"Albatross", "Petrel"}, {"Puffin", "Gannet", "Tern", "Seal"}, {"Gull", "Swift", "Crab"}]
    assert [layer.case for layer in far_layers("islands", "tree")[1].layers] == ["c", "c", "c", "a"]


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_peeling_at_least_halves_the_dense_solvers_loss_on_the_islands(objective):
    alone, peeled = (
        1 - np.mean([share("islands", objective, method, "local-search", seed) for seed in range(5)])
        for method in ("partition", "peel-partition")
    )
    assert 0 < peeled < alone / 2


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_the_milky_way_sheds_its_neighbours_in_pairs(objective):
    data, _, far = far_layers("milky-way", objective)
    assert data.metric.n == 161 + 11 + 4
    assert far == [{"M81", "Centaurus A"}, {"Andromeda", "Triangulum"}, {"Leo I", "Leo II"}]


def test_denmark_sheds_greenland_with_the_faroes_near_and_then_the_faroes():
    data, trace, _ = far_layers(
        "denmark", thresholds=Settings.from_link(catalogue()["denmark"].suggests).thresholds
    )
    lands, (first, second) = np.array(data.classes), trace.peeled
    assert data.metric.row_count == 552 - 5
    assert first.far.tolist() == np.flatnonzero(lands == "Greenland").tolist()
    assert lands[first.near].tolist() == ["Faroe Islands"] * 33
    assert second.far.tolist() == np.flatnonzero(lands == "Faroe Islands").tolist()
    assert (data.metric.counts[first.far].sum(), data.noun[1], data.unit) == (46_141, "people", "km")
    [only] = far_layers("denmark", "tree")[1].peeled
    assert only.far.tolist() == np.flatnonzero(lands != "Denmark").tolist()


@pytest.mark.parametrize(
    ("town", "latitude"),
    [("Lystrup", 56.24), ("Hørning", 56.09), ("Hinnerup", 56.27), ("Svenstrup", 56.97), ("Borup", 55.49)],
)
def test_a_danish_town_has_no_village_with_its_name_and_population(town, latitude):
    data = pe.example("denmark")
    assert data.metric.points[np.array(data.labels) == town, 0] == pytest.approx([latitude], abs=0.01)


def test_earthquakes_peel_more_than_once_at_the_papers_thresholds():
    data, trace, far = far_layers("earthquakes")
    assert data.metric.points.max() == pytest.approx(10 ** (1.5 * 9.5 + 4.8), rel=5e-3)
    assert [bool(len(layer.near)) for layer in trace.peeled] == [True] * 4 + [False] * 2
    assert "Chile 1960" in far[0]
    assert len(far_layers("earthquakes", "line", pe.Thresholds.paper(0.25))[2]) == 4
    assert len(far_layers("earthquakes", "tree", pe.Thresholds.paper(0.005))[2]) == 2


def test_the_solar_system_sheds_saturn_outwards_and_ends_negligible():
    data, trace, far = far_layers("solar-system")
    assert far[0] == {"Saturn", "Uranus", "Neptune", "Pluto"}
    assert [data.labels[row] for row in trace.layers[0].near] == ["Mars", "Jupiter"]
    assert [layer.case for layer in trace.layers] == ["c", "b"]


def share(name, objective, method, best, seed=0):
    metric = pe.example(name).metric
    return pe.solve(metric, objective, method, seed=seed).value / pe.solve(metric, objective, best).value


def test_average_linkage_is_no_better_than_random_on_twins():
    metric, n = pe.example("twins").metric, 200
    random_mean = 2 * (n + 1) / 3 * metric.table.sum() / 2
    assert pe.solve(metric, "tree", "average").value == pytest.approx(random_mean, rel=2e-3)
    assert share("twins", "tree", "average", "peel") == pytest.approx(0.862, abs=1e-3)


def test_hassin_rubinstein_gets_three_quarters_on_two_clusters():
    shares = [share("two-clusters", "line", "hassin-rubinstein", "peel", seed) for seed in range(5)]
    assert np.mean(shares) == pytest.approx(0.75, abs=0.03)


def test_spectral_sorts_its_trap_by_distance_from_one_site():
    data = pe.example("spectral-trap")
    order, points = pe.solve(data.metric, "line", "spectral").order, data.metric.points
    away = np.linalg.norm(points - points[data.labels.index("Yew")], axis=1)
    assert abs(spearmanr(away[order], range(7)).statistic) > 0.95
    assert share("spectral-trap", "line", "spectral", "exact") < 0.89


def test_the_best_line_on_the_peel_trap_puts_far_points_at_both_ends():
    data, _, far = far_layers("peel-trap")
    best = pe.solve(data.metric, "line", "exact").order
    assert {data.labels[best[0]], data.labels[best[-1]]} <= set().union(*far)
    assert share("peel-trap", "line", "peel", "exact") < 0.943
