"""Similarities and correlations: how they are told from distances, and turned into them."""

import re
from dataclasses import replace

import numpy as np

from peel_engine.arrays import Floats
from peel_engine.errors import InputError
from peel_engine.metric.validation import ROUNDING
from peel_engine.phrases import number
from peel_engine.reading import vocabulary as known
from peel_engine.reading.options import Options
from peel_engine.reading.result import Refusal, SuggestedOptions

# The usual similarities of a thing to itself.
CEILINGS = (1.0, 100.0)
# An estimate of a genome's identity with itself can be 99.998.
_SELF_SLACK = 1e-3
_SAMPLE_POINTS = 40
_ADVICE = "If the numbers are similarities, set the kind to similarities."


def says_similarity(heading: str, caption: str) -> bool:
    """The heading decides; if it says neither, the text above the table does."""
    for text in (heading, caption):
        if known.says_distance(text) or re.search(r"\b1(00)? ?[-−] ?[A-Za-z]", text):
            return False
        if any(w in known.SIMILARITIES or w.startswith(known.SIMILARITY_STEMS) for w in known.words_of(text)):
            return True
    return False


def has_similarity_diagonal(selves: Floats, others: Floats) -> bool:
    """Whether each point has the same value with itself, and no pair has more. Both may hold NaN."""
    selves, others = selves[~np.isnan(selves)], others[~np.isnan(others)]
    if len(selves) < 2 or not len(others) or (top := selves.max()) <= 0:
        return False
    constant = selves.min() >= top * (1 - _SELF_SLACK)
    return bool(constant and others.min() < selves.min() and others.max() <= top * (1 + ROUNDING))


def as_distances(matrix: Floats, names: list[str]) -> tuple[Floats, list[str]]:
    """The self-similarity less each value, and warnings. Gaps stay, unless the mirror cell fills them."""
    selves, others = matrix.diagonal().copy(), matrix.copy()
    np.fill_diagonal(others, np.nan)
    high, low = np.fmax(others, others.T), np.fmin(others, others.T)
    top = float(np.nanmax(high, initial=-np.inf))
    if not np.nan_to_num(selves).any():
        ceiling = next((usual for usual in CEILINGS if top <= usual * (1 + ROUNDING)), top)
        selves[:], formula = ceiling, f"{ceiling:g} − similarity"
        formula += ", as the values suggest" if ceiling in CEILINGS else ", from the largest value"
    elif np.nanmin(selves) >= (ceiling := float(np.nanmax(selves))) * (1 - _SELF_SLACK):
        selves[:], formula = ceiling, f"{ceiling:g} − similarity, from each point's similarity to itself"
    elif np.isnan(selves).any():
        raise InputError(f"The similarity of {names[np.isnan(selves).argmax()]} to itself is missing.")
    else:
        formula = "(s(i, i) + s(j, j))/2 − s(i, j), since the diagonal varies"
    distances = (selves[:, None] + selves) / 2 - (high + low) / 2
    np.fill_diagonal(distances, 0.0)
    if (below := distances < -ROUNDING * np.abs(selves).max()).any():
        i, j = divmod(int(below.argmax()), len(matrix))
        raise InputError(
            f"The similarity of {names[i]} and {names[j]} is {high[i, j]:g}, more than they have with "
            f"themselves ({(selves[i] + selves[j]) / 2:g}), so it gives no distance."
        )
    warnings = [f"The numbers were read as similarities: distance = {formula}."]
    if (spread := np.nan_to_num(high - low)).max() > ROUNDING * abs(top):
        i, j = divmod(int(spread.argmax()), len(matrix))
        warnings.append(
            f"The two directions of each pair were averaged. They differ most for {names[i]} and {names[j]}, "
            f"by {number(spread[i, j], 2)}."
        )
    return np.maximum(distances, 0.0), warnings


def evidence_of_similarities(matrix: Floats, heading: str) -> str | None:
    """Why values that came with no diagonal may be similarities, or None."""
    values = matrix[~np.eye(len(matrix), dtype=bool) & ~np.isnan(matrix)]
    if len(matrix) < 3 or not len(values) or values.min() == values.max() or values.max() > CEILINGS[-1]:
        return None
    if values.max() <= 1 and (words := known.COEFFICIENTS.intersection(known.words_of(heading))):
        return f"Values up to 1 under the name {min(words)!r} are often similarities."
    if _like_identities(values):
        which = "All values" if values.all() else "Zeros aside, all values"
        return f"{which} lie between {values[values > 0].min():g} and 100, as percent identities do."
    ceiling = next(usual for usual in CEILINGS if values.max() <= usual)
    # Numbers within a factor of two obey the triangle inequality in any order, which says nothing.
    if len(matrix) < 4 or ceiling - values.min() <= 3 * (ceiling - values.max()):
        return None
    # Cosine and squared distances break it too, but their square roots do not.
    as_given, reversed_ = (
        broken_triangle_share(np.sqrt(np.abs(matrix))),
        broken_triangle_share(ceiling - matrix),
    )
    if as_given > 0.05 and reversed_ < as_given / 10:
        return f"The values break the triangle inequality, but {ceiling:g} − value hardly does."
    if len(matrix) > 4 and values.min() > ceiling / 2 and reversed_ == 0:
        return f"The values crowd under {ceiling:g}, and {ceiling:g} − value behaves like a distance."
    return None


def broken_triangle_share(matrix: Floats) -> float:
    """Of the triangles among some of the points, the share that break the inequality by more than noise."""
    rows = np.linspace(0, len(matrix) - 1, min(len(matrix), _SAMPLE_POINTS)).astype(int)
    sample = matrix[np.ix_(rows, rows)]
    i, j, k = np.nonzero((rows[:, None, None] < rows[:, None]) & (rows[:, None] < rows))
    sides = np.array([sample[i, j], sample[j, k], sample[i, k]])
    sides = sides[:, ~np.isnan(sides).any(axis=0)]
    if not sides.size:
        return float("nan")
    return float(np.mean(2 * sides.max(axis=0) - sides.sum(axis=0) > 0.02 * sides.max()))


def similarity_suggestion(reason: str, options: Options) -> tuple[str, SuggestedOptions]:
    """The warning and the offer that go with a suspicion."""
    meaning = "Read as similarities, a large value means that two points are close."
    return f"{reason} {_ADVICE}", SuggestedOptions(
        "similarities", meaning, replace(options, kind="similarities")
    )


def faulty_distances_error(message: str, selves: Floats, others: Floats, options: Options) -> InputError:
    """The error for faulty distances, with an offer if they would make sense as similarities."""
    selves, others = selves[~np.isnan(selves)], others[~np.isnan(others)]
    if len(selves) or not len(others):
        likely = len(selves) > 0 and selves.min() > 0
    else:
        like_correlations = -1 <= others.min() < 0 and others.max() <= 1
        likely = like_correlations or _like_identities(others)
    if not likely or options.kind == "similarities":
        return InputError(message)
    return Refusal(*similarity_suggestion(message, options))


def _like_identities(values: Floats) -> bool:
    """Programs write 0 for genomes that are too far apart to compare."""
    return bool(((values == 0) | (values >= 70)).all() and 90 < values.max() <= 100)
