"""Giving tuplets their exact times where the file's divisions could only come close."""

import math
import re
from collections import Counter
from fractions import Fraction
from functools import lru_cache

from notalog.limits import MAX_TICKS
from notalog.readers.draft import dotted
from notalog.readers.musicxml.state import PartState, clean, exact_number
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
    exact = length_of(item.value, item.dots, item.tuplet, state.shared.resolution)
    if in_chord and state.stem_head and item.duration == state.rounded_head:
        item.duration = state.stem_head.duration
    if in_chord or exact == item.duration:
        return
    # A note that cannot be restored leads back to the file's own time.
    duration = item.duration - state.drift
    if exact is not None and _is_rounded(state, exact, exact - item.duration):
        state.rounded = True
        duration = exact.numerator if exact.denominator == 1 else duration
    if 0 < duration != item.duration:
        state.rounded_head, item.duration = item.duration, duration
        state.exact_times[state.time - state.drift] = state.time
        state.drift += duration - state.rounded_head
        state.exact_times[item.end - state.drift] = item.end
        state.slack += abs(duration - state.rounded_head)
    else:
        state.rounded_head = 0


def _is_rounded(state: PartState, exact: Fraction, error: Fraction) -> bool:
    division = state.shared.resolution / (4 * (state.divisions or Fraction(1)))
    small = abs(error) <= exact * _WIDEST_ROUNDING and min(abs(error), abs(error + state.drift)) < division
    return small and exact % division != 0


def moved_time(state: PartState, ticks: int) -> int:
    """Where a `<backup>` or `<forward>` leads in a bar with restored tuplets.

    Programs count it in rounded or in exact durations, and some add a small one to correct their rounding.
    """
    written = state.time - state.drift + ticks
    points = {state.bar_start, state.time}
    for items in (state.part.notes, state.part.rests):
        points.update(time for item in items[-200:] if item.onset >= state.bar_start for time in (item.onset, item.end))
    if written in state.exact_times and abs(ticks) > state.slack:
        time = state.exact_times[written]
    elif state.time + ticks in points:
        time = state.time + ticks
    else:
        time = min(points, key=lambda point: (abs(point - written), point))
        if abs(time - written) > state.slack:
            time = written if state.time in state.exact_times.values() else state.time + ticks
    state.drift = time - written
    return time
