import re

from playwright.sync_api import expect

from tests.browser.driving import settle, visit
from tests.browser.server import ROOT, STREAMLIT_RUN, serving

SHELL = ROOT / "pages" / "shell.css"
MARKUP = re.compile(r'\[data-(?:testid|stale)="[^"]+"\]')
# One of everything that shell.css restyles. The pause leaves the first run's last line stale in the second.
SAMPLER = """
import time
import streamlit as st

st.container(key="named").caption("caption")
st.columns(2)[0].table([[1]])
st.file_uploader("file")
st.slider("slider")
st.progress(0.5)
if st.button("Work"):
    with st.spinner():
        time.sleep(600)
st.empty()
st.text("last")
"""


def test_streamlit_still_has_all_the_markup_that_the_shell_rests_on(browser, tmp_path):
    selectors = {*MARKUP.findall(SHELL.read_text(encoding="utf-8")), ".st-key-named", "button[kind]"}
    (tmp_path / "sampler.py").write_text(SAMPLER)
    command = (*STREAMLIT_RUN, "sampler.py", "--server.address=localhost", "--browser.gatherUsageStats=false")
    with serving(*command, cwd=tmp_path) as (url, _), browser.new_page() as page:
        page.goto(url)
        settle(page)
        page.get_by_role("button", name="Work").click()
        for selector in sorted(selectors):
            expect(page.locator(selector).first, f"Streamlit no longer has {selector}").to_be_attached()


def test_an_open_panel_covers_nothing_and_the_player_keeps_its_place(page):
    visit(page, "/?data=nested&step=4&view=whole&far=0.11")
    player = page.locator(".pe-player")
    player.evaluate("node => node.dataset.first = 'yes'")
    for opener, label, key, setting in (
        ("Classroom thresholds", "Far", "ArrowRight", "far=0.12"),
        ("Adjust", "Layers", "ArrowLeft", "layers=4"),
    ):
        page.get_by_role("button", name=opener).click()
        slider = page.locator(".st-key-panel").get_by_role("slider", name=label)
        slider.press(key)
        expect(page).to_have_url(re.compile(setting))
        settle(page)
        expect(slider).to_be_focused()
        assert {"step=4", "view=whole"} <= set(page.url.partition("?")[2].split("&"))
        panel = page.locator(".st-key-panel").bounding_box()
        assert panel["y"] + panel["height"] <= player.bounding_box()["y"]
        for part in (".js-plotly-plot", "[role=status]", "button:text-is('Next')"):
            expect(player.locator(part).first).to_be_in_viewport(ratio=1)
    expect(player).to_have_attribute("data-first", "yes")

    page.get_by_role("combobox", name="Data").click()
    page.get_by_role("listbox").evaluate("list => list.scrollTo(0, 0)")
    heading = "option => getComputedStyle(option, '::before').content"
    assert page.get_by_role("option", name="Gapminder").evaluate(heading).startswith('"Real"')
    assert page.get_by_role("option", name="Denmark").evaluate(heading) in ("none", "normal")


def test_the_dark_theme_follows_a_link_and_a_phone_clips_nothing(page):
    visit(page, "/?data=two-strays")
    page.get_by_role("button", name="Main menu").click()
    page.get_by_role("menuitemradio", name="Dark").click()
    expect(page.locator(".pe").first).to_have_css("color-scheme", "dark")

    page.set_viewport_size({"width": 390, "height": 844})
    visit(page, "/data?data=two-strays")
    expect(page.locator(".pe").first).to_have_css("color-scheme", "dark")
    bar = page.locator(".st-key-bar").bounding_box()
    assert bar["y"] + bar["height"] < 844 / 6
    beyond = """main => [...main.querySelectorAll("button, input, textarea, p, .js-plotly-plot")]
      .filter((node) => node.checkVisibility() && node.getBoundingClientRect().right > innerWidth)
      .map((node) => node.outerHTML.slice(0, 80))"""
    for way in ("Upload", "Paste", "Edit", "Draw"):
        page.get_by_role("tab", name=way).click()
        settle(page)
        assert page.get_by_test_id("stMain").evaluate(beyond) == []
