"""The Peel page: step through the layers."""

import streamlit as st

from pages.state import link
from pages.widgets import browser
from pages.widgets.bar import data_warnings, settings_bar
from pages.widgets.suggestions import gauge_stops, offers, take
from peel_engine.stepper.contract import Live, Story
from peel_engine.stepper.offline import offline_page
from peel_engine.stepper.story import Chapters

current, bar = settings_bar()
data_warnings(current)
settings = (current.solver, current.seed, current.parts)
chapters = Chapters(current.dataset, current.plane(), current.trace(), current.result, *settings)
board = current.derived("storyboard", "Drawing", chapters.storyboard)
arrivals, step = link.arrival()
with st.empty():
    if step >= len(board["steps"]):
        st.warning(f"The link's step={step} is past this run's last step, so it opens at the start.")
export = bar.empty()
if not current.has_derived("player's scores"):
    export.button("Export", disabled=True)

live: Live = {"arrival": arrivals, "stops": gauge_stops(current)}
in_app = {
    "id": current.tag,
    "subject": f"{link.get('data')} {link.get('file')}",
    # The browser's own address, which holds any prefix that a proxy adds.
    "lesson": f"{(st.context.url or '.').rstrip('/')}/lessons",
    "live": live,
}
browser.widget("stepper/player", {**board, **in_app}, "player", take)


def follow_with(field: str, value: object) -> None:
    """The picture needs no solver, so it has gone out first. Each other part joins it when it is ready."""
    browser.widget(
        "stepper/later-parts", {"id": current.tag, "field": field, "value": value}, f"player-{field}"
    )


follow_with("offers", offers(current))
follow_with("band", band := current.derived("band", "Solving", chapters.band))
follow_with("walk", walk := current.derived("walk", "Solving the dense case", chapters.walk))
scores = current.derived("player's scores", "Scoring", lambda: chapters.scores(current.reference()))
follow_with("scores", scores)

story: Story = {**board, "band": band, "walk": walk, "scores": scores}
export.download_button(
    "Export",
    lambda: offline_page(story),
    "peeling.html",
    "text/html",
    help="This run as one HTML file, with the same player. It needs no server and no network.",
    on_click="ignore",
)
