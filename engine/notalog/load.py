"""Opening a score, whatever its format."""

import gc
import os
from collections.abc import Iterator
from contextlib import contextmanager

from notalog.errors import NotalogError, naming
from notalog.files import StrPath, decode, read_bytes
from notalog.readers import opening, read_notation
from notalog.readers.foreign import advising_export
from notalog.score import Score
from notalog.score.bounds import check_joined, within_limits
from notalog.score.movements import join_movements
from notalog.sources import ScoreSource, as_score, takes_score


def read_score(path: ScoreSource, movement: int | None = None) -> Score:
    """Read MusicXML (plain or .mxl), MuseScore, MEI, Humdrum kern, ABC or a file of facts; `-` is standard input.

    Several movements or tunes are joined end to end, unless `movement` picks one, counting from 1.
    Raises `NotalogError`, naming the file and the cause, if it cannot be read.
    """
    if not isinstance(path, str | os.PathLike):
        return as_score(path, movement)
    with naming(path):
        data = read_bytes(path)
        with advising_export(data, os.fspath(path)):
            score = parse_score(data, movement)
    score.path = os.fspath(path)
    return score


def read_movements(path: StrPath) -> list[Score]:
    """Each movement or tune of a file as a score of its own, starting at time 0. Most files hold one."""
    with naming(path), _reading():
        data = read_bytes(path)
        with advising_export(data, os.fspath(path)):
            movements = [within_limits(movement) for movement in _parse_movements(data)]
    for movement in movements:
        movement.path = os.fspath(path)
    return movements


@takes_score
def score_facts(score: Score) -> str:
    """The score as facts that clingo and Prolog load, and that `read_score` reads back."""
    from notalog.compiler import written_facts

    return written_facts(score)


def parse_score(data: bytes, movement: int | None = None) -> Score:
    with _reading(), advising_export(data):
        movements = _parse_movements(data, together=movement is None)
        if movement is None:
            return within_limits(_joined(movements))
        if not 1 <= movement <= len(movements):
            raise NotalogError(f"there is no movement {movement}; the file holds {len(movements)}")
        return within_limits(movements[movement - 1])


def _joined(movements: list[Score]) -> Score:
    bars = [max((len(part.bars) for part in each.parts), default=0) for each in movements]
    check_joined(len({part.id for each in movements for part in each.parts}), bars)
    return join_movements(movements)


def _parse_movements(data: bytes, *, together: bool = False) -> list[Score]:
    start = opening(data)
    if not start and len(data) <= 4096:
        raise NotalogError("the file is empty")
    if movements := read_notation(data, together=together):
        return movements
    from notalog.compiler.decompile import read_facts
    from notalog.compiler.fact_file import looks_like_facts

    if start.startswith("%PDF"):
        raise NotalogError("this is a PDF, which holds only a picture of the music; export MusicXML instead")
    if data.startswith(b"MThd"):
        raise NotalogError("this is a MIDI file, which holds no notation; export MusicXML instead")
    if looks_like_facts(start):
        return [read_facts(decode(data), trusted=False)]
    raise NotalogError("not a score: expected MusicXML, .mxl, MuseScore, MEI, Humdrum kern, ABC or a file of facts")


@contextmanager
def _reading() -> Iterator[None]:
    """Reading makes many objects and no garbage, and the collector would take a fifth of the time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    except MemoryError:
        raise NotalogError("there is not enough memory to read it") from None
    finally:
        if enabled:
            gc.enable()
