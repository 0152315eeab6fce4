"""Finding the hairpin end that a pin such as `mf@P2:12/3` means."""

import re
from collections.abc import Sequence
from fractions import Fraction

from notalog.compiler import FactBase
from notalog.dynamics.analysis import Analysis
from notalog.errors import NotalogError, unknown
from notalog.score import Score, place_of
from notalog.solver.chain import spans

_PIN = re.compile(r"([^@]+)@(.+?)(?:/(\d{1,4}(?:\.\d{1,9}|/[1-9]\d{0,3})?))?")


def place_pins(base: FactBase, analyses: Sequence[Analysis], pins: Sequence[str]) -> dict[str, dict[int, str]]:
    """By line id, the level of each pinned end. A pin holds for every line that has an open end at its place."""
    placed: dict[str, dict[int, str]] = {analysis.line.id: {} for analysis in analyses}
    for pin in pins:
        match = _PIN.fullmatch(pin.strip())
        if not match:
            raise NotalogError(f"cannot read the pin '{pin}'; write LEVEL@BAR, LEVEL@BAR/BEAT or LEVEL@PART:BAR/BEAT")
        level = base.lexicon.synonyms.get(match[1], match[1])
        if level not in base.lexicon.scale:
            raise unknown("level", level, base.lexicon.scale, "a pin is a step of the scale")
        scopes = spans(base.score, match[2])
        meant = [analysis for analysis in analyses if analysis.line.part.id in scopes]
        beat = Fraction(match[3]) if match[3] else None
        found = {each.line.id: _end_at(base.score, each, pin, scopes[each.line.part.id], beat) for each in meant}
        if all(end is None for end in found.values()):
            raise NotalogError(f"{pin}: no hairpin end is open there{_nearest(base.score, meant, scopes)}")
        for line_id, end in found.items():
            if end is not None and placed[line_id].setdefault(end, level) != level:
                raise NotalogError(f"{pin}: that hairpin end is already pinned to {placed[line_id][end]}")
    return placed


def _end_at(score: Score, analysis: Analysis, pin: str, scope: tuple[int, int], beat: Fraction | None) -> int | None:
    line, (start, stop) = analysis.line, scope
    beats = {end: place_of(score, line.part, end).beat for end, *_ in analysis.limits if start <= end < stop}
    # Beats are printed with two decimals, and people type what they see.
    ends = [end for end in beats if beat is None or round(beats[end], 2) == round(beat, 2)]
    if len(ends) > 1:
        choices = ", ".join(_written(score, analysis, end) for end in ends[:12])
        raise NotalogError(f"{pin}: {len(ends)} hairpins of {line.label} end there; choose from {choices}")
    if ends or beats:
        return ends[0] if ends else None
    # No hairpin ends in the bar, so it is played at the level that the last one reached.
    last = max((end for end, *_ in analysis.limits if end < start), default=None)
    marks = [*line.levels, *(hairpin.start for hairpin in line.hairpins)]
    return None if last is None or any(last <= time <= start for time in marks) else last


def _nearest(score: Score, analyses: Sequence[Analysis], scopes: dict[str, tuple[int, int]]) -> str:
    ends = [(abs(end - scopes[each.line.part.id][0]), end, each) for each in analyses for end, *_ in each.limits]
    nearest = sorted(sorted(ends, key=lambda entry: entry[0])[:4], key=lambda entry: entry[1])
    return f"; the nearest are at {', '.join(_written(score, each, end) for _, end, each in nearest)}" if ends else ""


def _written(score: Score, analysis: Analysis, end: int) -> str:
    place = place_of(score, analysis.line.part, end)
    return f"{f'{place.part}:' if len(score.parts) > 1 else ''}{place.bar}/{float(round(place.beat, 2)):g}"
