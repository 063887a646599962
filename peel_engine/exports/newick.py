"""A tree in the Newick format."""

import re
from collections import Counter
from collections.abc import Sequence

from peel_engine.arrays import Floats

# Outside quotes these are Newick's punctuation, or its readers'. An underscore would stand for a space.
_NEEDS_QUOTES = re.compile(r"""[\s()\[\]{}'":;,=\\_]|^$""")


def newick(linkage: Floats, labels: Sequence[str]) -> str:
    """Leaves are at height 0, and a node at the number of points beneath it.

    >>> import numpy as np
    >>> newick(np.array([[0, 1, 2, 2], [3, 2, 3, 3]]), ["Oak", "Oak", "it's"])
    "((Oak:2,Oak-2:2):1,'it''s':3);\\n"
    """
    names = leaf_names(labels)
    row_count, merges = len(names), linkage.astype("int64").tolist()
    heights = [0] * row_count + [merge[2] for merge in merges]
    written: list[str] = []
    # A stack of nodes and finished text, since a ladder is too deep to recurse over.
    pending: list[int | str] = [len(heights) - 1]
    while pending:
        item = pending.pop()
        if isinstance(item, str):
            written.append(item)
        elif item < row_count:
            written.append(_quoted(names[item]))
        else:
            left, right, height, _ = merges[item - row_count]
            pending += [f":{height - heights[right]})", right, f":{height - heights[left]},", left, "("]
    return "".join(written) + ";\n"


def leaf_names(labels: Sequence[str]) -> list[str]:
    """A repeated name gains "-2", "-3" and so on. DendroPy refuses repeats, and ignores letter case."""
    names = [" ".join(label.splitlines()) for label in labels]
    taken, repeats = {name.lower() for name in names}, Counter[str]()
    unique = []
    for name in names:
        folded, suffix = name.lower(), ""
        repeats[folded] += 1
        if repeats[folded] > 1:
            while f"{folded}-{repeats[folded]}" in taken:
                repeats[folded] += 1
            suffix = f"-{repeats[folded]}"
        unique.append(name + suffix)
    return unique


def _quoted(name: str) -> str:
    """Only where Newick needs it, since ete3 keeps the quotes as part of the name."""
    return "'" + name.replace("'", "''") + "'" if _NEEDS_QUOTES.search(name) else name
