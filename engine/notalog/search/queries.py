"""What is searched for, whether it was typed as a melody, as a term or as words."""

import re
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import accumulate, pairwise
from typing import NamedTuple

from notalog.errors import NotalogError
from notalog.rhythm import Event, parse_term, parse_word, timed_events
from notalog.rhythm.figures import error_at, read_pitch, words_by_bar
from notalog.score import Pitch
from notalog.search.projections import words_in

MAX_NOTES = 500

_TOKEN = re.compile(r"[^\s,|]+")
_DURATION = re.compile(r"(?:([0-9]{1,4})/)?([0-9]{1,4})(\.{0,4})")
_OCTAVES = range(-2, 13)
_FINEST_GRID = 2**31


@dataclass(frozen=True)
class Query:
    """Each mode reads the fields that it needs. They are empty where the source does not give them."""

    cents: tuple[int, ...] = ()
    heights: tuple[int, ...] = ()
    lengths: tuple[float, ...] = ()
    gaps: tuple[float, ...] = ()
    """The silence after each note but the last."""
    bars: tuple[str, ...] = ()
    """The canonical nested word of each bar."""
    letters: str = ""

    def __repr__(self) -> str:
        return f"<Query of {len(self.cents or self.lengths)} notes>"

    def mirrored(self) -> "Query":
        cents = tuple(2 * self.cents[0] - each for each in self.cents)
        return replace(self, cents=cents, heights=tuple(2 * self.heights[0] - each for each in self.heights))


class _Sound(NamedTuple):
    symbol: str
    pitch: Pitch | None
    length: Fraction


def is_term(text: str) -> bool:
    return bool(re.match(r"\s*(<|\w+(\[[^\]]*\])?\s*\(|N\[|[NRCB]\s*$)", text))


def read_query(text: str, mode: str) -> Query:
    if mode == "lyrics":
        return Query(letters="".join(words_in(text)))
    return _from_term(text, mode) if is_term(text) else _from_melody(text, mode)


def _from_melody(text: str, mode: str) -> Query:
    sounds, timed = _sounds(text)
    edges = list(accumulate((sound.length for sound in sounds), initial=Fraction(0)))
    spans = list(zip(sounds, edges, edges[1:], strict=False))
    notes = [(start, end, sound.pitch) for sound, start, end in spans if sound.symbol == "N"]
    query = _of_notes(notes, timed or mode == "rhythm")
    if mode != "tree":
        return query
    events = [(start / edges[-1], end / edges[-1], sound.symbol) for sound, start, end in spans]
    if any(end.denominator > _FINEST_GRID for _, end, _ in events):
        raise NotalogError(f"these durations divide their sum into more than the limit of {_FINEST_GRID:,} parts")
    return replace(query, bars=tuple(words_by_bar(events)))


def _sounds(text: str) -> tuple[list[_Sound], bool]:
    """The notes and rests of `C4:4 D4:8. E4:16~ E4:2 R`, and whether they have durations."""
    sounds: list[_Sound] = []
    length, timed, tie = Fraction(1, 4), False, None
    for count, token in enumerate(_TOKEN.finditer(text)):
        if count == MAX_NOTES:
            raise error_at("melody", text, token.start(), f"it has more than the limit of {MAX_NOTES} notes")
        name, colon, duration = token[0].removesuffix("~").partition(":")
        symbol, pitch = _symbol(name, text, token.start())
        if colon:
            if sounds and not timed:
                raise error_at("melody", text, token.start() + len(name), "give the first note a duration too")
            length, timed = _length(duration, text, token.start() + len(name) + 1), True
        if sounds and symbol == "N" and any(each.symbol == "N" and bool(each.pitch) != bool(pitch) for each in sounds):
            raise error_at("melody", text, token.start(), "give every note a pitch, or write them all as N")
        if tie is None:
            sounds.append(_Sound(symbol, pitch, length))
        elif (symbol, pitch and pitch.midi) == (sounds[-1].symbol, sounds[-1].pitch and sounds[-1].pitch.midi):
            sounds[-1] = sounds[-1]._replace(length=sounds[-1].length + length)
        else:
            raise error_at("melody", text, tie, "a tie joins two notes of the same pitch")
        tie = token.end() - 1 if token[0].endswith("~") else None
    if tie is not None:
        raise error_at("melody", text, tie, "this tie leads to no note")
    if not sounds:
        raise error_at("melody", text, len(text), "expected notes such as C4 D4 E4")
    return sounds, timed


def _symbol(name: str, text: str, position: int) -> tuple[str, Pitch | None]:
    if name in ("N", "R", "r"):
        return name.upper(), None
    pitch = read_pitch(name)
    if pitch and pitch.octave in _OCTAVES:
        return "N", pitch
    if read_pitch(name + "4") and not pitch:
        raise error_at("melody", text, position, f"{name} needs an octave, as in {name}4")
    raise error_at("melody", text, position, f"{name[:20]!r} is no note; write C4, F#4 or Eb3, and R for a rest")


def _length(duration: str, text: str, position: int) -> Fraction:
    match = _DURATION.fullmatch(duration)
    if not match or not int(match[1] or 1) or not int(match[2]):
        raise error_at("melody", text, position, "expected a duration such as 4, 8. or 3/16")
    return Fraction(int(match[1] or 1), int(match[2])) * (2 - Fraction(1, 2 ** len(match[3])))


def _from_term(text: str, mode: str) -> Query:
    tree = parse_word(text) if text.lstrip().startswith("<") else parse_term(text)
    top: dict[Fraction, Event] = {}
    for event in timed_events(tree):
        if event.symbol in ("N", "R", "C") and event.end > event.start:
            top[event.start] = max(top.get(event.start, event), event, key=_height)
    events = list(top.values())
    if any(other.start < one.end for one, other in pairwise(events)):
        raise NotalogError("a search follows one voice, but the branches of this term overlap")
    if len(events) > MAX_NOTES or (events and events[-1].end > MAX_NOTES):
        raise NotalogError(f"the term has more than the limit of {MAX_NOTES} notes or bars")
    notes = [(each.start, each.end, read_pitch(each.label)) for each in events if each.symbol == "N"]
    # A term gives only proportions, which an exact search cannot use.
    query = _of_notes(notes, mode != "exact")
    return replace(query, bars=tuple(words_by_bar((each.start, each.end, each.symbol) for each in events)))


def _height(event: Event) -> tuple[bool, float]:
    pitch = read_pitch(event.label)
    return event.symbol == "N", pitch.midi if pitch else 0


def _of_notes(notes: list[tuple[Fraction, Fraction, Pitch | None]], timed: bool) -> Query:
    pitches = [pitch for _, _, pitch in notes if pitch]
    pitches = pitches if len(pitches) == len(notes) else []
    return Query(
        tuple(round(100 * pitch.midi) for pitch in pitches),
        tuple(pitch.height for pitch in pitches),
        tuple(float(end - start) for start, end, _ in notes if timed),
        tuple(float(other[0] - one[1]) for one, other in pairwise(notes) if timed),
    )
