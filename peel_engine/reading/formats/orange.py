"""Orange's distance files: a count and flags, then a lower triangle or a square, separated by tabs."""

import re
from collections.abc import Iterator
from dataclasses import replace

from peel_engine.errors import InputError
from peel_engine.reading.formats.file import InputFile
from peel_engine.reading.limits import check_matrix
from peel_engine.reading.table import Table
from peel_engine.reading.text.lines import trimmed
from peel_engine.reading.text.tabulation import table_of_rows

_FIRST_LINE = re.compile(r"\s*([0-9]{1,9})((?:\s+(?:labell?ed|(?:row|col)_labels|a?symmetric|axis=\d))*)\s*")
_ZERO = re.compile(r"0(\.0*)?")


def is_orange(file: InputFile) -> bool:
    """With no flags, the zeros that end its rows tell it from a PHYLIP file whose names are numbers."""
    records = file.records
    if not (first := _FIRST_LINE.fullmatch(records.text(0)[:200])):
        return False
    rows = [records.text(index).split() for index in range(1, min(len(records), 6))]
    bare = all(len(row) == length and _ZERO.fullmatch(row[-1]) for length, row in enumerate(rows, 1))
    return bool(first[2]) or (bare and int(first[1]) == len(records) - 1 > 1)


def read_orange(file: InputFile) -> Table:
    count, *flags = file.records.text(0)[:200].split()
    size, body = int(count), file.records.after(1)
    check_matrix(size)
    labelled = not {"labelled", "labeled", "row_labels"}.isdisjoint(flags)
    tabbed = bool(body) and "\t" in body.text(-1).strip()

    def cells(index: int) -> list[str]:
        return trimmed(body.text(index).strip().split("\t" if tabbed else None, size + 1))

    names = [str(row) for row in range(size)]
    if "col_labels" in flags and body:
        names, body = cells(0), body.after(1)
    # Without labels or a diagonal, the first row is a blank line.
    blank = not labelled and len(body) == size - 1
    if len(body) + blank != size or len(names) != size or not body:
        found = f"{len(body):,} rows" if len(names) == size else f"{len(names):,} column labels"
        raise InputError(f"This Orange file announces {size:,} points, but it has {found}.")
    if labelled:
        names = ["".join(cells(index)[:1]) for index in range(size)]

    def rows() -> Iterator[tuple[int, list[str]]]:
        if blank:
            yield body.number(0) - 1, [names[0], "0"]
        for row in range(blank, size):
            values = cells(row - blank)[labelled:]
            # Orange ignores what stands above the diagonal of a symmetric matrix.
            if "asymmetric" not in flags:
                values = [*values, "0"] if len(values) == row else values[: row + 1]
            yield body.number(row - blank), [names[row], *values]

    return replace(table_of_rows(rows(), size, ["", *names], file.options.decimal), kind="distances")
