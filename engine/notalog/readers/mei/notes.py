"""The events of a layer as heads and rests."""

from notalog.readers.draft import voice_name
from notalog.readers.mei.attachments import attach, read_stem
from notalog.readers.mei.definitions import read_change
from notalog.readers.mei.pitches import natural_pitch, position, read_accidentals
from notalog.readers.mei.rhythm import CHANGES, own_value
from notalog.readers.mei.state import Anchor, Event, Staff, State
from notalog.readers.mei.tree import ID, Element, integer, line
from notalog.score import Note, Pitch, Rest


class Layer:
    """Places the events of one layer in one bar."""

    def __init__(self, state: State, staff: Staff, voice: int, visible: bool) -> None:
        self.state = state
        self.staff = staff
        self.voice = voice_name(staff.number, voice)
        self.visible = visible

    def place(self, events: list[Event], bar_length: int) -> None:
        time, graces = self.state.time, 0
        for event in events:
            element, tag = event.element, event.element.tag
            if tag == "barLine":
                self.state.barlines.append((self.staff, time, element))
            if tag in CHANGES:
                read_change(self._staff_of(element), time, element)
                continue
            length = bar_length if event.whole else self.state.draft.ticks(event.length)
            graces = graces + 1 if event.grace else 0
            items: list[Note | Rest] = []
            if tag in ("note", "chord"):
                for head in element.iter("note"):
                    items.append(self._note(event, head, time, length, items[0].id if items else None, graces))
            elif tag in ("rest", "mRest", "multiRest"):
                items.append(self._rest(event, time, length))
            if items:
                self._group(event, items)
            if items and tag == "chord":
                attach(self.state, element, items[0], self._staff_of(element))
            if not event.repeated:
                self._anchor(element, Anchor(self._staff_of(element), time, time + length, items))
            time += length

    def _group(self, event: Event, items: list[Note | Rest]) -> None:
        """The first head of a chord stands for it in tuplets and beams."""
        first = items[0]
        if event.ends:
            first.tuplet_ends = event.ends
            first.signs += tuple(dict.fromkeys(f"tuplet-{end.role}" for end in event.ends))
        if event.beam is not None:
            stems = self.state.beams.setdefault((event.beam, bool(event.grace)), [])
            stems.append(first)
            for item in items:
                item.beam = stems[0].id
            if event.element.get("breaksec"):
                self.state.beam_breaks[first.id] = integer(event.element, "breaksec", most=99)

    def _anchor(self, element: Element, anchor: Anchor) -> None:
        """A mark that points to a beam or tuplet means its first note."""
        holder: Element | None = element
        while holder is not None and holder.tag != "layer":
            if name := holder.get(ID):
                self.state.anchors.setdefault(name, anchor)
            holder = holder.getparent()

    def _staff_of(self, *elements: Element) -> Staff:
        """The staff that a note has crossed to, if that belongs to the same part."""
        for element in elements:
            other = self.state.staves.get(element.get("staff", "").strip().partition(" ")[0])
            if other and other.part is self.staff.part:
                return other
        return self.staff

    def _fill(self, item: Note | Rest, event: Event, element: Element, staff: Staff) -> None:
        item.voice, item.value, item.dots, item.tuplet = self.voice, event.value, event.dots, event.tuplet
        item.line = line(element)
        item.visible = self.visible and "false" not in (element.get("visible"), event.element.get("visible"))
        if any(each.get("cue") == "true" or each.get("fontsize") == "cue" for each in (element, event.element)):
            item.signs += ("small",)
        given = element.get(ID)
        if given and given in self.state.draft.file_ids and given != item.id and not event.repeated:
            staff.guess("repeated_id", item.onset, element, given, item.id)
        attach(self.state, element, item, staff)
        staff.items.append(item)

    def _rest(self, event: Event, time: int, length: int) -> Rest:
        element, staff = event.element, self._staff_of(event.element)
        rest = Rest(self.state.draft.identify("n", element.get(ID), element), staff.number, time, length)
        if event.whole:
            rest.signs += ("whole-bar",)
        if place := position(staff, time, element):
            rest.height = place.height
        self._fill(rest, event, element, staff)
        staff.part.rests.append(rest)
        return rest

    def _note(self, event: Event, element: Element, time: int, length: int, first: str | None, graces: int) -> Note:
        state, chord = self.state, event.element
        staff = self._staff_of(element, chord)
        name = state.draft.identify("n", element.get(ID), element)
        pitch = natural_pitch(staff, element, name, state)
        note = Note(name, staff.number, time, length, pitch or Pitch("B", 0, 4), 0, first or name, grace=graces)
        if pitch is None:
            note.pitch = position(staff, time, element) or note.pitch
            note.signs += ("unpitched",)
        note.midi = note.pitch.midi + staff.semitones if pitch else integer(element, "pnum", int(note.pitch.midi), 127)
        read_stem(note, event, element)
        read_accidentals(state, staff, note, element)
        note.shape, note.colour = element.get("head.shape"), element.get("color")
        if state.silences and element.get("vel") == "0":  # Printed but silent, which is MusicXML's cue.
            note.signs += ("cue",)
        if element.get("tab.fret", "").isdecimal() and element.get("tab.string", "").isdecimal():
            note.string, note.fret = integer(element, "tab.string", most=99), integer(element, "tab.fret", most=99)
        for role in (element.get("tie") or chord.get("tie", "")).split():
            if role in ("i", "m"):
                staff.tie_starts.append(note)
            if role in ("t", "m"):
                staff.tie_stops.append(note)
        self._fill(note, event, element, staff)
        if element is not chord and time < note.end and (own := own_value(event, element)):
            note.value, note.dots, note.duration = own[0], own[1], state.draft.ticks(own[2])
        staff.part.notes.append(note)
        if given := element.get(ID):
            state.anchors.setdefault(given, Anchor(staff, time, time + length, [note]))
        return note
