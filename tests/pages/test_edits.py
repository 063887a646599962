import pytest
import streamlit as st

import peel_engine as pe
from pages.state import chosen, edits, tab_settings, user_data
from peel_engine.data.editing import with_row_added, with_row_removed


@pytest.fixture(autouse=True)
def session(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})


def data():
    return chosen.analysis().dataset


def add():
    edits.use_edited(with_row_added(data(), [50, 50], tab_settings.next_row(data())))


def test_a_run_of_edits_takes_one_place_and_is_undone_edit_by_edit_with_the_current_settings():
    tab_settings.update(data="outliers", n=60, seed=3, objective="tree", dense=0.07)
    add()
    edits.use_edited(with_row_removed(data(), 60), next_row=tab_settings.next_row(data()))
    add()
    assert (data().rows[-2:], len(user_data.recent())) == ([59, 61], 1)
    assert (chosen.settings().objective, chosen.settings().thresholds.line.dense) == ("tree", 0.07)
    tab_settings.update(dense=0.2, seed=9)
    sizes = []
    while edits.can_undo():
        edits.undo()
        sizes.append(data().metric.n)
    assert (sizes, user_data.recent(), tab_settings.get("dense")) == ([60, 61, 60], {}, 0.2)
    assert data().fingerprint == pe.example("outliers", n=60, seed=3).fingerprint
