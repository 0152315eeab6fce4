"""Runs over many files. Copies of real scores differ by a comment, so that none is served from another's result."""

import os
import subprocess
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

from benchmarks.measure import Row, notalog
from notalog.corpus import find_scores
from notalog.readers.archive import unpack
from support import EXAMPLES, ROOT, SHARED

LIEDER = SHARED / "corpus" / "musicxml" / "lieder"
WHOLE_CORPUS = 250_000


def copies(sources, folder, count):
    folder.mkdir()
    contents = [unpack(data).score for data in map(Path.read_bytes, map(Path, sources))]
    for index, content in enumerate(islice(cycle(contents), count)):
        (folder / f"{index:05}.xml").write_bytes(content + f"<!-- {index} -->".encode())
    return folder


def peak_megabytes(*words):
    """Of the largest process, be it the command or a worker. A child inherits our own peak, hence the go-between."""
    launcher = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL).returncode < 2"
        " and print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    command = [sys.executable, "-c", launcher, sys.executable, "-m", "notalog", *map(str, words)]
    environment = os.environ | {"PYTHONPATH": str(ROOT / "engine")}
    return int(subprocess.run(command, env=environment, capture_output=True, check=True).stdout) / 1024


def rows():
    with tempfile.TemporaryDirectory() as temporary:
        yield from speed(Path(temporary))
        yield from memory(Path(temporary))


def speed(root, count=84):
    songs = copies(find_scores(LIEDER), root / "songs", count)
    # Taken in turn, so that a slow minute on a shared machine does not fall on one of them only.
    rounds = [[notalog("check", songs, "--no-cache", "--jobs", jobs, repeats=1) for jobs in (1, 2)] for _ in range(3)]
    one, two = map(min, zip(*rounds, strict=True))
    yield Row(f"`check` on {count} songs, 1 worker", str(one))
    ratio = one.seconds / two.seconds
    yield Row("The same with 2 workers", f"{two}; {ratio:.2f} times as fast", "1.7 times", ratio >= 1.7)
    call = ("check", songs, "--cache-dir", root / "cache", "--jobs", 2)
    first, again = notalog(*call, repeats=1), notalog(*call)
    ratio = first.seconds / again.seconds
    yield Row(
        "The same from the cache", f"{again}; {ratio:.0f} times as fast as the first run", "10 times", ratio >= 10
    )
    stored = sum(path.stat().st_blocks * 512 for path in (root / "cache").rglob("*") if path.is_file())
    scale = WHOLE_CORPUS / count
    estimate = (
        f"{one.seconds * scale / 3600:.1f} h on 1 core, {two.seconds * scale / 3600:.1f} h on 2, "
        f"at most {again.seconds * scale / 60:.0f} min from a cache of {stored * scale / 2**30:.1f} GB"
    )
    yield Row(f"{WHOLE_CORPUS:,} such songs, extrapolated", estimate)


def memory(root, counts=(100, 1000)):
    source = [EXAMPLES / "beethoven-op13-grave.musicxml"]
    folders = [copies(source, root / str(count), count) for count in counts]
    options = ("--format", "json", "--jobs", 2, "--cache-dir", root / "cache")
    few, many = (peak_megabytes("check", folder, *options) for folder in folders)
    measured = f"{few:.0f} MB and {many:.0f} MB"
    yield Row(f"Peak memory for {counts[0]} and {counts[1]:,} short scores", measured, "flat", many < 1.1 * few)
