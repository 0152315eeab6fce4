"""Reading and writing performances."""

import os
import warnings
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from notalog.errors import NotalogError, naming
from notalog.files import StrPath, decode, read_bytes, write_atomically
from notalog.score import Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.catalogue import load_catalogue
from notalog.sources import ScoreSource, as_score
from notalog.timing.derived import DerivedStructure
from notalog.timing.given import from_tree, to_tree
from notalog.timing.matchfile import looks_like_match, parse_match
from notalog.timing.midi import midi_bytes
from notalog.timing.performance import TimedPerformance, TimingWarning
from notalog.timing.played import Pedal, PlayedNote
from notalog.timing.treefile import parse_tree, tree_text

SUFFIXES = (".mid", ".midi", ".match", ".json")


def read_performance(
    path: StrPath | bytes, score: ScoreSource | None = None, *, settings: Settings = DEFAULT_SETTINGS
) -> TimedPerformance:
    """Read a match file, or one tree as JSON. The `score` adds the voices and graces that a match file leaves out."""
    written = None if score is None else as_score(score)
    name = None if isinstance(path, bytes) else os.fspath(path)
    with naming(name):
        data = path if isinstance(path, bytes) else read_bytes(path)
        if data.startswith(b"MThd"):
            raise NotalogError("a MIDI file has no score times; align it with its score and give the match file")
        return replace(parse_performance(decode(data), written, settings), path=name)


def parse_performance(text: str, score: Score | None = None, settings: Settings = DEFAULT_SETTINGS) -> TimedPerformance:
    if not text.strip():
        raise NotalogError("the file is empty")
    if text.lstrip()[0] in "{[":
        if score:
            raise NotalogError("a tree gives its own structure, so it takes no score")
        return from_tree(parse_tree(text), settings=settings)
    if not looks_like_match(text):
        raise NotalogError("not a performance: expected a match file, or a tree as JSON")
    match = parse_match(text)
    tick = match.tick
    notes = tuple(PlayedNote(note.onset * tick, note.offset * tick, *note[2:]) for note in match.notes)
    pedal = tuple(Pedal(time * tick, controller, value) for time, controller, value in match.pedal)
    other = tuple(time * tick for time in match.other)
    structure = DerivedStructure(match, score, load_catalogue(settings.rules))
    return TimedPerformance(notes, pedal, None, structure, match, other)


def write_performance(performance: TimedPerformance, path: StrPath, *, inputs: Iterable[StrPath | None] = ()) -> None:
    """Write MIDI (.mid), a match file (.match) or a tree (.json). Neither its source nor `inputs` is overwritten."""
    with naming(path):
        content = performance_content(performance, Path(path).suffix.lower())
    write_atomically(path, content, inputs=[performance.path, *inputs])


def performance_content(performance: TimedPerformance, suffix: str) -> str | bytes:
    match = performance._match
    if suffix not in SUFFIXES:
        raise NotalogError(f"the name must end in one of {', '.join(SUFFIXES)}")
    if suffix == ".json":
        return tree_text(to_tree(performance))
    if suffix == ".match":
        if not match:
            raise NotalogError("a tree has no bars, beats or spelling for a match file; write .json or .mid")
        playable = _playable(performance)
        return match.text(playable.notes, playable.pedal, playable._other_times)
    playable = _playable(performance)
    return midi_bytes(playable.notes, playable.pedal, *((match.units, match.rate) if match else ()))


def _playable(performance: TimedPerformance) -> TimedPerformance:
    """The calculus allows times before zero and offsets before onsets; MIDI and match files do not."""
    starts = [note.onset for note in performance.notes] + [event.time for event in performance.pedal]
    delay = max(0.0, -min([0.0, *starts, *performance._other_times]))
    if delay > 1e-9:
        message = f"everything is written {delay:.3f} s later, so that nothing comes before the start"
        warnings.warn(message, TimingWarning, stacklevel=4)
    if silent := sum(note.offset < note.onset for note in performance.notes):
        message = f"{silent} notes would end before they start and are written without length; keep an articulation"
        warnings.warn(message, TimingWarning, stacklevel=4)
    if not delay and not silent:
        return performance
    return replace(
        performance,
        notes=tuple(PlayedNote(note.onset + delay, max(note[:2]) + delay, *note[2:]) for note in performance.notes),
        pedal=tuple(Pedal(time + delay, controller, value) for time, controller, value in performance.pedal),
        _other_times=tuple(time + delay for time in performance._other_times),
    )
