"""Opening a score, whatever its format."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

from notalog.errors import NotalogError, naming
from notalog.files import StrPath, decode, read_bytes
from notalog.readers import opening, read_notation
from notalog.score import Score


def read_score(path: StrPath) -> Score:
    """Read a MusicXML file (plain or .mxl) or a file of facts; `-` is standard input.

    Raises `NotalogError`, naming the file and the cause, if it cannot be read.
    """
    with naming(path), _without_collector():
        score = parse_score(read_bytes(path))
    score.path = os.fspath(path)
    return score


def parse_score(data: bytes) -> Score:
    start = opening(data)
    if not start and len(data) <= 4096:
        raise NotalogError("the file is empty")
    if score := read_notation(data):
        return score
    from notalog.compiler.decompile import looks_like_facts, read_facts

    if start.startswith("%PDF"):
        raise NotalogError("this is a PDF, which holds only a picture of the music; export MusicXML instead")
    if data.startswith(b"MThd"):
        raise NotalogError("this is a MIDI file, which holds no notation; export MusicXML instead")
    if looks_like_facts(start):
        return read_facts(decode(data))
    raise NotalogError("not a score: expected MusicXML, .mxl or a file of facts")


@contextmanager
def _without_collector() -> Iterator[None]:
    """Reading makes many objects and no garbage, and the collector would take a fifth of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
