"""The peeling loop of Algorithms 1, 2 and 4, and the trace that it leaves."""

from peel_engine.peeling.loop import peel
from peel_engine.peeling.thresholds import OBJECTIVES, Thresholds
from peel_engine.peeling.trace import Layer, Trace

__all__ = ["OBJECTIVES", "Layer", "Thresholds", "Trace", "peel"]
