"""Comparing a recorded performance with each reading of each question."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from statistics import StatisticsError, correlation, fmean, linear_regression, median_low
from typing import NamedTuple

from notalog.compiler import FactBase
from notalog.errors import NotalogError, naming
from notalog.files import StrPath, read_text
from notalog.form import form_of
from notalog.interpret.question import Question
from notalog.interpret.subjects import bars_played
from notalog.perform import perform
from notalog.score import Score
from notalog.score.places import bar_index
from notalog.solver.solve import derive
from notalog.solver.terms import Name, fact
from notalog.timing.heads import score_notes
from notalog.timing.matchfile import looks_like_match, parse_match
from notalog.timing.positions import positions

# Pianos and recordings differ in their general level, so that counts only where nothing else tells readings apart.
_WEIGHT_OF_LEVEL = 0.01
_ROUNDING = 0.1
_BARS_AROUND = 2
_BEST_ODDS = 1000

Velocities = dict[str, float]


class Recording(NamedTuple):
    velocities: Velocities
    """By note id, the mean of its passes."""
    passes: Counter[str]


class _Evidence(NamedTuple):
    fits: list[float]
    odds: float = 1
    """How many times as likely the best reading is as the next."""
    agreement: float = 0

    @property
    def best(self) -> int:
        return self.fits.index(max(self.fits))


def read_recording(score: Score, path: StrPath) -> Recording:
    with naming(path):
        if not looks_like_match(text := read_text(path)):
            raise NotalogError("not a match file, which pairs each written note with the one that was played")
        match = parse_match(text)
        played, passes = defaultdict(list), Counter[str]()
        for line, found in zip(match.written, score_notes(match.written, positions(match).starts, score), strict=True):
            if found:
                passes[found[1].id] += 1
                if line.played is not None:
                    played[found[1].id].append(127 * match.notes[line.played].dynamic)
    return Recording({note: fmean(each) for note, each in played.items()}, passes)


def with_evidence(base: FactBase, questions: Sequence[Question], recording: Recording) -> list[Question]:
    """The questions with each reading's `fit`, and with the one that was `heard`."""
    found = {each.number: _Evidence([0.0] * len(each.readings)) for each in questions}
    found |= {each.number: _of_form(base, each, recording) for each in questions if each.subject == "form"}
    layers = _layers([each for each in questions if each.subject == "dynamics"])
    # Overlapping questions colour each other, so the outer ones are heard again once the inner ones are known.
    for layer in [*layers, *layers[:-1]]:
        others = (each for other in layers if other is not layer for each in other)
        settled = [name for each in others for name in _departure(each, found[each.number].best)]
        found |= _of_loudness(base, layer, recording.velocities, settled)
    facts = "".join(
        fact("subject", each.number, Name(each.subject))
        + fact("best", each.number, found[each.number].best, int(found[each.number].odds))
        + fact("agreement", each.number, round(100 * found[each.number].agreement))
        for each in questions
    )
    rows = derive(base.catalogue.program("heard-reading"), facts, ["follows/3"])["follows"]
    verdicts = {number: (index, str(clarity)) for number, index, clarity in rows}
    results = []
    for each in questions:
        fits = zip(each.readings, found[each.number].fits, strict=True)
        heard, clarity = verdicts.get(each.number, (None, "undecided"))
        readings = tuple(replace(reading, fit=round(fit, 4)) for reading, fit in fits)
        results.append(replace(each, readings=readings, heard=heard, clarity=clarity))
    return results


def _layers(questions: Sequence[Question]) -> list[list[Question]]:
    """Questions that do not overlap can be played in one go. A first level comes before the hairpins under it."""
    layers: list[list[Question]] = []
    ends: list[dict[str, int]] = []
    for each in sorted(questions, key=lambda each: (each.start, -each.end)):
        taken = [at for at, busy in enumerate(ends) if any(busy.get(part.id, 0) > each.start for part in each.parts)]
        if (depth := max(taken, default=-1) + 1) == len(layers):
            layers.append([])
            ends.append({})
        layers[depth].append(each)
        ends[depth] |= {part.id: each.end for part in each.parts}
    return layers


def _departure(question: Question, index: int) -> tuple[str, ...]:
    return question.readings[index].modules if 0 < index < len(question.readings) else ()


def _of_loudness(
    base: FactBase, questions: Sequence[Question], played: Velocities, settled: Sequence[str]
) -> dict[int, _Evidence]:
    chords: dict[tuple[int, str], list[str]] = defaultdict(list)
    for part in base.score.parts:
        for note in part.notes:
            if note.id in played:
                chords[note.onset, part.id].append(note.id)
    points = sorted(chords)
    heard = [fmean(played[note] for note in chords[point]) for point in points]
    rendered = []
    for index in range(max(len(each.readings) for each in questions)):
        modules = sorted([*settled, *(name for each in questions for name in _departure(each, index))])
        notes = base.once((perform, *modules), partial(perform, base.score, modules, settings=base.settings)).notes
        rendered.append([fmean(notes[note].velocity for note in chords[point]) for point in points])
    found, around = {}, list(rendered[0])
    # The second time, each question is judged among its neighbours as they were heard the first time.
    for each in [*questions] * 2:
        inside = _between(points, each, 0)
        versions = [list(around) for _ in each.readings]
        for version, source in zip(versions, rendered, strict=False):
            for at in inside:
                version[at] = source[at]
        if inside:
            found[each.number] = _compared(heard, versions, _between(points, each, _BARS_AROUND))
            around = versions[found[each.number].best]
    return found


def _between(points: Sequence[tuple[int, str]], question: Question, bars_around: int) -> list[int]:
    start, end, part = question.start, question.end, question.part
    if bars_around and part.bars:
        start = part.bars[max(0, bar_index(part, start) - bars_around)].start
        end = part.bars[min(len(part.bars) - 1, bar_index(part, end) + bars_around)].end
    parts = {each.id for each in question.parts}
    return [at for at in range(bisect_left(points, (start,)), bisect_left(points, (end,))) if points[at][1] in parts]


def _compared(heard: Sequence[float], versions: Sequence[Sequence[float]], window: Sequence[int]) -> _Evidence:
    """The player's range of loudness is fitted over the whole piece, and the general level within the window."""
    outcomes = []
    for version in versions:
        gain, agreement = _gain(version, heard)
        misses = [heard[at] - gain * version[at] for at in window]
        level = fmean(heard[at] - version[at] for at in window)
        outcomes.append((_variance(misses) + _WEIGHT_OF_LEVEL * level**2, misses, agreement))
    spread = _variance([heard[at] for at in window]) + 1
    (least, misses, agreement), (second, *_), *_ = sorted(outcomes)
    log_odds = _independent(misses) / 2 * math.log((second + _ROUNDING) / (least + _ROUNDING))
    fits = [spread / (spread + error) for error, *_ in outcomes]
    return _Evidence(fits, math.exp(min(log_odds, math.log(_BEST_ODDS))), agreement)


def _variance(values: Sequence[float]) -> float:
    mean = fmean(values)
    return fmean((value - mean) ** 2 for value in values)


def _gain(rendered: Sequence[float], heard: Sequence[float]) -> tuple[float, float]:
    """How much a player makes of a written difference, and how closely the two go together."""
    if min(rendered) == max(rendered):
        return 1, 1
    try:
        return max(0, linear_regression(rendered, heard).slope), correlation(rendered, heard)
    except StatisticsError:
        return 0, 0


def _independent(misses: Sequence[float]) -> float:
    """Notes that stray together, as in a phrase, are worth fewer observations."""
    mean, variance = fmean(misses), _variance(misses)
    if variance < _ROUNDING:
        return len(misses)
    carried = sum((one - mean) * (other - mean) for one, other in pairwise(misses)) / len(misses) / variance
    return len(misses) * (1 - max(0, carried)) / (1 + max(0, carried))


def _of_form(base: FactBase, question: Question, recording: Recording) -> _Evidence:
    """The fit is the share of bars played in which a reading and the performance agree."""
    first, by_bar = base.score.parts[0], defaultdict(list)
    for part in base.score.parts:
        for note in part.notes:
            by_bar[bar_index(first, note.onset)].append(recording.passes[note.id])
    heard = Counter({bar: median_low([count for count in each if count] or [0]) for bar, each in by_bar.items()})
    orders = [
        Counter(bar for bar in bars_played(form_of(base, reading.modules)) if bar in by_bar)
        for reading in question.readings
    ]
    fits = [(heard & order).total() / max(1, (heard | order).total()) for order in orders]
    return _Evidence(fits, _BEST_ODDS if fits.count(max(fits)) == 1 else 1, max(fits))
