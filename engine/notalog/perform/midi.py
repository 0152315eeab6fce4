"""A performance as a Standard MIDI File: a conductor's track, then a track for each line."""

import math
import warnings
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from notalog.errors import NotalogError, naming
from notalog.perform.curve import Curve
from notalog.perform.expression import expression_changes
from notalog.perform.performance import Performance
from notalog.perform.sounding import PlayedNote, played_notes
from notalog.writers.midi import DRUM_CHANNEL, PITCHED_CHANNELS, midi_file, tempo_event

_EXPRESSION = 11
_MOST_TICKS_TO_A_QUARTER = 0x7FFF
_MOST_CHANGES = 600_000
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
    sounds: dict[str, list[PlayedNote]] = defaultdict(list)
    for part in performance.parts:
        for sound in played_notes(score, part, performance.passages):
            sounds[performance.notes[sound.note.id].line].append(sound)
    _warn_of_losses(performance, [sound for played in sounds.values() for sound in played])
    tracks, changed = [list(_conductor(performance, scale))], 0
    curves = [curve for curve in performance.curves if sounds[curve.line.id]]
    for curve, (port, channel) in zip(curves, _channels(curves, sounds), strict=True):
        played = sounds[curve.line.id]
        events: list[Event] = [
            (0, _SETUP, "track_name", {"name": curve.line.label}),
            (0, _SETUP, "midi_port", {"port": port}),
            *_notes(performance, played, channel, scale),
        ]
        # Drums share one channel, so one line's expression would reach them all.
        if channel != DRUM_CHANNEL:
            program = min(max(curve.line.part.program or 0, 0), 127)
            events.append((0, _SETUP, "program_change", {"channel": channel, "program": program}))
            onsets = sorted({sound.note.onset for sound in played})
            changes = expression_changes(curve, onsets, performance.passages) if expression else ()
            controls = [{"channel": channel, "control": _EXPRESSION, "value": value} for value in range(128)]
            for time, value in changes:
                events.append((int(time * scale), _CONTROL, "control_change", controls[value]))
                if (changed := changed + 1) > _MOST_CHANGES:
                    cause = f"its expression changes more often than the limit of {_MOST_CHANGES:,}"
                    raise NotalogError(f"{cause}; use --no-repeats or --no-expression", score.path)
        tracks.append(events)
    with naming(score.path):
        return midi_file([_in_order(events) for events in tracks], quarter)


def _in_order(events: list[Event]) -> Iterator[tuple[int, str, dict[str, Any]]]:
    return ((tick, kind, fields) for tick, _, kind, fields in sorted(events, key=lambda event: event[:2]))


def _conductor(performance: Performance, scale: float) -> Iterator[Event]:
    score = performance.score
    yield 0, _SETUP, "track_name", {"name": score.title}
    for onset, rate in performance.tempo.changes:
        tick, kind, fields = tempo_event(round(onset * scale), rate)
        yield tick, _CONTROL, kind, fields
    metres = performance.parts[0].metres
    onsets = [metre.onset for metre in metres]
    for start, end, played in performance.passages:
        for onset, beats, unit in metres[max(0, bisect_right(onsets, start) - 1) : bisect_left(onsets, end)]:
            if 0 < beats < 256 and unit.bit_count() == 1:  # MIDI has no other time signatures.
                tick = round((played + max(0, onset - start)) * scale)
                yield tick, _CONTROL, "time_signature", {"numerator": beats, "denominator": unit}


def _channels(curves: Sequence[Curve], sounds: dict[str, list[PlayedNote]]) -> list[tuple[int, int]]:
    """(port, channel). Past fifteen lines, like instruments share a channel number on different ports."""
    programs: dict[int, list[int | None]] = {channel: [] for channel in PITCHED_CHANNELS}
    pitched = [curve for curve in curves if not all("unpitched" in each.note.signs for each in sounds[curve.line.id])]
    firsts = {curve.line.part.program: curve.line.id for curve in reversed(pitched)}.values()
    found = {}
    for curve in sorted(
        pitched, key=lambda curve: len(pitched) > len(PITCHED_CHANNELS) and curve.line.id not in firsts
    ):
        program = curve.line.part.program
        channel = min(
            PITCHED_CHANNELS,
            key=lambda each: (bool(programs[each]), program not in programs[each], len(programs[each])),
        )
        found[curve.line.id] = min(len(programs[channel]), 255), channel
        programs[channel].append(program)
    if len(pitched) > len(PITCHED_CHANNELS):
        warnings.warn(
            f"{len(pitched)} lines need more than one MIDI port; a player that ignores ports mixes their expression. "
            "For such a player use --no-expression",
            stacklevel=3,
        )
    return [found.get(curve.line.id, (0, DRUM_CHANNEL)) for curve in curves]


def _notes(performance: Performance, played: Sequence[PlayedNote], channel: int, scale: float) -> Iterator[Event]:
    """A key sounds once at a time: a unison is struck once, and a second stroke takes over a note that is held."""
    strokes: dict[tuple[int, int], dict[int, tuple[int, int]]] = defaultdict(dict)
    for sound in played:
        start = round(sound.start * scale)
        end, velocity = max(start + 1, round(sound.end * scale)), performance.notes[sound.note.id].velocity
        of_key = strokes[DRUM_CHANNEL if "unpitched" in sound.note.signs else channel, _key(sound.note.midi)]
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


def _warn_of_losses(performance: Performance, played: Sequence[PlayedNote]) -> None:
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
