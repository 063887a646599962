import gc
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from benchmarks.data import of_kind
from peel_engine import Metric, example
from peel_engine.methods import method_result, reference_values, solve
from peel_engine.methods.reuse import once
from peel_engine.methods.twins import TWINS
from peel_engine.runtime.progress import listening


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_a_comparison_searches_the_rest_once_and_the_whole_once(objective, monkeypatch):
    metric = Metric.from_points(example("two-strays").metric.points)  # Other tests have searched that one.
    module, sizes = TWINS[objective].search, []
    search = module.search
    monkeypatch.setattr(module, "search", lambda part, seed: sizes.append(part.sites) or search(part, seed))
    peeled, _, alone = (
        method_result(metric, objective, name) for name in ("peel", "peel-refined", "local-search")
    )
    assert reference_values(metric, objective).best == alone.value
    assert sizes == [len(peeled.solution.trace.rest), metric.sites]


def test_a_shared_answer_is_charged_in_full_cannot_be_spoilt_and_frees_its_metric(monkeypatch):
    metric, now = of_kind("survey", 20), [0.0]

    def slow_search(part, _seed):
        now[0] += 60
        return np.arange(part.sites)

    monkeypatch.setattr("peel_engine.methods.reuse.perf_counter", lambda: now[0])
    monkeypatch.setattr(TWINS["line"].search, "search", slow_search)
    first = solve(metric, "line", "local-search")
    first.order[:] = 0
    second = solve(metric, "line", "peel")
    assert (now[0], first.seconds, second.seconds, sorted(second.order)) == (60, 60, 60, list(range(20)))
    owner = weakref.ref(metric)
    del metric
    gc.collect()
    assert owner() is None


@pytest.mark.parametrize(("gives_up", "expected"), [(False, "first"), (True, "second")])
def test_a_second_thread_waits_for_the_first_and_takes_over_if_it_gives_up(gives_up, expected):
    metric, started, waiting = of_kind("survey", 3), threading.Event(), threading.Event()

    def first():
        started.set()
        assert waiting.wait(30)
        if gives_up:
            raise TimeoutError
        return "first"

    with ThreadPoolExecutor(1) as pool, listening(lambda *_: waiting.set()):
        pool.submit(once, metric, "key", first)
        assert started.wait(30)
        assert once(metric, "key", lambda: "second") == expected
