"""The methods' results as one ranked table."""

import math
from collections.abc import Iterable
from typing import Any

from peel_engine.methods.records import MethodResult
from peel_engine.methods.reference_values import ReferenceValues
from peel_engine.phrases import number


def ranked(results: Iterable[MethodResult]) -> list[MethodResult]:
    """Best first, and those that refused last."""
    return sorted(results, key=lambda entry: (entry.refusal is not None, -entry.value))


def scoreboard(results: Iterable[MethodResult], reference: ReferenceValues) -> list[dict[str, Any]]:
    """One row a method. The keys are public: they are the JSON's keys and the CSV's columns."""
    results = ranked(results)

    def row(entry: MethodResult) -> dict[str, Any]:
        figures = {
            "score": reference.score(entry.value),
            "value": entry.value,
            "share": reference.share(entry.value),
            "lowest": min(entry.values, default=None),
            "highest": max(entry.values, default=None),
            "seconds": None if math.isnan(entry.seconds) else entry.seconds,
        }
        return {
            "method": entry.method,
            **(figures if entry.values else dict.fromkeys(figures)),
            "refusal": entry.refusal,
            "shortfall": reference.shortfall(entry.value) if entry.values else None,
            "family": entry.family,
        }

    return [row(entry) for entry in results]


def readable(
    results: Iterable[MethodResult], reference: ReferenceValues, *, titles: bool = False
) -> list[dict[str, str]]:
    """The methods that ran, by short name or by title, with rounded numbers under their headings."""
    results = ranked(results)
    behind = reference.shortfall_figure

    def spread(values: tuple[float, ...]) -> str:
        low, high = behind(max(values)), behind(min(values))
        return "all alike" if low == high else f"{low} to {high}"

    return [
        {
            "method": entry.title if titles else entry.method,
            f"behind {reference.best_name}": behind(entry.value),
            "over seeds": spread(entry.values) if entry.values[1:] else "",
            "value": number(entry.value, 6),
            "of the optimum": reference.share_text(entry.value),
            "time": "" if math.isnan(entry.seconds) else f"{entry.seconds:.3f} s",
        }
        for entry in results
        if entry.values
    ]
