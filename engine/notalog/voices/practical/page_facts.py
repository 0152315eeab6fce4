"""The facts about a staff's junctions that the rules read; rules/voices/practical/linking.lp describes them."""

from bisect import bisect_right
from collections.abc import Iterator

from notalog.voices.practical.staves import Junction, Staff
from notalog.voices.practical.symbols import Symbol

_CLEF_HEIGHTS = {"G": 32, "C": 28, "F": 24}
_MIDDLE_OF_TREBLE = 34
_OCTAVE_SHIFTS = {"8va": 7, "8vb": -7, "15ma": 14, "15mb": -14}
_PAIRS = {"tie": "tied", "slur": "slurred", "slide": "led"}


def page_facts(staff: Staff, junctions: list[Junction]) -> Iterator[str]:
    seen: dict[Symbol, None] = {}
    barlines = {bar.start for bar in staff.part.bars}
    for time, ending, held, starting in junctions:
        name = starting[0].number
        before, after = ending + held, starting + held
        yield f"junction({name},{len(before)},{len(after)})."
        if time in barlines:
            yield f"at_barline({name})."
        for predicate, symbols, sounding in (("ends", ending, before), ("starts", starting, after)):
            for symbol in symbols:
                seen[symbol] = None
                above, below = _company(symbol, sounding)
                yield f"{predicate}({symbol.number},{name},{above},{below})."
    for symbol in seen:
        name = symbol.number
        if symbol.heads:
            yield f"heads({name},{symbol.top},{symbol.bottom},{len(symbol.heads)})."
        else:
            yield f"silent({name})."
        if symbol.stem:
            yield f"stem({name},{symbol.stem})."
        if following := staff.beamed.get(symbol):
            yield f"beamed({name},{following.number})."
    for kind, predicate in _PAIRS.items():
        for start, end in staff.joined[kind]:
            if start in seen or end in seen:
                yield f"{predicate}({start.number},{end.number})."


def _company(symbol: Symbol, sounding: list[Symbol]) -> tuple[int, int]:
    """How many of the notes sounding with a note lie above and below it."""
    above = below = 0
    if symbol.heads:
        for other in sounding:
            if other.heads:
                above += other.level > symbol.level
                below += other.level < symbol.level
    return above, below


class _MiddleLine:
    """The height of a staff's middle line, which clefs and octave signs move."""

    def __init__(self, staff: Staff) -> None:
        self.clefs = [clef for clef in staff.part.clefs if clef.staff == staff.number]
        shifts = (mark for mark in staff.part.marks if mark.kind == "ottava" and mark.staff == staff.number)
        self.shifts = sorted(shifts, key=lambda mark: mark.onset)

    def at(self, time: int) -> int:
        height = _MIDDLE_OF_TREBLE
        if index := bisect_right(self.clefs, time, key=lambda clef: clef.onset):
            clef = self.clefs[index - 1]
            if clef.sign in _CLEF_HEIGHTS:
                height = _CLEF_HEIGHTS[clef.sign] + 2 * (3 - clef.line) + 7 * clef.octave
        if index := bisect_right(self.shifts, time, key=lambda mark: mark.onset):
            shift = self.shifts[index - 1]
            if time < (shift.end or 0):
                height += _OCTAVE_SHIFTS.get(shift.text, 0)
        return height
