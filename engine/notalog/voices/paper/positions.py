"""A filtered staff as the paper models it: heads, with ties removed, at a sequence of positions."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate

from notalog.score import Mark, Note, Rest
from notalog.score.clefs import TREBLE, middle_line
from notalog.voices.paper.layers import Layer
from notalog.voices.paper.words import Declaration, count_together, declaration_in

_STEMS = {"up": ("up",), "down": ("down",), "double": ("up", "down")}


@dataclass(slots=True, eq=False)
class Head:
    """A rest, or a note with all that is tied to it. A note with two stems is two heads."""

    symbols: list[Note] | list[Rest]
    onset: int
    end: int
    stem: str
    height: int

    @property
    def is_rest(self) -> bool:
        return type(self.symbols[0]) is Rest


@dataclass(eq=False)
class Strand:
    layer: Layer
    heads: list[Head]
    """In time order."""
    graces: list[Note]
    declarations: dict[int, Declaration] = field(default_factory=dict)
    together: dict[int, int] = field(default_factory=dict)
    """The count of each "a 2", by its ticks."""

    @cached_property
    def times(self) -> list[int]:
        """The ticks of each position. The paper stops at the last heads, so voices need not end together."""
        times = {head.onset for head in self.heads} | self.declarations.keys() | self.together.keys()
        last = max(times, default=0)
        return sorted(times | {head.end for head in self.heads if head.end < last})

    def heads_at(self, time: int) -> list[Head]:
        start, end = (find(self.heads, time, key=lambda head: head.onset) for find in (bisect_left, bisect_right))
        return self.heads[start:end]


def strand_of(layer: Layer) -> Strand:
    heads = sorted([*_note_heads(layer), *_rest_heads(layer)], key=lambda head: head.onset)
    strand = Strand(layer, heads, [note for note in layer.notes if not note.duration])
    for time, marks in _words_by_symbol(layer, heads).items():
        if declaration := declaration_in(marks):
            strand.declarations[time] = declaration
        if (count := max(count_together(mark.text) for mark in marks)) > 1:
            strand.together[time] = count
    return strand


def _note_heads(layer: Layer) -> list[Head]:
    tied_from = {link.end: link.start for link in layer.links if link.kind == "tie"}
    tied_on: dict[str | None, list[Head]] = {start: [] for start in tied_from.values()}
    heads = []
    for note in sorted(layer.notes, key=lambda note: note.onset):
        if not note.duration:
            continue
        end = note.onset + note.duration
        own = tied_on.get(tied_from[note.id]) if note.id in tied_from else None
        if own and own[0].end == note.onset:
            for head in own:
                head.symbols.append(note)  # type: ignore[arg-type]
                head.end = end
        else:
            # Programs record a direction for whole notes too, but print no stem.
            stems = ("none",) if note.value in ("whole", "breve") else _STEMS.get(note.stem or "", ("none",))
            own = [Head([note], note.onset, end, stem, note.pitch.height) for stem in stems]
            heads += own
        if note.id in tied_on:
            tied_on[note.id] = own
    return heads


def _rest_heads(layer: Layer) -> list[Head]:
    clefs = [clef for clef in layer.part.clefs if clef.staff in (0, layer.staff)]
    heads = []
    for rest in layer.rests:
        height = rest.height
        if height is None:
            index = bisect_right(clefs, rest.onset, key=lambda clef: clef.onset)
            # A rest that was not moved is on the middle line.
            height = middle_line(clefs[index - 1] if index else TREBLE)
        heads.append(Head([rest], rest.onset, rest.end, "none", height))
    return heads


def _words_by_symbol(layer: Layer, heads: list[Head]) -> dict[int, list[Mark]]:
    """Words belong to the first symbols that stand at or after them."""
    if not layer.words:
        return {}
    onsets = sorted({symbol.onset for head in heads for symbol in head.symbols})
    words = defaultdict(list)
    for mark in layer.words:
        if (index := bisect_left(onsets, mark.onset)) < len(onsets):
            words[onsets[index]].append(mark)
    return words


def crowded_at(strand: Strand, limit: int) -> int | None:
    """The first time at which more heads than this sound together."""
    changes: dict[int, int] = defaultdict(int)
    for head in strand.heads:
        changes[head.onset] += 1
        changes[head.end] -= 1
    times = sorted(changes)
    counts = accumulate(changes[time] for time in times)
    return next((time for time, count in zip(times, counts, strict=True) if count > limit), None)
