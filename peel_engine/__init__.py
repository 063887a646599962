"""Multi-layer peeling for linear arrangement and hierarchical clustering (Azar and Vainstein).

The names in ``__all__`` are the public interface. Every other module is internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.0.0"
__all__ = [
    "Dataset",
    "InputError",
    "Layer",
    "Metric",
    "Player",
    "Proof",
    "Solution",
    "Thresholds",
    "Trace",
    "check_proof",
    "clusters",
    "compare",
    "example",
    "load",
    "peel",
    "player",
    "plot",
    "solve",
    "upper_bound",
    "value",
]

if TYPE_CHECKING:
    from peel_engine.comparing import compare
    from peel_engine.data.catalogue import example
    from peel_engine.data.dataset import Dataset
    from peel_engine.errors import InputError
    from peel_engine.methods import Solution, clusters, solve, upper_bound
    from peel_engine.methods.answer_checks import value
    from peel_engine.metric import Metric
    from peel_engine.notebook import Player, player, plot
    from peel_engine.peeling import Layer, Thresholds, Trace, peel
    from peel_engine.proof import Proof, check_proof
    from peel_engine.reading import load
else:
    # Loaded on first use, so that the app's server can start before SciPy and Numba have.
    _NAMES_BY_MODULE = {
        "comparing": ("compare",),
        "data.catalogue": ("example",),
        "data.dataset": ("Dataset",),
        "errors": ("InputError",),
        "methods": ("Solution", "clusters", "solve", "upper_bound"),
        "methods.answer_checks": ("value",),
        "metric": ("Metric",),
        "notebook": ("Player", "player", "plot"),
        "peeling": ("Layer", "Thresholds", "Trace", "peel"),
        "proof": ("Proof", "check_proof"),
        "reading": ("load",),
    }

    def __getattr__(name: str) -> object:
        for module, names in _NAMES_BY_MODULE.items():
            if name in names:
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
