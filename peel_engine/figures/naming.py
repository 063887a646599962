"""What to call some rows: one name for each thing, and none for a row that is only numbered."""

from typing import NamedTuple

import numpy as np

from peel_engine.arrays import Rows
from peel_engine.data.dataset import Dataset
from peel_engine.figures.shortening import Shortener
from peel_engine.phrases import whole
from peel_engine.runtime.cache import memoized

# A scene of this many rows has room for every row's own name.
FEW = 16

_SHORTEST, _LONGEST = 6, 32
_LETTERS_ACROSS = 150
_CROSSED = 0.9


class Named(NamedTuple):
    """`name` is raw text, short enough for a picture or a sentence."""

    row: int
    name: str


class _Coded(NamedTuple):
    """A list of texts as the different `texts`, of which the first is empty, and an index into them each."""

    codes: Rows
    texts: list[str]


def name_of(dataset: Dataset, row: int, longest: int = _LONGEST) -> str:
    """The row's own name, such as "China 2007". It is empty if the row is only numbered."""
    is_named = dataset.labels[row] != str(dataset.rows[row]) and dataset.named
    return short_label(dataset, row, longest) if is_named else ""


def short_label(dataset: Dataset, row: int, longest: int = _LONGEST) -> str:
    """The row's name or number, in at most `longest` characters."""
    label = " ".join(dataset.labels[row].split())
    return label if len(label) <= longest else _label_shortener(dataset).shorten(label, longest)


def labels_in_a_row(dataset: Dataset) -> list[str]:
    """Every row's label, short enough for all to stand side by side across a page."""
    rows = dataset.metric.row_count
    longest = min(max(_LETTERS_ACROSS // rows, _SHORTEST), _LONGEST)
    return [short_label(dataset, row, longest) for row in range(rows)]


def distinct(dataset: Dataset, rows: Rows, longest: int = _LONGEST) -> list[Named]:
    """The first of `rows` for each thing, such as "China", in their order. Numbered rows are left out."""
    return _named(dataset, _firsts(_things(dataset), rows), longest)


def leading(
    dataset: Dataset, rows: Rows, centre: int, most: int | None = None, longest: int = _LONGEST
) -> list[Named]:
    """The things among `rows` by their weight, which is count times distance from `centre`, heaviest first.

    Each comes with its heaviest row.
    """
    metric, things = dataset.metric, _things(dataset)
    rows = rows[things.codes[rows] > 0]
    distances = metric.block(np.array([centre]), rows)[0]
    weights = metric.counts[rows] * (distances / (distances.max(initial=0) or 1))
    totals = np.bincount(things.codes[rows], weights)
    heaviest = _firsts(things, rows[np.argsort(-weights, kind="stable")])
    by_weight = heaviest[np.argsort(-totals[things.codes[heaviest]], kind="stable")]
    return _named(dataset, by_weight[:most], longest)


def caption(dataset: Dataset, row: int) -> str:
    """What a picture writes beside one row: its name and, in a small scene, its count."""
    name, count = name_of(dataset, row), whole(dataset.metric.counts[row])
    if dataset.metric.row_count > FEW or count == "1":
        return name
    return (f"{name} ({count})" if "×" in count else f"{name} ×{count}").strip()


def captions(dataset: Dataset, rows: Rows, centre: int, most: int) -> list[Named]:
    """What a picture writes beside `rows`, the most telling first."""
    if dataset.metric.row_count > FEW:
        return leading(dataset, rows, centre, most)
    heaviest = rows[np.argsort(-dataset.metric.counts[rows], kind="stable")].tolist()
    return [Named(row, text) for row in heaviest if (text := caption(dataset, row))]


def _firsts(things: _Coded, rows: Rows) -> Rows:
    codes, places = np.unique(things.codes[rows], return_index=True)
    return rows[np.sort(places[codes > 0])]


def _named(dataset: Dataset, rows: Rows, longest: int) -> list[Named]:
    things = _things(dataset)
    names = [" ".join(things.texts[code].split()) for code in things.codes[rows]]
    if any(len(name) > longest for name in names):
        shortener = _thing_shortener(dataset)
        names = [shortener.shorten(name, longest) for name in names]
    return list(map(Named, rows.tolist(), names))


@memoized()
def _label_shortener(dataset: Dataset) -> Shortener:
    return Shortener(dataset.labels)


@memoized()
def _thing_shortener(dataset: Dataset) -> Shortener:
    return Shortener(_things(dataset).texts[1:])


@memoized()
def _things(dataset: Dataset) -> _Coded:
    """What each row is a row of. In row 12, a label such as "12" or "setosa #12" names nothing."""
    if not dataset.named:
        return _Coded(np.zeros(len(dataset.labels), dtype=np.int64), [""])
    numbered = zip(dataset.rows, dataset.labels, strict=True)
    labels = _coded(["" if text.rpartition(" #")[2] == str(row) else text for row, text in numbered])
    things = _panel(labels.texts, last=True) or _panel(labels.texts, last=False)
    return _Coded(things.codes[labels.codes], things.texts) if things else labels


def _panel(labels: list[str], last: bool) -> _Coded | None:
    """The things of different labels, if all through them the same things recur on the same occasions.

    An occasion is the `last` word or else the first, and has a digit in it: "China 2007", "mouse3_day5".
    One label cannot tell, since "NGC 2419" and "Chile 1960" are things of their own. But in a catalogue the
    numbers do not recur, and in a list of events the places do not.
    """
    cut = str.rpartition if last else str.partition
    words = [cut(label.replace("_", " "), " ")[2 if last else 0] for label in labels]
    occasions = _coded(words)
    recurs = np.bincount(occasions.codes) > 1
    recurs[recurs] = [any(map(str.isdigit, occasions.texts[code])) for code in np.flatnonzero(recurs)]
    dated = recurs[occasions.codes]
    enough = max(1, _CROSSED * (len(labels) - 1))
    if dated.sum() < enough:
        return None
    strip = str.removesuffix if last else str.removeprefix
    things = _coded(
        [
            strip(label, word).strip(" _,-") if is_dated else label
            for label, word, is_dated in zip(labels, words, dated.tolist(), strict=True)
        ]
    )
    crossed = dated & (np.bincount(things.codes) > 1)[things.codes] & (things.codes > 0)
    return things if crossed.sum() >= enough else None


def _coded(texts: list[str]) -> _Coded:
    index = {"": 0}
    codes = [index.setdefault(text, len(index)) for text in texts]
    return _Coded(np.array(codes, dtype=np.int64), list(index))
