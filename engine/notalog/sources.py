"""Whatever a caller may hand over as a score: a path, a file's bytes, a `Score`, or music21's or partitura's own."""

import os
import sys
import warnings
from collections.abc import Callable, Iterable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, Protocol, TypeVar

from notalog.errors import NotalogError
from notalog.files import StrPath
from notalog.score import Score

P = ParamSpec("P")
R_co = TypeVar("R_co", covariant=True)


class _Music21(Protocol):
    def write(self, *, fmt: Any, fp: Any) -> Any: ...


class _Partitura(Protocol):
    def note_array(self) -> Any: ...


ScoreSource = Score | StrPath | bytes | _Music21 | _Partitura
ScoreSources = ScoreSource | Iterable[ScoreSource]


class TakesScore(Protocol[P, R_co]):
    def __call__(self, score: ScoreSource, *args: P.args, **kwargs: P.kwargs) -> R_co: ...


def as_score(source: ScoreSource, movement: int | None = None) -> Score:
    """A `Score` as it is, and anything else read as `read_score` would."""
    if isinstance(source, Score):
        if movement is not None and (movement != 1 or source.movements):
            raise NotalogError(f"cannot take movement {movement} from a Score; choose it in read_score", source.path)
        return source
    from notalog.load import parse_score, read_score

    if isinstance(source, str | os.PathLike):
        return read_score(source, movement)
    return parse_score(as_bytes(source), movement)


def takes_score(function: Callable[Concatenate[Score, P], R_co]) -> TakesScore[P, R_co]:
    """Let the first argument, which is named `score`, be any `ScoreSource`."""

    @wraps(function)
    def reading(score: ScoreSource, *args: P.args, **kwargs: P.kwargs) -> R_co:
        return function(as_score(score), *args, **kwargs)

    function.__annotations__["score"] = "ScoreSource"  # As help() shows it.
    return reading


def each_source(sources: ScoreSources) -> list[ScoreSource]:
    """One source or many, as a list. Bytes and the scores of other libraries can be iterated, yet are one."""
    if isinstance(sources, str | bytes | bytearray | memoryview) or _library_of(sources):
        return [sources]  # type: ignore[list-item]
    return list(sources) if isinstance(sources, Iterable) else [sources]


def as_bytes(source: object) -> bytes:
    """A file's bytes as they are, and another library's score as the MusicXML that it exports."""
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source)
    library = _library_of(source)
    if not library:
        kind = type(source).__name__
        raise NotalogError(f"a score is a path, bytes, a Score, or a score of music21 or partitura, not {kind}")
    try:
        with warnings.catch_warnings(action="ignore"):
            # Whoever holds such an object has imported its library.
            return _EXPORTS[library](sys.modules[library], source)
    except NotalogError:
        raise
    except Exception as error:
        raise NotalogError(f"{library} cannot export this {type(source).__name__} as MusicXML: {error}") from error


def _library_of(source: object) -> str | None:
    homes = (each.__module__.partition(".")[0] for each in type(source).__mro__)
    return next((home for home in homes if home in _EXPORTS), None)


def _from_music21(music21: Any, stream: Any) -> bytes:
    if isinstance(stream, music21.stream.Opus):
        raise NotalogError("a music21 Opus holds several scores; give its .scores")
    exporter = music21.musicxml.m21ToXml.GeneralObjectExporter(stream)
    # Making notation adds beams, accidentals and rests and splits long bars, so it is left to music that needs it.
    if isinstance(stream, music21.stream.Score) and all(part.hasMeasures() for part in stream.parts):
        exporter.makeNotation = False
        try:
            return bytes(exporter.parse())
        except music21.Music21Exception:
            exporter.makeNotation = True
    return bytes(exporter.parse())


def _from_partitura(partitura: Any, score: Any) -> bytes:
    return bytes(partitura.save_musicxml(score))


_EXPORTS = {"music21": _from_music21, "partitura": _from_partitura}
