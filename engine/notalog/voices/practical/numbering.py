"""From links to numbered voices: linked symbols form a strand, which takes the first number that is free."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain, count, pairwise
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.solver.solve import derive
from notalog.voices.practical.links import Links
from notalog.voices.practical.page import Page
from notalog.voices.practical.symbols import Symbol

# As in notation programs: 1 is the top voice, 2 the bottom one, and the inner ones follow.
_UPPER, _LOWER = (1, 3, 4, 2), (2, 4, 3, 1)


class Voice(NamedTuple):
    staff: int
    number: int


@dataclass(slots=True, eq=False)
class _Strand:
    staff: int
    symbols: list[Symbol] = field(default_factory=list)
    upwards: int = 0
    """Time in company as an upper voice, less that as a lower one. Stems tell which, or else height."""
    outside: int = 0
    """Time in company as the top or bottom voice."""


def number_voices(base: FactBase, page: Page, links: Links) -> dict[Symbol, Voice]:
    """The voice of each symbol but the grace notes."""
    if not page.crowded and len(page.staves) == 1:
        return dict.fromkeys(page.symbols, Voice(1, 1))
    strand_of = _strands(page, links)
    strands = list(dict.fromkeys(strand_of.values()))
    _bring_home(base, page, strands)
    _tally(page, strand_of)
    _join_single_lines(page, strand_of)
    crowded = {(junction.staff, junction.time) for junction in page.crowded}
    spans: dict[Voice, list[tuple[int, int]]] = defaultdict(list)
    taken: dict[_Strand, Voice] = {}
    # Strands that start together go on where the last one stopped, so that a pile of them takes linear time.
    further: dict[tuple[int, int], Iterator[int]] = {}
    for strand in sorted((each for each in strands if each.symbols), key=lambda strand: -strand.outside):
        first, last = strand.symbols[0], strand.symbols[-1]
        # In half ticks: strands that meet in company without a link must not look like one voice.
        span = 2 * first.onset - ((first.staff, first.onset) in crowded), 2 * last.end
        liked = _LOWER if strand.upwards < 0 else _UPPER
        wishes = chain(liked, further.setdefault((strand.staff, span[0]), count(5)))
        taken[strand] = next(
            voice for voice in (Voice(strand.staff, each) for each in wishes) if _claim(spans[voice], span)
        )
    ranks: Counter[int] = Counter()
    closed_up = {}
    for voice in sorted(set(taken.values())):
        ranks[voice.staff] += 1
        closed_up[voice] = Voice(voice.staff, ranks[voice.staff])
    return {symbol: closed_up[taken[strand]] for symbol, strand in strand_of.items()}


def _claim(spans: list[tuple[int, int]], span: tuple[int, int]) -> bool:
    index = bisect_left(spans, span)
    if (index and spans[index - 1][1] > span[0]) or (index < len(spans) and spans[index][0] < span[1]):
        return False
    spans.insert(index, span)
    return True


def _strands(page: Page, links: Links) -> dict[Symbol, _Strand]:
    tied = {one: other for one, other in page.single_steps if ("tie", other) in page.curves.get(one, ())}
    strand_of: dict[Symbol, _Strand] = {}
    for symbol in page.symbols:
        strand = strand_of.get(symbol) or strand_of.setdefault(symbol, _Strand(symbol.staff))
        strand.symbols.append(symbol)
        if following := page.beamed.get(symbol) or links.following.get(symbol) or tied.get(symbol):
            strand_of[following] = strand
    return strand_of


def _bring_home(base: FactBase, page: Page, strands: list[_Strand]) -> None:
    crossing = [strand for strand in strands if any(each.staff != strand.staff for each in strand.symbols)]
    facts = []
    for index, strand in enumerate(crossing):
        first = strand.symbols[0]
        facts.append(f"begins_on({index},{first.staff}).")
        for staff, many in Counter(symbol.staff for symbol in strand.symbols).items():
            facts.append(f"printed_on({index},{staff},{100 * many // len(strand.symbols)}).")
            if any(other is not first for other in page.sounding(staff, first.onset)):
                facts.append(f"occupied({index},{staff}).")
    if facts:
        for index, staff in derive(base.catalogue.program("crossStaff"), "".join(facts), ["home/2"])["home"]:
            crossing[index].staff = staff


def _tally(page: Page, strand_of: dict[Symbol, _Strand]) -> None:
    for staff, junctions in page.staves.items():
        for junction, following in pairwise(junctions):
            if junction.crowd == 1:
                continue
            at_home = [each for each in junction.held + junction.starting if strand_of[each].staff == staff]
            if len(at_home) < 2:
                continue
            length = following.time - junction.time
            notes = sorted((symbol for symbol in at_home if symbol.heads), key=lambda symbol: symbol.level)
            one_way = len(notes) > 1 and all(symbol.stem == notes[0].stem for symbol in notes)
            for symbol in notes:
                strand = strand_of[symbol]
                upper = symbol is notes[-1] if one_way or symbol.stem == "none" else symbol.stem == "up"
                strand.upwards += length if upper else -length
                if symbol is notes[-1 if upper else 0]:
                    strand.outside += length


def _join_single_lines(page: Page, strand_of: dict[Symbol, _Strand]) -> None:
    """A line that goes on alone keeps its voice to the barline, unless it goes from one side to the other."""
    for one, other in page.single_steps:
        earlier, later = strand_of[one], strand_of[other]
        same_voice = earlier.staff == later.staff and earlier.upwards * later.upwards >= 0
        if earlier is not later and same_voice and other.onset not in page.barlines:
            strand_of.update(dict.fromkeys(later.symbols, earlier))
            earlier.symbols += later.symbols
            earlier.upwards += later.upwards
            earlier.outside += later.outside
            later.symbols = []
