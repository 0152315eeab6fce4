"""What sounds together."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import combinations, pairwise
from operator import attrgetter
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.music.line import measured
from notalog.music.place import moments_of, positions
from notalog.music.relations import Rows, by_part, named_rows, whole
from notalog.music.views import View, grouped, views_of, whole_semitones
from notalog.score import Note
from notalog.score.intervals import interval_names


class Sound(NamedTuple):
    """A struck note with all that is tied to it. They sort from the bass up."""

    midi: int
    height: int
    key: str
    part: str
    start: int
    end: int


def sonorities(base: FactBase) -> list[tuple[int, list[Sound]]]:
    def sweep() -> Iterator[tuple[int, list[Sound]]]:
        sounds = [
            Sound(
                whole_semitones(note),
                view.heights[note.id],
                view.keys[note.id],
                view.key,
                note.onset,
                view.last_tied(note).end,
            )
            for view in views_of(base)
            for note in view.pitched
            if note.duration and note.id not in view.tied
        ]
        held: list[Sound] = []
        for time, struck in sorted(grouped(sounds, attrgetter("start")).items()):
            held = sorted([sound for sound in held if sound.end > time] + struck)
            yield time, held

    return base.once(sonorities, lambda: list(sweep()))


@by_part
def sounding_pitch(view: View) -> Rows:
    return [
        (view.keys[note.id], view.key, note.onset, whole_semitones(note), view.heights[note.id])
        for note in view.pitched
    ]


@whole
def interval_name(base: FactBase) -> Rows:
    pitches = {row[3:] for row in named_rows(base, "sounding_pitch/5")}
    distances = {(height - low, midi - bass) for midi, height in pitches for bass, low in pitches}
    return ((*distance, *interval_names(*distance)) for distance in sorted(distances))


@by_part
def sounding(view: View) -> Rows:
    moments = moments_of(view.base)
    for note in view.part.notes:
        if "cue" not in note.signs:
            times = moments[bisect_left(moments, note.onset) : bisect_left(moments, note.end)]
            yield from ((view.keys[note.id], time) for time in times)


@by_part
def sounds_with(view: View) -> Rows:
    at = view.base.once(sounds_with, lambda: grouped(named_rows(view.base, "sounding/2"), lambda row: row[1]))
    for note in view.part.notes:
        key = view.keys[note.id]
        yield from ((key, other) for other, _ in at.get(note.onset, ()) if other != key)


@whole
def sonority(base: FactBase) -> Rows:
    for (time, sounds), (end, _) in pairwise([*sonorities(base), (base.score.end, [])]):
        yield time, end, sounds[0].key, sum({1 << sound.midi % 12 for sound in sounds}), len(sounds)


@whole
def has_class(base: FactBase) -> Rows:
    sets = sorted({row[3] for row in named_rows(base, "sonority/5")})
    return ((classes, index) for classes in sets for index in range(12) if classes >> index & 1)


@whole
def over_bass(base: FactBase) -> Rows:
    views = views_of(base)
    tops = {view.keys[top.id] for view in views for _, line in view.lines for top in measured(line)}
    position = {view.key: positions(view) for view in views}
    for time, (bass, *above) in sonorities(base):
        for sound in above if bass.start == time else ():
            if sound.key in tops:
                name = interval_names(sound.height - bass.height, sound.midi - bass.midi)[1]
                yield (
                    sound.key,
                    sound.part,
                    time,
                    name,
                    "struck" if sound.start == time else "held",
                    position[sound.part][time][3],
                )


@whole
def parallel(base: FactBase) -> Rows:
    starts = {movement.onset for movement in base.score.movements}
    # Two voices keep their simple interval only if they move alike but for octaves, so only those are paired.
    moves: dict[tuple[int, int, int, bool], list[tuple[int, int, str, int, int]]] = {}
    for view in views_of(base):
        heights = view.heights
        for one, other in (pair for _, line in view.lines for pair in pairwise(measured(line))):
            if isinstance(one, Note) and isinstance(other, Note) and one.id in heights and other.id in heights:
                before, after, height = whole_semitones(one), whole_semitones(other), heights[one.id]
                if before != after and one.onset + one.duration == other.onset and other.onset not in starts:
                    move = other.onset, (heights[other.id] - height) % 7, (after - before) % 12, after > before
                    moves.setdefault(move, []).append((before, height, view.keys[one.id], after, heights[other.id]))
    for voices in moves.values():
        voices.sort(key=lambda voice: (-voice[0], voice[2]))
        for upper, lower in combinations(voices, 2):
            name = interval_names(upper[1] - lower[1], upper[0] - lower[0])[1]
            if name == interval_names(upper[4] - lower[4], upper[3] - lower[3])[1]:
                yield upper[2], lower[2], name
