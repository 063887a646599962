"""A matrix as R prints it: each number ends under the end of its heading, and wide ones wrap into blocks.

Blank cells and names with spaces leave nothing but that alignment to go by.
"""

import re
import textwrap
from dataclasses import dataclass, replace
from functools import partial

from peel_engine.errors import InputError
from peel_engine.reading.formats.delimited import read_delimited
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import MAX_LINES, check_shape
from peel_engine.reading.table import Table
from peel_engine.reading.text.number_notation import is_word
from peel_engine.reading.text.tabulation import table_of_rows
from peel_engine.reading.wording import quoted

_MOST_BYTES = 2**24
_HEAD_BYTES = 2**16
_MOST_TITLES = 3
_TOKEN = re.compile(r"\S+")
_CUT_SHORT = r" ?\[ reached \S*max"
_NO_OUTPUT = re.compile(rf">( |$)|{_CUT_SHORT}")
# What knitr and reprex put before each line of output.
_PREFIX = re.compile(r"(?m)^(##|#>)( |$)")
_INDEX = partial(re.compile(r"\[,?([0-9]+),?\]").sub, r"\1")

Line = tuple[int, str]


@dataclass(frozen=True)
class _Block:
    """Some columns of a printed matrix, as many as fitted the width of the console.

    For each row: its number in the file, its name, and a cell for each heading.
    """

    headings: list[str]
    rows: list[tuple[int, str, list[str]]]

    @property
    def names(self) -> list[str]:
        return [name for _, name, _ in self.rows]


def is_printout(file: InputFile) -> bool:
    """Only where it matters: the rows are named as the columns are, or come again in a second block."""
    options, head = file.options, file.utf8[:_HEAD_BYTES]
    if options.delimiter or options.header is False or len(file.utf8) > _MOST_BYTES or b"  " not in head:
        return False
    head = head if len(file.utf8) <= _HEAD_BYTES else head.rpartition(b"\n")[0]
    if b"\t" in head:
        return False
    if re.search(_CUT_SHORT.encode(), file.utf8[-200:]):
        return True
    lines = _lines(head.decode())
    if not (blocks := _blocks(lines, 2)[1] or _blocks(lines, 1)[1]):
        return False
    names, headings = blocks[0].names, blocks[0].headings
    if len(blocks) > 1 and blocks[1].headings != headings and set(blocks[1].names) <= set(names):
        return True
    return any(
        all(a == b for a, b in zip(names, top, strict=False)) for top in (headings, headings[1:]) if top
    )


def read_printout(file: InputFile) -> Table:
    if re.search(_CUT_SHORT.encode(), file.utf8):
        raise InputError("R cut this printout short. Save all of it: write.csv(as.matrix(x), 'x.csv').")
    if file.utf8.count(b"\n") > 5 * MAX_LINES:
        raise InputError(f"The printout has more lines than the limit of {5 * MAX_LINES:,}.")
    titles, blocks = _blocks(_lines(file.utf8.decode()), None)
    if not blocks:
        return read_delimited(file)  # Only its first rows were aligned.
    first, headings = blocks[0], [heading for block in blocks for heading in block.headings]
    check_shape(len(first.rows), len(headings))
    rows = [(number, [name]) for number, name, _ in first.rows]
    for block in blocks:
        # A later block of a lower triangle may leave out its blank first rows.
        blank = len(rows) - len(block.rows)
        if blank < 0 or block.names != first.names[blank:]:
            raise InputError(f"The block from row {block.rows[0][0]} on has other rows than the first one.")
        parts = [[""] * len(block.headings)] * blank + [cells for _, _, cells in block.rows]
        for (_, row), cells in zip(rows, parts, strict=True):
            row += cells
    table = table_of_rows(rows, len(rows), ["", *headings], file.options.decimal)
    caption = " ".join(titles)
    warnings = (f"Skipped above the table: {quoted(caption)}.",) * bool(titles)
    return replace(table, caption=caption, warnings=warnings)


def _lines(text: str) -> list[Line]:
    """The numbered lines that R printed. pandas ends the heading of a block that goes on with a backslash."""
    if _PREFIX.search(text):
        text = _PREFIX.sub("", text)
    lines = enumerate(textwrap.dedent(text).split("\n"), 1)
    return [(n, line.rstrip(" \\")) for n, line in lines if line.strip() and not _NO_OUTPUT.match(line)]


def _blocks(lines: list[Line], most: int | None) -> tuple[list[str], list[_Block]]:
    """The titles, and the first blocks below them; or no blocks, if the text is not made of such."""
    indented = [i for i, (_, line) in enumerate(lines) if re.match(r"  +(?! |\[[0-9]+,\])", line)]
    # Pasting tends to lose the indent of the very first line.
    for starts in (indented, [0, *indented]):
        if not lines or not starts or starts[0] > _MOST_TITLES:
            continue
        spans = list(zip(starts, [*starts[1:], len(lines)], strict=True))[:most]
        blocks = [_block(lines[start][1], lines[start + 1 : end]) for start, end in spans]
        if all(blocks):
            return [line.strip() for _, line in lines[: starts[0]]], list(filter(None, blocks))
    return [], []


def _block(header: str, lines: list[Line]) -> _Block | None:
    if not lines:
        return None
    if not header.startswith(" "):
        header = header.rjust(max(len(line) for _, line in lines))
    tokens = [{token.end(): token[0] for token in _TOKEN.finditer(line)} for _, line in lines]
    ends = set().union(*tokens)
    edges = [token.end() for token in _TOKEN.finditer(header) if token.end() in ends]
    if not edges or edges[-1] != len(header):
        return None
    check_shape(len(lines), len(edges))
    rows, known = [], set(edges)
    for (number, line), cells in zip(lines, tokens, strict=True):
        if any(end >= edges[0] and (end not in known or is_word(cell)) for end, cell in cells.items()):
            return None
        if not (name := line[: edges[0] - len(cells.get(edges[0], ""))].strip()):
            return None
        rows.append((number, _INDEX(name), [cells.get(edge, "") for edge in edges]))
    headings = [_INDEX(header[start:end].strip()) for start, end in zip([0, *edges], edges, strict=False)]
    return _Block(headings, rows)
