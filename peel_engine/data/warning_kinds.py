"""The warnings that code acts on. Each is a string whose class is its kind: ask with `isinstance`."""


class BrokenTriangle(str):
    """Says that the distances break the triangle inequality."""

    __slots__ = ()


class IncompleteRows(str):
    """Says that rows typed into the table editor are left out until they have every coordinate."""

    __slots__ = ()


# A scene stores only a warning's text, so these openings are part of its format.
_STORED_OPENINGS = {
    "The distances break the triangle inequality": BrokenTriangle,
    "Left out until every coordinate is filled in": IncompleteRows,
}


def with_kind(stored: str) -> str:
    """A warning read from a scene, as the kind that it had when it was saved."""
    return next(
        (kind(stored) for start, kind in _STORED_OPENINGS.items() if stored.startswith(start)), stored
    )
