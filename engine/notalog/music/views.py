"""One part, sorted and indexed in the ways that the relations share. Ids are quoted here, ready to be facts."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Generic, Protocol, TypeVar

from notalog.compiler import FactBase
from notalog.score import Metre, Note, Part, Pitch, Rest
from notalog.score.places import COMMON_TIME
from notalog.solver.terms import quote

if TYPE_CHECKING:
    from notalog.voices.lines import Line

K = TypeVar("K")
V = TypeVar("V")


class Memo(dict[K, V], Generic[K, V]):
    """A function as a dictionary, which is quicker to ask than any cache."""

    def __init__(self, compute: Callable[[K], V]) -> None:
        self._compute = compute

    def __missing__(self, key: K) -> V:
        value = self[key] = self._compute(key)
        return value


class _OnStaff(Protocol):
    @property
    def onset(self) -> int: ...
    @property
    def staff(self) -> int: ...


Change = TypeVar("Change", bound=_OnStaff)


def in_force(changes: Sequence[Change], staff: int) -> Memo[int, Change | None]:
    """By time, the last change for this staff or for all."""
    own = [change for change in changes if change.staff in (0, staff)]
    onsets, known = [change.onset for change in own], [None, *own]
    return Memo(lambda time: known[bisect_right(onsets, time)])


def whole_semitones(note: Note) -> int:
    """The sounding pitch as `midi` gives it."""
    midi, alter = note.midi, note.pitch.alter
    return midi if type(midi) is int else round(midi - alter + int(alter))


class View:
    def __init__(self, base: FactBase, part: Part) -> None:
        self.base, self.part, self.key = base, part, quote(part.id)
        self.resolution = base.score.resolution
        starts = [bar.start for bar in part.bars]
        self.bar_at: Memo[int, int] = Memo(lambda time: bisect_right(starts, time) or 1)
        """The number of a time's bar, from 1."""
        self.term: Memo[str | None, str] = Memo(lambda text: "none" if text is None else quote(text))

    @cached_property
    def items(self) -> list[Note | Rest]:
        return [*self.part.notes, *self.part.rests]

    @cached_property
    def keys(self) -> dict[str, str]:
        """The ids of notes and rests as terms."""
        ids = [item.id for item in self.items]
        joined = "".join(ids)
        return (
            {name: f'"{name}"' for name in ids}
            if quote(joined)[1:-1] == joined
            else {name: quote(name) for name in ids}
        )

    @cached_property
    def by_id(self) -> dict[str, Note | Rest]:
        return {item.id: item for item in self.items}

    @cached_property
    def metres(self) -> list[Metre]:
        """For each bar, after a placeholder for bar 0."""
        onsets, known = [metre.onset for metre in self.part.metres], [COMMON_TIME, *self.part.metres]
        return [COMMON_TIME, *(known[bisect_right(onsets, bar.start)] for bar in self.part.bars)]

    @cached_property
    def downbeats(self) -> list[int]:
        """For each bar, when its first beat falls or would have: an upbeat is the end of a bar."""
        found = [0]
        for number, bar in enumerate(self.part.bars, 1):
            _, beats, unit = self.metres[number]
            upbeat = number == 1 or bar.implicit
            found.append(min(bar.start, bar.end - beats * self.resolution // unit) if upbeat else bar.start)
        return found

    @cached_property
    def ties(self) -> dict[str, str]:
        """From each note to the later one that it is tied to."""
        pairs = ((link.start, link.end) for link in self.part.links if link.kind == "tie")
        order = {start: end for start, end in pairs if start and end}
        notes = self.by_id if order else {}
        return {
            start: end
            for start, end in order.items()
            if notes[end].onset > notes[start].onset or not notes[start].duration
        }

    @cached_property
    def tied(self) -> set[str]:
        """The notes that a tie leads to."""
        return {link.end for link in self.part.links if link.kind == "tie" and link.start and link.end}

    @cached_property
    def pitched(self) -> list[Note]:
        """Notes that sound a pitch: no drums and no cues."""
        return [note for note in self.part.notes if not note.signs or not {"cue", "unpitched"}.intersection(note.signs)]

    @cached_property
    def heights(self) -> dict[str, int]:
        """The lines and spaces on which the pitched notes would stand at sounding pitch."""
        height: Memo[Pitch, int] = Memo(attrgetter("height"))
        if not any(change.steps for change in self.part.transpositions):
            return {note.id: height[note.pitch] for note in self.pitched}
        shifts = {staff: in_force(self.part.transpositions, staff) for staff in range(1, self.part.staves + 1)}
        return {
            note.id: height[note.pitch] + (shift.steps if (shift := shifts[note.staff][note.onset]) else 0)
            for note in self.pitched
        }

    @cached_property
    def lines(self) -> list[tuple[str, "Line"]]:
        """The part's voices with their names."""
        from notalog.voices.lines import lines_of

        own = (line for line in lines_of(self.base) if line.part is self.part)
        return [(quote(f"{self.part.id}/{line.staff}/{line.number}"), line) for line in own]

    def last_tied(self, note: Note | Rest) -> Note | Rest:
        for _ in self.ties:
            if note.id not in self.ties:
                break
            note = self.by_id[self.ties[note.id]]
        return note


def views_of(base: FactBase) -> list[View]:
    return base.once(views_of, lambda: [View(base, part) for part in base.score.parts])


def grouped(items: Iterable[V], key: Callable[[V], K]) -> dict[K, list[V]]:
    groups: dict[K, list[V]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups
