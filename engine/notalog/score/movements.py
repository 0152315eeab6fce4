"""Joining movements end to end, and changing the size of a tick. Both work in place, on scores fresh from a reader."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from notalog.score.model import CHANGES, Bar, Key, Movement, Part, Score, Transposition
from notalog.score.places import COMMON_TIME


def retime(score: Score, scale: Callable[[int], int], shift: int = 0) -> None:
    """Put every time and length through `scale`, and move the music later by `shift` of the new ticks."""

    def moved(changes: list[Any]) -> list[Any]:
        started = (change._replace(onset=scale(change.onset) + shift) for change in changes)
        return [
            each._replace(end=scale(each.end) + shift) if getattr(each, "end", -1) >= 0 else each for each in started
        ]

    score.resolution = scale(score.resolution)
    score.tempos, score.movements = moved(score.tempos), moved(score.movements)
    score.sections, score.expansion = moved(score.sections), moved(score.expansion)
    for part in score.parts:
        for items in (part.notes, part.rests):
            for item in items:
                item.onset, item.duration = scale(item.onset) + shift, scale(item.duration)
        for spans in (part.marks, part.wedges):
            for span in spans:
                span.onset = scale(span.onset) + shift
                span.end = None if span.end is None else scale(span.end) + shift
        for bar in part.bars:
            bar.start, bar.end, bar.filled = scale(bar.start) + shift, scale(bar.end) + shift, scale(bar.filled)
        for name in (*CHANGES, "guesses"):
            setattr(part, name, moved(getattr(part, name)))


def coarsen(score: Score) -> None:
    """Make the ticks as long as the music allows, with a whole number of them to a quarter and to every beat."""
    seen: set[int] = set()

    def noted(ticks: int) -> int:
        seen.add(ticks)
        return ticks

    retime(score, noted)
    units = {4, *(metre.unit for part in score.parts for metre in part.metres)}
    divisor = math.gcd(*seen, *(score.resolution // math.gcd(score.resolution, unit) for unit in units))
    retime(score, lambda ticks: ticks // divisor)


def join_movements(movements: list[Score]) -> Score:
    """One score from movements whose ids are unique among them all. Parts go together by id."""
    if len(movements) == 1:
        return movements[0]
    first = movements[0]
    joined = Score(math.lcm(*(each.resolution for each in movements)), [], path=first.path, format=first.format)
    for name in ("title", "composer", "lyricist", "rights", "date", "encoded", "software"):
        if len({getattr(each, name) for each in movements}) == 1:
            setattr(joined, name, getattr(first, name))
    joined.groups = list(dict.fromkeys(group for each in movements for group in each.groups))
    parts: dict[str, Part] = {}
    for movement in movements:
        for part in movement.parts:
            parts.setdefault(part.id, Part(part.id, part.name, program=part.program, abbreviation=part.abbreviation))
    start = 0
    for number, movement in enumerate(movements, 1):
        retime(movement, (joined.resolution // movement.resolution).__mul__, start)
        joined.movements += movement.movements or [Movement(start, number, movement.title)]
        joined.tempos += movement.tempos
        joined.sections += movement.sections
        joined.expansion += movement.expansion
        if not movement.parts:
            continue
        longest = max(movement.parts, key=lambda part: part.end)
        own = {part.id: part for part in movement.parts}
        for name, whole in parts.items():
            part = own.get(name) or Part(name, metres=list(longest.metres))
            _pad(part, longest, start)
            if whole.bars and part.bars:
                _start_afresh(whole, part, start, joined.resolution)
            _append(whole, part)
        start = max(start, longest.end)
    joined.parts = list(parts.values())
    return joined


def _pad(part: Part, longest: Part, start: int) -> None:
    """A part that is silent for a movement, or ends early, gets empty bars."""
    for bar in longest.bars:
        reached = max(start, part.end)
        if bar.end > reached:
            part.bars.append(replace(bar, start=reached, filled=bar.end - reached))


def _start_afresh(whole: Part, part: Part, start: int, resolution: int) -> None:
    """Spell out what the start of a piece implies, so that nothing carries over from the movement before."""
    if whole.metres and not (part.metres and part.metres[0].onset == start):
        part.metres.insert(0, COMMON_TIME._replace(onset=start))
    if whole.keys and not (part.keys and part.keys[0].onset == start):
        part.keys.insert(0, Key(start, 0, 0))
    if whole.transpositions and not (part.transpositions and part.transpositions[0].onset == start):
        part.transpositions.insert(0, Transposition(start, 0, 0, 0))
    opening = part.bars[0]
    _, beats, unit = part.metres[0] if part.metres else COMMON_TIME
    opening.implicit |= (opening.end - start) * unit < beats * resolution
    opening.repeat_start |= _repeats_from_the_start(part.bars)


def _repeats_from_the_start(bars: list[Bar]) -> bool:
    sign = next((bar for bar in bars if bar.repeat_start or bar.repeat_times), None)
    return sign is not None and not sign.repeat_start


def _append(whole: Part, part: Part) -> None:
    whole.staves = max(whole.staves, part.staves)
    for name in ("bars", "notes", "rests", "links", "marks", "wedges", "guesses", *CHANGES):
        getattr(whole, name).extend(getattr(part, name))
