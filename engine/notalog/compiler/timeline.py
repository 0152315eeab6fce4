"""Order in time, worked out once so that rules can step from neighbour to neighbour and never pair all events."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise

from notalog.compiler.lexicon import Lexicon
from notalog.score import Mark, Note, Part, Score
from notalog.score.places import metre_at


class Timeline:
    """The times that matter to one part's dynamics."""

    def __init__(self, part: Part, resolution: int, lexicon: Lexicon) -> None:
        self.part = part
        self.resolution = resolution
        self.marks: list[Mark] = [mark for mark in part.marks if lexicon.meanings(mark)]

    @cached_property
    def played(self) -> list[Note]:
        """Notes without cues, which only show what others play."""
        return [note for note in self.part.notes if "cue" not in note.signs] or self.part.notes

    @cached_property
    def struck(self) -> list[Note]:
        """Played notes that no tie leads to."""
        tied = {link.end for link in self.part.links if link.kind == "tie" and link.start}
        return [note for note in self.played if note.id not in tied]

    @cached_property
    def onsets(self) -> list[int]:
        return sorted({note.onset for note in self.struck})

    def entries(self, movement_starts: list[int]) -> Iterator[tuple[int, Note, int]]:
        """For each movement in which the part plays: its start, the first note, and the onset after that."""
        first = {note.onset: note for note in reversed(self.struck)}
        onsets = [*self.onsets, self.part.end + 1]
        for start, end in pairwise([*(movement_starts or [0]), self.part.end + 1]):
            index = bisect_left(onsets, start)
            if index < len(self.onsets) and onsets[index] < end:
                yield start, first[onsets[index]], min(end, onsets[index + 1])

    @cached_property
    def boundaries(self) -> list[int]:
        """Where any written note, rest or bar starts, or a note ends."""
        part = self.part
        times = {note.onset for note in part.notes} | {note.onset + note.duration for note in part.notes}
        return sorted(times.union((rest.onset for rest in part.rests), (bar.start for bar in part.bars), (0, part.end)))

    @cached_property
    def silences(self) -> list[tuple[int, int]]:
        """The gaps between notes, and those before the first and after the last."""
        gaps, reached = [], 0
        for onset, end in sorted({(note.onset, note.onset + note.duration) for note in self.played}):
            if onset > reached:
                gaps.append((reached, onset))
            if end > reached:
                reached = end
        return [*gaps, (reached, self.part.end)] if reached < self.part.end else gaps

    @cached_property
    def long_silences(self) -> list[tuple[int, int, int]]:
        """Silences of a bar or more, with their length in whole bars."""
        found = []
        for start, end in self.silences:
            _, beats, unit = metre_at(self.part, start)
            if bars := (end - start) * unit // ((beats or unit) * self.resolution):
                found.append((start, end, bars))
        return found

    @cached_property
    def mark_times(self) -> set[int]:
        spans = [(mark.onset, mark.end) for mark in self.marks] + [
            (wedge.onset, wedge.end) for wedge in self.part.wedges
        ]
        return {time for span in spans for time in span if time is not None}

    @cached_property
    def between_boundaries(self) -> dict[int, tuple[int, int]]:
        """For a mark's time that is no boundary, those on either side."""
        boundaries, found = self.boundaries, {}
        for time in self.mark_times.difference(boundaries):
            index = bisect_left(boundaries, time)
            found[time] = boundaries[max(0, index - 1)], boundaries[min(index, len(boundaries) - 1)]
        return found

    def _with_neighbours(self, times: set[int]) -> set[int]:
        return times.union(*(self.between_boundaries.get(time, ()) for time in times))

    @cached_property
    def next_boundaries(self) -> dict[int, int]:
        """For wherever a wedge may start, the first boundary after it."""
        return _successors(self._with_neighbours({wedge.onset for wedge in self.part.wedges}), self.boundaries)

    @cached_property
    def next_onsets(self) -> dict[int, int]:
        """For wherever a hairpin may stop between onsets, the next onset."""
        ends = {wedge.end for wedge in self.part.wedges} | {mark.end for mark in self.marks}
        stops = self._with_neighbours({end for end in ends if end is not None}).union(self.next_boundaries.values())
        return _successors(stops.difference(self.onsets), self.onsets)

    @cached_property
    def last_sound(self) -> int:
        return max((note.onset + note.duration for note in self.played), default=self.part.end)

    @cached_property
    def moments(self) -> list[int]:
        times = self._with_neighbours(self.mark_times).union(self.next_boundaries.values(), self.next_onsets.values())
        silences = (time for start, end, _ in self.long_silences for time in (start, end))
        return sorted(times.union(silences, self.onsets[:2], (self.last_sound, self.part.end)))


def _successors(times: set[int], ordered: list[int]) -> dict[int, int]:
    return {time: ordered[index] for time in times if (index := bisect_right(ordered, time)) < len(ordered)}


class Timelines:
    def __init__(self, score: Score, lexicon: Lexicon) -> None:
        self.score = score
        self.lexicon = lexicon
        self.by_part = {part.id: Timeline(part, score.resolution, lexicon) for part in score.parts}
