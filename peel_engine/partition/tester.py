"""The partition tester PT(G, Φ, error) of Goldreich, Goldwasser and Ron, in a form that can be run.

A labelled sample estimates each point's distance to each part. A linear program then assigns the points
so that the estimates meet the bounds, and its solution is rounded, repaired, and checked exactly.
"""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric
from peel_engine.partition import sampling
from peel_engine.partition.records import Candidate, PartitionBounds, TesterCall
from peel_engine.partition.repair import repair
from peel_engine.runtime.progress import report

ATTEMPTS = 40
_ROUNDING = 1e-12
# The repair aims well inside the error allowed, so that different bounds lead to different partitions.
_AIM = 0.05


class PartitionTester:
    """Tests many bounds on one metric, whose whole matrix it holds. A row's points stay in one part."""

    def __init__(self, metric: Metric, seed: int = 0) -> None:
        self._distances = metric.matrix()
        self._distances /= self._distances.max() or 1.0
        self._shares = metric.counts / metric.n
        self._density = self._shares @ self._distances @ self._shares / 2
        self._rng = np.random.default_rng(seed)

    def find(self, bounds: PartitionBounds, error: float, attempts: int = ATTEMPTS) -> Rows | None:
        """Each row's part, in a partition that meets `bounds` within `error`; None if none was found.

        A partition returned is always right. None is a proof only when the bounds contradict themselves
        or the metric's total weight: the sample is far smaller than the one the theorem asks for.
        """
        call = self.test(bounds, error, attempts)
        return call.attempt.labels if call.accepted and call.attempt else None

    def test(self, bounds: PartitionBounds, error: float, attempts: int = ATTEMPTS) -> TesterCall:
        """As `find`, with the working of the last attempt."""
        loose, attempt = bounds.widened(error + _ROUNDING), None
        # Sizes that add up only within the error leave the linear program no solution.
        target = bounds if bounds.least_sizes.sum() <= 1 <= bounds.most_sizes.sum() else loose
        for done in range(attempts if self._possible(loose) else 0):
            report("Testing a partition", done / attempts)
            sample, labelling, estimates = self._estimates(bounds)
            labels = self._rounded(self._fractions(estimates, target))
            limits = (bounds.least_sizes, bounds.most_sizes, bounds.least_weights, bounds.most_weights)
            repair(self._distances, self._shares, labels, *limits, error * _AIM, self._rng)
            attempt = Candidate(sample, labelling, labels, *self.measure(labels, len(bounds.least_sizes)))
            if loose.admit(attempt.sizes, attempt.weights):
                return TesterCall(bounds, attempt, True)
        return TesterCall(bounds, attempt, False)

    def measure(self, labels: Rows, parts: int) -> tuple[Floats, Floats]:
        """The sizes and weights of a partition, in the units of `PartitionBounds`."""
        held = sampling.members(labels, parts) * self._shares[:, None]
        return held.sum(axis=0), held.T @ self._distances @ held * (1 - np.eye(parts) / 2)

    def _possible(self, bounds: PartitionBounds) -> bool:
        pairs = np.outer(bounds.most_sizes, bounds.most_sizes) * (1 - np.eye(len(bounds.most_sizes)) / 2)
        most = np.minimum(bounds.most_weights, pairs)
        return bool(
            bounds.least_sizes.sum() <= 1 <= bounds.most_sizes.sum()
            and (bounds.least_sizes <= bounds.most_sizes).all()
            and (bounds.least_weights <= most).all()
            and np.triu(bounds.least_weights).sum() <= self._density <= np.triu(most).sum()
        )

    def _estimates(self, bounds: PartitionBounds) -> tuple[Rows, Rows, Floats]:
        """A fresh sample, its labelling that fits the bounds best, and so each row's weight to each part."""
        parts = len(bounds.least_sizes)
        sample, _ = sampling.draw(self._shares, sampling.SAMPLE_SIZE, self._rng)
        marks = sampling.members(sampling.labellings(parts, len(sample)), parts)
        drawn = marks.sum(axis=1)
        sizes = np.clip(drawn / len(sample), bounds.least_sizes, bounds.most_sizes)
        sums = marks.transpose(0, 2, 1) @ (self._distances[np.ix_(sample, sample)] @ marks)
        pairs = drawn[:, :, None] * (drawn[:, None, :] - np.eye(parts))
        weights = (
            sums / np.maximum(pairs, 1) * sizes[:, :, None] * sizes[:, None, :] * (1 - np.eye(parts) / 2)
        )
        missed = np.abs(weights - np.clip(weights, bounds.least_weights, bounds.most_weights)) * (pairs > 0)
        # A part with no point in the sample has no estimate, so that costs its whole size.
        best = (missed.sum(axis=(1, 2)) + (drawn == 0) @ bounds.least_sizes).argmin()
        estimates = self._distances[:, sample] @ marks[best] / np.maximum(drawn[best], 1) * sizes[best]
        return sample, marks[best].argmax(axis=1), estimates

    def _fractions(self, estimates: Floats, bounds: PartitionBounds) -> Floats:
        """The share of each row in each part that meets the sizes and misses the estimated weights least."""
        from scipy import sparse
        from scipy.optimize import linprog

        row_count, parts = estimates.shape
        # Variables: the fractions, part by part, then how far each of the k² weights is missed.
        fractions, each_part, missed = row_count * parts, np.eye(parts), -np.eye(parts**2)
        weights = np.kron(each_part, estimates.T * self._shares) * (1 - each_part / 2).reshape(-1, 1)
        sizes = np.pad(np.kron(each_part, self._shares), [(0, 0), (0, parts**2)])
        limits = [bounds.most_weights, -bounds.least_weights, bounds.most_sizes, -bounds.least_sizes]
        whole = np.ones(fractions), (np.tile(np.arange(row_count), parts), np.arange(fractions))
        program = linprog(
            np.append(np.zeros(fractions), np.ones(parts**2)),
            A_ub=np.block([[weights, missed], [-weights, missed], [sizes], [-sizes]]),
            b_ub=np.concatenate([limit.ravel() for limit in limits]),
            A_eq=sparse.coo_matrix(whole, (row_count, fractions + parts**2)),
            b_eq=np.ones(row_count),
        )
        if not program.success:  # Only by rounding, at extreme counts; the repair then starts from random.
            return np.full((row_count, parts), 1 / parts)
        return program.x[:fractions].reshape(parts, row_count).T

    def _rounded(self, fractions: Floats) -> Rows:
        below = np.cumsum(fractions, axis=1)[:, :-1] < self._rng.random((len(fractions), 1))
        return below.sum(axis=1)
