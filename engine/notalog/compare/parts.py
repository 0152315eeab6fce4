"""Which parts answer to which, and by what interval they lie apart."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from notalog.compare.pitches import UNISON, Interval, sounding
from notalog.score import Note, Part, Score

# The share of its figures that a staff must have in common with another to be taken for it without a name.
_ALIKE = 0.3
_MOSTLY = 0.6


class Staff:
    """A staff's figures: any four notes in a row of its top or bottom line, whatever their key and speed."""

    def __init__(self, version: int, score: Score, order: int, number: int, notes: list[Note]) -> None:
        self.version, self.part, self.order, self.number = version, score.parts[order], order, number
        self.name = "".join(filter(str.isalnum, self.part.name.casefold()))
        self.heads = Counter(note.midi for note in notes)
        self.notes = sorted(notes, key=lambda note: (note.onset, note.midi))
        self.figures = _figures(self.notes)
        self.shapes = set(self.figures)
        self.pitched = {(shape, note.midi) for shape, starts in self.figures.items() for note in starts}

    @cached_property
    def in_voices(self) -> set[tuple[object, float]]:
        """Also the figures of each voice, for a staff that several players share."""
        voices = ([note for note in self.notes if note.voice == voice] for voice in {note.voice for note in self.notes})
        found = ((shape, starts) for voice in voices for shape, starts in _figures(voice).items())
        return self.pitched | {(shape, note.midi) for shape, starts in found for note in starts}


def _figures(notes: list[Note]) -> dict[object, list[Note]]:
    """The notes at which each figure starts."""
    figures: dict[object, list[Note]] = defaultdict(list)
    top = list({note.onset: note for note in notes}.values())
    bottom = list({note.onset: note for note in reversed(notes)}.values())[::-1]
    for line in (top, bottom) if len(top) < len(notes) else (top,):
        steps = [(b.midi - a.midi, b.onset - a.onset) for a, b in pairwise(line)]
        for note, (x, p), (y, q), (z, r) in zip(line, steps, steps[1:], steps[2:], strict=False):
            figures[x, y, z, 12 * q // p, 12 * r // p].append(note)
    return figures


@dataclass(eq=False)
class Match:
    """Parts of A and of one other score that hold the same music: mostly one of each, and none where one is lacking."""

    version: int
    a: list[Part]
    b: list[Part]
    staves: list[tuple[Staff, Staff]] = field(default_factory=list)
    shift: Interval = UNISON
    """How much higher B sounds."""


def overlap(a: AbstractSet[object], b: AbstractSet[object]) -> float:
    return 2 * len(a & b) / (len(a) + len(b)) if a or b else 0


def match_parts(score: Score, others: Sequence[Score], extracted: bool) -> list[Match]:
    """Every part is in a match. One that holds several players' music may be in several."""
    ours = _staves(0, score)
    theirs = [staff for version, other in enumerate(others) for staff in _staves(version, other)]
    ranked = sorted(((a, b) for a in ours for b in theirs), key=lambda pair: -_likeness(*pair))
    matches: list[Match] = []
    home: dict[tuple[bool, int, int], Match] = {}
    taken: set[Staff] = set()

    def join(a: Staff, b: Staff, apart: bool = False) -> None:
        here, there = (False, b.version, a.order), (True, b.version, b.order)
        found = [] if apart else [home[key] for key in (here, there) if key in home]
        if len(set(found)) > 1:
            return
        if not found:
            matches.append(Match(b.version, [], []))
        match = home[here] = home[there] = found[0] if found else matches[-1]
        for parts, part in ((match.a, a.part), (match.b, b.part)):
            parts += [] if any(part is each for each in parts) else [part]
        match.staves.append((a, b))
        taken.update((a, b))

    for a, b in ranked:
        if not (a in taken or b in taken) and overlap(a.shapes, b.shapes) >= _ALIKE:
            join(a, b)
    placed = {id(staff.part) for staff in taken}

    def join_parts(pairs: Iterable[tuple[Staff, Staff]]) -> None:
        for a, b in pairs:
            if id(a.part) not in placed and id(b.part) not in placed:
                join(a, b)
                placed.update((id(a.part), id(b.part)))

    join_parts((a, b) for a, b in ranked if a.name and a.name == b.name)
    join_parts(ranked)
    partners = {x: y for match in matches for pair in match.staves for x, y in (pair, pair[::-1])}
    for a, b in ranked:
        guest, host = (b, a) if id(a.part) in placed else (a, b)
        if id(guest.part) not in placed and not (extracted and guest is a):
            known = partners[host].pitched if host in partners and not extracted else set()
            if len((guest.pitched & host.in_voices) - known) > _MOSTLY * len(guest.pitched - known) > 0:
                join(a, b, apart=True)
                placed.add(id(guest.part))
    _find_shifts(matches)
    matches += [Match(0, [part], []) for part in score.parts if id(part) not in placed]
    for version, other in enumerate(others):
        matches += [Match(version, [], [part]) for part in other.parts if id(part) not in placed]
    order = {id(part): index for each in (score, *others) for index, part in enumerate(each.parts)}
    for match in matches:
        match.a.sort(key=lambda part: order[id(part)])
        match.b.sort(key=lambda part: order[id(part)])
    return sorted(matches, key=lambda match: (match.version, order[id(match.a[0])] if match.a else len(order)))


def _staves(version: int, score: Score) -> list[Staff]:
    staves = []
    for order, part in enumerate(score.parts):
        notes: dict[int, list[Note]] = {number: [] for number in range(1, part.staves + 1)}
        for note in part.notes:
            if note.duration and "cue" not in note.signs:
                notes.setdefault(note.staff, []).append(note)
        staves += [Staff(version, score, order, number, each) for number, each in notes.items()]
    return staves


def _likeness(a: Staff, b: Staff) -> float:
    """The music counts most, then the name; position only breaks ties."""
    music = overlap(a.shapes, b.shapes) + 0.3 * overlap(a.pitched, b.pitched)
    music += 0.15 * overlap(a.heads.keys(), b.heads.keys())
    position = 0.001 * (abs(a.order - b.order - b.version) + abs(a.number - b.number))
    return music + 0.2 * (bool(a.name) and a.name == b.name) - position


def _find_shifts(matches: list[Match]) -> None:
    """Each figure votes for an interval. A part with too few to tell follows the others, if its notes agree."""
    for match in matches:
        votes = Counter(
            sounding(b.part, theirs).above(sounding(a.part, ours)) if theirs.midi != ours.midi else UNISON
            for a, b in match.staves
            for shape in a.shapes & b.shapes
            for ours, theirs in zip(a.figures[shape], b.figures[shape], strict=False)
        )
        figures = min(sum(sum(map(len, pair[side].figures.values())) for pair in match.staves) for side in (0, 1))
        for shift, count in votes.most_common(1):
            if 2 * count > figures:
                match.shift = shift
    usual = Counter(match.shift for match in matches if match.shift.cents).most_common(1)
    for match in matches:
        if usual and not match.shift.cents and _agreeing(match, usual[0][0].cents) >= _agreeing(match, 0):
            match.shift = usual[0][0] if 2 * usual[0][1] >= len(matches) else match.shift


def _agreeing(match: Match, cents: int) -> int:
    return sum(min(n, b.heads[midi + cents / 100]) for a, b in match.staves for midi, n in a.heads.items())
