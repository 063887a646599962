"""The approximation scheme on the chosen data: more parts, a smaller loss."""

import streamlit as st

from pages.comparing.headline import headline
from pages.comparing.parallel_jobs import run_jobs
from pages.widgets import browser
from pages.widgets.markdown import escape_markdown
from peel_engine.analysis import Analysis
from peel_engine.figures import panels
from peel_engine.figures.comparison.scheme import scheme_chart, scheme_note
from peel_engine.partition import DEPARTURE
from peel_engine.scheme import Measurement, Scheme, measurements, scheme_finding, scheme_from


def show_scheme(current: Analysis) -> None:
    """The view "More parts". Its points appear as they are computed."""

    def chart(scheme: Scheme, key: str) -> panels.Panel:
        return panels.chart(scheme_chart(scheme), "More parts, a smaller loss", key, note=scheme_note(scheme))

    def preview(measured: list[Measurement], key: str) -> panels.Panel | None:
        has_run = any(each.result.values for each in measured)
        return chart(scheme_from(current, measured), key) if has_run else None

    key = ("scheme", current.key)
    measured = run_jobs(key, "Adding parts", measurements(current), preview, current.metric.row_count)
    scheme = scheme_from(current, measured)
    headline(scheme_finding(scheme))
    browser.widget(*chart(scheme, "scheme"))
    st.expander("How this differs from the paper").markdown(escape_markdown(DEPARTURE))
