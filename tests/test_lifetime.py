"""A command saves itself the clearing up, but must not hoard. Each case has a process of its own."""

import subprocess
import sys

import pytest

from support import ROOT

PROGRAM = """
import contextlib, weakref
from notalog.lifetime import let_go, short_lived
class Tree: ...
def survives(size):
    tree = Tree()
    let_go(tree, size)
    return weakref.ref(tree)
with {scope}():
    print(*[int(survives(size)() is not None) for size in (2**30, 100, 100)])
"""


@pytest.mark.parametrize(("scope", "kept"), [("short_lived", "0 1 0"), ("contextlib.nullcontext", "0 0 0")])
def test_only_a_command_keeps_a_tree_and_only_one_of_moderate_size(scope, kept):
    command, environment = [sys.executable, "-c", PROGRAM.format(scope=scope)], {"PYTHONPATH": str(ROOT / "engine")}
    assert subprocess.check_output(command, env=environment, text=True).strip() == kept
