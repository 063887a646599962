"""The Data page: upload, paste, edit or draw."""

import streamlit as st

from pages.intake import board, choices, files, report, sources
from pages.intake.editor import editor
from pages.intake.onward import onward
from pages.intake.picture import picture
from pages.state import inputs, link
from pages.widgets.bar import data_warnings, settings_bar

WAYS = ("Upload", "Paste", "Edit", "Draw")

current, bar = settings_bar()
record = link.record()
way = st.session_state.setdefault("way", record.way if record else "Upload")
key = inputs.showing("way", way, lambda new: st.session_state.update(way=new))
# The default is part of the tabs' identity, so it stays what it was when they were made.
if key not in st.session_state:
    st.session_state["first-way"] = way
tabs = st.tabs(WAYS, default=st.session_state["first-way"], key=key, on_change="rerun")
# A refused file takes the place of the data in use, so that the page never shows parts of both.
refused = way in ("Upload", "Paste") and sources.pending() is not None
with bar:
    if way == "Draw":
        leaving = onward(*board.shown(current), board.use)
    elif way == "Paste":
        leaving = onward(None if refused else current, link.entry().about, files.take_unread_text, True)
    else:
        leaving = onward(None if refused else current, link.entry().about)
if leaving and not refused:
    st.switch_page("peel_page.py")

with tabs[WAYS.index(way)]:
    if way == "Draw":
        board.draw(current)
    elif way == "Edit":
        left, right = st.columns([6, 5], gap="medium")
        with left:
            editor(current)
        with right:
            picture(current, 470)
    else:
        file = sources.shown()
        left, right = st.columns([5, 6], gap="medium")
        with left:
            if way == "Upload":
                files.upload()
            else:
                files.paste()
            if file:
                with st.container():
                    report.outcome(file, current)
                with st.container():
                    choices.meaning(file)
                with st.container():
                    if file.reading:
                        report.rows_left_out(file.reading)
                    choices.layout(file)
                if not file.pasted:
                    files.upload_labels(file)
                choices.reset(file)
        # The preview is quick and the picture may not be, so they are drawn out of order.
        above, below = right.container(), right.container()
        with below:
            if file:
                report.preview(file)
            else:
                data_warnings(current)
        if not refused:
            with above:
                picture(current, 310 if file else 470)
