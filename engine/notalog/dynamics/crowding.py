"""Refusing marks so crowded that the rules, which compare those that meet, would take minutes."""

from collections import Counter

from notalog.compiler import FactBase
from notalog.errors import NotalogError
from notalog.score import Mark, Part, Score, Wedge, place_of

MOST_MARKS_AT_ONCE = 256
MOST_HAIRPINS_AT_ONCE = 64
MOST_MARKED_VOICES = 256


def refuse_crowding(base: FactBase) -> None:
    score = base.score
    # Marks within a 64th note may snap to one time.
    hair = max(1, score.resolution // 64)
    for timeline in base.timelines.by_part.values():
        part = timeline.part
        marks: list[Mark | Wedge] = [*timeline.marks, *part.wedges]
        for slot, count in Counter(mark.onset // hair for mark in marks).most_common(1):
            if count > MOST_MARKS_AT_ONCE:
                raise _too_many(score, part, slot * hair, "dynamic marks stand at once", MOST_MARKS_AT_ONCE)
        spans = [(mark.onset, mark.end) for mark in marks if mark.end is not None and mark.end > mark.onset]
        running = 0
        for time, change in sorted(edge for start, end in spans for edge in ((start, 1), (end, -1))):
            if (running := running + change) > MOST_HAIRPINS_AT_ONCE:
                raise _too_many(score, part, time, "hairpins overlap", MOST_HAIRPINS_AT_ONCE)
        if len({(mark.staff, mark.voice) for mark in marks}) > MOST_MARKED_VOICES:
            cause = f"{part.label}: more voices have dynamics of their own than the limit of {MOST_MARKED_VOICES}"
            raise NotalogError(cause, score.path)


def _too_many(score: Score, part: Part, time: int, what: str, limit: int) -> NotalogError:
    return NotalogError(f"{place_of(score, part, time)}: more {what} than the limit of {limit}", score.path)
