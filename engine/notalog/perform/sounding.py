"""The notes that are struck along a playing order, with ties joined and grace notes given time."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass

from notalog.form import Passage
from notalog.score import Note, Part, Score

_GRACES_TO_A_WHOLE = 32


@dataclass(slots=True)
class PlayedNote:
    """One sound, from and to played ticks. They are whole numbers except in grace notes."""

    note: Note
    """The head that is struck."""
    start: float
    end: float


def played_notes(score: Score, part: Part, passages: Sequence[Passage]) -> list[PlayedNote]:
    """In playing order. Cue notes are silent, and a tied note is struck if it is reached by a jump from elsewhere."""
    notes = [note for note in part.notes if "cue" not in note.signs] or part.notes
    notes = sorted(notes, key=lambda note: (note.onset, not note.grace, note.grace))
    onsets = [note.onset for note in notes]
    ties = [link for link in part.links if link.kind == "tie"]
    leading, tied_from = {tie.start for tie in ties}, {tie.end: tie.start for tie in ties}
    unended = {tie.start for tie in ties if tie.end is None}
    grace_length = score.resolution / _GRACES_TO_A_WHOLE
    run_lengths = {(note.onset, note.staff, note.voice): note.grace for note in notes if note.grace}
    played: list[PlayedNote] = []
    held: dict[str | None, PlayedNote] = {}
    held_pitches: dict[tuple[float, float], PlayedNote] = {}
    awaited: dict[tuple[float, float], PlayedNote] = {}
    for passage in passages:
        held.clear()
        # Grace notes may stand after the last note of all.
        stop = bisect_left(onsets, passage.end + (passage.end == score.end))
        for note in notes[bisect_left(onsets, passage.start) : stop]:
            start: float = passage.played + note.onset - passage.start
            length: float = min(note.duration, passage.end - note.onset)
            if note.grace:
                run, length = run_lengths[note.onset, note.staff, note.voice], grace_length
                start = max(0, start - run * length) + (note.grace - 1) * length
            # A tie into a second ending has no written start next to it, so the pitch has to show it.
            sound = note.id in tied_from and (held.get(tied_from[note.id]) or held_pitches.get((note.midi, start)))
            # Some programs write only the start of a tie; it holds if its pitch follows at once.
            sound = sound or awaited.pop((note.midi, start), None)
            if sound:
                sound.end = max(sound.end, start + length)
            else:
                played.append(sound := PlayedNote(note, start, start + length))
            if note.id in leading:
                held[note.id] = held_pitches[note.midi, sound.end] = sound
            if note.id in unended:
                awaited[note.midi, sound.end] = sound
    return played
