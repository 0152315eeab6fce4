"""Score times and bars from a match file, which states each position twice: in beats, and by bar and beat."""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from notalog.timing.matchfile import MatchFile, ScoreLine, Signature
from notalog.timing.performance import Bar

# Beats are written with a few decimals. Barlines fall on simpler fractions than notes do.
_BARLINE_GRID = 48
_NOTE_GRID = 192
_QUARTER = 4


class Positions(NamedTuple):
    starts: list[Fraction]
    """For each written note, whole notes from the start."""
    doubtful: set[int]
    """The written notes whose two positions conflict."""
    bars: list[Bar]
    conflicts: list[tuple[str, Fraction, str]]
    """Rule, score time and message."""


class _Metres:
    """Turns beats, which count in the unit of the time signature in force, into whole notes."""

    def __init__(self, signatures: Sequence[Signature]) -> None:
        placed = {_snapped(each.onset_in_beats, _BARLINE_GRID): each for each in sorted(signatures)}
        self._onsets = sorted(placed) or [Fraction(0)]
        self._signatures = [placed[onset] for onset in sorted(placed)] or [Signature(0, 4, 4)]
        self._wholes = [Fraction(0)]
        for (onset, later), signature in zip(pairwise(self._onsets), self._signatures, strict=False):
            self._wholes.append(self._wholes[-1] + (later - onset) / signature.unit)
        self._rough = [float(onset) - 1e-3 for onset in self._onsets]

    def at(self, beats: float) -> Signature:
        return self._signatures[max(0, bisect_right(self._rough, beats) - 1)]

    def wholes(self, beats: Fraction) -> Fraction:
        index = max(0, bisect_right(self._onsets, beats) - 1)
        return self._wholes[index] + (beats - self._onsets[index]) / self._signatures[index].unit


def positions(match: MatchFile) -> Positions:
    metres = _Metres(match.signatures)
    # Some writers count the beats of a bar in quarters, whatever the metre. Take the count that agrees with itself.
    readings = ([_claim(line, metres, unit) for line in match.written] for unit in (None, _QUARTER))
    claims = min(readings, key=lambda reading: len({claim[:2] for claim in reading}))
    barlines = _barlines(claims, metres)
    ordered = sorted(barlines)
    origin = metres.wholes(ordered[0])
    bars = []
    for start in ordered:
        time, (_, beats, unit) = metres.wholes(start) - origin, metres.at(float(start))
        bars.append(Bar(str(barlines[start]), time, time, beats, unit))
    if len(bars) > 1 and bars[1].start < (length := Fraction(bars[0].beats, bars[0].unit)):
        bars[0] = bars[0]._replace(first_beat=bars[1].start - length)

    conflicts = [] if match.signatures else [("no-metre", Fraction(0), "there is no time signature; 4/4 is assumed")]
    bar_from = dict(zip(ordered, bars, strict=True))
    starts: list[Fraction] = []
    doubtful = set()
    reach: dict[Fraction, Fraction] = defaultdict(Fraction)
    for line, (number, start, within) in zip(match.written, claims, strict=True):
        if barlines.get(start) == number and within >= 0:
            starts.append(bar_from[start].start + within)
            reach[start] = max(reach[start], within)
            continue
        doubtful.add(len(starts))
        starts.append(metres.wholes(_snapped(line.onset_in_beats, _NOTE_GRID)) - origin)
        message = (
            f"line {line.line} puts note {line.id} at {line.bar}:{line.beat} plus {line.offset} and also at beat "
            f"{line.onset_in_beats:g} of the piece, and these conflict; the note follows its surroundings"
        )
        conflicts.append(("conflicting-position", starts[-1], message))
    for start, later in zip(ordered, [*ordered[1:], None], strict=True):
        bar = bar_from[start]
        adjacent = later is not None and barlines[later] == barlines[start] + 1
        if reach[start] * bar.unit >= bar.beats or (later is not None and adjacent and later - start > bar.beats):
            conflicts.append(("overlong-bar", bar.start, f"the bar is longer than its {bar.beats}/{bar.unit} allows"))
    return Positions(starts, doubtful, bars, conflicts)


def _claim(line: ScoreLine, metres: _Metres, beat_unit: int | None) -> tuple[int, Fraction, Fraction]:
    """A note's bar, the beat at which it says that the bar starts, and its own distance from there in whole notes."""
    unit = metres.at(line.onset_in_beats).unit
    within = _within(line.beat, line.offset, beat_unit or unit)
    return line.bar, _snapped(round(line.onset_in_beats - float(within) * unit, 4), _BARLINE_GRID), within


def _barlines(claims: Sequence[tuple[int, Fraction, Fraction]], metres: _Metres) -> dict[Fraction, int]:
    """The number of the bar at each barline. Of two claims that cannot both hold, the one with more notes wins."""
    votes = Counter(claim[:2] for claim in claims)
    accepted: dict[Fraction, int] = {}
    best: dict[int, int] = {}
    starts: dict[int, list[Fraction]] = defaultdict(list)
    for (number, start), count in sorted(votes.items(), key=lambda vote: (-vote[1], vote[0][1].denominator, vote[0])):
        # A number may come again in a repeat, but then at least a bar away, and with about as many notes.
        index = bisect_left(starts[number], start)
        near = starts[number][max(0, index - 1) : index + 1]
        apart = all(abs(start - other) >= metres.at(float(start)).beats for other in near)
        if start not in accepted and apart and 2 * count > best.setdefault(number, count):
            accepted[start] = number
            starts[number].insert(index, start)
    return accepted


@lru_cache(maxsize=4096)
def _within(beat: int, offset: Fraction, unit: int) -> Fraction:
    return Fraction(beat - 1, unit) + offset


@lru_cache(maxsize=4096)
def _snapped(beats: float, grid: int) -> Fraction:
    return Fraction(beats).limit_denominator(grid)
