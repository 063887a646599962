import pytest

import peel_engine as pe
from peel_engine.settings import Settings
from tests.pages.running import run, widgets


def later_parts(app):
    return {props["field"]: props["value"] for props in widgets(app, "later-parts")}


@pytest.mark.slow
@pytest.mark.parametrize(
    "link", [{"data": "spectral-trap"}, {"data": "outliers", "eps": 0.1}, {"data": "breast-cancer"}], ids=str
)
def test_every_setting_offered_for_dense_data_peels(link):
    _, *offers = later_parts(run("peel", **link))["offers"]  # The first is about a stray.
    assert offers
    for offer in offers:
        settings = link | offer["settings"]
        trace = pe.peel(pe.example(settings["data"]).metric, "line", Settings.from_link(settings).thresholds)
        assert f"({len(trace.peeled)} layer" in offer["label"]
        assert trace.peeled


def test_the_storyboard_goes_out_unsolved_and_the_papers_gauge_moves_eps():
    app = run("peel", data="ten-towns", objective="tree", eps=0.25)
    (story,) = widgets(app, "player")
    assert not story["band"]["solved"]
    assert later_parts(app)["band"]["solved"]
    stops = {stop["settings"]["eps"]: stop["density"] for stop in story["live"]["stops"]}
    assert 0.25 in stops
    assert stops == {eps: pytest.approx(eps * eps) for eps in stops}
