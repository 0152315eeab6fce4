"""The lines that music is followed along: the file's voices where they are sound, and elsewhere those of the page."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from notalog.compiler import FactBase
from notalog.score import Note, Part, Rest
from notalog.score.places import bar_index
from notalog.solver.solve import derive
from notalog.voices.events import Event, end_of, top_of, turn_of


@dataclass(frozen=True, repr=False)
class Line:
    """One voice. Each head and rest of a score, hidden or not, is in exactly one line."""

    part: Part
    staff: int
    """Where it is at home."""
    number: int
    """Among the voices of that staff, from 1."""
    events: list[Event]
    """In time order, with grace notes before their main note."""

    @property
    def items(self) -> list[Note | Rest]:
        """Every head and rest."""
        return [item for event in self.events for item in (event if isinstance(event, tuple) else (event,))]

    def __repr__(self) -> str:
        return f"<Line {self.part.id} staff {self.staff} voice {self.number}: {len(self.events)} events>"


def lines_of(base: FactBase) -> list[Line]:
    """The lines of every part, staff by staff. `Settings.voices` says whose they are."""
    return base.once(lines_of, lambda: [line for part in base.score.parts for line in _lines(base, part)])


def _lines(base: FactBase, part: Part) -> Iterator[Line]:
    numbered = _by_number(part)
    verdict = _judge(base, part, numbered)
    at_home: dict[int, list[list[Event]]] = defaultdict(list)
    for index, events in enumerate(numbered.values()):
        if (index,) in verdict["per_staff"]:
            for staff in sorted({top_of(event).staff for event in events}):
                at_home[staff].append([event for event in events if top_of(event).staff == staff])
        else:
            at_home[_usual_staff(events) if part.staves > 1 else 1].append(events)
    voices = {(staff, number): each for staff in at_home for number, each in enumerate(at_home[staff], 1)}
    unsound = set(verdict["unsound"])
    if base.settings.voices == "page":
        unsound = {(staff, bar) for staff in at_home for bar in range(len(part.bars) or 1)}
    if unsound and base.settings.voices != "file":
        from notalog.voices.mending import mended

        voices = mended(base, part, voices, unsound)
    counts: Counter[int] = Counter()
    for (staff, _), events in sorted(voices.items()):
        counts[staff] += 1
        yield Line(part, staff, counts[staff], events)


def _by_number(part: Part) -> dict[str | None, list[Event]]:
    """The events under each of the file's voice numbers, in the order of those."""
    stems: dict[str, tuple[Note, ...]] = {}
    for note in part.notes:
        stems[note.chord] = (*stems[note.chord], note) if note.chord in stems else (note,)
    found: dict[str | None, list[Event]] = defaultdict(list)
    for heads in stems.values():
        found[heads[0].voice].append(heads if len(heads) == 1 else tuple(sorted(heads, key=_depth)))
    for rest in part.rests:
        found[rest.voice].append(rest)
    names = sorted(found, key=lambda name: (not name, len(name or ""), name))
    return {name: sorted(found[name], key=turn_of) for name in names}


def _depth(head: Note) -> tuple[int, float]:
    return -head.pitch.height, -head.midi


def _usual_staff(events: list[Event]) -> int:
    return Counter([top_of(event).staff for event in events]).most_common(1)[0][0]


def _judge(base: FactBase, part: Part, numbered: dict[str | None, list[Event]]) -> dict[str, list[tuple[int, ...]]]:
    """The rules are asked only if there is something to count."""
    facts = [fact for index, events in enumerate(numbered.values()) for fact in _counts(part, index, events)]
    if facts or (None in numbered and len(numbered) > 1):
        for index, (name, events) in enumerate(numbered.items()):
            places = {(first.staff, bar_index(part, first.onset)) for first in map(top_of, events)}
            facts += (f"stands_on({index},{staff},{bar})." for staff, bar in places)
            facts += [f"unnumbered({index})."] * (not name)
    if not facts:
        return defaultdict(list)
    return derive(base.catalogue.program("soundVoices"), "".join(facts), ["per_staff/1", "unsound/2"])


def _counts(part: Part, voice: int, events: list[Event]) -> Iterator[str]:
    staves: dict[int, list[Event]] = defaultdict(list, {1: events} if part.staves == 1 else {})
    for event in events if part.staves > 1 else ():
        staves[top_of(event).staff].append(event)
    for staff, on_staff in staves.items():
        yield from (f"overlaps({voice},{staff},{bar})." for bar in _overlaps(part, on_staff))
    if len(staves) > 1:
        yield f"usual_staff({voice},{_usual_staff(events)})."
        yield from (f"clashes({voice},{bar})." for bar in _overlaps(part, events))
        turns = (other for one, other in pairwise(map(top_of, events)) if one.staff != other.staff)
        yield from {f"changes_staff({voice},{bar_index(part, each.onset)})." for each in turns}


def _overlaps(part: Part, events: list[Event]) -> set[int]:
    """The bars of the events that sound together."""
    times, until, since = set(), 0, 0
    for event in events:
        first = event[0] if isinstance(event, tuple) else event
        if first.duration:
            if first.onset < until:
                times |= {since, first.onset}
            end = end_of(event) if isinstance(event, tuple) and len(event) > 1 else first.onset + first.duration
            if end > until:
                since, until = first.onset, end
    return {bar_index(part, time) for time in times}
