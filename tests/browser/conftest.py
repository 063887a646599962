import os
from urllib.parse import urlparse

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.chromium import find
from tests.browser.server import STREAMLIT_RUN, serving

PATIENCE = 90_000
# Intercepting requests would block other hosts too, but it switches the browser's cache off.
LOCAL_ONLY = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"
# Without a graphics card, Chromium would emulate one to draw every frame. WebGL still works.
NO_GPU = "--disable-gpu"
# The app's tabs then share one process, which compiles Streamlit's and Plotly's scripts once.
ONE_PROCESS = "--process-per-site"
expect.set_options(timeout=PATIENCE / 2)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if not (path := find(playwright)):
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop("No Chromium or Chrome was found. Install one, or set PEEL_BROWSER.")
        yield playwright.chromium.launch(executable_path=path, args=[LOCAL_ONLY, NO_GPU, ONE_PROCESS])


@pytest.fixture(scope="session")
def address():
    # A full garbage collection after each run takes as long as the run.
    with serving(*STREAMLIT_RUN, "app.py", "--runner.postScriptGC=false") as (url, _):
        yield url


@pytest.fixture(scope="session")
def context(browser, address):
    """Shared, so that scripts are fetched once. Its first tab stays open, to keep their process alive."""
    shared = browser.new_context(base_url=address, viewport={"width": 1366, "height": 768})
    shared.set_default_timeout(PATIENCE)
    shared.new_page().goto("/_stcore/health")
    return shared


@pytest.fixture
def page(context, address):
    """A 1366×768 tab on the app. A script error or a request to another host fails the test."""
    tab = context.new_page()
    faults = []
    tab.on("pageerror", lambda error: faults.append(error.stack))

    def note_outside(request):
        if request.url.startswith("http") and urlparse(request.url).hostname != "localhost":
            faults.append(request.url)

    context.on("request", note_outside)
    yield tab
    context.remove_listener("request", note_outside)
    context.set_offline(False)
    exceptions = tab.get_by_test_id("stException").count()
    stored = {"origin": address, "storageTypes": "local_storage"}
    context.new_cdp_session(tab).send("Storage.clearDataForOrigin", stored)
    for opened in context.pages[1:]:
        opened.close()
    assert not faults
    assert not exceptions
