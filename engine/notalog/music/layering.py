"""How the notes of a part lie above one another."""

from bisect import bisect_left
from collections.abc import Iterator
from operator import attrgetter, itemgetter

from notalog.music.relations import Rows, by_part
from notalog.music.views import View, grouped, whole_semitones
from notalog.score import Note

_Sound = tuple[int, int, Note]
"""The pitch, the end with all that is tied to it, and the first head."""
_Moment = tuple[int, list[int], list[_Sound], list[_Sound]]
"""An onset, the pitches that sound from the bass up, the notes that are struck and those that are held."""


def _moments(view: View) -> list[_Moment]:
    return view.base.once((_moments, view.key), lambda: list(_sweep(view)))


def _sweep(view: View) -> Iterator[_Moment]:
    notes = (note for note in view.pitched if note.duration and note.id not in view.tied)
    sounding: list[_Sound] = []
    for time, starting in sorted(grouped(notes, attrgetter("onset")).items()):
        held = [sound for sound in sounding if sound[1] > time]
        struck = [(whole_semitones(note), view.last_tied(note).end, note) for note in starting]
        sounding = held + struck
        yield time, sorted({sound[0] for sound in sounding}), struck, held


@by_part
def layer(view: View) -> Rows:
    moments = _moments(view)
    times = [moment[0] for moment in moments]
    for number, (time, pitches, struck, held) in enumerate(moments, 1):
        stems = {(note.chord, midi) for midi, _, note in struck}
        for midi, end, note in struck:
            below = bisect_left(pitches, midi)
            octaves = ((note.chord, midi - 12) in stems) + ((note.chord, midi + 12) in stems)
            around = len(pitches) - below - 1, below, octaves, len(held), bisect_left(times, end, number) - number
            yield view.keys[note.id], view.key, time, *around


@by_part
def bar_texture(view: View) -> Rows:
    tunes: dict[tuple[tuple[int, int], ...], int] = view.base.once(bar_texture, dict)
    moments = [(view.bar_at[time], time, pitches) for time, pitches, _, _ in _moments(view)]
    for bar, within in grouped(moments, itemgetter(0)).items():
        tops = [pitches[-1] for _, _, pitches in within]
        tune = tunes.setdefault(tuple((time, pitches[-1] % 12) for _, time, pitches in within), len(tunes))
        low = min(pitches[0] for _, _, pitches in within)
        yield view.key, bar, low, max(tops), sum(tops) // len(tops), len(set(tops)), tune
