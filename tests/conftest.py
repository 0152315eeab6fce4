import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from notalog.cli import cli

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture
def run():
    """Runs a command in this process. The result has exit_code, stdout and stderr; a crash is raised."""
    return lambda *words, **options: CliRunner().invoke(cli, list(map(str, words)), catch_exceptions=False, **options)
