"""Giving tuplets their exact times where the file's divisions could only come close."""

import math
import re
from bisect import bisect_left, insort
from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from notalog.limits import MAX_TICKS
from notalog.readers.draft import dotted
from notalog.readers.musicxml.state import PartState, Rounding, clean, exact_number
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Note, Rest

# A duration that is out by more than this part of itself is wrong, not rounded.
_WIDEST_ROUNDING = Fraction(1, 8)
# Whole notes to allow for each bar, so that long bars and repeats still fit the solver's integers.
_ROOM_TO_A_BAR = 8


@lru_cache(maxsize=2**10)
def length_of(value: str | None, dots: int, tuplet: tuple[int, int] | None, resolution: int) -> Fraction | None:
    """The ticks that a printed value stands for."""
    wholes = shipped_table("note-values.toml").get(value or "")
    return dotted(Fraction(wholes), dots) / Fraction(*tuplet or (1, 1)) * resolution if wholes else None


@lru_cache(maxsize=2**10)
def _is_exact(duration: int, value: str | None, dots: int, tuplet: tuple[int, int] | None, resolution: int) -> bool:
    return length_of(value, dots, tuplet, resolution) == duration


def resolutions(root: Element) -> tuple[int, int]:
    """The ticks to a whole note that the divisions need, and those that make the commonest tuplets exact too."""
    ratios: Counter[tuple[int, str | None, str | None]] = Counter()
    needed, known, whole = 4, dict[str | None, int](), 4
    for element in root.iter("divisions", "actual-notes"):
        if element.tag == "actual-notes":
            ratios[whole, element.text, None if (normal := element.getnext()) is None else normal.text] += 1
        elif (whole := known.get(element.text, 0)) == 0:
            whole = known[element.text] = 4 * max(1, exact_number(element).numerator)
            needed = math.lcm(needed, whole) if needed.bit_length() < 256 else needed
    exact, bars = needed, int(root.xpath("count(measure | part[1]/measure)"))  # type: ignore[arg-type]
    for (whole, *figures), _ in ratios.most_common():
        if all(re.fullmatch("[1-9][0-9]{0,8}", clean(figure)) for figure in figures):
            missing = Fraction(whole * int(figures[1] or 1), int(figures[0] or 1)).denominator
            finer = math.lcm(exact, whole * missing // (missing & -missing))
            exact = finer if finer * max(bars, 1) * _ROOM_TO_A_BAR <= MAX_TICKS else exact
    return needed, exact


def restore_duration(state: PartState, item: Note | Rest, in_chord: bool) -> None:
    """Some programs round each note, and others let the last make up for all."""
    printed = item.value, item.dots, item.tuplet, state.shared.resolution
    if in_chord:
        if state.rounding and state.stem_head and item.duration == state.rounding.head:
            item.duration = state.stem_head.duration
        return
    if _is_exact(item.duration, *printed):
        return
    exact, drift = length_of(*printed), state.rounding.drift if state.rounding else 0
    # A note that cannot be restored leads back to the file's own time.
    duration = item.duration - drift
    if exact is not None and _is_rounded(state, exact, exact - item.duration, drift):
        state.rounding = state.rounding or Rounding(
            [state.bar_start], [_first_in_bar(state, items) for items in _lists(state)]
        )
        duration = exact.numerator if exact.denominator == 1 else duration
    if (rounding := state.rounding) and 0 < duration != item.duration:
        rounding.head, item.duration = item.duration, duration
        rounding.drift += duration - rounding.head
        rounding.slack += abs(duration - rounding.head)
        rounding.exact_times |= {item.onset - drift: item.onset, item.end - rounding.drift: item.end}


def _is_rounded(state: PartState, exact: Fraction, error: Fraction, drift: int) -> bool:
    division = state.shared.resolution / (4 * (state.divisions or Fraction(1)))
    small = abs(error) <= exact * _WIDEST_ROUNDING and min(abs(error), abs(error + drift)) < division
    return small and exact % division != 0


def _lists(state: PartState) -> tuple[Sequence[Note | Rest], ...]:
    return state.part.notes, state.part.rests


def _first_in_bar(state: PartState, items: Sequence[Note | Rest]) -> int:
    return bisect_left(items, True, key=lambda item: item.onset >= state.bar_start)


def moved_time(state: PartState, rounding: Rounding, ticks: int) -> int:
    """Where a `<backup>` or `<forward>` leads in a bar with restored tuplets.

    Programs count it in rounded or in exact durations, and some add a small one to correct their rounding.
    """
    for index, items in enumerate(_lists(state)):
        for item in items[rounding.seen[index] :]:
            insort(rounding.points, item.onset)
            insort(rounding.points, item.end)
        rounding.seen[index] = len(items)

    def nearest(time: int) -> int:
        index = bisect_left(rounding.points, time)
        return min([*rounding.points[max(0, index - 1) : index + 1], state.time], key=lambda point: abs(point - time))

    written, counted = state.time - rounding.drift + ticks, state.time + ticks
    if written in rounding.exact_times and abs(ticks) > rounding.slack:
        time = rounding.exact_times[written]
    elif nearest(counted) == counted:
        time = counted
    elif abs((time := nearest(written)) - written) > rounding.slack:
        time = written if state.time - rounding.drift in rounding.exact_times else counted
    rounding.drift = time - written
    return time
