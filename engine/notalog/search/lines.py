"""The lines that are searched: each voice as a run of notes, with ties joined and each chord reduced to its top."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from notalog.rhythm.figures import Time, exact_times, ties_of
from notalog.score import Lyric, Note, Part, Rest, Score
from notalog.score.places import bar_index
from notalog.voices import assign_voices


@dataclass(slots=True)
class Tone:
    """One struck note, however many heads are tied to it."""

    heads: list[Note]
    start: Time
    end: Time
    """Both with the file's rounding of tuplets undone."""
    lyrics: list[Lyric]


@dataclass(frozen=True)
class Line:
    part: Part
    voice: str
    tones: list[Tone]
    items: list[Note | Rest]
    """One head or rest for each onset."""
    exact: dict[int, Time]

    @property
    def tied(self) -> set[str]:
        return {head.id for tone in self.tones for head in tone.heads[1:]}


def lines_of(score: Score) -> Iterator[Line]:
    """The voices that the print shows on each staff, then the file's own where they differ, as across staves."""
    printed: dict[str, list[tuple[str, list[str]]]] = defaultdict(list)
    for staff in assign_voices(score):
        for name, heads in staff.voices.items():
            printed[staff.part.id].append((f"{staff.staff}.{name}", heads + staff.rests.get(name, [])))
    for part in score.parts:
        yield from _PartLines(score, part).lines(printed[part.id])


class _PartLines:
    def __init__(self, score: Score, part: Part) -> None:
        self.score, self.part = score, part
        self.tied = {note.id for note in ties_of(part).values()}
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
            lyrics = _lyrics_by_onset(members)
            for items in self._stretches(_top_line(members)):
                heads = tuple(item.id for item in items if isinstance(item, Note))
                if heads and heads not in seen:
                    seen.add(heads)
                    exact = exact_times(items, self.score.resolution)
                    yield Line(self.part, name, self._tones(items, exact, lyrics), items, exact)

    def _stretches(self, items: list[Note | Rest]) -> Iterator[list[Note | Rest]]:
        breaks = [at for at, (one, following) in enumerate(pairwise(items), 1) if self._breaks_off(one, following)]
        return (items[start:end] for start, end in pairwise([0, *breaks, len(items)]))

    def _breaks_off(self, one: Note | Rest, following: Note | Rest) -> bool:
        """A line ends with its movement, and where its staff goes on for a bar without it."""
        if self.movements and bisect_right(self.movements, one.onset) != bisect_right(self.movements, following.onset):
            return True
        if following.onset <= one.end or not self.part.bars:
            return False
        bar, onsets = self.part.bars[bar_index(self.part, one.end)], self.onsets[one.staff]
        others_play = bisect_left(onsets, one.end) < bisect_left(onsets, following.onset)
        return others_play and following.onset - one.end >= bar.end - bar.start

    def _tones(self, items: list[Note | Rest], exact: dict[int, Time], lyrics: dict[int, list[Lyric]]) -> list[Tone]:
        tones: list[Tone] = []
        for note in items:
            if isinstance(note, Note):
                before = tones[-1].heads[-1] if tones and note.id in self.tied else None
                if before is None or before.end != note.onset or not _same_pitch(before, note):
                    tones.append(Tone([], exact.get(note.onset, note.onset), 0, []))
                tone = tones[-1]
                tone.heads.append(note)
                end = exact.get(note.end, note.end)
                tone.end = end if end > tone.start else tone.start + note.duration
                tone.lyrics += lyrics.get(note.onset, ())
        return tones


def _same_pitch(one: Note, other: Note) -> bool:
    # Some files leave the accidental out after a barline.
    return one.midi == other.midi or one.pitch.height == other.pitch.height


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
