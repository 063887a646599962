"""Work done before it is asked for: the libraries while the browser starts, the kernels once a page is up."""

import gc
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from itertools import product
from time import monotonic, sleep

import streamlit as st

from peel_engine.home import ASSET_ROUTE

# JavaScript that fetches Plotly once a tab. It is no module, since it would then wait for its own download.
# A page's own address changes as the user moves about, and a proxy may have put any prefix before it.
# Streamlit finds its files relative to the address first loaded, and so do we.
LOAD_PLOTLY = f"""
const ASSETS = new URL(".{ASSET_ROUTE}/", performance.getEntriesByType("navigation")[0].name).href;
window.peelPlotly ??= new Promise((onload, onerror) => {{
    const script = document.createElement("script");
    document.head.append(Object.assign(script, {{ src: ASSETS + "plotly.min.js", onload, onerror }}));
}});
"""
# The browser is still at work when Python has finished.
_SECONDS_TO_DRAW = 2.0


def _load() -> None:
    """Libraries live for ever, so the collection that follows every run may pass them over."""
    gc.disable()
    try:
        # Streamlit itself wants pandas as soon as a page has a widget.
        for name in ("peel_engine.player_steps.story", "peel_engine.data.catalogue", "pandas"):
            import_module(name)
    finally:
        gc.freeze()
        gc.enable()


def _rehearsals() -> Iterator[Callable[[], object]]:
    """Every method on small data, so that no page is the first to need a kernel.

    Then the results that most visitors wait for: the default data's best and bounds, and the slowest lesson.
    """
    from peel_engine import example, experiment
    from peel_engine.analysis import Analysis
    from peel_engine.methods import methods_for
    from peel_engine.peeling import OBJECTIVES
    from peel_engine.settings import Settings

    for name, objective in product(("outliers", "ten-towns"), OBJECTIVES):
        analysis = Analysis(example(name), Settings(objective))
        yield analysis.reference
        yield from (partial(analysis.result, method) for method in methods_for(objective))
        yield partial(analysis.given(parts=8).result, "partition")
    for objective in OBJECTIVES:
        yield Analysis(example("gapminder"), Settings(objective)).reference
    for objective, reach in product(OBJECTIVES, experiment.REACHES):
        yield partial(experiment.trial, objective, reach)


def _rehearse() -> None:
    from peel_engine.runtime.progress import listening

    # The thread pool raises RuntimeError once Python is ending.
    with suppress(CancelledError, RuntimeError), listening(_stop_if_ending):
        for job in _rehearsals():
            while (_running or monotonic() < _quiet_from) and not _ending.is_set():
                sleep(0.2)
            _stop_if_ending()
            job()
        _set_aside_what_lives()


def _set_aside_what_lives() -> None:
    """Compiled kernels live for ever too. Searching them for garbage would hold up the end of every run."""
    gc.collect()
    gc.freeze()


def _stop_if_ending(*_progress: object) -> None:
    if _ending.is_set():
        raise CancelledError


_loading = threading.Thread(target=_load, daemon=True)
_rehearsal = threading.Thread(target=_rehearse, daemon=True)
_first_page = threading.Lock()
_ending = threading.Event()
_running: set[int] = set()
_quiet_from = 0.0


def begin() -> None:
    _loading.start()


def end() -> None:
    """Stop both threads. Python aborts if it ends while one of them is inside a C++ library."""
    _ending.set()
    for thread in (_loading, _rehearsal):
        if thread.is_alive():
            thread.join()


def start_browser() -> None:
    """Have the browser fetch Plotly and the player now, and not only when the first figure arrives.

    Each widget reports its own failure to load.
    """
    script = f"""{{
        {LOAD_PLOTLY}
        const modules = ["mount", "player/player"].map((name) => import(`${{ASSETS}}web/${{name}}.js`));
        Promise.allSettled([window.peelPlotly, ...modules]);
    }}"""
    st.container(key="warm-up").html(f"<script>{script}</script>", unsafe_allow_javascript=True)


def finish() -> None:
    """Two threads that import the same libraries can each find them half loaded, so a page waits its turn."""
    if _loading.is_alive():
        _loading.join()


@contextmanager
def page_first() -> Iterator[None]:
    """A page's run. Rehearsing starts after the server's first, and gives way to every later one."""
    global _quiet_from
    _running.add(threading.get_ident())
    try:
        yield
    finally:
        _quiet_from = monotonic() + _SECONDS_TO_DRAW
        _running.discard(threading.get_ident())
        if _loading.ident and _first_page.acquire(blocking=False):
            _rehearsal.start()
