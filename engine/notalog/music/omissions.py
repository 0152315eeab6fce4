"""Figures that come back at their pitch with one head fewer or in another rhythm, and short notes without a beam."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from operator import attrgetter
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.music.relations import Rows, whole
from notalog.music.twins import Member, Passage, differences, digest, movements, passages_of, witness
from notalog.music.views import grouped, whole_semitones
from notalog.score import Note
from notalog.score.speech import pitch_in_words
from notalog.solver.terms import quote


class Head(NamedTuple):
    offset: int
    duration: int
    pitch: int


def _by_metre(base: FactBase) -> list[list[Passage]]:
    movement_at = movements(base)
    metres = grouped(
        passages_of(base), lambda each: (movement_at[each.start], each.figure.view.metres[each.figure.bar][1:])
    )
    return list(metres.values())


def _heads(passage: Passage) -> Iterator[Head]:
    downbeat = passage.figure.view.downbeats[passage.figure.bar]
    for note, pitch in zip(passage.heads, passage.pitches, strict=True):
        yield Head(note.onset - downbeat, note.duration, pitch)


def _note_for(head: Head, passage: Passage) -> Note:
    return passage.heads[list(_heads(passage)).index(head)]


@whole
def absent_head(base: FactBase) -> Rows:
    for passages in _by_metre(base):
        alike = grouped(passages, lambda each: (each.timing, each.shape, each.pitches)).values()
        contents = [(list(_heads(members[0])), members) for members in alike]
        by_hash = {sum(map(digest, heads)): (heads, members) for heads, members in contents}
        for total, (heads, members) in by_hash.items():
            for head in heads:
                if total - digest(head) in by_hash:
                    yield from _lacking(head, by_hash[total - digest(head)][1], members)


def _lacking(head: Head, without: list[Passage], complete: list[Passage]) -> Rows:
    if without[0].start != without[-1].start:
        return
    twins = [Member(each, own, 0) for own, members in ((None, without), (head, complete)) for each in members]
    for (passage, reading, _), models, (before, after), counts in differences(
        sorted(twins, key=attrgetter("passage.start")), "exact"
    ):
        if reading is None:
            view, notes = passage.figure.view, [_note_for(head, each.passage) for each in models]
            time = view.downbeats[passage.figure.bar] + head.offset
            earlier = sum(chord[0].onset < time for chord in passage.chords)
            later = sum(chord[0].onset > time for chord in passage.chords)
            nearest = min(passage.heads, key=lambda note: abs(note.onset - time))
            name = quote(pitch_in_words(notes[0].pitch.step, notes[0].pitch.alter))
            seen = (witness(each.passage, note) for each, note in zip(models, notes, strict=True))
            what = whole_semitones(notes[0]), name, min(before + earlier, after + later)
            yield view.keys[nearest.id], view.key, time, *what, *counts, *seen


@whole
def rhythm_variant(base: FactBase) -> Rows:
    for passages in _by_metre(base):
        for alike in grouped(passages, lambda each: (each.pitches, *map(len, each.chords))).values():
            twins = [Member(each, each.timing, 0) for each in alike] if len(alike) > 1 else []
            for (passage, _, _), models, _, counts in differences(twins, "exact"):
                pairs = zip(_heads(passage), _heads(models[0].passage), strict=True)
                unlike = [(n, own, other) for n, (own, other) in enumerate(pairs) if own != other]
                if unlike:
                    (index, own, other), view = unlike[0], passage.figure.view
                    changed = len({each.offset for _, each, _ in unlike})
                    moved = len({each.offset for _, each, model in unlike if each.offset != model.offset})
                    seen = (witness(each.passage, each.passage.heads[index]) for each in models)
                    place = view.keys[passage.heads[index].id], view.key, passage.heads[index].onset
                    yield *place, own.duration, other.duration, changed, moved, *counts, *seen


@whole
def unbeamed_pair(base: FactBase) -> Rows:
    quarter, found = base.score.resolution // 4, []
    tally: Counter[tuple[object, bool]] = Counter()
    for passage in passages_of(base):
        view, bar = passage.figure.view, passage.figure.bar
        (_, beats, unit), downbeat = view.metres[bar], view.downbeats[bar]
        beat = 3 * quarter // 2 if unit >= 8 and beats % 3 == 0 else quarter
        for one, other in pairwise([chord[0] for chord in passage.chords]):
            if one.duration < quarter > other.duration and one.end == other.onset:
                offset = (one.onset - downbeat) % beat
                if offset + one.duration + other.duration <= beat and one.value != "quarter" != other.value:
                    kind = view.key, beat, offset, one.duration, other.duration, bool(other.lyrics)
                    tally[kind, bool(one.beam) and one.beam == other.beam] += 1
                    if not one.beam and not other.beam and one.visible and other.visible:
                        found.append(((view.keys[one.id], view.keys[other.id], view.key, one.onset, other.onset), kind))
    return [(*place, tally[kind, True], tally[kind, False]) for place, kind in found]
