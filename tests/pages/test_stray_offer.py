import numpy as np
import pytest
from scipy.spatial.distance import pdist

import peel_engine as pe
from pages.widgets import stray_offer as module
from peel_engine.analysis import Analysis
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.settings import Settings
from tests.pages.on_data_page import own
from tests.pages.running import run, send, widgets
from tests.pages.test_peel_page import later_parts

CLOUD = np.random.default_rng(0).normal(size=(60, 2))
points = pe.Metric.from_points


def offer(metric, thresholds=Settings.thresholds):
    analysis = Analysis(Dataset(metric, numbered(metric.row_count), ""), Settings("line", thresholds))
    assert not analysis.trace().peeled
    return module.stray_offer(analysis)


@pytest.mark.parametrize(
    ("with_cause", "reason", "without"),
    [
        ([points(CLOUD[:17])], "at least 0.0525. It would take 18 points", [points(CLOUD[:18])]),
        ([points(CLOUD[:17])], "Too few", [points(CLOUD[:17]), pe.Thresholds.classroom(0.06)]),
        (
            [points(CLOUD), pe.Thresholds.paper(0.25)],
            "take 4,094 points",
            [points(CLOUD, counts=[100] * 60), pe.Thresholds.paper(0.25)],
        ),
        ([points(CLOUD), pe.Thresholds.paper(0.001)], "more than any data", [points(CLOUD)]),
        (
            [points([1]), pe.Thresholds.classroom(0.5)],
            "core of two",
            [points([1], counts=[2]), pe.Thresholds.classroom(0.5)],
        ),
        ([pe.Metric.from_matrix(pdist(CLOUD))], "no coordinates", [points(CLOUD)]),
        ([points(30 * CLOUD, "great-circle")], "exceed 20,015 km", [points(30 * CLOUD)]),
        ([points(CLOUD, "angular")], "exceed 3.14 radians", [points(CLOUD)]),
        ([points(CLOUD > 0, "hamming")], "exceed 2 columns", [points(CLOUD > 0, "manhattan")]),
        ([points(CLOUD * 1e249)], "than a coordinate can go", [points(CLOUD)]),
    ],
)
def test_a_stray_is_offered_once_the_reason_against_it_is_taken_away(with_cause, reason, without):
    refusal = offer(*with_cause)
    assert reason in refusal["note"]
    assert not refusal["label"]
    assert offer(*without)["label"].startswith("Add")


def test_no_stray_is_added_to_as_many_rows_as_a_scene_can_hold(monkeypatch):
    monkeypatch.setattr(module, "MAX_ROWS", 60)
    assert [bool(offer(points(CLOUD[:rows]))["label"]) for rows in (59, 60)] == [True, False]


@pytest.mark.slow
def test_taking_the_offer_twice_adds_one_stray_which_peels():
    app = run("peel", data="iris")
    stray = later_parts(app)["offers"][0]
    for _ in range(2):
        send(app, "player", stray["settings"])
    data = own(app)
    assert (data.title, data.labels[150:], later_parts(app)["offers"]) == ("Iris (edited)", ["Stray"], [])
    assert [layer.far.tolist() for layer in pe.peel(data.metric, "line").peeled] == [[150]]
    assert stray["label"].endswith("(1 layer)")
    assert widgets(app, "player")[0]["layers"][0]["peels"]
