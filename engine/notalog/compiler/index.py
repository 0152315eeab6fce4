"""The `index` vocabulary: what sorting, counting and the lexicon add to the written facts."""

from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise

from notalog.compiler.timeline import Timeline, Timelines
from notalog.compiler.written import quote


def _parts(timelines: Timelines) -> Iterator[tuple[str, Timeline]]:
    return ((quote(name), timeline) for name, timeline in timelines.by_part.items())


INDEX: dict[str, Callable[[Timelines], Iterable[str]]] = {
    "loudness": lambda timelines: (f"{level},{rank}" for level, rank in timelines.lexicon.ranks.items()),
    "on_scale": lambda timelines: timelines.lexicon.scale,
    "says": lambda timelines: (
        f"{quote(mark.id)},{meaning}"
        for _, timeline in _parts(timelines)
        for mark in timeline.marks
        for meaning in timelines.lexicon.meanings(mark)
    ),
    "meaningful_mark": lambda timelines: (
        f"{quote(mark.id)},{name},{mark.staff},{mark.onset},{number}"
        for name, timeline in _parts(timelines)
        for number, mark in enumerate(timeline.marks, 1)
    ),
    "height": lambda timelines: (
        f"{quote(note.id)},{note.pitch.height}" for part in timelines.score.parts for note in part.notes
    ),
    "onset": lambda timelines: (
        f"{name},{time},{rank}" for name, timeline in _parts(timelines) for rank, time in enumerate(timeline.onsets, 1)
    ),
    "first_note": lambda timelines: (
        f"{name},{quote(note.id)},{start},{note.onset},{following}"
        for name, timeline in _parts(timelines)
        for start, note, following in timeline.entries([movement.onset for movement in timelines.score.movements])
    ),
    "part_end": lambda timelines: (
        f"{name},{timeline.last_sound},{timeline.part.end}" for name, timeline in _parts(timelines)
    ),
    "silence": lambda timelines: (
        f"{name},{start},{end}" for name, timeline in _parts(timelines) for start, end in timeline.silences
    ),
    "long_silence": lambda timelines: (
        f"{name},{start},{end},{bars}"
        for name, timeline in _parts(timelines)
        for start, end, bars in timeline.long_silences
    ),
    "next_moment": lambda timelines: (
        f"{name},{time},{later}" for name, timeline in _parts(timelines) for time, later in pairwise(timeline.moments)
    ),
    "between_boundaries": lambda timelines: (
        f"{name},{time},{before},{after}"
        for name, timeline in _parts(timelines)
        for time, (before, after) in timeline.between_boundaries.items()
    ),
    "next_boundary": lambda timelines: (
        f"{name},{time},{later}"
        for name, timeline in _parts(timelines)
        for time, later in timeline.next_boundaries.items()
    ),
    "next_onset": lambda timelines: (
        f"{name},{time},{later}" for name, timeline in _parts(timelines) for time, later in timeline.next_onsets.items()
    ),
}
