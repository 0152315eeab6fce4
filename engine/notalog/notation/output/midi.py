"""MIDI that sounds the true pitches. A bend moves a whole channel, so notes that need different ones get their own."""

import warnings
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.notation.maps import DrumMap
from notalog.notation.view import View
from notalog.perform import Performance, perform, played_notes
from notalog.score import Score, place_of
from notalog.writers.midi import DRUM_CHANNEL, PITCHED_CHANNELS, Event, midi_file, tempo_event

_QUARTER = 960
_BEND_RANGE, _BEND_UNITS = 2, 8192
# Registered parameter 0 sets the range of bends in semitones; 127 then closes it.
_SET_BEND_RANGE = ((101, 0), (100, 0), (6, _BEND_RANGE), (38, 0), (101, 127), (100, 127))


class Sound(NamedTuple):
    start: int
    end: int
    part: int
    key: int
    bend: int | None
    """None for a drum."""
    velocity: int


@dataclass
class Channel:
    port: int
    number: int
    part: int | None = None
    bend: int | None = None
    busy_until: int = -1
    keys: dict[int, int] = field(default_factory=dict)
    """When each key is released."""


def tuned_midi(score: Score, views: Sequence[View]) -> bytes:
    performance = perform(_retuned(score, views))
    tracks: dict[tuple[int, int], list[Event]] = defaultdict(list)
    channels: list[Channel] = []
    for sound in _sounds(performance):
        channel = Channel(0, DRUM_CHANNEL) if sound.bend is None else _channel_for(sound, channels)
        tracks[sound.part, channel.port] += _play(sound, channel, score.parts[sound.part].program or 0)
    if len(channels) > len(PITCHED_CHANNELS):
        cause = f"{len(channels)} channels are needed at once, so the file uses several MIDI ports"
        warnings.warn(f"{cause}; a player that ignores ports will sound wrong pitches", stacklevel=3)
    tempos = [tempo_event(_tick(score, onset), rate) for onset, rate in performance.tempo.changes]
    played = (_track(score.parts[part].label, port, events) for (part, port), events in sorted(tracks.items()))
    return midi_file([_track(score.title, 0, tempos), *played], _QUARTER)


def _retuned(score: Score, views: Sequence[View]) -> Score:
    """The score with the sounds of the views, in which only a percussion style has drums."""
    changed = {}
    for view in views:
        drums = isinstance(view.style.map, DrumMap)
        for note, sound in zip(view.staff.notes, view.sounds, strict=True):
            if sound != note.midi or drums != ("unpitched" in note.signs):
                signs = tuple(sign for sign in note.signs if sign != "unpitched") + ("unpitched",) * drums
                changed[note.id] = replace(note, midi=sound, signs=signs)
    parts = [replace(part, notes=[changed.get(note.id, note) for note in part.notes]) for part in score.parts]
    return replace(score, parts=parts)


def _tick(score: Score, time: float) -> int:
    return round(time * 4 * _QUARTER / score.resolution)


def _sounds(performance: Performance) -> list[Sound]:
    score, sounds = performance.score, []
    for number, part in enumerate(score.parts):
        for played in played_notes(score, part, performance.passages):
            note, start = played.note, _tick(score, played.start)
            key = min(max(round(note.midi), 0), 127)
            bend = round((note.midi - key) * _BEND_UNITS / _BEND_RANGE)
            if not -_BEND_UNITS <= bend < _BEND_UNITS:
                raise NotalogError(f"{place_of(score, part, note.onset)}: MIDI cannot sound the pitch {note.midi:g}")
            end, velocity = max(start + 1, _tick(score, played.end)), performance.notes[note.id].velocity
            sounds.append(Sound(start, end, number, key, None if "unpitched" in note.signs else bend, velocity))
    return sorted(sounds, key=lambda sound: sound.start)


def _channel_for(sound: Sound, channels: list[Channel]) -> Channel:
    """One that is bent right already, else the one that has been silent longest, so that no release is bent."""
    for channel in channels:
        if (channel.part, channel.bend) == (sound.part, sound.bend) and channel.keys.get(sound.key, 0) <= sound.start:
            return channel
    # Tracks have no order among them at one tick, so another part's channel must have been silent for a moment.
    free = [each for each in channels if each.busy_until + (each.part != sound.part) <= sound.start]
    if free and len(channels) >= len(PITCHED_CHANNELS):
        return min(free, key=lambda channel: (channel.port, channel.busy_until))
    port, index = divmod(len(channels), len(PITCHED_CHANNELS))
    if port > 127:
        raise NotalogError("more different pitches sound at once than MIDI has channels")
    channels.append(Channel(port, PITCHED_CHANNELS[index]))
    return channels[-1]


def _play(sound: Sound, channel: Channel, program: int) -> Iterator[Event]:
    def event(kind: str, **fields: int) -> Event:
        return sound.start, kind, {"channel": channel.number, **fields}

    if sound.bend is not None:
        if channel.part is None:
            yield from (event("control_change", control=control, value=value) for control, value in _SET_BEND_RANGE)
        if channel.part != sound.part:
            yield event("program_change", program=min(max(program, 0), 127))
        if (channel.part, channel.bend) != (sound.part, sound.bend):
            yield event("pitchwheel", pitch=sound.bend)
    channel.part, channel.bend, channel.busy_until = sound.part, sound.bend, max(channel.busy_until, sound.end)
    channel.keys[sound.key] = sound.end
    yield event("note_on", note=sound.key, velocity=sound.velocity)
    yield sound.end, "note_off", {"channel": channel.number, "note": sound.key}


def _track(name: str, port: int, events: list[Event]) -> list[Event]:
    """At one tick, notes end before anything else happens."""
    ordered = sorted(events, key=lambda event: (event[0], event[1] != "note_off"))
    return [(0, "track_name", {"name": name}), (0, "midi_port", {"port": port}), *ordered]
