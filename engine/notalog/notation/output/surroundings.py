"""What else in a MusicXML part has to follow when its notes change their look."""

from collections.abc import Mapping, Sequence

from notalog.notation.maps import DrumMap
from notalog.notation.output.editing import OURS, put_before, remove
from notalog.notation.output.transposing import transpose_chord_symbols, transpose_figures, transpose_ornament_signs
from notalog.notation.view import View
from notalog.readers.musicxml.state import clean
from notalog.readers.xml import Element
from notalog.score import Part
from notalog.writers.xml import add, xml_id

_DRUM_CHANNEL = 10


def adapt_surroundings(part: Element, view: View, elements: Mapping[str, Element]) -> None:
    def on_staff(element: Element) -> bool:
        return (clean(element.findtext("staff")) or "1") == str(view.staff.number)

    if view.staff.declared or any(mark.id.startswith(OURS) for mark in view.staff.part.marks):
        directions = part.iterfind("measure/direction[@id]")
        remove(each for each in directions if each.get("id", "").startswith(OURS) and on_staff(each))
    if not view.style.map.diatonic:
        directions = filter(on_staff, part.iterfind("measure/direction"))
        shifts = (shift for each in directions for shift in each.iterfind("direction-type/octave-shift"))
        remove(shifts, prune=("direction-type",))
        remove(each for each in part.iterfind("measure/direction") if each.find("direction-type") is None)
    if not view.lettered or view.shift is None or view.shift.semitones:
        _free_stems_and_rests(view, elements)
    transpose_chord_symbols(view, elements)
    if view.lettered:
        transpose_ornament_signs(view, elements)
        transpose_figures(view, elements)


def _free_stems_and_rests(view: View, elements: Mapping[str, Element]) -> None:
    """Heights chosen for the old positions are wrong now. Where voices share a staff, stems keep their direction."""
    for _, notes in view.staff.stretches([]):
        one_voice = len({note.voice for note in notes}) == 1
        for note in notes:
            if note.stem and (stem := elements[note.id].find("stem")) is not None:
                stem.attrib.pop("default-y", "")
                if one_voice and note.stem != "none":
                    remove([stem])
    for rest in view.staff.part.rests:
        if rest.staff == view.staff.number and rest.height is not None:
            remove(elements[rest.id].iterfind("rest/*"))


def list_drums(root: Element, part: Part, views: Sequence[View]) -> dict[float, str]:
    """Gives each drum of the part an instrument, which is how MusicXML says what it sounds. Returns their ids."""
    drums = {each.midi: each.name for view in views if isinstance(view.style.map, DrumMap) for each in view.options}
    restyled = {note.id for view in views for note in view.staff.notes}
    unpitched = {note.id for note in part.notes if "unpitched" in note.signs}
    if not (drums or unpitched):
        return {}
    entry = _entry_of(root, part)
    if unpitched and unpitched <= restyled:
        old = {each.get("id") for each in entry.iterfind("midi-instrument[midi-unpitched]")}
        remove(each for each in entry.iterchildren("*") if each.get("id") in old)
        remove(each for each in root.iterfind("part/measure//instrument") if each.get("id") in old)
    taken = {each.get("id") for each in entry}
    ids = {key: xml_id(f"{OURS}{part.id}-drum{key:g}") for key in sorted(drums)}
    for key, name in ids.items():
        if name in taken:
            continue
        later = next(entry.iterchildren("player", "midi-device", "midi-instrument"), None)
        instrument = add(entry, "score-instrument") if later is None else put_before(later, "score-instrument")
        instrument.set("id", name)
        add(instrument, "instrument-name", drums[key])
        midi = add(entry, "midi-instrument", id=name)
        add(midi, "midi-channel", _DRUM_CHANNEL)
        add(midi, "midi-unpitched", int(key) + 1)
    return ids


def _entry_of(root: Element, part: Part) -> Element:
    for entry in root.iterfind("part-list/score-part"):
        if entry.get("id") == part.id:
            return entry
    listing = root.find("part-list")
    entry = add(
        put_before(root.findall("part")[0], "part-list") if listing is None else listing, "score-part", id=part.id
    )
    add(entry, "part-name", part.name)
    return entry
