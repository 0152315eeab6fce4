"""Figures that come back, found by hashing."""

from collections.abc import Hashable, Iterator
from itertools import groupby
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.music.relations import Rows, whole
from notalog.music.views import View, views_of
from notalog.score import Note, Rest
from notalog.voices.events import Event, top_of

_WAYS = ("exact", "transposed", "rhythm")


class Figure(NamedTuple):
    view: View
    voice: str
    bar: int
    events: list[Event]
    """Without grace notes."""
    classes: tuple[int, int, int]
    """The numbers of its sounds, steps and rhythm."""
    notes: int

    @property
    def start(self) -> int:
        return self.view.part.bars[self.bar - 1].start


class Rhythm(NamedTuple):
    beats: int
    unit: int
    events: tuple[tuple[int, int, str], ...]


class Figures:
    """In the order of time, and then of the parts."""

    def __init__(self, base: FactBase) -> None:
        self.rhythms: dict[Rhythm, int] = {}
        self._numbers: dict[Hashable, int] = {}
        found = [each for view in views_of(base) for each in self._figures(view)]
        self.all = sorted(found, key=lambda each: each.start)

    def _figures(self, view: View) -> Iterator[Figure]:
        for voice, line in view.lines:
            timed = (event for event in line.events if top_of(event).duration)
            for bar, events in groupby(timed, key=lambda event: view.bar_at[top_of(event).onset]):
                yield self._figure(view, voice, bar, list(events))

    def _figure(self, view: View, voice: str, bar: int, events: list[Event]) -> Figure:
        downbeat, tied, heights, numbers = view.downbeats[bar], view.tied, view.heights, self._numbers
        timing = tuple(
            (
                each.onset - downbeat,
                each.duration,
                "rest" if isinstance(each, Rest) else "tied" if each.id in tied else "struck",
            )
            for each in map(top_of, events)
        )
        rhythm = self.rhythms.setdefault(Rhythm(*view.metres[bar][1:], timing), len(self.rhythms) + 1)
        chords: list[tuple[Note, ...]] = [event for event in events if isinstance(event, tuple)]
        sizes = tuple(map(len, chords))
        lines = [heights.get(head.id, 0) for chord in chords for head in chord]
        shape = numbers.setdefault((rhythm, sizes, *[line - lines[0] for line in lines]), len(numbers) + 1)
        exact = numbers.setdefault((shape, *[head.midi for chord in chords for head in chord]), len(numbers) + 1)
        return Figure(view, voice, bar, events, (exact, shape, rhythm), sum(kind == "struck" for _, _, kind in timing))


def figures_of(base: FactBase) -> Figures:
    return base.once(Figures, lambda: Figures(base))


def _returning(base: FactBase) -> Iterator[tuple[Figure, Figure, str]]:
    first: dict[tuple[str, int], Figure] = {}
    for each in figures_of(base).all:
        models = [(first.setdefault(key, each), key[0]) for key in zip(_WAYS, each.classes, strict=True) if each.notes]
        yield from [(each, model, way) for model, way in models if model.start < each.start][:1]


@whole
def figure(base: FactBase) -> Rows:
    return (
        (each.voice, each.view.key, each.bar, each.start, *each.classes, each.notes) for each in figures_of(base).all
    )


@whole
def rhythm_metre(base: FactBase) -> Rows:
    for (beats, unit, events), number in figures_of(base).rhythms.items():
        yield number, beats, unit, events[0][0], events[-1][0] + events[-1][1]


@whole
def rhythm_event(base: FactBase) -> Rows:
    for rhythm, number in figures_of(base).rhythms.items():
        yield from ((number, index, *event) for index, event in enumerate(rhythm.events, 1))


@whole
def figure_event(base: FactBase) -> Rows:
    for each in figures_of(base).all:
        yield from (
            (each.view.keys[top_of(event).id], each.voice, each.bar, index)
            for index, event in enumerate(each.events, 1)
        )


@whole
def returns(base: FactBase) -> Rows:
    return ((each.voice, each.bar, model.voice, model.bar, way) for each, model, way in _returning(base))


@whole
def answers(base: FactBase) -> Rows:
    for each, model, way in _returning(base):
        keys, others = each.view.keys, model.view.keys
        for event, earlier in zip(each.events, model.events, strict=True):
            if isinstance(event, tuple):
                yield keys[event[0].id], others[top_of(earlier).id], each.view.key, event[0].onset, way, each.notes
