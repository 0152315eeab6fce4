"""Which spines make a staff, and which staves a part. Kern runs from the bottom of the score to the top."""

import re
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any

from notalog.errors import NotalogError
from notalog.limits import MAX_STAVES
from notalog.readers.draft import PROVISIONAL
from notalog.readers.kern.spines import KERN, Segment, Track
from notalog.resources import shipped_table
from notalog.score import Guess, Key, Mark, Part
from notalog.score.details import Signature

_STAFF = r"\*staff(\d+)"
_PART = r"\*part(\d+)"
_CODE = r"\*I([a-z]\w*).*"
_NAME = r'\*I[":](.*)'


def table(name: str) -> Any:
    return shipped_table("formats", "kern.toml")[name]


def instrument(code: str) -> tuple[str, int | None]:
    """The name and the General MIDI program."""
    name, *programs = table("instruments").get(code, [code])
    return name, next(iter(programs), None)


@dataclass(eq=False)
class Staff:
    part: Part
    number: int
    above: "Staff | None" = None
    below: "Staff | None" = None
    transposition: tuple[int, int] = (0, 0)
    """Steps and semitones from the sounding pitch, which kern holds, to the written one."""
    key: Key | None = None
    mode: str = ""
    scale: Fraction | None = None
    """How much longer the values are printed than they are written here."""
    cue: bool = False
    lines: dict[str, Mark] = field(default_factory=dict)
    """The pedal and the ottava, while they last."""
    tracks: list[Track] = field(default_factory=list)
    """The spines that start on it, from the top."""
    shape: str | None = None
    tuplet_numbers: bool = True
    tuplet_brackets: bool = True
    signatures: dict[int, Signature] = field(default_factory=dict)
    symbols: dict[int, str] = field(default_factory=dict)
    """The signs of `*met`, by time."""

    def guess(self, kind: str, time: int, line: int, detail: str = "", subject: str = "") -> None:
        self.part.guesses.append(Guess(kind, self.number, time, subject, detail, line))


def lay_out(segment: Segment) -> tuple[list[Part], dict[Track, list[Staff]]]:
    """The parts from the top, and the staves of each track: several if dynamics serve several parts."""
    kerns = [track for track in reversed(segment.tracks) if track.kind == KERN]
    groups = [[kerns[0]]]
    for upper, lower in pairwise(kerns):
        if _one_player(segment, upper, lower, len(kerns)):
            groups[-1].append(lower)
        else:
            groups.append([lower])
    staves: dict[Track, list[Staff]] = {}
    parts = [_part(group, staves) for group in groups]
    for number, part in enumerate(parts, 1):
        part.id = f"{PROVISIONAL}{number}"
    by_number = {track.first(_STAFF): staves[track][0] for track in kerns}
    nearest = staves[kerns[-1]][0]
    for track in segment.tracks:
        if track.kind == KERN:
            nearest = staves[track][0]
            continue
        numbers = (track.first(r"\*staff([\d/]+)") or "").split("/")
        named = sorted((by_number[each] for each in numbers if each in by_number), key=lambda staff: -staff.number)
        staves[track] = list({id(staff.part): staff for staff in named}.values()) or [nearest]
    return parts, staves


def _one_player(segment: Segment, upper: Track, lower: Track, count: int) -> bool:
    numbers = upper.first(_STAFF), lower.first(_STAFF)
    if upper.first(_PART) and lower.first(_PART):
        return upper.first(_PART) == lower.first(_PART)
    if numbers[0] and numbers[0] == numbers[1]:
        return True
    codes = {upper.first(_CODE), lower.first(_CODE)} - {None}
    names = {upper.first(_NAME), lower.first(_NAME)} - {None}
    if codes:
        return len(codes) == 1 and codes <= set(table("keyboards")) and len(names) < 2
    if len(names) > 1:
        return False
    braces = re.findall(r"\{([^}]*)\}", segment.reference("system-decoration"))
    if any({*numbers} <= {*re.findall(r"\d+", brace)} for brace in braces):
        return True
    if any(re.search("piano|klavier|cembalo|harpsichord|organ", name or "", re.IGNORECASE) for name in names):
        return True
    # Two nameless staves are a keyboard's, unless either has words or the lower one has dynamics of its own.
    between = segment.tracks[segment.tracks.index(lower) + 1 : segment.tracks.index(upper)]
    shared = any(track.first(r"\*staff(\d+/\d+)") == "/".join(map(str, numbers)) for track in segment.tracks)
    sung = any(track.kind in table("lyric-spines") for track in segment.tracks)
    grand = lower.first(r"\*clef(\w)\d") == "F" and upper.first(r"\*clef(\w)\d") == "G"
    own_dynamics = bool(between) and segment.tracks[-1] is not upper
    return shared or (count == 2 and (grand or all(numbers)) and not (names or sung or own_dynamics))


def _part(tracks: list[Track], staves: dict[Track, list[Staff]]) -> Part:
    code = next(filter(None, (track.first(_CODE) for track in tracks)), "")
    usual, program = instrument(code)
    name = next(filter(None, (track.first(_NAME) for track in tracks)), usual)
    part = Part("", " ".join(name.replace("\\n", " ").split()), program=program)
    short = next(filter(None, (track.first(r"\*I'(.*)") for track in tracks)), "")
    part.abbreviation = " ".join(short.replace("\\n", " ").split())
    own: dict[object, Staff] = {}
    for track in tracks:
        staves[track] = [own.setdefault(track.first(_STAFF) or track, Staff(part, len(own) + 1))]
        staves[track][0].tracks.append(track)
    if len(own) > MAX_STAVES:
        raise NotalogError(f"a part has more than the limit of {MAX_STAVES} staves", line=tracks[0].line)
    for upper, lower in pairwise(own.values()):
        upper.below, lower.above = lower, upper
    part.staves = len(own)
    return part
