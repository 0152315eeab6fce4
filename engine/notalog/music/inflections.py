"""How each letter is inflected in all the parts, and how a note stands to what sounds with it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import pairwise, product
from operator import attrgetter
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.music.relations import Rows, by_part, part_rows, whole
from notalog.music.sound import Sound, sonorities
from notalog.music.twins import movements
from notalog.music.views import Memo, View, grouped, views_of, whole_semitones
from notalog.score import Note


class Head(NamedTuple):
    time: int
    key: str
    view: View


def fifths(midi: int, height: int) -> int:
    """The place on the line of fifths, with C at 0, F at -1 and F sharp at 6."""
    return 7 * (midi - 12) - 12 * height


def _by_spelling(base: FactBase) -> dict[tuple[int, int], dict[int, list[Head]]]:
    """By movement and spelling, and then in the order of time."""
    found: dict[tuple[int, int], list[Head]] = defaultdict(list)
    movement_at = movements(base)
    for view in views_of(base):
        heights, keys, tied = view.heights, view.keys, view.tied
        for note in (each for each in view.pitched if each.id not in tied):
            spelling = fifths(whole_semitones(note), heights[note.id])
            found[movement_at[note.onset], spelling].append(Head(note.onset, keys[note.id], view))
    return {key: dict(sorted(grouped(heads, attrgetter("time")).items())) for key, heads in found.items()}


def _chords(base: FactBase) -> list[tuple[int, list[Sound], list[int], tuple[int, ...]]]:
    """Each sonority, with the spelling of each sound and the distinct spellings in order."""

    def spelt() -> Iterator[tuple[int, list[Sound], list[int], tuple[int, ...]]]:
        for time, sounds in sonorities(base):
            spellings = [fifths(sound.midi, sound.height) for sound in sounds]
            yield time, sounds, spellings, tuple(sorted(set(spellings)))

    return base.once(_chords, lambda: list(spelt()))


@whole
def other_inflection(base: FactBase) -> Rows:
    spelt = _by_spelling(base)
    for ((movement, spelling), struck), shift in product(spelt.items(), (-1, 1)):
        rivals = spelt.get((movement, spelling + 7 * shift), {})
        own, others = list(struck), list(rivals)
        for index, (time, heads) in enumerate(struck.items() if rivals else ()):
            view = heads[0].view
            _, beats, unit = view.metres[view.bar_at[time]]
            reach = 2 * (beats * view.resolution // unit or view.resolution)
            low, high = bisect_left(others, time - reach), bisect_right(others, time + reach)
            if low == high:
                continue
            earlier, later = bisect_left(others, time), bisect_right(others, time)
            same = bisect_right(own, time + reach) - bisect_left(own, time - reach) - 1
            before = earlier > low and not (index and own[index - 1] > others[earlier - 1])
            after = later < high and not (index + 1 < len(own) and own[index + 1] < others[later])
            sides = "both" if before and after else "before" if before else "after" if after else "neither"
            nearest = min(others[max(low, earlier - 1) : min(high, later + 1)], key=lambda each: abs(each - time))
            model = rivals[nearest][0]
            counts = shift, len(heads), same, high - low, sides, model.key, model.view.key, nearest
            yield from [(head.key, head.view.key, time, *counts) for head in heads]


@whole
def cross_relation(base: FactBase) -> Rows:
    for time, sounds, spellings, chord in _chords(base):
        for flatter in (each for each in chord if each + 7 in chord):
            spelt = list(zip(sounds, spellings, strict=True))
            low, high = ([sound for sound, own in spelt if own == each] for each in (flatter, flatter + 7))
            for shift, own, others in ((1, low, high), (-1, high, low)):
                other = max(others, key=lambda sound: sound.start)
                for sound in (each for each in own if time in (each.start, other.start)):
                    entry = "together" if sound.start == other.start else "later" if sound.start == time else "earlier"
                    counts = shift, entry, len(own), len(others)
                    yield sound.key, sound.part, sound.start, *counts, other.key, other.part, other.start


@whole
def in_harmony(base: FactBase) -> Rows:
    def standing(spelt: tuple[int, tuple[int, ...]]) -> tuple[int, ...]:
        own, everyone = spelt
        others = [each - own for each in everyone if each != own] or [0]
        classes = {7 * each % 12 for each in others}
        nearest = min(min(each, 12 - each) for each in classes)
        return -min(others), max(others), sum(1 << each for each in classes), len(everyone) - 1, nearest

    stands = Memo(standing)
    for time, sounds, spellings, everyone in _chords(base):
        for sound, own in zip(sounds, spellings, strict=True):
            if sound.start == time:
                yield sound.key, sound.part, time, *stands[own, everyone], spellings.count(own)


@whole
def usual_inflection(base: FactBase) -> Rows:
    leaves = {row[0]: row[5:7] for view in views_of(base) for row in part_rows(view, in_melody)}
    settings: dict[Hashable, dict[int, Sound]] = defaultdict(dict)
    places, movement_at = [], movements(base)
    for time, sounds, spellings, chord in _chords(base):
        for sound, own in zip(sounds, spellings, strict=True):
            if sound.start == time and (move := leaves.get(sound.key)) and move[0]:
                setting = movement_at[time], own + move[1], *[each for each in chord if (each - own) % 7]
                settings[own, setting].setdefault(time, sound)
                places.append((sound, own, setting))
    for sound, own, setting in places:
        for shift in (-1, 1):
            if others := settings.get((own + 7 * shift, setting)):
                model, counts = (
                    next(iter(others.values())),
                    (len(setting) - 2, len(settings[own, setting]) - 1, len(others)),
                )
                yield sound.key, sound.part, sound.start, shift, *counts, model.key, model.part, model.start


@by_part
def in_melody(view: View) -> Rows:
    heights, keys, tied = view.heights, view.keys, view.tied
    for _, line in view.lines:
        chords = [each for each in line.events if isinstance(each, tuple) and each[0].id in heights]
        struck = [each for each in chords if each[0].id not in tied]
        for phrase in _phrases(view, [each[0] for each in struck]):
            pitches = [(heights[run[0].id], whole_semitones(run[0])) for run in phrase]
            moves = [(b[0] - a[0], 7 * (b[1] - a[1]) - 12 * (b[0] - a[0])) for a, b in pairwise(pitches)]
            for run, arrives, leaves in zip(phrase, [(0, 0), *moves], [*moves, (0, 0)], strict=True):
                yield keys[run[0].id], view.key, run[0].onset, *arrives, *leaves, len(run)


def _phrases(view: View, tops: list[Note]) -> Iterator[list[list[Note]]]:
    """From rest to rest, with repeated notes taken together."""
    phrase: list[list[Note]] = []
    last = None
    for note in tops:
        if last and (view.last_tied(last) if last.id in view.ties else last).end < note.onset:
            yield phrase
            phrase = []
        if phrase and last and last.pitch == note.pitch:
            phrase[-1].append(note)
        else:
            phrase.append([note])
        last = note
    yield from [phrase] if phrase else []
