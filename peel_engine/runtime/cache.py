"""The one cache of results: capped in bytes, and shared by every thread.

However many threads ask for a key, one computes it and the others wait. If that one is cancelled or fails,
nothing is kept, and one of the others takes over. A cached value is shared, so it must never be changed.
"""

import hashlib
import threading
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np
from cachetools import LRUCache

from peel_engine.runtime.progress import report
from peel_engine.runtime.sizes import bytes_held

Value = TypeVar("Value")
Function = TypeVar("Function", bound=Callable[..., Any])

_REPORT_EVERY = 0.1
# A result that holds on to a large matrix must not push out all the others.
_LARGEST_SHARE = 1 / 8
_MISSING: Any = object()


class Supervisor:
    """What surrounds a computation that has a task's name, unless it is part of another. Here, nothing."""

    def showing(self, task: str) -> AbstractContextManager[object]:
        """Lasts from a miss until the value is there, whichever thread computes it."""
        return nullcontext()

    def turn(self) -> AbstractContextManager[object]:
        """Held only while computing, and not while waiting for another thread's value."""
        return nullcontext()


_NOBODY = Supervisor()
_supervisor: ContextVar[Supervisor | None] = ContextVar("supervisor", default=None)
_passing: ContextVar[dict[Hashable, Any] | None] = ContextVar("passing", default=None)


@contextmanager
def supervised(supervisor: Supervisor | None) -> Iterator[None]:
    """Let `supervisor` surround this thread's computations."""
    token = _supervisor.set(supervisor)
    try:
        yield
    finally:
        _supervisor.reset(token)


@contextmanager
def working(task: str) -> Iterator[None]:
    """Supervise work whose result is not for the cache."""
    supervisor = _supervisor.get() or _NOBODY
    with supervisor.showing(task), supervised(None), supervisor.turn():
        yield


@contextmanager
def keeping_nothing() -> Iterator[None]:
    """What this thread computes meanwhile is forgotten afterwards, and so pushes no other result out."""
    token = _passing.set({})
    try:
        yield
    finally:
        _passing.reset(token)


@dataclass
class _Computation:
    """One that is under way. Those who wait take its `value` from here, since it may be too large to keep."""

    ended: threading.Event = field(default_factory=threading.Event)
    value: Any = _MISSING


class Cache:
    """Values by key. When they pass `megabytes`, the least recently used go."""

    def __init__(self, megabytes: int) -> None:
        self._items: LRUCache[Hashable, tuple[Any, int]] = LRUCache(megabytes << 20, lambda item: item[1])
        self._under_way: dict[Hashable, _Computation] = {}
        self._lock = threading.RLock()

    def __contains__(self, key: Hashable) -> bool:
        return self.get(key, _MISSING) is not _MISSING

    def get(self, key: Hashable, default: Any = None) -> Any:
        with self._lock:
            return self._items.get(key, (default,))[0]

    def put(self, key: Hashable, value: object, largest_share: float = 1) -> None:
        """A value that would take more than `largest_share` of the cache is not kept."""
        size = bytes_held((key, value))
        with self._lock:
            self._items.pop(key, None)
            if size <= largest_share * self._items.maxsize:
                self._items[key] = (value, size)

    def clear(self) -> None:
        with self._lock:
            self._items.clear()

    def compute(self, key: Hashable, compute: Callable[[], Value], task: str = "") -> Value:
        """`compute()`, or its earlier value. `key` must hold everything that the value depends on.

        `task` names work that is long enough for a person to wait for, such as "Peeling".
        """
        if (value := self.get(key, _MISSING)) is not _MISSING:
            return value
        if (passing := _passing.get()) is not None:
            if key not in passing:
                passing[key] = compute()
            return passing[key]
        supervisor = (task and _supervisor.get()) or _NOBODY
        with supervisor.showing(task), supervised(None):
            while (value := self._waited_for(key)) is _MISSING:
                with supervisor.turn():
                    if computation := self._claimed(key):
                        return self._computed(key, compute, computation)
            return value

    def _waited_for(self, key: Hashable) -> Any:
        """The value, once any thread that is computing it has ended."""
        if computation := self._under_way.get(key):
            while not computation.ended.wait(_REPORT_EVERY):
                report("Waiting for a shared result", 0.0)
            return computation.value
        return self.get(key, _MISSING)

    def _claimed(self, key: Hashable) -> _Computation | None:
        """None if another thread has come first."""
        with self._lock:
            if key in self._under_way or key in self._items:
                return None
            return self._under_way.setdefault(key, _Computation())

    def _computed(self, key: Hashable, compute: Callable[[], Value], computation: _Computation) -> Value:
        try:
            computation.value = value = compute()
            self.put(key, value, _LARGEST_SHARE)
            return value
        finally:
            with self._lock:
                del self._under_way[key]
            computation.ended.set()


RESULTS = Cache(megabytes=512)
cached = RESULTS.compute


def memoized(task: str = "") -> Callable[[Function], Function]:
    """Cache `function(data, *arrays)` by the `fingerprint` of a metric or a data set, and the arrays."""

    def decorate(function: Function) -> Function:
        name = f"{function.__module__}.{function.__name__}"

        @wraps(function)
        def recall(data: Any, *arrays: Any) -> Any:
            key = (name, data.fingerprint, *map(digest, arrays))
            return cached(key, lambda: function(data, *arrays), task)

        return cast(Function, recall)

    return decorate


def digest(array: Any) -> bytes:
    """What stands for an array of numbers in a key."""
    return hashlib.sha256(np.ascontiguousarray(array, dtype=float).data).digest()
