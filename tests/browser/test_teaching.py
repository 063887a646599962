from itertools import combinations, permutations

import numpy as np
from playwright.sync_api import expect

from peel_engine import load
from peel_engine.home import HOME
from tests.browser.driving import serious_faults, visit


def test_the_proof_is_read_layer_by_layer_from_the_keyboard(page):
    visit(page, "/proof?data=broken-triangle")
    expect(page.locator("li[data-verdict=fails]")).to_have_count(2)
    assert serious_faults(page) == []
    page.locator(".pe-inequalities .pe-term", has_text="The density W").first.focus()
    expect(page.get_by_role("tooltip")).to_contain_text("about half the mean distance")
    page.get_by_role("button", name="The rest").press("Enter")
    expect(page.get_by_text("The dense case is solved well")).to_be_visible()
    trivial = page.locator(".pe-inequalities").get_by_text("The theorem", exact=True)
    expect(trivial).to_be_hidden()
    page.get_by_text("1 step that every answer meets").press("Enter")
    expect(trivial).to_be_visible()
    page.get_by_role("button", name="Go to theorem scale").press("Enter")
    expect(page.locator(".pe-promise")).to_contain_text("Every premise is met")
    page.get_by_role("button", name="A typical random answer").press("Enter")
    expect(page.locator(".pe-whole li")).to_have_attribute("data-verdict", "fails")


def test_a_lesson_follows_its_control_and_leads_into_the_explorer(page):
    visit(page, "/lessons?lesson=extended-core")
    assert serious_faults(page) == []
    page.get_by_text("Without it", exact=True).click()
    expect(page.get_by_role("heading", name="19 far, 0 near")).to_be_visible()
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="Watch the split").click()
    expect(opened.value.locator(".pe-narration")).to_contain_text("19 points lie")


def test_the_puzzle_is_won_from_the_keyboard(page):
    places = load(HOME / "lessons" / "eight-places.json")
    counts, distances = places.metric.counts, places.metric.matrix()
    orders = np.array(list(permutations(range(8))))
    middles = np.cumsum(counts[orders], axis=1) - counts[orders] / 2
    weights = distances * np.outer(counts, counts)
    values = sum(
        weights[orders[:, i], orders[:, j]] * (middles[:, j] - middles[:, i])
        for i, j in combinations(range(8), 2)
    )

    visit(page, "/lessons?lesson=puzzle")
    expect(page.locator(".pe-outcome")).to_have_text("You are behind “Peel, then local search”.")
    for row in orders[values.argmax()][::-1]:
        page.get_by_role("button", name=places.labels[row]).focus()
        for _ in range(7):
            page.keyboard.press("ArrowLeft")
    expect(page.locator(".pe-outcome")).to_contain_text("That is the optimum")
    assert serious_faults(page) == []
