import io
from dataclasses import replace

import numpy as np
import pytest

from pages.intake import editable_table, file_reading
from pages.intake.draw_tab import CanvasState
from pages.intake.editable_table import EditableTable
from pages.state import user_data as records
from peel_engine import InputError, Metric, Thresholds
from peel_engine.data.catalogue import OPENED, catalogue, scene_entry
from peel_engine.data.dataset import Dataset
from peel_engine.data.drawing import Drawing
from peel_engine.data.scene import Scene, scene_to_json
from peel_engine.data.warning_kinds import BrokenTriangle
from peel_engine.runtime.cache import Cache
from peel_engine.settings import Settings
from tests.pages.running import control, run, send, widgets

PEOPLE = "name,height,income,team\nAda,1,1000,red\nBen,2,9000,red\nCleo,,4000,blue\nDev,6,2000,blue\n"
DETOUR = ",a,b,c\na,0,1,9\nb,1,0,2\nc,9,2,0\n"


def upload(app, content, name="people.csv", uploader=0):
    content = content.encode() if isinstance(content, str) else content
    app.file_uploader[uploader].set_value((name, content, "application/octet-stream")).run()
    assert not app.exception
    return app


def open_tab(app, way):
    app.session_state["way"] = way
    assert not app.run().exception


def chosen(app):
    return control(app.selectbox, "Data").value


def own(app):
    token, record = app.session_state["own"].latest
    assert chosen(app) == token
    return record.scene.dataset


def text(elements):
    return " ".join(element.value for element in elements).replace("\\", "")


def on_page(app):
    """What the picture is of, the coordinates in the form, and the headings of the file's table."""
    titles = [chart["title"] for chart in widgets(app, "chart")]
    form = [select.value for select in app.multiselect]
    table = [[column["name"] for column in preview["columns"]] for preview in widgets(app, "preview")]
    return tuple(each[0] if each else None for each in (titles, form, table))


def paste(app, cells):
    open_tab(app, "Paste")
    app.text_area[0].set_value(cells)
    return control(app.button, "Read").click().run()


@pytest.fixture
def app():
    return run("data", data="two-strays")


def test_opening_a_tab_leaves_the_data_alone(app):
    for way in ("Paste", "Edit", "Draw", "Upload"):
        open_tab(app, way)
        assert [tab.label for tab in app.tabs if tab.children] == [way]
        assert chosen(app) == "two-strays"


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


def test_a_file_in_the_uploader_does_not_override_the_bar(app):
    control(upload(app, PEOPLE).selectbox, "Data").set_value("iris").run()
    assert chosen(app.run()) == "iris"
    assert on_page(app) == ("Iris", None, None)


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


def picker(app):
    return control(app.selectbox, "Data")


def test_recent_data_stays_in_the_picker_under_labels_of_its_own(app):
    tokens = [chosen(upload(app, f"x,y\n{k},0\n5,7\n9,1\n", "Iris.csv")) for k in range(2)]
    control(upload(app, PEOPLE).button, "Fill with medians").click().run()
    assert picker(app).options[:4] == ["people", "Iris (2)", "Iris (yours)", "Islands"]
    for k, token in enumerate(tokens):
        assert own(picker(app).set_value(token).run()).metric.points[0].tolist() == [k, 0]
    for k in range(8):
        upload(app, "x,y\n1,0\n5,7\n9,1\n", f"{k}.csv")
    assert picker(app).options[:9] == [*"76543210", "Islands"]


def test_undoing_the_first_stroke_brings_back_what_it_displaced(app):
    token = chosen(upload(app, PEOPLE))
    open_tab(app, "Draw")
    for sent, title in enumerate(["people (edited)"] * 3 + ["people"], 1):
        send(app, "canvas", {"sender": "a", "strokes": strokes("add", "add", "undo", "undo")[:sent]})
        assert own(app).title == title
    assert (chosen(app), len(widgets(app, "canvas"))) == (token, 1)
    assert picker(app).options[:2] == ["people", "Islands"]


def test_peel_it_stays_on_unreadable_text_until_other_data_is_picked(app):
    open_tab(app, "Paste")
    app.text_area[0].set_value(",a,b,c\na,0,1,9\nb,5,0,2\nc,9,2,0\n")
    assert "not symmetric" in text(control(app.button, "Peel it →").click().run().error)
    assert app.text_area[0].value.startswith(",a,b,c")
    assert picker(app).set_value("ten-towns").run().text_area[0].value.startswith(",a,b,c")
    assert widgets(control(app.button, "Peel it →").click().run(), "player")[0]["title"] == "Ten towns"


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


def towns():
    metric = Metric.from_points([[0.1, 1 / 3], [2, 3], [4, 5]], "manhattan", [1, 2**52, 3])
    return Dataset(
        metric, ["NA", "=1+1", " # c"], "Towns", ["name", "count"], ["p", "q", "p"], [], "km", ("ox", "oxen")
    )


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


def strokes(*tools, continued=False):
    return [
        {"number": k, "tool": tool, "x": 10 * k, "y": 0, "continued": continued and k > 1}
        for k, tool in enumerate(tools, 1)
    ]


def test_a_stroke_counts_once_however_often_it_is_sent():
    sent = strokes("add", "add", "undo", "add")
    state = CanvasState(Drawing()).after("a", sent[:2]).after("a", sent).after("a", sent[1:3])
    assert state.drawing.points.tolist() == [[10, 0], [40, 0]]
    assert len(state.after("a fresh canvas", sent[:1]).drawing.points) == 3


def test_a_drag_is_undone_as_a_whole():
    state = CanvasState(Drawing.cloud()).after("a", strokes("spray", "spray", "spray", continued=True))
    assert (len(state.drawing.points), len(state.drawing.undo().points)) == (186, 150)


def on_canvas(app):
    (canvas,) = widgets(app, "canvas")
    return sorted(x for trace in canvas["figure"]["data"] for x in trace["x"])


def test_draw_starts_from_the_chosen_data_or_says_why_not_and_peel_it_runs_what_is_shown():
    for name, rows, said, title in (
        ("ten-towns", 10, "11 of 286 points peel off", "Ten towns"),
        ("iris", 150, "starts afresh: the chosen data has 4 coordinates", "Drawing"),
    ):
        app = run("data", data="moons")
        open_tab(app, "Draw")
        assert len(on_canvas(picker(app).set_value(name).run())) == rows
        assert said in widgets(app, "canvas")[0]["status"]
        assert widgets(control(app.button, "Peel it →").click().run(), "player")[0]["title"] == title


def test_a_point_drawn_on_a_file_comes_after_its_last_row_even_if_that_was_left_out(app):
    open_tab(upload(app, "x,y\n10,0\n,\n30,0\n40,9\n50,\n"), "Draw")
    assert on_canvas(app) == [10, 30, 40]
    send(app, "canvas", {"sender": "a", "strokes": strokes("remove", "add")})
    assert (own(app).rows, own(app).labels) == ([2, 3, 5], ["2", "3", "5"])
    reloaded = run("data", data="own", file=chosen(app))
    send(reloaded, "canvas", {"sender": "b", "strokes": strokes("add")})
    assert (own(reloaded).rows, on_canvas(app.run())) == ([2, 3, 5, 6], [20, 30, 40])
    open_tab(reloaded, "Upload")
    assert on_page(reloaded) == ("people (edited)", None, None)


def test_edited_rows_keep_their_places_and_an_added_one_comes_after_the_files_last():
    origin = replace(towns(), labels=["1", "4", "5"], rows=[1, 4, 5])
    edits = {"edited_rows": {1: {"name": None}}, "added_rows": [{}, {"0": 7, "1": 8}], "deleted_rows": [0]}
    table = EditableTable.of(origin, 8).edited(edits)
    assert (table.dataset().rows, table.dataset().labels) == ([4, 5, 9], ["4", "5", "9"])
    assert table.next_row == 10


def test_the_files_table_gives_unnamed_points_the_numbers_that_they_go_by(app):
    (preview,) = widgets(upload(app, "x,y\n1,0\n,1\n3,0\n4,9\n"), "preview")
    assert preview["columns"][0]["cells"] == ["0", "", "2", "3"]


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


FIRST = ("first", ["a", "b"], ["name", "a", "b"])


def test_an_earlier_upload_comes_back_with_its_own_form_and_table(app):
    control(upload(app, "name,a,b\nk,1,2\nl,3,5\n", "first.csv").selectbox, "Distance").select("chebyshev")
    first = chosen(app.run())
    picker(upload(app, PEOPLE)).set_value(first).run()
    assert (on_page(app), control(app.selectbox, "Distance").value) == (FIRST, "chebyshev")
    assert app.file_uploader[0].value is None
    control(app.selectbox, "Distance").set_value("manhattan").run()
    assert (on_page(app), own(app).metric.distances_from(0)[1]) == (FIRST, 5)
    assert picker(app).options[:3] == ["people", "first", "Islands"]


def test_a_link_brings_the_form_and_nothing_else_of_the_tab_that_made_it(app):
    first = chosen(upload(upload(app, PEOPLE), "name,a,b\nk,1,2\nl,3,5\n", "first.csv"))
    other = run("data", data="own", file=first)
    assert (on_page(other), picker(other).options[:2]) == (FIRST, ["first", "Islands"])
    control(other.selectbox, "Distance").set_value("manhattan").run()
    assert (own(other).metric.distance, own(app.run()).metric.distance) == ("manhattan", "euclidean")
    # The same bytes under another name are read anew.
    assert own(upload(run("data", data="grid"), PEOPLE, "mine.csv")).title == "mine"


def test_the_box_has_the_text_of_the_pasted_table_in_use(app):
    first = chosen(paste(app, "name,a,b\nk,1,2\nl,3,5\n"))
    picker(paste(app, PEOPLE)).set_value(first).run()
    for tab in (app, run("data", data="own", file=first)):
        assert (tab.text_area[0].value[:8], on_page(tab)[1:]) == ("name,a,b", FIRST[1:])
    assert picker(app).set_value("iris").run().text_area[0].value == ""


def test_a_refused_file_has_the_page_to_itself_until_the_user_goes_back_or_picks(app):
    upload(app, "name,a,b\nk,1,2\nl,3,5\n", "first.csv")
    title, _, headings = on_page(upload(app, ",p,q,r\np,0,1,9\nq,5,0,2\nr,9,2,0\n"))
    assert (title, headings[1:]) == (None, ["p", "q", "r"])
    assert control(app.button, "Peel it →").disabled
    assert on_page(control(app.button, "Back to first").click().run()) == FIRST
    picker(upload(app, b"%PDF-1.4")).set_value("iris").run()
    assert (on_page(app), text(app.error)) == (("Iris", None, None), "")


def test_a_file_from_the_command_line_never_gets_an_uploads_form(monkeypatch):
    monkeypatch.setitem(catalogue(), OPENED, replace(scene_entry(Scene(towns())), group="Real"))
    app = picker(upload(run("data", data="grid"), PEOPLE)).set_value(OPENED).run()
    assert on_page(app) == ("Towns", None, None)
    assert "command line" in text(app.info)


def test_a_files_bytes_count_towards_the_cap_and_leave_with_its_data(app, monkeypatch):
    monkeypatch.setattr(records, "_records", Cache(megabytes=1))
    rows = "".join(f"{k},{k % 7},{'padding' * 1000}\n" for k in range(50))
    for name in "abc":
        upload(app, f"x,y,notes\n{rows}", f"{name}.csv")
    assert picker(app).options[:3] == ["c", "b", "Islands"]
