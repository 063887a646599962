"""A method's time. Work that it shares with others counts in full, whichever of them ran first."""

import threading
from collections.abc import Callable, Hashable
from time import perf_counter
from typing import TypeVar

from peel_engine.runtime.cache import cached

Value = TypeVar("Value")

_saved = threading.local()


def timed(compute: Callable[[], Value]) -> tuple[Value, float]:
    """The value, and the seconds that it would have taken with nothing to share."""
    started = _clock()
    value = compute()
    return value, _clock() - started


def shared(key: Hashable, compute: Callable[[], Value], task: str = "") -> Value:
    """As `cached`, but this thread's clock moves on by the time that the value first took."""
    started = _clock()
    value, seconds = cached(key, lambda: timed(compute), task)
    _saved.seconds = started + seconds - perf_counter()
    return value


def _clock() -> float:
    return perf_counter() + getattr(_saved, "seconds", 0.0)
