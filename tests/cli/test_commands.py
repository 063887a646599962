import io
import json
import sys

import pytest

import peel_engine as pe
from peel_engine.cli import main
from peel_engine.home import HOME
from tests.reference import cases

COLLINEAR = next(case for case in cases("small") if case["name"] == "collinear")
COUNTED = next(case for case in cases("traces") if case["name"] == "line-three-layers-2918-points")


@pytest.fixture
def stars(tmp_path):
    path = tmp_path / "stars.csv"
    rows = [f"star {i},{x}" for i, (x,) in enumerate(COLLINEAR["points"])]
    path.write_text("\n".join(["name,x", *rows, "lost,NA"]))
    return str(path)


@pytest.mark.parametrize(("objective", "answer"), [("line", "order"), ("tree", "linkage")])
def test_solve_prints_one_object_and_warns_on_stderr(stars, capsys, objective, answer):
    assert main(["solve", stars, "--objective", objective, "--json"]) == 0
    out, err = capsys.readouterr()
    result = json.loads(out)
    assert set(result) == {"n", "labels", "value", "upper_bound", answer, "warnings", "layers", "rows"}
    assert (result["n"], result["labels"][6]) == (7, "star 6")
    assert result["value"] == pytest.approx(COLLINEAR["optimum"][objective], rel=1e-9)
    assert result["warnings"] and all(warning in err for warning in result["warnings"])


def test_solve_gives_clusters_that_join_back_to_the_file(tmp_path, capsys):
    (file := tmp_path / "gap.csv").write_text("x,y\n0,0\n5,\n1,0\n50,0\n52,0\n")
    assert main(["solve", str(file), "--objective=tree", "--method=ward", "--clusters=2", "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert dict(zip(result["rows"], result["clusters"], strict=True)) == {0: 1, 2: 1, 3: 2, 4: 2}
    assert main(["solve", str(file), "--objective=tree", "--clusters=2"]) == 0
    assert "Rows in each cluster: 2, 2" in capsys.readouterr().out
    assert main(["solve", str(file), "--clusters=2"]) == 2
    assert "--objective tree" in capsys.readouterr().err


def test_the_solver_flag_wins_over_its_older_name(stars, capsys):
    def said(*flags):
        assert main(["solve", stars, "--method=peel", *flags]) == 0
        return capsys.readouterr().out

    assert said("--solver=partition") == said("--dense=partition") != said()
    assert said("--dense=partition", "--solver=search") == said()


def test_counts_and_eps_give_the_reference_trace(tmp_path, capsys):
    rows = [f"{x},{y},{count}" for (x, y), count in zip(COUNTED["points"], COUNTED["counts"], strict=True)]
    (tmp_path / "sites.csv").write_text("\n".join(["x,y,c", *rows]))
    flags = ["--eps", "0.45", "--count-column", "c", "--columns", "x,y", "--method", "peel", "--json"]
    assert main(["solve", str(tmp_path / "sites.csv"), "--objective", "line", *flags]) == 0
    layers = json.loads(capsys.readouterr().out)["layers"]
    for layer, expected in zip(layers, COUNTED["layers"], strict=True):
        numbers = {key: pytest.approx(expected[key], rel=1e-9) for key in ("diameter", "weight", "density")}
        assert layer == expected | numbers


def test_a_scene_brings_its_settings_and_flags_override_them(capsys):
    scene = str(HOME / "datasets" / "paper-ladder.json")
    main(["solve", scene])
    assert "tree. Paper thresholds, ε = 0.01" in capsys.readouterr().out
    main(["solve", scene, "--objective", "line", "--eps", "0.2"])
    assert "line. Paper thresholds, ε = 0.2" in capsys.readouterr().out


def test_compare_ranks_the_methods_under_the_optimum(stars, capsys):
    assert main(["compare", stars, "--objective", "tree", "--json"]) == 0
    values = [row["value"] for row in json.loads(capsys.readouterr().out)["methods"]]
    assert values == sorted(values, reverse=True)
    assert values[0] == pytest.approx(COLLINEAR["optimum"]["tree"], rel=1e-9)
    main(["compare", stars, "--objective", "tree"])
    assert "bisecting-kmeans" in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.parametrize("parts", [2, 5])
def test_parts_reach_the_solver(capsys, parts):
    scene = str(HOME / "datasets" / "two-strays.json")
    main(["solve", scene, "--method", "partition", "--parts", str(parts), "--json"])
    expected = pe.solve(pe.example("two-strays").metric, "line", "partition", parts=parts)
    assert len(expected.partition.parts) == parts
    assert json.loads(capsys.readouterr().out)["order"] == expected.order.tolist()


def test_a_terminal_without_superscripts_gets_e_notation(tmp_path, monkeypatch):
    (tmp_path / "far.csv").write_text("name,x\na,0\nb,20000000\n")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), "cp1252"))
    main(["solve", str(tmp_path / "far.csv"), "--eps", "0.2"])
    printed = sys.stdout.buffer.getvalue().decode("cp1252")
    assert "value is 2e7" in printed and "eps = 0.2" in printed and "\\" not in printed


def test_the_command_hints_at_places_on_earth_and_transposes(tmp_path, capsys):
    (tmp_path / "towns.csv").write_text("name,lat,lon\nOslo,59.9,10.8\nRome,41.9,12.5\nLima,-12,-77\n")
    main(["solve", str(tmp_path / "towns.csv")])
    assert "great-circle" in capsys.readouterr().err
    (tmp_path / "wide.csv").write_text("axis,a,b,c\nx,0,3,1\ny,0,0,0\n")
    main(["solve", str(tmp_path / "wide.csv"), "--transpose", "--json"])
    result = json.loads(capsys.readouterr().out)
    assert (result["labels"], result["value"]) == (["a", "b", "c"], 9)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["solve", "absent.csv"], "absent.csv"),
        (["slove", "FILE"], "--help"),
        (["solve", "FILE", "--eps", "2"], "between 0 and 1"),
        (["solve", "FILE", "--seed", "-1"], "seed"),
        (["solve", "FILE", "--method", "ward"], "Unknown line method"),
        (["solve", "FILE", "--columns", "y"], "'y'"),
        (["solve", "FILE", "--objective", "ring"], "ring"),
        (["export", "FILE", "--html", "FILE"], "overwritten"),
        (["export", "FILE", "--html", "no/such/folder.html"], "Cannot write"),
        (["solve", "FILE", "--parts", "65"], "from 2 to 64"),
        (["site"], "FOLDER"),
        (["--port", "99999"], "port"),
    ],
)
def test_bad_input_exits_with_two_and_one_line(stars, capsys, arguments, cause):
    assert main([stars if word == "FILE" else word for word in arguments]) == 2
    out, err = capsys.readouterr()
    assert not out
    assert cause in err and len(err.splitlines()) == 1
