"""The symbols of a part, staff by staff, with the times at which some end and others start."""

from bisect import bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, count
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.score import Part
from notalog.score.places import bar_index
from notalog.solver.solve import derive
from notalog.voices.practical.symbols import Symbol, beam_neighbours, beams_of, symbols_of


class Junction(NamedTuple):
    """A time on a staff. `held` sound through it."""

    time: int
    ending: list[Symbol]
    held: list[Symbol]
    starting: list[Symbol]

    @property
    def crowd(self) -> int:
        return len(self.held) + max(len(self.ending), len(self.starting))


@dataclass(eq=False)
class Staff:
    part: Part
    number: int
    symbols: list[Symbol] = field(default_factory=list)
    graces: list[Symbol] = field(default_factory=list)

    @cached_property
    def junctions(self) -> list[Junction]:
        ending: dict[int, list[Symbol]] = defaultdict(list)
        starting: dict[int, list[Symbol]] = defaultdict(list)
        for symbol in self.symbols:
            ending[symbol.end].append(symbol)
            starting[symbol.onset].append(symbol)
        junctions = []
        sounding: list[Symbol] = []
        for time in sorted(ending.keys() | starting.keys()):
            held = [] if len(sounding) == len(ending[time]) else [each for each in sounding if each.end > time]
            junctions.append(Junction(time, ending[time], held, starting[time]))
            sounding = held + starting[time]
        return junctions

    @cached_property
    def beamed(self) -> dict[Symbol, Symbol]:
        return dict(beam_neighbours(self.symbols))

    @cached_property
    def joined(self) -> dict[str, list[tuple[Symbol, Symbol]]]:
        """The symbols at the ends of each tie, slur and slide."""
        found: dict[str, list[tuple[Symbol, Symbol]]] = defaultdict(list)
        owners = {head.id: symbol for symbol in reversed(self.symbols) for head in symbol.heads}
        for link in self.part.links:
            if link.start in owners and link.end in owners and owners[link.start].end <= owners[link.end].onset:
                found[link.kind].append((owners[link.start], owners[link.end]))
        return found

    def bar(self, time: int) -> int:
        return bar_index(self.part, time)


def staves_of(base: FactBase, part: Part) -> list[Staff]:
    return base.once((staves_of, part.id), lambda: _staves(base, part))


def _staves(base: FactBase, part: Part) -> list[Staff]:
    symbols = symbols_of(part)
    if part.staves > 1:
        _bring_home(base, symbols)
    staves = {number: Staff(part, number) for number in range(1, part.staves + 1)}
    numbers = base.once(Symbol, lambda: count(1))
    for symbol in symbols:
        symbol.number = next(numbers)
        staff = staves.get(symbol.staff) or staves.setdefault(symbol.staff, Staff(part, symbol.staff))
        (staff.symbols if symbol.end > symbol.onset else staff.graces).append(symbol)
    return list(staves.values())


def _bring_home(base: FactBase, symbols: list[Symbol]) -> None:
    """Gives each beam or chord that lies on several staves to one of them."""
    groups = beams_of(symbols) + [[each] for each in symbols if not each.beam and len(each.heads) > 1]
    crossing = [group for group in groups if len(set(_printed_on(group))) > 1]
    if not crossing:
        return
    away = {symbol for group in crossing for symbol in group}
    settled: dict[int, list[Symbol]] = defaultdict(list)
    for symbol in symbols:
        if symbol not in away:
            settled[symbol.staff].append(symbol)
    onsets = {number: [symbol.onset for symbol in found] for number, found in settled.items()}
    reach = {number: list(accumulate((each.end for each in found), max)) for number, found in settled.items()}

    def occupied(number: int, time: int) -> bool:
        started = bisect_right(onsets.get(number, []), time)
        return started > 0 and reach[number][started - 1] > time

    facts = []
    for index, group in enumerate(crossing):
        heads = Counter(_printed_on(group))
        facts.append(f"begins_on({index},{next(iter(heads))}).")
        facts += [f"crosses({index},{number},{many})." for number, many in heads.items()]
        facts += [f"occupied({index},{number})." for number in heads if occupied(number, group[0].onset)]
    for index, number in derive(base.catalogue.program("crossStaff"), "".join(facts), ["home/2"])["home"]:
        for symbol in crossing[index]:
            symbol.staff = number


def _printed_on(group: list[Symbol]) -> list[int]:
    return [head.staff for symbol in group for head in symbol.heads]
