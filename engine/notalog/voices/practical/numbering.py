"""From links to numbered voices: chains are cut into strands, and each takes the first number that is free."""

from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import chain, count

from notalog.voices.practical.links import Links
from notalog.voices.practical.staves import Staff
from notalog.voices.practical.symbols import Symbol

# Notation programs point the stems of odd voices up and of even voices down.
_NUMBERS = {"up": (1, 3, 4, 2), "down": (2, 4, 3, 1)}


@dataclass(slots=True, eq=False)
class _Strand:
    symbols: list[Symbol] = field(default_factory=list)
    upwards: int = 0
    """Time in company with its stems up, less that with its stems down."""
    outside: int = 0
    """Time in company as the top or bottom voice."""


def number_voices(staff: Staff, links: Links) -> dict[Symbol, int]:
    """The voice of each symbol, from 1."""
    spans: dict[int, list[tuple[int, int]]] = defaultdict(list)
    numbers: dict[Symbol, int] = {}
    apart = {junction.time for junction in staff.junctions if junction.crowd > 1}
    strands = sorted(_strands(staff, links), key=lambda strand: (strand.outside == 0, -strand.outside))
    for strand in strands:
        # In half ticks: strands that meet unlinked in company must not look like one voice.
        start, end = strand.symbols[0].onset, strand.symbols[-1].end
        span = 2 * start - (start in apart), 2 * end + (end in apart)
        wishes = chain(_NUMBERS["down" if strand.upwards < 0 else "up"], count(5))
        number = next(number for number in wishes if _claim(spans[number], span))
        numbers.update(dict.fromkeys(strand.symbols, number))
    ranks = {number: rank for rank, number in enumerate(sorted(set(numbers.values())), 1)}
    return {symbol: ranks[numbers[symbol]] for symbol in staff.symbols}


def _claim(spans: list[tuple[int, int]], span: tuple[int, int]) -> bool:
    index = bisect_left(spans, span)
    if (index and spans[index - 1][1] > span[0]) or (index < len(spans) and spans[index][0] < span[1]):
        return False
    spans.insert(index, span)
    return True


def _strands(staff: Staff, links: Links) -> list[_Strand]:
    """A line that goes on alone is cut loose at a barline, so that it returns to the first voice."""
    strands: list[_Strand] = []
    strand_of: dict[Symbol, _Strand] = {}
    barlines = {bar.start for bar in staff.part.bars}
    tied = {start for start, _ in staff.joined["tie"]}
    junctions = staff.junctions
    for index, (time, ending, held, starting) in enumerate(junctions):
        alone = not held and len(ending) == len(starting) == 1 and starting[0] not in strand_of
        if alone and ending[0] not in staff.beamed and (time not in barlines or ending[0] in tied):
            strand_of[starting[0]] = strand_of[ending[0]]
        for symbol in starting:
            if symbol not in strand_of:
                strand_of[symbol] = _Strand()
                strands.append(strand_of[symbol])
            strand = strand_of[symbol]
            strand.symbols.append(symbol)
            if following := links.following.get(symbol) or staff.beamed.get(symbol):
                strand_of[following] = strand
        if len(held) + len(starting) > 1:
            _tally(held + starting, junctions[index + 1].time - time, strand_of, links)
    return strands


def _tally(sounding: list[Symbol], length: int, strand_of: dict[Symbol, _Strand], links: Links) -> None:
    notes = sorted((symbol for symbol in sounding if symbol.heads), key=lambda symbol: symbol.level)
    for symbol in sounding:
        side = symbol.stem or links.sides.get(symbol)
        if side is None and len(notes) > 1 and symbol.heads:
            side = "up" if symbol is notes[-1] else "down"
        if side:
            strand = strand_of[symbol]
            strand.upwards += length if side == "up" else -length
            if not symbol.heads or symbol is notes[-1 if side == "up" else 0]:
                strand.outside += length
