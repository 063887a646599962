"""A binary tree in the Newick format. Lengths, comments and the names of inner nodes are passed over.

Biopython's parser is not used, since it is no dependency and its trees recurse: a ladder is as deep as it
has leaves.
"""

import re
from dataclasses import dataclass, field

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.errors import InputError
from peel_engine.methods.answer_checks import first_few
from peel_engine.phrases import counted
from peel_engine.reading.wording import quoted

_COMMENT = r"\[(?:\\.|[^\]])*+\]"
_OPENING = re.compile(rf"(?:\s|{_COMMENT})*+\(")
_TOKEN = re.compile(
    rf"""\s+ | {_COMMENT} | :[ ]*[-+.0-9eE]*
    | (?P<mark>[(),;])
    | '(?P<quoted>(?:[^']|'')*+)'
    | (?P<bare>[^'()\[\]:;,][^()\[\]:;,]*)
    | (?P<stray>.)""",
    re.VERBOSE,
)


@dataclass
class NewickTree:
    """The names of the leaves from left to right, and each inner node's two children.

    Until the leaves are counted, the inner nodes are numbered −1, −2 and so on.
    """

    leaves: list[str] = field(default_factory=list)
    children: list[list[int]] = field(default_factory=list)

    def merges(self, rows: Rows) -> Rows:
        """The children in SciPy's numbering, given the row of each leaf."""
        nodes = np.array(self.children, dtype=np.int64).reshape(-1, 2)
        return np.where(nodes < 0, len(rows) - 1 - nodes, rows[np.maximum(nodes, 0)])

    def add_leaf(self, name: str) -> int:
        self.leaves.append(name)
        return len(self.leaves) - 1

    def add_node(self, children: list[int]) -> int:
        if len(children) != 2:
            found = counted(len(children), ("child", "children"))
            names = first_few([quoted(self._first_leaf(child)) for child in children])
            raise InputError(f"The tree is not binary: the node above {names} has {found}, and not two.")
        self.children.append(children)
        return -len(self.children)

    def _first_leaf(self, node: int) -> str:
        while node < 0:
            node = self.children[-1 - node][0]
        return self.leaves[node]


def is_newick(text: str) -> bool:
    """Whether `text` begins as a tree does."""
    return _OPENING.match(text) is not None


def parse_newick(text: str) -> NewickTree:
    """The one tree in `text`. Its closing semicolon may be left out."""
    tree, ended = NewickTree(), False
    # The children so far of each open bracket, and the node that has been read but not yet placed.
    open_nodes: list[list[int]] = []
    node: int | None = None
    for token in _TOKEN.finditer(text):
        kind, mark = token.lastgroup, token["mark"]
        if kind is None:
            continue
        if ended:
            raise _malformed("text follows the tree's semicolon", token)
        if kind == "stray":
            raise _malformed("a quote or a square bracket has no partner", token)
        if mark == ";":
            ended = True
        elif mark in (",", ")"):
            if not open_nodes:
                raise _malformed(f"a {mark!r} stands outside the tree's brackets", token)
            open_nodes[-1].append(tree.add_leaf("") if node is None else node)
            node = tree.add_node(open_nodes.pop()) if mark == ")" else None
        elif node is not None and (mark == "(" or node >= 0):
            raise _malformed("a comma is missing", token)
        elif mark == "(":
            open_nodes.append([])
        elif node is None:
            node = tree.add_leaf(token[kind].replace("''", "'") if kind == "quoted" else token[kind].strip())
    if open_nodes:
        raise InputError(f"It is not valid Newick: it ends with {counted(len(open_nodes), 'bracket')} open.")
    return tree


def _malformed(fault: str, token: re.Match[str]) -> InputError:
    text = token.string[token.start() : token.start() + 20].strip()
    return InputError(
        f"It is not valid Newick: {fault}, at character {token.start() + 1:,} ({quoted(text)})."
    )
