"""A course small enough to build in a test, with one lesson of a teacher's."""

from dataclasses import replace

from peel_engine import site
from peel_engine.lessons import lesson_index

PLAN = """# For the app only

## The lecture

| open |
| --- |
| [The puzzle](http://localhost:8501/lessons?lesson=puzzle) |
| [Inside](http://localhost:8501/?data=two-strays&objective=tree&step=7&inside=2&present=1) |
| [The proof](http://localhost:8501/proof?data=earthquakes&objective=tree&eps=0.005) |
| [The ranking](http://localhost:8501/compare?data=iris) |
"""


def write_small_site(monkeypatch, scratch, folder, *names):
    """The lessons `names`, with those in `scratch` as the teacher's."""
    monkeypatch.setenv("PEEL_LESSONS", str(scratch))
    found = lesson_index()
    (scratch / "plan.md").write_text(PLAN, encoding="utf-8")
    monkeypatch.setattr(site, "PLAN", scratch / "plan.md")
    monkeypatch.setattr(
        site, "lesson_index", lambda: replace(found, lessons={n: found.lessons[n] for n in names})
    )
    return site.write_site(folder)
