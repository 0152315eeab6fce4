"""What metronome marks say about the tempo."""

import re
from collections.abc import Iterable
from fractions import Fraction

from notalog.limits import MAX_DOTS
from notalog.readers.draft import dotted
from notalog.resources import shipped_table
from notalog.score import Tempo
from notalog.score.details import Metronome

_FASTEST = 10**5


def beat_length(beat: str) -> Fraction | None:
    """The whole notes in `quarter.` or `quarter+eighth`; None for any other text."""
    values, length = shipped_table("note-values.toml"), Fraction(0)
    for piece in beat.split("+"):
        if (name := piece.rstrip(".")) not in values:
            return None
        length += dotted(Fraction(values[name]), min(MAX_DOTS, len(piece) - len(name)))
    return length


def metronome_text(mark: Metronome) -> str:
    return f"metronome {mark.beat} {'= ' if beat_length(mark.equals) else ''}{mark.equals}".strip()


def with_metronomes(tempos: Iterable[Tempo], marks: Iterable[tuple[int, Metronome]]) -> list[Tempo]:
    """The tempos, with those that the marks imply at times that have none. In "old = new" the new value stands last."""
    stated = {tempo.onset: tempo.quarters_per_minute for tempo in tempos}
    printed: dict[int, list[Metronome]] = {}
    for time, mark in marks:
        printed.setdefault(time, []).append(mark)
    found: list[Tempo] = []
    for time in sorted({*stated, *printed}):
        before = found[-1].quarters_per_minute if found else 0
        if rate := stated.get(time) or next(filter(None, (_rate(mark, before) for mark in printed[time])), None):
            found.append(Tempo(time, rate))
    return found


def _rate(mark: Metronome, before: float) -> float | None:
    if not (beat := beat_length(mark.beat)):
        return None
    if new := beat_length(mark.equals):
        rate = before * new / beat
    else:
        figure = re.search(r"\d{1,4}(\.\d+)?", mark.equals)
        rate = 4 * beat * float(figure[0]) if figure else 0
    return round(rate, 3) if rate < _FASTEST else None
