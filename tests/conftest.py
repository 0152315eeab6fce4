import os
from pathlib import Path
from uuid import uuid4

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from notalog.cli import cli

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def _no_real_cache(tmp_path_factory):
    """Covers fixtures of wider scope, which run before `cache_dir`."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("NOTALOG_CACHE_DIR", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("NOTALOG_NO_CACHE", raising=False)
        yield


@pytest.fixture(autouse=True)
def cache_dir(_no_real_cache, monkeypatch):
    """An empty cache for each test and the processes that it starts. The folder is made when first written to."""
    folder = Path(os.environ["NOTALOG_CACHE_DIR"], uuid4().hex)
    monkeypatch.setenv("NOTALOG_CACHE_DIR", str(folder))
    return folder


@pytest.fixture
def run():
    """Runs a command in this process. The result has exit_code, stdout and stderr; a crash is raised."""
    return lambda *words, **options: CliRunner().invoke(cli, list(map(str, words)), catch_exceptions=False, **options)
