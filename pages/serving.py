"""What the server does beyond Streamlit's own work: its routes, the address, and privacy."""

import signal
import sys
import threading
import webbrowser
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.resources import files
from typing import Any

import streamlit as st
from starlette.requests import Request
from starlette.responses import FileResponse
from starlette.routing import BaseRoute, Mount, Route
from starlette.staticfiles import StaticFiles
from streamlit import config, net_util

from pages import previews, warm_up
from peel_engine.home import ASSET_ROUTE, WEB

_THIS_COMPUTER = ["localhost", "127.0.0.1", "::1"]
_EVERY_INTERFACE = (None, "", "0.0.0.0", "::")


def routes() -> list[BaseRoute]:
    """Streamlit puts `server.baseUrlPath` before its own routes only."""
    assets = _prefix() + ASSET_ROUTE
    return [
        Route(f"{assets}/plotly.min.js", _plotly),
        Route(f"{assets}/preview", previews.answer, methods=["POST"]),
        Mount(f"{assets}/web", StaticFiles(directory=WEB)),
    ]


@asynccontextmanager
async def lifespan(_app: object) -> AsyncIterator[None]:
    """The port is already listening when this starts."""
    stay_local()
    if "--holds-a-file" in sys.argv:
        refuse_other_hosts()
        # Streamlit forgets what was set here whenever one of its config files changes.
        config.on_config_parsed(refuse_other_hosts, force_connect=True)
    _end_quietly()
    # Each step of a request waits this long behind a thread that imports or compiles. The default is 5 ms.
    sys.setswitchinterval(0.0005)
    warm_up.begin()
    print(*addresses(), sep="\n", flush=True)
    if not st.get_option("server.headless"):
        # A text-mode browser would block the server.
        threading.Thread(target=webbrowser.open, args=(addresses()[0],), daemon=True).start()
    yield
    warm_up.end()


def stay_local() -> None:
    """Streamlit would ask an outside service for our public address, to judge a page of unknown origin."""
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]


def refuse_other_hosts() -> None:
    """Open sessions only under this computer's own names, unless the user has chosen otherwise.

    Any web page could point its own host name at this computer, and so read the file that the app holds.
    Streamlit checks the websocket, and `previews` its own route. Our other routes serve only code.
    """
    is_local = st.get_option("server.address") in _THIS_COMPUTER
    if is_local and not config.is_manually_set("server.allowedHosts"):
        config.set_option("server.allowedHosts", _THIS_COMPUTER)


def addresses() -> list[str]:
    """Where the app can be opened: on this computer, then from its network if it listens everywhere."""
    hosts = [st.get_option("server.address")]
    if config.is_manually_set("browser.serverAddress"):
        hosts = [st.get_option("browser.serverAddress")]
    elif hosts[0] in _EVERY_INTERFACE:
        hosts = ["localhost", net_util.get_internal_ip()]
    return [_url(host) for host in hosts if host]


def _end_quietly() -> None:
    """Uvicorn raises Ctrl-C again once it has shut down, and Streamlit then prints "Aborted!"."""
    server: Any = getattr(signal.getsignal(signal.SIGINT), "__self__", None)

    def stop(_signal: int, _frame: object) -> None:
        server.force_exit, server.should_exit = server.should_exit, True  # A second press does not wait.

    if hasattr(server, "should_exit") and threading.current_thread() is threading.main_thread():
        signal.signal(signal.SIGINT, stop)


def _url(host: str) -> str:
    scheme = "https" if st.get_option("server.sslCertFile") else "http"
    return f"{scheme}://{f'[{host}]' if ':' in host else host}:{st.get_option('server.port')}{_prefix()}/"


def _prefix() -> str:
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")


async def _plotly(_request: Request) -> FileResponse:
    # Naming an encoding stops the server from compressing five megabytes anew for each visitor.
    headers = {"Content-Encoding": "identity"}
    script = files("plotly") / "package_data" / "plotly.min.js"
    return FileResponse(str(script), headers=headers, media_type="text/javascript")
