"""The Lessons page: one claim at a time, with live figures and a link into the explorer."""

from urllib.parse import urlencode

import streamlit as st

from pages.state import tab_settings, user_data
from pages.state.params import OWN
from pages.widgets.lesson_controls import pick_lesson, pick_stop
from pages.widgets.markdown import escape_markdown
from pages.widgets.panel_rows import place
from peel_engine import InputError
from peel_engine.lessons import Evaluator, lesson_index, page
from peel_engine.lessons.layout import lesson_rows, objection
from peel_engine.runtime.cache import cached

found = lesson_index()
if tab_settings.get("lesson") not in ("", *found.lessons):
    found.faults.append(
        f"The link's lesson={tab_settings.get('lesson')[:30]} is not a lesson, so the first is shown."
    )
with st.empty():
    if found.faults:
        st.warning("  \n".join(map(escape_markdown, found.faults)))
lesson = pick_lesson(found)
notice, above = st.empty(), st.container()
index = pick_stop(lesson)

evaluator, key = Evaluator(lesson), ("lesson", lesson.version)
try:
    false_claims = cached(key, evaluator.false_claims, "Preparing the lesson")
    shown = cached((*key, index), lambda: page(evaluator, index), "Drawing")
    target, parameters = evaluator.stops[index].link()
except InputError as error:
    raise InputError(f"{lesson.path.name} cannot be shown. {error}") from None
if false_claims:
    notice.error(escape_markdown(objection(false_claims)))
if scene := evaluator.folder.scene(parameters["data"]):
    parameters |= {"data": OWN, "file": user_data.lend(scene, f"{lesson.version} {parameters['data']}")}

address = f"./{'' if target == 'peel' else target}?{urlencode(parameters)}"
words, figures = lesson_rows(lesson, shown, (lesson.link["label"], address))
with above:
    place(words)
place(figures)
