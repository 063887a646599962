"""The Peel page: step through the layers."""

import streamlit as st

from pages.state import edits, tab_settings
from pages.widgets import browser
from pages.widgets.bar import data_warnings, settings_bar
from pages.widgets.player_changes import allowed_changes, on_player_event
from pages.widgets.suggestions import gauge_stops, offers
from peel_engine.player_steps.contract import Live
from peel_engine.player_steps.offline import offline_page
from peel_engine.player_steps.story import SCORES, band_of, scores_of, storyboard_of, walk_of, whole_story

current, bar = settings_bar()
data_warnings(current)
board = storyboard_of(current)
arrivals, step = tab_settings.arrival()
with st.empty():
    if step >= len(board["steps"]):
        st.warning(f"The link's step={step} is past this run's last step, so it opens at the start.")
export = bar.empty()
if not current.has_derived(SCORES):
    export.button("Export", disabled=True)

live: Live = {"arrival": arrivals, "stops": gauge_stops(current), "changes": allowed_changes(current)}
in_app = {
    "subject": edits.original(),
    # The browser's own address, which holds any prefix that a proxy adds.
    "lesson": f"{(st.context.url or '.').rstrip('/')}/lessons",
    "live": live,
}
browser.widget("player/player", {**board, **in_app}, "player", on_player_event)


def follow_with(field: str, value: object) -> None:
    """The picture needs no solver, so it has gone out first. Each other part joins it when it is ready."""
    browser.widget(
        "player/later-parts", {"id": current.key, "field": field, "value": value}, f"player-{field}"
    )


follow_with("offers", offers(current))
follow_with("band", band_of(current))
follow_with("walk", walk_of(current))
follow_with("scores", scores_of(current))

export.download_button(
    "Export",
    lambda: offline_page(whole_story(current)),
    "peeling.html",
    "text/html",
    help="This run as one HTML file, with the same player. It needs no server and no network.",
    on_click="ignore",
)
