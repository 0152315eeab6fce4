"""Sorting a part's notes and rests into bars, and within a bar into runs that MusicXML can write one after another."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from heapq import heappop, heappush
from typing import NamedTuple, TypeVar

from notalog.readers.xml import Element
from notalog.score import Link, Note, Part, Rest
from notalog.score.places import bar_index

T = TypeVar("T")

Stem = list[Note | Rest]
"""A rest, a note, or the heads of a chord."""


class Sign(NamedTuple):
    """Anything but a note or rest."""

    time: int
    staff: int
    write: Callable[[Element], Element]
    """Appends the element to a measure and returns it."""
    closes: bool = False
    """At a barline, what closes something belongs to the bar before."""
    takes_offset: bool = True
    is_figured: bool = False


@dataclass
class Lane:
    voice: str
    stems: list[Stem] = field(default_factory=list)

    @property
    def end(self) -> int:
        return self.stems[-1][0].end


def cut_at_barlines(part: Part) -> Part:
    """A note may cross a barline in a file of facts; in MusicXML it becomes tied notes."""
    notes, links, last_piece = [], [], {}
    for note in part.notes:
        pieces = list(_pieces(part, note))
        notes += pieces
        links += [Link("tie", pieces[index].id, piece.id) for index, piece in enumerate(pieces[1:])]
        last_piece[note.id] = pieces[-1].id
    rests = [piece for rest in part.rests for piece in _pieces(part, rest)]
    links += (
        replace(link, start=last_piece.get(link.start, link.start)) if link.kind == "tie" and link.start else link
        for link in part.links
    )
    return replace(part, notes=notes, rests=rests, links=links)


Item = TypeVar("Item", Note, Rest)


def _pieces(part: Part, item: Item) -> Iterator[Item]:
    index = bar_index(part, item.onset)
    bar = part.bars[index]
    if item.end <= max(bar.end, bar.start + bar.filled) or index + 1 == len(part.bars):
        yield item
        return
    yield replace(item, duration=bar.end - item.onset, value=None, dots=0, tuplet=None)
    for number in range(index + 1, bar_index(part, item.end - 1) + 1):
        bar = part.bars[number]
        piece = replace(item, id=f"{item.id}.{number}", onset=bar.start, duration=min(item.end, bar.end) - bar.start)
        piece.value, piece.dots, piece.tuplet, piece.beam, piece.signs = None, 0, None, None, ()
        piece.beams, piece.tuplet_ends = (), ()
        if isinstance(piece, Note):
            piece.chord, piece.accidental, piece.lyrics = f"{piece.chord}.{number}", None, ()
            piece.fingerings, piece.ornament_accidentals = (), ()
        yield piece


def lanes_by_bar(part: Part) -> dict[int, list[Lane]]:
    chords: dict[tuple[str, int], Stem] = defaultdict(list)
    for note in part.notes:
        chords[note.chord, note.onset].append(note)
    stems = [sorted(heads, key=lambda head: head.id != name) for (name, _), heads in chords.items()]
    stems += ([rest] for rest in part.rests)
    stems.sort(
        key=lambda stem: (
            stem[0].onset,
            stem[0].duration > 0,
            not _ends_bar(part, stem[0]),
            getattr(stem[0], "grace", 0),
        )
    )
    names = _VoiceNumbers(stem[0].voice for stem in stems)
    bars: dict[int, dict[tuple[object, int], Lane]] = defaultdict(dict)
    for stem in stems:
        first = stem[0]
        lanes = bars[bar_index(part, first.onset - _ends_bar(part, first))]
        key: tuple[object, int] = (first.voice or first.staff, 0)
        while key in lanes and lanes[key].end > first.onset:
            key = (key[0], key[1] + 1)
        lanes.setdefault(key, Lane(names[key])).stems.append(stem)
    return {index: sorted(lanes.values(), key=lambda lane: int(lane.voice)) for index, lanes in bars.items()}


def _ends_bar(part: Part, item: Note | Rest) -> bool:
    """A grace note that takes its time from the note before stays on that side of a barline."""
    if not (isinstance(item, Note) and item.grace_time and item.grace_time.side == "previous"):
        return False
    return item.onset == part.bars[bar_index(part, item.onset)].start


class _VoiceNumbers(dict[tuple[object, int], str]):
    """The score's own voice numbers, and free ones for lanes that have none: many programs accept only numbers."""

    def __init__(self, voices: Iterable[str | None]) -> None:
        super().__init__(((voice, 0), voice) for voice in set(voices) if voice and voice.isdecimal() and len(voice) < 6)

    def __missing__(self, key: tuple[object, int]) -> str:
        taken = set(self.values())
        self[key] = next(str(number) for number in range(1, len(taken) + 2) if str(number) not in taken)
        return self[key]


def numbered(spans: Iterable[tuple[int, int, T]]) -> Iterator[tuple[int, T]]:
    """A number from 1 to 16 for each (start, end, line), which no line that touches it has."""
    free: list[int] = []
    busy: list[tuple[int, int]] = []
    for start, end, line in sorted(spans, key=lambda span: span[:2]):
        while busy and busy[0][0] < start:
            heappush(free, heappop(busy)[1])
        number = heappop(free) if free else len(busy)
        heappush(busy, (end, number))
        yield number % 16 + 1, line
