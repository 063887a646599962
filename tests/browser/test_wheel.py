"""The built wheel, installed outside the checkout, is the whole product."""

import json
import os
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

import peel_engine
from tests.browser.server import ROOT, serving


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """A new environment with only the wheel in it. To save a download, it borrows this one's libraries."""
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run(
        [sys.executable, "-m", "build", "--wheel", "--no-isolation", "-o", folder, ROOT], check=True
    )
    (wheel,) = folder.glob("*.whl")
    venv.create(folder / "env")
    places = sysconfig.get_paths("venv", vars={"base": folder / "env", "platbase": folder / "env"})
    python = Path(places["scripts"]) / Path(sys.executable).name
    pip = [sys.executable, "-m", "pip", "--python", python]
    subprocess.run([*pip, "install", "--quiet", "--no-deps", "--no-index", "--no-compile", wheel], check=True)
    # A folder named in a .pth file has its own .pth files ignored, so the checkout stays out of reach.
    Path(places["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    (folder / "stars.csv").write_text("name,x\nVega,0\nDeneb,3\nAltair,1\n")
    return folder, wheel, str(Path(places["scripts"]) / "peel-explorer")


def test_the_wheel_holds_one_typed_package(installed):
    names = zipfile.ZipFile(installed[1]).namelist()
    assert {name.split("/")[0] for name in names} == {
        "peel_engine",
        f"peel_explorer-{peel_engine.__version__}.dist-info",
    }
    for file in ("py.typed", "figures/earth/coastlines.npz", "app/docs/lecture.md", "app/datasets/README.md"):
        assert f"peel_engine/{file}" in names


def test_the_command_solves_a_file_and_opens_the_whole_app_on_it(installed, page):
    folder, _, command = installed
    env = {**os.environ, "PYTHONPATH": ""}

    def output(*arguments):
        return subprocess.run(
            [command, *arguments], cwd=folder, env=env, check=True, capture_output=True
        ).stdout

    assert output("--version").split() == [b"peel-explorer", peel_engine.__version__.encode()]
    assert json.loads(output("solve", "stars.csv", "--objective", "line", "--json"))["value"] == 9

    with serving(command, "stars.csv", port_flag="--port", cwd=folder, env=env) as (address, _):
        page.goto(address)
        page.get_by_role("button", name="Next", exact=True).click()
        expect(page.locator(".pe-narration")).to_contain_text("Vega and Deneb")
        colour = page.locator(".pe").first.evaluate(
            "node => getComputedStyle(node).getPropertyValue('--st-primary-color')"
        )
        assert colour == "#3558c7"
        page.goto(f"{address}/?data=ten-towns")
        expect(page.locator(".pe-narration")).to_contain_text("Of 286 points")
        page.goto(f"{address}/lessons")
        expect(page.locator(".js-plotly-plot").first).to_be_visible()
        expect(page.get_by_test_id("stAlert")).to_have_count(0)
