import shutil

import pytest


@pytest.fixture(scope="session")
def swipl():
    if not shutil.which("swipl"):
        pytest.skip("SWI-Prolog is not installed")
