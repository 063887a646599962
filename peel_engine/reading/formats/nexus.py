"""The DISTANCES block of a Nexus file: any triangle, with or without diagonal and labels, or interleaved."""

import io
import re
from collections import deque
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import check_matrix
from peel_engine.reading.table import Table, table_of_matrix
from peel_engine.reading.text.tokens import numbers_of, tokens_of
from peel_engine.reading.wording import quoted

_MARK = re.compile(rb"""\[|(?<![^\s=\]])(?:'(?:[^'\n]|'')*+'|"[^"\n]*+")""")
_BRACKET = re.compile(rb"[\[\]]")
_END = re.compile(rb"(?i);\s*+end(?:block)?\s*+;")
# Each comment, quoted word and interleaved line takes a step in Python.
_MOST_STEPS = 2_000_000


@dataclass(frozen=True)
class _UncommentedText:
    """The file without its comments. A quoted word stands as a zero byte and its place among `quotes`."""

    text: bytes
    quotes: list[str]

    def block(self, name: str) -> bytes:
        if not (start := re.search(rf"(?i)\bbegin\s++{name}\s*+(?=;)".encode(), self.text)):
            return b""
        end = _END.search(self.text, start.end())
        return self.text[start.end() : end.start() if end else None]

    def word(self, token: str) -> str:
        return re.sub("\0([0-9]+)\0", lambda mark: self.quotes[int(mark[1])], token)


def is_nexus(file: InputFile) -> bool:
    return re.match(rb"(?i)\s*+#nexus\b", file.utf8[:4096]) is not None


def read_nexus(file: InputFile) -> Table:
    script = _uncommented_text(file.utf8)
    block, taxa = script.block("distances"), script.block("taxa")
    if not (body := _command(block, "matrix")).strip():
        raise InputError(
            "This Nexus file has no DISTANCES block with a MATRIX. Sequences and trees are not read: "
            "compute their distances first."
        )
    listed = tokens_of(_command(block, "taxlabels") or _command(taxa, "taxlabels"))
    size = _size(block, taxa) or len(listed)
    if not size:
        raise InputError("This Nexus file does not say how many taxa it has: it needs DIMENSIONS NTAX.")
    check_matrix(size)
    settings = _command(block, "format")[:4096].decode(errors="replace").lower()
    labelled = not re.search(r"\bno\s*labels|\blabels\s*=\s*(no|false)", settings)
    triangle = _setting(settings, "triangle") or "lower"
    if triangle not in ("lower", "upper", "both"):
        raise InputError(f"A Nexus TRIANGLE is lower, upper or both, not {quoted(script.word(triangle))}.")
    names = listed.to_pylist() if len(listed) == size else [str(row + 1) for row in range(size)]
    tokens = tokens_of(body)
    if not re.search(r"\binterleave(?!\s*=\s*(no|false))", settings):
        cells = _cells(size, triangle, len(tokens) - size * labelled)
        names, tokens = _apart(tokens, cells) if labelled else (names, tokens)
    elif labelled:
        names, tokens, cells = _interleaved(script, body, size, triangle)
    else:
        cells = _cells(size, triangle, len(tokens))
        tokens = _interleaved_without_labels(body, cells, triangle)
    missing = script.word(_setting(settings, "missing") or "?")
    matrix = np.full((size, size), np.nan)
    matrix[cells] = numbers_of(tokens, "The Nexus MATRIX", {missing, missing.upper(), "?"})
    np.fill_diagonal(matrix, np.nan_to_num(matrix.diagonal()))
    table = table_of_matrix(matrix, list(map(script.word, names)))
    several = len(re.findall(rb"(?i)\bbegin\s++distances\b", script.text)) > 1
    return replace(table, warnings=("Of several DISTANCES blocks, the first was read.",) * several)


def _uncommented_text(utf8: bytes) -> _UncommentedText:
    if sum(map(utf8.count, (b"[", b"'", b'"'))) > _MOST_STEPS:
        raise InputError(f"The Nexus file has more comments and quotes than the limit of {_MOST_STEPS:,}.")
    quotes: list[str] = []
    pieces, position = [], 0
    while mark := _MARK.search(utf8, position):
        pieces.append(utf8[position : mark.start()])
        if mark[0] == b"[":
            position = _comment_end(utf8, mark.start())
            pieces.append(b" ")
        else:
            position = mark.end()
            pieces.append(b"\0%d\0 " % len(quotes))
            quotes.append(mark[0][1:-1].replace(b"''", b"'").decode().strip())
    return _UncommentedText(b"".join([*pieces, utf8[position:]]), quotes)


def _comment_end(utf8: bytes, start: int) -> int:
    depth = 0
    for bracket in _BRACKET.finditer(utf8, start):
        depth += 1 if bracket[0] == b"[" else -1
        if not depth:
            return bracket.end()
    row = utf8.count(b"\n", 0, start) + 1
    raise InputError(f"The Nexus comment that opens in row {row} is never closed.")


def _command(block: bytes, name: str) -> bytes:
    found = re.search(rf"(?i);\s*+{name}\b([^;]*+)".encode(), block)
    return found[1] if found else b""


def _setting(settings: str, name: str) -> str | None:
    found = re.search(rf"\b{name}\s*=\s*(\S+)", settings)
    return found[1] if found else None


def _size(*blocks: bytes) -> int:
    counts = (
        re.search(rb"(?i)\bntax\s*+=\s*+([0-9]{1,18})", _command(each, "dimensions")) for each in blocks
    )
    return next((int(count[1]) for count in counts if count), 0)


def _cells(size: int, triangle: str, values: int) -> NDArray[np.bool_]:
    """Which cells are listed. The number of values tells of the diagonal more surely than FORMAT does."""
    lower = np.tri(size, k=-1, dtype=bool)
    cells = {"lower": lower, "upper": lower.T, "both": lower | lower.T}[triangle]
    if values not in (needed := int(cells.sum()), needed + size):
        raise InputError(
            f"The Nexus MATRIX has {max(values, 0):,} distances, but TRIANGLE={triangle.upper()} for "
            f"{size:,} taxa needs {needed + size:,}, or {needed:,} without the diagonal."
        )
    return cells if values == needed else cells | np.eye(size, dtype=bool)


def _apart(tokens: Any, cells: NDArray[np.bool_]) -> tuple[list[str], Any]:
    """The label that begins each row, and all the values."""
    lengths = cells.sum(axis=1) + 1
    is_label = np.zeros(len(tokens), dtype=bool)
    is_label[np.cumsum(lengths) - lengths] = True
    return tokens.filter(pa.array(is_label)).to_pylist(), tokens.filter(pa.array(~is_label))


def _lines(body: bytes) -> list[bytes]:
    if body.count(b"\n") > _MOST_STEPS:
        raise InputError(f"The Nexus MATRIX has more lines than the limit of {_MOST_STEPS:,}.")
    return list(filter(bytes.strip, io.BytesIO(body)))


def _interleaved(
    script: _UncommentedText, body: bytes, size: int, triangle: str
) -> tuple[list[str], Any, NDArray[np.bool_]]:
    """Each line goes on with the row of its label."""
    rows: dict[str, list[bytes]] = {}
    for line in _lines(body):
        label, *rest = line.split(None, 1)
        rows.setdefault(script.word(label.decode()), []).extend(rest)
    if len(rows) != size:
        raise InputError(f"The Nexus file announces {size:,} taxa, but its MATRIX has {len(rows):,}.")
    parts = [tokens_of(b" ".join(row)) for row in rows.values()]
    cells = _cells(size, triangle, sum(map(len, parts)))
    if list(map(len, parts)) != cells.sum(axis=1).tolist():
        raise InputError(f"The rows of the Nexus MATRIX do not form TRIANGLE={triangle.upper()}.")
    return list(rows), pa.concat_arrays(parts), cells


def _interleaved_without_labels(body: bytes, cells: NDArray[np.bool_], triangle: str) -> Any:
    """The lines go in turn to the rows that are not yet full."""
    if triangle == "upper":
        raise InputError("An interleaved upper triangle needs its labels. Save the Nexus file with them.")
    lacking = cells.sum(axis=1).tolist()
    rows: list[list[bytes]] = [[] for _ in lacking]
    waiting = deque(row for row, count in enumerate(lacking) if count)
    for line in _lines(body):
        rows[row := waiting.popleft()].append(line)
        lacking[row] -= len(line.split())
        if lacking[row] < 0:
            raise InputError(f"The rows of the Nexus MATRIX do not form TRIANGLE={triangle.upper()}.")
        if lacking[row]:
            waiting.append(row)
    return tokens_of(b" ".join(line for row in rows for line in row))
