"""A scene as a table, so that it has a preview and takes options like any other file."""

from dataclasses import replace

import numpy as np

from peel_engine.data.scene import Scene
from peel_engine.reading.limits import check_shape
from peel_engine.reading.options import NO_COLUMN, Options
from peel_engine.reading.table import Column, Table


def table_of_scene(scene: Scene) -> Table:
    """The numbers, then the names, then classes and counts if the scene has them."""
    dataset, metric = scene.dataset, scene.dataset.metric
    check_shape(*metric.table.shape)
    names = dataset.columns or [str(position) for position in range(metric.table.shape[1])]
    columns = [Column.of_numbers(name, values) for name, values in zip(names, metric.table.T, strict=True)]
    for name, texts in (("name", dataset.labels), ("class", dataset.classes)):
        if texts:
            columns.append(Column.of_text(name, texts))
    if metric.has_counts:
        columns.append(Column.of_numbers("count", metric.counts))
    kind = "distances" if metric.points is None else "points"
    return Table(tuple(columns), np.arange(1, metric.row_count + 1), True, "scene", kind=kind, scene=scene)


def options_of_scene(scene: Scene, options: Options) -> Options:
    """`options`, with the scene's own choice in place of every guess."""
    dataset, metric = scene.dataset, scene.dataset.metric
    width = metric.table.shape[1]
    own = {
        "columns": None if metric.points is None else range(width),
        "distance": None if metric.points is None else metric.distance,
        "name_column": width,
        "class_column": width + 1 if dataset.classes else NO_COLUMN,
        "count_column": width + 1 + bool(dataset.classes) if metric.has_counts else NO_COLUMN,
    }
    return replace(options, **{name: value for name, value in own.items() if getattr(options, name) is None})
