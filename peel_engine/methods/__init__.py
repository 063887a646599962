"""The one table of methods, and how their answers are scored and compared."""

from peel_engine.methods.clustering import clusters
from peel_engine.methods.judging import verdict, verdicts
from peel_engine.methods.records import FAMILIES, Method, Solution
from peel_engine.methods.solving import solve
from peel_engine.methods.standings import Standing, seen, standing
from peel_engine.methods.table import methods_for
from peel_engine.methods.yardsticks import Yardstick, upper_bound, yardstick
from peel_engine.partition import DenseReport
from peel_engine.peeling import DENSE_SOLVERS

__all__ = [
    "DENSE_SOLVERS",
    "FAMILIES",
    "DenseReport",
    "Method",
    "Solution",
    "Standing",
    "Yardstick",
    "clusters",
    "methods_for",
    "seen",
    "solve",
    "standing",
    "upper_bound",
    "verdict",
    "verdicts",
    "yardstick",
]
