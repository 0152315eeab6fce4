"""Timing whole processes. Each benchmark is a function that yields rows; `python -m benchmarks` runs them all."""

import os
import subprocess
import sys
from functools import cache
from typing import NamedTuple

from support import ROOT, SHARED

EROICA = SHARED / "corpus" / "musicxml" / "orchestra" / "Beethoven_Op.55_1.mxl"

LOADERS = {
    "music21": "import music21, sys; music21.converter.parse(sys.argv[1], forceSource=True)",
    "partitura": "import partitura, sys; partitura.load_musicxml(sys.argv[1])",
    "lxml": (
        "import sys, zipfile; from lxml import etree; archive = zipfile.ZipFile(sys.argv[1]);"
        "etree.fromstring(archive.read(max(archive.infolist(), key=lambda member: member.file_size)))"
    ),
}


class Cost(NamedTuple):
    seconds: float
    megabytes: float

    def __str__(self):
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB"


class Row(NamedTuple):
    job: str
    measured: str
    target: str = ""
    met: bool | None = None


# A child starts with its parent's peak memory, so a small process in between starts it and takes the measurements.
STOPWATCH = """
import os, sys, time
quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
start = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.executable, sys.argv[1:], os.environ, file_actions=quiet), 0)
print(os.waitstatus_to_exitcode(status), time.perf_counter() - start, usage.ru_maxrss / 1024)
"""


def process(*words, repeats=3, fine=(0, 1)):
    """The fastest of several runs of a Python process, with its peak memory."""
    paths = os.pathsep.join([str(ROOT / "engine"), str(ROOT / "tests")])
    # An installed package has its bytecode compiled, as the peers' is.
    environment = {**os.environ, "NOTALOG_NO_CACHE": "1", "PYTHONPATH": paths, "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-S", "-c", STOPWATCH, sys.executable, *map(str, words)]
    costs = []
    for _ in range(repeats):
        status, *cost = subprocess.run(command, env=environment, capture_output=True, check=True).stdout.split()
        if int(status) not in fine:
            raise RuntimeError(f"{' '.join(map(str, words))} ended with status {int(status)}")
        costs.append(Cost(*map(float, cost)))
    return min(costs)


def notalog(*words, repeats=3):
    return process("-m", "notalog", *words, repeats=repeats)


@cache
def load_with(library, path):
    return process("-c", LOADERS[library], path, repeats=3 if library == "lxml" else 1, fine=(0,))
