"""Moving, adding and removing points in the player."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.spatial.distance import pdist

import peel_engine as pe
from tests.browser.driving import drag, pixel, serious_faults, visit
from tests.browser.stepping import at, press

POINTS = """plot => plot.data.filter((trace) => trace.customdata)
  .flatMap(({ customdata, x, y }) => customdata.map((row, i) => [row, x[i], y[i]]))
  .sort((a, b) => a[0] - b[0]).map(([, x, y]) => [x, y])"""
RANGES = "plot => [plot._fullLayout.xaxis.range, plot._fullLayout.yaxis.range].flat()"


def shown_when(page, condition):
    """The points of the picture, once `condition` holds for them as `points`."""
    points = f"({POINTS})(document.querySelector('.pe-picture'))"
    page.wait_for_function(f"() => {{ const points = {points}; return {condition}; }}")
    return np.array(page.evaluate(points))


def test_a_point_follows_the_mouse_the_keys_and_a_finger_and_each_edit_is_undone(page):
    original = pe.example("islands")
    points, row = original.metric.points, original.labels.index("Albatross")
    visit(page, "/?data=islands&step=4")
    picture, needle = page.locator(".pe-picture"), page.locator(".pe-needle")
    frame, (x, y) = picture.evaluate(RANGES), pixel(picture, *points[row])

    drag(page, [(x, y), (x + 3, y)])
    expect(page.get_by_role("button", name="Clear 1 selected")).to_be_visible()
    page.keyboard.down("Shift")
    drag(page, [(x, y), (x + 80, y - 80)])
    page.keyboard.up("Shift")
    page.wait_for_function(f"({RANGES})(document.querySelector('.pe-picture'))[1] < 0")
    press(page, "Reset zoom")

    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(5, y)
    moved = shown_when(page, f"points[{row}][0] < {frame[0]}")
    distances = pdist(moved)
    expect(needle).to_have_text(f"ρ = {distances.sum() / (70**2 * distances.max()):.3g}")
    assert (at(page)["kind"], picture.evaluate(RANGES)) == ("split", pytest.approx(frame))
    assert "data=islands" in page.url
    page.mouse.up()
    page.wait_for_url(re.compile("data=own"))
    expect(page.get_by_role("button", name="Undo")).to_be_visible()
    assert np.array_equal(shown_when(page, "true"), moved) and at(page)["kind"] == "split"
    assert picture.evaluate(RANGES)[0] < moved[row, 0]
    assert not serious_faults(page)

    page.get_by_role("button", name="Add a point").press("Enter")
    added = shown_when(page, "points.length === 71")[70]
    expect(page.locator(".pe-editor")).to_contain_text("The arrows move New point")
    page.keyboard.press("ArrowRight")
    shown_when(page, f"points[70][0] > {added[0]}")
    page.keyboard.press("Delete")
    assert np.array_equal(shown_when(page, "points.length === 70"), moved)

    fingers = page.context.new_cdp_session(page)
    x, y = pixel(picture, *moved[row])
    for kind, touches in (("Start", [{"x": x, "y": y}]), ("Move", [{"x": x, "y": y - 60}]), ("End", [])):
        fingers.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    shown_when(page, f"points[{row}][1] > {moved[row, 1]}")

    for _ in range(5):
        page.keyboard.press("Control+z")
    page.wait_for_url(re.compile("data=islands"))
    expect(page.get_by_role("button", name="Undo")).to_be_hidden()
    assert np.array_equal(shown_when(page, "true"), points)

    mark = page.get_by_role("slider", name="Dense from").bounding_box()
    page.mouse.move(mark["x"] + 5, mark["y"] + 5)
    page.mouse.down()
    page.mouse.move(0, mark["y"])
    expect(page.locator(".pe-heading")).to_have_text("All the data · Test the density")
    assert "dense=" not in page.url
    page.mouse.up()
    page.wait_for_url(re.compile("dense=0.005"))

    press(page, "Onion")
    expect(page.locator(".pe-editor")).to_be_hidden()
    press(page, "Whole data")
    press(page, "Predict")
    expect(page.locator(".pe-editor")).to_be_visible()
    press(page, "Next")
    expect(page.locator(".pe-editor")).to_be_hidden()
