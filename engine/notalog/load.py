"""Opening a score, whatever its format."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

from notalog.errors import NotalogError, naming
from notalog.files import StrPath, decode, read_bytes
from notalog.limits import MAX_TICKS
from notalog.readers import opening, read_notation
from notalog.score import Score
from notalog.score.movements import coarsen, join_movements


def read_score(path: StrPath, movement: int | None = None) -> Score:
    """Read MusicXML (plain or .mxl), MEI, Humdrum kern, ABC or a file of facts; `-` is standard input.

    Several movements or tunes are joined end to end, unless `movement` picks one, counting from 1.
    Raises `NotalogError`, naming the file and the cause, if it cannot be read.
    """
    with naming(path), _without_collector():
        score = parse_score(read_bytes(path), movement)
    score.path = os.fspath(path)
    return score


def read_movements(path: StrPath) -> list[Score]:
    """Each movement or tune of a file as a score of its own, starting at time 0. Most files hold one."""
    with naming(path), _without_collector():
        movements = [_within_limits(movement) for movement in _parse_movements(read_bytes(path))]
    for movement in movements:
        movement.path = os.fspath(path)
    return movements


def parse_score(data: bytes, movement: int | None = None) -> Score:
    movements = _parse_movements(data)
    if movement is None:
        return _within_limits(join_movements(movements))
    if not 1 <= movement <= len(movements):
        raise NotalogError(f"there is no movement {movement}; the file holds {len(movements)}")
    return _within_limits(movements[movement - 1])


def _within_limits(score: Score) -> Score:
    if max(score.end, score.resolution) > MAX_TICKS:
        coarsen(score)
    return score


def _parse_movements(data: bytes) -> list[Score]:
    start = opening(data)
    if not start and len(data) <= 4096:
        raise NotalogError("the file is empty")
    if movements := read_notation(data):
        return movements
    from notalog.compiler.decompile import looks_like_facts, read_facts

    if start.startswith("%PDF"):
        raise NotalogError("this is a PDF, which holds only a picture of the music; export MusicXML instead")
    if data.startswith(b"MThd"):
        raise NotalogError("this is a MIDI file, which holds no notation; export MusicXML instead")
    if looks_like_facts(start):
        return [read_facts(decode(data))]
    raise NotalogError("not a score: expected MusicXML, .mxl, MEI, Humdrum kern, ABC or a file of facts")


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
