import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import lru_cache, partial

import numpy as np
import pytest

import peel_engine as pe
from peel_engine.runtime.cache import Cache, Supervisor, memoized, supervised
from peel_engine.runtime.progress import listening
from peel_engine.runtime.sizes import bytes_held


class Turns(Supervisor):
    """Counts the turns that are held."""

    def __init__(self):
        self.held = []

    @contextmanager
    def turn(self):
        self.held.append(1)
        try:
            yield
        finally:
            self.held.pop()


@pytest.mark.parametrize("size", [1, 2**18], ids=["small", "too large to keep"])
def test_threads_that_miss_one_key_compute_it_once_and_wait_without_a_turn(size):
    cache, turns, waiting, held = Cache(megabytes=1), Turns(), set(), []
    all_wait = threading.Event()

    def note_waiting(*_):
        waiting.add(threading.get_ident())
        if len(waiting) == 5:
            all_wait.set()

    def compute():
        assert all_wait.wait(30)
        held.append(len(turns.held))
        return np.ones(size)

    def ask(_):
        with supervised(turns), listening(note_waiting):
            return cache.compute("key", compute, "Working")

    with ThreadPoolExecutor(6) as pool:
        values = list(pool.map(ask, range(6)))
    assert held == [1]
    assert all(value is values[0] for value in values)


def test_a_waiting_thread_takes_over_when_the_first_is_cancelled():
    cache, started, waiting = Cache(megabytes=1), threading.Event(), threading.Event()

    def cancelled():
        started.set()
        assert waiting.wait(30)
        raise TimeoutError

    with ThreadPoolExecutor(1) as pool, listening(lambda *_: waiting.set()):
        pool.submit(cache.compute, "key", cancelled)
        assert started.wait(30)
        assert cache.compute("key", lambda: "second") == "second"


def test_work_within_work_takes_no_second_turn():
    cache, turns = Cache(megabytes=1), Turns()
    with supervised(turns):
        assert (
            cache.compute("outer", lambda: cache.compute("inner", lambda: len(turns.held), "In"), "Out") == 1
        )


def test_the_least_recently_used_is_forgotten_at_the_cap():
    cache = Cache(megabytes=1)
    for key in "abc":
        cache.get("a")
        cache.put(key, np.zeros(60_000))  # 480 kB each.
    assert [key in cache for key in "abc"] == [True, False, True]


@pytest.mark.parametrize(("distance", "columns"), [("euclidean", 1), ("angular", 31), ("great-circle", 2)])
def test_a_metric_is_charged_for_its_embedding_before_that_is_built(distance, columns):
    metric = pe.Metric.from_points(np.random.default_rng(0).random((5_000, columns)), distance)
    charged = bytes_held(metric)
    arrays = (metric.table, metric.counts, metric.embedding.coordinates, metric.embedding.columns)
    assert charged / 2 < sum(array.nbytes for array in arrays) <= charged


def test_a_closure_is_charged_for_what_it_holds():
    large = np.zeros(100_000)
    assert min(bytes_held({"closure": wrap(lambda: large)}) for wrap in (partial, lru_cache)) >= large.nbytes


def test_a_function_is_memoized_by_the_content_of_its_arguments():
    calls, array = [], np.array([1, 2])
    first = memoized()(lambda _, array: calls.append(array[0]) or array[0])
    assert [first(pe.Metric.from_points([0, 7]), each) for each in (array, array.copy())] == [1, 1]
    array[0] = 5
    assert (first(pe.Metric.from_points([0, 7]), array), calls) == (5, [1, 5])
