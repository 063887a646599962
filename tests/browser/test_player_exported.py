"""What the player does with no Python behind it."""

import re

import pytest
from playwright.sync_api import expect

import peel_engine as pe
from tests.browser.driving import pixel
from tests.browser.stepping import at, press
from tests.reference import cases, gapminder_points

FAR = cases("traces")[0]["layers"][0]["far"]


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = tmp_path_factory.mktemp("player") / "gapminder.html"
    path.write_text(pe.player(pe.example("gapminder")).html, encoding="utf-8")
    return path.as_uri()


def test_a_clicker_marks_the_right_count_as_right_and_the_layer_then_flies_to_the_line(page, exported):
    page.goto(f"{exported}?step=3&predict=1&present=1")
    press(page, "Next")
    page.get_by_role("spinbutton").fill(str(len(FAR)))
    page.keyboard.press("PageDown")
    expect(page.locator(".pe-narration")).to_contain_text("Right: all 26, and no others.")

    step = """() => {
      document.querySelector(".pe-controls .pe-primary").click();
      const { kind } = document.querySelector(".pe-player").dataset;
      return [kind, document.querySelectorAll(".pe-placing i").length];
    }"""
    assert page.evaluate(step) == ["place", len(FAR)]
    expect(page.locator(".pe-band")).to_be_visible()
    expect(page.locator(".pe-band")).to_contain_text("layer 1 · 26")
    page.keyboard.press("PageUp")
    page.emulate_media(reduced_motion="reduce")
    assert page.evaluate(step) == ["place", 0]


def test_the_dense_case_is_entered_and_left_and_the_answer_is_tied_to_the_picture(page, exported):
    page.goto(f"{exported}?inside=2")
    expect(page.locator(".pe-heading")).to_contain_text("Algorithm 3")
    expect(page.locator(".pe-picture")).to_be_hidden()
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("ArrowLeft")
    assert (at(page)["step"], at(page)["inside"]) == ("15", "0")
    # Neither the lesson nor another threshold is within this file's reach.
    assert page.locator(".pe a").count() == page.get_by_role("slider", name="Dense from").count() == 0

    press(page, "Step inside the dense case →")
    while at(page)["inside"] != "0":
        page.keyboard.press("ArrowRight")
    assert at(page)["step"] == "16"
    line, picture = page.locator(".pe-band"), page.locator(".pe-picture")
    assert line.bounding_box()["height"] > 250
    expect(line).to_contain_text("China 2007")
    page.wait_for_function("!document.getAnimations().length")
    page.mouse.move(*pixel(picture, *gapminder_points()[299]))
    expect(page.locator(".pe-lit")).to_have_text("China 2007")

    mark = page.locator(".pe-lit path").bounding_box()
    page.mouse.move(mark["x"] + mark["width"] / 2, mark["y"] + 40)
    ring = page.locator(".pe-highlight circle").bounding_box()
    middle = [ring["x"] + ring["width"] / 2, ring["y"] + ring["height"] / 2]
    assert middle == pytest.approx(pixel(picture, *gapminder_points()[299]), abs=2)


def test_the_overview_explains_itself_and_a_reason_leaves_the_pseudocode_in_view(page, exported):
    page.goto(exported)
    for words in ("Azar and Vainstein", "linear arrangement", "hierarchical clustering"):
        expect(page.locator(".pe-about:visible")).to_contain_text(words)
    page.locator(".pe-badge .pe-term").focus()
    expect(page.get_by_role("tooltip")).to_contain_text("Classroom thresholds are set freely")
    expect(page.get_by_role("button", name="Onion")).to_have_accessible_description(re.compile("all layers"))
    page.locator(".pe-ask").click()
    for _ in range(6):
        press(page, "Next")
        for part in (".pe-why", ".pe-code li:first-child", ".pe-code li:last-child"):
            expect(page.locator(part)).to_be_in_viewport(ratio=0.9)


def test_the_result_is_presented_in_large_type_and_predict_starts_again_from_it(page, exported):
    page.goto(f"{exported}?step=16&present=1")
    expect(page.locator(".pe-scores tr").last).to_be_in_viewport(ratio=1)
    sizes = "nodes => nodes.map((node) => parseFloat(getComputedStyle(node).fontSize))"
    assert min(page.locator(".pe-verdict, .pe-scores b").evaluate_all(sizes)) >= 24

    press(page, "Predict")
    assert at(page)["step"] == "1"
    press(page, "Next")
    expect(page.locator(".pe-heading")).to_contain_text("Your turn")
    press(page, "Look for a core")
    press(page, "Predict")
    press(page, "Predict")
    assert at(page)["step"] == "2"  # Questions are left, so it stays.
