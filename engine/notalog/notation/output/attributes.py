"""Clefs, keys, transpositions and staff lines of a restyled part."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from functools import cached_property

from notalog.notation.maps import StringMap
from notalog.notation.output.editing import decimal, name_sign, put, put_before, remove, stem_start
from notalog.notation.pitches import plain_spelling
from notalog.notation.signs import glyph_of
from notalog.notation.staves import Staff
from notalog.notation.view import View
from notalog.readers.xml import Element
from notalog.score import Clef, Key, Note, Part, Rest, Transposition
from notalog.score.places import bar_index
from notalog.writers.xml import add

_MUSIC = ("note", "forward", "backup")


class Attributes:
    """Replaces what differs from the source, and leaves the rest as the file had it."""

    def __init__(self, part: Part, element: Element, elements: Mapping[str, Element]) -> None:
        self.part, self.element, self.elements = part, element, elements
        self.measures = element.findall("measure")

    def write(self, views: Sequence[View]) -> None:
        viewed = {view.staff.number: view for view in views}
        old = [Staff(self.part, number, [], None) for number in range(1, self.part.staves + 1)]
        new = [viewed.get(staff.number, staff) for staff in old]
        if [staff.keys for staff in old] != [staff.keys for staff in new]:
            self._clear("key")
            shared = all(staff.keys == new[0].keys for staff in new) and not any(key.staff for key in new[0].keys)
            for number, staff in enumerate(new[:1] if shared else new, 1):
                for key in staff.keys:
                    self._write_key(key, number, shared)
        if [staff.transpositions for staff in old] != [staff.transpositions for staff in new]:
            self._clear("transpose")
            for number, staff in enumerate(new, 1):
                for transposition in staff.transpositions:
                    self._write_transposition(transposition, number)
        for view in views:
            if view.clefs != view.staff.clefs or not view.lettered:
                self._clear("clef", view.staff.number)
                for clef in view.clefs:
                    self._write_clef(clef, hidden=bool(view.style.clef_letter))
            if not view.lettered or view.style.lines != 5 or view.staff.declared:
                self._clear("staff-details", view.staff.number)
                self._write_lines(view)
                self._write_capos(view)

    def _clear(self, tag: str, staff: int | None = None) -> None:
        found = self.element.iterfind(f"measure/attributes/{tag}")
        remove(
            (each for each in found if staff is None or each.get("number", "1") == str(staff)), prune=("attributes",)
        )

    def _new(self, tag: str, time: int, staff: int, numbered: bool = True) -> Element:
        element = put(self._attributes_at(time, staff, tag), tag)
        if numbered and self.part.staves > 1:
            element.set("number", str(staff))
        return element

    def _write_key(self, key: Key, staff: int, shared: bool) -> None:
        element = self._new("key", key.onset, staff, not shared)
        for step, alter, sign in key.signs:
            add(element, "key-step", step)
            add(element, "key-alter", decimal(alter))
            if sign:
                name_sign(add(element, "key-accidental"), glyph_of(sign))
        if not key.signs:
            add(element, "fifths", key.fifths)
            if key.mode:
                add(element, "mode", key.mode)

    def _write_transposition(self, transposition: Transposition, staff: int) -> None:
        element = self._new("transpose", transposition.onset, staff)
        octaves = int(transposition.semitones / 12)
        add(element, "diatonic", transposition.steps - 7 * octaves)
        add(element, "chromatic", decimal(transposition.semitones - 12 * octaves))
        if octaves:
            add(element, "octave-change", octaves)

    def _write_clef(self, clef: Clef, hidden: bool) -> None:
        element = self._new("clef", clef.onset, clef.staff)
        add(element, "sign", clef.sign)
        if clef.sign != "percussion":
            add(element, "line", clef.line)
        if clef.octave:
            add(element, "clef-octave-change", clef.octave)
        if hidden:
            element.set("print-object", "no")

    def _write_lines(self, view: View) -> None:
        strings = view.style.map.strings if isinstance(view.style.map, StringMap) else []
        if view.style.lines == 5 and not strings:
            return
        details = self._new("staff-details", 0, view.staff.number)
        add(details, "staff-lines", view.style.lines)
        for line, pitch in enumerate(map(plain_spelling, strings), 1):
            tuning = add(details, "staff-tuning", line=line)
            add(tuning, "tuning-step", pitch.step)
            if pitch.alter:
                add(tuning, "tuning-alter", decimal(pitch.alter))
            add(tuning, "tuning-octave", pitch.octave)

    def _write_capos(self, view: View) -> None:
        for capo in view.staff.capos:
            attributes, number = (
                self._attributes_at(capo.onset, view.staff.number, "staff-details"),
                str(view.staff.number),
            )
            own = [each for each in attributes.iterchildren("staff-details") if each.get("number", "1") == number]
            details = own[0] if own else self._new("staff-details", capo.onset, view.staff.number)
            remove(details.iterchildren("capo"))
            add(details, "capo", capo.fret)

    @cached_property
    def _events(self) -> dict[int, list[Note | Rest]]:
        events: dict[int, list[Note | Rest]] = {number: [] for number in range(1, self.part.staves + 1)}
        for items in (self.part.notes, self.part.rests):
            for item in items:
                events[item.staff].append(item)
        for found in events.values():
            found.sort(key=lambda item: item.onset)
        return events

    def _attributes_at(self, time: int, staff: int, tag: str) -> Element:
        """At a barline the bar's opening `<attributes>`; elsewhere one before the staff's next note or rest."""
        index, events = bar_index(self.part, time), self._events[staff]
        measure = self.measures[index]
        following = bisect_left(events, time, key=lambda item: item.onset)
        if following < len(events):
            event = stem_start(self.elements[events[following].id])
            # A grace note at the end of a bar has the time of the next, and needs its transposition too.
            trailing = tag == "transpose" and events[following].onset == time and event.getparent() is not measure
            if trailing or (time > self.part.bars[index].start and event.getparent() is measure):
                before = event.getprevious()
                return before if before is not None and before.tag == "attributes" else put_before(event, "attributes")
        if time > self.part.bars[index].start:
            return add(measure, "attributes")
        first = next(measure.iterchildren("attributes", *_MUSIC), None)
        if first is None:
            return add(measure, "attributes")
        return first if first.tag == "attributes" else put_before(first, "attributes")
