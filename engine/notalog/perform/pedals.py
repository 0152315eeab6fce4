"""The pedals of a part as MIDI controllers, held as rules/perform/pedals.lp says."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from notalog.form import Passage
from notalog.perform.manner import Manner, Row, meaning_in
from notalog.score import Part, Score
from notalog.score.places import bar_index
from notalog.solver.terms import Name, Term

_CONTROLLERS = {"damper": 64, "sostenuto": 66, "soft": 67}


def pedalling(score: Score, part: Part, passages: Sequence[Passage], manner: Manner) -> Iterator[tuple[int, int, int]]:
    """Each controller with the played ticks from and to which it is down. A leap lifts it."""
    rows = list(_rows(score, part)) if part.bars else []
    held = manner.derive("playing-pedals", rows, ["held/3"])["held"] if rows else []
    for pedal, controller in _CONTROLLERS.items():
        spans = sorted((start, end) for name, start, end in held if name == pedal)
        starts, ends = [start for start, _ in spans], [end for _, end in spans]
        for first, last, played in passages:
            for start, end in spans[bisect_right(ends, first) : bisect_left(starts, last)]:
                yield controller, played + max(start, first) - first, played + min(end, last) - first


def _rows(score: Score, part: Part) -> Iterator[Row]:
    times = defaultdict(set)
    for mark in part.marks:
        if mark.kind == "pedal":
            way, pedal = "down", mark.text if mark.text in _CONTROLLERS else "damper"
        elif mark.kind in ("words", "dynamic") and (meaning := meaning_in("pedals", mark.text)):
            way, pedal = meaning.split()
        else:
            continue
        times[pedal].add(mark.onset)
        yield "pedal_sign", mark.onset, Term(way, (Name(pedal),))
        yield "bar_end", mark.onset, part.bars[bar_index(part, mark.onset)].end
        if mark.end is not None:
            yield "drawn_to", mark.onset, Name(pedal), mark.end
    for pedal, own in times.items():
        stops = sorted({*own, score.end, *(movement.onset for movement in score.movements)})
        yield from (("next_sign", Name(pedal), *pair) for pair in pairwise(stops))
