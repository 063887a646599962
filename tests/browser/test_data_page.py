import csv
import io
import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driving import chart, drag, pixel, serious_faults, settle, visit
from tests.browser.walk.person import type_in_table

HOSTILE = [
    "<img src=x onerror=window.hacked=1>",
    "**x**",
    "=1+1",
    "a:(b,c)",
    ":red[x]",
    "$x$",
    "https://example.com/a",
    "![x](y) www.example.com :smile: a@example.com",
]
MARKUP = "img, a, em, code, .katex, .stMarkdownColoredText"


def upload(page, name, rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    file = {"name": name, "mimeType": "text/csv", "buffer": text.getvalue().encode()}
    page.locator("input[type=file]").first.set_input_files(file)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def shows_as_typed(page, place, texts):
    settle(page)
    shown = " ".join(place.all_inner_texts()).replace("\N{WORD JOINER}", "")
    assert [text for text in texts if text not in shown] == []
    assert page.get_by_test_id("stMain").locator(MARKUP).count() == 0
    assert page.evaluate("window.hacked") is None


def test_an_upload_can_be_stepped_to_its_result_and_saved_with_its_settings(page):
    visit(page, "/data?data=two-strays&objective=tree&dense=0.06")
    grid = [[f"g{k}", k % 7, k // 7, 2] for k in range(49)]
    upload(page, "stars.csv", [["name", "x", "y", "count"], *grid, ["Vega", 900, 0, 1]])
    peeling = page.get_by_text("1 of 99 points peels off, in 1 layer.")
    expect(peeling).to_be_visible()
    assert not serious_faults(page)
    with page.expect_download() as saving:
        press(page, "Save scene")
    saved = saving.value.path()
    assert json.loads(saved.read_text())["counts"] == [2] * 49 + [1]

    press(page, "Peel it →")
    narration, told = page.locator(".pe [role=status]").first, []
    forward = page.get_by_role("button", name="Next", exact=True)
    expect(forward).to_be_visible()
    settle(page)
    while forward.get_attribute("aria-disabled") != "true":
        forward.click()
        told.append(narration.inner_text())
    assert "Vega" in " ".join(told)
    assert "The tree is complete" in told[-1]

    visit(page, "/data?data=iris")
    page.locator("input[type=file]").set_input_files(saved)
    expect(peeling).to_be_visible()
    expect(page.get_by_role("radio", name="Tree")).to_be_checked()
    press(page, "Classroom thresholds, changed")
    expect(page.get_by_test_id("stSlider").first).to_contain_text("0.06")


def test_hostile_names_stay_text_in_cells_headings_file_names_and_errors(page):
    visit(page, "/data?data=two-strays")
    name = "<img src=x onerror=window.hacked=1> **x** :red[x] $x$ www.example.com"
    rows = [
        [text, *(10**5 * (k + 1) ** 2 if j == 0 else (k * j) % 5 + 0.5 for j in range(8))]
        for k, text in enumerate(HOSTILE)
    ]
    upload(page, f"{name}.csv", [["name", *HOSTILE], *rows, *[["gap", *HOSTILE]] * 2])
    plot = chart(page, "<img")
    expect(plot).to_be_visible()
    shows_as_typed(page, page.locator(".pe-preview thead"), HOSTILE)
    shows_as_typed(page, page.locator(".pe-preview tbody"), HOSTILE[:6])
    shows_as_typed(page, page.get_by_test_id("stAlert"), HOSTILE)
    shows_as_typed(page, page.get_by_test_id("stMarkdown"), [name, f"'{HOSTILE[0]}' varies"])
    for text in reversed(HOSTILE):
        plot.press("ArrowRight")
        expect(plot.locator(".hovertext")).to_contain_text(text)

    upload(page, f"{name}.tsv", [HOSTILE, ["word"] * 8, ["other"] * 8])
    expect(page.get_by_text("was not loaded")).to_be_visible()
    shows_as_typed(page, page.get_by_test_id("stAlert"), [name, *HOSTILE])


def test_the_canvas_loses_no_click_takes_keys_and_outlasts_a_reload(page):
    visit(page, "/data?data=iris")
    page.get_by_role("tab", name="Draw").click()
    status, plot = page.locator(".pe-canvas [role=status]"), chart(page, "The drawing")
    expect(status).to_contain_text("starts afresh")
    settle(page)
    assert "data=iris" in page.url
    assert not serious_faults(page)

    def drawn():
        expect(page.locator(".pe-surface")).to_have_attribute("aria-busy", "false")
        points = plot.evaluate(
            "plot => plot.data.flatMap(t => t.customdata.map((r, i) => [r, t.x[i], t.y[i]]))"
        )
        return [(round(x), round(y)) for _, x, y in sorted(points)[150:]]

    places = [(x, y) for x in (-110, -90, 70, 100) for y in (-30, 5, 40)]
    pixels = [pixel(plot, *place) for place in places]
    for k, at in enumerate(pixels):
        page.mouse.click(*at)
        page.wait_for_timeout(15 * k)
    assert drawn() == places
    assert pixel(plot, *places[0]) == pixels[0]
    expect(status).to_contain_text("12 of 162 points peel off")

    press(page, "Spray")
    drag(page, [pixel(plot, 20, 20), pixel(plot, 40, 20)])
    assert len(drawn()) > len(places) + 24
    press(page, "Undo")
    press(page, "Remove")
    page.mouse.click(*pixels[-1])
    page.get_by_role("button", name="Add", exact=True).press("Enter")
    for key in ("ArrowLeft", "ArrowLeft", "Shift+ArrowDown", "Enter", "Enter", "Control+z"):
        page.locator(".pe-surface").press(key)
    assert drawn() == [*places[:-1], (90, 39)]

    page.reload()
    expect(status).to_contain_text("of 162 points")
    settle(page)
    assert drawn() == [*places[:-1], (90, 39)]


def test_the_gallery_fits_beneath_the_uploader_and_takes_keys_and_the_canvas_speaks_in_the_datas_units(page):
    page.set_viewport_size({"width": 1366, "height": 768})
    visit(page, "/data")
    cards = page.get_by_role("toolbar", name="Built-in data")
    for each in (cards, page.get_by_test_id("stFileUploader")):
        expect(each).to_be_in_viewport(ratio=1)
    assert not serious_faults(page)
    cards.locator("[tabindex='0']").focus()
    for key in ("ArrowDown", *["ArrowRight"] * 4, "Enter"):
        page.keyboard.press(key)
    expect(cards.get_by_role("button", pressed=True)).to_have_accessible_name("Moons, no layers")
    expect(cards.get_by_role("button", pressed=True)).to_be_focused()
    expect(page.get_by_test_id("stSlider").last).to_be_in_viewport(ratio=1)

    page.get_by_role("tab", name="Draw").click()
    plot, surface = chart(page, "The drawing"), page.locator(".pe-surface[style]")
    for key in ("ArrowRight", "ArrowUp", "Enter"):
        surface.press(key)
    expect(surface).to_have_attribute("aria-busy", "false")
    page.wait_for_url(re.compile("data=own"))
    settle(page)
    points = plot.evaluate("plot => plot.data.flatMap(t => t.customdata.map((r, i) => [r, t.x[i], t.y[i]]))")
    said = re.fullmatch("x (.*), y (.*)", page.locator(".pe-canvas [aria-live]").text_content())
    assert [float(each) for each in said.groups()] == pytest.approx(max(points)[1:], abs=0.01)


def test_edits_in_the_table_add_up_and_survive_a_change_of_tab(page):
    visit(page, "/data?data=two-strays")
    page.get_by_role("tab", name="Paste").click()
    page.get_by_role("textbox").fill("name\tx\ty\nAda\t1\t2\nBen\t3\t5\nCleo\t4\t9")
    press(page, "Read")
    expect(chart(page, "Pasted table")).to_be_visible()

    def type_x(row, value):
        settle(page)
        type_in_table(page, row, value)
        page.wait_for_function(
            "value => document.querySelector('.js-plotly-plot')?.data?.[0].x.includes(Number(value))",
            arg=value,
        )

    page.get_by_role("tab", name="Edit").click()
    type_x(0, "-7.125")
    type_x(1, "30")
    page.get_by_role("tab", name="Upload").click()
    settle(page)
    page.get_by_role("tab", name="Edit").click()
    type_x(2, "8")
    assert chart(page, "Pasted table (edited)").evaluate("plot => plot.data[0].x") == [-7.125, 30, 8]


def test_a_file_inherits_no_choice_from_the_one_it_replaces(page):
    visit(page, "/data?data=two-strays")
    files = {
        "first": [["a", "b"], [1, 2], [3, 5], [4, 9]],
        "second": [["", "p", "q", "r"], ["p", 0, 1, 2], ["q", 1, 0, 2], ["r", 2, 2, 0]],
        "third": [[1.5, 2], [3, 5], [4, 9]],
    }
    for name, rows in files.items():
        upload(page, f"{name}.csv", rows)
        expect(chart(page, name)).to_be_visible()
        assert chart(page, name).evaluate("plot => plot.data[0].x.length") == 3
        assert not page.get_by_role("button", name="Forget my choices").count()
