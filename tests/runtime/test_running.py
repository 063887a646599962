import threading

import pytest

from benchmarks.data import of_kind
from peel_engine.methods import solve, upper_bound
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import listening, report


class Stop(Exception):
    pass


def stop(task, fraction):
    raise Stop


def test_results_keep_the_order_of_their_items():
    assert parallel_map(lambda x: x * x, range(50), "Squaring") == [x * x for x in range(50)]


def test_a_job_s_error_reaches_the_caller():
    with pytest.raises(ZeroDivisionError):
        parallel_map(lambda x: 1 / x, [1, 0], "Dividing")


def test_abandoning_stops_the_running_job_and_drops_the_others(monkeypatch):
    monkeypatch.setenv("PEEL_THREADS", "1")
    started, ended = [], threading.Event()

    def endless(item):
        started.append(item)
        try:
            while not ended.wait(0.01):
                report("Spinning", 0)
        finally:
            ended.set()

    with listening(lambda *progress: started and stop(*progress)), pytest.raises(Stop):
        parallel_map(endless, range(5), "Spinning")
    assert ended.wait(30) and started == [0]


@pytest.mark.parametrize("objective", ["line", "tree"])
@pytest.mark.parametrize("work", [solve, upper_bound])
def test_a_listener_can_abandon_large_work(work, objective):
    with listening(stop), pytest.raises(Stop):
        work(of_kind("heavy tails", 30_000), objective)
