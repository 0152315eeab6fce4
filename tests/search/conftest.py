import pytest

from notalog.corpus import RunOptions
from notalog.search import update_index


@pytest.fixture(autouse=True)
def no_cache(monkeypatch):
    monkeypatch.setenv("NOTALOG_NO_CACHE", "1")


@pytest.fixture(scope="session")
def indexed(tmp_path_factory):
    """Indexes files one by one, which needs no worker processes, and returns the index."""

    def build(*paths):
        db = tmp_path_factory.mktemp("index") / "index.db"
        for path in paths:
            assert not update_index(path, db, options=RunOptions(cache=False)).errors
        return db

    return build
