import json

import pytest

from tests.pages.running import control, run, widgets

pytestmark = pytest.mark.slow

FORWARDS, SHUFFLED = b"0 1 2 3 4 5 6 7 8 9", b"3 1 4 0 5 9 2 6 8 7"


def upload(app, *files):
    app.file_uploader[0].set_value([(name, content, "text/plain") for name, content in files]).run()
    assert not app.exception


def press(app, label):
    assert not control(app.button, label).click().run().exception


def own(app):
    return [button.label.replace("\\", "")[7:] for button in app.button if button.label.startswith("Remove ")]


def open_page(app, name):
    assert not app.switch_page(f"{name}_page.py").run().exception


def test_answers_join_the_ranking_and_a_refused_one_loses_nothing():
    app = run("compare", data="ten-towns")
    upload(app, ("ada.txt", FORWARDS), ("ada.csv", SHUFFLED), ("Random.txt", FORWARDS), ("ben.txt", b"0 1"))
    assert own(app) == ["ada", "ada (2)", "Random (2)"]
    assert "ben" in app.error[0].value and "Harbour" in app.error[0].value
    assert "ada (2)" in json.dumps(widgets(app, "presentable-chart"))

    app.text_area[0].set_value("0 1 2")
    press(app, "Add the pasted answer")
    assert app.error and app.text_area[0].value == "0 1 2"
    app.text_area[0].set_value(SHUFFLED.decode())
    press(app, "Add the pasted answer")
    assert not app.error and not app.text_area[0].value

    upload(app, ("ada.txt", FORWARDS))
    assert "already here" in app.error[0].value
    press(app, "Remove ada")
    assert own(app) == ["ada (2)", "Random (2)", "Pasted answer"]


def test_an_answer_belongs_to_its_tab_and_its_objective():
    app = run("compare", data="ten-towns")
    upload(app, ("<b>ada.txt", SHUFFLED))
    open_page(app, "line")
    assert not control(app.selectbox, "Method").set_value("<b>ada").run().exception
    figures = json.dumps([props["figure"] for props in widgets(app, "chart")])
    assert "&lt;b&gt;ada" in figures and "<b>ada" not in figures

    other = run("line", data="ten-towns", line_method="<b>ada")
    assert "added in this tab" in other.warning[0].value
    assert control(other.selectbox, "Method").value == "peel"
    assert "<b>ada" not in control(other.selectbox, "Method").options

    open_page(app, "tree")
    assert "<b>ada" not in control(app.selectbox, "Method").options
    open_page(app, "compare")
    press(app, r"Remove \<b\>ada")
    assert "line_method" not in app.query_params
