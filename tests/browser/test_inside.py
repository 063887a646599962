"""The pictures of the walk through the dense case, in an exported file."""

import numpy as np
import pytest

import peel_engine as pe
from peel_engine.data.dataset import Dataset
from peel_engine.player_steps.offline import offline_page
from peel_engine.player_steps.story import whole_story
from tests.browser.driving import serious_faults
from tests.instances import analysis_of

MARKUP = "<img src=x onerror=alert(1)> town"
# What juts out of the picture's box, or out of its own cell.
SPILLS = """() => {
  const room = document.querySelector(".pe-in").getBoundingClientRect();
  const juts = (node) => {
    const { left, right, top, bottom } = node.getBoundingClientRect();
    return Math.max(room.left - left, right - room.right, room.top - top, bottom - room.bottom) > 2;
  };
  const all = (selector) => [...document.querySelectorAll(selector)];
  const cramped = all(".pe-in td, .pe-in-block").filter((node) => node.scrollWidth > node.clientWidth + 1);
  return [...all(".pe-in-board > *, .pe-in b, .pe-in text, .pe-in li").filter(juts), ...cramped].map(
    (node) => node.outerHTML.slice(0, 120),
  );
}"""


@pytest.mark.parametrize(("objective", "parts"), [("line", 8), ("tree", 2), ("tree", 16)])
def test_every_step_fits_a_laptop_and_a_phone_and_keeps_names_as_text(browser, tmp_path, objective, parts):
    rng = np.random.default_rng(0)
    metric = pe.Metric.from_points(1e7 * rng.random((30, 2)), counts=rng.integers(10**6, 10**7, 30))
    dataset = Dataset(metric, [f"{MARKUP} {chr(65 + row)}" for row in range(30)], "Towns", unit="km")
    story = whole_story(analysis_of(dataset, objective, parts=parts))
    (tmp_path / "towns.html").write_text(offline_page(story), encoding="utf-8")
    with browser.new_page() as page:
        page.goto(f"{(tmp_path / 'towns.html').as_uri()}?inside=1")
        for step in story["walk"]["steps"]:
            page.wait_for_selector(f".pe-in-sheet[data-inside={step['kind']}] .pe-in-dots path")
            for width, height in [(390, 844), (1366, 768)]:
                page.set_viewport_size({"width": width, "height": height})
                page.evaluate(
                    "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
                )
                assert page.evaluate(SPILLS) == [], (step["kind"], width)
            assert page.locator(".pe-in img").count() == 0
            if step["kind"] == "sample":
                assert "<img src=x" in page.locator(".pe-in-roster").inner_text()
                assert "no guarantee" not in page.locator(".pe-in").inner_text()
                page.get_by_text("How this differs from the paper").click()
                assert "no guarantee" in page.locator(".pe-in").inner_text()
                page.get_by_text("How this differs from the paper").click()
            if step["kind"] == "table" and parts > 8:
                assert page.locator(".pe-in-heatmap rect").count() == parts * (parts + 1) // 2
                assert not serious_faults(page)
            elif step["kind"] == "table":
                shapes = page.locator(".pe-in-legend path").evaluate_all(
                    "(all) => all.map((p) => p.getAttribute('d'))"
                )
                assert len(set(shapes)) == page.locator(".pe-in-dots path").count() == parts
                assert not serious_faults(page)
            page.get_by_role("button", name="Next").click()
