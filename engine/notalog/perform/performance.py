"""One interpretation of a score, in numbers."""

import math
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.dynamics import Analysis, Line
from notalog.dynamics.analysis import CHOOSABLE_KINDS, analyse_with
from notalog.errors import NotalogError, naming
from notalog.form import Passage, playing_order
from notalog.perform.curve import Curve, curve_of
from notalog.perform.loudness import LOUDEST, Loudness, read_loudness
from notalog.perform.tempo import TempoMap
from notalog.resources import shipped_table
from notalog.score import Note, Part, Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import choose, spans

MOST_JUMPS = 10_000
MOST_PLAYED_NOTES = 600_000


class NoteLoudness(NamedTuple):
    line: str
    """The id of the line that the note follows."""
    loudness: float
    """The curve at the note's start."""
    end_loudness: float
    velocity: int
    """The loudness with the accent on top."""
    accent: str | None


@dataclass(frozen=True)
class Performance:
    score: Score
    modules: tuple[str, ...]
    loudness: Loudness
    curves: tuple[Curve, ...]
    """One for each line."""
    span: tuple[int, int]
    """The written ticks that it covers."""
    passages: tuple[Passage, ...]
    warnings: tuple[str, ...]
    """Modules that could not apply to a line, which is then played without them."""

    def __repr__(self) -> str:
        return f"<Performance of {len(self.curves)} lines with {', '.join(self.modules) or 'the defaults'}>"

    @property
    def parts(self) -> list[Part]:
        return list({curve.line.part.id: curve.line.part for curve in self.curves}.values())

    @cached_property
    def tempo(self) -> TempoMap:
        return TempoMap(self.score, self.passages)

    @cached_property
    def notes(self) -> dict[str, NoteLoudness]:
        """By id, for every written head in the span. A repeated note is as loud on each pass."""
        found = {}
        for part in self.parts:
            curves = [curve for curve in self.curves if curve.line.part is part]
            signed = {note.chord: sign for note in part.notes for sign in note.signs if sign in self.loudness.accents}
            for note in part.notes:
                if self.span[0] <= note.onset < self.span[1]:
                    curve = curves[0] if len(curves) == 1 else max(curves, key=lambda each: _fit(each.line, note))
                    found[note.id] = self._of_note(note, curve, signed.get(note.chord))
        return found

    def _of_note(self, note: Note, curve: Curve, sign: str | None) -> NoteLoudness:
        level, accents = curve.at(note.onset), self.loudness.accents
        accent = (None if note.grace else curve.line.accents.get(note.onset)) or sign
        # Rounded the way that the curve goes, the slightest hairpin shows between its first two notes.
        struck = math.floor(level) if level < curve.before(note.onset - 0.5) else math.ceil(level)
        if accent and accent in self.loudness.levels:  # The f of fp.
            struck = max(self.loudness.levels[accent], struck + self.loudness.least)
        elif accent:
            struck += accents.get(accent, accents["other"])
        last = curve.before(note.end) if note.duration else level
        return NoteLoudness(curve.line.id, level, last, min(LOUDEST, struck), accent)


def _fit(line: Line, note: Note) -> tuple[bool, bool]:
    return line.staff == note.staff, line.voice == note.voice


def perform(
    score: Score,
    modules: Sequence[str] = (),
    *,
    gamma: Fraction | float | str | None = None,
    loudness: Loudness | None = None,
    repeats: bool = True,
    place: str | None = None,
    settings: Settings = DEFAULT_SETTINGS,
) -> Performance:
    """The curves and the loudness of each note under `modules`, which are written as after `--with`.

    `place` (`"85-90"`, `"P2"`, `"P2:85-90"`) keeps only those parts and bars; bars are then played once.
    """
    base = FactBase(score, settings)
    with naming(score.path):
        scopes = spans(score, place)
    if not scopes:
        raise NotalogError("there is no part to play", score.path)
    loudness = loudness or read_loudness()
    analyses, warnings = _playable(base, modules, gamma)
    curves = tuple(curve_of(analysis, loudness) for analysis in analyses if analysis.line.part.id in scopes)
    start, end = min(start for start, _ in scopes.values()), max(end for _, end in scopes.values())
    whole = all(scope == (0, score.part(name).end + 1) for name, scope in scopes.items())
    passages = playing_order(score, repeats=repeats) if whole else [Passage(start, min(end, score.end), 0)]
    _refuse_endless(score, passages)
    return Performance(score, tuple(modules), loudness, curves, (start, end), tuple(passages), tuple(warnings))


def _refuse_endless(score: Score, passages: Sequence[Passage]) -> None:
    if len(passages) > MOST_JUMPS:
        raise NotalogError(
            f"its repeats jump more often than the limit of {MOST_JUMPS:,}; use --no-repeats", score.path
        )
    onsets = sorted(note.onset for part in score.parts for note in part.notes)
    played = sum(bisect_left(onsets, end) - bisect_left(onsets, start) for start, end, _ in passages)
    if played > max(MOST_PLAYED_NOTES, len(onsets)):
        cause = f"its repeats make more notes than the limit of {MOST_PLAYED_NOTES:,}; use --no-repeats"
        raise NotalogError(cause, score.path)


def _playable(
    base: FactBase, modules: Sequence[str], gamma: Fraction | float | str | None
) -> tuple[list[Analysis], list[str]]:
    def name(text: str) -> str:
        return choose(text, base.catalogue, *CHOOSABLE_KINDS).module.name

    named = set(map(name, modules))
    chosen = [*(each for each in shipped_table("dynamics", "defaults.toml")["playback"] if each not in named), *modules]

    @cache
    def without(left_out: frozenset[str]) -> list[Analysis]:
        return analyse_with(base, [each for each in chosen if name(each) not in left_out], gamma=gamma)

    analyses, warnings = [], []
    for index, analysis in enumerate(without(frozenset())):
        left_out: frozenset[str] = frozenset()
        while analysis.refusal:
            module, reason = analysis.refusal
            if module not in named - left_out:
                raise NotalogError(f"{analysis.line.label} cannot be played: {reason}", base.score.path)
            warnings.append(f"{analysis.line.label} is played without {module}: {reason}")
            left_out |= {module}
            analysis = without(left_out)[index]
        analyses.append(analysis)
    return analyses, warnings
