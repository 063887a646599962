"""Parquet. A small file can unpack to any size, so its metadata is checked before anything is read."""

import json
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import MAX_COLUMNS, check_shape, check_unpacked, too_many_columns
from peel_engine.reading.options import Options
from peel_engine.reading.table import DATES, IDS, Column, Table
from peel_engine.reading.text.number_columns import read_columns
from peel_engine.reading.wording import names_listed

_WIDTHS = {"BOOLEAN": 1, "INT32": 4, "FLOAT": 4, "BYTE_ARRAY": 4}


def is_parquet(file: InputFile) -> bool:
    return file.content.startswith(b"PAR1") and (file.content.endswith(b"PAR1") or file.suffix == ".parquet")


def read_parquet(file: InputFile) -> Table:
    try:
        return _table(_stored(file.content), file.options)
    except InputError:
        raise
    except (pa.ArrowException, OSError, ValueError) as error:
        raise InputError(f"The Parquet file is damaged: {str(error).strip()[:200]!r}.") from None


def _stored(content: bytes) -> Any:
    import pyarrow.parquet as pq  # Slow to load, and most files do without it.

    metadata = pq.read_metadata(pa.BufferReader(content))
    check_shape(metadata.num_rows, metadata.num_columns)
    groups = [metadata.row_group(index) for index in range(metadata.num_row_groups)]
    check_shape(sum(group.num_rows for group in groups), metadata.num_columns)
    check_unpacked(sum(group.total_byte_size for group in groups))
    leaves = [metadata.schema.column(index) for index in range(metadata.num_columns)]
    widths = [leaf.length or _WIDTHS.get(leaf.physical_type, 8) for leaf in leaves]
    check_unpacked(metadata.num_rows * sum(widths))
    lists = [index for index, leaf in enumerate(leaves) if leaf.max_repetition_level]
    check_unpacked(sum(group.column(index).num_values * widths[index] for group in groups for index in lists))
    # Text is kept as a dictionary until it is known how long it is when spelled out in each row.
    texts = [leaf.path for leaf in leaves if leaf.physical_type == "BYTE_ARRAY"]
    stored = pq.ParquetFile(pa.BufferReader(content), read_dictionary=texts).read(use_threads=False)
    stored.validate(full=True)
    while any(pa.types.is_struct(field.type) for field in stored.schema):
        stored = stored.flatten()
    check_unpacked(sum(_text_bytes(chunk) for column in stored.columns for chunk in column.chunks))
    return stored


def _text_bytes(chunk: Any) -> int:
    if not pa.types.is_dictionary(chunk.type) or pa.types.is_primitive(chunk.type.value_type):
        return 0
    return pc.sum(pc.binary_length(chunk.dictionary).take(chunk.indices)).as_py() or 0


def _table(stored: Any, options: Options) -> Table:
    if not stored.num_rows:
        raise InputError("The table has a header but no rows of data.")
    numbers = np.arange(1, stored.num_rows + 1)
    columns: list[Column] = []
    skipped = []
    index = _index_columns(stored.schema)
    for field, chunks in zip(stored.schema, stored.columns, strict=True):
        name, aside = field.name, IDS if field.name in index else None
        if _is_span(field):
            chunks, aside = pa.chunked_array([_ticks(chunks.combine_chunks())]), DATES
        kind = chunks.type.value_type if pa.types.is_dictionary(chunks.type) else chunks.type
        if _is_number(kind):
            column = Column.of_numbers(name.strip(), _floats(chunks.cast(kind)))
            # Long ids would lose digits as floats.
            cells = chunks.cast(pa.string()) if np.any(np.abs(column.values) >= 2**53) else column.cells
            columns.append(replace(column, cells=cells, aside=aside))
        elif _is_list(kind) and _is_number(kind.value_type):
            columns += _vector_columns(name, chunks.combine_chunks())
        elif (cells := _as_text(chunks)) is None:
            skipped.append(name)
        else:
            (column,), _ = read_columns([name.strip()], [cells], numbers, options.decimal, None)
            columns.append(replace(column, aside=aside))
        check_shape(stored.num_rows, len(columns))
    if not columns:
        raise InputError("The Parquet file has no column of numbers or text.")
    # pandas stores its index last, but it is the first column of the table.
    columns.sort(key=lambda column: not column.name.startswith("__index_level_"))
    warnings = [f"Left out, as neither numbers nor text: {names_listed(skipped)}."] * bool(skipped)
    return Table(tuple(columns), numbers, True, warnings=tuple(warnings))


def _index_columns(schema: Any) -> list[Any]:
    """The columns that pandas recorded as its index."""
    try:
        return list(json.loads((schema.metadata or {})[b"pandas"])["index_columns"])
    except (KeyError, TypeError, ValueError, RecursionError):
        return []


def _is_span(field: Any) -> bool:
    """A duration or a period, both stored as whole numbers. A period has a type only once pandas loads."""
    recorded = (field.metadata or {}).get(b"ARROW:extension:name") == b"pandas.period"
    typed = getattr(field.type, "extension_name", None) == "pandas.period"
    return recorded or typed or pa.types.is_duration(field.type)


def _ticks(spans: Any) -> Any:
    return getattr(spans, "storage", spans).cast(pa.int64())


def _vector_columns(name: str, vectors: Any) -> list[Column]:
    """A column of embedding vectors, as one column for each of their places."""
    lengths = pc.list_value_length(vectors).fill_null(0).to_numpy()
    if lengths.max() > MAX_COLUMNS:
        raise too_many_columns()
    check_unpacked(4 * len(lengths) * int(lengths.max()))
    block = np.full((len(lengths), lengths.max()), np.nan)
    block[np.arange(lengths.max()) < lengths[:, None]] = _floats(vectors.flatten())
    return [Column.of_numbers(f"{name}.{place}", values) for place, values in enumerate(block.T)]


def _floats(values: Any) -> Any:
    return values.cast(pa.float64(), safe=False).to_numpy(zero_copy_only=False)


def _as_text(chunks: Any) -> Any:
    try:
        return pc.utf8_trim_whitespace(chunks.cast(pa.string()).combine_chunks())
    except (pa.ArrowInvalid, pa.ArrowNotImplementedError):
        return None


def _is_number(kind: Any) -> bool:
    return pa.types.is_integer(kind) or pa.types.is_floating(kind) or pa.types.is_decimal(kind)


def _is_list(kind: Any) -> bool:
    return pa.types.is_list(kind) or pa.types.is_large_list(kind) or pa.types.is_fixed_size_list(kind)
