"""Rests that several voices share."""

from collections import defaultdict

from notalog.compiler import FactBase
from notalog.score.places import bar_index
from notalog.solver.solve import derive
from notalog.voices.practical.numbering import Voice
from notalog.voices.practical.page import Page
from notalog.voices.practical.symbols import Symbol


def shared_rests(base: FactBase, page: Page, voices: dict[Symbol, Voice]) -> dict[Symbol, list[int]]:
    """The numbers of the voices that each such rest serves on its staff."""
    numbers: dict[tuple[int, int], set[int]] = defaultdict(set)
    for symbol in page.in_company:
        numbers[voices[symbol].staff, bar_index(page.part, symbol.onset)].add(voices[symbol].number)
    rests = [each for each in page.symbols if not each.heads and each not in page.in_company] if numbers else []
    facts = []
    for index, rest in enumerate(rests):
        bar = rest.staff, bar_index(page.part, rest.onset)
        if bar in numbers and voices[rest].staff == rest.staff:
            facts.append(f"lone_rest({index},{bar}).")
            facts += (f"plays_in({number},{bar})." for number in numbers[bar] | {voices[rest].number})
            abroad = (
                voices[symbol]
                for staff in page.staves
                for symbol in page.sounding(staff, rest.onset) + page.sounding(staff, rest.end - 1)
                if symbol is not rest
            )
            facts += (f"away({voice.number},{index})." for voice in abroad if voice.staff == rest.staff)
    served = defaultdict(list)
    if facts:
        for index, number in derive(base.catalogue.program("restsForAll"), "".join(facts), ["serves/2"])["serves"]:
            served[rests[index]].append(number)
    return served
