import re
import shlex

import pytest

from peel_engine.cli import main
from peel_engine.home import HOME

PAGES = [HOME / "README.md", *sorted((HOME / "docs").glob("*.md"))]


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


def test_the_command_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands = [
        shlex.split(line, comments=True)[1:] for line in blocks("docs/library.md", "sh")[0].splitlines()
    ]
    for command, file, *flags in (words for words in commands if len(words) > 1):
        assert main([command, str(HOME / file), *flags]) == 0
    assert (tmp_path / "towns.html").exists()
