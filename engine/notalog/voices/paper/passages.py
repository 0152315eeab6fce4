"""Shortening a strand to the passages that matter, so that the solver is spared long stretches of one stem."""

from bisect import bisect_right
from collections.abc import Collection, Iterable
from dataclasses import replace

from notalog.score import Note
from notalog.voices.paper.positions import Head, Strand

Block = list[Head]
"""The heads from one position at which no voice is held to the next."""


def blocks_of(strand: Strand) -> list[Block]:
    blocks: list[Block] = []
    end = -1
    for head in strand.heads:
        if head.onset >= end:
            blocks.append([])
        blocks[-1].append(head)
        end = max(end, head.end)
    return blocks


def is_plain(block: Block) -> bool:
    """Whether it is a rest, or one stem whose heads end together."""
    first = block[0]
    if len(block) == 1:
        return True
    chord = getattr(first.symbols[0], "chord", None)
    return all(
        isinstance(note := head.symbols[0], Note)
        and (note.chord, head.stem, head.end) == (chord, first.stem, first.end)
        for head in block
    )


def crowded_passages(strand: Strand) -> Strand | None:
    """The passages with several stems at once; None if there are none, and no voices are declared."""
    blocks = blocks_of(strand)
    if depends_on_names(strand):
        return strand
    crowded = [index for index, block in enumerate(blocks) if not is_plain(block)]
    return _thinned(strand, blocks, _with_neighbours(crowded)) if crowded else None


def without_repetition(strand: Strand) -> Strand:
    """The strand with only the ends of each run of like chords, or of single notes and their rests."""
    if strand.layer.count:
        return strand
    blocks = blocks_of(strand)
    kept: set[int] = set()
    size = 0
    for index, block in enumerate(blocks):
        rest = block[0].is_rest
        plain = is_plain(block) and (len(block) == 1 or len({_form(head) for head in block}) == 1)
        gap = index and blocks[index - 1][0].end != block[0].onset
        if not plain or gap or (len(block) != size and not rest):
            kept.update((index - 1, index, index + 1) if not plain or gap else (index - 1, index))
        elif rest and size != 1 and not blocks[index - 1][0].is_rest:
            kept.update((index, index + 1))
        size = size if rest and plain else len(block) if plain else 0
    return _thinned(strand, blocks, kept)


def around(strand: Strand, times: Collection[int]) -> tuple[Strand, set[int]]:
    """Enough of a strand to read these times as the whole would be read, and the onsets that it is good for.

    Nothing but names is remembered across a position at which all voices are active and all have stems.
    """
    if depends_on_names(strand) or strand.together:
        return strand, set(strand.times)
    stretches: list[list[Head]] = []
    stemless = all(head.stem == "none" for head in strand.heads)
    for block in blocks_of(strand):
        if stemless or not stretches or all(head.stem != "none" for head in block if head.onset == block[0].onset):
            stretches.append([])
        stretches[-1] += block
    starts = [stretch[0].onset for stretch in stretches]
    wanted = {bisect_right(starts, time) - 1 for time in times}
    heads = [
        head for index in sorted(_with_neighbours(wanted)) if 0 <= index < len(starts) for head in stretches[index]
    ]
    onsets = {head.onset for index in wanted for head in stretches[index]}
    onsets |= {starts[index + 1] for index in wanted if index + 1 < len(starts)}
    return Strand(strand.layer, heads, []), onsets


def depends_on_names(strand: Strand) -> bool:
    return bool(strand.layer.count) or any(len(each.voices) > 1 for each in strand.declarations.values())


def _form(head: Head) -> tuple[str | None, int]:
    return head.symbols[0].value, head.symbols[0].dots


def _with_neighbours(indices: Iterable[int]) -> set[int]:
    return {index + step for index in indices for step in (-1, 0, 1)}


def _thinned(strand: Strand, blocks: list[Block], kept: set[int]) -> Strand:
    """A plain block that is kept lasts over those that are dropped after it. Words and lines are always kept."""
    starts = [block[0].onset for block in blocks]
    drawn = {name for link in strand.layer.links if link.kind == "slide" for name in (link.start, link.end)}
    marked = [*strand.declarations, *strand.together]
    marked += (note.onset for note in strand.layer.notes if note.id in drawn) if drawn else ()
    kept = {0, *kept, *_with_neighbours(bisect_right(starts, time) - 1 for time in marked)}
    order = sorted(index for index in kept if 0 <= index < len(blocks))
    heads: list[Head] = []
    for index, following in zip(order, [*order[1:], order[-1] + 1], strict=True):
        stretched = following > index + 1 and is_plain(blocks[index])
        heads += (
            (replace(head, end=blocks[following - 1][0].end) for head in blocks[index]) if stretched else blocks[index]
        )
    return Strand(strand.layer, heads, [], strand.declarations, strand.together)
