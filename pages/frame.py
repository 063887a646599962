"""What surrounds every page: navigation, the link, the bar, and the message for input that cannot be used."""

from pathlib import Path

import streamlit as st

from pages.intake.file_reading import read_submitted
from pages.state import chosen, inputs, tab_settings
from pages.state.progress import PageProgress
from pages.widgets import bar, browser
from pages.widgets.markdown import escape_markdown
from pages.widgets.theorem_scale import offer_what_fits
from peel_engine import InputError
from peel_engine.peeling import OBJECTIVES
from peel_engine.runtime.cache import supervised

HERE = Path(__file__).parent
_PAGES = ("data", "line", "tree", "compare", "proof", "lessons")
_SCRIPT = "".join(
    (HERE / "state" / f"{name}.js").read_text(encoding="utf-8") for name in ("history", "theme")
)
_SCRIPT = _SCRIPT.replace("PAGES", " ".join(_PAGES))


def show() -> None:
    st.set_page_config(page_icon=str(HERE / "icon.svg"), layout="wide")
    st.logo(str(HERE / "icon.svg"), size="large")
    st.html(HERE / "shell.css")
    browser.load_styles()
    st.container(key="scripts").html(f"<script>{_SCRIPT}</script>", unsafe_allow_javascript=True)
    page = st.navigation(
        [
            st.Page("peel_page.py", title="Peel", default=True),
            *(st.Page(f"{name}_page.py", title=name.capitalize(), url_path=name) for name in _PAGES),
        ],
        position="top",
    )
    st.set_page_config(page_title=f"{page.title} · Peel Explorer")

    inputs.listen()
    tab_settings.follow(page.url_path)
    # Always present, so that the widgets below keep their place when a note comes or goes.
    notice = st.empty()
    with supervised(PageProgress()):
        read_submitted()
        chosen.drop_absent_answers()
        tab_settings.write()
        if notes := tab_settings.notes():
            notice.warning(escape_markdown(" ".join(notes)))
        if _shows_chosen_data(page.url_path):
            bar.draw(page.url_path if page.url_path in OBJECTIVES else None)
        try:
            page.run()
        except InputError as error:
            st.error(escape_markdown(str(error)))
            offer_what_fits()


def _shows_chosen_data(page: str) -> bool:
    return page != "lessons" and (page, tab_settings.get("compare")) != ("compare", "experiment")
