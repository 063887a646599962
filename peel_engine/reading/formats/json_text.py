"""JSON: scenes, records, rows, columns, and records one to a line."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from peel_engine.data.scene import FORMAT, scene_from_document
from peel_engine.errors import InputError
from peel_engine.reading import limits
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.formats.scenes import table_of_scene
from peel_engine.reading.options import Options
from peel_engine.reading.table import Table, table_of_array
from peel_engine.reading.text.layout import SAMPLE_ROWS, find_layout
from peel_engine.reading.text.lines import trimmed
from peel_engine.reading.text.number_notation import cell_text
from peel_engine.reading.text.tabulation import table_of_rows
from peel_engine.reading.wording import names_listed, quoted

SUFFIXES = (".json", ".jsonl", ".ndjson")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{},'))
_MAX_DEPTH = 20
_MAX_CONTAINERS = 5 * limits.MAX_ROWS + 100


def is_json(file: InputFile) -> bool:
    if file.options.delimiter is not None:
        return False
    head = _after_comments(file.utf8)[:4096].lstrip()
    if file.suffix in SUFFIXES:
        return head[:1] in (b"[", b"{")
    return re.match(rb'\{\s*"|\[\s*(?:[\[{"]|[-0-9.eE+\s]+,)', head) is not None


def read_json(file: InputFile) -> Table:
    utf8 = _after_comments(file.utf8)
    _check_size(utf8)
    document = _parsed(utf8.decode())
    if isinstance(document, dict) and document.get("format") == FORMAT:
        return table_of_scene(scene_from_document(document))
    return _table(document, file.options)


def _after_comments(utf8: bytes) -> bytes:
    comments = re.match(rb"(?:\s*+//.*+)*+", utf8[:4096])
    return utf8[comments.end() if comments else 0 :]


def _check_size(utf8: bytes) -> None:
    """Measures the lists by their brackets and commas: parsed, they would take ten times the memory."""
    if b"\\" in utf8:
        utf8 = utf8.replace(b"\\\\", b"").replace(b'\\"', b"")
    skeleton = utf8.translate(None, _NOT_STRUCTURE).replace(b'""', b"")
    # For each open container, its bracket and the commas seen in it. Then the values at the top level.
    brackets, commas, position, containers, values = [b""], [0], 0, 0, 0
    for token in re.finditer(rb'[\[\]{}]|"[^"]*+"?', skeleton):
        commas[-1] += token.start() - position
        position, mark = token.end(), token[0]
        if commas[-1] >= limits.MAX_COLUMNS:
            if len(brackets) > 2 and brackets[-2] == b"[":
                raise limits.too_many_columns()
            if commas[-1] >= limits.MAX_ROWS:
                raise limits.too_many_rows()
        if mark in b"[{":
            values += len(brackets) == 1
            containers += 1
            brackets.append(mark)
            commas.append(0)
            if values > limits.MAX_ROWS:
                raise limits.too_many_rows()
            if len(brackets) > _MAX_DEPTH or containers > _MAX_CONTAINERS:
                raise InputError("The JSON has too many nested lists and objects to be a table.")
        elif mark in b"]}" and len(brackets) > 1:
            brackets.pop()
            commas.pop()
    if commas[-1] + len(skeleton) - position >= limits.MAX_ROWS:
        raise limits.too_many_rows()


def _parsed(text: str) -> Any:
    decoder, space, documents = json.JSONDecoder(object_pairs_hook=_object), re.compile(r"\s*"), []
    position = 0
    try:
        while (gap := space.match(text, position)) and gap.end() < len(text):
            document, position = decoder.raw_decode(text, gap.end())
            documents.append(document)
            if len(documents) > limits.MAX_ROWS:
                raise limits.too_many_rows()
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"The file is not valid JSON: {error}.") from None
    return documents[0] if len(documents) == 1 else documents


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(fields := dict(pairs)) < len(pairs):
        keys = sorted(key for key, _ in pairs)
        twice = next(key for key, following in pairwise(keys) if key == following)
        raise InputError(f"A JSON object has the key {quoted(twice)} twice.")
    return fields


def _table(document: Any, options: Options) -> Table:
    if isinstance(document, dict):
        return _table_of_object(document, options)
    if not document:
        raise InputError("The file has no data.")
    kinds = set(map(type, document))
    if kinds == {dict}:
        return _table_of_records(document, options)
    if dict in kinds or (list in kinds and len(kinds) > 1):
        raise InputError("The items of the JSON list must be all records, all lists or all numbers.")
    rows = document if kinds == {list} else [[value] for value in document]
    limits.check_shape(len(rows), max(map(len, rows)))
    if not options.header and all(
        len(row) == len(rows[0]) and set(map(type, row)) == {float} for row in rows
    ):
        return table_of_array(np.array(rows))
    sample = [trimmed(list(map(cell_text, row))) for row in rows[:SAMPLE_ROWS]]
    header = options.header if any(isinstance(value, str) for value in rows[0]) else bool(options.header)
    layout = find_layout(sample, len(rows), replace(options, header=header))
    cells = (
        (index + 1, list(map(cell_text, rows[index])) or [""]) for index in range(layout.start, len(rows))
    )
    table = table_of_rows(cells, len(rows), layout.names and list(map(_name, layout.names)), options.decimal)
    return replace(table, warnings=layout.warnings)


def _table_of_object(document: dict[str, Any], options: Options) -> Table:
    lists = {key: value for key, value in document.items() if isinstance(value, list) and value}
    nested = [key for key, value in lists.items() if isinstance(value[0], dict | list)]
    if nested == ["data"] and "columns" in lists and all(isinstance(row, list) for row in lists["data"]):
        # The "split" form of pandas.
        names = list(map(str, lists["columns"]))
        if len(set(names)) != len(names) or any(len(row) != len(names) for row in lists["data"]):
            raise InputError(
                'Each row of the JSON\'s "data" needs one value for each of its distinct "columns".'
            )
        index = lists["index"] if len(lists.get("index", ())) == len(lists["data"]) else None
        records = [dict(zip(names, row, strict=True)) for row in lists["data"]]
        return _table_of_records(records, options, index)
    if lists and len(lists) == len(document) and len({len(value) for value in lists.values()}) == 1:
        if len(lists) > 1 or not nested:
            records = [dict(zip(lists, row, strict=True)) for row in zip(*lists.values(), strict=True)]
            return _table_of_records(records, options)
    elif len(nested) > 1:
        raise InputError(f"The JSON holds several tables: {names_listed(nested)}. Save one by itself.")
    if nested:
        table = _table(lists[nested[0]], options)
        others = [key for key in document if key != nested[0]]
        said = [f"The table was read from {quoted(nested[0])}, without {names_listed(others)}."] * bool(
            others
        )
        return replace(table, warnings=(*said, *table.warnings))
    if document and all(isinstance(value, dict) for value in document.values()):
        outer, inner = (
            list(document),
            list(dict.fromkeys(key for value in document.values() for key in value)),
        )
        limits.check_shape(max(len(outer), len(inner)), min(len(outer), len(inner)))
        if all(key.isdecimal() for key in inner):  # By default pandas writes column, then row number.
            return _table_of_records(
                [{key: document[key].get(row) for key in outer} for row in inner], options
            )
        return _table_of_records(list(document.values()), options, outer)
    return _table_of_records([document], options)


def _table_of_records(
    records: list[dict[str, Any]], options: Options, index: list[Any] | None = None
) -> Table:
    if index:
        records = [{"": name} | record for name, record in zip(index, records, strict=True)]
    keys: dict[str, None] = {}
    for record in records:
        keys |= dict.fromkeys(_flat(record))
        limits.check_shape(len(records), len(keys))
    if not keys:
        raise InputError("The file has no data.")
    rows = (
        (number, [cell_text(flat.get(key)) for key in keys])
        for number, flat in enumerate(map(_flat, records), start=1)
    )
    return table_of_rows(rows, len(records), list(map(_name, keys)), options.decimal)


def _flat(record: dict[str, Any]) -> dict[str, Any]:
    """{"at": {"x": 1}, "v": [2, 3]} has the columns at.x, v.0 and v.1."""
    nested = not {dict, list}.isdisjoint(map(type, record.values()))
    return dict(_leaves(record, "")) if nested else record


def _leaves(container: dict[str, Any] | list[Any], prefix: str) -> Iterator[tuple[str, Any]]:
    for key, value in container.items() if isinstance(container, dict) else enumerate(container):
        if isinstance(value, dict | list):
            yield from _leaves(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _name(key: str) -> str:
    """JSON can spell half of a surrogate pair, which no file or page can hold."""
    return key.strip().encode(errors="backslashreplace").decode()
