"""The notes that are struck along a playing order, with ties joined and grace notes given time."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from notalog.form import Passage
from notalog.perform.graces import Grace, Strand, graces_of, strand_of
from notalog.perform.manner import USUAL_MANNER, Manner
from notalog.score import Link, Note, Part, Score
from notalog.score.places import bar_index


@dataclass(slots=True)
class PlayedNote:
    """One sound, from and to played ticks. They are whole numbers except in and beside grace notes."""

    note: Note
    """The head that is struck."""
    start: float
    end: float
    _tied: list[tuple[Note, float]] = field(default_factory=list, repr=False, compare=False)
    """The further heads, each with its start."""


def played_notes(score: Score, part: Part, passages: Sequence[Passage]) -> list[PlayedNote]:
    """In playing order. Cue notes are silent, and a tied note is struck if it is reached by a jump from elsewhere."""
    return sounds_of(score, part, passages, USUAL_MANNER)


def pass_number(score: Score, time: int, count: int) -> int:
    """The pass on which a place is reached for the `count`th time. A volta bracket names its own."""
    voltas = next(
        (found for part in score.parts if part.bars and (found := part.bars[bar_index(part, time)].voltas)), ()
    )
    return sorted(voltas)[count - 1] if count <= len(voltas) else count


def sounds_of(score: Score, part: Part, passages: Sequence[Passage], manner: Manner) -> list[PlayedNote]:
    notes = [note for note in part.notes if "cue" not in note.signs]
    notes.sort(key=lambda note: (note.onset, not note.grace, note.grace))
    onsets, graces = [note.onset for note in notes], graces_of(score, part, notes, manner)
    player = _Player(score, part, graces)
    for passage in passages:
        player.leap()
        for note in _within(
            notes[bisect_left(onsets, passage.start) : bisect_right(onsets, passage.end)], passage, graces
        ):
            player.play(note, passage.played + note.onset - passage.start, min(note.duration, passage.end - note.onset))
    return player.played


def _within(notes: Sequence[Note], passage: Passage, graces: dict[str, Grace]) -> Iterator[Note]:
    """Grace notes that end a note go with the passage of that note."""
    for note in notes:
        closes = note.onset > 0 and note.id in graces and graces[note.id].closes
        if note.onset != (passage.start if closes else passage.end):
            yield note


class _Player:
    def __init__(self, score: Score, part: Part, graces: dict[str, Grace]) -> None:
        self.score, self.graces = score, graces
        self.played: list[PlayedNote] = []
        ties = [link for link in part.links if link.kind == "tie"]
        self.leading: dict[str | None, Link] = {tie.start: tie for tie in ties}
        self.tied_from = {tie.end: tie.start for tie in ties}
        self.counts: Counter[str] = Counter()
        self.held: dict[str | None, PlayedNote] = {}
        self.held_pitches: dict[tuple[float, float], PlayedNote] = {}
        self.awaited: dict[tuple[float, float], PlayedNote] = {}
        self.delays: dict[tuple[Strand, int], float] = {}
        self.ending: dict[tuple[Strand, int], list[PlayedNote]] = defaultdict(list)

    def leap(self) -> None:
        """A tie across a leap holds wherever its pitch follows."""
        self.awaited.update(self.held_pitches)
        self.held, self.held_pitches = {}, {}

    def play(self, note: Note, time: int, duration: int) -> None:
        tie = self.leading.get(note.id)
        if note.passes or (tie and tie.passes):
            self.counts[note.id] += 1
            number = pass_number(self.score, note.onset, self.counts[note.id])
            if note.passes and number not in note.passes:
                return
            tie = None if tie and tie.passes and number not in tie.passes else tie
        start: float = time
        end: float = time + duration
        if note.grace:
            start, end = self._grace(note, time)
        elif self.delays:
            start += min(self.delays.get((strand_of(note), time), 0), 0.9 * duration)
        if sound := self._held_into(note, time):
            sound.end = max(sound.end, end)
            sound._tied.append((note, start))
        else:
            self.played.append(sound := PlayedNote(note, start, end))
        if tie:
            self.held[note.id] = self.held_pitches[note.midi, time + duration] = sound
            if tie.end is None:
                self.awaited[note.midi, time + duration] = sound
        elif self.graces and duration:
            self.ending[strand_of(note), time + duration].append(sound)

    def _held_into(self, note: Note, time: int) -> PlayedNote | None:
        sound = None
        if note.id in self.tied_from:
            # A tie into a second ending has no written start next to it, so the pitch has to show it.
            sound = self.held.pop(self.tied_from[note.id], None) or self.held_pitches.pop((note.midi, time), None)
        # Some programs write only the start of a tie; it holds if its pitch follows at once.
        return sound or self.awaited.pop((note.midi, time), None)

    def _grace(self, note: Note, time: int) -> tuple[float, float]:
        grace, key = self.graces[note.id], (strand_of(note), time)
        if not grace.on_beat and time < grace.length:
            grace = grace.at_start()
        begin = time if grace.on_beat else time - grace.length
        if grace.on_beat:
            self.delays[key] = grace.length
        for sound in () if grace.on_beat else self.ending.pop(key, ()):
            sound.end = begin if begin > max([sound.start, *(start for _, start in sound._tied)]) else sound.end
        slot = grace.length / grace.run
        return begin + slot * grace.place, begin + slot * (grace.place + 1)
