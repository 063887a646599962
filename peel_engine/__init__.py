"""Multi-layer peeling for linear arrangement and hierarchical clustering (Azar and Vainstein).

The names in ``__all__`` are the public interface. Every other module is internal and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "1.0.0"
__all__ = [
    "InputError",
    "Metric",
    "Thresholds",
    "check_proof",
    "clusters",
    "example",
    "load",
    "peel",
    "player",
    "plot",
    "solve",
    "upper_bound",
]

if TYPE_CHECKING:
    from peel_engine.data.catalogue import example
    from peel_engine.errors import InputError
    from peel_engine.methods import clusters, solve, upper_bound
    from peel_engine.metric import Metric
    from peel_engine.notebook import player, plot
    from peel_engine.peeling import Thresholds, peel
    from peel_engine.proof import check_proof
    from peel_engine.reading import load
else:
    # Loaded on first use, so that the app's server can start before SciPy and Numba have.
    _MODULES = {
        "example": "data.catalogue",
        "load": "reading",
        "InputError": "errors",
        "player": "notebook",
        "plot": "notebook",
        "clusters": "methods",
        "solve": "methods",
        "upper_bound": "methods",
        "Metric": "metric",
        "Thresholds": "peeling",
        "peel": "peeling",
        "check_proof": "proof",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)

    def __dir__() -> list[str]:
        return __all__
