"""The one table of methods, and how their answers are scored and compared."""

from peel_engine.methods.clustering import clusters
from peel_engine.methods.comparison import verdict, verdicts
from peel_engine.methods.records import FAMILIES, Method, Solution
from peel_engine.methods.reference_values import ReferenceValues, reference_values, upper_bound
from peel_engine.methods.results import MethodResult, method_result, with_best_result
from peel_engine.methods.solving import solve
from peel_engine.methods.table import methods_for
from peel_engine.partition import DenseReport
from peel_engine.peeling import DENSE_SOLVERS

__all__ = [
    "DENSE_SOLVERS",
    "FAMILIES",
    "DenseReport",
    "Method",
    "MethodResult",
    "ReferenceValues",
    "Solution",
    "clusters",
    "method_result",
    "methods_for",
    "reference_values",
    "solve",
    "upper_bound",
    "verdict",
    "verdicts",
    "with_best_result",
]
