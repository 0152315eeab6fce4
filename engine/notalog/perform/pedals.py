"""The pedals of a part as MIDI controllers, held as rules/perform/pedals.lp says."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from notalog.form import Passage
from notalog.music.state import meanings
from notalog.perform.manner import Manner, Row
from notalog.score import Mark, Part, Score
from notalog.score.places import bar_index
from notalog.solver.terms import Name, Term

_CONTROLLERS = {"damper": 64, "sostenuto": 66, "soft": 67}
_INSTRUCTIONS = {
    ("pedal", "down"): ("down", "damper"),
    ("pedal", "up"): ("up", "damper"),
    ("soft_pedal", "on"): ("down", "soft"),
    ("soft_pedal", "off"): ("up", "soft"),
}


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
        for way, pedal in _signs(mark):
            times[pedal].add(mark.onset)
            yield "pedal_sign", mark.onset, Term(way, (Name(pedal),))
            yield "bar_end", mark.onset, part.bars[bar_index(part, mark.onset)].end
            if mark.end is not None:
                yield "drawn_to", mark.onset, Name(pedal), mark.end
    for pedal, own in times.items():
        stops = sorted({*own, score.end, *(movement.onset for movement in score.movements)})
        yield from (("next_sign", Name(pedal), *pair) for pair in pairwise(stops))


def _signs(mark: Mark) -> list[tuple[str, str]]:
    """Each pedal that it moves, after the way in which it goes."""
    if mark.kind == "pedal":
        return [("down", mark.text if mark.text in _CONTROLLERS else "damper")]
    said = meanings(mark.text).items() if mark.kind in ("words", "dynamic") else ()
    return [_INSTRUCTIONS[each] for each in said if each in _INSTRUCTIONS]
