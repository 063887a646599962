"""Which columns of a table would be a list of pairs, and whether they look like one."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations

import numpy as np

from peel_engine.arrays import Floats, Rows
from peel_engine.reading import vocabulary as known
from peel_engine.reading.meaning.column_roles import chosen_columns, counts_up
from peel_engine.reading.meaning.networks import component_labels
from peel_engine.reading.meaning.similarities import has_similarity_diagonal, says_similarity
from peel_engine.reading.options import Options
from peel_engine.reading.result import SuggestedOptions
from peel_engine.reading.table import Column, Table

# The names stand among this many first columns.
_LEADING = 8


@dataclass(frozen=True, eq=False)
class PairList:
    """The columns of a table that would make it a list of pairs: two of names, and one of values.

    `ends` and `value` are table positions; with no `value`, each row is an edge of length 1. `width` counts
    the columns that say anything: row numbers and constant columns do not.
    """

    table: Table
    ends: list[int]
    value: int | None
    width: int

    @cached_property
    def _points(self) -> tuple[list[str], Rows]:
        cells = [""] * (2 * self.table.rows)
        cells[::2], cells[1::2] = (self.table.columns[position].text() for position in self.ends)
        names = list(dict.fromkeys(cells))
        if all(name.isdecimal() and len(name) < 19 for name in names):
            names.sort(key=int)
        point = dict(zip(names, range(len(names)), strict=True))
        return names, np.fromiter(map(point.get, cells), np.int64).reshape(-1, 2).T

    @property
    def names(self) -> list[str]:
        return self._points[0]

    @property
    def left(self) -> Rows:
        return self._points[1][0]

    @property
    def right(self) -> Rows:
        return self._points[1][1]

    @cached_property
    def apart(self) -> np.ndarray:
        return self.left != self.right

    @cached_property
    def keys(self) -> Rows:
        """Equal for the rows of one pair, in either direction."""
        return np.minimum(self.left, self.right) * len(self.names) + np.maximum(self.left, self.right)

    @cached_property
    def pairs(self) -> int:
        return len(np.unique(self.keys[self.apart]))

    @property
    def share(self) -> float:
        """Of all the pairs of its points, the share that is listed."""
        return self.pairs / max(1, len(self.names) * (len(self.names) - 1) // 2)

    @property
    def values(self) -> Floats:
        return self.apart.astype(float) if self.value is None else self.table.columns[self.value].values

    @property
    def heading(self) -> str:
        return "" if self.value is None else self.table.columns[self.value].name

    @property
    def headings(self) -> tuple[str, ...]:
        return tuple(known.normalized_heading(self.table.columns[position].name) for position in self.ends)

    @property
    def named(self) -> bool:
        return not any(self.table.columns[position].numeric for position in self.ends)

    @property
    def numbered(self) -> bool:
        whole = all(self.table.columns[position].whole for position in self.ends)
        return whole and self.headings != ("x", "y") and self.table.format != "npy"

    @cached_property
    def similar(self) -> bool:
        selves = self.values[~self.apart]
        if has_similarity_diagonal(selves, self.values[self.apart]):
            return True
        said = self.value is not None and _says_similarity(self.table, self.heading, self.table.caption)
        return said and not (selves == 0).any()


def find_pair_list(table: Table, options: Options) -> PairList | None:
    """The columns option gives the value, or both names and then the value."""
    given = chosen_columns(table, options)
    if given and len(given) != 1:
        return PairList(table, given[:2], given[2], len(table.columns)) if len(given) == 3 else None
    filled = [p for p, column in enumerate(table.columns) if not column.empty and [p] != given]
    if len(filled) + bool(given) > 3 and _numbers_the_rows(table, table.columns[filled[0]]):
        filled = filled[1:]
    dull = [p for p in filled[:_LEADING] if _distinct(table.columns[p]) == 1]
    dull = dull if len(filled) + bool(given) - len(dull) >= 3 else []
    ends = _headed_ends(table, filled[:_LEADING]) or _first_ends(table, [p for p in filled if p not in dull])
    if len(ends) < 2:
        return None
    numeric = [p for p in filled if p not in ends and table.columns[p].numbers]
    numeric = [p for p in numeric if not (table.columns[p].whole and known.says_id(table.columns[p].name))]
    width = len({*filled, *(given or ())} - set(dull) | set(ends))
    return PairList(table, ends, given[0] if given else _value_column(table, numeric, ends), width)


def looks_like_pairs(pair_list: PairList, options: Options) -> bool:
    columns = [pair_list.table.columns[position] for position in pair_list.ends]
    if any(column.numeric and not column.whole for column in columns):
        return False
    said = known.says_distance(pair_list.heading) or _says_similarity(pair_list.table, pair_list.heading)
    plain = pair_list.width <= 3
    if pair_list.headings in known.PAIR_ENDS and (
        said or plain or options.repair or _says_length(pair_list.heading)
    ):
        return True
    if options.repair and _like_a_network(pair_list):
        return True
    if pair_list.named:
        repeats = pair_list.apart.sum() > 3 * pair_list.pairs
        if pair_list.value is None:
            return pair_list.width == 2 and options.distance is None and _like_a_network(pair_list)
        return (
            pair_list.pairs > 1
            and _share_of_common_names(pair_list) >= 0.5
            and not repeats
            and (pair_list.share >= 0.5 or plain)
        )
    # Whole numbers may as well be a grid of points, so the list must be complete, and act like distances.
    if not pair_list.numbered or pair_list.value is None or pair_list.apart.sum() > 2 * pair_list.pairs:
        return False
    values, apart, size = pair_list.values, pair_list.apart, len(pair_list.names)
    if (values[~apart] > 0).any() and not pair_list.similar:
        return False
    if said or (plain and (options.kind or known.normalized_heading(pair_list.heading) == "d")):
        return pair_list.share >= 0.5 and size > 2
    if pair_list.share < 1 or size < 4 or not (pair_list.similar or (values[apart] > 0).all()):
        return False
    # Beside other columns, only a whole square of values that agree in both directions is enough.
    if not plain and (pair_list.table.rows != size**2 or np.ptp(values[apart]) == 0):
        return False
    return len(np.unique(np.column_stack([pair_list.keys, values])[apart], axis=0)) == pair_list.pairs


def network_offers(table: Table, options: Options) -> list[SuggestedOptions]:
    """An offer for a table that was read as points, but could be the edges of one connected network."""
    pair_list = find_pair_list(table, options) if len(table.columns) in (2, 3, 4) else None
    if not pair_list or not _like_a_network(pair_list) or len(pair_list.names) < 5:
        return []
    if not pair_list.named:
        first, last = pair_list.names[0], pair_list.names[-1]
        telling = tuple(heading.partition(" ")[0] for heading in pair_list.headings) in known.PAIR_ENDS
        headed = table.header and not (
            telling or _says_length(pair_list.heading) or _are_paired_headings(*pair_list.headings)
        )
        # A program writes its edges in some order; whole numbers that fit by chance are in none.
        orderly = (np.diff(pair_list.left) >= 0).all() or (pair_list.left < pair_list.right).all()
        by_chance = not (table.header or orderly or (pair_list.values % 1).any())
        # So do a few pairs of small numbers, and points along a line.
        by_chance |= (
            pair_list.value is None and not telling and not 10 <= len(pair_list.names) <= pair_list.pairs
        )
        if (
            headed
            or by_chance
            or first not in ("0", "1")
            or last != str(int(first) + len(pair_list.names) - 1)
        ):
            return []
    if component_labels(pair_list.left, pair_list.right, len(pair_list.names)).any():
        return []
    reason = f"The rows may be the edges of a network of {len(pair_list.names):,} points."
    return [SuggestedOptions("network", reason, replace(options, repair=True))]


def _like_a_network(pair_list: PairList) -> bool:
    """Both ends come from one set, hardly an edge is a loop or stands twice, and lengths are positive."""
    if not (pair_list.named or (pair_list.numbered and pair_list.width <= 3)):
        return False
    edges = len(np.unique((pair_list.left * len(pair_list.names) + pair_list.right)[pair_list.apart]))
    sound = edges >= 0.98 * pair_list.table.rows and bool((pair_list.values[pair_list.apart] > 0).all())
    return sound and pair_list.pairs > 1 and _share_of_common_names(pair_list) > 0


def _share_of_common_names(pair_list: PairList) -> float:
    left, right = np.unique(pair_list.left), np.unique(pair_list.right)
    return len(np.intersect1d(left, right)) / min(len(left), len(right))


def _numbers_the_rows(table: Table, column: Column) -> bool:
    blank = table.header and known.normalized_heading(column.name) in ("", "unnamed 0")
    return blank or bool(column.aside) or (table.rows > 3 and counts_up(column))


def _headed_ends(table: Table, among: list[int]) -> list[int]:
    """Columns such as from and to, or else the most varied texts under twin headings such as id1 and id2."""
    heading = {p: known.normalized_heading(table.columns[p].name) for p in among}
    for first, second in combinations(among, 2):
        if (heading[first], heading[second]) in known.PAIR_ENDS:
            return [first, second]
    texts = [p for p in among if not table.columns[p].numeric]
    twins = [[a, b] for a, b in combinations(texts, 2) if _are_paired_headings(heading[a], heading[b])]
    return max(twins, key=lambda ends: _distinct(table.columns[ends[1]]), default=[])


def _first_ends(table: Table, among: list[int]) -> list[int]:
    texts = [p for p in among if not table.columns[p].numeric]
    if len(texts) > 1 and texts[0] <= among[1]:
        return texts[:2]
    return _numbered_ends(table, among[:_LEADING]) or among[:2]


def _numbered_ends(table: Table, among: list[int]) -> list[int]:
    """Two columns of whole numbers, wherever they stand, that run through all the pairs of one set."""
    whole = {p: np.unique(table.columns[p].values) for p in among if table.columns[p].whole}
    few = [p for p, numbers in whole.items() if len(numbers) ** 2 <= 4 * table.rows]
    for first, second in combinations(few, 2):
        size = len(np.union1d(whole[first], whole[second]))
        half = size * (size - 1) // 2
        fits = size > 3 and table.rows in (half, half + size, 2 * half, size**2)
        if fits and PairList(table, [first, second], None, 2).share == 1:
            return [first, second]
    return []


def _are_paired_headings(first: str, second: str) -> bool:
    return len(first) > 1 and first[:-1] == second[:-1] and first[-1] + second[-1:] in ("12", "ab")


def _value_column(table: Table, numeric: list[int], ends: list[int]) -> int | None:
    """The one whose heading says so; else the first after the names. Zeros and row numbers come last."""

    def merit(position: int) -> tuple[bool, ...]:
        column = table.columns[position]
        name, numbering = column.name, table.rows > 9 and counts_up(column)
        headed = known.says_distance(name), _says_similarity(table, name), _says_length(name)
        return bool(np.nan_to_num(column.values).any()), *headed, not numbering, position > ends[-1]

    return max(numeric[: 4 * _LEADING], key=merit, default=None)


def _says_similarity(table: Table, heading: str, caption: str = "") -> bool:
    """PLINK's DST is the share of alleles that two individuals have in common, despite its name."""
    return says_similarity(heading, caption) or (heading == "DST" and "PI_HAT" in table.names)


def _says_length(heading: str) -> bool:
    return not known.EDGE_LENGTHS.isdisjoint(known.words_of(heading))


def _distinct(column: Column) -> int:
    return len(np.unique(column.values) if column.cells is None else column.cells.unique())
