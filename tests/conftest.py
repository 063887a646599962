import pytest
from hypothesis import settings

from peel_engine.runtime.cache import RESULTS, Cache

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture
def monkeypatch(monkeypatch):
    """A test that patches the engine gets a cache of its own, so that no result crosses the patch."""
    monkeypatch.setattr(RESULTS, "_items", Cache(megabytes=512)._items)
    return monkeypatch
