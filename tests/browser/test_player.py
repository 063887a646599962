import re
from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.spatial.distance import cdist

import peel_engine as pe
from peel_engine.cli import main
from peel_engine.data.scene import Scene, scene_to_json
from tests.browser.driving import drag, pixel, serious_faults, settle, visit
from tests.browser.stepping import at, press
from tests.reference import cases, gapminder_points

HOSTILE = "<img src=x onerror=window.broken=1></script>**x**"


def drawn(page):
    """The rows under each role, and how many markers the browser really drew for them."""
    traces, markers = page.locator(".pe-picture").evaluate(
        """plot => [
          plot.data.filter((trace) => trace.customdata).map((trace) => [trace.name, trace.customdata]),
          plot.querySelectorAll(".point").length + [...plot.querySelectorAll(".pe-crowd")]
            .reduce((sum, path) => sum + path.getAttribute("d").split("M").length - 1, 0),
        ]"""
    )
    assert markers >= sum(len(rows) for _, rows in traces)
    return dict(traces)


def sides_in_strip(page):
    """For each role, whether each of its markers stands right of the strip's rule."""
    paths = page.locator(".pe-strip [data-group]").evaluate_all(
        "groups => groups.map((group) => [group.dataset.group, group.innerHTML])"
    )
    rule = float(re.match(r"M([\d.]+)", page.locator(".pe-rule").get_attribute("d"))[1])
    return {role: [float(x) > rule for x in re.findall(r"M([\d.]+)", markup)] for role, markup in paths}


def zoom(page):
    return page.locator(".pe-picture").evaluate("plot => plot._fullLayout.xaxis.range")


@pytest.mark.parametrize("case", cases("traces")[:2], ids=lambda case: case["objective"])
def test_next_walks_through_the_reference_layers_to_a_scored_answer(page, case):
    visit(page, "/" if case["objective"] == "line" else "/?objective=tree")
    engine = pe.peel(pe.Metric.from_points(gapminder_points()), case["objective"]).layers
    sent = []
    page.on("request", sent.append)
    page.evaluate("() => { window.sent = 0; WebSocket.prototype.send = () => window.sent++; }")
    splits, placed = 0, []
    while at(page)["kind"] != "result":
        press(page, "Next")
        if at(page)["kind"] == "split":
            expected, roles = case["layers"][splits], drawn(page)
            assert (roles["far"], roles.get("near", [])) == (expected["far"], expected["near"])
            assert (roles["core"], roles["placed"]) == (engine[splits].core.tolist(), sorted(placed))
            sides = {role: [role == "far"] * len(rows) for role, rows in roles.items() if role != "placed"}
            assert sides.items() <= sides_in_strip(page).items()
            expect(page.locator(".pe-narration[role=status]")).to_contain_text(f"{len(roles['far'])} points")
            expect(page.locator("[data-role=far] b")).to_have_text(str(len(roles["far"])))
            expect(page.locator(".pe-code [aria-current=step]")).to_contain_text("← points")
            splits, placed = splits + 1, placed + roles["far"]
    assert splits == 2
    assert page.evaluate("window.sent") == 0
    assert not [request for request in sent if request.resource_type != "font"]
    expect(page.locator(".pe-band")).to_have_attribute("data-objective", case["objective"])
    baseline = "Hassin–Rubinstein" if case["objective"] == "line" else "Average linkage"
    ours = ["Peel, then local search", "The paper: peel, then partition", "Partition, no peeling"]
    expect(page.locator(".pe-scores th b")).to_have_text([*ours, baseline, "Local search"])
    expect(page.locator(".pe-scores th[scope=row]").first).to_have_attribute("title", "peel")
    expect(page.locator(".pe-marks i:first-child")).to_have_text(["Layer 1", "Layer 2", "The rest"])
    page.wait_for_url(re.compile("step=16"))


def test_keys_step_and_the_link_and_the_zoom_follow(page):
    visit(page, "/?data=nested&step=2")
    for selector in (".pe-picture", ".pe-controls", ".pe-narration"):
        box = page.locator(selector).bounding_box()
        assert box["y"] + box["height"] <= 768
    picture, whole = page.locator(".pe-picture"), zoom(page)
    drag(page, [pixel(picture, -30, -30), pixel(picture, 30, 30)])
    page.wait_for_function("document.querySelector('.pe-picture')._fullLayout.xaxis.range[1] < 90")
    chosen = zoom(page)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    assert (at(page)["kind"], zoom(page)) == ("split", pytest.approx(chosen))
    assert not serious_faults(page)
    press(page, "Reset zoom")
    assert zoom(page) == pytest.approx(whole)
    for height, taller in ((560, "<"), (768, ">")):
        page.set_viewport_size({"width": 1366, "height": height})
        page.wait_for_function(f"document.querySelector('.pe-picture')._fullLayout.height {taller} 350")
    assert zoom(page) == pytest.approx(whole)

    press(page, "Onion")
    page.wait_for_url(re.compile("view=onion"))
    page.reload()
    expect(page.locator(".pe-heading")).to_have_text("Layer 1 · Split off the far layer")
    expect(page.get_by_role("button", name="Onion")).to_have_attribute("aria-pressed", "true")
    page.keyboard.press("Space")
    expect(page.locator(".pe-heading")).to_contain_text("Layer 2")
    page.keyboard.press("Space")
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()

    before = at(page)
    page.get_by_role("radio", name="Tree").click()
    expect(page.locator(".pe-code")).to_contain_text("ladder")
    settle(page)
    assert at(page) == before
    assert all(part in page.url for part in ("objective=tree", f"step={before['step']}", "view=onion"))
    page.keyboard.press("ArrowLeft")
    assert int(at(page)["step"]) == int(before["step"]) - 1


def test_the_gauge_moves_the_threshold_and_the_player_keeps_its_place(page):
    visit(page, "/?step=10")
    heading, mark = page.locator(".pe-heading"), page.get_by_role("slider", name="Dense from")
    expect(heading).to_have_text("Layer 2 · Split off the far layer")
    # The second layer's density is 0.0327, so from 0.03 it is dense, and its split is gone.
    mark.press("ArrowLeft")
    mark.press("ArrowLeft")
    expect(heading).to_have_text("The rest · Test the density")
    page.wait_for_url(re.compile("(?=.*dense=0.03)(?=.*step=8)"))
    expect(mark).to_be_focused()

    box, track = mark.bounding_box(), page.locator(".pe-gauge svg").bounding_box()
    y = box["y"] + box["height"] / 2
    drag(page, [(box["x"] + box["width"] / 2, y), (track["x"] + track["width"] + 9, y)])
    page.wait_for_url(re.compile("dense=0.5"))
    expect(heading).to_have_text("Layer 2 · Split off the far layer")


def test_tab_reaches_next_within_twenty_presses_and_then_each_symbol_once(page):
    visit(page, "/?data=two-strays&step=4")
    focused = "[document.activeElement.firstChild?.textContent, !!document.activeElement.closest('.pe-code')]"
    stops = []
    for _ in range(50):
        page.keyboard.press("Tab")
        stops.append(page.evaluate(focused))
    assert ["Next", False] in stops[:20]
    assert sorted(text for text, in_listing in stops if in_listing) == sorted("nDWρVCAB")


def test_hovering_names_a_point_of_the_crowd(page):
    visit(page, "/?step=1")
    page.mouse.move(*pixel(page.locator(".pe-picture"), *gapminder_points()[299]))
    expect(page.locator(".hovertext")).to_contain_text("China 2007")


def test_back_returns_from_another_page_in_one_press(page):
    visit(page, "/?data=two-strays&step=5")
    entries = page.evaluate("history.length")
    page.get_by_role("link", name="Line", exact=True).click()
    page.wait_for_url(re.compile("line.*two-strays"))
    settle(page)
    assert page.evaluate("history.length") == entries + 1
    page.go_back()
    expect(page.locator(".pe-heading")).to_have_text("Layer 1 · Place the far layer")


def test_a_presentation_steps_with_a_clicker(page):
    visit(page, "/?data=two-strays&present=1")
    assert page.locator(".pe-player").bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    expect(page.locator(".pe-code")).to_be_hidden()
    for key in ("PageDown", "PageDown", "PageUp"):
        page.keyboard.press(key)
    assert at(page)["step"] == "1"
    page.keyboard.press("Escape")
    expect(page.locator(".pe-code")).to_be_visible()


def test_predict_mode_asks_before_it_shows(page):
    visit(page, "/?data=two-strays&predict=1")
    narration, picture = page.locator(".pe-narration"), page.locator(".pe-picture")
    press(page, "Next")
    press(page, "Solve as dense")
    expect(narration).to_contain_text(re.compile("Not quite. ρ.* this is sparse"))
    press(page, "Next")
    press(page, "Next")
    assert "far" not in drawn(page)
    x, y = pixel(picture, *pe.example("two-strays").metric.points[99])
    drag(page, [(x - 12, y - 12), (x + 12, y - 12), (x + 12, y + 12), (x - 12, y + 12), (x - 12, y - 10)])
    page.wait_for_function("document.querySelector('.pe-picture').data.at(-1).name === 'selected'")
    press(page, "Check")
    expect(narration).to_contain_text("You found 1 of 2.")
    assert drawn(page)["far"] == [98, 99]
    press(page, "Next")
    press(page, "Next")
    press(page, "(c) Repeat on it")
    expect(narration).to_contain_text(re.compile("Right. .* so we repeat"))


def test_dense_data_offers_the_dense_case_first_and_then_a_way_to_peel(page):
    visit(page, "/?data=breast-cancer")
    expect(page.locator(".pe-rail")).to_contain_text("A projection of 30 dimensions")
    assert page.locator(".pe-goal a").evaluate("link => link.pathname") == "/lessons"
    page.locator(".pe-actions button").first.click()
    page.keyboard.press("ArrowRight")
    page.wait_for_url(re.compile("(?=.*step=3)(?=.*inside=2)"))
    page.get_by_role("radio", name="Tree").click()
    expect(page.locator(".pe-heading")).to_contain_text("Algorithm 5")
    assert at(page)["inside"] == "2"
    press(page, "← Back to the layers")
    press(page, "Back")
    page.get_by_role("button", name="Use dense at").click()
    expect(page.locator(".pe-heading")).to_have_text("Layer 1 · Test the density")


def test_the_offer_of_a_stray_fits_and_the_finished_answers_are_a_click_away(page):
    page.set_viewport_size({"width": 1366, "height": 768})
    visit(page, "/?data=moons&n=60&dense=0.06")
    expect(page.get_by_role("button", name="Add this stray")).to_be_visible()
    for _ in ("reason closed", "reason open"):
        assert page.locator(".pe-side").evaluate("side => side.scrollHeight <= side.clientHeight")
        page.locator(".pe-ask").click()
    press(page, "the tree")
    page.wait_for_url(re.compile("/tree(?=.*data=moons)(?=.*n=60)(?=.*dense=0.06)"))


def test_an_export_steps_to_the_end_from_disk_and_names_stay_text(page, tmp_path):
    data = pe.example("ten-towns")
    scene = Scene(
        replace(data, labels=[f"{HOSTILE}{row}" for row in range(10)], title=HOSTILE, columns=[HOSTILE] * 2)
    )
    (tmp_path / "scene.json").write_text(scene_to_json(scene), encoding="utf-8")
    assert main(["export", str(tmp_path / "scene.json"), "--html", str(tmp_path / "run.html")]) == 0
    page.context.set_offline(True)
    page.goto((tmp_path / "run.html").as_uri())
    expect(page.locator("h1")).to_have_text(HOSTILE)
    expect(page.locator(".xtitle")).to_have_text(HOSTILE)
    outermost = cdist(data.metric.points, [[0, 0]]).argmax()
    page.mouse.move(*pixel(page.locator(".pe-picture"), *data.metric.points[outermost]))
    expect(page.locator(".hovertext")).to_contain_text(f"{HOSTILE}{outermost}")
    sizes = page.locator(".pe-picture").evaluate("plot => plot.data[0].marker.size")
    assert (np.diff(sizes) < 0).all()  # The four never peeled have falling counts.
    while at(page)["kind"] != "result":
        press(page, "Next")
    expect(page.locator(".pe-scores")).to_contain_text("of the optimum")
    assert page.evaluate("[window.broken, document.images.length]") == [None, 0]


def test_the_app_exports_its_run_and_its_picture(page):
    visit(page, "/?data=two-strays&objective=tree")
    for button, start in (("Export", b"<!doctype html>"), ("SVG", b"<svg"), ("PNG", b"\x89PNG")):
        with page.expect_download() as download:
            page.get_by_role("button", name=button, exact=True).first.click()
        assert download.value.path().read_bytes().startswith(start)


def test_a_phone_shows_the_picture_the_narration_and_next_together(page):
    page.set_viewport_size({"width": 390, "height": 844})
    page.goto("/?data=ten-towns&step=1")
    for _ in range(5):
        press(page, "Next")
        picture, words, controls = (
            page.locator(f".pe-{name}").bounding_box() for name in ("picture", "narration", "controls")
        )
        assert picture["width"] > 340 and picture["y"] > 0
        assert words["y"] + words["height"] <= controls["y"] <= 844 - controls["height"]
