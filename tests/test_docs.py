import json
import re
import shlex

import pytest

import peel_engine as pe
from peel_engine.cli import main
from peel_engine.home import HOME

PAGES = [HOME / "README.md", HOME / "CONTRIBUTING.md", *sorted((HOME / "docs").glob("*.md"))]


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", (HOME / name).read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text).lower().replace(" ", "-") for text in headings]


@pytest.mark.slow
@pytest.mark.parametrize(("name", "first_line"), [("README.md", "26"), ("docs/library.md", "['India 1962',")])
def test_the_python_examples_run(name, first_line, capsys):
    exec(blocks(name, "python")[0], {})
    first, share = capsys.readouterr().out.splitlines()
    assert first.startswith(first_line)
    assert 0.99 < float(share) <= 1


@pytest.mark.slow
def test_the_example_of_ones_own_method_runs(capsys):
    exec(blocks("docs/library.md", "python")[1], {})
    assert "mine" in capsys.readouterr().out


@pytest.mark.slow
def test_the_tutorials_code_runs_and_does_what_it_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "wells.csv").write_text(blocks("docs/tutorial.md", "csv")[0])
    names = {}
    exec("".join(blocks("docs/tutorial.md", "python")), names)
    clusters = sorted(
        "".join(name[0] for name in wells) for _, wells in names["wells"].groupby("cluster")["well"]
    )
    assert clusters == ["ABCE", "FGH", "IJ"]
    capsys.readouterr()
    assert main(["compare", str(HOME / "datasets" / "islands.json"), "--answer", "mine.txt", "--json"]) == 0
    from_file = next(row for row in json.loads(capsys.readouterr().out)["methods"] if row["method"] == "mine")
    assert from_file["value"] == names["ranking"].set_index("method")["value"]["mine"]


def test_the_tutorial_names_the_islands_first_far_and_near_points():
    data = pe.example("islands")
    trace = pe.peel(data.metric, "line")
    far, near = (
        sorted(data.labels[row] for row in rows) for rows in (trace.layers[0].far, trace.layers[0].near)
    )
    assert (far, near, len(trace.peeled)) == (["Albatross", "Petrel"], ["Gannet", "Puffin"], 3)


def test_puffin_pulled_to_the_right_turns_far_and_then_is_a_layer_of_its_own():
    data = pe.example("islands")
    row, points = data.labels.index("Puffin"), data.metric.points.copy()
    for east in range(140, 700, 20):
        points[row, 0] = east
        far = pe.peel(pe.Metric.from_points(points), "line").layers[0].far.tolist()
        assert row in far and (far == [row]) == (east >= 500)


def test_the_readmes_animation_is_under_two_megabytes():
    assert (HOME / "docs" / "images" / "pull.gif").stat().st_size < 2_000_000


def test_the_command_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = [
        shlex.split(line, comments=True)[1:] for line in blocks("docs/library.md", "sh")[0].splitlines()
    ]
    for command, file, *flags in (words for words in commands if len(words) > 1):
        assert main([command, str(HOME / file), *flags]) == 0
    assert (tmp_path / "towns.html").exists()
