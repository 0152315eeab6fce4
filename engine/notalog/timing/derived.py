"""The descriptions of a real performance, built from its written notes and the roles that the rules gave them.

metre:   S bars [S bar [S beat [P chord]]]
roles:   P [S melody, S accompaniment]
voices:  S [P bar [S voice]]
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import TypeVar

from notalog.errors import NotalogError, unknown
from notalog.score import Score
from notalog.solver.catalogue import Catalogue
from notalog.timing.heads import heads_of
from notalog.timing.layout import Node, lay_out
from notalog.timing.matchfile import MatchFile
from notalog.timing.performance import Bar, Structure
from notalog.timing.positions import positions
from notalog.timing.roles import roles_of

_Key = TypeVar("_Key")
_Notes = Sequence[int]
"""Places among the heads, in score order."""


class DerivedStructure(Structure):
    derived = True

    def __init__(self, match: MatchFile, score: Score | None, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        starts, doubtful, self.bars, conflicts = positions(match)
        self.conflicts = [self.breach(*conflict) for conflict in conflicts]
        self._count = len(match.notes)
        everything = heads_of(match.written, starts, score)
        self._heads = heads = [head for index, head in enumerate(everything) if index not in doubtful]
        heads.sort(key=lambda head: (head.start, 0 if head.played is None else match.notes[head.played].onset))
        self._roles = roles_of(heads, self.bars, catalogue)
        self._sounded = [index for index, head in enumerate(heads) if head.played is not None and not head.grace]
        if not self._sounded:
            raise NotalogError("no played note has a place and a duration in the score")
        self._end = max(heads[index].start + heads[index].duration for index in self._sounded)
        self._voiced = any(head.voice for head in heads)
        self._built: dict[tuple[str, str | None], Node] = {}

    def descriptions(self, part: str | None = None) -> Iterator[Sequence[Node]]:
        chosen, others = self._split(part)
        builders = [("metre", self._metre, chosen)]
        if self._voiced:
            builders += [("roles", self._melody_and_accompaniment, chosen), ("voices", self._voices, chosen)]
        if others:
            builders.append(("others", lambda notes: lay_out(self._line("others", notes)), others))
        for name, build, notes in builders:
            if (name, part) not in self._built:
                self._built[name, part] = build(notes)
            yield [self._built[name, part]]

    def why_missing(self, level: str) -> str:
        if level in ("appoggiatura", "acciaccatura"):
            return f"no grace note played here is an {level}"
        return "" if self._voiced else "this file marks no voices; --score adds voice, melody and accompaniment"

    @cached_property
    def loose(self) -> frozenset[int]:
        graces = (grace for _, run in self._roles.ornaments.values() for grace in run)
        return frozenset(range(self._count)) - {self._heads[index].played for index in (*self._sounded, *graces)}

    @cached_property
    def successors(self) -> Mapping[int, Sequence[int]]:
        """A note is measured against what starts in its voice at its written end, however the descriptions slice it."""
        heads = [self._heads[index] for index in self._sounded]
        starting = defaultdict(list)
        for index, head in zip(self._sounded, heads, strict=True):
            starting[head.voice, head.start].append(self._played(index))
        return {
            self._played(index): starting.get((head.voice, head.start + head.duration), ())
            for index, head in zip(self._sounded, heads, strict=True)
        }

    def _played(self, index: int) -> int:
        played = self._heads[index].played
        assert played is not None
        return played

    def _split(self, part: str | None) -> tuple[_Notes, _Notes]:
        if not part:
            return self._sounded, ()
        inside = {index for index in self._sounded if part.casefold() in map(str.casefold, self._heads[index].groups)}
        if not inside:
            names = sorted({name for index in self._sounded for name in self._heads[index].groups})
            raise unknown("part", part, names, "" if self._voiced else "--score adds parts, staves and voices")
        return sorted(inside), [index for index in self._sounded if index not in inside]

    def _metre(self, notes: _Notes) -> Node:
        """Every object runs from its first played note to the next one's, for a bar without an onset could not move."""
        moments = _runs(notes, lambda index: self._heads[index].start)
        ends = [*(start for start, _ in moments[1:]), self._end]
        chords = [self._chord(together, end - start) for (start, together), end in zip(moments, ends, strict=True)]
        bars = []
        for bar, inside in _runs(range(len(moments)), lambda index: self._bar(moments[index][0])):
            length = Fraction(self._roles.units_in_beat[bar.beats, bar.unit], bar.unit)
            beat_of = {index: (moments[index][0] - bar.first_beat) // length for index in inside}
            beats = [[chords[index] for index in beat] for _, beat in _runs(inside, beat_of.__getitem__)]
            bars.append(Node("S", "bar", [Node("S", "beat", beat) for beat in beats]))
        return lay_out(Node("S", "bars", bars), moments[0][0])

    def _melody_and_accompaniment(self, notes: _Notes) -> Node:
        melody = [index for index in notes if index in self._roles.melody]
        rest = [index for index in notes if index not in self._roles.melody]
        lines = [self._line(name, each) for name, each in (("melody", melody), ("accompaniment", rest)) if each]
        return lay_out(Node("P", "", lines))

    def _voices(self, notes: _Notes) -> Node:
        """Bar by bar, as in the paper's figure 3a, so that voices which are scaled apart meet again at each barline."""
        filled = _runs(notes, lambda index: self._bar(self._heads[index].start))
        starts = [min(bar.start, self._heads[inside[0]].start) for bar, inside in filled]
        bars = []
        for (_, inside), start, end in zip(filled, starts, [*starts[1:], self._end], strict=True):
            voices = defaultdict(list)
            for index in inside:
                voices[self._heads[index].voice or (0, 0)].append(index)
            lines = [self._line("voice", each, start, end) for each in voices.values()]
            for line, (part, number) in zip(lines, voices, strict=True):
                line.label = f"part {part + 1} v{number}" if part else f"v{number}"
            bars.append(Node("P", "bar", sorted(lines, key=lambda line: line.label)))
        return lay_out(Node("S", "", bars), starts[0])

    def _line(self, name: str, notes: _Notes, time: Fraction = Fraction(0), end: Fraction | None = None) -> Node:
        """Notes as one sequence: each is cut at the next, and rests fill the gaps."""
        moments = _runs(notes, lambda index: self._heads[index].start)
        end = self._end if end is None else end
        parts = []
        for (start, together), limit in zip(moments, [*(start for start, _ in moments[1:]), end], strict=True):
            if time < start:
                parts.append(Node("PAUSE", duration=start - time))
            time = min(limit, start + max(self._heads[index].duration for index in together))
            parts.append(self._chord(together, time - start))
        if time < end:
            parts.append(Node("PAUSE", duration=end - time))
        return Node("S", name, parts, label=name)

    def _chord(self, notes: _Notes, duration: Fraction) -> Node:
        parts = [self._ornamented(index, duration) for index in notes]
        return parts[0] if len(parts) == 1 else Node("P", "chord", parts)

    def _ornamented(self, index: int, duration: Fraction) -> Node:
        main = self._note(index, duration)
        if index not in self._roles.ornaments:
            return main
        name, run = self._roles.ornaments[index]
        graces = [self._note(grace, self._heads[grace].duration) for grace in run]
        ornament = graces[0] if len(graces) == 1 else Node("S", "", graces)
        return Node("APPOG" if name == "appoggiatura" else "ACCIA", name, [ornament, main], label=main.label)

    def _note(self, index: int, duration: Fraction) -> Node:
        return Node("NOTE", duration=duration, note=self._played(index), label=str(self._heads[index].pitch))

    def _bar(self, time: Fraction) -> Bar:
        bar = self.bar_at(time)
        assert bar is not None
        return bar


def _runs(indices: Sequence[int], key: Callable[[int], _Key]) -> list[tuple[_Key, list[int]]]:
    return [(value, list(run)) for value, run in groupby(indices, key)]
