"""Refusing crowds of marks that the readers' limits let through, and that the rules would compare for minutes."""

from collections import Counter

from notalog.compiler import FactBase
from notalog.errors import NotalogError
from notalog.score import Mark, Wedge, place_of

_MOST = 256


def refuse_crowding(base: FactBase) -> None:
    score = base.score
    # Marks this close may snap to one time.
    hair = max(1, score.resolution // 64)
    for timeline in base.timelines.by_part.values():
        part = timeline.part
        marks: list[Mark | Wedge] = [*timeline.marks, *part.wedges]
        for slot, count in Counter(mark.onset // hair for mark in marks).most_common(1):
            if count > _MOST:
                cause = f"there are more than the limit of {_MOST} dynamic marks within a 64th note"
                raise NotalogError(f"{place_of(score, part, slot * hair)}: {cause}", score.path)
        if len({(mark.staff, mark.voice) for mark in marks}) > _MOST:
            raise NotalogError(f"{part.label} has dynamics for more than the limit of {_MOST} voices", score.path)
