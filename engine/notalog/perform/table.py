"""A performance as a table with a row for each written note."""

import csv
import io
import re
from bisect import bisect_right
from collections.abc import Iterator

from notalog.perform.curve import Curve
from notalog.perform.performance import Performance
from notalog.score import place_of

COLUMNS = (
    "id", "part", "line", "bar", "beat", "onset", "duration", "midi",
    "level", "hairpin", "inferred", "loudness", "end_loudness", "accent", "velocity",
)  # fmt: skip


def note_rows(performance: Performance) -> Iterator[dict[str, object]]:
    score = performance.score
    contexts = {curve.line.id: _Context(curve) for curve in performance.curves}
    for part in performance.parts:
        for note in sorted(part.notes, key=lambda note: note.onset):
            if own := performance.notes.get(note.id):
                place = place_of(score, part, note.onset)
                row = (
                    note.id, part.id, own.line, place.bar, str(place.beat), str(place.onset),
                    str(score.wholes(note.duration)), note.midi, *contexts[own.line].at(note.onset),
                    round(own.loudness, 2), round(own.end_loudness, 2), own.accent, own.velocity,
                )  # fmt: skip
                cells: dict[str, object] = dict(zip(COLUMNS, row, strict=True))
                yield cells | {"shaping": performance.shaping[note.id]} if performance.shaping else cells


class _Context:
    def __init__(self, curve: Curve) -> None:
        self._levels = sorted(curve.line.levels.items())
        self._written = curve.analysis.written_levels
        self._swells = [swell for swell in curve.swells if not swell.depth]

    def at(self, time: int) -> tuple[str, str | None, bool]:
        """The last level, the hairpin in progress, and whether the loudness rests on more than what is written."""
        since, level = self._levels[max(0, bisect_right(self._levels, time, key=lambda entry: entry[0]) - 1)]
        index = bisect_right(self._swells, time, key=lambda swell: swell.hairpin.start)
        swell = self._swells[index - 1] if index and self._swells[index - 1].hairpin.start >= since else None
        settled = swell is None or time == since
        under = swell.hairpin.kind if swell and time < swell.hairpin.end else None
        open_group = not settled and swell is not None and (swell.inferred or self._follows_another(index, since))
        return level, under, since not in self._written or open_group

    def _follows_another(self, index: int, since: int) -> bool:
        return index > 1 and self._swells[index - 2].hairpin.start >= since


def to_csv(performance: Performance) -> str:
    """Times are those of the written score, repeats not unrolled."""
    stream = io.StringIO()
    writer = csv.writer(stream, lineterminator="\n")
    writer.writerow([*COLUMNS, *["shaping"] * bool(performance.shaping)])
    writer.writerows(map(_cell, row.values()) for row in note_rows(performance))
    return stream.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    # A spreadsheet would take such text from a score for a formula.
    return f"'{value}" if isinstance(value, str) and re.match(r"[=+@\t\r]|-(?!\d+$)", value) else value
