"""The staves of a score, and what is in force on each."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from notalog.score import Clef, Key, Note, Part, Score, Transposition
from notalog.score.details import Capo

NO_KEY = Key(0, 0, 0)
AT_PITCH = Transposition(0, 0, 0, 0)
_LEGEND = re.compile(r"Notation: ([\w.+-]+) \((conventional|logical|instrumental)\)")

Change = TypeVar("Change", Capo, Clef, Key, Transposition)


def legend(name: str, kind: str) -> str:
    """The words at the start of a staff that tell players, and notalog, how to read it."""
    return f"Notation: {name} ({kind})"


def legends(part: Part) -> dict[int, tuple[str, str]]:
    """The name and kind of the style that each staff says it is in."""
    worded = (mark for mark in part.marks if mark.text.startswith("Notation: "))
    return {mark.staff: (match[1], match[2]) for mark in worded if (match := _LEGEND.fullmatch(mark.text))}


def in_force(changes: Sequence[Change], time: int, default: Change) -> Change:
    index = bisect_right(changes, time, key=lambda change: change.onset)
    return changes[index - 1] if index else default


@dataclass(eq=False)
class Staff:
    part: Part
    number: int
    notes: list[Note]
    """In time order, with grace notes before their main note."""
    declared: tuple[str, str] | None

    @cached_property
    def clefs(self) -> list[Clef]:
        return [clef for clef in self.part.clefs if clef.staff == self.number]

    @cached_property
    def keys(self) -> list[Key]:
        return [key for key in self.part.keys if key.staff in (0, self.number)]

    @cached_property
    def transpositions(self) -> list[Transposition]:
        return [each for each in self.part.transpositions if each.staff in (0, self.number)]

    @cached_property
    def capos(self) -> list[Capo]:
        """A file may name the capo on the tablature alone, but it sits on the instrument."""
        return [capo for capo in self.part.capos if capo.staff == self.number] or self.part.capos

    def capo_at(self, time: int) -> int:
        return in_force(self.capos, time, Capo(0, 0, 0)).fret

    @cached_property
    def tied_from(self) -> dict[str, str]:
        return {tie.end: tie.start for tie in self.part.links if tie.kind == "tie" and tie.start and tie.end}

    def stretches(self, keys: Sequence[Key]) -> Iterator[tuple[Key, list[Note]]]:
        """The notes from each barline or change of key to the next: as far as an accidental holds."""
        edges = sorted({*(bar.start for bar in self.part.bars), *(key.onset for key in keys)})
        stretch: list[Note] = []
        until = -1.0
        for note in self.notes:
            if note.onset >= until:
                if stretch:
                    yield in_force(keys, stretch[0].onset, NO_KEY), stretch
                index = bisect_right(edges, note.onset)
                stretch, until = [], edges[index] if index < len(edges) else float("inf")
            stretch.append(note)
        if stretch:
            yield in_force(keys, stretch[0].onset, NO_KEY), stretch


def staves_of(score: Score) -> Iterator[Staff]:
    for part in score.parts:
        declared = legends(part)
        notes: dict[int, list[Note]] = {number: [] for number in range(1, part.staves + 1)}
        for note in sorted(part.notes, key=lambda note: (note.onset, not note.grace)):
            notes[note.staff].append(note)
        yield from (Staff(part, number, found, declared.get(number)) for number, found in notes.items())


def key_semitones(fifths: int, step: str) -> int:
    """What a key signature adds to a letter."""
    return (fifths + 6 - "FCGDAEB".index(step)) // 7
