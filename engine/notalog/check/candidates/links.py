"""Ties and slurs with only one end, and what lies on their loose side."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from notalog.check.candidates import Row
from notalog.compiler import FactBase
from notalog.score import Note, Part, Rest
from notalog.score.model import JUMP_KINDS
from notalog.score.places import bar_index
from notalog.solver.terms import Name


class _Loose(NamedTuple):
    kind: str
    role: Name
    item: Note | Rest
    part: Part


def _loose(base: FactBase) -> list[_Loose]:
    def find() -> Iterator[_Loose]:
        for part in base.score.parts:
            links = [link for link in part.links if link.kind != "slide" and not (link.start and link.end)]
            every: list[Note | Rest] = [*part.notes, *part.rests] if links else []
            items: dict[str | None, Note | Rest] = {item.id: item for item in every}
            for link in links:
                yield _Loose(link.kind, Name("start" if link.start else "stop"), items[link.start or link.end], part)

    return base.once(_loose, lambda: list(find()))


def loose_ends(base: FactBase) -> Iterator[Row]:
    for kind, role, item, part in _loose(base):
        yield (
            Name("grace_tie" if kind == "tie" and role == "start" and not item.duration else kind),
            role,
            item.id,
            part.id,
            item.onset,
        )


def rival_slurs(base: FactBase) -> Iterator[Row]:
    closed: dict[str, dict[str | None, list[tuple[int, int, str]]]] = {}
    for kind, role, item, part in _loose(base):
        if (kind, role) == ("slur", "start"):
            if part.id not in closed:
                closed[part.id] = _closed_slurs(part)
            slurs = closed[part.id][item.voice]
            index = bisect_left(slurs, (item.onset,))
            yield from ((item.id, first, onset) for _, onset, first in slurs[index : index + 2] if onset < item.onset)


def _closed_slurs(part: Part) -> dict[str | None, list[tuple[int, int, str]]]:
    """(last onset, first onset, first note) in order, by the voice that they stop in."""
    notes: dict[str | None, Note] = {note.id: note for note in part.notes}
    slurs = defaultdict(list)
    for link in part.links:
        if link.kind == "slur" and (first := notes.get(link.start)) and (last := notes.get(link.end)):
            slurs[last.voice].append((last.onset, first.onset, first.id))
    for each in slurs.values():
        each.sort()
    return slurs


def _neighbours(base: FactBase) -> Iterator[tuple[Note, Name, list[Note]]]:
    """Each note with a loose tie, and the notes that touch it on that side."""
    touching: dict[str, dict[tuple[str, int], list[Note]]] = {}
    for kind, role, item, part in _loose(base):
        if kind == "tie" and isinstance(item, Note):
            if part.id not in touching:
                touching[part.id] = defaultdict(list)
                for note in part.notes:
                    touching[part.id]["start", note.onset].append(note)
                    touching[part.id]["stop", note.end].append(note)
            beside = touching[part.id][role, item.end if role == "start" else item.onset]
            yield item, role, [note for note in beside if note is not item]


def same_pitch_beside(base: FactBase) -> Iterator[Row]:
    for note, role, others in _neighbours(base):
        same = [other for other in others if other.midi == note.midi]
        same.sort(key=lambda other: (other.voice != note.voice, other.staff != note.staff, other.grace))
        yield from ((note.id, role, other.id) for other in same[:1])


def beside_silence(base: FactBase) -> Iterator[Row]:
    for note, role, others in _neighbours(base):
        if not any(other.staff == note.staff for other in others):
            yield note.id, role


def beside_jump(base: FactBase) -> Iterator[Row]:
    loose = _loose(base)
    seams = {mark.onset for part in base.score.parts for mark in part.marks if loose and mark.kind in JUMP_KINDS}
    for part in base.score.parts if loose else ():
        for before, bar in pairwise([*part.bars, None]):
            if before and (before.repeat_times or (bar and (bar.repeat_start or before.voltas != bar.voltas))):
                seams.add(before.end)
    for kind, role, item, part in loose:
        bar = part.bars[bar_index(part, item.onset)]
        edges = (item.end, item.onset) if kind == "tie" else (bar.end, bar.start)
        if edges[role == "stop"] in seams:
            yield item.id, role
