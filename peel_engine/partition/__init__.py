"""The paper's dense case: the partition tester, and Algorithms 3 and 5."""

from peel_engine.partition.dense import MAX_PARTS, DenseReport, solve_dense
from peel_engine.partition.guesses import log10_guesses
from peel_engine.partition.literal import tester_error
from peel_engine.partition.notes import DEPARTURE, loop_note, prescribed_note

__all__ = [
    "DEPARTURE",
    "MAX_PARTS",
    "DenseReport",
    "log10_guesses",
    "loop_note",
    "prescribed_note",
    "solve_dense",
    "tester_error",
]
