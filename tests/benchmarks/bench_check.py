"""`check` against the peers' mere loading, and how it grows with the music."""

import tempfile
from copy import deepcopy
from pathlib import Path

from lxml import etree

from benchmarks.measure import EROICA, Row, load_with, notalog
from notalog.readers.archive import unpack
from notalog.readers.xml import parse_xml
from support import SHARED

SONG = SHARED / "corpus" / "musicxml" / "lieder" / "Brahms_Gestillte_Sehnsucht_lc6302395.mxl"


def rows():
    start = notalog("--help", repeats=5)
    yield Row("`notalog --help`", str(start), "about 0.2 s", start.seconds < 0.25)
    for library in ("lxml", "music21", "partitura"):
        yield Row(f"{library} loads the Eroica movement", str(load_with(library, EROICA)))
    peer = min(load_with(library, EROICA).seconds for library in ("music21", "partitura"))
    for cores, name in ((1, "one core"), (2, "two cores")):
        check = notalog("check", EROICA, "--no-cache", "--jobs", cores, repeats=5)
        ratio = peer / check.seconds
        measured = f"{check}; {ratio:.1f} times as fast as the faster peer's load"
        yield Row(f"`check` on it, {name}", measured, "5 times, under 500 MB", ratio >= 5 and check.megabytes < 500)
    yield from _growth()


def repeated(path, times):
    """The score played so many times over, with the first bars' slurs and hairpins unclosed, for `--diff`."""
    root = parse_xml(unpack(path.read_bytes()).score)
    for stop in root.xpath("part/measure[position() < 20]//*[self::slur or self::wedge][@type='stop']"):
        stop.getparent().remove(stop)
    for part in root.iterchildren("part"):
        part.extend([deepcopy(bar) for _ in range(times - 1) for bar in part])
    return etree.tostring(root, pretty_print=True)


def _growth():
    jobs = [["check"], ["check", "--profile", "critical-edition"], ["check", "--diff"], ["profile", "infer"]]
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.xml"), Path(folder, "large.xml")
        small.write_bytes(repeated(SONG, 1))
        large.write_bytes(repeated(SONG, 10))
        for words in jobs:
            one, ten = (notalog(*words, path, repeats=1) for path in (small, large))
            time, memory = ten.seconds / one.seconds, ten.megabytes / one.megabytes
            measured = f"{time:.1f} times the time, {memory:.1f} times the memory"
            yield Row(f"`{' '.join(words)}` on ten times the music", measured, "13 times", max(time, memory) <= 13)
