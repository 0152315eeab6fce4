"""The lines of a match file, in the old layout (up to 5.0) and in that of 1.0.0.

Lines are kept as text with the places of their times, so that writing changes those times and nothing else.
"""

import math
import re
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import lru_cache
from typing import Literal, NamedTuple, get_args

from notalog.errors import NotalogError
from notalog.score.model import SEMITONES
from notalog.timing.played import MAX_SECONDS, Pedal, PlayedNote

_NUMBER = r"\s*-?\d{1,12}(?:\.\d{0,20})?(?:[eE]-\d{1,3})?\s*"
_WHOLE = r"\s*-?\d{1,9}\s*"
_FRACTION = r"\s*-?\d{1,6}(?:/0*[1-9]\d{0,5}){0,2}\s*"
_SUM = rf"{_FRACTION}(?:\+{_FRACTION}){{0,16}}"
_SPELLED = rf"\s*\[\s*(?P<step>[A-Ga-gRr])\s*,\s*(?P<sign>[n#bx-]{{0,3}})\s*\]\s*,(?P<octave>{_WHOLE}|-)"
_SNOTE = re.compile(
    rf"snote\((?P<id>[^,]+),(?P<spelled>{_SPELLED}),(?P<bar>{_WHOLE}):(?P<beat>{_WHOLE}),(?P<offset>{_SUM}),"
    rf"(?P<duration>{_SUM}),(?P<onset>{_NUMBER}),{_NUMBER},\s*\[(?P<attributes>.*?)\]\s*\)\s*-\s*"
)
_TIMES = rf"(?P<onset>{_NUMBER}),(?P<offset>{_NUMBER})"
_NEW_NOTE = re.compile(
    rf"note\([^,]+,(?P<pitch>{_WHOLE}),{_TIMES},(?P<velocity>{_WHOLE}),(?P<channel>{_WHOLE}),{_WHOLE}\)\.\s*"
)
_OLD_NOTE = re.compile(rf"note\([^,]+,{_SPELLED},{_TIMES}(?:,(?P<release>{_NUMBER}))?,(?P<velocity>{_NUMBER})\)\.\s*")
_OMITTED = re.compile(r"(?:deletion|no_played_note|trailing_score_note|virtualPnote\(.*\))\.\s*")
_EXTRA = re.compile(
    r"(?:insertion|hammer_bounce|trailing_played_note|(?:ornament|trill|virtualSnote)\([^()]*\))\s*-\s*"
)
_PEDAL = re.compile(rf"(sustain|soft)\(({_NUMBER}),({_WHOLE})\)\.\s*")
_BEAT_TIMES = re.compile(rf"stime\(.*\)-ptime\(\[({_NUMBER}(?:,{_NUMBER}){{0,255}})\]\)\.\s*")
_PROPERTY = re.compile(r"(info|meta|scoreprop)\(\s*(\w+)\s*,(.*)\)\.\s*")
_KEPT_AS_IT_IS = re.compile(r"[%#].*|(?:section|omittedSection)\(.*\)\.\s*|virtualSnote\(.*\)-virtualPnote\(.*\)\.\s*|")
_METRE = r"\s*(?:[1-9]\d{0,2}\s*\+\s*){0,16}[1-9]\d{0,2}/[1-9]\d{0,2}\s*"
_SIGNATURE = re.compile(rf"\s*\[?({_METRE}(?:\+{_METRE}){{0,16}})(?:[,\]].*)?")
_KNOWN_VERSION = re.compile(r"[1-5]\.0|0\.[1-5]\.\d+|1\.[01]\.\d+")
PEDALS = {"sustain": 64, "soft": 67}

# Hours of playing, and as much as fits in 2 GB. Most lines are pedal.
MAX_LINES, MAX_NOTES = 1_000_000, 100_000

_Series = Literal["onset", "offset", "pedal", "other"]


class ScoreLine(NamedTuple):
    """What a line says about a written note."""

    id: str
    pitch: int
    spelled: str
    bar: int
    beat: int
    offset: Fraction
    duration: Fraction
    onset_in_beats: float
    attributes: tuple[str, ...]
    played: int | None
    line: int
    stop: int
    """Where the played half of the line starts."""

    @property
    def grace(self) -> bool:
        return "grace" in self.attributes or not self.duration


class Signature(NamedTuple):
    onset_in_beats: float
    beats: int
    unit: int


@dataclass
class MatchFile:
    lines: list[str]
    info: dict[str, str] = field(default_factory=dict)
    signatures: list[Signature] = field(default_factory=list)
    written: list[ScoreLine] = field(default_factory=list)
    notes: list[PlayedNote] = field(default_factory=list)
    """With times in ticks, as are `pedal` and `other`."""
    pedal: list[Pedal] = field(default_factory=list)
    other: list[float] = field(default_factory=list)
    releases: dict[int, int] = field(default_factory=dict)
    """The note to which an entry of `other` belongs, if it says when the pedal lets that note go."""
    slots: dict[_Series, "array[int]"] = field(default_factory=lambda: {each: array("I") for each in get_args(_Series)})
    """Where each time of a series stands in the text: its line and two columns, packed, as there are so many."""
    units: int = 0
    """Ticks to a quarter note of the MIDI clock."""
    rate: int = 0
    """Microseconds to that quarter note."""

    @property
    def tick(self) -> float:
        return self.rate / self.units / 1e6

    def places(self) -> Iterator[tuple[_Series, int, int, int, int]]:
        """Each time's series, place in that, line and columns. Those of one line come from right to left."""
        for series, slots in reversed(self.slots.items()):
            for index in reversed(range(len(slots) // 3)):
                yield series, index, slots[3 * index], slots[3 * index + 1], slots[3 * index + 2]

    def replayed(self, line: ScoreLine, name: str, stroke: tuple[int, ...] | None) -> str:
        """A written note's line with another onset, offset and velocity, or as omitted, in this file's version."""
        written = self.lines[line.line - 1][: line.stop]
        if stroke is None:
            return f"{written}deletion."
        onset, offset, velocity = stroke
        if re.fullmatch(r"1\.\d+\.\d+", self.info.get("matchFileVersion", "")):
            return f"{written}note({name},{line.pitch},{onset},{offset},{velocity},0,0)."
        release = f"{offset}," if self.releases else ""
        return f"{written}note({name},{line.spelled},{onset},{offset},{release}{velocity})."

    def text(self, notes: Sequence[PlayedNote], pedal: Sequence[Pedal], other: Sequence[float]) -> str:
        """The file with these times, given in seconds and none of them negative."""
        tick = self.tick
        new = _series(notes, pedal, other)
        old = _series(self.notes, self.pedal, self.other)
        for place, index in self.releases.items():
            held = self.other[place] > self.notes[index].offset
            new["other"][place] = max(other[place], notes[index].offset) if held else notes[index].offset
        lines = list(self.lines)
        for series, index, line, start, stop in self.places():
            ticks = new[series][index] / tick
            if abs(ticks - old[series][index]) > 1e-3:
                lines[line] = f"{lines[line][:start]}{round(ticks)}{lines[line][stop:]}"
        return "\n".join(lines).rstrip("\n") + "\n"


def _series(notes: Sequence[PlayedNote], pedal: Sequence[Pedal], other: Sequence[float]) -> dict[_Series, list[float]]:
    onsets, offsets = [note.onset for note in notes], [note.offset for note in notes]
    return {"onset": onsets, "offset": offsets, "pedal": [event.time for event in pedal], "other": list(other)}


def _summed(metre: str) -> tuple[int, int]:
    """The beats and unit of 3/4, 3+2/8 or 2/4+3/8, in the finest of its units."""
    terms = [(sum(map(int, beats.split("+"))), int(unit)) for beats, unit in re.findall(r"(\d[\d+\s]*)/(\d+)", metre)]
    finest = math.lcm(*(unit for _, unit in terms))
    beats = sum(beats * finest // unit for beats, unit in terms)
    if max(beats, finest) > 999:
        raise _damaged(metre, "time signature")
    return beats, finest


def looks_like_match(text: str) -> bool:
    return re.search(r"^[ \t]*(?:info|snote|scoreprop)\(", text, re.MULTILINE) is not None


def parse_match(text: str) -> MatchFile:
    if text.count("\n") > MAX_LINES:
        raise NotalogError(f"the file is longer than the limit of {MAX_LINES:,} lines")
    if text.count("note(") > 2 * MAX_NOTES:  # Once as written and once as played.
        raise NotalogError(f"the file has more than the limit of {MAX_NOTES:,} notes")
    match = MatchFile([line.strip() for line in text.split("\n")])
    for index, line in enumerate(match.lines):
        try:
            _read_line(match, line, index)
        except NotalogError as error:
            raise NotalogError(error.cause, line=index + 1) from None
    if not match.units or not match.rate:
        missing = "midiClockRate" if match.units else "midiClockUnits"
        raise NotalogError(f"there is no info({missing},...) line, so ticks cannot be turned into seconds")
    if not any(line.played is not None for line in match.written):
        raise NotalogError("no line matches a written note with a played one")
    ticks, limit = _series(match.notes, match.pedal, match.other), MAX_SECONDS / match.tick
    for series, index, number, _, _ in match.places():
        if abs(ticks[series][index]) > limit:
            raise NotalogError(f"this time lies beyond {MAX_SECONDS:,.0f} seconds", line=number + 1)
    return match


def _read_line(match: MatchFile, line: str, index: int) -> None:
    if found := _PEDAL.fullmatch(line):
        match.slots["pedal"].extend((index, *found.span(2)))
        match.pedal.append(Pedal(float(found[2]), PEDALS[found[1]], _seven_bits(found[3], "pedal value")))
    elif found := _SNOTE.match(line):
        played = None if _OMITTED.fullmatch(line, found.end()) else _read_note(match, line, index, found.end())
        if found["step"] not in "Rr":
            attributes = tuple(word.strip() for word in found["attributes"].split(","))
            position = int(found["bar"]), int(found["beat"]), _fraction(found["offset"])
            if (duration := _fraction(found["duration"])) < 0:
                raise NotalogError(f"the written duration {duration} is negative")
            match.written.append(
                ScoreLine(
                    found["id"].strip(), _pitch(found), found["spelled"], *position, duration, float(found["onset"]),
                    attributes, played, index + 1, found.end(),
                )
            )  # fmt: skip
    elif _KEPT_AS_IT_IS.fullmatch(line):
        pass
    elif found := _EXTRA.match(line):
        _read_note(match, line, index, found.end())
    elif found := _PROPERTY.fullmatch(line):
        _read_property(match, *found.groups())
    elif found := _BEAT_TIMES.fullmatch(line):
        for number in re.compile(r"[^,]+").finditer(line, *found.span(1)):
            match.slots["other"].extend((index, *number.span()))
            match.other.append(float(number[0]))
    else:
        raise _damaged(line, "written note" if line.startswith("snote") else "line")


def _read_note(match: MatchFile, line: str, index: int, start: int) -> int:
    place = len(match.notes)
    if found := _NEW_NOTE.fullmatch(line, start):
        pitch, channel, release = _seven_bits(found["pitch"], "pitch"), int(found["channel"]), None
    elif (found := _OLD_NOTE.fullmatch(line, start)) and found["step"] not in "Rr":
        pitch, channel, release = _pitch(found), 0, found["release"]
    else:
        raise _damaged(line[start:], "played note")
    onset, offset = float(found["onset"]), float(found["offset"])
    if offset < onset:
        raise NotalogError(f"the note ends at tick {offset:g}, before its start at {onset:g}")
    if not 0 <= channel <= 16:
        raise NotalogError(f"there is no MIDI channel {channel}")
    match.notes.append(PlayedNote(onset, offset, pitch, _seven_bits(found["velocity"], "velocity") / 127, channel))
    match.slots["onset"].extend((index, *found.span("onset")))
    match.slots["offset"].extend((index, *found.span("offset")))
    if release:
        match.slots["other"].extend((index, *found.span("release")))
        match.releases[len(match.other)] = place
        match.other.append(float(release))
    return place


def _read_property(match: MatchFile, head: str, name: str, value: str) -> None:
    value = value.strip()
    if name == "timeSignature":
        found, onset = _SIGNATURE.fullmatch(value), value.rpartition(",")[2]
        if not found or (head != "info" and not re.fullmatch(_NUMBER, onset)):
            raise _damaged(value, "time signature")
        match.signatures.append(Signature(-1e15 if head == "info" else float(onset), *_summed(found[1])))
    if head != "info":
        return
    match.info[name] = value
    if name == "matchFileVersion" and not _KNOWN_VERSION.fullmatch(value):
        raise NotalogError(
            f"match file version {value!r:.20} is unknown; this notalog reads up to 5.0, and 1.0 and 1.1"
        )
    if name in ("midiClockUnits", "midiClockRate"):
        limit = 2**15 if name == "midiClockUnits" else 2**24
        if not re.fullmatch(r"\d{1,9}(\.0*)?", value) or not 0 < (number := int(float(value))) < limit:
            raise NotalogError(f"{name} must be a whole number from 1 to {limit - 1}, not {value!r:.20}")
        match.units, match.rate = (number, match.rate) if name == "midiClockUnits" else (match.units, number)


def _damaged(text: str, what: str) -> NotalogError:
    return NotalogError(f"cannot read this {what}: {text[:120]!r}")


def _seven_bits(text: str | int, what: str) -> int:
    if not 0 <= (value := round(float(text))) <= 127:
        raise NotalogError(f"the {what} {value} is outside MIDI's range of 0 to 127")
    return value


def _pitch(found: re.Match[str]) -> int:
    if found["octave"] == "-":
        raise NotalogError("a note has no octave")
    sign = found["sign"]
    alter = sign.count("#") + 2 * sign.count("x") - sign.count("b")
    return _seven_bits(12 * (int(found["octave"]) + 1) + SEMITONES[found["step"].upper()] + alter, "pitch")


@lru_cache(maxsize=1024)
def _fraction(text: str) -> Fraction:
    """`1/4`, a tied `1/4+1/16`, or a tuplet `1/4/3`."""
    total = Fraction(0)
    for term in text.split("+"):
        numerator, *divisors = map(int, term.split("/"))
        total += Fraction(numerator, math.prod(divisors))
    return total
