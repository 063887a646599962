"""What the server prints, and whom it answers. Every request here goes to a server of the test's own."""

import subprocess
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlparse

import pytest
from streamlit import config, net_util
from streamlit.web.server.server_util import is_url_from_allowed_origins

from pages import serving as app_server
from tests.browser.server import ROOT, STREAMLIT_RUN, serving

WEBSOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "A" * 22 + "==",
}
ENDING_IN_SCIPY = """
import itertools, time, numpy
from scipy.spatial.distance import pdist
from pages import warm_up

warm_up._rehearsals = lambda: itertools.repeat(lambda: pdist(numpy.ones((300, 300))))
warm_up._rehearsal.start()
time.sleep(0.2)
warm_up.end()
"""


def status(address, path, host, headers=None):
    """The answer to a page that believes the server's name to be `host`."""
    port = urlparse(address).port
    page = {"Host": f"{host}:{port}", "Origin": f"http://{host}:{port}"}
    with closing(HTTPConnection("127.0.0.1", port, timeout=90)) as connection:
        connection.request("GET", path, headers=page | (headers or {}))
        return connection.getresponse().status


def opens_a_session(address, host):
    return {101: True, 403: False}[status(address, "/_stcore/stream", host, WEBSOCKET)]


@pytest.fixture
def user_sets():
    """Gives Streamlit settings as flags do, and takes them back afterwards."""
    yield lambda flags: config.get_config_options(force_reparse=True, options_from_flags=flags)
    config.get_config_options(force_reparse=True)


@pytest.mark.slow
def test_streamlit_run_prints_the_address_alone_and_with_no_file_takes_any_host(capfd):
    with serving(*STREAMLIT_RUN, "app.py", stdout=None) as (address, _):
        assert opens_a_session(address, "proxy.invalid")
        assert capfd.readouterr() == (f"{address}/\n", "")


@pytest.mark.slow
def test_a_file_is_held_only_under_this_computers_names(tmp_path):
    (tmp_path / "private.csv").write_text("x\n0\n3\n1\n")
    command = (sys.executable, "-m", "peel_engine", tmp_path / "private.csv")
    with serving(*command, port_flag="--port") as (address, _):
        assert all(opens_a_session(address, host) for host in ("localhost", "127.0.0.1", "[::1]"))
        assert not opens_a_session(address, "other.invalid")


@pytest.mark.parametrize(
    ("flags", "allowed"),
    [
        ({"server.address": "127.0.0.1"}, ["localhost", "127.0.0.1", "::1"]),
        ({"server.address": "localhost", "server.allowedHosts": ["proxy.invalid"]}, ["proxy.invalid"]),
        ({"server.address": "localhost", "server.allowedHosts": []}, []),
        ({"server.address": "0.0.0.0"}, []),
    ],
)
def test_the_users_own_hosts_or_address_stand(user_sets, flags, allowed):
    user_sets(flags)
    app_server.refuse_other_hosts()
    assert config.get_option("server.allowedHosts") == allowed


@pytest.mark.parametrize(
    ("flags", "hosts"),
    [
        ({"server.address": "::1"}, ["[::1]"]),
        ({"server.address": "0.0.0.0"}, ["localhost", "192.0.2.7"]),
        ({"server.address": "0.0.0.0", "browser.serverAddress": "class.invalid"}, ["class.invalid"]),
    ],
)
def test_a_class_is_given_an_address_that_it_can_reach(user_sets, monkeypatch, flags, hosts):
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "192.0.2.7")
    user_sets(flags | {"server.port": 8600})
    assert app_server.addresses() == [f"http://{host}:8600/" for host in hosts]


def test_an_unknown_origin_is_refused_without_a_look_up(monkeypatch):
    asked = []
    monkeypatch.setattr(net_util, "_make_blocking_http_get", lambda url, timeout: asked.append(url))
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "127.0.0.1")
    monkeypatch.setattr(net_util, "get_external_ip", net_util.get_external_ip)  # To restore it afterwards.
    app_server.stay_local()
    assert not is_url_from_allowed_origins("http://unknown.invalid")
    assert not asked


@pytest.mark.slow
def test_python_does_not_abort_when_the_server_ends_during_the_warm_up():
    subprocess.run([sys.executable, "-c", ENDING_IN_SCIPY], cwd=ROOT, check=True, timeout=90)
