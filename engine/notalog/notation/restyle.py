"""From a score and the styles asked for to a view of each staff."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from notalog.errors import NotalogError
from notalog.notation.fretting import fret, strokes_of, unplayable
from notalog.notation.hearing import Hearing, counts_commas, hear
from notalog.notation.maps import DrumMap, Option, StringMap
from notalog.notation.moving import Move
from notalog.notation.pitches import HIGHEST, LOWEST, describe
from notalog.notation.source import Source
from notalog.notation.spelling import spell
from notalog.notation.staves import AT_PITCH, NO_KEY, Staff, in_force, staves_of
from notalog.notation.style import Style
from notalog.notation.view import Shift, View
from notalog.score import Note, Place, Score, place_of
from notalog.score.places import find_part
from notalog.solver.catalogue import Catalogue

Choices = Mapping[str, Style]
"""Styles by `PART` or `PART/STAFF`; the key "" is for all other staves."""


class UnwritableNote(NotalogError):
    def __init__(self, place: Place, reason: str, path: str | None) -> None:
        super().__init__(f"{place}: {reason}", path)
        self.reason = reason


class Restyling:
    def __init__(self, source: Source, move: Move, concert: bool, catalogue: Catalogue) -> None:
        self.source, self.score = source, source.document.score
        self.move, self.concert, self.catalogue = move, concert, catalogue
        self.notices = list(source.notices)

    def views(self, styles: Choices, read_as: Choices) -> list[View]:
        views = list(self._unspelt(styles, read_as))
        ratios = self._ratios()
        cases = {view: view.cases(ratios) for view in views if not isinstance(view.style.map, StringMap)}
        chosen = spell(dict.fromkeys(case for each in cases.values() for case in each), self.catalogue)
        for view in views:
            neck = view.style.map
            options = self._fretted(view, neck) if isinstance(neck, StringMap) else list(map(chosen.get, cases[view]))
            if None in options:
                raise self._unplayable(view, [index for index, option in enumerate(options) if option is None])
            view.settle([option for option in options if option])
        return views

    def _ratios(self) -> dict[str, Fraction]:
        return self.source.ratios if self.move == Move() else {}

    def _unspelt(self, styles: Choices, read_as: Choices) -> Iterator[View]:
        staves = list(staves_of(self.score))
        named, given = _by_staff(self.score, styles), _by_staff(self.score, read_as)
        only_drums = all("unpitched" in note.signs for staff in staves for note in staff.notes)
        for staff in staves:
            place = (staff.part.id, staff.number)
            style, origin = named.get(place) or styles.get(""), given.get(place) or read_as.get("")
            if style is None:
                if self.move != Move() or origin:
                    raise NotalogError(
                        f"{self._name(staff)} has no style; add one for all other staves", self.score.path
                    )
                continue
            if not (place in named or staff.declared or only_drums or isinstance(style.map, DrumMap)):
                pitched = [note for note in staff.notes if "unpitched" not in note.signs]
                if len(pitched) < len(staff.notes):
                    self.notices.append(f"{self._name(staff)}: unpitched notes were left as they are")
                    if not pitched:
                        continue
                    staff = replace(staff, notes=pitched)
            hearing = hear(self.score, staff, self.source.document.elements, origin, style)
            view = View(
                staff,
                style,
                hearing,
                self._moved(staff, style, hearing),
                self._shift(style),
                self.source.spelt,
                self.concert,
            )
            self._note_reading(view)
            yield view

    def _moved(self, staff: Staff, style: Style, hearing: Hearing) -> list[float]:
        drums = isinstance(style.map, DrumMap) and all("unpitched" in note.signs for note in staff.notes)
        if drums or self.move == Move():
            return hearing.sounds
        sounds, fitted = self.move.apply(hearing.sounds, style)
        for note, sound in zip(staff.notes, sounds, strict=True):
            if not LOWEST <= sound <= HIGHEST:
                raise self._at(staff, note, f"this note would move to MIDI {sound:.6g}, which cannot be written")
        if moved := [abs(cents) for cents in fitted if abs(cents) > 1e-3]:
            self.notices.append(
                f"{self._name(staff)}: fitting moved {_notes(len(moved))}, by up to {max(moved):.1f} cents"
            )
        return sounds

    def _shift(self, style: Style) -> Shift | None:
        """Of two spellings of the interval, the one that leads to the simpler key."""
        size = self.move.size(style) if self.move.semitones or self.move.steps else 0
        semitones = round(size)
        if abs(size - semitones) > 0.25:
            return None
        first = self.score.parts[0]
        own = in_force(first.transpositions, 0, AT_PITCH)
        key = in_force(first.keys, 0, NO_KEY).fifths + 7 * round(own.semitones) - 12 * own.steps
        return Shift(semitones, (key + 7 * semitones + 5) % 12 - 5 - key if semitones % 12 else 0)

    def _note_reading(self, view: View) -> None:
        staff, hearing = view.staff, view.hearing
        changed = sum(abs(note.midi - sound) > 1e-5 for note, sound in zip(staff.notes, hearing.sounds, strict=True))
        if changed:
            how = f"as {hearing.style.name} notation" if hearing.style else "by the usual sizes of its signs"
            self.notices.append(f"{self._name(staff)} was read {how}, which gives {_notes(changed)} another pitch")
        if not hearing.style and any(map(counts_commas, staff.keys)):
            self.notices.append(f"{self._name(staff)} looks like makam notation; add --from makam for its true pitches")
        if not view.style.map.diatonic and any(
            m.kind == "ottava" and m.staff == staff.number for m in staff.part.marks
        ):
            self.notices.append(f"{self._name(staff)}: octave lines were removed, as {view.style.name} has no octaves")
        if view.shift is None and any(m.kind == "harmony" and m.staff == staff.number for m in staff.part.marks):
            self.notices.append(f"{self._name(staff)}: chord symbols cannot follow this interval and were left")
        if view.transpositions != staff.transpositions and any(each.octaves for each in staff.part.doublings):
            self.notices.append(f"{self._name(staff)}: its doubling at the octave went with its transposition")
        if view.lettered and not view.keeps_transposition and not self.concert:
            self.notices.append(
                f"{self._name(staff)} is now at concert pitch: {view.style.name} lacks its transposition"
            )

    def _fretted(self, view: View, neck: StringMap) -> list[Option | None]:
        strokes, numbers = strokes_of(view.staff, view.sounds)
        own = {string.midi for string in view.staff.part.strings}
        if own and own != {round(pitch) for pitch in neck.strings}:
            names = ",".join(map(describe, sorted(own)))
            self.notices.append(f"{self._name(view.staff)}: the file tunes its strings {names}; --strings keeps that")
        if beyond := unplayable(strokes, neck, self.catalogue):
            raise self._unplayable(view, [index for index, number in enumerate(numbers) if number in beyond])
        options, damping = fret(strokes, neck, self.catalogue)
        if damping:
            first = place_of(self.score, view.staff.part, view.staff.notes[numbers.index(damping[0])].onset)
            self.notices.append(f"{first}: a held note is cut short for want of a string ({len(damping)} in all)")
        return [options[number] for number in numbers]

    def _unplayable(self, view: View, indices: list[int]) -> NotalogError:
        more = f" ({_notes(len(indices))} of this staff cannot be written)" if len(indices) > 1 else ""
        note = view.staff.notes[indices[0]]
        return self._at(
            view.staff, note, why_not(view.style, view.sounds[indices[0]], view.staff.capo_at(note.onset)) + more
        )

    def _at(self, staff: Staff, note: Note, cause: str) -> NotalogError:
        return UnwritableNote(place_of(self.score, staff.part, note.onset), cause, self.score.path)

    def _name(self, staff: Staff) -> str:
        return staff.part.label + (f", staff {staff.number}" if staff.part.staves > 1 else "")


def why_not(style: Style, midi: float, capo: int = 0) -> str:
    pitch = f"{describe(midi)} (MIDI {midi:.6g})"
    if isinstance(style.map, StringMap) and style.map.options(midi):
        if not style.map.options(midi, capo):
            return f"{pitch} cannot be played in {style.name} with the capo at fret {capo}"
        return f"{pitch} cannot be played in {style.name} together with the other notes of its chord"
    if not (compass := style.map.compass()):
        return f"{pitch} cannot be written in {style.name}"
    if isinstance(style.map, DrumMap):
        return f"MIDI {midi:.6g} is no instrument of {style.name}, whose keys are {compass[0]} to {compass[1]}"
    return f"{pitch} cannot be played in {style.name}, which runs from {describe(compass[0])} to {describe(compass[1])}"


def _notes(count: int) -> str:
    return f"{count:,} note{'s' * (count != 1)}"


def _by_staff(score: Score, choices: Choices) -> dict[tuple[str, int], Style]:
    """A style for one staff outranks one for its whole part."""
    whole: dict[tuple[str, int], Style] = {}
    single: dict[tuple[str, int], Style] = {}
    for place, style in choices.items():
        if not place:
            continue
        match = re.fullmatch(r"(.+)/([0-9]{1,3})", place)
        if match and not any(place in (part.id, part.name) for part in score.parts):
            part = find_part(score, match[1])
            if not 1 <= int(match[2]) <= part.staves:
                raise NotalogError(f"{part.label} has no staff {match[2]}; it has {part.staves}", score.path)
            single[part.id, int(match[2])] = style
        else:
            part = find_part(score, place)
            whole |= {(part.id, number): style for number in range(1, part.staves + 1)}
    return whole | single
