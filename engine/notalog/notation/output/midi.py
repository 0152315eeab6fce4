"""MIDI that sounds the true pitches. A bend moves a whole channel, so notes that need different ones get their own."""

import io
import warnings
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import mido

from notalog.errors import NotalogError
from notalog.perform import Performance, perform, played_notes
from notalog.score import Score, place_of

_QUARTER = 960
_DRUMS = 9
_CHANNELS = [channel for channel in range(16) if channel != _DRUMS]
_BEND_RANGE, _BEND_UNITS = 2, 8192
# Registered parameter 0 sets the range of bends in semitones; 127 then closes it.
_SET_BEND_RANGE = ((101, 0), (100, 0), (6, _BEND_RANGE), (38, 0), (101, 127), (100, 127))
_LONGEST_QUARTER, _LONGEST_PAUSE = 0xFFFFFF, 0x0FFFFFFF

Event = tuple[int, bool, str, dict[str, Any]]
"""Its tick, whether it follows the ends of notes at that tick, and mido's type and fields."""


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


def tuned_midi(score: Score) -> bytes:
    performance = perform(score)
    tracks: dict[tuple[int, int], list[Event]] = defaultdict(list)
    channels: list[Channel] = []
    for sound in _sounds(performance):
        channel = Channel(0, _DRUMS) if sound.bend is None else _channel_for(sound, channels)
        tracks[sound.part, channel.port] += _play(sound, channel, score.parts[sound.part].program or 0)
    if len(channels) > len(_CHANNELS):
        cause = f"{len(channels)} channels are needed at once, so the file uses several MIDI ports"
        warnings.warn(f"{cause}; a player that ignores ports will sound wrong pitches", stacklevel=3)
    file = mido.MidiFile(ticks_per_beat=_QUARTER, charset="utf-8")
    _add_track(file, score.title, 0, list(_tempos(performance)))
    for (part, port), events in sorted(tracks.items()):
        _add_track(file, score.parts[part].label, port, events)
    stream = io.BytesIO()
    file.save(file=stream)
    return stream.getvalue()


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
    if free and len(channels) >= len(_CHANNELS):
        return min(free, key=lambda channel: (channel.port, channel.busy_until))
    port, index = divmod(len(channels), len(_CHANNELS))
    if port > 127:
        raise NotalogError("more different pitches sound at once than MIDI has channels")
    channels.append(Channel(port, _CHANNELS[index]))
    return channels[-1]


def _play(sound: Sound, channel: Channel, program: int) -> Iterator[Event]:
    def event(kind: str, **fields: int) -> Event:
        return sound.start, True, kind, {"channel": channel.number, **fields}

    if sound.bend is not None:
        if channel.part is None:
            yield from (event("control_change", control=control, value=value) for control, value in _SET_BEND_RANGE)
        if channel.part != sound.part:
            yield event("program_change", program=program)
        if (channel.part, channel.bend) != (sound.part, sound.bend):
            yield event("pitchwheel", pitch=sound.bend)
    channel.part, channel.bend, channel.busy_until = sound.part, sound.bend, max(channel.busy_until, sound.end)
    channel.keys[sound.key] = sound.end
    yield event("note_on", note=sound.key, velocity=sound.velocity)
    yield sound.end, False, "note_off", {"channel": channel.number, "note": sound.key}


def _tempos(performance: Performance) -> Iterator[Event]:
    for onset, rate in performance.tempo.changes:
        tempo = min(max(round(6e7 / rate), 1), _LONGEST_QUARTER)
        yield _tick(performance.score, onset), True, "set_tempo", {"tempo": tempo}


def _add_track(file: Any, name: str, port: int, events: list[Event]) -> None:
    track, reached = file.add_track(name), 0
    track.append(mido.MetaMessage("midi_port", port=port))
    for tick, _, kind, fields in sorted(events, key=lambda event: event[:2]):
        if tick - reached > _LONGEST_PAUSE:
            raise NotalogError("it has a longer note or rest than a MIDI file can hold")
        track.append((mido.Message if "channel" in fields else mido.MetaMessage)(kind, time=tick - reached, **fields))
        reached = tick
