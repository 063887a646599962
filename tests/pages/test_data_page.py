"""Reading an upload or pasted cells on the Data page, and changing the guesses."""

import io

import numpy as np
import pytest

from pages.intake import file_reading
from peel_engine import Thresholds
from peel_engine.data.scene import Scene, scene_to_json
from peel_engine.settings import Settings
from tests.pages.on_data_page import PEOPLE, chosen, open_tab, own, text, towns, upload
from tests.pages.running import control, run, widgets

DETOUR = ",a,b,c\na,0,1,9\nb,1,0,2\nc,9,2,0\n"


@pytest.fixture
def app():
    return run("data", data="two-strays")


def test_a_file_becomes_the_data_as_written_and_its_gaps_are_told(app):
    dataset = own(upload(app, PEOPLE))
    assert dataset.metric.points.tolist() == [[1, 1000], [2, 9000], [6, 2000]]
    assert dataset.labels == ["Ada", "Ben", "Dev"]
    assert "row 4" in text(app.warning)
    (preview,) = widgets(app, "preview")
    assert [column["role"] for column in preview["columns"]] == ["name", "coordinate", "coordinate", "class"]
    assert [row["number"] for row in preview["rows"] if not row["kept"]] == [4]


def test_offers_take_one_click_each_add_up_and_can_be_taken_back(app):
    control(upload(app, PEOPLE).button, "Fill with medians").click().run()
    assert own(app).metric.points[:, 0].tolist() == [1, 2, 2, 6]
    control(app.button, "Standardise").click().run()
    assert own(app).metric.row_count == 4
    assert own(app).metric.points.std(axis=0) == pytest.approx([1, 1])
    control(app.checkbox, "Standardised").uncheck().run()
    assert own(app).metric.points[:, 0].tolist() == [1, 2, 2, 6]
    control(app.button, "Forget my choices").click().run()
    assert own(app).metric.row_count == 3


def test_latitude_and_longitude_are_offered_great_circle_distance(app):
    assert own(upload(app, "place,lon,lat\na,0,0\nb,0,90\nc,10,5\n")).metric.distance == "euclidean"
    control(app.button, "Use great-circle distance").click().run()
    assert own(app).metric.distances_from(0)[1] == pytest.approx(6371 * np.pi / 2)


def test_a_broken_triangle_runs_as_it_is_until_the_repair_is_taken(app):
    assert own(upload(app, DETOUR)).metric.table[0, 2] == 9
    assert "theorem does not apply" in text(app.warning)
    control(app.button, "Repair by shortest paths").click().run()
    assert own(app).metric.table[0, 2] == 3


def test_each_guess_about_the_columns_can_be_changed(app):
    upload(app, "a,b,c,tag\n1,5,2,p\n2,7,3,q\n4,9,5,r\n8,1,1,s\n")
    control(app.multiselect, "Coordinates").set_value(["c", "a"]).run()
    assert own(app).columns == ["c", "a"]
    control(app.selectbox, "Count").set_value("c").run()
    control(app.selectbox, "Class").set_value("tag").run()
    control(app.selectbox, "Name").set_value("b").run()
    control(app.selectbox, "Distance").set_value("manhattan").run()
    dataset = own(app)
    assert (dataset.columns, dataset.metric.n, dataset.metric.distance) == (["a"], 11, "manhattan")
    assert (dataset.labels, dataset.classes) == (list("5791"), list("pqrs"))


def test_a_wide_table_lists_the_columns_left_out_and_is_kept_from_the_editor(app):
    file = io.BytesIO()
    np.save(file, np.random.default_rng(0).random((5, 300)))
    upload(app, file.getvalue(), "wide.npy")
    control(app.multiselect, "Coordinates: every column except").set_value(["7"]).run()
    assert own(app).columns == [str(k) for k in range(300) if k != 7]
    open_tab(app, "Edit")
    assert "too large to edit" in text(app.info)
    assert not app.dataframe


def test_a_failed_load_keeps_the_data_and_its_guess_can_be_changed(app):
    upload(app, ",a,b,c\na,0,1,9\nb,5,0,2\nc,9,2,0\n")
    assert "not symmetric" in text(app.error)
    assert chosen(app) == "two-strays"
    control(app.selectbox, "Kind").set_value("points").run()
    assert own(app).metric.points.tolist() == [[0, 1, 9], [5, 0, 2], [9, 2, 0]]


def test_the_layout_can_be_set_when_the_file_cannot_even_be_cut_into_cells(app):
    upload(app, "x~y\n1~2\n3~5\n")
    assert chosen(app) == "two-strays"
    control(app.selectbox, "Delimiter").set_value(";").run()
    assert app.error
    upload(app, "1,2\n3,5\n4,9\n")
    control(app.selectbox, "Encoding").set_value("utf-16").run()
    assert app.error
    control(app.selectbox, "Encoding").set_value("utf-8").run()
    control(app.selectbox, "Header").set_value(True).run()
    assert own(app).metric.points.tolist() == [[3, 5], [4, 9]]


def test_labels_come_from_a_second_file_and_go_with_their_data(app):
    upload(app, "1\t2\n3\t5\n4\t9\n", "vectors.tsv")
    assert own(upload(app, "cat\ndog\neel\n", "labels.tsv", uploader=1)).labels == ["cat", "dog", "eel"]
    assert own(upload(app, "1\t2\n3\t5\n", "other.tsv")).labels == ["0", "1"]


def test_a_file_is_parsed_once_and_keeps_its_choices_across_pages(app, monkeypatch):
    parsed, parse = [], file_reading.parse
    monkeypatch.setattr(file_reading, "parse", lambda *given: parsed.append(given[1]) or parse(*given))
    control(upload(app, PEOPLE).selectbox, "Distance").set_value("chebyshev").run()
    app.switch_page("peel_page.py").run()
    app.switch_page("data_page.py").run()
    assert control(app.selectbox, "Distance").value == own(app).metric.distance == "chebyshev"
    assert parsed == ["people.csv"]


def test_pasted_cells_become_the_data_and_stay_in_the_box(app):
    open_tab(app, "Paste")
    app.text_area[0].set_value("x\ty\n1,5\t2\n3,25\t4\n")
    assert own(control(app.button, "Read").click().run()).metric.points.tolist() == [[1.5, 2], [3.25, 4]]
    open_tab(app, "Upload")
    open_tab(app, "Paste")
    assert app.text_area[0].value.startswith("x\ty")


def test_a_scene_brings_its_settings_and_a_plain_file_keeps_them(app):
    scene = Scene(towns(), Settings("tree", Thresholds.paper(0.03), "partition", 7, 3))
    for content in (scene_to_json(scene), PEOPLE):
        upload(app, content, "file")
        settings = {"objective": "tree", "eps": 0.03, "seed": 7, "solver": "partition", "parts": 3}
        assert settings.items() <= app.session_state["link"].chosen.items()
    upload(app, scene_to_json(Scene(towns(), Settings(seed=2**40))), "file")
    assert "seed" in text(app.error)


def test_similarities_a_network_and_a_transposed_table_are_each_a_click_away(app):
    upload(app, ",a,b,c\na,9,8,6\nb,8,9,7\nc,6,7,9\n")
    assert control(app.selectbox, "Kind").value == "similarities"
    assert own(app).metric.table[0].tolist() == [0, 1, 3]
    upload(app, "from,to,distance\na,b,1\nb,c,2\nc,d,4\n")
    assert app.error
    next(button for button in app.button if "shortest paths" in button.label).click().run()
    assert own(app).metric.table[0].tolist() == [0, 1, 3, 7]
    upload(app, "axis,p,q,r\nx,1,2,4\ny,9,5,7\n")
    control(app.checkbox, "Each column is a point").check().run()
    assert own(app).metric.points.tolist() == [[1, 9], [2, 5], [4, 7]]


def test_the_files_table_gives_unnamed_points_the_numbers_that_they_go_by(app):
    (preview,) = widgets(upload(app, "x,y\n1,0\n,1\n3,0\n4,9\n"), "preview")
    assert preview["columns"][0]["cells"] == ["0", "", "2", "3"]
