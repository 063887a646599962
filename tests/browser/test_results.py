import csv
import re

import numpy as np
import pytest
from playwright.sync_api import expect

import peel_engine as pe
from tests.browser.driving import chart, drag, pixel, serious_faults, settle, visit


def lit(plot):
    return plot.evaluate(
        """plot => plot.data.filter((trace) => trace.meta === "rows")
          .flatMap((trace) => (trace.selectedpoints ?? []).map((i) => trace.customdata[i]))"""
    )


def clipped(page):
    """Text that reaches beyond its figure or the screen."""
    return page.evaluate(
        """() => [...document.querySelectorAll(".main-svg text, td, th, .pe button, [class*=st-key-card-] p")]
          .filter((node) => {
            const { left, right, width } = node.getBoundingClientRect();
            const frame = (node.closest(".js-plotly-plot") ?? document.body).getBoundingClientRect();
            return width && (left < frame.left - 1 || right > frame.right + 1);
          })
          .map((node) => node.textContent)"""
    )


def last_matrix(page):
    """It is drawn only once it is in view."""
    page.locator(".pe-chart").last.scroll_into_view_if_needed()
    return page.locator(".pe-chart").last.locator(".js-plotly-plot")


def open_page(page, name):
    page.get_by_role("link", name=name, exact=True).click()
    settle(page)


def test_one_selection_lights_every_view_on_every_page(page):
    visit(page, "/line?data=ten-towns")
    points, strips = chart(page, "The points"), chart(page, "The arrangement")
    drag(page, [pixel(points, *corner) for corner in ((10, 4), (26, 4), (26, 18), (10, 18), (10, 5))])
    expect(page.locator(".pe-finder")).to_contain_text("2 selected")
    assert sorted(lit(points)) == [4, 5]  # Mill at (15, 8) and Ford at (20, 12).
    assert sorted(lit(strips)) == [4, 4, 5, 5]
    assert sorted(lit(last_matrix(page))) == [4, 5]

    page.mouse.click(*pixel(points, 52, -22))
    expect(page.locator(".pe-finder")).to_contain_text("1 selected")
    assert lit(strips) == [8, 8]
    page.get_by_label("Find points by name").fill("light")
    assert lit(points) == [9]

    open_page(page, "Tree")
    assert "data=ten-towns" in page.url
    assert lit(chart(page, "The tree of “Peel")) == lit(chart(page, "The clusters")) == [9]


def test_moving_a_point_changes_the_value(page):
    visit(page, "/line?data=ten-towns")
    data = pe.example("ten-towns")
    chips = page.locator(".pe-chips button")
    chips.first.focus()
    for _ in range(7):
        page.keyboard.press("ArrowRight")
    copies = [data.labels.index(name) for name in chips.all_inner_texts()]
    copies = [row for row in copies for _ in range(int(data.metric.counts[row]))]
    distances = data.metric.matrix()
    value = sum(distances[a, b] * (i - j) for i, a in enumerate(copies) for j, b in enumerate(copies[:i]))
    shown = page.locator(".pe-value b").inner_text()
    assert float(shown.replace(",", "")) == pytest.approx(value, rel=1e-5)
    assert not serious_faults(page)


def test_a_wedge_opens_and_leaves_the_selection_alone(page):
    visit(page, "/tree?data=nested&layers=2&k=1")
    tree = chart(page, "The tree of “Peel")
    clusters = chart(page, "The clusters")
    # The crowd is painted, so this lasso is not Plotly's own.
    points = pe.example("nested", layers=2).metric.points
    drag(page, [pixel(clusters, *corner) for corner in ((0, 0), (7, 0), (7, 7), (0, 7), (0, 1))])
    expect(page.locator(".pe-finder")).to_contain_text("selected")
    chosen = sorted(lit(clusters))
    assert set(chosen) >= set(np.flatnonzero(((points > 0.5) & (points < 6.5)).all(axis=1))) > set()
    assert (points[chosen] > -0.5).all()
    assert clusters.locator(".pe-crowd").count()

    wedges = "plot => plot.data.find((trace) => trace.meta === 'folds')"
    before = tree.evaluate(wedges)
    widest = max(
        range(len(before["x"])), key=lambda i: before["customdata"][i][1] - before["customdata"][i][0]
    )
    page.mouse.click(*pixel(tree, before["x"][widest], before["y"][widest]))
    expect(page.get_by_role("button", name="Fold the wedges again")).to_be_visible()
    settle(page)
    assert len(tree.evaluate(wedges)["x"]) > len(before["x"])
    assert sorted(lit(clusters)) == chosen

    tree.focus()
    page.keyboard.press("ArrowRight")
    expect(tree.locator(".hovertext")).to_contain_text("Click to open")
    root = tree.evaluate("plot => plot.data.find((trace) => trace.meta === 'spans')")
    page.mouse.move(*pixel(tree, root["x"][-1], root["y"][-1]))
    expect(tree.locator(".hovertext")).to_contain_text("% of the value")
    assert not serious_faults(page)

    page.get_by_role("button", name="Download", exact=True).click()
    with page.expect_download() as download:
        page.get_by_role("button", name="Order and").first.click()
    rows = list(csv.DictReader(download.value.path().read_text(encoding="utf-8-sig").splitlines()))
    assert (len(rows), rows[0]["layer"], rows[-1]["layer"]) == (600, "1", "")


def test_a_ladder_of_five_thousand_rungs_draws(page):
    visit(page, "/tree?data=uniform&n=5000&tree_method=ladder&tree_versus=ladder")
    assert chart(page, "The tree of “One long ladder").locator(".js-line").count() >= 4999


def test_compare_ranks_every_method_on_a_dark_phone(page):
    page.set_viewport_size({"width": 390, "height": 844})
    page.emulate_media(color_scheme="dark")
    visit(page, "/compare?data=ten-towns&objective=tree&slow=1")
    expect(page.get_by_role("heading", name=re.compile("tie for first"))).to_be_visible()
    ranking = chart(page, "The ranking")
    assert {"Exact optimum", "Random"} <= set(ranking.evaluate("plot => plot.layout.yaxis.ticktext"))
    assert ranking.evaluate("plot => plot._fullLayout.paper_bgcolor") == "#12151c"
    assert not clipped(page)
    assert not serious_faults(page)
    visit(page, "/line?data=ten-towns")
    last_matrix(page).wait_for()
    assert not clipped(page)


def test_the_ranking_presents_from_a_link_and_its_save_links_wait_for_the_pointer(page):
    visit(page, "/compare?data=ten-towns&present=1")
    ranking, save = chart(page, "The ranking"), page.get_by_role("button", name="SVG")
    box, window = ranking.bounding_box(), page.viewport_size
    assert 0.9 * window["height"] < box["y"] + box["height"] <= window["height"]
    assert ranking.evaluate("plot => plot.layout.font.size") > 24 and not clipped(page)
    page.keyboard.press("Escape")
    expect(page).not_to_have_url(re.compile("present"))
    expect(save).to_have_css("opacity", "0")
    ranking.hover()
    expect(save).to_have_css("opacity", "1")
