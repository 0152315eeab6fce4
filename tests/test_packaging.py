"""Installed outside the checkout, the package carries its rules and data."""

import os
import shutil
import subprocess
import sys

import pytest

from support import EXAMPLES, ROOT

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def from_wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def from_git(_folder):
    if not (ROOT / ".git").exists():
        pytest.skip("this is no git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [from_wheel, from_git])
def test_an_installed_package_checks_a_score(tmp_path, source):
    site = tmp_path / "site"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", site, source(tmp_path)], check=True)
    score = shutil.copy(EXAMPLES / "opposed-hairpins.lp", tmp_path)
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(site)}, "capture_output": True, "text": True}
    result = subprocess.run([site / "bin" / "notalog", "check", score], check=False, **options)
    assert (result.returncode, result.stderr) == (1, "")
    assert "opposed-hairpins]" in result.stdout
    probe = "from notalog.resources import shipped; print(shipped('rules'))"
    assert subprocess.run([sys.executable, "-c", probe], check=True, **options).stdout.startswith(str(site))
