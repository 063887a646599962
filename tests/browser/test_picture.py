"""The player's picture, as the browser really draws it."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from playwright.sync_api import expect

import peel_engine as pe
from peel_engine.player_steps.offline import offline_page
from peel_engine.player_steps.storyboard import storyboard
from tests.browser.driving import drag, pixel
from tests.browser.stepping import at, press
from tests.instances import analysis_of

HOSTILE = "<img src=x onerror=window.broken=1>&"
# Asks the browser which of the unplaced points its own path of the ball would fill.
IN_THE_BALL = """plot => {
  const { xaxis, yaxis } = plot._fullLayout;
  const isBall = (group) => group.__data__[0].trace.name === "ball";
  const ball = [...plot.querySelectorAll(".scatterlayer > .trace")].find(isBall).querySelector(".js-line");
  const filled = ({ x, y }) => (_, i) => ball.isPointInFill(new DOMPoint(xaxis.c2p(x[i]), yaxis.c2p(y[i])));
  const groups = plot.data.filter((trace) => trace.customdata && trace.name !== "placed");
  const { width, height } = ball.getBBox();
  return [groups.flatMap((trace) => trace.customdata.filter(filled(trace))), width / height];
}"""


def open_export(page, folder, data, step):
    """The picture needs no solver, so the file holds only the storyboard."""
    story = storyboard(analysis_of(data))
    (folder / "run.html").write_text(offline_page(story), encoding="utf-8")
    page.goto(f"{(folder / 'run.html').as_uri()}?step={step}")
    return page.locator(".pe-picture")


def names(picture):
    """What is written on the picture, none of which may overprint or leave it."""
    labels = picture.evaluate(
        """plot => [...plot.querySelectorAll(".pe-names text")].map((text) => {
          const middle = Number(text.getAttribute("x")), half = text.getComputedTextLength() / 2;
          const base = Number(text.getAttribute("y")), height = 0.8 * parseFloat(text.style.fontSize);
          return [text.textContent, [middle - half, base - height], [middle + half, base]];
        })"""
    )
    for (first, *one), (second, *other) in combinations(labels, 2):
        assert np.less(one[1], other[0]).any() or np.less(other[1], one[0]).any(), (first, second)
    size = picture.evaluate("plot => [plot._fullLayout.xaxis._length, plot._fullLayout.yaxis._length]")
    assert all(min(low) >= 0 and np.less_equal(high, size).all() for _, low, high in labels)
    return {text for text, _, _ in labels}


def check_first_layer(page, picture, data):
    """From the density step to the split."""
    expect(picture).to_contain_text("mean distance")
    layer = pe.peel(data.metric, "line").layers[0]
    for kind in ("core", "split"):
        page.keyboard.press("ArrowRight")
        rows, roundness = picture.evaluate(IN_THE_BALL)
        assert (at(page)["kind"], sorted(rows)) == (kind, layer.core.tolist())
        assert roundness == pytest.approx(1, abs=0.01)
    assert {"extended core B ∪ C", "core radius 2D√ρ"} <= names(picture)
    expect(page.locator(".pe-strip")).to_contain_text(f"{data.unit} → far")


def test_exactly_the_cores_towns_lie_inside_the_circle_on_the_map(page, tmp_path):
    data = pe.example("denmark")
    picture = open_export(page, tmp_path, data, 2)
    check_first_layer(page, picture, data)
    assert {"Nuuk", "Tórshavn"} <= names(picture)


def test_a_matrix_has_a_true_circle_and_names_that_stay_text_and_follow_the_zoom(page, tmp_path):
    data = pe.example("milky-way")
    labels = [HOSTILE if label == "M81" else label for label in data.labels]
    data = replace(data, metric=pe.Metric.from_matrix(data.metric.matrix()), labels=labels, columns=[])
    picture = open_export(page, tmp_path, data, 2)
    check_first_layer(page, picture, data)
    expect(picture).to_contain_text(f"{HOSTILE[:31]}…")
    before = names(picture)
    with page.expect_download() as download:
        press(page, "SVG")
    saved = download.value.path().read_text(encoding="utf-8")
    assert ">Centaurus A<" in saved and "<img" not in saved

    drag(page, [pixel(picture, -200, -200), pixel(picture, 200, 200)])
    expect(picture).not_to_contain_text("Centaurus A")
    assert names(picture) - before
    press(page, "Reset zoom")
    page.set_viewport_size({"width": 390, "height": 844})
    page.wait_for_function("document.querySelector('.pe-picture')._fullLayout.width < 390")
    assert "Centaurus A" in names(picture)
    assert page.evaluate("[window.broken, document.images.length]") == [None, 0]


def test_every_earthquake_is_named_without_overprinting(page, tmp_path):
    data = pe.example("earthquakes")
    picture = open_export(page, tmp_path, data, 0)
    expect(picture).to_contain_text("Chile 1960")
    assert {text.split(" ×")[0] for text in names(picture)} == set(data.labels)
    page.set_viewport_size({"width": 1500, "height": 900})
    page.wait_for_function("document.querySelector('.pe-picture')._fullLayout.height > 500")
    for _ in range(4):
        page.keyboard.press("ArrowRight")
        assert "Chile 1960" in names(picture)


def test_an_export_has_no_handles_and_its_strip_names_picks_and_lassoes_points(page, tmp_path):
    data = pe.example("islands")
    picture, strip = open_export(page, tmp_path, data, 3), page.locator(".pe-strip")
    x, y = pixel(picture, *data.metric.points[data.labels.index("Albatross")])
    close_group = (np.hypot(*data.metric.points.T) < 30).sum()
    assert f"{close_group} points" in names(picture)
    drag(page, [(x, y), (x + 80, y - 80)])
    page.wait_for_function("document.querySelector('.pe-picture')._fullLayout.xaxis.range[1] < 0")
    expect(page.locator(".pe-editor")).to_be_hidden()
    # An outline in the paper's colour would wipe out the markers beneath it.
    assert not page.locator("[data-group=core] [stroke], .pe-picture .pe-crowd[fill][stroke]").count()

    layer = pe.peel(data.metric, "line").layers[0]
    box, outside = (each.bounding_box() for each in (strip, strip.locator("[data-group=unplaced]")))
    page.mouse.click(outside["x"] + outside["width"] - 2, outside["y"] + outside["height"] / 2)
    outermost = np.argsort(data.metric.distances_from(layer.medoid))[-4:]
    assert strip.locator(".pe-strip-label b").inner_text() in [data.labels[row] for row in outermost]
    press(page, "Clear 1 selected")

    press(page, "Predict")
    press(page, "Next")
    left = strip.locator(".pe-rule").bounding_box()["x"] + 2
    right, top, bottom = box["x"] + box["width"] - 1, box["y"] + 1, box["y"] + box["height"] - 1
    drag(page, [(left, top), (right, top), (right, bottom), (left, bottom)])
    press(page, "Check")
    expect(page.locator(".pe-narration")).to_contain_text(f"Right: all {len(layer.far)}, and no others.")
