"""The Data page's table of points or distances."""

from dataclasses import replace

import pytest

from pages.intake import editable_table
from pages.intake.editable_table import EditableTable
from pages.state import user_data as records
from peel_engine import InputError, Metric
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene
from peel_engine.data.warning_kinds import BrokenTriangle
from tests.pages.on_data_page import open_tab, towns
from tests.pages.running import run


def edited(dataset, changed=None, added=(), deleted=()):
    edits = {"edited_rows": changed or {}, "added_rows": added, "deleted_rows": deleted}
    return EditableTable.of(dataset, 3).edited(edits).dataset()


def test_the_table_gives_back_exactly_what_it_was_given():
    before, after = towns(), edited(towns())
    assert after.metric.fingerprint == before.metric.fingerprint
    assert (after.labels, after.classes, after.columns) == (before.labels, before.classes, before.columns)
    assert (after.unit, after.noun) == ("km", ("ox", "oxen"))


def test_rows_are_changed_added_and_deleted_and_a_half_typed_one_is_told():
    after = edited(towns(), {2: {"1": 9, "count": 4}}, [{"name": "new", "0": 7, "1": 8}, {"0": 1}], [0])
    assert after.metric.points.tolist() == [[2, 3], [4, 9], [7, 8]]
    assert (after.labels, after.metric.counts.tolist()) == (["=1+1", " # c", "new"], [2**52, 4, 1])
    assert "row 4" in after.warnings[0]
    with pytest.raises(InputError, match="no row"):
        edited(towns(), deleted=[0, 1, 2])


def test_a_distance_is_typed_once_below_the_diagonal():
    matrix = Dataset(Metric.from_matrix([[0, 1, 2], [1, 0, 2], [2, 2, 0]]), list("abc"), "Matrix")
    assert edited(matrix, {2: {"0": 3}}).metric.table.tolist() == [[0, 1, 3], [1, 0, 2], [3, 2, 0]]
    with pytest.raises(InputError, match="row 'c', column 'a' is missing"):
        edited(matrix, {2: {"0": None}})
    with pytest.raises(InputError, match="row 'a', column 'c' must stay empty"):
        edited(matrix, {0: {"2": 3}})


def test_edited_rows_keep_their_places_and_an_added_one_comes_after_the_files_last():
    origin = replace(towns(), labels=["1", "4", "5"], rows=[1, 4, 5])
    edits = {"edited_rows": {1: {"name": None}}, "added_rows": [{}, {"0": 7, "1": 8}], "deleted_rows": [0]}
    table = EditableTable.of(origin, 8).edited(edits)
    assert (table.dataset().rows, table.dataset().labels) == ([4, 5, 9], ["4", "5", "9"])
    assert table.next_row == 10


def test_rewording_a_warning_changes_nothing(monkeypatch):
    monkeypatch.setattr(editable_table, "_INCOMPLETE", "Not yet whole")
    half_typed = edited(towns(), added=[{"0": 1}])
    assert half_typed.warnings[0].startswith("Not yet whole")
    assert edited(half_typed).warnings == []
    matrix = Dataset(Metric.from_matrix([[0, 1, 9], [1, 0, 2], [9, 2, 0]]), list("abc"), "Matrix")
    lookalike = "The distances break the triangle inequality, says my notebook."
    for warning, kept in ((BrokenTriangle("A detour is shorter."), []), (lookalike, [lookalike])):
        dataset = replace(matrix, warnings=[warning])
        assert edited(dataset).warnings == kept
        app = run("data", data="own", file=records.lend(Scene(dataset), warning))
        open_tab(app, "Edit")
        assert any(button.label == "Repair by shortest paths" for button in app.button) == (not kept)
