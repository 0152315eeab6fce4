"""The source's own MusicXML with the views written into it. Step, alter and transposition add up to the sound."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from lxml import etree

from notalog.errors import NotalogError
from notalog.notation.maps import DrumMap, FifthsMap, Option, StringMap
from notalog.notation.output.attributes import Attributes
from notalog.notation.output.editing import OURS, add_words, decimal, name_sign, put, put_before, remove, stem_start
from notalog.notation.output.surroundings import adapt_surroundings, list_drums
from notalog.notation.pitches import describe
from notalog.notation.signs import is_plain, musicxml_name
from notalog.notation.staves import legend
from notalog.notation.view import TOLERANCE, View
from notalog.readers.musicxml import Document
from notalog.readers.xml import Element
from notalog.score import Note, Pitch, Score, place_of
from notalog.writers.xml import add, xml_id

# The most that our own reader takes for an <alter> and a <transpose>, in semitones.
_WIDEST_ALTER, _WIDEST_TRANSPOSITION = 24, 120


def restyled_tree(document: Document, views: Sequence[View], cents: bool) -> Element:
    """Changes the document's own tree. `cents` prints the error of every note that is off its style's grid."""
    root, score, elements = document.root, document.score, document.elements
    for part in score.parts:
        for items in (part.notes, part.rests):
            for item in items:
                elements[item.id].set("id", item.id if item.id.isidentifier() else xml_id(item.id))
    root.set("version", "4.0")
    root.getroottree().docinfo.clear()  # A DOCTYPE would name the old version.
    by_part: dict[str, list[View]] = defaultdict(list)
    for view in views:
        by_part[view.staff.part.id].append(view)
    for part, element in zip(score.parts, root.iterchildren("part"), strict=True):
        if part.bars and (own := by_part[part.id]):
            drums = list_drums(root, part, own)
            for view in own:
                adapt_surroundings(element, view, elements)
                _StaffWriter(score, view, elements, drums).write(cents)
            Attributes(part, element, elements).write(own)
            for view in own:
                _write_legend(element, view, cents or view.style.cents)
    return root


def _write_legend(part: Element, view: View, below: bool) -> None:
    style, staff = view.style, view.staff
    ordinary = isinstance(style.map, FifthsMap) and style.map.size == 12 and not style.cents
    if not ordinary and (first := part.find("measure/note")) is not None:
        name, number = xml_id(f"style-{staff.part.id}-{staff.number}"), staff.number * (staff.part.staves > 1)
        direction = put_before(first, "direction")
        add_words(direction, name, legend(style.name, style.kind), number, font_style="italic")
        if below:  # Clear of the deviations.
            direction.set("placement", "below")


def _notations_of(note: Element) -> Element:
    """MusicXML allows several, but Verovio reads only the first."""
    notations = note.find("notations")
    return put(note, "notations") if notations is None else notations


def _write_alter(pitch: Element, text: str) -> None:
    if (alter := next(pitch.iterchildren("alter"), None)) is None:
        alter = pitch.makeelement("alter")
        next(pitch.iterchildren("step")).addnext(alter)
    alter.text = text


class _StaffWriter:
    def __init__(self, score: Score, view: View, elements: Mapping[str, Element], drums: Mapping[float, str]) -> None:
        self.score, self.view, self.elements, self.drums = score, view, elements, drums
        self.drumming = isinstance(view.style.map, DrumMap)
        self.fretting = isinstance(view.style.map, StringMap)
        self.from_tablature = any(clef.sign == "TAB" for clef in view.staff.clefs)

    def write(self, cents: bool) -> None:
        view = self.view
        # Readers carry a microtonal sign on to later notes that have no <alter>, so then every note gets one.
        ordinary = view.lettered and all(map(is_plain, {option.glyphs for option in view.options}))
        rows = zip(view.staff.notes, view.sounds, view.options, view.printed, view.carried, strict=True)
        for note, sound, option, printed, carried in rows:
            alter = 0 if self.drumming else sound - carried - option.pitch.midi + option.pitch.alter
            sign = musicxml_name(option.glyphs[0]) if printed else None
            same = note.pitch == option.pitch and alter == note.pitch.alter and sign == note.accidental
            if not (ordinary and same and not view.staff.declared and "unpitched" not in note.signs):
                self._check_reach(note, sound, option, alter, carried)
                self._write_note(note, option, alter, printed)
        if cents or view.style.cents:
            self._write_deviations()

    def _check_reach(self, note: Note, sound: float, option: Option, alter: float, carried: float) -> None:
        if 0 <= option.pitch.octave <= 9 and abs(alter) <= _WIDEST_ALTER and abs(carried) <= _WIDEST_TRANSPOSITION:
            return
        position = self.view.position(note, option)
        cause = (
            f"{describe(sound)} would stand at position {position} in {self.view.style.name}, too far out for MusicXML"
        )
        raise NotalogError(f"{place_of(self.score, self.view.staff.part, note.onset)}: {cause}", self.score.path)

    def _write_note(self, note: Note, option: Option, alter: float, printed: bool) -> None:
        element, pitch = self.elements[note.id], option.pitch
        if self.drumming or pitch.height != note.pitch.height or "unpitched" in note.signs:
            self._write_head(element, pitch)
        if not self.drumming:
            _write_alter(next(element.iterchildren("pitch")), decimal(alter))
        if self.drumming or "unpitched" in note.signs:
            remove(element.iterchildren("instrument", "notehead"))
        if self.drumming:
            put(element, "instrument").set("id", self.drums[option.midi])
            if option.head:
                put(element, "notehead", option.head)
        if note.accidental or printed:
            self._write_accidental(element, note, option.glyphs if printed else ())
        if self.fretting or self.from_tablature:
            places = ("notations/technical/string", "notations/technical/fret")
            remove((each for place in places for each in element.iterfind(place)), prune=("technical", "notations"))
        if self.fretting:
            technical = add(_notations_of(element), "technical")
            add(technical, "string", option.string)
            add(technical, "fret", option.fret)

    def _write_head(self, element: Element, pitch: Pitch) -> None:
        head = next(element.iterchildren("pitch", "unpitched"))
        del head[:]
        head.tag, prefix = ("unpitched", "display-") if self.drumming else ("pitch", "")
        head.text = None
        etree.SubElement(head, f"{prefix}step").text = pitch.step
        etree.SubElement(head, f"{prefix}octave").text = str(pitch.octave)
        element.attrib.pop("default-y", "")

    def _write_accidental(self, element: Element, note: Note, glyphs: tuple[str, ...]) -> None:
        """MusicXML has room for one accidental, so any further glyphs are marks on the note."""
        old = list(element.iterchildren("accidental"))
        remove(old[bool(glyphs) :])
        if "accidental-mark" in note.signs:
            marks = element.iterfind("notations/accidental-mark")
            remove((mark for mark in marks if mark.get("id", "").startswith(OURS)), prune=("notations",))
        if glyphs:
            name_sign(old[0] if old else put(element, "accidental"), glyphs[0])
        if glyphs[1:]:
            notations = _notations_of(element)
            for number, glyph in enumerate(glyphs[1:], 1):
                name_sign(add(notations, "accidental-mark", id=xml_id(f"{OURS}sign{number}-{note.id}")), glyph)

    def _write_deviations(self) -> None:
        """A chord's deviations stand in a column, from the top note down. Tied notes do not repeat theirs."""
        view = self.view
        chords: dict[str, list[tuple[float, float, str]]] = defaultdict(list)
        for note, sound, option in zip(view.staff.notes, view.sounds, view.options, strict=True):
            if note.visible:
                chords[note.chord].append((sound, 100 * (sound - view.transposed(note) - option.midi), note.id))
        for heads in chords.values():
            if any(abs(cents) > TOLERANCE and name not in view.staff.tied_from for _, cents, name in heads):
                lines = (f"{round(cents):+d}" if round(cents) else "0" for _, cents, _ in sorted(heads, reverse=True))
                name, staff = heads[0][2], view.staff.number * (view.staff.part.staves > 1)
                direction = put_before(stem_start(self.elements[name]), "direction")
                add_words(
                    direction, xml_id(f"cents-{name}"), "\n".join(lines), staff, font_size="8", font_style="normal"
                )
