"""Driving and reading the Data page."""

from peel_engine import Metric
from peel_engine.data.dataset import Dataset
from tests.pages.running import control, widgets

PEOPLE = "name,height,income,team\nAda,1,1000,red\nBen,2,9000,red\nCleo,,4000,blue\nDev,6,2000,blue\n"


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


def picker(app):
    return control(app.selectbox, "Data")


def towns():
    metric = Metric.from_points([[0.1, 1 / 3], [2, 3], [4, 5]], "manhattan", [1, 2**52, 3])
    return Dataset(
        metric, ["NA", "=1+1", " # c"], "Towns", ["name", "count"], ["p", "q", "p"], [], "km", ("ox", "oxen")
    )
