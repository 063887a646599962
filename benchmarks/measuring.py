"""Clocks and memory gauges."""

import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from pathlib import Path

import psutil

from peel_engine.runtime.cache import RESULTS

ROOT = Path(__file__).parent.parent


def best_times(jobs: Mapping[str, Callable[[], object]], rounds: int) -> dict[str, float]:
    """Each job's least seconds, uncached. They take turns, so a busy spell slows them all alike."""
    best = dict.fromkeys(jobs, float("inf"))
    for _ in range(rounds):
        for name, job in jobs.items():
            RESULTS.clear()
            started = time.perf_counter()
            job()
            best[name] = min(best[name], time.perf_counter() - started)
    return best


def until_idle(server: int, seconds: float) -> None:
    """Wait until the process has used next to no processor time for `seconds`."""
    while psutil.Process(server).cpu_percent(interval=seconds) > 5:
        pass


def peak_megabytes(script: str) -> float:
    """The most resident memory of a fresh interpreter that runs `script`, sampled every 5 ms."""
    with subprocess.Popen([sys.executable, "-c", script], cwd=ROOT) as child:
        watched, peak = psutil.Process(child.pid), 0
        while child.poll() is None:
            try:
                peak = max(peak, watched.memory_info().rss)
            except psutil.NoSuchProcess:
                break
            time.sleep(0.005)
    if child.returncode:
        raise subprocess.CalledProcessError(child.returncode, script)
    return peak / 1e6
