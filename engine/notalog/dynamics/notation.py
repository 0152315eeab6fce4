"""From a line back to a score."""

from dataclasses import replace
from itertools import pairwise

from notalog.dynamics.line import Line
from notalog.score import Mark, Note, Pitch, Score, Wedge
from notalog.score.excerpt import excerpt
from notalog.score.movements import retime

_PITCH = Pitch("B", 0, 4)


def line_as_score(frame: Score, line: Line) -> Score:
    """One note for each event, in the bars of the line's part and with the tempos of `frame`. It starts at time 0."""
    times = sorted({*line.events, line.part.end})
    part = replace(
        line.part,
        bars=[replace(bar) for bar in line.part.bars],
        notes=[
            Note(f"n{number}", 1, time, later - time, _PITCH, _PITCH.midi, f"n{number}")
            for number, (time, later) in enumerate(pairwise(times), 1)
        ],
        marks=[
            Mark(f"m{number}", "dynamic", 1, time, level) for number, (time, level) in enumerate(line.levels.items(), 1)
        ],
        wedges=[
            Wedge(f"w{number}", kind, 1, start, end)
            for number, (start, end, kind) in enumerate(sorted(line.hairpins), 1)
        ],
    )
    start = part.bars[0].start if part.bars else 0
    tempos = excerpt(frame, start, part.end, ()).tempos
    score = replace(frame, parts=[part], tempos=tempos, movements=[] if start else frame.movements)
    retime(score, lambda ticks: ticks, -start)
    return score
