"""Long names cut to a length, so that what tells them apart survives."""

import re
from collections.abc import Iterable
from os.path import commonprefix

# A word of many letters, such as a gene's sequence, counts as several.
_WORD = re.compile(r"[^\W_]{1,10}|\S")


class Shortener:
    """Shortens any of `names`, knowing where it differs from the others.

    >>> names = ["Regional water station, north, site 01", "Regional water station, north, site 02"]
    >>> Shortener(names).shorten(names[1], 18)
    'Regional…site 02'
    """

    def __init__(self, names: Iterable[str]) -> None:
        ordered = sorted({_on_one_line(name) for name in names})
        earlier, later = _differences(ordered), _differences(ordered[::-1])[::-1]
        self._differences = dict(zip(ordered, zip(earlier, later, strict=True), strict=True))

    def shorten(self, name: str, longest: int) -> str:
        """At most `longest` characters, with "…" wherever some are left out."""
        name = _on_one_line(name)
        if len(name) <= longest:
            return name
        earlier, later = self._differences[name]
        # Where another name goes on after this one, it is this one's end that differs.
        places = sorted({min(place, len(name) - 1) for place in (*earlier, *later)}, reverse=True)
        if not places or places[0] < longest - 1:
            return f"{name[: longest - 1]}…"

        words = [range(*match.span()) for match in _WORD.finditer(name)]
        telling = [next(word for word in words if word.stop > place) for place in places]
        letters = [range(place, place + 1) for place in places]
        before_last = words[: words.index(telling[0])][-1:]
        kept: set[int] = set()
        for wanted in (letters[0], telling[0], *telling[1:], *letters[1:], *before_last):
            if len(_spelled(name, more := kept.union(wanted))) <= longest:
                kept = more
        for wanted in words:
            if len(_spelled(name, more := kept.union(wanted))) > longest:
                break
            kept = more
        return _spelled(name, kept)


def _on_one_line(name: str) -> str:
    return " ".join(name.split())


def _differences(ordered: list[str]) -> list[tuple[int, ...]]:
    """For each of the sorted names, the places at which it first differs from each name before it."""
    found: list[tuple[int, ...]] = [()]
    for index in range(1, len(ordered)):
        place = len(commonprefix(ordered[index - 1 : index + 1]))  # noqa: RUF071 (these are no paths)
        found.append((*(other for other in found[-1] if other < place), place))
    return found[: len(ordered)]


def _spelled(name: str, kept: set[int]) -> str:
    """The characters at the places `kept`. A gap of one character is filled, and a longer one is "…"."""
    pieces, end = [], 0
    for place in (*sorted(kept), len(name)):
        gap = name[end:place]
        pieces += [gap if len(gap) < 2 else "…", name[place : place + 1]]
        end = place + 1
    return "".join(pieces)
