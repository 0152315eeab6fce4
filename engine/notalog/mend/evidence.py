"""Looking up what the voices that add up have to say: in the same bar, and anywhere in the score."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import cached_property
from itertools import pairwise

from notalog.mend.lanes import Lane, Rhythm
from notalog.mend.triage import Survey
from notalog.score import Note

_LONGEST_FIGURE = 24


def _text(lane: Lane) -> tuple[tuple[str, int], ...]:
    return tuple((item.pitch.step if isinstance(item, Note) else "", item.duration) for item, *_ in lane.stems)


def melody_of(lane: Lane) -> dict[str, Hashable]:
    """What two voices share if they have the same `notes`, the same `shape`, or only a `rhythm`."""
    tops = [
        max(head.pitch.height for head in stem if isinstance(head, Note))
        for stem in lane.stems
        if isinstance(stem[0], Note)
    ]
    return {"notes": tuple(tops), "shape": tuple(high - low for low, high in pairwise(tops)), "rhythm": None}


class Witnesses:
    """The voices that fill their bar. Equal rhythms are hashed together, so that no two bars are ever compared."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self._beside: dict[tuple[int, int, int], list[Lane]] = {}

    def beside(self, lane: Lane) -> list[Lane]:
        """Those in the same bar. A voice as long as the bar counts, even if a mistake before it has pushed it late."""
        if (key := (lane.bar, lane.start, lane.nominal)) not in self._beside:
            self._beside[key] = [
                other
                for other in self._survey.by_bar[lane.bar]
                if (other.start, other.nominal) == key[1:] and lane.nominal in (other.end, other.end - other.late)
            ]
        return [other for other in self._beside[key] if other is not lane]

    def columns(self, lane: Lane) -> list[tuple[int, int]]:
        """The offsets of their notes and rests, with where they stand."""
        return sorted(
            {
                (other.events[index].offset - other.end + other.nominal, x)
                for other in self.beside(lane)
                for index, x in other.positions.items()
            }
        )

    def strokes(self, lane: Lane) -> list[int]:
        return sorted({offset for other in self.beside(lane) for offset, _ in other.rhythm})

    @cached_property
    def _full(self) -> list[Lane]:
        lanes = (lane for lane in self._survey.lanes if lane.end == lane.nominal and lane.sounds)
        return sorted(lanes, key=lambda lane: lane.bar)

    @cached_property
    def _heard(self) -> dict[Hashable, list[Lane]]:
        heard: dict[Hashable, list[Lane]] = defaultdict(list)
        for lane in self._full:
            for how, melody in melody_of(lane).items():
                heard[lane.nominal, lane.rhythm, how, melody].append(lane)
        return heard

    @cached_property
    def _cells(self) -> Counter[Hashable]:
        rhythms = Counter((lane.part.id, lane.nominal, lane.rhythm) for lane in self._full)
        counts = Counter[Hashable]()
        for (part, nominal, rhythm), count in rhythms.items():
            counts.update({(part, nominal, cell): count for cell in pairwise(rhythm)})
        return counts

    def cell_counts(self, lane: Lane, rhythm: Rhythm) -> list[int]:
        """How often the part has each two neighbouring notes of this rhythm, at the same place in the bar."""
        return [self._cells[lane.part.id, lane.nominal, cell] for cell in pairwise(rhythm)]

    @cached_property
    def _shortened(self) -> dict[Hashable, Lane]:
        distinct = {_text(lane): lane for lane in reversed(self._full) if len(lane.stems) <= _LONGEST_FIGURE}
        return {
            (lane.nominal, text[:index] + text[index + 1 :]): lane
            for text, lane in distinct.items()
            for index, (step, _) in enumerate(text)
            if step
        }

    def with_one_more(self, lane: Lane) -> Lane | None:
        """A voice that has the same notes and rests, in any octave, and one note more."""
        return self._shortened.get((lane.nominal, _text(lane))) if lane.end < lane.nominal else None

    def hearings(
        self, lane: Lane, rhythm: Rhythm, melodies: Iterable[tuple[str, Hashable]]
    ) -> Iterator[tuple[str, int, Lane]]:
        """How alike, how many, and the nearest, of the voices with this rhythm."""
        for how, melody in melodies:
            if lanes := self._heard.get((lane.nominal, rhythm, how, melody)):
                place = bisect_left(lanes, lane.bar, key=lambda other: other.bar)
                around = lanes[max(0, place - 1) : place + 1]
                yield how, len(lanes), min(around, key=lambda other: abs(other.bar - lane.bar))
