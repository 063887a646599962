"""The Data page: upload, choose or generate, paste, edit or draw."""

import streamlit as st

from pages.intake import draw_tab, file_inputs, file_reading, options_form, reading_report
from pages.intake.action_buttons import action_buttons
from pages.intake.edit_tab import table_editor
from pages.intake.gallery import gallery, generator_sliders
from pages.intake.layer_chart import layer_chart
from pages.state import edits, inputs, tab_settings
from pages.widgets.bar import data_warnings, settings_bar

WAYS = ("Upload", "Paste", "Edit", "Draw")

current, bar = settings_bar()
record = tab_settings.record()
# A link to data reopens the tab that made it. An edit in the player was made on none of them.
way = st.session_state.setdefault("way", record.way if record and not edits.can_undo() else "Upload")
key = inputs.showing("way", way, lambda new: st.session_state.update(way=new))
# The default is part of the tabs' identity, so it stays what it was when they were made.
if key not in st.session_state:
    st.session_state["first-way"] = way
tabs = st.tabs(WAYS, default=st.session_state["first-way"], key=key, on_change="rerun")
# A refused file takes the place of the data in use, so that the page never shows parts of both.
refused = way in ("Upload", "Paste") and file_reading.pending_file() is not None
with bar:
    if way == "Draw":
        leaving = action_buttons(*draw_tab.data_on_canvas(current), draw_tab.use_fresh_cloud)
    elif way == "Paste":
        leaving = action_buttons(
            None if refused else current, tab_settings.entry().about, file_inputs.take_unread_text, True
        )
    else:
        leaving = action_buttons(None if refused else current, tab_settings.entry().about)
if leaving and not refused:
    st.switch_page("peel_page.py")

with tabs[WAYS.index(way)]:
    if way == "Draw":
        draw_tab.drawing_canvas(current)
    elif way == "Edit":
        left, right = st.columns([6, 5], gap="medium")
        with left:
            table_editor(current)
        with right:
            layer_chart(current, 470)
    else:
        file = file_reading.file_shown()
        left, right = st.columns([7, 5] if way == "Upload" and not file else [5, 6], gap="medium")
        with left:
            if way == "Upload":
                file_inputs.file_uploader()
            else:
                file_inputs.paste_box()
            if file:
                with st.container():
                    reading_report.outcome(file, current)
                with st.container():
                    options_form.meaning_options(file)
                with st.container():
                    if file.reading:
                        reading_report.rows_left_out(file.reading)
                    options_form.layout_options(file)
                if not file.pasted:
                    file_inputs.labels_uploader(file)
                options_form.reset_button(file)
        # The preview is quick and the picture may not be, so they are drawn out of order.
        above, below = right.container(), right.container()
        with below:
            if file:
                reading_report.preview(file)
            else:
                generator_sliders()
                data_warnings(current)
        if not refused:
            with above:
                layer_chart(current, 310 if file else 340 if tab_settings.entry().sliders else 470)
        if way == "Upload":
            # It peels every built-in set, so it comes last and nothing waits for it.
            with left:
                gallery(current)
