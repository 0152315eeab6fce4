"""The lines that are searched: each voice as a run of notes, with ties joined and each chord reduced to its top."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.form import Passage, form_of
from notalog.readers.ties import same_sound
from notalog.rhythm.figures import Time, exact_times, ties_of
from notalog.score import Lyric, Note, Part, Rest, Score
from notalog.score.places import bar_index
from notalog.voices import assign_voices

# A score that its repeats make longer than this many times is indexed as printed.
_MOST_PASSES = 20


@dataclass(slots=True)
class Tone:
    """One struck note, however many heads are tied to it."""

    heads: list[Note]
    start: Time
    end: Time
    """Both as played, with the file's rounding of tuplets undone."""
    lyrics: list[Lyric]


@dataclass(frozen=True)
class Line:
    part: Part
    voice: str
    tones: list[Tone]
    items: list[Note | Rest]
    """One head or rest for each onset, in the order of the page."""
    exact: dict[int, Time]
    heard: bool = True
    """Whether the tones follow each other in play."""
    printed: bool = True
    """Whether they do so on the page."""

    @property
    def tied(self) -> set[str]:
        return {head.id for tone in self.tones for head in tone.heads[1:]}


class _Turn(NamedTuple):
    """A head or rest on one pass."""

    item: Note | Rest
    shift: int
    """From its written ticks to the played ones."""


def lines_of(score: Score) -> Iterator[Line]:
    """The voices that the print shows on each staff, then the file's own where they differ, as across staves.

    Where repeats or jumps take a voice through another order, it has lines as heard and lines as printed.
    """
    printed: dict[str, list[tuple[str, list[str]]]] = defaultdict(list)
    for staff in assign_voices(score):
        for name, heads in staff.voices.items():
            printed[staff.part.id].append((f"{staff.staff}.{name}", heads + staff.rests.get(name, [])))
    routes = _routes(score)
    for part in score.parts:
        yield from _PartLines(score, part, routes).lines(printed[part.id])


def _routes(score: Score) -> list[list[Passage]]:
    """The order of play, then each stretch that it never reaches."""
    form = form_of(FactBase(score))
    passages = [] if form.endless else form.passages()
    if not passages or sum(end - start for start, end, _ in passages) > _MOST_PASSES * score.end:
        return [[Passage(0, score.end, 0)]]
    return [passages, *([Passage(start, end, start)] for start, end in form.never_played())]


class _PartLines:
    def __init__(self, score: Score, part: Part, routes: list[list[Passage]]) -> None:
        self.score, self.part, self.routes = score, part, routes
        self.tied = {note.id for note in ties_of(part).values()}
        self.leading = {link.start for link in part.links if link.kind == "tie"}
        self.movements = [movement.onset for movement in score.movements]
        self.onsets: dict[int, list[int]] = defaultdict(list)
        for note in sorted(part.notes, key=lambda note: note.onset):
            self.onsets[note.staff].append(note.onset)

    def lines(self, printed: list[tuple[str, list[str]]]) -> Iterator[Line]:
        everything: list[Note | Rest] = [*self.part.notes, *self.part.rests]
        by_id = {item.id: item for item in everything}
        voices = {name: [by_id[each] for each in ids] for name, ids in printed}
        for item in everything:
            if item.voice:
                voices.setdefault(item.voice, []).append(item)
        seen = set()
        for name, members in voices.items():
            lyrics, top = _lyrics_by_onset(members), _top_line(members)
            on_page = self._stretches([[_Turn(item, 0) for item in top]])
            straight = self.routes == [[(0, self.score.end, 0)]]
            heard = on_page if straight else self._stretches(_along(top, route) for route in self.routes)
            for heads, turns in (on_page | heard).items():
                if heads not in seen:
                    seen.add(heads)
                    items = sorted({turn.item.onset: turn.item for turn in turns}.values(), key=lambda item: item.onset)
                    exact = exact_times(items, self.score.resolution)
                    tones = self._tones(turns, exact, lyrics)
                    yield Line(self.part, name, tones, items, exact, heads in heard, heads in on_page)

    def _stretches(self, runs: Iterable[list[_Turn]]) -> dict[tuple[str, ...], list[_Turn]]:
        """By their heads."""
        found: dict[tuple[str, ...], list[_Turn]] = {}
        for turns in runs:
            breaks = [at for at, pair in enumerate(pairwise(turns), 1) if self._breaks_off(*pair)]
            for start, end in pairwise([0, *breaks, len(turns)]):
                if heads := tuple(item.id for item, _ in turns[start:end] if isinstance(item, Note)):
                    found.setdefault(heads, turns[start:end])
        return found

    def _breaks_off(self, turn: _Turn, later: _Turn) -> bool:
        """A line ends with its movement, and where its staff goes on for a bar without it."""
        one, following = turn.item, later.item
        if self.movements and bisect_right(self.movements, one.onset) != bisect_right(self.movements, following.onset):
            return True
        gap = following.onset + later.shift - one.end - turn.shift
        if gap <= 0 or not self.part.bars:
            return False
        bar, onsets = self.part.bars[bar_index(self.part, one.end)], self.onsets[one.staff]
        others_play = bisect_left(onsets, one.end) < bisect_left(onsets, following.onset)
        return (others_play or turn.shift != later.shift) and gap >= bar.end - bar.start

    def _tones(self, turns: list[_Turn], exact: dict[int, Time], lyrics: dict[int, list[Lyric]]) -> list[Tone]:
        tones: list[Tone] = []
        before: Note | None = None
        earlier = 0
        for note, shift in turns:
            if isinstance(note, Note):
                # Across a leap, only the tie's start tells that it holds.
                tied = note.id in self.tied if shift == earlier else before is not None and before.id in self.leading
                if not (tied and before and before.end + earlier == note.onset + shift and same_sound(before, note)):
                    tones.append(Tone([], exact.get(note.onset, note.onset) + shift, 0, []))
                tone = tones[-1]
                tone.heads.append(note)
                end = exact.get(note.end, note.end) + shift
                tone.end = end if end > tone.start else tone.start + note.duration
                tone.lyrics += lyrics.get(note.onset, ())
                before, earlier = note, shift
        return tones


def _along(items: list[Note | Rest], route: list[Passage]) -> list[_Turn]:
    onsets = [item.onset for item in items]
    return [
        _Turn(item, played - start)
        for start, end, played in route
        for item in items[bisect_left(onsets, start) : bisect_left(onsets, end)]
    ]


def _top_line(members: list[Note | Rest]) -> list[Note | Rest]:
    top: dict[int, Note | Rest] = {}
    for item in members:
        if item.duration and item.visible:
            rival = top.setdefault(item.onset, item)
            if isinstance(item, Note) and (isinstance(rival, Rest) or item.midi > rival.midi):
                top[item.onset] = item
    return [top[onset] for onset in sorted(top)]


def _lyrics_by_onset(members: list[Note | Rest]) -> dict[int, list[Lyric]]:
    """A syllable may hang on any head of a chord, or on a grace note before it."""
    found: dict[int, list[Lyric]] = defaultdict(list)
    for item in members:
        if isinstance(item, Note) and item.lyrics:
            found[item.onset] += item.lyrics
    return found
