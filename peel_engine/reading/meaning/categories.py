"""Columns of words as numbers: yes and no as 1 and 0, and any categories under Hamming distance."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from peel_engine.reading import vocabulary as known
from peel_engine.reading.meaning.column_roles import (
    chosen_column,
    chosen_columns,
    guess_name_and_class,
    holds_dates,
)
from peel_engine.reading.meaning.column_values import near_duplicate_names
from peel_engine.reading.options import Options
from peel_engine.reading.table import Column, Table
from peel_engine.reading.text.number_notation import MISSING_WORDS

_YES_AND_NO = (("true", "false"), ("yes", "no"))
# Among categories these are answers, or the gap in an alignment.
_NO_CATEGORY = MISSING_WORDS - {"none", "nil", "nd", "-"}


def with_words_as_numbers(table: Table, options: Options) -> Table:
    """The table with those columns coded that are to be coordinates."""
    given, hamming = chosen_columns(table, options), options.distance == "hamming"
    if given is None:
        given = _category_columns(table, options) if hamming else _yes_no_columns(table, options)
    columns = list(table.columns)
    for position in given:
        column = columns[position]
        if column.words.any():
            columns[position] = _as_yes_no(column) or (_as_categories(column) if hamming else column)
    return replace(table, columns=tuple(columns))


def has_categories(table: Table, options: Options) -> bool:
    """Whether Hamming distance would find a column of words that recur."""
    columns = (table.columns[position] for position in _category_columns(table, options))
    return any(not column.numeric and len(column.cells.unique()) < table.rows for column in columns)


def _word_columns_without_role(table: Table, options: Options) -> list[int]:
    """The columns with words that no option gives a part, and no heading calls the class."""
    taken = {
        chosen_column(table, c) for c in (options.name_column, options.class_column, options.count_column)
    }
    worded = [p for p, column in enumerate(table.columns) if column.words.any() and p not in taken]
    worded = [p for p in worded if not table.columns[p].aside and not holds_dates(table.columns[p])]
    if options.class_column is None:
        group = next(
            (p for p in worded if known.normalized_heading(table.columns[p].name) in known.CLASSES), None
        )
        worded = [p for p in worded if p != group]
    return worded


def _category_columns(table: Table, options: Options) -> list[int]:
    worded = _word_columns_without_role(table, options)
    if options.name_column is not None:
        return worded
    texts = [p for p in worded[:50] if not table.columns[p].numeric]
    names = [p for p in texts if known.normalized_heading(table.columns[p].name) in known.NAMES]
    names += [p for p in texts if len(table.columns[p].cells.unique()) == table.rows]
    return [p for p in worded if p not in names[:1]]


def _yes_no_columns(table: Table, options: Options) -> list[int]:
    """The yes-or-no columns. A single one is a category like any other, where others are left out."""
    texts = [p for p in _word_columns_without_role(table, options) if not table.columns[p].numeric]
    flags = [p for p in texts if _as_yes_no(table.columns[p])]
    if len(flags) != 1:
        return flags
    others = [p for p in texts if p not in flags]
    left_out = set(others) - set(guess_name_and_class(table, others))
    categories = any(len(table.columns[p].cells.unique()) <= table.rows / 2 for p in left_out)
    # With no header, that is where the class stands.
    last = not table.header and flags == [len(table.columns) - 1] and options.class_column is None
    return [] if categories or (last and table.numeric) else flags


def _as_yes_no(column: Column) -> Column | None:
    if column.numbers or len(column.cell(int(column.words.argmax()))) > len("false"):
        return None
    cells = pc.ascii_lower(column.cells).fill_null("")
    words = set(cells.filter(pa.array(column.words)).unique()[:5].to_pylist())
    for yes, no in _YES_AND_NO:
        # A column of F alone may be of women, and one of N of bases.
        if words <= {yes, no, yes[0], no[0]} and words not in ({yes[0]}, {no[0]}):
            ones = pc.starts_with(cells, yes[0]).to_numpy(zero_copy_only=False)
            values = np.where(column.words, ones, np.nan)
            return _coded(column, values, f"was read as 1 for {yes} and 0 for {no}")
    return None


def _as_categories(column: Column) -> Column:
    cells = pa.array(column.text(), pa.string())
    missing = pc.is_in(pc.ascii_lower(cells), pa.array(list(_NO_CATEGORY)))
    coded = pc.if_else(missing, None, cells).dictionary_encode()
    remark = "was read as categories, numbered from 0"
    if twice := near_duplicate_names(coded.dictionary[:1000].to_pylist()):
        remark += f"; {twice} are two of them"
    return _coded(column, coded.indices.cast(pa.float64()).to_numpy(zero_copy_only=False), remark)


def _coded(column: Column, values: np.ndarray, remark: str) -> Column:
    return Column(
        column.name, values, np.zeros(len(values), bool), column.cells, remarks=(remark,), coded=True
    )
