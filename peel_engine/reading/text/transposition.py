"""A table with one point in each column, turned so that it has one in each row."""

from dataclasses import replace

import numpy as np

from peel_engine.errors import InputError
from peel_engine.reading.limits import MAX_COLUMNS
from peel_engine.reading.options import Options
from peel_engine.reading.table import Table, table_of_array
from peel_engine.reading.text.layout import SAMPLE_ROWS, find_layout
from peel_engine.reading.text.lines import trimmed
from peel_engine.reading.text.tabulation import table_of_rows
from peel_engine.reading.vocabulary import says_id
from peel_engine.reading.wording import names_listed


def transposed(table: Table, options: Options) -> Table:
    """The header comes to name the rows, and the column of names to be the header."""
    if table.kind:
        raise InputError("This format says itself where its points are, so it cannot be transposed.")
    if table.uneven:
        raise InputError(table.uneven)
    if table.rows + table.header > MAX_COLUMNS:
        raise InputError(
            f"Transposed, the table's {table.rows:,} rows would be more columns than the limit of "
            f"{MAX_COLUMNS:,}."
        )
    if table.header or any(column.cells is not None for column in table.columns):
        turned = _turned_text(table, options)
    else:
        turned = table_of_array(np.array([column.values for column in table.columns]))
    return replace(
        table,
        columns=turned.columns,
        row_numbers=turned.row_numbers,
        header=turned.header,
        empty_rows_above=turned.empty_rows_above,
        warnings=table.warnings + turned.warnings,
    )


def _turned_text(table: Table, options: Options) -> Table:
    filled = [p for p, column in enumerate(table.columns) if not column.empty]
    texts = [p for p in filled if not table.columns[p].numbers or table.columns[p].aside]
    if filled and filled[0] not in texts and says_id(table.columns[filled[0]].name):
        texts.insert(0, filled[0])
    # In a table of categories every column is text, and only the first can be the header.
    texts = texts if len(texts) < len(filled) else []
    positions = texts[:1] + [p for p in filled if p not in texts]

    def row(position: int) -> list[str]:
        return [table.columns[position].name] * table.header + table.columns[position].text()

    sample = [trimmed(row(position)) for position in positions[:SAMPLE_ROWS]] or [[]]
    layout = find_layout(sample, len(positions), Options(header=True if texts else None))
    rows = ((position + 1, row(position)) for position in positions[layout.start :])
    turned = table_of_rows(rows, len(positions), layout.names, options.decimal, table.delimiter)
    warnings = [f"After transposing: {text[0].lower()}{text[1:]}" for text in layout.warnings if not texts]
    if spare := [table.names[position] for position in texts[1:]]:
        warnings.append(f"Left out before transposing, as they hold no points: {names_listed(spare)}.")
    # As in pandas, every column but those that became the header is a row of the turned table.
    kept = turned.row_numbers - 1
    places = kept - np.searchsorted(sorted(positions[: layout.start]), kept)
    turned = replace(turned, empty_rows_above=places - turned.places)
    # The header option speaks of the file's first row, so it cannot undo a guess about its first column.
    return replace(turned, warnings=tuple(text.partition(" If it ")[0] for text in warnings))
