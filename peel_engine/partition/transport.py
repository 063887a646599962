"""Filling blocks of given sizes with the rows that gain most in them: a transport problem.

Sinkhorn's method lets each row spread over the blocks, more narrowly as a temperature falls, and raises
the price of any block that is too full. A step takes one pass over the rows × blocks gains.
"""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.runtime.jit import kernel
from peel_engine.runtime.progress import report

_COOLING = 2.0
_STEPS_A_TEMPERATURE = 16
_MOST_TEMPERATURES = 48
# The last temperature, as a share of a typical row's range of gains, times the square of the blocks.
_COLDEST = 0.1
# Lower exponents count as this one, so that no block's total is ever zero.
_LEAST_EXPONENT = -200.0
_LEAST_DISCOUNT = np.exp(_LEAST_EXPONENT)


def fill_blocks(gains: Floats, shares: Floats, sizes: Floats) -> Rows:
    """Each row's block. `gains` is rows × blocks, for one point. `shares` and `sizes` each sum to 1.

    A row stays whole, so a block can miss its size by half a row at either end.

    >>> fill_blocks(np.array([[0.0, 1], [0, 3], [0, 4], [0, 2]]), np.full(4, 0.25), np.full(2, 0.5))
    array([0, 1, 1, 0])
    """
    order = np.argsort(_medians(_spread(gains, shares, sizes)), kind="stable")
    middles = np.cumsum(shares[order]) - shares[order] / 2
    blocks = np.empty(len(order), np.int64)
    blocks[order] = np.searchsorted(np.cumsum(sizes)[:-1], middles)
    return blocks


def _spread(gains: Floats, shares: Floats, sizes: Floats) -> Floats:
    """The share of each row that goes to each block. Sums avoid BLAS, whose rounding varies with threads."""
    prices = np.median(gains, axis=0)
    temperatures = _temperatures(np.ptp(gains - prices, axis=1), len(sizes))
    by_block = np.ascontiguousarray(gains.T)
    for done, temperature in enumerate(temperatures):
        report("Filling the blocks", done / len(temperatures))
        appeal = by_block - prices[:, None]
        appeal -= appeal.max(axis=0)
        appeal /= temperature
        np.exp(np.maximum(appeal, _LEAST_EXPONENT, out=appeal), out=appeal)
        discounts = np.ones(len(sizes))
        _balance(appeal, shares, sizes, np.empty(len(shares)), discounts)
        prices -= temperature * np.log(discounts)
    appeal *= discounts[:, None]
    return (appeal / appeal.sum(axis=0)).T


@kernel(fastmath={"reassoc"}, error_model="numpy")
def _balance(appeal: Floats, shares: Floats, sizes: Floats, scales: Floats, discounts: Floats) -> None:
    """Scale the rows to their shares and the blocks to their sizes, in turns. `appeal` is blocks × rows."""
    blocks, rows = appeal.shape
    for _ in range(_STEPS_A_TEMPERATURE):
        for row in range(rows):
            scales[row] = 0.0
        for block in range(blocks):
            for row in range(rows):
                scales[row] += appeal[block, row] * discounts[block]
        for row in range(rows):
            scales[row] = shares[row] / scales[row]
        largest = 0.0
        for block in range(blocks):
            filled = 0.0
            for row in range(rows):
                filled += appeal[block, row] * scales[row]
            discounts[block] = sizes[block] / filled
            largest = max(largest, discounts[block])
        for block in range(blocks):
            discounts[block] = max(discounts[block] / largest, _LEAST_DISCOUNT)


def _temperatures(ranges: Floats, blocks: int) -> Floats:
    """From one at which even the farthest row spreads, to one at which a typical row has settled."""
    felt = ranges[ranges > 1e-14 * ranges.max()]
    if len(felt) == 0:
        return np.ones(1)
    hottest, coldest = felt.max(), _COLDEST * np.median(felt) / blocks**2
    count = 1 + int(np.log(hottest / coldest) / np.log(_COOLING))
    return np.geomspace(hottest, coldest, min(count, _MOST_TEMPERATURES))


def _medians(spread: Floats) -> Floats:
    """Where half of each row lies to the left. A mean would put a row torn between the ends in the middle."""
    passed, rows = np.cumsum(spread, axis=1), np.arange(len(spread))
    block = (passed < 0.5).sum(axis=1)
    return block + 1 - (passed[rows, block] - 0.5) / spread[rows, block]
