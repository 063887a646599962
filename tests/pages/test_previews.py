"""The route that serves previews, called in this process, and the edit that a release makes."""

import asyncio
import gc
import json
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import streamlit as st
from starlette.requests import Request
from streamlit import config

import peel_engine as pe
from pages import previews, serving
from pages.state import chosen, edits, tab_settings
from pages.widgets.player_changes import allowed_changes, on_player_event
from peel_engine.data.dataset import Dataset, numbered
from peel_engine.data.scene import Scene, scene_from_json, scene_to_json
from peel_engine.player_steps import changes
from peel_engine.player_steps.storyboard import storyboard
from peel_engine.runtime.cache import RESULTS
from tests.instances import analysis_of

MOVE = {"kind": "move", "row": 3, "to": [-900, 350.5]}


@pytest.fixture(autouse=True)
def session(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    tab_settings.update(data="islands")


def awaited(coroutine):
    """On a thread of its own: after a browser test, Playwright's event loop is still running on this one."""
    with ThreadPoolExecutor(1) as thread:
        return thread.submit(asyncio.run, coroutine).result()


async def post(body, host="localhost"):
    async def receive():
        return {
            "type": "http.request",
            "body": body if isinstance(body, bytes) else json.dumps(body).encode(),
        }

    return await previews.answer(Request({"type": "http", "headers": [(b"host", host.encode())]}, receive))


def ask(change, analysis=None, **more):
    key = previews.key_for(analysis or chosen.analysis())
    return awaited(post({"key": key, "change": change}, **more))


def release(change, name="first"):
    on_player_event({"id": name, "data": chosen.analysis().metric.fingerprint, "change": change})


def plain(points, distance="euclidean"):
    return analysis_of(Dataset(pe.Metric.from_points(points, distance), numbered(len(points)), "Plain"))


@pytest.mark.parametrize("objective", ["line", "tree"])
def test_the_trace_after_release_is_that_of_the_saved_scene_and_of_the_last_preview(objective):
    tab_settings.update(objective=objective, dense=0.06)
    before, shown = chosen.analysis(), json.loads(ask(MOVE).body)
    release(MOVE)
    after = chosen.analysis()
    saved = scene_from_json(scene_to_json(Scene(after.dataset, after.settings)))
    assert saved.dataset.metric.points[3].tolist() == MOVE["to"]
    expected = pe.peel(saved.dataset.metric, objective, pe.Thresholds.classroom(dense=0.06))
    for found, layer, drawn in zip(after.trace().layers, expected.layers, shown["layers"], strict=True):
        assert found.density == layer.density == drawn["density"]
        far = [row for row, role in enumerate(drawn["roles"]) if role == "f"]
        assert found.far.tolist() == layer.far.tolist() == far
    assert expected.layers[0].density != before.trace().layers[0].density
    assert shown == json.loads(json.dumps(storyboard(after)))
    assert edits.original() == "islands "


@pytest.mark.parametrize("settings", [{"dense": 0.005}, {"eps": 0.5}], ids=str)
def test_a_preview_of_the_threshold_is_the_storyboard_at_that_threshold(settings):
    change = {"kind": "threshold", "settings": settings}
    before, shown = chosen.analysis(), json.loads(ask(change).body)
    release(change)
    assert shown == json.loads(json.dumps(storyboard(chosen.analysis())))
    assert shown["id"] != before.key


def test_an_edit_is_made_once_and_only_on_the_data_that_it_was_meant_for():
    event = {"id": "a", "data": chosen.analysis().metric.fingerprint, "change": {"kind": "remove", "row": 0}}
    on_player_event(event)
    on_player_event(event)
    assert allowed_changes(chosen.analysis())["refusal"] == ""
    on_player_event(event | {"id": "b"})
    assert "data changed" in allowed_changes(chosen.analysis())["refusal"]
    assert chosen.analysis().dataset.labels == pe.example("islands").labels[1:]


def test_previews_leave_nothing_in_the_cache(monkeypatch):
    storyboard(chosen.analysis())
    kept = []
    monkeypatch.setattr(RESULTS, "put", lambda key, *_: kept.append(key))
    assert (ask(MOVE | {"to": [123, 456]}).status_code, kept) == (200, [])


@pytest.mark.parametrize(
    "change",
    [
        *(MOVE | {"to": to} for to in ([np.nan, 0], [0, np.inf], [1e200, 0], [10**400, 0], [1], "12", None)),
        *(MOVE | {"row": row} for row in (-1, 10**6, 1.5, "3")),
        *(
            {"kind": "threshold", "settings": settings}
            for settings in ({"dense": np.nan}, {"eps": 1.0}, {"dense": 0.1, "seed": 4}, {"far": 0.2}, [])
        ),
        {"kind": "remove", "row": 0},
        {},
    ],
    ids=lambda change: str(change)[:60],
)
def test_a_bad_change_is_refused(change):
    assert ask(change).status_code == 422


def test_a_bad_request_is_refused():
    statuses = {b"{": 400, b"[" * 999: 400, b"\xff": 400, b'{"key": [], "change": {}}': 400, b" " * 1001: 413}
    assert {body: awaited(post(body)).status_code for body in statuses} == statuses


def test_a_key_ends_with_its_session():
    key = previews.key_for(chosen.analysis())
    st.session_state.clear()
    gc.collect(0)
    assert awaited(post({"key": key, "change": MOVE})).status_code == 404


def test_only_small_data_with_two_plain_coordinates_can_be_moved():
    cloud = np.random.default_rng(0).normal(size=(2_001, 3))
    unfit = [plain(cloud[:, :2]), plain(cloud[:9]), plain(cloud[:9, :1]), plain(cloud[:9, :2], "angular")]
    assert [ask(MOVE, analysis).status_code for analysis in unfit] == [422] * 4
    assert not any(allowed_changes(analysis)["points"] for analysis in unfit)
    assert [allowed_changes(analysis)["threshold"] for analysis in unfit] == [False, True, True, True]
    with pytest.raises(pe.InputError, match="2,000 rows"):
        changes.edited(plain(cloud[1:, :2]).dataset, {"kind": "add", "to": [0, 0]}, 2_000)


@pytest.mark.parametrize("distance", ["euclidean", "manhattan", "chebyshev"])
@pytest.mark.parametrize("scale", [1e-200, 1, 1e200])
def test_the_axes_keep_their_unit_however_far_a_point_is_pulled(scale, distance):
    analysis = plain(scale * np.random.default_rng(0).uniform(1, 2, (30, 2)), distance)
    shown = json.loads(ask(MOVE | {"to": [9e5 * scale, 0]}, analysis).body, parse_constant=pytest.fail)
    assert shown["points"]["x"][3] == pytest.approx(9e5)
    assert shown["layers"][0]["roles"].index("f") == 3


def test_data_that_is_built_from_eps_has_no_preview_of_the_threshold():
    tab_settings.update(data="theorem-scale")
    assert not allowed_changes(chosen.analysis())["threshold"]


def test_a_slow_preview_holds_up_only_its_own_tabs_next_one(monkeypatch):
    finish = threading.Event()
    monkeypatch.setattr(changes, "preview", lambda *_: finish.wait(30))
    body = {"key": previews.key_for(chosen.analysis()), "change": MOVE}

    async def two_at_once():
        first = asyncio.create_task(post(body))
        await asyncio.sleep(0)
        second = await post(body)
        finish.set()
        return [second.status_code, (await first).body]

    assert awaited(two_at_once()) == [429, b"true"]


def test_the_route_obeys_the_allowed_hosts_and_the_base_path():
    flags = {"server.allowedHosts": ["localhost"], "server.baseUrlPath": "class"}
    config.get_config_options(force_reparse=True, options_from_flags=flags)
    try:
        assert [ask(MOVE, host=host).status_code for host in ("localhost:80", "other.invalid")] == [200, 403]
        assert all(route.path.startswith("/class/") for route in serving.routes())
    finally:
        config.get_config_options(force_reparse=True)


def test_a_pair_gets_its_distance_only_for_the_tabs_own_data_and_rows():
    analysis = plain([[0, 0], [3, 4], [9, 9]])
    question = {"key": previews.key_for(analysis), "data": analysis.metric.fingerprint, "pair": [0, 1]}
    assert json.loads(awaited(post(question)).body) == 5
    for change, status in [
        ({"key": "other"}, 404),
        ({"data": "other"}, 404),
        ({"pair": [0, 3]}, 422),
        ({"pair": [-1, 0]}, 422),
        ({"pair": [0.5, 1]}, 400),
    ]:
        assert awaited(post(question | change)).status_code == status
