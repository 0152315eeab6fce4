"""A second core changes no result. Each case runs in a process of its own, since the test runner has threads."""

import json
import os
import subprocess
import sys

import pytest

from support import ROOT, musicxml, notalog_process, note, wedge

pytestmark = pytest.mark.skipif(sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs two cores")

PROGRAM = """
import json, os, time, warnings
from notalog.cores import from_both_ends, spare_core
parent = os.getpid()
def work(number):
    while number == 0 and not os.path.exists("started"):
        time.sleep(0.01)
    if os.getpid() != parent:
        open("started", "w").close()
        {trouble}
    return number * number, os.getpid() == parent
with spare_core(True):
    print(json.dumps(from_both_ends(work, range(6))))
"""


def results(folder, trouble):
    command, environment = [sys.executable, "-c", PROGRAM.format(trouble=trouble)], {"PYTHONPATH": str(ROOT / "engine")}
    return json.loads(
        subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True, timeout=60).stdout
    )


def test_the_child_does_the_last_items(tmp_path):
    squares, by_parent = zip(*results(tmp_path, "pass"), strict=True)
    assert squares == (0, 1, 4, 9, 16, 25) and by_parent[0] and not by_parent[-1]


@pytest.mark.parametrize("trouble", ["raise ValueError", "os.abort()", "warnings.warn('odd')"])
def test_what_the_child_fails_at_is_done_again(tmp_path, trouble):
    assert results(tmp_path, trouble) == [[number * number, True] for number in range(6)]


def test_a_long_score_has_the_same_findings_on_one_core_and_on_two(tmp_path):
    plain = "".join(note(pitch, 1) for pitch in ["C4", "D4", "E4", "G4"] * 4)
    (tmp_path / "long.xml").write_text(musicxml(wedge("<") + plain, plain + note(), *[plain] * 200))
    one, two = (notalog_process("check", tmp_path / "long.xml", "--no-cache", "--jobs", jobs).stdout for jobs in (1, 2))
    assert one == two and "unclosed-hairpin" in one and "bar-length" in one
