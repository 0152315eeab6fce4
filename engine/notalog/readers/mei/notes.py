"""The events of a layer as heads and rests."""

from notalog.errors import NotalogError
from notalog.readers.accidentals import accidental_alters
from notalog.readers.draft import voice_name
from notalog.readers.mei.definitions import read_change
from notalog.readers.mei.rhythm import CHANGES, WHOLE_BAR, Event
from notalog.readers.mei.state import Anchor, Staff, State
from notalog.readers.mei.tree import ID, Element, integer, line, names, text_of
from notalog.score import Clef, Lyric, Note, Pitch, Rest
from notalog.score.model import SEMITONES, STEPS

_SYLLABIC = {"i": "begin", "m": "middle", "t": "end"}
_CLEF_HEIGHTS = {"G": 32, "F": 24, "C": 28}


class Layer:
    """Places the events of one layer in one bar."""

    def __init__(self, state: State, staff: Staff, voice: int, beams: dict[object, str], visible: bool) -> None:
        self.state = state
        self.staff = staff
        self.voice = voice_name(staff.number, voice)
        self.beams = beams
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
            length = bar_length if tag in WHOLE_BAR else self.state.draft.ticks(event.length)
            graces = graces + 1 if event.grace else 0
            items: list[Note | Rest] = []
            if tag in ("note", "chord"):
                for head in element.iter("note"):
                    items.append(self._note(event, head, time, length, items[0].id if items else None, graces))
            elif tag in ("rest", "mRest", "multiRest"):
                items.append(self._rest(event, time, length))
            if items and event.beam is not None:
                first = self.beams.setdefault((event.beam, bool(event.grace)), items[0].id)
                for item in items:
                    item.beam = first
            if items and tag == "chord":
                self._attach(element, items[0], self._staff_of(element))
            if not event.repeated:
                self._anchor(element, Anchor(self._staff_of(element), time, time + length, items))
            time += length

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
        if "true" in (element.get("cue"), event.element.get("cue")):
            item.signs += ("small",)
        given = element.get(ID)
        if given and given in self.state.draft.file_ids and given != item.id and not event.repeated:
            staff.guess("repeated_id", item.onset, element, given, item.id)
        self._attach(element, item, staff)
        staff.items.append(item)

    def _rest(self, event: Event, time: int, length: int) -> Rest:
        element, staff = event.element, self._staff_of(event.element)
        rest = Rest(self.state.draft.identify("n", element.get(ID)), staff.number, time, length, signs=event.signs)
        if element.tag != "rest":
            rest.signs += ("whole-bar",)
        if position := _position(staff, time, element):
            rest.height = position.height
        self._fill(rest, event, element, staff)
        staff.part.rests.append(rest)
        return rest

    def _note(self, event: Event, element: Element, time: int, length: int, first: str | None, graces: int) -> Note:
        state, chord = self.state, event.element
        staff = self._staff_of(element, chord)
        name = state.draft.identify("n", element.get(ID))
        pitch = _pitch(staff, element, name, state)
        note = Note(name, staff.number, time, length, pitch or Pitch("B", 0, 4), 0, first or name, grace=graces)
        note.signs = () if first else event.signs
        if pitch is None:
            note.pitch = _position(staff, time, element) or note.pitch
            note.signs += ("unpitched",)
        note.midi = note.pitch.midi + staff.semitones if pitch else integer(element, "pnum", int(note.pitch.midi), 127)
        if event.grace == "unacc" or (event.grace and "slash" in chord.get("stem.mod", "")):
            note.signs += ("slash",)
        stemless = "0" in (chord.get("stem.len"), element.get("stem.len")) or chord.get("stem.visible") == "false"
        direction = chord.get("stem.dir") or element.get("stem.dir")
        note.stem = "none" if stemless else direction if direction in ("up", "down") else None
        note.shape, note.colour = element.get("head.shape"), element.get("color")
        for holder in (element, *element.iterchildren("accid")):
            if written := holder.get("glyph.name" if holder.tag == "accid" else "accid") or holder.get("accid"):
                note.accidental = names("accidentals").get(written, written)
                if note.accidental not in accidental_alters() and holder.get("accid") in names("accidentals"):
                    state.stated_alters[name] = accidental_alters()[names("accidentals")[holder.get("accid", "")]]
            if sounded := names("accidentals").get(holder.get("accid.ges", "")):
                state.stated_alters[name] = accidental_alters()[sounded]
        for role in (element.get("tie") or chord.get("tie", "")).split():
            if role in ("i", "m"):
                staff.tie_starts.append(note)
            if role in ("t", "m"):
                staff.tie_stops.append(note)
        self._fill(note, event, element, staff)
        staff.part.notes.append(note)
        if given := element.get(ID):
            state.anchors.setdefault(given, Anchor(staff, time, time + length, [note]))
        return note

    def _attach(self, element: Element, item: Note | Rest, staff: Staff) -> None:
        """What a note or a chord carries in attributes and children."""
        words = [
            word for holder in (element, *element.iterchildren("artic")) for word in holder.get("artic", "").split()
        ]
        pieces = (piece for word in words for piece in word.split("-"))
        signs = [names("articulations").get(piece, piece) for piece in pieces]
        if element.get("fermata"):
            signs.append("fermata")
        if element.get("lv") == "true":
            signs.append("let-ring")
        if "slash" in element.get("stem.mod", "") and item.duration:
            signs.append("tremolo")
        if signs:
            item.signs = tuple(dict.fromkeys((*item.signs, *signs)))
        self.state.slur_ends += [(role, staff, item) for role in element.get("slur", "").split()]
        if isinstance(item, Note):
            item.lyrics += _lyrics(element)


def _pitch(staff: Staff, element: Element, name: str, state: State) -> Pitch | None:
    """The natural note, in the octave that sounds under an ottava, as in MusicXML."""
    step = (element.get("pname") or element.get("pname.ges") or "").strip().upper()
    if not step:
        return None
    octave = (element.get("oct.ges") or element.get("oct") or staff.default_octave or "").strip()
    if not octave:
        octave = str(next((item.pitch.octave for item in staff.items[:-9:-1] if isinstance(item, Note)), 4))
        staff.guess("missing_octave", state.time, element, octave, name)
    if step not in SEMITONES or octave not in tuple("0123456789"):
        raise NotalogError(f"<note> has no valid pname and oct: '{step[:20]} {octave[:20]}'", line=line(element))
    if element.get("oct.ges"):
        state.stated_octaves.add(name)
        if staff.semitones and element.get("oct", "") in tuple("0123456789") and element.get("pname.ges"):
            octave = element.get("oct", "")  # The sounding name and octave only repeat the transposition.
    return Pitch(step, 0, int(octave))


def _position(staff: Staff, time: int, element: Element) -> Pitch | None:
    """Where a rest or an unpitched head stands."""
    step = element.get("ploc", "").upper()
    if step in SEMITONES and element.get("oloc"):
        return Pitch(step, 0, integer(element, "oloc", most=9))
    if element.get("loc") is None:
        return None
    clefs = (clef for clef in reversed(staff.part.clefs) if clef.staff == staff.number and clef.onset <= time)
    clef = next(clefs, Clef(0, 0, "G", 2))
    bottom = _CLEF_HEIGHTS[clef.sign] - 2 * (clef.line - 1) + 7 * clef.octave if clef.sign in _CLEF_HEIGHTS else 30
    octave, index = divmod(bottom + integer(element, "loc", most=40), 7)
    return Pitch(STEPS[index], 0, octave)


def _lyrics(element: Element) -> tuple[Lyric, ...]:
    found = [Lyric("1", text) for text in [element.get("syl", "").strip()] if text]
    if len(element):
        for place, verse in (*enumerate(element.iterchildren("verse"), 1), (1, element)):
            syllables = verse.findall("syl")
            if text := " ".join(filter(None, map(text_of, syllables))):
                usual = "begin" if syllables[-1].get("con") == "d" else "single"
                name = verse.get("n", str(place)) if verse.tag == "verse" else "1"
                found.append(Lyric(name, text, _SYLLABIC.get(syllables[-1].get("wordpos", ""), usual)))
    return tuple(found)
