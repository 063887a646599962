"""Data that users brought. It stays in memory, under a token that only their own tab and address hold."""

import secrets
from dataclasses import dataclass, field

import streamlit as st

from pages.state.user_file import UserFile
from peel_engine.data.scene import Scene
from peel_engine.runtime.cache import Cache

MOST_RECENT = 8
_records = Cache(megabytes=512)


@dataclass(frozen=True, eq=False)
class Record:
    """All that is kept under one token: the data, and the file and options that it was read from, if any.

    `way` is the tab of the Data page that made it. `next_row` is the place that an added row would get:
    one past the file's last row, even if that row has been left out or deleted.
    """

    scene: Scene
    way: str = "Upload"
    file: UserFile | None = None
    next_row: int = 0


@dataclass
class _TabData:
    """A tab holds on to one record, which so outlives eviction. Of the others it has only the tokens."""

    latest: tuple[str, Record] | None = None
    tokens: list[str] = field(default_factory=list)

    def take(self, token: str, record: Record, replaces: str | None = None) -> None:
        self.latest = (token, record)
        tokens = [token if each == replaces else each for each in self.tokens]
        self.tokens = list(dict.fromkeys([*tokens, token]))[-MOST_RECENT:]

    def record(self, token: str) -> Record | None:
        cached = _records.get(token)  # Asked in any case, so that data in use is the last to be evicted.
        return self.latest[1] if self.latest and self.latest[0] == token else cached


def new_token() -> str:
    """A key that cannot be guessed."""
    return secrets.token_urlsafe(16)


def keep(record: Record, token: str, replaces: str | None = None) -> None:
    """`replaces` is an earlier version, which gives up its place among the recent ones. Its link stays."""
    _records.put(token, record)
    _tab_data().take(token, record, replaces)


def unlist(token: str) -> None:
    """Take a record off this tab's recent ones. Its links still work."""
    tab_data = _tab_data()
    tab_data.tokens = [each for each in tab_data.tokens if each != token]


def lend(scene: Scene, name: str) -> str:
    """A token that opens `scene` in another tab, leaving this tab's own data as it is."""
    token = st.session_state.setdefault(f"lent-{name}", new_token())
    _records.put(token, Record(scene))
    return token


def recent() -> dict[str, Scene]:
    """This tab's scenes by token, oldest first, without any that the server no longer holds."""
    return {token: record.scene for token in _tab_data().tokens if (record := find(token))}


def find(token: str) -> Record | None:
    """The record under `token`, unless the server has needed the room."""
    return _tab_data().record(token)


def hold(token: str) -> bool:
    """Make a record this tab's latest, if it is still to be had."""
    if record := find(token):
        _tab_data().take(token, record)
    return record is not None


def _tab_data() -> _TabData:
    return st.session_state.setdefault("own", _TabData())
