"""From the sounding notes to the keys that are struck: ornaments, tremolos, arpeggios and articulation, timed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, cycle, islice
from typing import NamedTuple

from notalog.perform.sounding import PlayedNote
from notalog.perform.tempo import TempoMap
from notalog.resources import shipped_table
from notalog.score import Note
from notalog.solver.terms import Atoms

_PLAIN: Atoms = defaultdict(list)
_PAIRED = ("start", "stop")


class Stroke(NamedTuple):
    """One key from and to played ticks, for the written head `note`."""

    note: Note
    midi: float
    start: float
    end: float
    since: float | None = None
    """For any but a head's first stroke, the ticks since that one."""


class Striker:
    def __init__(self, ways: dict[str, Atoms], tempo: TempoMap, resolution: int) -> None:
        self.ways, self.tempo, self.resolution = ways, tempo, resolution
        table = shipped_table("perform", "signs.toml")
        self.seconds, self.figures = table["seconds"], table["figures"]

    def strokes(self, sounds: Sequence[PlayedNote]) -> Iterator[Stroke]:
        starts = self._spread(sounds)
        for index, sound in enumerate(sounds):
            if sound.note.id not in self.ways and not sound._tied:
                yield Stroke(sound.note, sound.note.midi, sound.start, sound.end)
            else:
                yield from self._of_sound([(sound.note, starts.get(index, sound.start)), *sound._tied], sound.end)

    def _way(self, note: Note) -> Atoms:
        return self.ways.get(note.id, _PLAIN)

    def _spread(self, sounds: Sequence[PlayedNote]) -> dict[int, float]:
        """The later starts in each arpeggio, from the bass up and within half of its shortest head."""
        chords = defaultdict(list)
        for index, sound in enumerate(sounds):
            if self._way(sound.note)["spread"]:
                chords[sound.start].append((sound.note.midi, index))
        starts = {}
        for start, chord in chords.items():
            room = min(min(sounds[index].end - start, sounds[index].note.duration) for _, index in chord) / 2
            gap = min(self._ticks(start, self.seconds["arpeggio"]), room / len(chord))
            starts.update({index: start + place * gap for place, (_, index) in enumerate(sorted(chord))})
        return starts

    def _ticks(self, start: float, seconds: float) -> float:
        return self.tempo._tick(self.tempo.seconds(start) + seconds) - start

    def _of_sound(self, heads: list[tuple[Note, float]], end: float) -> Iterator[Stroke]:
        """A trill runs on through tied heads; any other figure ends with its own."""
        last, since = heads[-1]
        for (percent,) in self._way(last)["sounds_for"]:
            end = since + (end - since) * percent / 100
        spans: list[tuple[Note, float]] = []
        for note, start in heads:
            figure, before = self._way(note)["figure"], self._way(spans[-1][0])["figure"] if spans else []
            trilling = before and "loop" in self.figures[before[0][0]] and figure in ([], before)
            if not trilling and (not spans or start > spans[-1][1]) and start < max(end, heads[0][1] + 1):
                spans.append((note, start))
        held: Stroke | None = None
        for (note, start), stop in zip(spans, [*(start for _, start in spans[1:]), end], strict=True):
            way = self._way(note)
            strokes = self._tremolo(note, start, stop) if way["repeats"] else self._figure(note, start, stop)
            for number, stroke in enumerate(strokes):
                if held and not number and held.midi == stroke.midi and not way["repeats"]:
                    held = held._replace(end=stroke.end)
                else:
                    yield from [held] if held else []
                    held = stroke._replace(since=max(0, stroke.start - start) if held else None)
        yield from [held] if held else []

    def _figure(self, note: Note, start: float, end: float) -> Iterator[Stroke]:
        way = self._way(note)
        if not way["figure"] or end <= start:
            yield Stroke(note, note.midi, start, end)
            return
        figure = self.figures[way["figure"][0][0]]
        first, loop, last = (figure.get(name, []) for name in ("first", "loop", "last"))
        cents: dict[int, int] = {} if "unpitched" in note.signs else dict(way["neighbour"])
        begin, seconds = self.tempo.seconds(start), self.tempo.seconds(end) - self.tempo.seconds(start)
        fitting = seconds / self.seconds["ornament"] - len(first) - len(last)
        filled = max(1, round(fitting / len(loop))) * len(loop) if loop else 1
        count = len(first) + filled + len(last)
        unit = seconds / count if loop else min(self.seconds["ornament"], seconds / count)
        steps = chain(first, islice(cycle(loop or [0]), filled), last)
        for place, step in enumerate(steps, 1):
            # The held note takes up whatever time the quick ones leave.
            reached = place * unit if place <= len(first) else seconds - (count - place) * unit
            stop = end if place == count else self.tempo._tick(begin + reached)
            yield Stroke(note, note.midi + cents.get(step, 0) / 100, start, stop)
            start = stop

    def _tremolo(self, note: Note, start: float, end: float) -> Iterator[Stroke]:
        """Two stems that take turns each have half of the time, and strike through both halves."""
        kind, to_a_whole = self._way(note)["repeats"][0]
        actual, normal = note.tuplet or (1, 1)
        if kind in _PAIRED:
            normal *= 2 if actual >= 2 * normal else 1
            start, end = (start, 2 * end - start) if kind == "start" else (max(0, 2 * start - end), end)
        fastest = (self.tempo.seconds(end) - self.tempo.seconds(start)) / self.seconds["roll"]
        count = round(min((end - start) * to_a_whole * actual / (normal * self.resolution) or fastest, fastest))
        count = max(2, count + count % 2) if kind in _PAIRED else max(1, count)
        unit = (end - start) / count
        for place in range(kind == "stop", count, 2 if kind in _PAIRED else 1):
            yield Stroke(note, note.midi, start + place * unit, start + (place + 1) * unit)
