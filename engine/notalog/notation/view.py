"""A staff in a style: its clefs, keys and transpositions, and each note as it will be written."""

from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from notalog.notation.hearing import Hearing
from notalog.notation.maps import DrumMap, FifthsMap, Option, StringMap
from notalog.notation.pitches import MIDDLE_C
from notalog.notation.signs import NATURAL, glyph_of, musicxml_name
from notalog.notation.spelling import Case
from notalog.notation.staves import AT_PITCH, NO_KEY, Staff, in_force, key_semitones
from notalog.notation.style import Style
from notalog.score import Clef, Key, Note, Transposition
from notalog.score.clefs import TREBLE, bottom_line

BASS = Clef(0, 1, "F", 4)
# A note leads to the next if that is at most this many semitones away.
_NEIGHBOUR = 1.3
# Smaller differences, in cents, are not worth a word.
TOLERANCE = 0.5


class Shift(NamedTuple):
    """An interval as written: whole semitones, and places on the line of fifths."""

    semitones: int = 0
    fifths: int = 0

    @property
    def steps(self) -> int:
        return (7 * self.semitones - self.fifths) // 12


@dataclass(eq=False)
class View:
    staff: Staff
    style: Style
    hearing: Hearing
    sounds: list[float]
    """After transposing and fitting."""
    shift: Shift | None
    """None if the music moved by an interval that no key signature can follow."""
    spelt: bool
    concert: bool
    options: list[Option] = field(default_factory=list)
    printed: list[bool] = field(default_factory=list)
    """Whether each note shows its accidental."""
    carried: list[float] = field(default_factory=list)
    """What `<transpose>` adds to each note."""

    def __post_init__(self) -> None:
        self.lettered = self.style.map.diatonic and self.hearing.diatonic and self.spelt
        self.keeps_transposition = self.lettered and all(map(self._can_keep, self.staff.transpositions))
        self.transpositions = self.staff.transpositions if self.keeps_transposition else []
        self.keys = [self._key(key) for key in self.staff.keys] if self.lettered else [NO_KEY] * bool(self.staff.keys)
        self.clefs = self.staff.clefs if self.lettered else []
        if not self.clefs or self.clefs[0].onset:
            self.clefs = [self._clef(), *self.clefs]

    def _can_keep(self, transposition: Transposition) -> bool:
        grid, semitones = self.style.map.tuning, transposition.semitones
        return semitones % 12 == 0 or (not self.concert and grid is not None and grid.has_interval(semitones))

    def _clef(self) -> Clef:
        low = self.style.map.diatonic and self.sounds and median(self.sounds) < MIDDLE_C - 2
        return (BASS if low and self.style.clef == TREBLE else self.style.clef)._replace(staff=self.staff.number)

    def shift_at(self, time: int) -> Shift:
        """How far the written notes move under the key in force."""
        semitones, fifths = self.shift or Shift()
        if not self.keeps_transposition:
            dropped = in_force(self.staff.transpositions, time, AT_PITCH)
            semitones += round(dropped.semitones)
            fifths += 7 * round(dropped.semitones) - 12 * dropped.steps
        key = in_force(self.staff.keys, time, NO_KEY).fifths + fifths
        if fifths and abs(key) > 7:
            fifths -= 12 * round(key / 12)
        return Shift(semitones, fifths)

    def _key(self, key: Key) -> Key:
        pitch_map, fifths = self.style.map, self.shift_at(key.onset).fifths
        if self.shift is None or (key.signs and fifths):
            return Key(key.onset, key.staff, 0)
        if not key.signs:
            return key._replace(fifths=key.fifths + fifths)
        same_style = self.hearing.style is None or self.hearing.style.name == self.style.name
        if same_style and isinstance(pitch_map, FifthsMap):
            signs = [(step, pitch_map.by_glyphs.get((glyph_of(name),))) for step, _, name in key.signs]
            kept = tuple((step, 12 * sign.steps / pitch_map.size, sign.glyphs[0]) for step, sign in signs if sign)
            if len(kept) == len(signs):
                return key._replace(signs=kept)
        return Key(key.onset, key.staff, 0)

    def transposed(self, note: Note) -> float:
        """The semitones that the instrument adds to a written note."""
        return round(note.midi - note.pitch.midi, 9) if self.keeps_transposition and self.transpositions else 0

    def cases(self, ratios: dict[str, Fraction]) -> list[Case]:
        """What the spelling rules need to know about each note."""
        pitch_map, notes = self.style.map, self.staff.notes
        hinted = self.lettered and self.shift is not None
        leads, following = [0] * len(notes), dict[str | None, tuple[int, float]]()
        for index in reversed(range(len(notes))):
            note, sound = notes[index], self.sounds[index]
            onset, later = following.get(note.voice, (0, sound))
            if 0 < abs(later - sound) <= _NEIGHBOUR and (onset > note.onset or note.grace):
                leads[index] = 1 if later > sound else -1
            following[note.voice] = note.onset, sound
        cases: list[Case] = []
        for key, stretch in self.staff.stretches(self.keys):
            steps = self.shift_at(stretch[0].onset).steps
            for note in stretch:
                height = note.pitch.height + steps if hinted else None
                midi = self.sounds[len(cases)] - self.transposed(note)
                cases.append(Case(pitch_map, midi, key.fifths, height, leads[len(cases)], ratios.get(note.id)))
        return cases

    def settle(self, options: list[Option]) -> None:
        """Take the chosen spellings, and work out which accidentals the key, the bar and the ties leave to print."""
        self.options, self.printed = options, [False] * len(options)
        if not isinstance(self.style.map, DrumMap | StringMap):
            self._choose_accidentals()
        self.carried = self._carry_sounds()

    def _choose_accidentals(self) -> None:
        options = self.options
        numbers = {note.id: index for index, note in enumerate(self.staff.notes)}
        courteous = self.lettered and not self.hearing.by_signs
        for key, stretch in self.staff.stretches(self.keys):
            keyed = {step: (glyph,) for step, _, glyph in key.signs}
            held: dict[int, tuple[tuple[str, ...], int]] = {}
            for note in stretch:
                index = numbers[note.id]
                start = numbers.get(self.staff.tied_from.get(note.id, ""), index)
                tied = start < index and options[start].midi == options[index].midi
                option = options[index] = options[start if tied else index]
                height = option.pitch.height
                expected, last = held.get(height) or (keyed.get(option.pitch.step) or self._by_key(key, option), -1)
                differs = option.glyphs != expected
                reminder = courteous and note.accidental in (option.glyphs[0], musicxml_name(option.glyphs[0]))
                self.printed[index] = (differs and not tied) or reminder
                if differs and last >= 0 and not note.grace and self.staff.notes[last].onset == note.onset:
                    self.printed[last] = True  # Two heads on one line, with different signs.
                if note.visible:  # After a tie over the barline, the next note on its line needs a sign either way.
                    held[height] = (() if differs and not self.printed[index] else option.glyphs), index

    def _by_key(self, key: Key, option: Option) -> tuple[str, ...]:
        if not self.style.map.diatonic:
            return self.style.map.key_glyphs(0) or NATURAL
        return self.style.map.key_glyphs(max(-3, min(3, key_semitones(key.fifths, option.pitch.step))))

    def error_cents(self, index: int) -> float:
        option = self.options[index]
        return self.style.error_cents(self.sounds[index], option.midi + self.transposed(self.staff.notes[index]))

    def off_grid(self) -> list[int]:
        return [index for index in range(len(self.options)) if abs(self.error_cents(index)) > TOLERANCE]

    def position(self, note: Note, option: Option) -> int:
        if option.string:
            return 2 * (self.style.lines - option.string)
        return option.pitch.height - bottom_line(in_force(self.clefs, note.onset, TREBLE))

    def _carry_sounds(self) -> list[float]:
        """Settle what `<transpose>` adds to each note; `<alter>` carries the rest.

        In a single line of fingerings or steps it carries all, so that other programs show the right written notes.
        """
        notes = self.staff.notes
        if self.style.map.diatonic or isinstance(self.style.map, DrumMap | StringMap) or not notes:
            return [self.transposed(note) for note in notes]
        gaps = [round(sound - option.pitch.midi, 6) for sound, option in zip(self.sounds, self.options, strict=True)]
        written = [note for note in self.staff.part.notes if note.staff == self.staff.number]
        if any(later.onset < note.end for note, later in pairwise(written)):
            gaps = [12 * round(median(gaps) / 12)] * len(notes)
        by_onset = {note.onset: gap for note, gap in zip(notes, gaps, strict=True)}
        self.transpositions = []
        for onset, gap in by_onset.items():
            if gap != (self.transpositions[-1].semitones if self.transpositions else 0):
                time = onset if self.transpositions or onset > notes[0].onset else 0
                self.transpositions.append(Transposition(time, self.staff.number, round(7 * gap / 12), gap))
        return [by_onset[note.onset] for note in notes]
