"""The second stage: decide whether a table is points, distances or similarities, and read it so."""

from dataclasses import replace

from peel_engine.data.dataset import Dataset
from peel_engine.data.scene import Scene
from peel_engine.data.warning_kinds import BrokenTriangle, with_kind
from peel_engine.errors import InputError
from peel_engine.phrases import counted
from peel_engine.reading.formats.scenes import options_of_scene
from peel_engine.reading.limits import check_matrix
from peel_engine.reading.meaning.column_roles import chosen_column, chosen_columns
from peel_engine.reading.meaning.condensed import condensed_offers, find_condensed
from peel_engine.reading.meaning.distances import UncheckedDistances, read_distances
from peel_engine.reading.meaning.matrices import find_matrix
from peel_engine.reading.meaning.pair_lists import network_offers
from peel_engine.reading.meaning.pairs import find_pairs
from peel_engine.reading.meaning.points import read_points
from peel_engine.reading.options import Options
from peel_engine.reading.result import Reading, Refusal
from peel_engine.reading.table import Table


def interpret_table(table: Table, options: Options, labels: bytes | None) -> Reading:
    """The table as a data set. A scene keeps its own choices, unless `options` change them."""
    if (scene := table.scene) is None:
        return _reading(table, options, labels)
    reading = _reading(table, options_of_scene(scene, options), labels)
    # The triangle inequality was checked anew, and may have been repaired since the scene was saved.
    saved = [each for each in map(with_kind, scene.dataset.warnings) if not isinstance(each, BrokenTriangle)]
    untouched = options == Options() and labels is None
    dataset = replace(
        scene.dataset if untouched else _keeping_scene_details(scene, reading, options),
        title=scene.dataset.title,
        warnings=list(dict.fromkeys(saved + reading.dataset.warnings)),
    )
    dataset = replace(dataset, unit=dataset.unit or reading.dataset.unit)
    return replace(reading, dataset=dataset, scene=replace(scene, dataset=dataset))


def _keeping_scene_details(scene: Scene, reading: Reading, options: Options) -> Dataset:
    """The scene's unit while distances are measured as they were, and its noun while its counts are kept."""
    before, after = scene.dataset, reading.dataset
    rescaled = reading.kind == "similarities" or (options.standardize and reading.kind == "points")
    measured_alike = after.metric.distance == before.metric.distance and not rescaled
    counted_alike = after.metric.has_counts == before.metric.has_counts
    return replace(
        after,
        unit=before.unit if measured_alike else after.unit,
        noun=before.noun if counted_alike else after.noun,
        rows=[before.rows[row] for row in after.rows],
    )


def _reading(table: Table, options: Options, labels: bytes | None) -> Reading:
    # A wrong column name is reported as such, whatever the table turns out to be.
    chosen_columns(table, options)
    for choice in (options.name_column, options.class_column, options.count_column):
        chosen_column(table, choice)
    kind = options.kind or table.kind
    if kind == "points":
        return read_points(table, options, labels)
    if kind:
        return read_distances(_required_distances(table, options, kind), table, options, labels)
    try:
        if found := _recognised_distances(table, options):
            return read_distances(found, table, options, labels)
    except InputError as error:
        message = f"{error} If the table holds points instead, set the kind to points."
        raise Refusal(message, *getattr(error, "offers", ())) from None
    reading = read_points(table, options, labels)
    offers = (*condensed_offers(table, options), *network_offers(table, options))
    if options.repair and not table.scene:
        idle = "Read as points, which need no repair. If the rows are edges, set the kind to distances."
        reading = replace(
            reading, dataset=replace(reading.dataset, warnings=[*reading.dataset.warnings, idle])
        )
    return replace(reading, offers=offers + reading.offers)


def _recognised_distances(table: Table, options: Options) -> UncheckedDistances | None:
    return find_matrix(table, options, False) or find_pairs(table, options, False)


def _required_distances(table: Table, options: Options, kind: str) -> UncheckedDistances:
    found = None if table.kind else _recognised_distances(table, options)
    found = found or find_matrix(table, options, True) or find_condensed(table, options)
    if found := found or find_pairs(table, options, True):
        return found
    check_matrix(table.rows)
    raise InputError(
        f"A table of {counted(table.rows, 'row')} and {counted(len(table.columns), 'column')} cannot be "
        f"{kind}: those are a square, a triangle, a condensed list, or two names and a value on each row."
    )
