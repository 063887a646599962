"""People's own answers, read from a file or a pasted text. Every export of an answer can be read back."""

from peel_engine.answer_files.csv_tables import linkage_of, order_of
from peel_engine.answer_files.lists import list_entries
from peel_engine.answer_files.newick_text import is_newick, parse_newick
from peel_engine.answer_files.row_names import RowNames
from peel_engine.answer_files.table_layout import find_table
from peel_engine.arrays import Floats, Rows
from peel_engine.data.dataset import Dataset
from peel_engine.errors import InputError
from peel_engine.phrases import counted
from peel_engine.reading.text.decoding import decode
from peel_engine.tree.linkage import from_merges

FORMS = {
    "line": "an order CSV, or a list of names or of source_row numbers",
    "tree": "a linkage CSV, or Newick",
}


def read_answer(content: bytes, dataset: Dataset, objective: str) -> tuple[Rows | Floats, tuple[str, ...]]:
    """The order or the linkage in a file, and notes on how it was read.

    Raises `InputError` if it is no answer for this data and objective. The message calls the file "It".
    """
    text, names = _text(content, dataset, objective), RowNames(dataset)
    return _order(text, names) if objective == "line" else (_tree(text, names), ())


def _order(text: str, names: RowNames) -> tuple[Rows, tuple[str, ...]]:
    # A name may look like a heading, or like the start of a tree.
    if not all(map(names.is_name, filter(str.strip, text.split("\n")))):
        is_flat_tuple = text.count("(") == 1 and ";" not in text
        if is_newick(text) and not is_flat_tuple:
            raise _wrong_kind("a tree in Newick", "line")
        if table := find_table(text, names.row_count):
            if table.is_linkage:
                raise _wrong_kind("a tree's linkage", "line")
            if table.lines:
                return order_of(table, names)
            if not any(map(names.is_name, list_entries(text, names))):
                raise _wrong_kind("a header with no rows beneath it", "line")
    return names.each_row_once(list_entries(text, names)), ()


def _tree(text: str, names: RowNames) -> Floats:
    counts = names.dataset.metric.counts
    if is_newick(text) or (names.row_count == 1 and text.rstrip().endswith(";")):
        tree = parse_newick(text)
        return from_merges(tree.merges(names.each_row_once(tree.leaves)), counts)
    table = find_table(text, names.row_count)
    if table and table.is_linkage:
        return from_merges(linkage_of(table, names), counts)
    if table or all(map(names.may_be_row, list_entries(text, names))):
        raise _wrong_kind("an order of the points, which does not say how they merge", "tree")
    raise _wrong_kind("not a tree in a form that can be read", "tree")


def _text(content: bytes, dataset: Dataset, objective: str) -> str:
    # Ample for any export in any encoding, and it bounds the memory that reading takes.
    if len(content) > 2**20 + sum(400 + 8 * len(label) for label in dataset.labels):
        raise InputError(f"It is far too large for an answer on {counted(dataset.metric.row_count, 'row')}.")
    try:
        text = decode(content).utf8.decode()
    except InputError:
        raise _wrong_kind("not plain text", objective) from None
    if not text.strip():
        raise _wrong_kind("empty", objective)
    return text


def _wrong_kind(found: str, objective: str) -> InputError:
    return InputError(f"It is {found}. An answer for the {objective} is {FORMS[objective]}.")
