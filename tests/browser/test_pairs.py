"""Two selected points are worked out: their distance, their separation, and the product."""

import re
from itertools import combinations

import numpy as np
import pytest
from playwright.sync_api import expect
from scipy.cluster.hierarchy import cophenet
from scipy.spatial.distance import pdist, squareform

import peel_engine as pe
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.figures.pair_terms import pair_terms
from peel_engine.home import ASSET_ROUTE
from tests.browser.driving import chart, pixel, serious_faults, visit
from tests.browser.stepping import press

# Plotly looks for the point under the pointer at most every 50 ms, and no hand is quicker.
HOVER_MS = 150
RNG = np.random.default_rng(3)
POINTS, COUNTS = RNG.normal(size=(20, 3)) * 50, RNG.integers(1, 5, 20)
BITS, PLACES = RNG.integers(0, 3, (20, 4)), RNG.uniform(-80, 80, (20, 2))


def haversine(first, second):
    (north, east), (up, across) = np.radians(first), np.radians(second)
    half = np.sin((up - north) / 2) ** 2 + np.cos(north) * np.cos(up) * np.sin((across - east) / 2) ** 2
    return 2 * 6371 * np.arcsin(np.sqrt(half))


DISTANCES = {
    "euclidean": (POINTS, pdist(POINTS)),
    "manhattan": (POINTS, pdist(POINTS, "cityblock")),
    "chebyshev": (POINTS, pdist(POINTS, "chebyshev")),
    "angular": (POINTS, np.arccos(1 - pdist(POINTS, "cosine"))),
    "hamming": (BITS, 4 * pdist(BITS, "hamming")),
    "great-circle": (PLACES, pdist(PLACES, haversine)),
    "matrix": (None, pdist(POINTS)),
}


def separations(solution, counts):
    if solution.linkage is not None:
        return squareform(cophenet(solution.linkage))
    slots = np.repeat(solution.order, counts[solution.order])
    middles = np.array([np.flatnonzero(slots == row).mean() for row in range(len(counts))])
    return abs(middles - middles[:, None])


def in_browser(page, expression, given):
    """The value of `expression`, in which `m` is the module."""
    loading = f"const m = await import('{ASSET_ROUTE}/web/pair-term.js');"
    return page.evaluate(f"async (given) => {{ {loading} return {expression}; }}", given)


def test_every_pair_has_its_true_distance_and_separation_though_only_some_rows_are_drawn(page):
    page.goto("/_stcore/health")
    drawn = np.sort(RNG.choice(20, 14, replace=False))
    pairs = np.array(list(combinations(drawn, 2)))
    for name, (points, distances) in DISTANCES.items():
        metric = (
            pe.Metric.from_matrix(distances, COUNTS)
            if points is None
            else pe.Metric.from_points(points, name, COUNTS)
        )
        for objective in ("line", "tree"):
            solution = pe.solve(metric, objective, "random")
            terms = pair_terms(Dataset(metric, numbered(20), ""), drawn, solution)
            assert terms["distances"]["kind"] == name
            expression = "given[1].map((pair) => m.pairTerm(given[0], new Set(pair)))"
            found = in_browser(page, expression, [terms, pairs.tolist()])
            assert [each["distance"] for each in found] == pytest.approx(squareform(distances)[*pairs.T])
            assert [each["separation"] for each in found] == separations(solution, COUNTS)[*pairs.T].tolist()
            assert [each["pairs"] for each in found] == COUNTS[pairs].prod(axis=1).tolist()


@pytest.mark.parametrize(
    ("metric", "ending"),
    [
        (pe.Metric.from_points([0, 13, 14]), "distance 13 × gap 1 =\xa013, or 31% of the line's value."),
        (pe.Metric.from_points([0, 0, 14]), "distance 0 × gap 1 =\xa00."),
        (
            pe.Metric.from_points([0, 2**0.5 * 1e9, 2e9]),
            "distance 1.414×10⁹ × gap 1 ≈\xa01.414×10⁹, or 24% of the line's value.",
        ),
        (
            pe.Metric.from_points([0, 5], counts=[2, 3]),
            "6 pairs × distance 5 × mean gap 2.5 =\xa075, or 100% of the line's value.",
        ),
        (pe.Metric.from_matrix(1 - np.eye(513)), "their distance × gap 1."),
    ],
)
def test_the_working_out_says_what_is_rounded_counted_or_unknown(page, metric, ending):
    page.goto("/_stcore/health")
    rows = np.arange(metric.row_count)
    solution = pe.Solution("line", "", pe.value(metric, "line", rows), rows, None, None, None, (), 0.0)
    terms = pair_terms(Dataset(metric, numbered(len(rows)), ""), rows, solution)
    assert in_browser(page, "m.workingOut(m.pairTerm(given, new Set([0, 1])))", terms).endswith(ending)


def shift_click(page, place):
    page.wait_for_timeout(HOVER_MS)
    page.keyboard.down("Shift")
    page.mouse.click(*place)
    page.keyboard.up("Shift")


def tap(page, place):
    page.wait_for_timeout(HOVER_MS)
    fingers = page.context.new_cdp_session(page)
    for kind, touches in (("Start", [{"x": place[0], "y": place[1]}]), ("End", [])):
        fingers.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})


@pytest.mark.parametrize(("objective", "second_press"), [("line", shift_click), ("tree", tap)])
def test_the_result_works_out_two_points_and_the_picture_holds_still(page, objective, second_press):
    islands = pe.example("islands")
    points, rows = islands.metric.points, [islands.labels.index(name) for name in ("Seal", "Crab")]
    distance = np.hypot(*(points[rows[0]] - points[rows[1]]))
    separation = separations(pe.solve(islands.metric, objective, "peel"), np.ones(70, int))[*rows]
    visit(page, f"/?data=islands&objective={objective}&step=22&present=1")
    picture, sentence = page.locator(".pe-picture"), page.locator(".pe-pair")
    expect(sentence).to_contain_text("Shift-click another")
    box = picture.bounding_box()

    page.mouse.click(*pixel(picture, *points[rows[0]]))
    expect(page.get_by_role("button", name="Clear 1 selected")).to_be_visible()
    assert picture.bounding_box() == box
    second_press(page, pixel(picture, *points[rows[1]]))
    apart = f"gap {separation:g}" if objective == "line" else f"{separation:g} leaves"
    expect(sentence).to_contain_text(f"Seal and Crab earn distance {distance:.4g} km × {apart}")
    expect(sentence).to_contain_text(re.compile(rf"≈\s{distance * separation:,.0f}, or"))
    expect(picture).to_contain_text(f"{distance:.4g} km")
    expect(page.locator(".pe-paired")).to_have_text(apart)
    assert not serious_faults(page)

    sentence.press("Shift+N")
    expect(sentence).to_contain_text(re.compile("^Seal and (?!Crab)"))
    band = page.locator(".pe-band").bounding_box()
    tap(page, (band["x"] + 0.15 * band["width"], band["y"] + 40))
    expect(page.get_by_role("button", name="Clear 1 selected")).to_be_visible()
    sentence.press("Shift+N")
    expect(page.locator(".pe-paired")).not_to_be_empty()
    press(page, "Back")
    expect(sentence).to_be_hidden()
    expect(page.locator(".pe-paired")).to_be_empty()


def test_a_pair_within_a_wedge_marks_no_fork_and_outlasts_a_move_and_its_undoing(page):
    visit(page, "/?data=islands&objective=tree&step=22")
    sentence, marks = page.locator(".pe-pair"), page.locator(".pe-paired")
    for key in ("n", "p", "Shift+P"):  # The last two leaves.
        sentence.press(key)
    expect(marks).to_contain_text("within this wedge")
    expect(marks.locator("circle")).to_have_count(0)
    before, islands = sentence.inner_text(), pe.example("islands")

    x, y = pixel(page.locator(".pe-picture"), *islands.metric.points[islands.labels.index("Albatross")])
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x - 40, y, steps=3)
    expect(sentence).to_contain_text("Let go")
    page.mouse.up()
    page.wait_for_url(re.compile("data=own"))
    expect(sentence).to_contain_text("earn distance")
    press(page, "Undo")
    page.wait_for_url(re.compile("data=islands"))
    expect(sentence).to_have_text(before)

    press(page, "Add a point")
    page.wait_for_url(re.compile("data=own"))
    page.get_by_role("link", name="Data", exact=True).click()
    expect(page.get_by_role("tab", name="Upload")).to_have_attribute("aria-selected", "true")


def test_a_distance_that_is_too_much_to_send_comes_from_the_server_and_an_export_says_so(page, tmp_path):
    points = np.random.default_rng(0).normal(size=(520, 300))
    np.save(tmp_path / "wide.npy", points)
    exported = tmp_path / "wide.html"
    exported.write_text(pe.player(pe.load(tmp_path / "wide.npy")).html, encoding="utf-8")

    def sentence_on_two_bars():
        page.locator(".pe-scrubber input").press("End")
        expect(page.locator(".pe-band")).to_contain_text("solved as dense")
        box = page.locator(".pe-band").bounding_box()
        page.mouse.click(box["x"] + 200, box["y"] + 60)
        shift_click(page, (box["x"] + 500, box["y"] + 60))
        return page.locator(".pe-pair")

    page.goto(exported.as_uri())
    expect(sentence_on_two_bars()).to_contain_text(
        re.compile(r"their distance × gap \d+\. The data is too large")
    )
    visit(page, "/data")
    page.locator("input[type=file]").first.set_input_files(tmp_path / "wide.npy")
    page.wait_for_url(re.compile("data=own"))
    page.get_by_role("button", name="Peel it").click()
    sentence = sentence_on_two_bars()
    expect(sentence).to_contain_text("earn distance")
    first, second = points[page.evaluate("JSON.parse(sessionStorage['peel-selection']).rows")]
    expect(sentence).to_contain_text(f"distance {np.linalg.norm(first - second):.4g} × gap")


def test_the_first_lesson_works_out_a_pair_in_both_answers(page):
    visit(page, "/lessons")
    plot, notes = chart(page, "The points"), page.locator(".pe-pair-chart .pe-note")
    page.mouse.click(*pixel(plot, 0, 1))
    expect(plot.locator(".point")).to_have_count(8)  # Seven, and a ring.
    shift_click(page, pixel(plot, 13, 1))
    expect(notes).to_contain_text(["Ash and Yew are 13 apart.", "13 × gap 6 =\xa078", "13 × 7 leaves"])
    expect(chart(page, "The tree")).to_contain_text("7 leaves")

    tap(page, pixel(plot, 13, 1))  # A third point starts afresh.
    expect(notes.first).to_contain_text("or tap two")
    tap(page, pixel(plot, 0, 1))
    expect(notes.first).to_have_text("Yew and Ash are 13 apart.")

    page.get_by_text("A random one").click()
    expect(notes.nth(1)).not_to_contain_text("gap 6")
    expect(notes.nth(1)).to_contain_text("distance 13 × gap")
