"""SciPy's optimal leaf ordering, as a line.

It takes up to cubic time and holds the interpreter's lock throughout, which would freeze every tab of the
app and ignore Ctrl-C. So beyond a few hundred rows it runs in a process of its own.
"""

import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from scipy.spatial.distance import squareform

from peel_engine.arrays import Floats, Rows
from peel_engine.errors import NotApplicable
from peel_engine.metric import Metric
from peel_engine.metric.sweeps import unit_matrix
from peel_engine.runtime.progress import report

LIMIT = 2_000
_IN_PROCESS = 400
_REPORT_EVERY = 0.1
_PROGRAM = """
import sys, numpy
from scipy.cluster.hierarchy import linkage
numpy.save(sys.argv[1], linkage(numpy.load(sys.argv[1]), "average", optimal_ordering=True))
"""


def leaf_order(metric: Metric, seed: int) -> Rows:
    """The leaves of average linkage, with its subtrees flipped so that neighbours are closest."""
    from scipy.cluster.hierarchy import leaves_list, linkage

    if metric.has_counts:
        raise NotApplicable("SciPy's leaf ordering takes no counts.")
    if metric.row_count > LIMIT:
        raise NotApplicable(
            f"It takes cubic time, so it runs on at most {LIMIT:,} rows; this data has {metric.row_count:,}."
        )
    if metric.row_count <= 2:
        return np.arange(metric.row_count)
    distances = squareform(unit_matrix(metric), checks=False)
    quick = metric.row_count <= _IN_PROCESS
    tree = linkage(distances, "average", optimal_ordering=True) if quick else _in_another_process(distances)
    return leaves_list(tree).astype(np.int64)


def _in_another_process(distances: Floats) -> Floats:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "exchange.npy"
        np.save(path, distances)
        command = [sys.executable, "-P", "-c", _PROGRAM, str(path)]
        with subprocess.Popen(command, stderr=subprocess.DEVNULL) as child:
            try:
                while child.returncode is None:
                    report("Ordering the leaves", 0.0)
                    with suppress(subprocess.TimeoutExpired):
                        child.wait(_REPORT_EVERY)
            finally:
                child.kill()
        if child.returncode:
            raise NotApplicable(f"SciPy's leaf ordering stopped with exit status {child.returncode}.")
        return np.load(path)
