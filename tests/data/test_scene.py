import json
from pathlib import Path

import numpy as np
import pytest

from peel_engine import InputError, Metric, Thresholds, example
from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene, estimated_bytes, scene_from_json, scene_to_json
from peel_engine.settings import Settings

NAMES = ["<img src=x onerror=alert(1)>", 'a:(b,"c")\n', "001 é"]
POINTS = Metric.from_points([[0.1 + 0.2, -0.0], [1e-300, 1 / 3], [1e200, 7]], "manhattan", [1, 2**53 - 4, 3])
MATRIX = Metric.from_matrix(np.array([[0, 1, 2], [1, 0, 2], [2, 2, 0]]) / 7)


@pytest.mark.parametrize("thresholds", [Thresholds.paper(0.07), Thresholds.classroom(0.2, 0.3, 0.01)])
@pytest.mark.parametrize(("metric", "columns"), [(POINTS, ["x", "y"]), (MATRIX, [])])
def test_a_scene_opens_again_bit_for_bit(metric, columns, thresholds):
    dataset = Dataset(metric, NAMES, "Title", columns, ["a", "b", "a"], ["One row was left out."])
    scene = scene_from_json(
        scene_to_json(Scene(dataset, Settings("tree", thresholds, "partition", 5), "Why"))
    )
    assert scene.dataset.metric.fingerprint == metric.fingerprint
    assert {**vars(scene.dataset), "metric": metric} == vars(dataset)
    assert scene == Scene(scene.dataset, Settings("tree", thresholds, "partition", 5), "Why")


def test_a_version_1_file_opens_whole_and_is_saved_unchanged():
    text = (Path(__file__).parent / "stored" / "version-1.json").read_text(encoding="utf-8")
    scene = scene_from_json(text)
    data, metric = scene.dataset, scene.dataset.metric
    thresholds = Thresholds.classroom(0.2, 0.3, 0.01)
    assert scene == Scene(data, Settings("tree", thresholds, "partition", 5, 4), "Every field of version 1.")
    assert metric.points.tolist() == [[0.5, 1], [2, 3.25], [40, -7]]
    assert (metric.distance, metric.counts.tolist()) == ("manhattan", [1, 20, 3])
    assert (data.title, data.labels, data.columns) == ("Three rows", ["Ada", "Bé", "=1+1"], ["east", "north"])
    assert (data.classes, data.warnings) == (["a", "b", "a"], ["One row was left out."])
    assert (data.unit, data.noun) == ("", ("point", "points"))
    assert scene_to_json(scene) == text


@pytest.mark.parametrize(
    ("words", "parts"), [({"unit": "km"}, 4), ({"noun": ("person", "people")}, 4), ({}, 2)]
)
def test_a_unit_a_noun_or_parts_make_version_2_and_open_again(words, parts):
    dataset = Dataset(MATRIX, NAMES, "Title", **words)
    text = scene_to_json(Scene(dataset, Settings(parts=parts)))
    scene = scene_from_json(text)
    assert json.loads(text)["version"] == 2
    assert (scene.dataset.unit, scene.dataset.noun, scene.settings.parts) == (
        dataset.unit,
        dataset.noun,
        parts,
    )


@pytest.mark.parametrize(
    ("labels", "named"),
    [("0 1 2", False), ("1 2 4", False), ("1952 1957 1962", True), ("2 0 1", True), ("0 1 Ada", True)],
)
def test_row_numbers_are_not_names(labels, named):
    assert Dataset(MATRIX, labels.split(), "Title").named == named


def test_a_scene_written_by_hand_needs_only_its_points():
    scene = scene_from_json('{"format": "peel-explorer-scene", "version": 1, "points": [[0], [2]]}')
    assert scene.dataset.labels == ["0", "1"]
    assert scene == Scene(scene.dataset)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 3, "novelty": 1}, "version 3.*Update"),
        ({"noun": ["person"]}, "a singular and a plural"),
        ({"unit": "m" * 41}, "40 characters"),
        ({"settings": {"parts": 65}}, "from 2 to 64"),
        ({"version": True}, "whole number"),
        ({"format": "other"}, "not a scene"),
        ({"matrix": [[0]]}, "not both"),
        ({"points": [[1, "2"]]}, "Row 0"),
        ({"points": [[1, 2], [3]]}, "one length"),
        ({"counts": [1, 2**53, 1]}, "total more"),
        ({"counts": [1, "2", 1]}, "whole numbers"),
        ({"labels": ["a"]}, "1 entries where 3"),
        ({"labels": ["a", "b", "\ud800"]}, "Unicode"),
        ({"count": [1, 2, 3]}, "unknown field 'count'"),
        ({"settings": {"objective": "ring"}}, "objective"),
        ({"settings": {"seed": -1}}, "seed"),
        ({"settings": {"thresholds": {"eps": 1.5}}}, "between 0 and 1"),
        ({"settings": {"thresholds": {"eps": 0.1, "far": 0.1}}}, "unknown field 'far'"),
    ],
)
def test_a_faulty_scene_is_refused_with_its_cause(change, message):
    document = json.loads(scene_to_json(Scene(Dataset(POINTS, NAMES, "Title"))))
    with pytest.raises(InputError, match=message):
        scene_from_json(json.dumps(document | change))


def test_the_estimated_size_is_a_little_above_the_real_one():
    scene = Scene(example("gapminder"))
    assert 1 <= estimated_bytes(scene) / len(scene_to_json(scene).encode()) < 1.6
