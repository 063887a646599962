"""Distances or similarities in any layout, checked and made into a data set."""

from dataclasses import dataclass, field, replace

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.data.warning_kinds import BrokenTriangle
from peel_engine.errors import InputError
from peel_engine.metric import Metric
from peel_engine.metric.triangle import Violation, repaired, worst_violation
from peel_engine.metric.validation import checked_counts, checked_matrix
from peel_engine.phrases import counted, number
from peel_engine.reading import vocabulary as known
from peel_engine.reading.meaning import similarities
from peel_engine.reading.meaning.labels import Labels, with_label_file
from peel_engine.reading.meaning.networks import check_connected, shortest_paths, zeros_are_gaps
from peel_engine.reading.options import Options
from peel_engine.reading.result import Reading, Refusal, SuggestedOptions
from peel_engine.reading.table import Table
from peel_engine.reading.wording import quoted

BROKEN_TRIANGLE = "The distances break the triangle inequality"


@dataclass(frozen=True)
class UncheckedDistances:
    """The distances or similarities that were found in a table, whatever their layout.

    A square array, not yet checked, with NaN where the file gives no value, on the diagonal too. `columns`
    and the three roles are table positions. The values may be `similar`ities, and stand under a `heading`.
    They were `listed` pair by pair, or stood in rows and columns. `places` becomes `Dataset.rows`, and
    `left_out` goes to the `Reading`.
    """

    matrix: Floats
    labels: Labels
    layout: str
    columns: list[int]
    warnings: list[str] = field(default_factory=list)
    similar: bool = False
    counts: Rows | None = None
    name: int | None = None
    group: int | None = None
    count: int | None = None
    heading: str = ""
    listed: bool = False
    left_out: tuple[int, ...] = ()
    places: list[int] = field(default_factory=list)


@dataclass
class _WarningsAndOffers:
    """What the checks of a matrix have to tell the user, gathered as they go."""

    warnings: list[str]
    offers: list[SuggestedOptions] = field(default_factory=list)


def read_distances(
    found: UncheckedDistances, table: Table, options: Options, label_file: bytes | None
) -> Reading:
    row_count = len(found.matrix)
    given = with_label_file(found.labels, label_file, row_count, options)
    places = found.places or list(range(row_count))
    labels, classes = given.of_rows(np.arange(row_count), places)
    called = list(map(quoted, labels)) if given.names else labels
    notes = _WarningsAndOffers([*table.warnings, *found.warnings, *given.warnings])
    counts = checked_counts(found.counts, row_count)
    matrix = _distances(found, called, options, notes)
    if not (found.similar or options.kind) and zeros_are_gaps(matrix):
        matrix = _as_adjacency(matrix, options, notes)
    if np.isnan(matrix).any():
        metric = Metric(_completed(matrix, found, called, options, notes), "matrix", counts)
    else:
        metric = _checked_triangles(Metric(matrix, "matrix", counts), called, options, notes)
    kind = "similarities" if found.similar else "distances"
    if options.distance or options.standardize:
        notes.warnings.append(
            f"The file holds {kind} already, so the distance and standardise options do nothing."
        )
    name, group, count = (
        None if p is None else table.names[p] for p in (found.name, found.group, found.count)
    )
    return Reading(
        Dataset(metric, labels, table.title, [], classes, notes.warnings, rows=places),
        table,
        kind,
        f"Read as {kind} between {counted(row_count, 'point')}: {found.layout}.",
        tuple(table.names[position] for position in found.columns),
        name,
        group,
        count,
        found.left_out,
        tuple(notes.offers),
    )


def _distances(
    found: UncheckedDistances, names: list[str], options: Options, notes: _WarningsAndOffers
) -> Floats:
    """Symmetric distances with a zero diagonal, and NaN for the pairs that have none."""
    matrix, selves = found.matrix, found.matrix.diagonal().copy()
    if found.similar:
        matrix, warnings = similarities.as_distances(matrix, names)
        notes.warnings += warnings
    said = found.similar or options.kind or known.says_distance(found.heading)
    if (
        not said
        and np.isnan(selves).all()
        and (reason := similarities.evidence_of_similarities(matrix, found.heading))
    ):
        warning, offer = similarities.similarity_suggestion(reason, options)
        notes.warnings.append(warning)
        notes.offers.append(offer)
    gaps = np.isnan(matrix)
    np.fill_diagonal(gaps, False)
    if (lopsided := gaps & ~gaps.T).any():
        raise InputError(_missing_pair_message(lopsided, found, names))
    filled = np.nan_to_num(matrix, posinf=np.inf, neginf=-np.inf)
    try:
        checked = checked_matrix(filled, names)
    except InputError as error:
        raise similarities.faulty_distances_error(str(error), selves, found.matrix, options) from None
    # Differences in the last bits of a float are not worth a word.
    if (
        moved := max(np.abs(a - b).max() for a, b in zip(checked, filled, strict=True))
    ) > 1e-12 * checked.max():
        notes.warnings.append(
            f"The matrix was made exactly symmetric with a zero diagonal. It was so up to rounding: "
            f"no distance moved by more than {number(moved, 2)}."
        )
    checked[gaps] = np.nan
    return checked


def _as_adjacency(matrix: Floats, options: Options, notes: _WarningsAndOffers) -> Floats:
    if not options.repair:
        notes.warnings.append(
            "The zeros were read as distances. If they mark the pairs of a network that have no edge, "
            "the repair option completes it by shortest paths."
        )
        return matrix
    notes.warnings.append(
        "The zeros were read as pairs with no edge. If they are distances, set the kind to distances."
    )
    return np.where((matrix == 0) & ~np.eye(len(matrix), dtype=bool), np.nan, matrix)


def _missing_pair_message(gaps: np.ndarray, found: UncheckedDistances, names: list[str]) -> str:
    first, second = (names[row] for row in divmod(int(gaps.argmax()), len(gaps)))
    place = f"between {first} and {second}" if found.listed else f"in row {first}, column {second}"
    return f"The {'similarity' if found.similar else 'distance'} {place} is missing."


def _completed(
    matrix: Floats, found: UncheckedDistances, names: list[str], options: Options, notes: _WarningsAndOffers
) -> Floats:
    gaps = np.isnan(matrix)
    missing, lacking = _missing_pair_message(gaps, found, names), int(gaps.sum()) // 2
    given = len(matrix) * (len(matrix) - 1) // 2 - lacking
    check_connected(matrix, names, missing)
    if not options.repair:
        reason = "Two points are as far apart as the shortest path between them is long."
        raise Refusal(
            f"{missing} The file gives {given:,} of the {given + lacking:,} pairs of its {len(matrix):,} "
            "points. If it is a network, the repair option completes it by shortest paths."
            + "".join(f" {warning}" for warning in notes.warnings[-1:] if notes.offers),
            SuggestedOptions("paths", reason, replace(options, repair=True)),
            *notes.offers,
        )
    paths = shortest_paths(matrix)
    shortened = int(np.count_nonzero(paths < matrix * (1 - 1e-12))) // 2
    notes.warnings.append(
        f"Completed by shortest paths along {counted(given, 'edge')}, "
        f"which gave {counted(lacking, 'distance')}"
        + (f" and shortened {shortened:,}." if shortened else ".")
    )
    # A long path may pass the limit that each of its edges keeps.
    return checked_matrix(paths, names)


def _checked_triangles(
    metric: Metric, names: list[str], options: Options, notes: _WarningsAndOffers
) -> Metric:
    if not (violation := worst_violation(metric)):
        return metric
    triple = _violation_in_words(violation, names)
    if options.repair:
        mended = repaired(metric)
        shortened = int(np.count_nonzero(mended.table < metric.table)) // 2
        notes.warnings.append(
            f"Repaired by shortest paths, which shortened {counted(shortened, 'distance')}. Before, {triple}."
        )
        return mended
    notes.warnings.append(
        BrokenTriangle(
            f"{BROKEN_TRIANGLE}, so the theorem does not apply. At worst, {triple}. "
            "The repair option replaces each distance by the shortest path."
        )
    )
    reason = "After a repair, the triangle inequality holds."
    notes.offers.append(SuggestedOptions("repair", reason, replace(options, repair=True)))
    return metric


def _violation_in_words(violation: Violation, names: list[str]) -> str:
    first, via, last = (names[row] for row in (violation.first, violation.via, violation.last))
    return f"{first} to {last} is {violation.direct:g}, but only {violation.detour:g} by way of {via}"
