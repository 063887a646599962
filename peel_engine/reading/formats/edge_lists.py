"""NetworkX's edge list: two nodes and a dictionary of attributes on each line."""

import re
from collections.abc import Iterator

from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import check_shape
from peel_engine.reading.table import Table
from peel_engine.reading.text.tabulation import table_of_rows

_EDGE = re.compile(r"([^\s,]++)[\s,]([^\s,]++)[\s,](\{(?:'.*)?\})\s*+")
_LENGTH = re.compile(r"'(?:weight|length|distance|cost)': (?:np\.\w+\()?([^,)}]+)")


def is_edge_list(file: InputFile) -> bool:
    return file.options.delimiter is None and _EDGE.fullmatch(file.records.text(0)) is not None


def read_edge_list(file: InputFile) -> Table:
    records = file.records
    check_shape(len(records), 3)
    weighted = any(_LENGTH.search(records.text(index)) for index in range(len(records)))

    def edges() -> Iterator[tuple[int, list[str]]]:
        for index in range(len(records)):
            if not (edge := _EDGE.fullmatch(records.text(index))):
                raise InputError(
                    f"Row {records.number(index)} of this edge list is not two nodes and their attributes."
                )
            length = _LENGTH.search(edge[3])
            yield records.number(index), [edge[1], edge[2], *[length[1] if length else "1"] * weighted]

    return table_of_rows(edges(), len(records), ["source", "target", *["weight"] * weighted], ".")
