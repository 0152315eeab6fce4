"""Matching ties by pitch and time, which works without voices and in any order of notes."""

from collections import defaultdict
from collections.abc import Iterator

from notalog.score import Link, Note
from notalog.score.bounds import check_notes_at_once


def pair_ties(starts: list[Note], stops: list[Note], notes: list[Note]) -> Iterator[Link]:
    """A link for every tie. `notes` are all the notes of the part."""
    free: dict[int, list[Note]] = defaultdict(list)
    for note in stops:
        free[note.onset].append(note)
    check_notes_at_once(max(map(len, free.values()), default=0))
    unmatched: list[Note] = []
    # A start claims the stop on its own staff and stem before another voice's unison can.
    for strictness in (_same_hand, same_sound):
        unmatched = []
        for start in starts:
            candidates = [stop for stop in free[start.end] if _follows(start, stop) and strictness(start, stop)]
            if candidates:
                free[start.end].remove(candidates[0])
                yield Link("tie", start.id, candidates[0].id)
            else:
                unmatched.append(start)
        starts = unmatched
    yield from _pair_across_gaps(unmatched, [stop for group in free.values() for stop in group], notes)


def _follows(start: Note, stop: Note) -> bool:
    return stop is not start and (start.duration > 0 or not stop.grace or stop.grace > start.grace)


def same_sound(start: Note, stop: Note) -> bool:
    # Some files leave the accidental out after a barline.
    return start.midi == stop.midi or start.pitch.height == stop.pitch.height


def _same_hand(start: Note, stop: Note) -> bool:
    return start.midi == stop.midi and start.staff == stop.staff and start.stem == stop.stem


def _passes_over(start: Note, note: Note) -> bool:
    """Another voice may strike the pitch meanwhile, while the tied note sounds or for as long again."""
    other_voice = note.voice != start.voice and note.onset < start.end + start.duration
    return note.onset == start.onset or other_voice


def _pair_across_gaps(starts: list[Note], stops: list[Note], notes: list[Note]) -> Iterator[Link]:
    """An arpeggio is tied over to its chord: the stop is then the next head of that pitch, but for other voices'."""
    pitches = {start.midi for start in starts}
    open_starts, open_stops = {start.id for start in starts}, {stop.id for stop in stops}
    previous: dict[float, Note] = {}
    for note in sorted((note for note in notes if note.midi in pitches), key=lambda note: (note.onset, not note.grace)):
        before = previous.get(note.midi)
        if before and before.id in open_starts and note.id in open_stops:
            open_starts.remove(before.id)
            open_stops.remove(note.id)
            yield Link("tie", before.id, note.id)
        if not (before and before.id in open_starts and _passes_over(before, note)):
            previous[note.midi] = note
    yield from (Link("tie", start.id, None) for start in starts if start.id in open_starts)
    yield from (Link("tie", None, stop.id) for stop in stops if stop.id in open_stops)
