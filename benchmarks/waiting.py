"""What a user waits for: the compiler on first use, and the next chance to abandon long work."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from time import perf_counter

import numpy as np

from benchmarks.data import of_kind
from benchmarks.figure import Figure
from benchmarks.measuring import ROOT
from peel_engine.methods import solve, upper_bound
from peel_engine.peeling import OBJECTIVES
from peel_engine.runtime.cache import RESULTS
from peel_engine.runtime.progress import listening

_FIRST_SOLVE = """
from time import perf_counter
from benchmarks.data import of_kind
from peel_engine.methods import solve, upper_bound
metric, started = of_kind("heavy tails", 300), perf_counter()
solve(metric, "{0}"), upper_bound(metric, "{0}")
print(perf_counter() - started)
"""


def figures() -> Iterator[Figure]:
    for objective in OBJECTIVES:
        with tempfile.TemporaryDirectory() as cache:
            command = [sys.executable, "-c", _FIRST_SOLVE.format(objective)]
            environment = os.environ | {"NUMBA_CACHE_DIR": cache}
            cold, warm = (
                float(subprocess.check_output(command, cwd=ROOT, env=environment)) for _ in range(2)
            )
        what = f"first {objective} and bound, 300 points, nothing compiled"
        yield Figure(what, "", f"{cold:.1f} s", f"{warm:.1f} s in the next process")
    for size in (4_000, 100_000):
        silence = max(_longest_silence(objective, size) for objective in OBJECTIVES)
        yield Figure(f"longest time between progress reports, {size:,} points", "", f"{silence:.2f} s")


def _longest_silence(objective: str, size: int) -> float:
    solve(of_kind("heavy tails", 100), objective)  # Loading the kernels is no part of this figure.
    RESULTS.clear()
    metric, moments = of_kind("heavy tails", size), [perf_counter()]
    with listening(lambda *_: moments.append(perf_counter())):
        solve(metric, objective)
        upper_bound(metric, objective)
    return float(np.diff([*moments, perf_counter()]).max())
