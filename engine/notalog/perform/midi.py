"""A performance as a Standard MIDI File: a conductor's track, then a track for each line."""

import math
import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from notalog.errors import NotalogError, naming
from notalog.perform.conductor import conductor_track, in_force
from notalog.perform.curve import Curve
from notalog.perform.expression import expression_changes
from notalog.perform.instruments import Instruments
from notalog.perform.loudness import LOUDEST
from notalog.perform.pedals import pedalling
from notalog.perform.performance import Performance
from notalog.perform.strokes import Stroke
from notalog.score import Part
from notalog.writers.midi import DRUM_CHANNEL, PITCHED_CHANNELS, midi_file

_EXPRESSION = 11
_MOST_TICKS_TO_A_QUARTER = 0x7FFF
_MOST_CHANGES = 600_000
_MOST_STROKES = 1_000_000
# At one tick, notes end first, then the expression moves, then notes start.
_SETUP, _OFF, _CONTROL, _ON = range(4)

Event = tuple[int, int, str, dict[str, Any]]
"""Its tick and its place among those of that tick, then mido's type and fields."""


def to_midi(performance: Performance, *, expression: bool = True) -> bytes:
    """Velocities follow the curve, and so does controller 11 unless `expression` is false."""
    score = performance.score
    quarter = math.lcm(score.resolution // math.gcd(score.resolution, 4), 480)
    quarter = quarter if quarter <= _MOST_TICKS_TO_A_QUARTER else 15360
    scale = 4 * quarter / score.resolution
    strokes = _strokes_by_line(performance)
    _warn_of_losses(performance, [stroke for played in strokes.values() for stroke in played])
    curves = [curve for curve in performance.curves if strokes[curve.line.id]]
    instruments = {part.id: Instruments(part) for part in performance.parts}
    programs = {
        curve.line.id: own.changes[0].program
        for curve in curves
        if (own := instruments[curve.line.part.id])
        and not all(own.is_drum(each.note) for each in strokes[curve.line.id])
    }
    outlets = _outlets(programs)
    tracks, changed = [iter(conductor_track(performance, scale))], 0
    for curve in curves:
        played, own = strokes[curve.line.id], instruments[curve.line.part.id]
        port, channel = outlets.get(curve.line.id, (0, DRUM_CHANNEL))
        events: list[Event] = [
            (0, _SETUP, "track_name", {"name": curve.line.label}),
            (0, _SETUP, "midi_port", {"port": port}),
            *_notes(performance, curve, played, own, channel, scale),
        ]
        # Drums share one channel, so one line's expression would reach them all.
        if channel != DRUM_CHANNEL:
            events += _programs(performance, own, channel, scale)
            events += _pedals(performance, own.part, channel, scale)
            onsets = sorted({stroke.note.onset for stroke in played})
            changes = expression_changes(curve, onsets, performance.passages) if expression else ()
            controls = [{"channel": channel, "control": _EXPRESSION, "value": value} for value in range(128)]
            for time, value in changes:
                events.append((int(time * scale), _CONTROL, "control_change", controls[value]))
                if (changed := changed + 1) > _MOST_CHANGES:
                    cause = f"its expression changes more often than the limit of {_MOST_CHANGES:,}"
                    raise NotalogError(f"{cause}; use --no-repeats or --no-expression", score.path)
        tracks.append(_in_order(events))
    with naming(score.path):
        return midi_file(tracks, quarter)


def _strokes_by_line(performance: Performance) -> dict[str, list[Stroke]]:
    strokes: dict[str, list[Stroke]] = defaultdict(list)
    for count, stroke in enumerate(stroke for part in performance.parts for stroke in performance._strokes(part)):
        if count == _MOST_STROKES:
            cause = f"its trills and tremolos make more notes than the limit of {_MOST_STROKES:,}; use --with plain"
            raise NotalogError(cause, performance.score.path)
        if heard := performance.notes.get(stroke.note.id):
            strokes[heard.line].append(stroke)
    return strokes


def _in_order(events: list[Event]) -> Iterator[tuple[int, str, dict[str, Any]]]:
    return ((tick, kind, fields) for tick, _, kind, fields in sorted(events, key=lambda event: event[:2]))


def _outlets(programs: dict[str, int]) -> dict[str, tuple[int, int]]:
    """(port, channel) by line. Past fifteen lines, like instruments share a channel number on different ports."""
    taken: dict[int, list[int]] = {channel: [] for channel in PITCHED_CHANNELS}
    firsts = {program: line for line, program in reversed(programs.items())}.values()
    found = {}
    for line in sorted(programs, key=lambda line: len(programs) > len(PITCHED_CHANNELS) and line not in firsts):
        program = programs[line]
        channel = min(
            PITCHED_CHANNELS, key=lambda each: (bool(taken[each]), program not in taken[each], len(taken[each]))
        )
        found[line] = min(len(taken[channel]), 255), channel
        taken[channel].append(program)
    if len(programs) > len(PITCHED_CHANNELS):
        warnings.warn(
            f"{len(programs)} lines need more than one MIDI port; a player that ignores ports mixes their expression. "
            "For such a player use --no-expression",
            stacklevel=3,
        )
    return found


def _programs(performance: Performance, instruments: Instruments, channel: int, scale: float) -> Iterator[Event]:
    sent = None
    for time, program in {
        time: each.program for time, each in in_force(instruments.changes, performance.passages)
    }.items():
        if program != sent:
            yield round(time * scale), _SETUP, "program_change", {"channel": channel, "program": program}
        sent = program


def _pedals(performance: Performance, part: Part, channel: int, scale: float) -> Iterator[Event]:
    """A pedal that has just been lifted goes down a moment after the note, so that the dampers can fall."""
    lifted: dict[int, int] = {}
    for control, start, end in pedalling(performance.score, part, performance.passages, performance._manner):
        down = start + (
            min(performance.score.resolution / 64, (end - start) / 2) if lifted.get(control) == start else 0
        )
        for time, value in ((down, 127), (end, 0)):
            yield (
                round(time * scale),
                _CONTROL,
                "control_change",
                {"channel": channel, "control": control, "value": value},
            )
        lifted[control] = end


def _notes(
    performance: Performance, curve: Curve, played: Sequence[Stroke], own: Instruments, channel: int, scale: float
) -> Iterator[Event]:
    """A key sounds once at a time: a unison is struck once, and a second stroke takes over a note that is held."""
    strokes: dict[tuple[int, int], dict[int, tuple[int, int]]] = defaultdict(dict)
    for note, midi, begin, stop, since in played:
        start = round(begin * scale)
        end = max(start + 1, round(stop * scale))
        # The later notes of a trill or a roll follow the curve, and bear no accent.
        velocity = performance.notes[note.id].velocity
        if since is not None:
            velocity = round(curve.at(note.onset + since)) + performance.shaping.get(note.id, 0)
            velocity = min(max(velocity, performance.loudness.softest), LOUDEST)
        drum = own.is_drum(note)
        for octave in own.octaves(note) if own.part.doublings and not drum else (0,):
            of_key = strokes[DRUM_CHANNEL if drum else channel, _key(midi + 12 * octave)]
            other_end, other_velocity = of_key.get(start, (0, 0))
            of_key[start] = max(end, other_end), max(velocity, other_velocity)
    for (own_channel, key), of_key in strokes.items():
        fields, starts, held = {"channel": own_channel, "note": key}, sorted(of_key), 0
        for start, following in zip(starts, [*starts[1:], None], strict=True):
            end, velocity = of_key[start]
            held = max(held, end)
            yield start, _ON, "note_on", {**fields, "velocity": velocity}
            yield min(held, following or held), _OFF, "note_off", fields


def _key(midi: float) -> int:
    return min(max(round(midi), 0), 127)


def _warn_of_losses(performance: Performance, played: Sequence[Stroke]) -> None:
    if moved := {sound.note.id for sound in played if abs(_key(sound.note.midi) - sound.note.midi) > 0.01}:
        warnings.warn(
            f"{len(moved)} notes lie between or beyond MIDI's keys and are played on the nearest; "
            "for true pitches use `notalog notate SCORE --style cents -o OUT.mid`",
            stacklevel=3,
        )
    covered, reached = 0, performance.span[0]
    for start, end, _ in sorted(performance.passages):
        covered, reached = covered + max(0, end - max(start, reached)), max(reached, end)
    if covered < min(performance.span[1], performance.parts[0].end) - performance.span[0]:
        warnings.warn("the repeats and jumps never reach some bars; --no-repeats plays every bar", stacklevel=3)
