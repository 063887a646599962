"""The choice of a lesson, and the lesson's own control."""

import streamlit as st

from pages.state import inputs, tab_settings
from pages.widgets.markdown import escape_markdown
from peel_engine.lessons import Lesson, LessonIndex


def pick_lesson(found: LessonIndex) -> Lesson:
    """A list of them all, and a step to either side."""
    names, topics = list(found.lessons), found.topics
    place = names.index(tab_settings.get("lesson")) if tab_settings.get("lesson") in names else 0
    captions = {name: f"{number}. {topics[name]}" for number, name in enumerate(names, 1)}
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.selectbox(
            "Lesson",
            names,
            place,
            format_func=captions.__getitem__,
            label_visibility="collapsed",
            width=190,
            key=inputs.showing(
                "lesson", names[place], lambda name: tab_settings.update(lesson=name), captions
            ),
        )
        for label, other in (("Back", place - 1), ("Next", place + 1)):
            st.button(
                label,
                disabled=not 0 <= other < len(names),
                on_click=tab_settings.update,
                kwargs={"lesson": names[other % len(names)]},
            )
    return found.lessons[names[place]]


def pick_stop(lesson: Lesson) -> int:
    """The index of the control's value; 0 for a lesson with none."""
    with st.container(horizontal=True, vertical_alignment="center"):
        if not (control := lesson.control):
            return 0
        st.markdown(f"**{escape_markdown(control.label)}**", width="content")
        labels = [escape_markdown(label) for label in control.labels]
        return st.segmented_control(
            escape_markdown(control.label),
            list(range(len(labels))),
            format_func=labels.__getitem__,
            default=control.start,
            required=True,
            wrap=True,
            label_visibility="collapsed",
            key=f"stop-{lesson.version}",
        )
