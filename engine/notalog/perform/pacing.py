"""The tempo of a performance: what rules/perform/tempo.lp makes of rates and words, worked out in numbers."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from notalog.form import Passage
from notalog.perform.manner import Manner
from notalog.perform.tempo import TempoMap
from notalog.perform.tempo_marks import TempoMarks, unrolled
from notalog.resources import shipped_table
from notalog.score import Score, Tempo
from notalog.score.places import metre_at
from notalog.solver.terms import Atoms, Term

_SHOWN = ("steady/2", "ramp/3", "lasting/1", "resumes/1", "event/1", "holds_fermatas/0")
_STEPS_OF_A_RAMP = 16
_RATES = 1, 99_999


def paced(score: Score, passages: Sequence[Passage], lead_in: Sequence[Passage], manner: Manner) -> TempoMap:
    """`lead_in` is what would have been played before an excerpt."""
    skipped = sum(end - start for start, end, _ in lead_in)
    marks = TempoMarks(score, [*lead_in, *(each._replace(played=each.played + skipped) for each in passages)])
    atoms = manner.derive("playing-tempo", marks.rows(), _SHOWN)
    rates = {max(0, time - skipped): rate for time, rate in _rates(marks, atoms) if time < marks.end or not time}
    tempo = TempoMap(score, passages, changes=(Tempo(*each) for each in rates.items()))
    return TempoMap(score, passages, changes=_held(score, passages, tempo)) if atoms["holds_fermatas"] else tempo


def _rates(marks: TempoMarks, atoms: Atoms) -> Iterator[tuple[int, float]]:
    table = shipped_table("dynamics", "playback.toml")
    how: dict[int, object] = dict(atoms["steady"])
    ramps = {point: (until, percent) for point, until, percent in sorted(atoms["ramp"])}
    lasting, resumes, events = ({point for (point,) in atoms[name]} for name in ("lasting", "resumes", "event"))
    steady: list[float] = []
    factor = 1.0
    for point, time in enumerate(marks.times):
        rate = steady[-1] if steady else table["tempo"]
        match how.get(point):
            case "written":
                rate = marks.rates[time]
            case "modulated":
                rate = _bounded(rate * marks.modulations[time])
            case Term("named", (named,)):
                rate = _bounded(named)
            case Term("scaled", (percent,)):
                rate = _bounded(rate * percent / 100)
            case Term("as_at", (earlier,)) if 0 <= earlier < point:
                rate = steady[earlier]
        steady.append(rate)
        factor = 1.0 if point in resumes else factor
        if point in events:
            yield time, _bounded(rate * factor) if factor != 1 else rate
        if point in ramps:
            (kind, (count,)), percent = ramps[point]
            end = marks.times[count] if kind == "until" else marks.bars_later(time, count)
            goal = min(max(factor * percent / 100, table["slowest"]), 1 / table["slowest"])
            steps = min(_STEPS_OF_A_RAMP, end - time)
            for step in range(steps):
                share = factor + (goal - factor) * (step + 1) / steps
                yield time + (end - time) * step // steps, _bounded(rate * share)
            factor = goal if point in lasting else 1.0
            if point not in lasting:
                yield end, rate


def _bounded(rate: float) -> float:
    return round(min(max(rate, _RATES[0]), _RATES[1]), 3)


def _held(score: Score, passages: Sequence[Passage], tempo: TempoMap) -> list[Tempo]:
    """A fermata slows the time from the last note struck under it, in any part, to its end."""
    table = shipped_table("dynamics", "playback.toml")
    fermatas = _fermatas(score)
    onsets = sorted({note.onset for part in score.parts for note in part.notes}) if fermatas else []
    rates = dict(tempo.changes)
    times = list(rates)
    for played, start, end in unrolled(fermatas, passages):
        last = max(start, onsets[index - 1] if (index := bisect_left(onsets, end)) else 0)
        begin, stop = played + last - start, played + end - start
        unit = score.resolution // metre_at(score.parts[0], start).unit
        # Even a short note under a fermata is held for about a beat.
        length = tempo.seconds(stop) - tempo.seconds(min(played, stop - unit))
        added = min(length * table["fermata"] / 100, table["longest-hold"])
        slowed = 1 + added / (tempo.seconds(stop) - tempo.seconds(begin))
        first, after = bisect_right(times, begin) - 1, bisect_right(times, stop) - 1
        rates[stop] = tempo.changes[after].quarters_per_minute
        for onset, rate in tempo.changes[first : bisect_left(times, stop)]:
            rates[max(onset, begin)] = max(round(rate / slowed, 3), min(rate, 4))
    end = sum(end - start for start, end, _ in passages)
    return [Tempo(time, rates[time]) for time in sorted(rates) if time < end or not time]


def _fermatas(score: Score) -> list[tuple[int, int]]:
    """Fermatas that overlap are one, in the time that they share."""
    spans = {
        (item.onset, item.end)
        for part in score.parts
        for items in (part.notes, part.rests)
        for item in items
        if "fermata" in item.signs and item.duration
    }
    shared: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if shared and start < shared[-1][1]:
            shared[-1] = start, min(end, shared[-1][1])
        else:
            shared.append((start, end))
    return shared
