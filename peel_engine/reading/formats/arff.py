"""Weka's ARFF, dense or sparse. SciPy's reader takes neither text attributes nor sparse rows."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import MAX_COLUMNS, MAX_LINES, check_shape, check_unpacked, too_many_columns
from peel_engine.reading.table import Column, Table
from peel_engine.reading.text.lines import Records, find_records
from peel_engine.reading.text.tabulation import table_of_rows
from peel_engine.reading.wording import quoted

_QUOTED = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
_ATTRIBUTE = re.compile(rf"@attribute\s+({_QUOTED}|[^\s{{]+)\s*(\S.*)", re.IGNORECASE | re.DOTALL)
_CELL = re.compile(rf"\s*+((?:[0-9]++\s++)?(?:{_QUOTED})(?=\s*+(?:,|$))|[^,]*+)\s*+,")
_QUOTED_CELL = re.compile(rf"(?<![^\s,{{])(?:{_QUOTED})")
_WORD = re.compile(rf"(?:{_QUOTED})(?![^\s,])|[^\s,]++")
# A percent sign that ends a number, as in 12%, begins no comment.
_COMMENT = re.compile(rf"{_QUOTED_CELL.pattern}|[0-9]%(?=\s*+(?:,|$))|%")
_WEIGHT = re.compile(r"(?<=[\s,}])\{\s*([0-9]+\.?[0-9]*(?:[eE][-+]?[0-9]+)?|\.[0-9]+)\s*\}$")
_SIGNATURE = re.compile(rb"^[ \t]*+@(?:relation|attribute)\s", re.IGNORECASE | re.MULTILINE)


def is_arff(file: InputFile) -> bool:
    return _SIGNATURE.search(file.utf8[: 2**22 if file.suffix == ".arff" else 2**16]) is not None


def read_arff(file: InputFile) -> Table:
    records = find_records(file.utf8, MAX_LINES + MAX_COLUMNS)
    names, defaults, start = _attributes(records)
    body = [i for i in range(start, len(records)) if records.utf8[records.spans[i][1]] != ord("%")]
    check_shape(len(body), len(names))
    if any(records.utf8[first : first + 20].lstrip()[:1] == b"{" for _, first, _ in records.spans[start:]):
        check_unpacked(8 * len(body) * len(names))

    weights: list[str] = []

    def rows() -> Iterator[tuple[int, list[str]]]:
        for index in body:
            line, number = _uncommented(records.text(index)), records.number(index)
            if not line:
                continue
            weight = _WEIGHT.search(line, max(1, len(line) - 60)) if line.endswith("}") else None
            weights.append(weight[1] if weight else "1")
            line = line[: weight.start()].rstrip().removesuffix(",").rstrip() if weight else line
            yield (
                number,
                _sparse(line, defaults, number) if line.startswith("{") else _dense(line, names, number),
            )

    table = table_of_rows(rows(), len(body), names, ".")
    if set(weights) == {"1"}:
        return table
    column = Column.of_numbers("instance weight", np.array(weights, dtype=float))
    aside = "weights, which can be chosen as the count column" if column.whole else "weights"
    return replace(table, columns=(*table.columns, replace(column, aside=aside)))


def _attributes(records: Records) -> tuple[list[str], list[str], int]:
    """The names, what a sparse row means by leaving each one out, and the first record of data."""
    names: list[str] = []
    defaults: list[str] = []
    for index in range(len(records)):
        line = _uncommented(records.text(index))
        if line.lower().startswith("@data") and names:
            return names, defaults, index + 1
        if line.lower().startswith("@attribute"):
            if not (match := _ATTRIBUTE.match(line)) or match[2].lower().startswith("relational"):
                raise InputError(
                    f"Row {records.number(index)} is no attribute that can be read: {quoted(line)}."
                )
            names.append(_unquoted(match[1]))
            defaults.append(_cells(match[2].strip("{} \t"))[0] if match[2].startswith("{") else "0")
            if len(names) > MAX_COLUMNS:
                raise too_many_columns()
    raise InputError("An ARFF file needs @attribute lines and then a @data line.")


def _uncommented(line: str) -> str:
    if "%" not in line:
        return line.strip()
    start = next((mark.start() for mark in _COMMENT.finditer(line) if mark[0] == "%"), None)
    return line[:start].strip()


def _cells(line: str) -> list[str]:
    if "'" not in line and '"' not in line:
        return line.split(",") if "," in line else line.split() or [""]
    if "," not in _QUOTED_CELL.sub("", line):
        return list(map(_unquoted, _WORD.findall(line)))
    return list(map(_unquoted, _CELL.findall(line + ",")))


def _dense(line: str, names: list[str], number: int) -> list[str]:
    cells = _cells(line)
    if len(cells) < len(names):
        # To Weka, commas and spaces are alike.
        cells = max(cells, list(map(_unquoted, _WORD.findall(line))), key=lambda row: len(row) == len(names))
    if len(cells) < len(names) or any(cells[len(names) :]):
        raise InputError(
            f"Row {number} has {len(cells):,} values, but {len(names):,} attributes are declared."
        )
    return cells[: len(names)]


def _sparse(line: str, defaults: list[str], number: int) -> list[str]:
    row = defaults.copy()
    for entry in filter(str.strip, _CELL.findall(line.strip("{}") + ",")):
        match = re.fullmatch(r"([0-9]{1,9})\s+(.+)", entry.strip(), re.DOTALL)
        if not match or int(match[1]) >= len(row):
            raise InputError(f"Row {number} has {quoted(entry)} where an attribute's index and value belong.")
        row[int(match[1])] = _unquoted(match[2])
    return row


def _unquoted(cell: str) -> str:
    cell = cell.strip()
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in "'\"":
        return re.sub(r"\\(['\"\\%])", r"\1", cell[1:-1]).strip()
    return cell
