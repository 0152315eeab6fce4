"""Strands as the facts of rules/voices/paper/parser/input.lp."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from notalog.score import Note, Rest
from notalog.solver.terms import Name, fact
from notalog.voices.paper.positions import Head, Strand
from notalog.voices.paper.strategy import Wish

STRIDE = 64
"""Heads are numbered this far apart, which leaves room for the copies of a shared one."""

_FARTHEST = 10**6


class Encoding:
    """The facts of several strands, whose heads and positions are numbered through."""

    def __init__(self, strands: Sequence[Strand], wishes: Sequence[Wish] = ()) -> None:
        self.strands = strands
        self.heads: list[Head] = []
        self.graces: list[Note] = []
        self.numbers: dict[Head, int] = {}
        self.first_positions: list[int] = []
        self._lines: list[str] = []
        first = 0
        for strand in strands:
            self.first_positions.append(first)
            self._add(strand, first, wishes)
            first += len(strand.times) + 1
        self.facts = "".join(self._lines)
        self._lines.clear()

    def head(self, number: int) -> Head:
        return self.heads[number // STRIDE]

    def place(self, position: int) -> tuple[Strand, int]:
        """The strand and the ticks of a position."""
        index = bisect_right(self.first_positions, position) - 1
        return self.strands[index], self.strands[index].times[position - self.first_positions[index]]

    def _add(self, strand: Strand, first: int, wishes: Sequence[Wish]) -> None:
        add, numbers = self._lines.append, self.numbers
        positions = {time: first + index for index, time in enumerate(strand.times)}
        beyond = first + len(positions)
        starting: dict[int, list[Head]] = {position: [] for position in range(first, beyond)}
        ending = dict.fromkeys(range(first, beyond + 1), 0)
        for head in strand.heads:
            number = numbers[head] = len(self.heads) * STRIDE
            self.heads.append(head)
            start, end = positions[head.onset], positions.get(head.end, beyond)
            starting[start].append(head)
            ending[end] += 1
            add(f"head({number},{start},{end},{head.stem},{head.height},{_x(head.symbols[0])}).")
            if type(head.symbols[0]) is Rest:
                add(f"pause({number},{start},{end},{head.end - head.onset}).")
        add(f"opening({first}).")
        sounding = 0
        for position, heads in starting.items():
            sounding -= ending[position]
            add(f"position({position},{len(heads)},{ending[position]},{sounding}).")
            if len(heads) > 1:
                self._add_chord(heads, position)
            elif strand.together and heads and not sounding and not heads[0].is_rest:
                add(f"lone_note({numbers[heads[0]]},{position},{positions.get(heads[0].end, beyond)}).")
            sounding += len(heads)
        if strand.layer.filtered:
            add(f"filtered({first}..{beyond - 1}).")
        if strand.layer.count:
            add(f"titled({first}..{beyond - 1},{strand.layer.count}).")
        # A beam adds nothing where one note ends and one starts, and most beamed notes are such.
        choices = {time for time, at in positions.items() if len(starting[at]) > 1 or ending[at] > 1 or strand.together}
        self._lines += self._beams(strand, choices)
        self._lines += self._links(strand)
        self._lines += self._words(strand, positions)
        self._lines += self._graces(strand, positions)
        self._lines += _wishes(strand, wishes, first)

    def _add_chord(self, heads: list[Head], position: int) -> None:
        stems: dict[tuple[str, str], list[Head]] = defaultdict(list)
        for head in heads:
            symbol = head.symbols[0]
            stems[(symbol.chord, head.stem) if isinstance(symbol, Note) else ("", "")].append(head)
        if stems.pop(("", ""), None):
            for place, head in enumerate(sorted(heads, key=lambda head: (-head.height, _x(head.symbols[0]))), 1):
                self._lines.append(f"symbol({self.numbers[head]},{position},{place}).")
        for chord in stems.values():
            if len(chord) > 1:
                # A head displaced by a second lies right of an up-stem and left of a down-stem.
                stem, x = (
                    self.numbers[chord[0]],
                    (max if chord[0].stem == "down" else min)(_x(h.symbols[0]) for h in chord),
                )
                self._lines += (f"on_stem({self.numbers[head]},{stem},{x})." for head in chord)

    def _beams(self, strand: Strand, times: set[int]) -> Iterator[str]:
        numbers = self.numbers
        beams: dict[str, dict[int, list[Head]]] = defaultdict(lambda: defaultdict(list))
        for head in strand.heads:
            for symbol in head.symbols:
                if symbol.beam:
                    beams[symbol.beam][symbol.onset].append(head)
        for stems in beams.values():
            chords = (sorted(stems[onset], key=lambda head: -head.height) for onset in sorted(stems))
            for chord, following in pairwise(chords):
                if len(chord) == len(following) and following[0].onset in times:
                    pairs = zip(chord, following, strict=True)
                    yield from (f"beamed({numbers[one]},{numbers[other]})." for one, other in pairs if one is not other)

    def _links(self, strand: Strand) -> Iterator[str]:
        numbers = self.numbers
        links = [link for link in strand.layer.links if link.kind != "tie"]
        by_id: dict[str | None, int] = {}
        if links:
            by_id = {symbol.id: numbers[head] for head in strand.heads for symbol in head.symbols}
        for link in links:
            start, end = by_id.get(link.start), by_id.get(link.end)
            if start is not None and end is not None and start != end:
                yield (
                    fact("slurred", start, end)
                    if link.kind == "slur"
                    else fact("drawn", start, end, link.style, link.text)
                )

    def _words(self, strand: Strand, positions: dict[int, int]) -> Iterator[str]:
        yield from (fact("together", positions[time], count) for time, count in strand.together.items())
        for time, declaration in strand.declarations.items():
            position = positions[time]
            yield from (fact("list", position, Name(side), len(voices)) for side, voices in declaration.lists)
            yield from (fact("declared", position, *entry) for entry in enumerate(declaration.voices, 1))
            if declaration.placement:
                yield fact("placed", position, Name(declaration.placement))
        if strand.declarations:
            for head in strand.heads:
                times = (symbol.onset for symbol in head.symbols[1:] if symbol.onset in strand.declarations)
                yield from (fact("tied_at", self.numbers[head], positions[time]) for time in times)

    def _graces(self, strand: Strand, positions: dict[int, int]) -> Iterator[str]:
        onsets = [head.onset for head in strand.heads] if strand.graces else []
        for grace in strand.graces:
            onset = onsets[max(0, bisect_right(onsets, grace.onset) - 1)]
            yield fact("ornament", len(self.graces), positions[onset], grace.pitch.height)
            self.graces.append(grace)


def _wishes(strand: Strand, wishes: Sequence[Wish], first: int) -> Iterator[str]:
    shares: dict[int, tuple[int, ...]] = {}
    for wish in wishes:
        start, end = (bisect_left(strand.times, time) for time in wish.spans.get(strand.layer.part.id, (0, 0)))
        shares.update(dict.fromkeys(range(first + start, first + end), wish.shares))
    return (fact("wish", position, *entry) for position, each in shares.items() for entry in enumerate(each, 1))


def _x(symbol: Note | Rest) -> int:
    """Hundredths of a tenth. Heads without an x are all in one place."""
    return max(-_FARTHEST, min(_FARTHEST, round(symbol.x * 100))) if symbol.x else 0
