"""Keeping slurs apart when their notes change voice or order. Files reuse a slur's number in each voice."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from notalog.readers.xml import Element
from notalog.score import Note, Part
from notalog.score.places import bar_index

# The most that every version of MusicXML allows.
_NUMBERS = "123456"


class _Slur(NamedTuple):
    start: Note
    stop: Note
    ends: tuple[Element, Element]

    @property
    def number(self) -> str:
        return self.ends[0].get("number", "1")


def renumber_slurs(part: Part, elements: dict[str, Element], voices: dict[str, str]) -> None:
    """A slur that is not confined to one voice gets a number that no other slur in its bars has."""
    slurs = list(_slurs(part, elements))
    by_bar: dict[int, list[_Slur]] = defaultdict(list)
    for slur in slurs:
        for bar in _bars(part, slur):
            by_bar[bar].append(slur)
    for slur in slurs:
        if slur.start.voice and voices[slur.start.id] != voices[slur.stop.id]:
            _keep_apart(slur, {other.number for bar in _bars(part, slur) for other in by_bar[bar] if other is not slur})


def _keep_apart(slur: _Slur, taken: set[str]) -> None:
    if slur.number in taken and (free := next((number for number in _NUMBERS if number not in taken), None)):
        for end in slur.ends:
            end.set("number", free)


def _bars(part: Part, slur: _Slur) -> range:
    return range(bar_index(part, slur.start.onset), bar_index(part, slur.stop.onset) + 1)


def _slurs(part: Part, elements: dict[str, Element]) -> Iterator[_Slur]:
    notes: dict[str | None, Note] = {note.id: note for note in part.notes}
    claimed: set[Element] = set()
    for link in part.links:
        if link.kind == "slur" and link.start in notes and link.end in notes:
            start, stop = notes[link.start], notes[link.end]
            pairs = (
                (one, other)
                for one in elements[start.id].iterfind("notations/slur[@type='start']")
                for other in elements[stop.id].iterfind("notations/slur[@type='stop']")
                if one.get("number", "1") == other.get("number", "1") and claimed.isdisjoint((one, other))
            )
            if ends := next(pairs, None):
                claimed.update(ends)
                yield _Slur(start, stop, ends)
