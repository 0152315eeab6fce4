"""From played ticks to seconds."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import accumulate, pairwise

from notalog.form import Passage
from notalog.resources import shipped_table
from notalog.score import Score, Tempo


class TempoMap:
    """The tempo along a playing order. After a jump, the tempo is the one written for the place jumped to."""

    def __init__(self, score: Score, passages: Sequence[Passage]) -> None:
        usual = Tempo(0, shipped_table("dynamics", "playback.toml")["tempo"])
        written = [usual, *sorted(score.tempos, key=lambda tempo: tempo.onset)]
        onsets = [tempo.onset for tempo in written]
        rates = {0: usual.quarters_per_minute}
        for start, end, played in passages:
            first = bisect_right(onsets, start) - 1
            for onset, rate in written[first : max(first + 1, bisect_left(onsets, end))]:
                rates[played + max(0, onset - start)] = rate
        self.changes: list[Tempo] = []
        """Each change of tempo, with its onset in played ticks; the first is at 0."""
        for onset, rate in rates.items():
            if not self.changes or rate != self.changes[-1].quarters_per_minute:
                self.changes.append(Tempo(onset, rate))
        self._whole = score.resolution
        lengths = (self._length(tempo, later.onset) for tempo, later in pairwise(self.changes))
        self._elapsed = list(accumulate(lengths, initial=0.0))

    def seconds(self, played: float) -> float:
        """The time of a played tick."""
        index = max(0, bisect_right(self.changes, played, key=lambda tempo: tempo.onset) - 1)
        return self._elapsed[index] + self._length(self.changes[index], played)

    def _length(self, tempo: Tempo, until: float) -> float:
        return (until - tempo.onset) * 240 / (self._whole * float(tempo.quarters_per_minute))
