"""Lessons: data files whose numbers are computed, and whose claims are checked, on their own scenes."""

from peel_engine.lessons.evaluator import Evaluator
from peel_engine.lessons.files import Lesson, LessonIndex, lesson_index, read_lesson
from peel_engine.lessons.layout import Page, page
from peel_engine.lessons.views import Puzzle

__all__ = ["Evaluator", "Lesson", "LessonIndex", "Page", "Puzzle", "lesson_index", "page", "read_lesson"]
