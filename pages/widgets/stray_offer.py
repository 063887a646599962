"""Where nothing peels: the offer to add a stray, or the reason why one point cannot do it."""

import math

from pages.state import chosen, tab_settings
from pages.state.edits import use_edited
from peel_engine.analysis import Analysis
from peel_engine.data.editing import with_row_added
from peel_engine.peeling.stray import Stray, fewest_points, least_density, longest_distance, nearest_stray
from peel_engine.phrases import counted, number, told_apart
from peel_engine.player_steps.contract import Suggestion
from peel_engine.reading.limits import MAX_ROWS

_ABOUT = "A copy with a stray added."


def stray_offer(current: Analysis) -> Suggestion:
    """For data that does not peel. Where there is no stray to add, it has a note and no label."""
    stray = _stray(current)
    if stray is None:
        return {"note": _why_none(current), "label": "", "settings": {}}
    note = f"One more point would peel if it lay {_length(current, stray.distance)} from the centre."
    if current.metric.row_count >= MAX_ROWS:
        return {"note": f"{note} The data has no room for another row.", "label": "", "settings": {}}
    label = f"Add this stray ({counted(len(stray.trace.peeled), 'layer')})"
    return {"note": note, "label": label, "settings": {"stray": current.key}}


def add_stray(key: object) -> None:
    """Take the offer that was made for the analysis with this `key`, unless the tab has moved on since."""
    current = chosen.analysis()
    if key == current.key and (stray := _stray(current)):
        place = tab_settings.next_row(current.dataset)
        use_edited(with_row_added(current.dataset, stray.position, place, "Stray"), _ABOUT, place)


def _stray(current: Analysis) -> Stray | None:
    if current.metric.points is None or _too_few(current):
        return None
    return current.derived("stray", "Placing a stray", lambda: nearest_stray(current.metric, current.trace()))


def _too_few(current: Analysis) -> bool:
    return current.metric.n < (fewest_points(current.trace().limits.dense) or math.inf)


def _why_none(current: Analysis) -> str:
    metric, dense = current.metric, current.trace().limits.dense
    if metric.points is None:
        return "This data has distances and no coordinates, so there is no place at which to add a far point."
    if metric.n == 1:
        return "One more point would not peel, since the core of two points holds both."
    if _too_few(current):
        fewest = fewest_points(dense)
        needed = counted(fewest, current.dataset.noun) if fewest else "more than any data can have"
        least = told_apart(least_density(metric.n + 1), dense)[0]
        return f"Too few for one more point to peel: ρ would stay at least {least}. It would take {needed}."
    if math.isfinite(longest := longest_distance(metric)):
        limit = _length(current, longest)
        return f"No distance here can exceed {limit}, and a point put that far out does not peel."
    return "One more point would have to lie further out than a coordinate can go."


def _length(current: Analysis, distance: float) -> str:
    if current.metric.distance == "hamming":
        return counted(distance, "column")
    unit = {"angular": "radians", "great-circle": "km"}.get(current.metric.distance, current.dataset.unit)
    return f"{number(distance)} {unit}".strip()
