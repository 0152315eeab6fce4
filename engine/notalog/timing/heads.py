"""The written notes of a match file, with what the file or a score says of their voices and graces."""

import re
import warnings
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.resources import shipped_table
from notalog.score import Note, Part, Score
from notalog.timing.matchfile import ScoreLine
from notalog.timing.performance import TimingWarning

_VOICE_OR_STAFF = re.compile(r"(v|voice|staff)?(\d{1,4})")
_NOTE_VALUES = ("whole", "half", "quarter", "eighth", "16th", "32nd", "64th", "128th", "256th")


class Head(NamedTuple):
    start: Fraction
    duration: Fraction
    """For a grace note, its written value."""
    pitch: int
    played: int | None
    grace: bool
    slash: bool | None = None
    voice: tuple[int, int] | None = None
    """The part's place in the score, and the voice's number in the part."""
    staff: int = 1
    groups: tuple[str, ...] = ()
    """The names by which `--part` can choose it."""


def heads_of(lines: Sequence[ScoreLine], starts: Sequence[Fraction], score: Score | None) -> list[Head]:
    usual = Fraction(shipped_table("timing", "defaults.toml")["grace_value"])
    sources = score_notes(lines, starts, score) if score else [None] * len(lines)
    places = {part.id: place for place, part in enumerate(score.parts)} if score else {}
    heads = []
    for line, start, source in zip(lines, starts, sources, strict=True):
        head = Head(start, usual if line.grace else line.duration, line.pitch, line.played, line.grace)
        heads.append(_from_score(head, *source, places) if source else _from_attributes(head, line.attributes))
    return heads


def score_notes(lines: Sequence[ScoreLine], starts: Sequence[Fraction], score: Score) -> list[tuple[Part, Note] | None]:
    """The score's note for each line: by id, less the `-2` of a repeat, or where ids differ by time and pitch."""
    notes = [(part, note) for part in score.parts for note in part.notes]
    by_id = {(note.id, round(note.midi)): (part, note) for part, note in notes}
    by_place = defaultdict(list)
    for part, note in notes:
        by_place[score.wholes(note.onset), round(note.midi), not note.duration].append((part, note))
    named = [by_id.get((line.id, line.pitch)) or by_id.get((line.id.rpartition("-")[0], line.pitch)) for line in lines]
    placed = [
        same.pop(0) if (same := by_place.get((start, line.pitch, line.grace))) else None
        for line, start in zip(lines, starts, strict=True)
    ]
    found = min(named, placed, key=lambda each: each.count(None))
    missing = found.count(None)
    if 2 * missing > len(lines):
        raise NotalogError(
            f"only {len(lines) - missing} of the {len(lines)} written notes are in {score.path or 'the score'}, "
            "by id or by time and pitch; it is not the score of this performance"
        )
    if missing:
        warnings.warn(f"the score lacks {missing} of the match file's notes", TimingWarning, stacklevel=2)
    return found


def _from_attributes(head: Head, attributes: Sequence[str]) -> Head:
    matches = filter(None, map(_VOICE_OR_STAFF.fullmatch, attributes))
    numbers = {"staff" if found[1] == "staff" else "v": int(found[2]) for found in matches}
    voice = (0, numbers["v"]) if "v" in numbers else None
    groups = tuple(f"{name}{number}" for name, number in numbers.items())
    return head._replace(voice=voice, staff=numbers.get("staff", 1), groups=groups)


def _from_score(head: Head, part: Part, note: Note, places: dict[str, int]) -> Head:
    # Without voice numbers, each staff is one voice.
    number = int(note.voice) if note.voice and re.fullmatch(r"\d{1,4}", note.voice) else note.staff
    groups = tuple(filter(None, (part.id, part.name, f"staff{note.staff}", f"v{number}")))
    head = head._replace(voice=(places[part.id], number), staff=note.staff, groups=groups)
    if not note.grace:
        return head
    value = Fraction(1, 2 ** _NOTE_VALUES.index(note.value)) if note.value in _NOTE_VALUES else head.duration
    return head._replace(grace=True, slash="slash" in note.signs, duration=value)
