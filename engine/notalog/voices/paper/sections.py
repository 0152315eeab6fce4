"""Cutting a long strand into sections that are solved in turn, which keeps the solver's memory small."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, pairwise

from notalog.score import Link
from notalog.voices.paper.passages import blocks_of
from notalog.voices.paper.positions import Strand

HEADS_IN_A_SECTION = 8000


def sections_of(strand: Strand) -> list[Strand]:
    """Each begins with the last position of the one before, across which nothing but names is remembered."""
    if len(strand.heads) <= HEADS_IN_A_SECTION or strand.together:
        return [strand]
    onsets = [head.onset for head in strand.heads]
    cuts, done, lines = [onsets[0]], 0, _lines(strand)
    for time in _seams(strand, lines):
        if (index := bisect_left(onsets, time)) - done >= HEADS_IN_A_SECTION:
            cuts.append(time)
            done = index
    sections = [
        Strand(strand.layer, strand.heads[bisect_left(onsets, start) : bisect_right(onsets, end)], [])
        for start, end in pairwise([*cuts, onsets[-1]])
    ]

    def number(time: int) -> int:
        return max(0, bisect_right(cuts, time) - 1)

    for grace in strand.graces:
        sections[number(grace.onset)].graces.append(grace)
    for time, declaration in strand.declarations.items():
        sections[number(time)].declarations[time] = declaration
    for section in sections:
        section.layer = replace(strand.layer, links=[])
    for link, first, _ in lines:
        sections[number(first)].layer.links.append(link)
    return sections


def _lines(strand: Strand) -> list[tuple[Link, int, int]]:
    """The slurs and leading lines, with the onsets of their earlier and later heads."""
    onsets: dict[str | None, int] = {symbol.id: head.onset for head in strand.heads for symbol in head.symbols}
    links = (link for link in strand.layer.links if link.kind != "tie" and link.start in onsets and link.end in onsets)
    ends = ((link, onsets[link.start], onsets[link.end]) for link in links)
    return [(link, min(start, end), max(start, end)) for link, start, end in ends]


def _seams(strand: Strand, drawn: list[tuple[Link, int, int]]) -> Iterator[int]:
    """Where every voice starts a note, the staff shows all the stem directions that it has, and no line passes."""
    stems = {head.stem for head in strand.heads} - {"none"}
    # Two lists may put stemless heads in groups, which a seam would forget.
    stems = stems or (set() if strand.declarations else {"none"})
    # A leading line may be at fault, and what is said at a seam comes from one side only, so none may touch it.
    margins = {"slur": 0, "slide": 1}
    lines = sorted((first - margins[link.kind], last + margins[link.kind]) for link, first, last in drawn)
    reach = list(accumulate((last for _, last in lines), max))
    for block in blocks_of(strand):
        time = block[0].onset
        heads = [head for head in block if head.onset == time]
        begun = bisect_left(lines, (time,))
        passed_over = begun and reach[begun - 1] > time
        plain = {head.stem for head in heads} == stems and not any(head.is_rest for head in heads)
        if plain and not passed_over and time not in strand.declarations:
            yield time
