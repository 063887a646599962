"""Starting and stopping the server, and reaching it under a path prefix."""

import asyncio
import re
import signal
import sys
import threading
from contextlib import contextmanager, suppress
from urllib.parse import urlparse

import pytest
from playwright.sync_api import expect

from tests.browser.server import serving

PREFIX = "/user/ada"


@contextmanager
def stripping_proxy(address):
    """Serves the local `address` under PREFIX and nowhere else, as JupyterHub's proxy does."""

    async def pipe(reader, writer):
        with suppress(OSError):
            while chunk := await reader.read(1 << 16):
                writer.write(chunk)
                await writer.drain()
        writer.close()

    async def relay(reader, writer):
        with suppress(OSError, asyncio.IncompleteReadError):
            method, path, rest = (await reader.readuntil(b"\r\n\r\n")).split(b" ", 2)
            if not path.startswith(f"{PREFIX}/".encode()):
                writer.write(b"HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
                return writer.close()
            answers, requests = await asyncio.open_connection("127.0.0.1", urlparse(address).port)
            # One request a connection, so that each is rewritten.
            requests.write(b" ".join([method, path[len(PREFIX) :], rest.replace(b"keep-alive", b"close")]))
            await asyncio.gather(pipe(reader, requests), pipe(answers, writer))
        return None

    async def stop():
        server.close()
        for task in (relays := asyncio.all_tasks() - {asyncio.current_task()}):
            task.cancel()
        await asyncio.gather(*relays, return_exceptions=True)

    loop = asyncio.new_event_loop()
    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()
    server = asyncio.run_coroutine_threadsafe(asyncio.start_server(relay, "127.0.0.1", 0), loop).result()
    try:
        yield f"http://localhost:{server.sockets[0].getsockname()[1]}{PREFIX}"
    finally:
        asyncio.run_coroutine_threadsafe(stop(), loop).result()
        loop.call_soon_threadsafe(loop.stop)


def tour(page, root):
    """A deep link, then the player, whose files are first asked for from another page."""
    page.goto(f"{root}/line?data=two-strays")
    expect(page.locator(".pe-chart .js-plotly-plot").first).to_be_visible()
    page.get_by_role("link", name="Peel", exact=True).click()
    page.get_by_role("button", name="Next", exact=True).click()
    expect(page).to_have_url(re.compile(re.escape(root) + r"/?\?.*step=1"))
    page.reload()
    expect(page.locator(".pe-player")).to_have_attribute("data-step", "1")


def test_the_app_runs_behind_a_proxy_that_strips_its_prefix(page, address):
    with stripping_proxy(address) as root:
        tour(page, root)


@pytest.mark.skipif(sys.platform == "win32", reason="It needs a shell script and SIGINT.")
def test_the_command_prints_and_opens_its_address_under_a_prefix_and_ends_quietly(page, tmp_path, capfd):
    opened, browser = tmp_path / "opened", tmp_path / "browser"
    browser.write_text(f'#!/bin/sh\necho "$1" >> "{opened}"\n')
    browser.chmod(0o755)
    env = {"STREAMLIT_SERVER_HEADLESS": "false", "STREAMLIT_SERVER_BASE_URL_PATH": PREFIX}
    command = (sys.executable, "-m", "peel_engine")
    env |= {"BROWSER": str(browser), "HOME": str(tmp_path)}
    with serving(*command, port_flag="--port", env=env, stdout=None) as (address, process):
        tour(page, address + PREFIX)
        assert opened.read_text().split() == [f"{address}{PREFIX}/"]
        assert capfd.readouterr() == (f"{address}{PREFIX}/\n", "")
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130
    assert "".join(capfd.readouterr()).strip() == ""


@pytest.mark.parametrize("file", ["plotly.min.js", "player/player.js"])
def test_a_file_that_fails_to_load_leaves_a_message(page, file):
    page.route(f"**/{file}", lambda route: route.fulfill(status=404))
    page.goto("/?data=two-strays")
    expect(page.locator(".pe-failure").first).to_contain_text("could not be loaded")
