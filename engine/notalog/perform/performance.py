"""One interpretation of a score, in numbers."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property

from notalog.compiler import FactBase
from notalog.dynamics import Line
from notalog.dynamics.analysis import CHOOSABLE_KINDS
from notalog.errors import NotalogError, naming
from notalog.form import Form, Passage, form_of
from notalog.perform.curve import Curve
from notalog.perform.lines import curves_of
from notalog.perform.loudness import LOUDEST, Loudness, NoteLoudness, read_loudness
from notalog.perform.manner import USUAL_MANNER, Manner
from notalog.perform.pacing import paced
from notalog.perform.shaping import Shaping
from notalog.perform.signs import ways_of_playing
from notalog.perform.sounding import sounds_of
from notalog.perform.strokes import Striker, Stroke
from notalog.perform.tempo import TempoMap
from notalog.score import Note, Part, Score
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.solver.chain import Choice, choose, in_order, spans
from notalog.sources import takes_score

MOST_PLAYED_NOTES = 600_000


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
    _manner: Manner = field(default=USUAL_MANNER, repr=False)
    _lead_in: tuple[Passage, ...] = field(default=(), repr=False)
    """What would have been played before an excerpt."""
    _shaping: Shaping | None = field(default=None, repr=False)

    def __repr__(self) -> str:
        return f"<Performance of {len(self.curves)} lines with {', '.join(self.modules) or 'the defaults'}>"

    @property
    def parts(self) -> list[Part]:
        return list({curve.line.part.id: curve.line.part for curve in self.curves}.values())

    @cached_property
    def tempo(self) -> TempoMap:
        """With what words and fermatas do to it."""
        return paced(self.score, self.passages, self._lead_in, self._manner)

    def _strokes(self, part: Part) -> Iterator[Stroke]:
        sounds = [
            each for each in sounds_of(self.score, part, self.passages, self._manner) if each.note.id in self.notes
        ]
        return Striker(ways_of_playing(part, self._manner), self.tempo, self.score.resolution).strokes(sounds)

    @cached_property
    def notes(self) -> dict[str, NoteLoudness]:
        """By id, for every written head in the span. A repeated note is as loud on each pass."""
        (start, end), shares = self.span, self.shaping
        inside = (note.id for part in self.parts for note in part.notes if start <= note.onset < end)
        found = {name: self._as_written[name] for name in inside}
        if shares:
            return {name: own._replace(velocity=own.velocity + shares[name]) for name, own in found.items()}
        return found

    @cached_property
    def shaping(self) -> dict[str, int]:
        """By id, how much of a note's velocity is due to `shaped` and not to the score. Empty without that module."""
        return self._shaping.added(self.curves, self._as_written, self.loudness) if self._shaping else {}

    @cached_property
    def _as_written(self) -> dict[str, NoteLoudness]:
        found = {}
        for part in self.parts:
            curves = [curve for curve in self.curves if curve.line.part is part]
            signed = {note.chord: sign for note in part.notes for sign in note.signs if sign in self.loudness.accents}
            for note in part.notes:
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


@takes_score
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
    chosen = [(text, choose(text, base.catalogue, *CHOOSABLE_KINDS, "form", "manner", "shaping")) for text in modules]
    readings = [text for text, choice in chosen if choice.module.kind == "form"]
    if readings and not repeats:
        raise NotalogError(f"--no-repeats plays every bar as it stands, so {readings[0]} cannot apply")
    manner = Manner(_throughout("manner", chosen, base), base.settings)
    shapes = _throughout("shaping", chosen, base)
    form = form_of(base, readings) if repeats else None
    dynamics = [text for text, choice in chosen if choice.module.kind in CHOOSABLE_KINDS]
    curves, warnings = curves_of(base, form, dynamics, gamma, loudness)
    start, end = min(start for start, _ in scopes.values()), max(end for _, end in scopes.values())
    if all(scope == (0, score.part(name).end + 1) for name, scope in scopes.items()):
        passages, lead_in = form.passages() if form else [Passage(0, score.end, 0)], []
    else:
        passages, lead_in = [Passage(start, min(end, score.end), 0)], _lead_in(form, start)
    _refuse_endless(score, passages)
    kept = tuple(curve for curve in curves if curve.line.part.id in scopes)
    played = (start, end), tuple(passages), tuple(warnings), manner, tuple(lead_in)
    return Performance(score, tuple(modules), loudness, kept, *played, Shaping(base, shapes) if shapes else None)


def _throughout(kind: str, chosen: Sequence[tuple[str, Choice]], base: FactBase) -> tuple[Choice, ...]:
    choices = [choice for _, choice in chosen if choice.module.kind == kind]
    if confined := next((choice for choice in choices if choice.place), None):
        raise NotalogError(f"{confined.module.name} holds for the whole score; leave out @{confined.place}")
    return tuple(in_order(choices, base.catalogue))


def _lead_in(form: Form | None, time: int) -> list[Passage]:
    passages = form.passages() if form and not form.endless else []
    for index, passage in enumerate(passages):
        if passage.start <= time < passage.end:
            return [*passages[:index], passage._replace(end=time)]
    return [Passage(0, time, 0)]


def _refuse_endless(score: Score, passages: Sequence[Passage]) -> None:
    onsets = [item.onset for part in score.parts for items in (part.notes, part.marks) for item in items]
    onsets = sorted([*onsets, *(tempo.onset for tempo in score.tempos), *(bar.start for bar in score.parts[0].bars)])
    played = sum(bisect_left(onsets, end) - bisect_left(onsets, start) for start, end, _ in passages)
    if played > max(MOST_PLAYED_NOTES, len(onsets)):
        cause = f"its repeats make more notes and signs than the limit of {MOST_PLAYED_NOTES:,}; use --no-repeats"
        raise NotalogError(cause, score.path)
