"""The route that answers the player while a point or the gauge is dragged, which a rerun is too slow for.

A request holds a tab's key and one change. The data stays on the server, and the answer is a storyboard.
In place of a change it may hold a pair of rows, whose distance the player was not sent.
"""

import asyncio
import gzip
import json
import secrets
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any
from weakref import WeakValueDictionary

import streamlit as st
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, Response
from streamlit.web.server.starlette.starlette_websocket import is_host_allowed

if TYPE_CHECKING:  # The server listens before the engine's libraries have loaded.
    from peel_engine.analysis import Analysis

_MOST_BYTES = 1_000
# Previews wait for this one thread, and so take none of the turns or threads that pages compute on.
_worker = ThreadPoolExecutor(1, "preview")


@dataclass(eq=False)
class _Tab:
    """What a tab's player shows. It has at most one preview under way, which bounds the queue."""

    analysis: "Analysis"
    key: str = field(default_factory=lambda: secrets.token_urlsafe(16))
    is_busy: bool = False


# Only its session holds on to a tab, so a key ends with the session.
_tabs: WeakValueDictionary[str, _Tab] = WeakValueDictionary()


def key_for(analysis: "Analysis") -> str:
    """This tab's key, which cannot be guessed. From now on its previews start from `analysis`."""
    tab = st.session_state.setdefault("previews", _Tab(analysis))
    tab.analysis = analysis
    _tabs[tab.key] = tab
    return tab.key


async def answer(request: Request) -> Response:
    """The storyboard as JSON, or a refusal as a sentence."""
    # A storyboard holds the data's names, so it goes only where a session could be opened.
    if not is_host_allowed(request.headers.get("host")):
        return PlainTextResponse("This host name is not in server.allowedHosts.", 403)
    body = b""
    async for chunk in request.stream():
        if len(body := body + chunk) > _MOST_BYTES:
            return PlainTextResponse(f"A request may have {_MOST_BYTES:,} bytes at most.", 413)
    match _parsed(body):
        case {"key": str(key), "change": dict(change)}:
            tab = _tabs.get(key)
        case {"key": str(key), "data": str(fingerprint), "pair": [int(first), int(second)]}:
            return _distance(_tabs.get(key), fingerprint, first, second)
        case _:
            return PlainTextResponse('A request is a JSON object with a "key" and a "change".', 400)
    if tab is None:
        return PlainTextResponse("The server no longer knows this tab. Reload the page.", 404)
    if tab.is_busy:
        return PlainTextResponse("This tab's last preview is not ready yet.", 429)
    tab.is_busy = True
    try:
        takes_gzip = "gzip" in request.headers.get("accept-encoding", "")
        return await asyncio.wrap_future(_worker.submit(_response, tab.analysis, change, takes_gzip))
    finally:
        tab.is_busy = False


def _parsed(body: bytes) -> object:
    try:
        return json.loads(body)
    except (ValueError, RecursionError):
        return None


def _distance(tab: _Tab | None, fingerprint: str, first: int, second: int) -> Response:
    import numpy as np

    if tab is None or (metric := tab.analysis.metric).fingerprint != fingerprint:
        return PlainTextResponse("The server no longer has this data for this tab. Reload the page.", 404)
    if not (0 <= first < metric.row_count and 0 <= second < metric.row_count):
        return PlainTextResponse(f"A pair is two rows from 0 to {metric.row_count - 1:,}.", 422)
    return JSONResponse(metric.block(np.array([int(first)]), np.array([int(second)])).item())


def _response(analysis: "Analysis", change: dict[str, Any], takes_gzip: bool) -> Response:
    from peel_engine.errors import InputError
    from peel_engine.player_steps.changes import preview

    try:
        content = json.dumps(preview(analysis, change), separators=(",", ":")).encode()
    except InputError as refusal:
        return PlainTextResponse(str(refusal), 422)
    # Otherwise Streamlit would compress it, on the event loop that serves every tab.
    headers = {"Content-Encoding": "gzip"} if takes_gzip else {}
    return Response(gzip.compress(content, 1) if takes_gzip else content, 200, headers, "application/json")
