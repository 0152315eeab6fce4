"""Each voice as a part of its own, with its rests and dynamics."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import Any

from notalog.compiler import FactBase
from notalog.errors import naming
from notalog.score import Bar, Clef, Link, Mark, Note, Part, Rest, Score, Wedge
from notalog.score.details import Capo, OpenString
from notalog.score.model import CHANGES
from notalog.score.places import bar_index
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.sources import takes_score
from notalog.voices.accidentals import restate_accidentals
from notalog.voices.model import StaffVoices
from notalog.voices.own_marks import Voice, marks_by_voice, marks_for_all
from notalog.voices.shared_signs import share_signs

_LONGEST_REST = Fraction(1)


@takes_score
def extract_voices(score: Score, staves: Sequence[StaffVoices], *, settings: Settings = DEFAULT_SETTINGS) -> Score:
    """A score with a one-staff part for each voice of `staves`.

    What voices share is copied to each; the first copy keeps its id. Gaps are filled with rests, and a level that
    was written while a voice rested moves to its next entry.
    Parts that `staves` leave out pass on their tempo and jumps.
    """
    with naming(score.path):
        base = FactBase(score, settings)
    names = _Names(score)
    wanted = {staff.part.id for staff in staves}
    for_all = marks_for_all(base)
    made: dict[str, list[Part]] = {part.id: [] for part in score.parts if part.id in wanted}
    for part in (each for each in score.parts if each.id in wanted):
        voices = list(_voices(part, [staff for staff in staves if staff.part.id == part.id]))
        share_signs(base, part, voices)
        general = [mark for home, mark in for_all if home is part or home.id not in wanted]
        for voice, marks in zip(voices, marks_by_voice(base, part, voices, general), strict=True):
            staff = [f"staff {voice.staff}"] * (part.staves > 1)
            words = staff + [voice.name] * (voice.side != "only")
            empty = Part(
                names.claim("-".join([part.id, *words]).replace("staff ", "s")), ", ".join([part.label, *words])
            )
            made[part.id].append(_fill(empty, part, voice, marks, names, score.resolution))
    groups = [
        group._replace(first=made[group.first][0].id, last=made[group.last][-1].id)
        for group in score.groups
        if group.first in made and group.last in made
    ]
    return replace(score, parts=[new for parts in made.values() for new in parts], groups=groups)


class _Names:
    """Ids that are unique in the new score."""

    def __init__(self, score: Score) -> None:
        lists = (items for part in score.parts for items in (part.notes, part.rests, part.marks, part.wedges))
        self._unused = {item.id for items in lists for item in items} | {part.id for part in score.parts}
        self._known = set(self._unused)

    def claim(self, name: str) -> str:
        if name in self._unused:
            self._unused.remove(name)
            return name
        fresh, copy = name, 1
        while fresh in self._known:
            copy += 1
            fresh = f"{name}-{copy}"
        self._known.add(fresh)
        return fresh


def _voices(part: Part, staves: list[StaffVoices]) -> Iterator[Voice]:
    notes, rests = {note.id: note for note in part.notes}, {rest.id: rest for rest in part.rests}
    for staff in staves:
        names = [name for name, ids in staff.voices.items() if ids] or list(staff.voices)[:1] or ["v1"]
        for name in names:
            side = "only" if len(names) == 1 else "upper" if name == names[0] else "lower"
            own_notes = sorted((notes[each] for each in dict.fromkeys(staff.voices.get(name, ()))), key=_onset)
            yield Voice(staff.staff, name, side, own_notes, [rests[each] for each in staff.rests.get(name, ())])


def _onset(item: Note | Rest | Mark | Wedge) -> int:
    return item.onset


def _fill(new: Part, old: Part, voice: Voice, marks: list[Mark | Wedge], names: _Names, resolution: int) -> Part:
    ids = {note.id: names.claim(note.id) for note in voice.notes}
    stems: dict[str, str] = {}
    for note in voice.notes:
        chord = stems.setdefault(note.chord, ids[note.id])
        # Stems were turned to tell the voices apart; alone, they go the usual way again.
        stem = note.stem if voice.side == "only" or note.stem == "none" else None
        new.notes.append(replace(note, id=ids[note.id], chord=chord, staff=1, voice="1", stem=stem, x=None))
    rests = (rest for rest in voice.rests if not voice.sounds(rest.onset, rest.end))
    new.rests = [replace(rest, id=names.claim(rest.id), staff=1, voice="1", height=None, x=None) for rest in rests]
    new.bars = [replace(bar, filled=bar.end - bar.start, gaps=(), gapped_voices=()) for bar in old.bars]
    for index, (onset, duration, signs) in enumerate(list(_silences(new, resolution)), 1):
        new.rests.append(Rest(names.claim(f"{new.id}-r{index}"), 1, onset, duration, voice="1", signs=signs))
    _rename_beams(new)
    new.links = list({(link.kind, link.start, link.end): link for link in _links(old, voice, ids)}.values())
    for mark in sorted(marks, key=_onset):
        copy = replace(mark, id=names.claim(mark.id), staff=1, voice=None)
        new.marks.append(copy) if isinstance(copy, Mark) else new.wedges.append(copy)
    new.program, new.abbreviation = old.program, old.abbreviation
    for name in CHANGES:
        setattr(new, name, list(_of_staff(getattr(old, name), voice.staff)))
    if voice.side != "only" or old.staves > 1:
        restate_accidentals(new)
    return new


def _of_staff(changes: list[Any], staff: int) -> Iterator[Any]:
    """Clefs, keys, tunings and the like, for a part that has only this staff. Staff 0 means every staff."""
    for change in changes:
        if getattr(change, "staff", 0) == 0:
            yield change
        elif change.staff == staff:
            yield change._replace(staff=int(isinstance(change, Clef | OpenString | Capo)))


def _rename_beams(part: Part) -> None:
    items: list[Note | Rest] = [*part.notes, *part.rests]
    firsts: dict[str, str] = {}
    for item in sorted(items, key=_onset):
        if item.beam:
            item.beam = firsts.setdefault(item.beam, item.id)


def _links(part: Part, voice: Voice, ids: dict[str, str]) -> Iterator[Link]:
    """A slur on a shared stem is for all its heads; a tie is for one."""
    on_stem = {note.chord: ids[note.id] for note in reversed(voice.notes)}
    by_stem = {note.id: on_stem[note.chord] for note in part.notes if note.chord in on_stem} | ids
    for link in part.links:
        own = by_stem if link.kind == "slur" else ids
        if all(end is None or end in own for end in (link.start, link.end)):
            yield replace(link, start=link.start and own[link.start], end=link.end and own[link.end])


def _silences(part: Part, resolution: int) -> Iterator[tuple[int, int, tuple[str, ...]]]:
    """The rests that complete each bar, as onset, duration and signs."""
    items: list[Note | Rest] = [*part.notes, *part.rests]
    time = part.bars[0].start if part.bars else 0
    for onset, end in [*sorted((item.onset, item.end) for item in items), (part.end, part.end)]:
        while time < min(onset, part.end):
            bar = part.bars[bar_index(part, time)]
            stop = min(onset, bar.end)
            if (time, stop) == (bar.start, bar.end):
                yield time, stop - time, ("whole-bar",)
            else:
                yield from ((start, length, ()) for start, length in _rest_values(bar, time, stop, resolution))
            time = stop
        time = max(time, end)


def _rest_values(bar: Bar, start: int, stop: int, resolution: int) -> Iterator[tuple[int, int]]:
    """One rest finishes or opens a tuplet. Between those, each is the longest value that may start where it does."""
    first, last = Fraction(start - bar.start, resolution), Fraction(stop - bar.start, resolution)
    cuts = [first, first + -first % _tuplet_span(first)]
    plain_end = last - last % _tuplet_span(last)
    while cuts[-1] < plain_end:
        value = _LONGEST_REST
        while cuts[-1] % value or cuts[-1] + value > plain_end:
            value /= 2
        cuts.append(cuts[-1] + value)
    ticks = (bar.start + cut * resolution for cut in cuts if cut < last)
    times = dict.fromkeys([*(int(tick) for tick in ticks if tick.denominator == 1), stop])
    return ((one, other - one) for one, other in pairwise(times))


def _tuplet_span(offset: Fraction) -> Fraction:
    """The plain value within which this place in a bar lies. Outside a tuplet it lies at the start of one."""
    return Fraction(1, max(4, offset.denominator & -offset.denominator))
