"""Real files, which are kept beside the repository and not in it."""

import json
from pathlib import Path

import pytest

from peel_engine import InputError
from peel_engine.metric.sweeps import diameter, total_weight
from peel_engine.reading import load

FOLDER = Path(__file__).parents[3] / "shared" / "public-files"
INPUTS = FOLDER.parent / "inputs"
if not (FOLDER.is_dir() and INPUTS.is_dir()):
    pytest.skip("The collection of public files is not beside this checkout.", allow_module_level=True)

ENTRIES = [entry for entry in json.loads((FOLDER / "expected.json").read_text()) if entry["columns"]]
FROM_THE_FIELD = [
    entry | {"path": folder / entry["file"]}
    for folder in (INPUTS, INPUTS / "everyday")
    for entry in json.loads((folder / "expected.json").read_text())
    if "clusters" not in entry
]
READINGS = [entry | other for entry in ENTRIES for other in [{}, *entry.get("alternatives", [])]]


@pytest.mark.slow
@pytest.mark.parametrize("expected", READINGS, ids=lambda entry: entry["file"])
def test_a_public_file_gives_its_expected_reading(expected):
    metric = load(FOLDER / expected["file"], columns=expected["columns"]).metric
    assert (metric.points is None) == (expected["kind"] == "distances")
    assert metric.row_count == expected.get("points", expected["complete_rows"])
    assert (total_weight(metric), diameter(metric)[0]) == pytest.approx(
        (expected["weight"], expected["diameter"]), rel=1e-9
    )


@pytest.mark.slow
@pytest.mark.parametrize("expected", ENTRIES, ids=lambda entry: entry["file"])
def test_by_default_a_public_file_keeps_most_rows_and_takes_no_id_or_class_as_a_coordinate(expected):
    dataset = load(FOLDER / expected["file"])
    if expected["kind"] == "distances":
        assert total_weight(dataset.metric) == pytest.approx(expected["weight"], rel=1e-9)
        assert any("triangle" in text for text in dataset.warnings) != expected["note"].endswith(
            "violations: 0."
        )
    else:
        assert dataset.metric.row_count > expected["rows"] * 2 / 3
        assert len(dataset.columns) >= 2
        if "usgs" not in expected["file"]:
            assert set(dataset.columns) <= set(map(str, expected["columns"]))


@pytest.mark.slow
@pytest.mark.parametrize("expected", FROM_THE_FIELD, ids=lambda entry: entry["file"])
def test_a_file_from_the_field_gives_its_expected_reading_or_message(expected):
    try:
        dataset = load(expected["path"], **expected.get("options", {}))
    except InputError as error:
        assert "points" not in expected
        said = str(error)
    else:
        said = " ".join(dataset.warnings)
    if "points" in expected:
        assert dataset.metric.row_count == expected["points"]
        assert total_weight(dataset.metric) == pytest.approx(expected["weight"], rel=1e-6)
    if "rows" in expected:
        assert dataset.rows == expected["rows"]
    assert [words for words in expected.get("says", []) if words not in said] == []


def test_the_projector_files_read_together():
    labels = FOLDER / "formats/projector_metadata.tsv"
    assert load(FOLDER / "formats/projector_tensors.tsv", labels=labels).labels == labels.read_text().split()
