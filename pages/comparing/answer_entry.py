"""The control with which people add their own answers to the ranking, and remove them."""

from collections.abc import Iterable
from functools import partial
from pathlib import PurePosixPath

import numpy as np
import streamlit as st
from streamlit.typing import UploadedFile

from pages.intake.file_inputs import release_upload
from pages.state import inputs, own_answers
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.answer_files import FORMS, read_answer
from peel_engine.errors import InputError
from peel_engine.methods.own import OwnAnswer, free_name

_MOST_ANSWERS = 100
# With its number, a name then fits beside its bar.
_LONGEST_NAME = 28
_PASTED = "Pasted answer"
# Keys of the session: why the last answers were refused, the last upload's id, and how many texts were taken.
_FAULTS, _LAST_UPLOAD, _TEXTS_TAKEN = "answer-faults", "last-answers", "answer-texts"


def answer_entry(current: Analysis) -> None:
    """A closed popover with an uploader, a box to paste into, and the answers so far."""
    objective = current.objective
    with st.popover("Your own answer", key="own-answer"), st.container(width=420, gap="xsmall"):
        st.caption(
            f"Give {FORMS[objective]}, for this data. The {objective.capitalize()} page's downloads show the "
            "form. Answers stay in this tab, until it is reloaded."
        )
        key = inputs.blank("answers", partial(_take_files, current), st.session_state.get(_LAST_UPLOAD))
        st.file_uploader(
            "Files of answers", accept_multiple_files=True, key=key, label_visibility="collapsed"
        )
        key = f"answer-text-{st.session_state.get(_TEXTS_TAKEN, 0)}"
        st.text_area(
            "An answer as text",
            key=key,
            height=68,
            placeholder="Or paste it here",
            label_visibility="collapsed",
        )
        st.button("Add the pasted answer", on_click=_take_text, args=(current, key))
        subject, faults = st.session_state.get(_FAULTS, (None, ()))
        for fault in faults if subject == _subject(current) else ():
            st.error(escape_markdown(fault))
        removers = st.container(gap=None)
        for answer in current.answers:
            removers.button(
                f"Remove {escape_markdown(answer.name)}",
                key=f"remove-{answer.fingerprint}",
                type="tertiary",
                on_click=_remove,
                args=(current, answer),
            )


def _take_files(current: Analysis, files: list[UploadedFile] | None) -> None:
    if files:
        _add(current, ((PurePosixPath(file.name).stem, file.name, file.getvalue()) for file in files))
        st.session_state[_LAST_UPLOAD] = files[-1].file_id  # A new, empty uploader takes this one's place.
        for file in files:
            release_upload(file)


def _take_text(current: Analysis, key: str) -> None:
    """Text that is refused stays in its box, to be mended."""
    content = st.session_state.get(key, "").encode(errors="replace")
    if _add(current, [(_PASTED, "the pasted answer", content)]):
        st.session_state[_TEXTS_TAKEN] = st.session_state.get(_TEXTS_TAKEN, 0) + 1


def _add(current: Analysis, files: Iterable[tuple[str, str, bytes]]) -> bool:
    """Each file is a name for the answer, one for a message, and the content. True if none is refused."""
    answers, faults = own_answers.given_for(current.dataset, current.objective), []
    for name, source, content in files:
        try:
            answers += (_new_answer(current, name, content, answers),)
        except InputError as error:
            faults.append(f"Cannot add {source}. {error}")
    own_answers.keep(current.dataset, current.objective, answers)
    st.session_state[_FAULTS] = (_subject(current), faults)
    return not faults


def _new_answer(current: Analysis, name: str, content: bytes, others: tuple[OwnAnswer, ...]) -> OwnAnswer:
    answer, notes = read_answer(content, current.dataset, current.objective)
    if len(name) > _LONGEST_NAME:
        name = f"{name[: _LONGEST_NAME // 2]}…{name[1 - _LONGEST_NAME // 2 :]}"
    # An abandoned run may hand over the same files again, and so may a person.
    for place, other in enumerate(others):
        is_equal = other.answer is not None and np.array_equal(other.answer, answer)
        if is_equal and other.name == free_name(name, current.objective, others[:place]):
            raise InputError(f"It is already here, as “{other.name}”.")
    if len(others) >= _MOST_ANSWERS:
        raise InputError(f"The ranking takes at most {_MOST_ANSWERS} answers. The command line takes more.")
    return OwnAnswer(free_name(name, current.objective, others), current.objective, answer, notes)


def _remove(current: Analysis, answer: OwnAnswer) -> None:
    answers = own_answers.given_for(current.dataset, current.objective)
    own_answers.keep(
        current.dataset, current.objective, tuple(each for each in answers if each is not answer)
    )
    st.session_state.pop(_FAULTS, None)


def _subject(current: Analysis) -> tuple[str, str]:
    return current.dataset.fingerprint, current.objective
