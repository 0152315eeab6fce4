"""The plain score as a performance, ready to take a pianist's timing."""

import re
import warnings
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from statistics import median_low

from notalog.errors import NotalogError, naming
from notalog.resources import shipped_table
from notalog.settings import DEFAULT_SETTINGS, Settings
from notalog.sources import ScoreSource, as_score
from notalog.timing.curves import Warp
from notalog.timing.files import parse_performance
from notalog.timing.heads import score_notes
from notalog.timing.matchfile import PEDALS, MatchFile
from notalog.timing.performance import TimedPerformance, TimingWarning
from notalog.timing.positions import positions

_HEADER = re.compile(r"(?:info|meta|scoreprop)\((?!performer|midiFile)")


def plain_performance(
    like: TimedPerformance, score: ScoreSource, modules: Sequence[str] = (), *, settings: Settings = DEFAULT_SETTINGS
) -> TimedPerformance:
    """The notes as written, at the score's tempo and with the velocities that `perform` gives under `modules`.

    The repeats and the pedalling are those of `like`, which must come from a match file.
    """
    from notalog.perform import Passage, TempoMap, perform

    match = like._match
    if not match:
        raise NotalogError("only a match file can be put on a score; a tree names none of its notes", like.path)
    score = as_score(score)
    rendition = perform(score, modules, settings=settings)
    for message in rendition.warnings:
        warnings.warn(message, TimingWarning, stacklevel=2)
    with naming(like.path):
        starts = positions(match).starts
        notes = [found and found[1] for found in score_notes(match.written, starts, score)]

    written_at = {start: note.onset for start, note in zip(starts, notes, strict=True) if note}
    moments = sorted((round(start * score.resolution), onset) for start, onset in written_at.items())
    tempo = TempoMap(score, [Passage(onset, onset + 1, played) for played, onset in moments])
    spans = _written_spans(match, starts, [note.grace if note else 0 for note in notes])
    times = {
        index: (tempo.seconds(float(start * score.resolution)), tempo.seconds(float(end * score.resolution)))
        for index, (start, end) in spans.items()
    }
    lead = -min(0.0, *(onset for onset, _ in times.values()))

    def tick(seconds: float) -> int:
        return max(0, round((seconds + lead) / match.tick))

    usual = median_low(each.velocity for each in rendition.notes.values())
    lines = [line for line in match.lines if _HEADER.match(line)]
    for index, (line, note) in enumerate(zip(match.written, notes, strict=True)):
        velocity = rendition.notes[note.id].velocity if note and note.id in rendition.notes else usual
        stroke = (*map(tick, times[index]), velocity) if index in times else None
        lines.append(match.replayed(line, f"n{index}", stroke))
    played = ((match.written[index].played, onset) for index, (onset, _) in times.items())
    to_plain = Warp(((like.notes[index].onset, onset) for index, onset in played if index is not None), carry=True)
    names = {controller: name for name, controller in PEDALS.items()}
    lines += [f"{names[controller]}({tick(to_plain(time))},{value})." for time, controller, value in like.pedal]
    with warnings.catch_warnings(), naming(score.path):
        warnings.simplefilter("ignore", TimingWarning)  # Looking the notes up a second time has nothing new to say.
        return replace(parse_performance("\n".join(lines), score, settings), path=like.path)


def _written_spans(
    match: MatchFile, starts: Sequence[Fraction], grace_places: Sequence[int]
) -> dict[int, tuple[Fraction, Fraction]]:
    """The start and end of each note that is struck. Graces lead up to their beat, and a unison sounds once."""
    value = Fraction(shipped_table("timing", "defaults.toml")["grace_value"])
    runs = defaultdict(list)
    strokes: dict[tuple[Fraction, int], tuple[int, Fraction]] = {}
    for index, (line, start) in enumerate(zip(match.written, starts, strict=True)):
        if line.grace:
            runs[start].append(index)
        else:
            first, end = strokes.get((start, line.pitch), (index, start))
            strokes[start, line.pitch] = first if line.played is None else index, max(end, start + line.duration)
    spans = {index: (start, end) for (start, _), (index, end) in strokes.items()}
    for start, run in runs.items():
        order = {index: grace_places[index] or place for place, index in enumerate(run, 1)}
        last = max(order.values())
        for index, place in order.items():
            onset, held = start - value * (last - place + 1), match.written[index].duration
            spans[index] = onset, start + held if held else onset + value
    return spans
