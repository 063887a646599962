"""A course that needs no server: the lecture plan, the lessons, and the players and proofs they link to."""

from pathlib import Path

from peel_engine.home import HOME
from peel_engine.lessons import lesson_index
from peel_engine.site.course import Course
from peel_engine.site.folder import check_free, write_files
from peel_engine.site.markup import INDEX

__all__ = ["write_site"]

PLAN = HOME / "docs" / "lecture.md"


def write_site(folder: Path | str) -> list[str]:
    """Write the site into `folder`. It opens from disk, and under any path of a static host.

    Returns a sentence for each lesson that is left out or has a false claim. Raises `InputError`, with
    nothing written, if a file that it did not write is in the way.
    """
    folder = Path(folder).expanduser()
    check_free(folder, [INDEX])  # The likeliest clash, before the long work.
    course = Course(lesson_index(), PLAN.read_text(encoding="utf-8"))
    write_files(folder, course.files)
    return course.notes
