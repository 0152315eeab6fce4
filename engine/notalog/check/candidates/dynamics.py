"""Where dynamics meet rests, and where parts play together."""

from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Iterator
from itertools import permutations

from notalog.check.candidates import Row
from notalog.compiler import FactBase
from notalog.dynamics.reading import read_lines
from notalog.score import Mark, Wedge
from notalog.solver.terms import Name

_LONGEST_DOUBLING = 16
_SHORTEST_DOUBLING = 3
# Signs in one place are compared in pairs, so only so many of them take part.
_RIVALS = 16


def wedges_in_silence(base: FactBase) -> Iterator[Row]:
    for part in base.score.parts:
        silences = base.timelines.by_part[part.id].silences if part.wedges else []
        for wedge in part.wedges:
            index = bisect_right(silences, wedge.onset, key=lambda silence: silence[0])
            if index and wedge.onset < silences[index - 1][1]:
                yield wedge.id, silences[index - 1][1]


def _side(sign: Mark | Wedge) -> Name:
    return Name(sign.placement if sign.placement in ("above", "below") else "none")


def wedge_sides(base: FactBase) -> Iterator[Row]:
    return ((wedge.id, _side(wedge)) for part in base.score.parts for wedge in part.wedges)


def hairpins_against(base: FactBase) -> Iterator[Row]:
    for line in read_lines(base).lines:
        running: dict[str, deque[tuple[int, int]]] = defaultdict(deque)
        for start, end, kind in sorted(line.hairpins, key=lambda hairpin: (hairpin.start, hairpin.kind)):
            for other, spans in running.items():
                if other != kind:
                    yield from ((line.id, start, end, Name(kind), *span) for span in spans if span[1] > start)
            running[kind] = deque((span for span in running[kind] if span[1] > start), _RIVALS)
            running[kind].append((start, end))


def stacked_marks(base: FactBase) -> Iterator[Row]:
    for part in base.score.parts:
        stacks: dict[tuple[int, int], list[Mark]] = defaultdict(list)
        for mark in part.marks:
            if mark.kind == "dynamic" and mark.visible:
                stacks[mark.staff, mark.onset].append(mark)
        for stack in stacks.values():
            for mark in stack[:_RIVALS] if len(stack) > 1 else ():
                yield mark.id, part.id, mark.staff, mark.onset, mark.text, _side(mark)


def doublings(base: FactBase) -> list[tuple[str, str, int, int]]:
    return base.once(doublings, lambda: list(_doublings(base)))


def levels_before_hairpins(base: FactBase) -> Iterator[Row]:
    for line in read_lines(base).lines:
        written = sorted(line.levels)
        for hairpin in line.hairpins:
            if index := bisect_right(written, hairpin.start):
                yield line.id, hairpin.start, written[index - 1]


def levels_before_doublings(base: FactBase) -> Iterator[Row]:
    times: dict[str, set[int]] = defaultdict(set)
    for part, _, time, _ in doublings(base):
        times[part].add(time)
    for line in read_lines(base).lines:
        written = sorted(line.levels)
        for time in sorted(times[line.part.id]):
            if index := bisect_left(written, time):
                yield line.id, time, written[index - 1]


def _doublings(base: FactBase) -> Iterator[tuple[str, str, int, int]]:
    tunes: dict[str, list[tuple[int, int, float]]] = {}
    for name, timeline in base.timelines.by_part.items():
        top = {note.onset: note for note in sorted(timeline.struck, key=lambda note: note.midi) if note.duration}
        if timeline.part.staves == 1:
            tunes[name] = [(onset, note.duration, note.midi % 12) for onset, note in sorted(top.items())]
    marked: dict[int, set[str]] = defaultdict(set)
    for line in read_lines(base).lines:
        for time in (*line.levels, *(hairpin.start for hairpin in line.hairpins)):
            marked[time].add(line.part.id)
    for time, parts in marked.items():
        alike: dict[object, dict[str, list[tuple[int, int, float]]]] = defaultdict(dict)
        for name, tune in tunes.items():
            index = bisect_left(tune, (time,))
            notes = tune[index : index + _LONGEST_DOUBLING]
            if len(notes) >= _SHORTEST_DOUBLING and notes[0][0] == time:
                alike[tuple(notes[:_SHORTEST_DOUBLING])][name] = notes
        for group in alike.values():
            for one, other in permutations(group, 2):
                if one in parts or other in parts:
                    same = [mine == theirs for mine, theirs in zip(group[one], group[other], strict=False)]
                    yield one, other, time, [*same, False].index(False)
