"""One letter with two inflections, side by side or at once. These follow the file's voices, which is quick."""

from bisect import bisect_left
from collections.abc import Iterator
from itertools import islice, pairwise, product, takewhile
from operator import attrgetter

from notalog.compiler import FactBase
from notalog.music.relations import Rows, by_part, whole
from notalog.music.views import View, grouped, in_force, views_of
from notalog.readers.accidentals import ORDER_OF_SHARPS
from notalog.score import Note

# Notes. A voice is followed no further, which keeps the work linear.
_REACH = 8
_ONSET = attrgetter("onset")


def _strands(view: View) -> dict[str | None, list[Note]]:
    """By the file's voice, its notes in order."""

    def in_order() -> dict[str | None, list[Note]]:
        notes = sorted(view.pitched, key=_ONSET)
        voices = set(map(attrgetter("voice"), notes))
        return dict.fromkeys(voices, notes) if len(voices) == 1 else grouped(notes, attrgetter("voice"))

    return view.base.once((_strands, view.key), in_order)


def _alone(strand: list[Note], index: int) -> bool:
    note = strand[index]
    near = strand[max(0, index - 1) : index + 2]
    return not any(each is not note and each.onset == note.onset and each.grace == note.grace for each in near)


def _onwards(strand: list[Note], index: int, way: int) -> Iterator[Note]:
    """The single notes of other pitches that follow or precede this one, as far as a rest or chord."""
    for step in range(index + way, max(-1, min(len(strand), index + way * (_REACH + 1))), way):
        earlier, later = (strand[step - 1], strand[step]) if way > 0 else (strand[step], strand[step + 1])
        if earlier.end != later.onset or not _alone(strand, step):
            return
        if earlier.pitch != later.pitch:
            yield strand[step]


def _outside(view: View, note: Note) -> int:
    """By how many fifths the note is sharper than the scale of its key signature, or below zero flatter."""
    keys = view.base.once((_outside, view.key, note.staff), lambda: in_force(view.part.keys, note.staff))
    key = keys[note.onset]
    place = ORDER_OF_SHARPS.index(note.pitch.step) + 7 * int(note.pitch.alter) - (key.fifths if key else 0)
    return min(place, 0) + max(place - 6, 0)


def _look(view: View, note: Note) -> tuple[str, int, str]:
    return view.keys[note.id], _outside(view, note), view.term[note.accidental]


@by_part
def chromatic_step(view: View) -> Rows:
    for strand in _strands(view).values():
        pitches = pairwise(map(attrgetter("pitch"), strand))
        for index in [n for n, (was, now) in enumerate(pitches, 1) if was[1] != now[1] and was[0] == now[0]]:
            before, note = strand[index - 1 : index + 1]
            if before.end == note.onset and _alone(strand, index - 1) and _alone(strand, index):
                then = next(_onwards(strand, index, 1), note)
                shift, bars = note.midi - before.midi, view.bar_at[note.onset] - view.bar_at[before.onset]
                out = then.pitch.height - note.pitch.height, round(then.midi - note.midi), then.duration
                pair = view.keys[before.id], _outside(view, before), *_look(view, note)
                yield *pair, view.key, note.onset, round(shift), bars, *out


def _in_step(one: tuple[View, Note], other: tuple[View, Note], way: int) -> int:
    """For how many more notes the two voices have the same pitches at the same times, octaves aside."""
    lines = []
    for view, note in (one, other):
        strand = _strands(view)[note.voice]
        index = bisect_left(strand, note.onset, key=_ONSET)
        index += next(step for step, each in enumerate(islice(strand, index, None)) if each is note)
        lines.append(_onwards(strand, index, way) if _alone(strand, index) else iter(()))
    pairs = zip(*lines, strict=False)
    return len(list(takewhile(lambda pair: len({(each.onset, each.midi % 12) for each in pair}) == 1, pairs)))


def _letter(view: View, note: Note) -> int:
    """As it sounds. Few notes are asked, so this is quicker than the heights of all."""
    changes = view.base.once((_letter, view.key, note.staff), lambda: in_force(view.part.transpositions, note.staff))
    change = changes[note.onset]
    return (note.pitch.height + (change.steps if change else 0)) % 7


def _near_signs(views: list[View]) -> Iterator[tuple[View, Note]]:
    """The notes that are struck with a signed one of their pitch class, or of the next above or below."""
    signed = {(note.onset, note.midi % 12) for view in views for note in view.pitched if note.accidental}
    near = {12 * time + (pitch + shift) % 12 for time, pitch in signed for shift in (-1, 0, 1)}
    for view in views:
        notes = [note for note in view.pitched if 12 * note.onset + note.midi % 12 in near]
        yield from ((view, note) for note in notes if note.duration and note.id not in view.tied)


@whole
def struck_against(base: FactBase) -> Rows:
    sounds = grouped(_near_signs(views_of(base)), lambda head: (head[1].onset, head[1].midi % 12))
    for ((time, pitch), own), shift in product(sounds.items(), (-1, 1)):
        others = sounds.get((time, (pitch + shift) % 12), [])
        for (view, note), (its, rival) in product(own[:_REACH], others[:_REACH]) if others else ():
            if _letter(view, note) == _letter(its, rival):
                shared = (_in_step((view, note), (its, rival), way) for way in (-1, 1))
                pair = *_look(view, note), view.key, time, its.keys[rival.id], _outside(its, rival), its.key
                yield *pair, shift, len(own), len(others), *shared
