"""What the eye takes as one thing on a staff: a stem with its heads, or a rest.

This is all that the reader sees of a part. Voice numbers, invisible notes and the order of the file stop here.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

from notalog.score import Note, Part, Rest

_STEMLESS = ("whole", "breve")


@dataclass(slots=True, eq=False)
class Symbol:
    heads: list[Note]
    """From the top down; empty for a rest."""
    first: Note | Rest
    """The rest, or the top head, whose id stands for the symbol."""
    staff: int
    """Where its voice is at home, which for a cross-staff beam need not be where it is printed."""
    onset: int
    end: int
    top: int
    bottom: int
    """Heights of its outer heads; for a rest, where it was moved to, or else 0."""
    stem: str | None = None
    beam: str | None = None
    number: int = 0
    """Its name in the rules."""

    def __str__(self) -> str:
        return name_of(self.first)

    @property
    def level(self) -> int:
        """Orders symbols by height; in a unison the up-stem counts as higher."""
        return 3 * (self.top + self.bottom) + (self.stem == "up") - (self.stem == "down")

    @property
    def ids(self) -> list[str]:
        return [head.id for head in self.heads] or [self.first.id]


def name_of(item: Note | Rest) -> str:
    if isinstance(item, Rest):
        return "a rest"
    step, alter, octave = item.pitch
    return f"{step}{'#' * int(alter)}{'b' * -int(alter)}{octave}"


def symbols_of(part: Part) -> list[Symbol]:
    """The printed symbols in time order, and from the top down. A head with two stems is two symbols."""
    stems: dict[str, list[Note]] = defaultdict(list)
    for note in part.notes:
        if note.visible:
            stems[note.chord].append(note)
    symbols = [
        Symbol([], rest, rest.staff, rest.onset, rest.end, rest.height or 0, rest.height or 0, None, rest.beam)
        for rest in part.rests
        if rest.visible and rest.duration
    ]
    for heads in stems.values():
        end = heads[0].end
        if len(heads) > 1:
            heads.sort(key=lambda head: (head.staff, -head.pitch.height, -head.midi))
            end = min(head.end for head in heads)
        first = heads[0]
        stem = first.stem if first.stem in ("up", "down") and first.value not in _STEMLESS else None
        top, bottom = first.pitch.height, heads[-1].pitch.height
        symbols.append(Symbol(heads, first, first.staff, first.onset, end, top, bottom, stem, first.beam))
        if first.stem == "double":
            symbols[-1].stem = "up"
            symbols.append(replace(symbols[-1], stem="down", beam=None))
    symbols.sort(key=_place)
    return symbols


def _place(symbol: Symbol) -> tuple[object, ...]:
    first = symbol.first
    grace = first.grace if isinstance(first, Note) else 0
    return symbol.onset, not grace, grace, -symbol.level, symbol.end, not symbol.beam, first.x or 0, first.id


def beams_of(symbols: Iterable[Symbol]) -> list[list[Symbol]]:
    beams: dict[str, list[Symbol]] = defaultdict(list)
    for symbol in symbols:
        if symbol.beam:
            beams[symbol.beam].append(symbol)
    return list(beams.values())


def beam_neighbours(symbols: list[Symbol]) -> list[tuple[Symbol, Symbol]]:
    """Neighbours under a beam on one staff, with the rests that the beam passes over."""
    loose: dict[int, list[Symbol]] = defaultdict(list)
    for symbol in symbols:
        if not symbol.heads and not symbol.beam:
            loose[symbol.onset].append(symbol)
    pairs = []
    for beam in beams_of(symbols):
        before = beam[0]
        for after in beam[1:]:
            if after.onset < before.end:
                continue
            if after.onset == before.end:
                pairs.append((before, after))
            else:
                pairs.extend(pairwise([before, *_rests_between(before, after, loose), after]))
            before = after
    return pairs


def _rests_between(before: Symbol, after: Symbol, loose: dict[int, list[Symbol]]) -> list[Symbol]:
    rests, time = [], before.end
    while rest := next((rest for rest in loose[time] if rest.end <= after.onset), None):
        loose[time].remove(rest)
        rests.append(rest)
        time = rest.end
    return rests


def has_overlap(part: Part) -> bool:
    """Whether two symbols ever stand on a staff at once. It spares most parts all other work."""
    spans = [(note.staff, note.onset, note.duration) for note in part.notes if note.chord == note.id and note.duration]
    spans += [(rest.staff, rest.onset, rest.duration) for rest in part.rests]
    spans.sort()
    return any(one[1] + one[2] > other[1] and one[0] == other[0] for one, other in pairwise(spans)) or any(
        note.stem == "double" for note in part.notes
    )
