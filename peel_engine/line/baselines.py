"""Known ways to order points, for peeling to be compared with. Each maps a metric and a seed to an order."""

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.metric import Metric, sweeps
from peel_engine.metric.sweeps import unit_matrix
from peel_engine.runtime.progress import report

_LANCZOS_FROM = 500


def hassin_rubinstein(metric: Metric, seed: int) -> Rows:
    """Bisect at random; in each half, the more weight a row has to the other half, the farther out."""
    shuffled = np.random.default_rng(seed).permutation(metric.row_count)
    if metric.row_count == 1:
        return shuffled
    left, right = np.array_split(shuffled, 2)
    left = left[np.argsort(-sweeps.distance_sums(metric, left, right), kind="stable")]
    right = right[np.argsort(sweeps.distance_sums(metric, right, left), kind="stable")]
    return np.concatenate([left, right])


def spectral(metric: Metric, seed: int) -> Rows:
    """Sort by the Fiedler vector of the normalised Laplacian of the similarities D − w.

    The plain Laplacian's vector does about as well on most data, and much worse on some.
    """
    distances = unit_matrix(metric)
    if metric.row_count <= 2 or not distances.any():
        return np.arange(metric.row_count)
    shares = metric.counts / metric.n
    degrees = (1 - distances) @ shares
    scale = np.sqrt(shares / degrees)
    trivial = np.sqrt(shares * degrees / (shares @ degrees))
    normalised = (1 - distances) * scale * scale[:, None]
    normalised -= np.outer(trivial, trivial)
    # One more product gives the coordinates without dividing by the root of a tiny share.
    fiedler = (1 - distances) @ (scale * _top_eigenvector(normalised)) / degrees
    return _sorted_by(fiedler)


def mds(metric: Metric, seed: int) -> Rows:
    """Sort by the first axis of classical scaling, which for Euclidean points is their principal axis."""
    shares = metric.counts / metric.n
    if metric.distance == "euclidean" and metric.table.shape[1] <= metric.row_count:
        centred = metric.embedding.coordinates - metric.embedding.coordinates[shares.argmax()]
        centred -= shares @ centred
        return _sorted_by(centred @ _top_eigenvector((centred.T * shares) @ centred))
    products = -(unit_matrix(metric) ** 2)
    products -= shares @ products
    products -= (products @ shares)[:, None]
    roots = np.sqrt(shares)
    return _sorted_by(products @ (roots * _top_eigenvector(products * roots * roots[:, None])))


def _top_eigenvector(symmetric: Floats) -> Floats:
    from scipy.sparse.linalg import ArpackError, eigsh

    size = len(symmetric)
    report("Finding an eigenvector", 0.0)
    if size >= _LANCZOS_FROM:
        start = np.random.default_rng(0).standard_normal(size)
        try:
            return eigsh(symmetric, k=1, which="LA", v0=start, maxiter=50, tol=1e-10)[1][:, 0]
        except ArpackError:  # A zero matrix, or many equal eigenvalues: the direct method takes both.
            report("Finding an eigenvector", 0.5)
    return np.linalg.eigh(symmetric)[1][:, -1]


def _sorted_by(axis: Floats) -> Rows:
    """An eigenvector's sign is arbitrary; fixing it keeps tied rows in one order."""
    return np.argsort(axis if axis[np.abs(axis).argmax()] < 0 else -axis, kind="stable")
