"""Sums over all triples of rows, on which both upper bounds rest."""

from typing import Any

import numpy as np
from numba.extending import intrinsic
from numpy.typing import NDArray
from scipy.spatial.distance import squareform

from peel_engine.arrays import Floats, Rows
from peel_engine.metric.space import Metric
from peel_engine.runtime.cache import memoized
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.pool import parallel_map
from peel_engine.runtime.progress import report

# A bound that is tight must not fall below the optimum by rounding.
ROUND_UP = 1 + 1e-12

_TASK = "Bounding the optimum"
_BAND = 16
_PAIRS_A_CALL = 2**16


def longest_sides(metric: Metric) -> float:
    """The longest side, summed over the triples of points at three different rows. O(sites³) time."""
    return _weighted_longest(metric.matrix(), metric.counts) if metric.has_counts else _plain_sums(metric)[0]


def shortest_sides(metric: Metric) -> float:
    """The sum, over all triples of points, of the shortest of the triple's three distances."""
    if metric.has_counts:
        return -_weighted_longest(-metric.matrix(), metric.counts)
    return _plain_sums(metric)[1]


@memoized()
def _plain_sums(metric: Metric) -> tuple[float, float]:
    """Both sums for single points, which can be counted 64 triples at a time.

    Join the pairs from the shortest up. A pair is the longest side with each point already joined to both
    its ends, and the shortest side with each point joined to neither.
    """
    # Read backwards, SciPy's pairs run (1,0), (2,0), (2,1), (3,0) and so on, if the rows do too.
    lengths = squareform(metric.matrix(), checks=False)[::-1].copy()
    report(_TASK, 0.0)
    ascending = np.argsort(lengths)
    joined = np.zeros((metric.row_count, -(-metric.row_count // 64)), dtype=np.uint64)
    degrees, sums = np.zeros(metric.row_count, dtype=np.int64), np.zeros(2)
    for first in range(0, len(lengths), _PAIRS_A_CALL):
        report(_TASK, first / len(lengths))
        pairs = ascending[first : first + _PAIRS_A_CALL]
        thirds = np.empty((2, len(pairs)))
        _join(pairs, joined, degrees, thirds)
        sums += (thirds * lengths[pairs]).sum(axis=1)
    return float(sums[0]), float(sums[1])


@intrinsic
def _ones_in(_typing: Any, word: Any) -> Any:
    """The number of bits set in a word, which Numba does not offer itself."""
    return word(word), lambda _context, builder, _signature, arguments: builder.ctpop(arguments[0])


@kernel()
def _join(pairs: Rows, joined: NDArray[np.uint64], degrees: Rows, thirds: Floats) -> None:
    """`joined` has a row of bits a row. `thirds` gets the points joined to both ends, and to neither."""
    for at in range(len(pairs)):
        i = int((1 + np.sqrt(1 + 8 * pairs[at])) / 2)
        j = pairs[at] - i * (i - 1) // 2
        both = np.uint64(0)
        for word in range(joined.shape[1]):
            both += _ones_in(joined[i, word] & joined[j, word])  # type: ignore[call-arg]
        thirds[0, at], thirds[1, at] = both, len(degrees) - 2 - degrees[i] - degrees[j] + np.int64(both)
        for row, other in ((i, j), (j, i)):
            joined[row, other >> 6] |= np.uint64(1) << np.uint64(other & 63)
            degrees[row] += 1


def _weighted_longest(matrix: Floats, counts: Floats) -> float:
    counts = counts.copy()

    def band(first: int) -> float:
        return _band_sum(matrix, counts, first, min(first + _BAND, len(counts)))

    return float(np.sum(parallel_map(band, range(0, len(counts), _BAND), _TASK)))


@kernel(fastmath=True)
def _band_sum(matrix: Floats, counts: Floats, first: int, last: int) -> float:
    """The triples k < j < i with j in the band, whose rows stay in cache while the others pass by."""
    total = 0.0
    for i in range(first + 1, len(counts)):
        for j in range(first, min(last, i)):
            side, inner = matrix[i, j], 0.0
            for k in range(j):
                a, b = matrix[i, k], matrix[j, k]
                longer = a if a > b else b
                inner += counts[k] * (longer if longer > side else side)
            total += counts[i] * counts[j] * inner
    return total
