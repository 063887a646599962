"""The one table of methods, and how their answers are scored and compared."""

from peel_engine.methods.clustering import clusters
from peel_engine.methods.comparison import verdict, verdicts
from peel_engine.methods.records import FAMILIES, Method, MethodResult, Solution
from peel_engine.methods.reference_values import ReferenceValues, upper_bound
from peel_engine.methods.solving import solve
from peel_engine.methods.table import methods_for
from peel_engine.partition import DenseReport

__all__ = [
    "FAMILIES",
    "DenseReport",
    "Method",
    "MethodResult",
    "ReferenceValues",
    "Solution",
    "clusters",
    "methods_for",
    "solve",
    "upper_bound",
    "verdict",
    "verdicts",
]
