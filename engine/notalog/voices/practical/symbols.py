"""What the eye takes as one thing on a staff: a stem with its heads, a rest, or a figure under a beam.

This is all that the reader sees of a part. Voice numbers, invisible notes and the order of the file stop here.
"""

from collections import defaultdict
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
    onset: int
    end: int
    top: int = 0
    bottom: int = 0
    level: int = 0
    """Orders notes by height; in a unison the up-stem counts as higher."""
    stem: str = "none"
    beam: str | None = None
    figure: "list[Symbol] | None" = None
    """All under its beam, with the rests that the beam passes over."""

    def __str__(self) -> str:
        return name_of(self.first)

    def __repr__(self) -> str:
        return f"<Symbol {self.first.id}>"

    @property
    def ids(self) -> list[str]:
        return [head.id for head in self.heads] or [self.first.id]

    @property
    def opening(self) -> "Symbol":
        return self.figure[0] if self.figure else self

    @property
    def closing(self) -> "Symbol":
        return self.figure[-1] if self.figure else self


def name_of(item: Note | Rest) -> str:
    if isinstance(item, Rest):
        return "rest"
    step, alter, octave = item.pitch
    return f"{step}{'#' * int(alter)}{'b' * -int(alter)}{octave}"


def symbols_of(part: Part) -> list[Symbol]:
    """The printed symbols in time order, and from the top down. A head with two stems is two symbols."""
    stems: dict[str, list[Note]] = defaultdict(list)
    for note in part.notes:
        if note.visible:
            stems[note.chord].append(note)
    rests = (rest for rest in part.rests if rest.visible and rest.duration)
    symbols = [Symbol([], rest, rest.staff, rest.onset, rest.end, beam=rest.beam) for rest in rests]
    for heads in stems.values():
        end = heads[0].end
        if len(heads) > 1:
            heads.sort(key=lambda head: (-head.pitch.height, -head.midi))
            end = min(head.end for head in heads)
        first = heads[0]
        top, bottom = first.pitch.height, heads[-1].pitch.height
        staff = heads[len(heads) // 2].staff
        symbol = Symbol(heads, first, staff, first.onset, end, top, bottom, 3 * (top + bottom), beam=first.beam)
        symbols.append(symbol)
        if first.stem == "double":
            symbols.append(replace(symbol, stem="down", level=symbol.level - 1, beam=None))
            symbol.stem, symbol.level = "up", symbol.level + 1
        elif first.stem in ("up", "down") and first.value not in _STEMLESS:
            symbol.stem = first.stem
            symbol.level += 1 if first.stem == "up" else -1
    symbols.sort(key=_place)
    _join_beams(symbols)
    return symbols


def _place(symbol: Symbol) -> tuple[object, ...]:
    first = symbol.first
    grace, height = (first.grace, first.midi) if isinstance(first, Note) else (0, first.height or 0)
    looks = -symbol.level, -height, symbol.end, not symbol.beam, first.x or 0
    return symbol.onset, not grace, grace, looks, first.id


def _join_beams(symbols: list[Symbol]) -> None:
    beams: dict[str, list[Symbol]] = defaultdict(list)
    loose_rests: dict[tuple[int, int], list[Symbol]] = defaultdict(list)
    for symbol in symbols:
        if symbol.beam:
            beams[symbol.beam].append(symbol)
        elif not symbol.heads:
            loose_rests[symbol.staff, symbol.onset].append(symbol)
    for beam in beams.values():
        figure = beam[:1]
        for symbol in beam[1:]:
            while figure[-1].end < symbol.onset:
                rests = loose_rests[symbol.staff, figure[-1].end]
                rest = next((rest for rest in rests if rest.end <= symbol.onset), None)
                if rest is None:
                    break
                rests.remove(rest)
                figure.append(rest)
            # In a damaged file, notes that sound together may claim one beam.
            if figure[-1].end <= symbol.onset:
                figure.append(symbol)
        if len(figure) > 1:
            for symbol in figure:
                symbol.figure = figure


def has_overlap(part: Part) -> bool:
    """Whether two symbols ever stand on a staff at once. It spares most parts all other work."""
    spans = [(note.staff, note.onset, note.duration) for note in part.notes if note.chord == note.id and note.duration]
    spans += [(rest.staff, rest.onset, rest.duration) for rest in part.rests]
    spans.sort()
    overlap = any(one[1] + one[2] > other[1] and one[0] == other[0] for one, other in pairwise(spans))
    return overlap or any(note.stem == "double" for note in part.notes)
