import json
import pickle

import pytest

from peel_engine.data.scene import Scene, scene_to_json
from peel_engine.data.warning_kinds import BrokenTriangle, IncompleteRows
from peel_engine.reading import Options, read

BROKEN = b",a,b,c\na,0,1,9\nb,1,0,1\nc,9,1,0\n"


def kinds(content, **options):
    return [type(warning) for warning in read(content, "file", Options(**options)).dataset.warnings]


def test_a_warning_with_a_kind_is_still_a_string():
    warnings = read(BROKEN, "file").dataset.warnings
    assert json.loads(json.dumps(warnings)) == warnings
    assert [type(warning) for warning in pickle.loads(pickle.dumps(warnings))] == [BrokenTriangle]


def test_a_saved_warning_about_triangles_is_given_once_and_goes_with_a_repair():
    saved = scene_to_json(Scene(read(BROKEN, "file").dataset)).encode()
    assert kinds(saved) == [BrokenTriangle]
    assert kinds(saved, repair=True) == [str]


@pytest.mark.parametrize(
    ("stored", "expected"),
    [
        ("The distances break the triangle inequality, so the theorem does not apply.", []),
        ("Left out until every coordinate is filled in: row 3 of the table.", [IncompleteRows]),
        ("One row was left out.", [str]),
    ],
)
def test_the_warnings_of_a_released_scene_get_their_kinds_back(stored, expected):
    scene = {"format": "peel-explorer-scene", "version": 1, "points": [[0], [2]], "warnings": [stored]}
    assert kinds(json.dumps(scene).encode()) == expected
