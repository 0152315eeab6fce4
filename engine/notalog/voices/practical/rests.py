"""Rests that several voices share."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.score.places import bar_index
from notalog.solver.solve import derive
from notalog.voices.practical.numbering import Voice
from notalog.voices.practical.page import Page
from notalog.voices.practical.symbols import Symbol

_WIDEST_BAR = 10**6


class SharedRests(NamedTuple):
    served: dict[Symbol, list[int]]
    """The numbers of the voices that each such rest serves on its staff."""
    early: list[Symbol]
    """The notes that the file starts with such a rest, though they are printed after it."""


def shared_rests(base: FactBase, page: Page, voices: dict[Symbol, Voice]) -> SharedRests:
    numbers: dict[tuple[int, int], set[int]] = defaultdict(set)
    for symbol in page.in_company:
        numbers[voices[symbol].staff, bar_index(page.part, symbol.onset)].add(voices[symbol].number)
    rests = [each for each in page.symbols if not each.heads] if numbers else []
    facts: list[str] = []
    for index, rest in enumerate(rests):
        bar = rest.staff, bar_index(page.part, rest.onset)
        seen = list(_columns(page, voices, rest, index)) if rest in page.in_company else [f"alone({index})."]
        if seen and bar in numbers and voices[rest].staff == rest.staff:
            facts += [f"rest_in({index},{bar}).", *seen]
            facts += (f"plays_in({number},{bar})." for number in numbers[bar] | {voices[rest].number})
            abroad = (
                voices[symbol]
                for staff in page.staves
                for symbol in page.sounding(staff, rest.onset) + page.sounding(staff, rest.end - 1)
                if staff != rest.staff
            )
            facts += (f"away({voice.number},{index})." for voice in abroad if voice.staff == rest.staff)
    shared = SharedRests(defaultdict(list), [])
    if facts:
        atoms = derive(base.catalogue.program("restsForAll"), "".join(facts), ["serves/2", "printed_after/2"])
        for index, number in atoms["serves"]:
            shared.served[rests[index]].append(number)
        for index, place in sorted(atoms["printed_after"]):
            shared.early.append(page.sounding(rests[index].staff, rests[index].onset)[place])
    return shared


def _columns(page: Page, voices: dict[Symbol, Voice], rest: Symbol, index: int) -> Iterator[str]:
    """Where the symbols around a rest are printed, if the file says so and its bar's voices do not all end together."""
    bar = page.part.bars[bar_index(page.part, rest.onset)]
    beside = page.sounding(rest.staff, rest.onset)
    after = next((each for each in page.sounding(rest.staff, rest.end) if voices[each] == voices[rest]), None)
    last = {voices[each] for each in page.sounding(rest.staff, max(rest.onset, bar.end - (rest.end - rest.onset)))}
    left, right = rest.first.x, after.first.x if after and after.onset < bar.end else None
    if left is None or right is None or last.issuperset(map(voices.get, beside)):
        return
    yield f"spans({index},{_tenths(left)},{_tenths(right)})."
    for place, symbol in enumerate(beside):
        if symbol is not rest:
            yield f"beside({index},{place})." + f"ends_early({index},{place})." * (voices[symbol] not in last)
            if symbol.onset == rest.onset and symbol.first.x is not None:
                yield f"stands_at({index},{place},{_tenths(symbol.first.x)})."


def _tenths(x: float) -> int:
    return round(max(-_WIDEST_BAR, min(_WIDEST_BAR, x)))
