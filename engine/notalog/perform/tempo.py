"""From played ticks to seconds."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from notalog.compiler import FactBase
from notalog.form import Passage, form_of
from notalog.resources import shipped_table
from notalog.score import Score, Tempo


class TempoMap:
    """The tempo along a playing order: the written rates, unless `changes` in played ticks are given.

    A second ending or a coda goes on in the tempo that play left; any other place has the one written for it.
    """

    def __init__(self, score: Score, passages: Sequence[Passage], *, changes: Iterable[Tempo] | None = None) -> None:
        usual = Tempo(0, shipped_table("dynamics", "playback.toml")["tempo"])
        self.changes: list[Tempo] = []
        """Each change of tempo, with its onset in played ticks; the first is at 0."""
        for onset, rate in dict([usual, *(_written(score, passages, usual) if changes is None else changes)]).items():
            if not self.changes or rate != self.changes[-1].quarters_per_minute:
                self.changes.append(Tempo(onset, rate))
        self._whole = score.resolution
        self._onsets = [tempo.onset for tempo in self.changes]
        lengths = (self._length(tempo, later.onset) for tempo, later in pairwise(self.changes))
        self._elapsed = list(accumulate(lengths, initial=0.0))

    def seconds(self, played: float) -> float:
        """The time of a played tick."""
        index = max(0, bisect_right(self._onsets, played) - 1)
        return self._elapsed[index] + self._length(self.changes[index], played)

    def _tick(self, seconds: float) -> float:
        index = max(0, bisect_right(self._elapsed, seconds) - 1)
        onset, rate = self.changes[index]
        return onset + (seconds - self._elapsed[index]) * self._whole * float(rate) / 240

    def _length(self, tempo: Tempo, until: float) -> float:
        return (until - tempo.onset) * 240 / (self._whole * float(tempo.quarters_per_minute))


def _written(score: Score, passages: Sequence[Passage], usual: Tempo) -> Iterator[Tempo]:
    rates = dict([usual, *score.tempos])
    landings = {passage.start for passage in passages}
    for left, landing in form_of(FactBase(score)).first_landings() if score.tempos else ():
        if landing in landings:
            rates.setdefault(landing, rates[max(onset for onset in rates if onset < left)])
    onsets = sorted(rates)
    for start, end, played in passages:
        first = bisect_right(onsets, start) - 1
        for onset in onsets[first : max(first + 1, bisect_left(onsets, end))]:
            yield Tempo(played + max(0, onset - start), rates[onset])
