import pytest

import peel_engine as pe
from peel_engine.data.catalogue import catalogue
from peel_engine.settings import Settings
from tests.pages.on_data_page import PEOPLE, chosen, on_page, upload
from tests.pages.running import control, run, send, widgets


def layers(app):
    (gallery,) = widgets(app, "gallery")
    return {card["name"]: card["layers"] for card in gallery["cards"]}


def pressed(app):
    return widgets(app, "gallery")[0]["chosen"]


@pytest.mark.slow
def test_a_card_counts_the_layers_that_choosing_it_opens_and_marks_other_settings():
    app = run("data", data="moons", objective="tree", dense=0.08)
    before = layers(app)
    assert list(before) == list(catalogue())
    assert [name for name, text in before.items() if text.endswith("*")] == [
        "paper-ladder",
        "two-wings",
        "theorem-scale",
    ]
    assert before["moons"] == "no layers"
    for name, dense in (("breast-cancer", 0.08), ("two-wings", 0.04)):
        send(app, "gallery", name)
        trace = pe.peel(pe.example(name).metric, "tree", Settings.from_link({"dense": dense}).thresholds)
        assert before[name].startswith(f"{len(trace.peeled)} layer")
        assert widgets(app, "chart")[0]["note"].count(f"in {before[name].rstrip('*')}.") == 1
        assert (chosen(app), pressed(app), layers(app)[name]) == (name, name, before[name].rstrip("*"))


@pytest.mark.slow
def test_the_sliders_and_the_pressed_card_belong_to_the_data_in_use():
    app = run("data", data="nested")
    control(app.select_slider, "Layers").set_value(2).run()
    for event in ("nested", "no such data", ["iris"]):
        send(app, "gallery", event)
    assert (pressed(app), layers(app)["nested"]) == ("nested", "2 layers")
    control(app.button, "Adjust").click().run()
    assert [slider.value for slider in app.select_slider] == [600, 2]
    control(app.button, "Adjust").click().run()

    upload(app, b"\x00\x01")
    assert (pressed(app), len(app.select_slider), on_page(app)[0]) == (None, 0, None)
    send(app, "gallery", "nested")
    assert (on_page(app)[0], [slider.value for slider in app.select_slider]) == ("Nested scales", [600, 2])
    upload(app, PEOPLE)
    assert (pressed(app), len(app.select_slider), layers(app)["nested"]) == (None, 0, "5 layers")
