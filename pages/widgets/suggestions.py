"""The changes of setting that the player offers: its gauge's stops, and ways out where nothing peels."""

import streamlit as st

from pages.state import tab_settings
from pages.state.params import EPSILONS, PARAMS, SHARES
from pages.widgets.stray_offer import add_stray, stray_offer
from peel_engine.analysis import Analysis
from peel_engine.data.catalogue import THEOREM_EPS, catalogue
from peel_engine.peeling import OBJECTIVES, Thresholds, Trace
from peel_engine.peeling.advice import trace_that_peels
from peel_engine.phrases import counted, number
from peel_engine.player_steps.contract import GaugeStop, LinkValues, Suggestion

_EXAMPLES = ("nested", "gapminder")
# All the values of ε⁶ span 17 powers of ten, which would squeeze the densities into one spot.
_STOPS_EACH_SIDE = 4


def take(settings: LinkValues) -> None:
    """Apply a stop or an offer. It comes back from the browser, so it is checked as a link would be."""
    if "stray" in settings:
        add_stray(settings["stray"])
    elif settings.get("page") in OBJECTIVES:
        st.switch_page(f"{settings['page']}_page.py")
    else:
        values = {name: PARAMS[name].parse(str(value).lower()) for name, value in settings.items()}
        tab_settings.update(**values)


def gauge_stops(current: Analysis) -> list[GaugeStop]:
    """Under the paper's thresholds the density follows from ε, so there the gauge moves ε."""
    if (eps := current.settings.thresholds.eps) is None:
        shares = sorted({*SHARES, current.settings.thresholds.line.dense})
        return [{"density": share, "text": number(share), "settings": {"dense": share}} for share in shares]
    values = sorted({*EPSILONS, eps})
    here = values.index(eps)
    nearby = values[max(0, here - _STOPS_EACH_SIDE) : here + _STOPS_EACH_SIDE + 1]
    densities = [Thresholds.paper(value).limits(current.objective).dense for value in nearby]
    return [
        {"density": density, "text": f"{number(density)} (ε = {value:g})", "settings": {"eps": value}}
        for value, density in zip(nearby, densities, strict=True)
    ]


def offers(current: Analysis) -> list[Suggestion]:
    """None if the data peels. Every offer has been peeled before it is made.

    Other data is offered only where no stray can be added to this.
    """
    trace = current.trace()
    if trace.peeled:
        return []
    if trace.thresholds.eps is not None:
        name, thresholds = "theorem-scale", Thresholds.paper(THEOREM_EPS)
    else:
        name = next(name for name in _EXAMPLES if name != tab_settings.get("data"))
        thresholds = Thresholds.classroom()

    def find() -> list[Suggestion]:
        stray = stray_offer(current)
        other_data = [] if stray["label"] else _other_data(current, name, thresholds)
        return [stray, *_other_thresholds(current, trace), *other_data]

    return current.derived(("offers", name), "Looking for a way to peel", find)


def _other_thresholds(current: Analysis, trace: Trace) -> list[Suggestion]:
    if not (other := trace_that_peels(current.metric, trace)):
        return []
    setting = "classroom thresholds"
    if other.thresholds != Thresholds.classroom():
        far = f", far at {other.limits.far:g}·D" if other.objective == "line" else ""
        setting = f"dense at ρ ≥ {other.limits.dense:g}{far}"
    return [_offer(f"Use {setting}", other)]


def _other_data(current: Analysis, name: str, thresholds: Thresholds) -> list[Suggestion]:
    entry = catalogue()[name]
    dataset = entry.dataset(objective=current.objective, eps=thresholds.eps)
    trace = Analysis(dataset, current.settings).given(thresholds=thresholds).trace()
    if not trace.peeled:
        return []
    return [_offer(f"Open {entry.title}", trace, data=name, seed=0, objective=current.objective)]


def _offer(label: str, trace: Trace, **settings: object) -> Suggestion:
    return {
        "note": "",
        "label": f"{label} ({counted(len(trace.peeled), 'layer')})",
        "settings": settings | trace.thresholds.as_link(),
    }
