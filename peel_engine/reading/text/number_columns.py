"""Columns of text as numbers, with one decimal mark settled for each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from peel_engine.arrays import Floats, Rows
from peel_engine.reading.table import Column
from peel_engine.reading.text import number_notation as notation
from peel_engine.reading.wording import quoted
from peel_engine.runtime.progress import report

_REMARKS = {
    notation.UNIT: "has currency or percent signs; the numbers were read without them",
    r"\(": "has numbers in brackets, which were read as negative",
    f"^[^0-9]*{notation.DASH}[^0-9]*$": "has a dash for an amount, which was read as 0",
    notation.FLAG: "has flags after some numbers; the numbers were read without them",
}


@dataclass(frozen=True)
class _ParsedColumn:
    """A column read both ways. A cell that only one mark can explain is the same in both."""

    by_mark: dict[str, Floats]
    marks: frozenset[str]
    remarks: tuple[str, ...] = ()


def read_columns(
    names: Sequence[str], texts: Sequence[Any], row_numbers: Rows, decimal: str | None, delimiter: str | None
) -> tuple[list[Column], str]:
    """Columns from Arrow arrays of trimmed text, and the decimal mark of the file.

    1,234 can be read in two ways. It follows its column's other cells, else `decimal`, else the other
    columns, else the custom that goes with the delimiter. Failing all those, the column is in doubt.
    """
    plain, scans = {}, {}
    for position, cells in enumerate(texts):
        report("Reading numbers", position / len(texts))
        if (values := _parse_plain(cells)) is None:
            scans[position] = _parse_both_ways(cells)
        else:
            plain[position] = values
    if decimal == "," or delimiter == ";" or any(_has_comma(scan) for scan in scans.values()):
        for position in list(plain):
            report("Reading numbers", position / len(texts))
            if pc.any(pc.match_substring(texts[position], ".")).as_py():
                scans[position] = _parse_both_ways(texts[position])
                del plain[position]
    marks = frozenset().union(*(scan.marks for scan in scans.values()))
    file_mark = decimal or (next(iter(marks)) if len(marks) == 1 else None)
    columns = []
    for position, (name, cells) in enumerate(zip(names, texts, strict=True)):
        if position in plain:
            columns.append(_column(name, cells, plain[position]))
        else:
            custom = None if marks else delimiter
            columns.append(
                _column_with_decimal_mark(name, cells, scans[position], file_mark, custom, row_numbers)
            )
    by_custom = delimiter == ";" and not marks and any(_has_comma(scan) for scan in scans.values())
    return columns, file_mark or ("," if by_custom else ".")


def _column_with_decimal_mark(
    name: str,
    cells: Any,
    scan: _ParsedColumn,
    file_mark: str | None,
    delimiter: str | None,
    row_numbers: Rows,
) -> Column:
    mark = next(iter(scan.marks)) if len(scan.marks) == 1 else file_mark
    doubt, remarks = None, scan.remarks
    if len(scan.marks) == 2:
        remarks += ("mixes decimal points and decimal commas; both were read as decimal marks",)
    if mark is None and (unsure := _ambiguous_cells(scan)).any():
        cell = cells[row := int(unsure.argmax())].as_py()
        mark = {",": ".", ";": "," if "," in cell else None}.get(
            delimiter or "", None if "," in cell else "."
        )
        if mark is None:
            doubt = (
                f"holds {quoted(cell)} in row {row_numbers[row]}, which may be {scan.by_mark['.'][row]:g} or "
                f"{scan.by_mark[','][row]:g}. Set the decimal option to '.' or ',' to say which"
            )
        elif "," in cell:
            remarks += (
                f"holds {quoted(cell)}, which was read as {scan.by_mark[mark][row]:g}; "
                "the decimal option changes that",
            )
    return replace(_column(name, cells, scan.by_mark[mark or "."]), doubt=doubt, remarks=remarks)


def _column(name: str, cells: Any, values: Floats) -> Column:
    words = ~np.isfinite(values)
    if words.any():
        values = np.where(words, np.nan, values)
        words &= ~_missing(cells).to_numpy(zero_copy_only=False)
    return Column(name, values, words, cells)


def _missing(cells: Any) -> Any:
    missing = pc.is_in(pc.ascii_lower(cells), pa.array([*notation.MISSING_WORDS, None]))
    if pc.any(pc.starts_with(cells, ":")).as_py():
        return pc.or_(missing, _matches(cells, notation.FLAGGED_GAP))
    return missing


def _parse_plain(cells: Any) -> Floats | None:
    """The quick way, for a column that has only numbers as a program writes them, and gaps."""
    try:
        # A cast that fails is slow, so a few cells go first.
        _floats(pc.if_else(_missing(cells[:20]), None, cells[:20]))
        return _floats(pc.if_else(_missing(cells), None, cells))
    except pa.ArrowInvalid:
        return None


def _floats(cells: Any) -> Floats:
    return cells.cast(pa.float64()).to_numpy(zero_copy_only=False)


def _parse_both_ways(cells: Any) -> _ParsedColumn:
    # Each distinct number is read once.
    numeric = pc.match_substring_regex(cells, "|".join(notation.GRAMMARS.values()))
    numbers = _as_accounts(cells, pc.if_else(numeric, cells, "").fill_null(""))
    coded = numbers.dictionary_encode()
    distinct, index = coded.dictionary, coded.indices.to_numpy()
    bare = pc.replace_substring(pc.replace_substring_regex(distinct, notation.AROUND_DIGITS, ""), "−", "-")
    signs = np.where(_matches(distinct, notation.NEGATIVE), -1.0, 1.0)
    read = {}
    for mark, group in (".,", ",."):
        digits = pc.replace_substring(pc.replace_substring(bare, group, ""), mark, ".")
        digits = pc.if_else(pc.equal(digits, ""), "0", digits)
        fits = _matches(distinct, f"^-$|{notation.GRAMMARS[mark]}")
        read[mark] = signs * _floats(pc.if_else(fits, digits, None)) + 0.0  # Adding 0 turns -0 into 0.
    fails = {mark: np.isnan(values) for mark, values in read.items()}
    by_mark = {mark: np.where(fails[mark], read[other], read[mark])[index] for mark, other in (".,", ",.")}
    if 2 * np.count_nonzero(~np.isnan(by_mark["."])) < len(cells) - pc.sum(_missing(cells)).as_py():
        # A name that happens to look like a number says nothing about the file's decimal mark.
        return _ParsedColumn(by_mark, frozenset())
    marks = frozenset(mark for mark, other in (".,", ",.") if (fails[other] & ~fails[mark]).any())
    adorned = distinct.filter(_matches(distinct, "[^-0-9.,]|^-$"))
    return _ParsedColumn(
        by_mark, marks, tuple(said for sign, said in _REMARKS.items() if _matches(adorned, sign).any())
    )


def _as_accounts(cells: Any, numbers: Any) -> Any:
    """Where brackets mark losses, a lone dash is 0. A column of only such as (1) or (3,4) holds names."""
    if not pc.any(pc.starts_with(numbers, "(")).as_py():
        return numbers
    if _matches(numbers, r"^$|^\([0-9]+(,[0-9]+)?\)$").all():
        return pa.repeat("", len(numbers))
    return pc.if_else(_matches(cells, f"^{notation.DASH}$"), "-", numbers)


def _matches(cells: Any, pattern: str) -> NDArray[np.bool_]:
    return pc.match_substring_regex(cells, pattern).fill_null(False).to_numpy(zero_copy_only=False)


def _ambiguous_cells(scan: _ParsedColumn) -> NDArray[np.bool_]:
    return (scan.by_mark["."] != scan.by_mark[","]) & ~np.isnan(scan.by_mark["."])


def _has_comma(scan: _ParsedColumn) -> bool:
    return "," in scan.marks or bool(_ambiguous_cells(scan).any())
