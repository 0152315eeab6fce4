"""Timing whole processes. Each benchmark is a function that yields rows; `python -m benchmarks` runs them all."""

import os
import subprocess
import sys
import time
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


def process(*words, repeats=3, fine=(0, 1)):
    """The fastest of several runs of a Python process, with its peak memory."""
    costs = []
    for _ in range(repeats):
        start = time.perf_counter()
        child = subprocess.Popen(
            [sys.executable, *map(str, words)],
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            env={
                **os.environ,
                "NOTALOG_NO_CACHE": "1",
                "PYTHONPATH": os.pathsep.join([str(ROOT / "engine"), str(ROOT / "tests")]),
            },
        )
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode not in fine:
            raise RuntimeError(f"{' '.join(map(str, words))} ended with status {child.returncode}")
        costs.append(Cost(time.perf_counter() - start, usage.ru_maxrss / 1024))
    return min(costs)


def notalog(*words, repeats=3):
    return process("-m", "notalog", *words, repeats=repeats)


@cache
def load_with(library, path):
    return process("-c", LOADERS[library], path, repeats=3 if library == "lxml" else 1, fine=(0,))
