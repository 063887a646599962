"""Draws the pictures in docs/images from the running app. Run it with ``make pictures``."""

import re
import tempfile
from io import BytesIO
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import Page

from benchmarks.browser import chromium, new_tab
from peel_engine import example
from tests.browser.driving import pixel
from tests.browser.server import STREAMLIT_RUN, serving

DOCS = Path(__file__).parent
IMAGES = DOCS / "images"
_PAGES = {
    "split": ("/?data=islands&step=4", 768),
    "ranking": ("/compare?data=islands", 635),
    "scheme": ("/compare?data=gapminder&compare=scheme", 720),
}
# Puffin is pulled east by this many kilometres, until it is a layer of its own.
_PULL, _FRAMES = 420, 18
_GIF_WIDTH, _FRAME_MS = 1000, 320
# A picture starts below the row of pages.
_TOP = 56


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with serving(*STREAMLIT_RUN, "app.py") as (address, _), chromium() as browser, new_tab(browser) as page:
        for name, (link, bottom) in _PAGES.items():
            page.goto(address + link)
            _save(page, name, bottom)
        _draw_the_clusters(page, address)
        _draw_the_pull(page, address)


def _draw_the_clusters(page: Page, address: str) -> None:
    """The tutorial's table, uploaded as its reader would."""
    (table,) = re.findall(r"```csv\n(.*?)```", (DOCS / "tutorial.md").read_text(encoding="utf-8"), re.DOTALL)
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "wells.csv")).write_text(table, encoding="utf-8")
        page.goto(f"{address}/data")
        _wait(page)
        page.locator("input[type=file]").first.set_input_files(file)
        page.wait_for_url(re.compile("data=own"))
    page.get_by_role("link", name="Tree").click()
    _save(page, "clusters", 740)


def _draw_the_pull(page: Page, address: str) -> None:
    islands = example("islands")
    x, y = islands.metric.table[islands.labels.index("Puffin")]
    page.goto(f"{address}/?data=islands&step=4")
    _wait(page)
    way = [pixel(page.locator(".pe-picture"), x + east, y) for east in np.linspace(0, _PULL, _FRAMES)]
    page.mouse.move(*way[0])
    page.mouse.down()
    frames = []
    for spot in way:
        page.mouse.move(*spot)
        page.wait_for_timeout(700)
        frame = _screenshot(page, 768)
        size = (_GIF_WIDTH, frame.height * _GIF_WIDTH // frame.width)
        frames.append(frame.resize(size, Image.Resampling.LANCZOS))
    # With a palette of its own for each frame, the greys would flicker.
    palette = _in_256_colours(Image.fromarray(np.vstack([np.asarray(frames[end]) for end in (0, -1)])))
    frames = [frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames]
    durations = [_FRAME_MS] * (len(frames) - 1) + [5 * _FRAME_MS]
    frames[0].save(IMAGES / "pull.gif", save_all=True, append_images=frames[1:], duration=durations, loop=0)


def _in_256_colours(image: Image.Image) -> Image.Image:
    """The default method would spend them on the greys, and lose the few red and green markers."""
    return image.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=1, dither=Image.Dither.NONE)


def _save(page: Page, name: str, bottom: int) -> None:
    page.mouse.move(0, 0)
    _wait(page)
    _in_256_colours(_screenshot(page, bottom)).save(IMAGES / f"{name}.png", optimize=True)


def _screenshot(page: Page, bottom: int) -> Image.Image:
    whole = Image.open(BytesIO(page.screenshot())).convert("RGB")
    return whole.crop((0, _TOP, whole.width, bottom))


def _wait(page: Page) -> None:
    """Until the script has stopped, and the browser has had time to draw."""
    for _ in range(2):
        page.wait_for_selector("[data-test-script-state=notRunning] .js-plotly-plot")
        page.wait_for_timeout(2_000)


if __name__ == "__main__":
    main()
