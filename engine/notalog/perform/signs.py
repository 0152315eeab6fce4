"""What rules/perform/ornaments.lp needs to know of each head with a sign, and what it answers."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, cached_property

from notalog.perform.manner import Manner, Row
from notalog.resources import shipped_table
from notalog.score import Note, Part, Pitch
from notalog.score.details import Tremolo
from notalog.score.model import STEPS
from notalog.score.places import bar_index
from notalog.solver.terms import Atoms, Name

_SHOWN = ("figure/2", "neighbour/3", "repeats/3", "sounds_for/2", "spread/1")
_SHARPS = "FCGDAEB"
_MOST_BEAMS = 8


def ways_of_playing(part: Part, manner: Manner) -> dict[str, Atoms]:
    """By id, for the heads on a stem with a sign that may be heard."""
    table = shipped_table("perform", "signs.toml")
    audible = {*table["articulations"], *table["ornaments"], "tremolo", "arpeggiate"}
    signed = {note.chord for note in part.notes if note.tremolo or not audible.isdisjoint(note.signs)}
    stems: dict[str, list[Note]] = defaultdict(list)
    for note in part.notes:
        if note.chord in signed and note.duration:
            stems[note.chord].append(note)
    staves = _Staves(part)
    described = {note.id: tuple(_describe(note, stem, staves)) for stem in stems.values() for note in stem}
    return manner.decide("playing-ornaments", described, _data(), _SHOWN)


def _data() -> Iterator[Row]:
    table = shipped_table("perform", "signs.toml")
    yield from (("shortens", *entry) for entry in table["articulations"].items())
    yield from (("usual_figure", sign, rank, name) for rank, (sign, name) in enumerate(table["ornaments"].items()))
    for name, figure in table["figures"].items():
        yield from (("uses", name, step) for steps in figure.values() for step in steps)


def _describe(note: Note, stem: Sequence[Note], staves: "_Staves") -> Iterator[Row]:
    signs = sorted({sign for head in stem for sign in head.signs})
    yield from (("on_stem", sign) for sign in signs)
    if tremolo := next((head.tremolo for head in stem if head.tremolo), "tremolo" in signs and Tremolo("single", 0)):
        value = Fraction(shipped_table("note-values.toml").get(note.value or "", 1))
        beams = max(0, value.denominator.bit_length() - 3)
        yield "strokes", Name(tremolo.kind), max(0, min(tremolo.strokes, _MOST_BEAMS)), beams
    if shipped_table("perform", "signs.toml")["ornaments"].keys().isdisjoint(signs):
        return
    yield from (("on_head", sign) for sign in note.signs)
    yield from (("on_further_head", sign) for head in stem if head.id != head.chord for sign in head.signs)
    if note is max(stem, key=lambda head: head.midi):
        yield ("highest",)
    marked = note.ornament_accidentals or [each for head in stem for each in head.ornament_accidentals]
    known = [(side, _alters()[sign]) for sign, side in marked if sign in _alters()]
    yield from (("marked", number, Name(side), alter) for number, (side, alter) in enumerate(known, 1))
    for step in (-2, -1, 1):
        octave, letter = divmod(note.pitch.height + step, 7)
        natural = Pitch(STEPS[letter], 0, octave)
        yield "natural_step", step, round(100 * (natural.midi - note.pitch.midi))
        yield "key_alter", step, round(100 * staves.key_alter(note, natural.step))
        if before := staves.last_in_bar(note, natural.height):
            yield "bar_alter", step, round(100 * before.pitch.alter)


@cache
def _alters() -> dict[str, int]:
    table = shipped_table("accidentals.toml")
    return {name: round(100 * each["alter"]) for sign, each in table.items() for name in (sign, each["smufl"])}


class _Staves:
    def __init__(self, part: Part) -> None:
        self.part = part

    @cached_property
    def _by_line(self) -> dict[tuple[int, int], list[Note]]:
        found = defaultdict(list)
        for note in sorted(self.part.notes, key=lambda note: (note.onset, not note.grace)):
            found[note.staff, note.pitch.height].append(note)
        return found

    def last_in_bar(self, note: Note, height: int) -> Note | None:
        notes, bars = self._by_line.get((note.staff, height), []), self.part.bars
        start = bars[bar_index(self.part, note.onset)].start if bars else 0
        index = bisect_right(notes, note.onset, key=lambda each: each.onset)
        return notes[index - 1] if index > bisect_left(notes, start, key=lambda each: each.onset) else None

    def key_alter(self, note: Note, letter: str) -> float:
        keys = self.part.keys[: bisect_right(self.part.keys, note.onset, key=lambda key: key.onset)]
        key = next((key for key in reversed(keys) if key.staff in (0, note.staff)), None)
        if key and key.signs:
            return next((alter for step, alter, _ in key.signs if step == letter), 0)
        return (key.fifths - _SHARPS.index(letter) + 6) // 7 if key else 0
