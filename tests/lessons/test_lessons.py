import json
import re
from dataclasses import replace
from pathlib import Path

import pytest

from peel_engine import InputError
from peel_engine.home import HOME
from peel_engine.lessons import Evaluator, lesson_index, page, read_lesson
from peel_engine.lessons.facts import FACTS
from peel_engine.lessons.settings import LESSON_ONLY
from peel_engine.lessons.views import KINDS
from peel_engine.settings import LINK_DEFAULTS
from tests.lessons.example import EXAMPLE, MANUAL, written

BUILT_IN = sorted((HOME / "lessons").glob("*.toml"))
RELEASED = sorted((Path(__file__).parent / "released").glob("*.toml"))
each_lesson = pytest.mark.parametrize("path", BUILT_IN, ids=lambda path: path.stem)


def worked_through(path):
    evaluator = Evaluator(read_lesson(path))
    false_claims = evaluator.false_claims()
    for index, stop in enumerate(evaluator.stops):
        assert len(page(evaluator, index).figures) == len(evaluator.lesson.views)
        stop.link()
    return false_claims


@pytest.mark.slow
@each_lesson
def test_a_lessons_claims_hold_and_it_can_be_shown_at_every_stop(path):
    assert worked_through(path) == []


@each_lesson
def test_a_lessons_words_hold_no_number_that_is_not_computed(path):
    lesson = read_lesson(path)
    words = " ".join([lesson.title, lesson.text, lesson.task, *(view.title for view in lesson.views)])
    formulas = r"\{[^{}]*\}|[24]D√ρ|1/n|1/2|2/3|0\.74|1 − ε"
    assert not re.findall(r"[0-9]+", re.sub(formulas, "", words))


@each_lesson
def test_a_lesson_introduces_each_of_the_proofs_letters_where_it_first_uses_it(path):
    lesson = read_lesson(path)
    for letter in set("αβγε") & set(path.read_text(encoding="utf-8")):
        first_sentence = re.search(rf"[^.]*{letter}[^.]*", " ".join(lesson.text.split()))[0]
        assert re.search(rf"Let {letter} be|where {letter} is", first_sentence)


@pytest.mark.slow
@pytest.mark.parametrize("path", RELEASED, ids=lambda path: path.stem)
def test_a_released_lesson_still_opens_under_its_name_and_its_claims_hold(path):
    evaluator = Evaluator(read_lesson(path))
    false_claims = evaluator.false_claims()
    assert false_claims == []
    assert len(page(evaluator, 0).figures) == len(evaluator.lesson.views)
    assert evaluator.stops[0].link()[0] == evaluator.lesson.link["page"]
    assert path.stem.partition("-")[2] in lesson_index().lessons


def test_every_released_fact_is_still_there():
    released = """points diameter weight density case radius core_points near_points far_points core_diameter
    gain alpha beta verdict layers_peeled threshold least_growth value share score random_mean upper_bound
    optimum distance separation far_gap far_value samples tolerance good_samples median_estimate is_metric
    long_side detour"""
    assert set(released.split()) <= set(FACTS)


@pytest.mark.parametrize(("name", "legend"), [("density", "stray"), ("sampling", "stray, missed")])
def test_a_lesson_marks_its_strays_even_where_nothing_peels(name, legend):
    evaluator = Evaluator(lesson_index().lessons[name])
    assert not evaluator.stops[0].example.trace.peeled
    _, figure = page(evaluator, 0).figures[0]
    [marked] = [trace for trace in figure.data if trace.name == legend]
    assert min(marked.customdata) >= evaluator.stops[0].example.metric.n - 10


def test_the_manuals_example_holds(tmp_path):
    assert worked_through(written(tmp_path)) == []


def test_the_manual_lists_every_fact_setting_and_figure():
    for name in (*FACTS, *LINK_DEFAULTS, *LESSON_ONLY, *KINDS):
        assert re.search(rf"^\|[^|]*`{name}[`(]", MANUAL, re.MULTILINE), name


def test_a_claim_that_is_false_at_one_stop_is_caught(tmp_path):
    path = written(tmp_path, ("claims = [", 'claims = ["far_points > 0", '))
    assert worked_through(path) == ["The claim “far_points > 0” is false at reach = 20."]


def test_the_core_lesson_is_false_on_a_matrix_that_is_no_metric():
    core = lesson_index().lessons["core"]
    moved = replace(core, settings={"data": "broken-triangle"}, control=None, claims=core.claims[:3])
    assert Evaluator(moved).false_claims() == [
        "The claim “core_diameter <= 4 * diameter * sqrt(density)” is false."
    ]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('topic = "Strays"', "topic = Strays", "not valid TOML.*line 1"),
        ('title = "Strays make', 'titel = "Strays make', "Unknown field 'titel'"),
        ('try = "Bring the strays in until nothing peels."', "", '"try" is missing'),
        ('topic = "Strays"', "topic = 3", '"topic" must be text'),
        ("claims = [", "claims = [1, ", 'Each entry of "claims"'),
        ('data = "outliers"', 'data = "outlier"', "Unknown data 'outlier'"),
        ('data = "outliers"', 'data = "mine.json"', "mine.json cannot be read"),
        ("outliers = 4", "outliers = 4.5", "outliers must be a whole number from 0 to 25"),
        ("outliers = 4", "strays = 4", "Unknown setting 'strays'"),
        ("outliers = 4", "eps = 2", "strictly between 0 and 1"),
        ("outliers = 4", "layer = 9", "There is no layer 9"),
        ("[40, 20, 10]", "[40, 20, 20]", "no two alike"),
        ("[40, 20, 10]", "[40, 20]\nstart = 3", '"start" must be one of'),
        ("{density}", "{densty}", "no fact densty here. Is it density?"),
        ("{density}", "{radius}", "Layer 1 does not peel"),
        ('behind("peel")', "behind", r'write it as behind\("METHOD"\)'),
        ('behind("peel")', 'behind("pele")', "Unknown line method 'pele'"),
        ('kind = "points"', 'kind = "strays"', 'runs on data = "strays"'),
        ("{density}", "{1e308 * 10}", "too large"),
        ("{density}", "{1e999 - 1e999:%}", "too large"),
        ("{density}", "{1e308:%}", "too large"),
        ("{density}", "{given(density, outliers=1e999)}", "outliers must be a whole number"),
        ('threshold = "threshold"', 'threshold = "1e200 * 1e200"', "too large"),
        pytest.param(
            "outliers = 4", f"far = {'9' * 400}", '"far" holds a number that is too large', id="far"
        ),
        pytest.param("outliers = 4", f"seed = {'9' * 5000}", "too large", id="5000 digits"),
        pytest.param("[40, 20, 10]", f"[0x{'f' * 5000}]", '"values" holds a number', id="hexadecimal"),
        ('kind = "points"', 'kind = "pie"', "Unknown kind of figure 'pie'"),
        ('kind = "points"', 'kind = "puzzle"', "at most 12 rows"),
        ('kind = "points"', 'kind = "bars"', '"series" is missing'),
        ('step = "density"', 'step = "core"', "Unknown step of this layer 'core'"),
        ('step = "density"', 'page = "home"', "Unknown page 'home'"),
    ],
)
def test_a_mistake_gets_a_message_that_names_it(tmp_path, old, new, cause):
    with pytest.raises(InputError, match=cause):
        worked_through(written(tmp_path, (old, new)))


def test_a_teachers_folder_adds_and_replaces_and_a_bad_file_stops_nothing(tmp_path, monkeypatch):
    built_in = list(lesson_index().lessons)
    written(tmp_path, name="1-strays.toml")
    written(tmp_path, name="core.toml")
    (tmp_path / "old.toml").write_bytes(EXAMPLE.encode("utf-16"))
    monkeypatch.setenv("PEEL_LESSONS", str(tmp_path))
    found = lesson_index()
    assert list(found.lessons) == [*built_in, "strays"]
    assert (found.topics["core"], found.topics["strays"]) == ("Strays", "Strays (strays)")
    assert found.faults == ["old.toml is left out. old.toml must be saved as UTF-8."]


def test_a_missing_folder_is_reported(tmp_path, monkeypatch):
    monkeypatch.setenv("PEEL_LESSONS", str(tmp_path / "nowhere"))
    found = lesson_index()
    assert len(found.lessons) == len(BUILT_IN)
    assert "not a folder" in found.faults[0]


@pytest.mark.parametrize(
    "change",
    [
        ('data = "outliers"', 'data = "scenes/mine.json"'),
        ("{density}", "{given(density, data='scenes/mine.json')}"),
    ],
)
def test_a_lesson_changes_with_a_scene_in_a_subfolder(tmp_path, change):
    (tmp_path / "scenes").mkdir()
    lesson, versions, diameters = read_lesson(written(tmp_path, change)), set(), []
    for far in (7, 9):
        scene = {"format": "peel-explorer-scene", "version": 1, "points": [[0], [far]]}
        (tmp_path / "scenes" / "mine.json").write_text(json.dumps(scene))
        versions.add(lesson.version)
        diameters.append(Evaluator(lesson).folder.example({"data": "scenes/mine.json"}).layer.diameter)
    assert (len(versions), diameters) == (2, [7, 9])
