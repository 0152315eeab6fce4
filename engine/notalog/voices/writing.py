"""Writing a score back as MusicXML with its voices set."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import count

from notalog.readers.musicxml import Document
from notalog.readers.xml import Element
from notalog.score import Note, Part, Rest, Score
from notalog.score.places import bar_index
from notalog.voices.model import StaffVoices
from notalog.voices.regrouping import regroup
from notalog.voices.slur_numbers import renumber_slurs
from notalog.writers.xml import insert_child

# Notation programs give staff 1 the voices 1 to 4, staff 2 the voices 5 to 8, and so on.
_VOICES_TO_A_STAFF = 4

Item = Note | Rest


def with_voices(score: Score, staves: Sequence[StaffVoices]) -> Score:
    """A copy in which every note and rest has the voice that `staves` give it, numbered through its part."""
    by_part: dict[str, list[StaffVoices]] = defaultdict(list)
    for staff in staves:
        by_part[staff.part.id].append(staff)
    return replace(score, parts=[_revoiced(part, by_part[part.id]) for part in score.parts])


def _revoiced(part: Part, staves: list[StaffVoices]) -> Part:
    numbers = _numbers(part, staves)
    successor = _Successors(part, numbers)
    return replace(
        part,
        notes=[replace(note, voice=numbers[note.id]) for note in part.notes],
        rests=[replace(rest, voice=numbers[rest.id]) for rest in part.rests],
        marks=[replace(mark, voice=successor.of(mark.voice, mark.onset)) for mark in part.marks],
        wedges=[replace(wedge, voice=successor.of(wedge.voice, wedge.onset)) for wedge in part.wedges],
    )


def set_voices(document: Document, staves: Sequence[StaffVoices]) -> None:
    """Sets the `<voice>` elements of a document, and sorts the bars in which that leaves voices interleaved."""
    for part in document.score.parts:
        numbers = _numbers(part, [staff for staff in staves if staff.part.id == part.id])
        successor = _Successors(part, numbers)
        renumber_slurs(part, document.elements, numbers)
        onsets: dict[Element, int] = {}
        for item in _items(part):
            element = document.elements[item.id]
            onsets[element] = item.onset
            voice = element.find("voice")
            if voice is None:
                voice = insert_child(element, element.makeelement("voice"))
            voice.text = numbers[item.id]
        for measure in dict.fromkeys(element.getparent() for element in onsets):
            if measure is not None:
                _redirect(measure, onsets, successor)
    regroup(document.root)


def _redirect(measure: Element, onsets: dict[Element, int], successor: "_Successors") -> None:
    """A direction or gap that names a voice stays with the notes that it stands among."""
    time = next(onsets[child] for child in reversed(measure) if child in onsets)
    for child in reversed(measure):
        if child in onsets:
            time = onsets[child]
        elif child.tag in ("direction", "forward") and (voice := child.find("voice")) is not None:
            voice.text = successor.of((voice.text or "").strip(), time) or voice.text


def _items(part: Part) -> list[Item]:
    return [*part.notes, *part.rests]


def _stem(item: Item) -> str:
    return item.chord if isinstance(item, Note) else item.id


def _numbers(part: Part, staves: list[StaffVoices]) -> dict[str, str]:
    """MusicXML gives a stem one voice, so what several voices share is written in the first of them."""
    items = {item.id: item for item in _items(part)}
    of_stem: dict[str, int] = {}
    firsts, first = {}, 1
    for staff in sorted(staves, key=lambda staff: staff.staff):
        firsts[staff.staff] = first = max(first, _VOICES_TO_A_STAFF * (staff.staff - 1) + 1)
        for number, name in enumerate(staff.voices, first):
            for each in staff.voices[name] + staff.rests.get(name, []):
                of_stem.setdefault(_stem(items[each]), number)
        first += len(staff.voices)
    if left_over := [item for item in items.values() if _stem(item) not in of_stem]:
        _find_room(part, left_over, of_stem, firsts)
    return {name: str(of_stem[_stem(item)]) for name, item in items.items()}


def _find_room(part: Part, left_over: list[Item], of_stem: dict[str, int], firsts: dict[int, int]) -> None:
    """Puts what is in no voice, such as an invisible rest, into one that is free for so long; a beam stays whole."""
    busy: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
    preferred: dict[tuple[int, str | None], int] = {}
    for item in _items(part):
        if number := of_stem.get(_stem(item)):
            bar = bar_index(part, item.onset)
            busy[bar, number].append((item.onset, item.end))
            preferred[bar, item.voice] = preferred[bar, item.beam or item.id] = number
    groups: dict[tuple[int, str], list[Item]] = defaultdict(list)
    for item in left_over:
        groups[bar_index(part, item.onset), item.beam or _stem(item)].append(item)
    for (bar, name), group in groups.items():
        liked = preferred.get((bar, name)) or preferred.get((bar, group[0].voice))
        wishes = count(firsts.get(group[0].staff, 1))
        number = liked or next(wishes)
        while any(start < item.end and item.onset < end for start, end in busy[bar, number] for item in group):
            number = next(wishes)
        busy[bar, number] += ((item.onset, item.end) for item in group)
        preferred[bar, group[0].voice] = number
        of_stem.update((_stem(item), number) for item in group)


class _Successors:
    """The new voice of whatever had a given voice in the file at a given time."""

    def __init__(self, part: Part, numbers: dict[str, str]) -> None:
        self._numbers = numbers
        self._items: dict[str | None, list[Item]] = defaultdict(list)
        for item in sorted((item for item in _items(part) if item.voice), key=lambda item: item.onset):
            self._items[item.voice].append(item)

    def of(self, voice: str | None, time: int) -> str | None:
        items = self._items.get(voice)
        if not items:
            return None
        index = bisect_right(items, time, key=lambda item: item.onset)
        return self._numbers[items[max(0, index - 1)].id]
