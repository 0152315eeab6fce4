"""Control events, which stand beside the staves of a bar: dynamics, hairpins, pedals, ornaments and the rest."""

import re
from fractions import Fraction

from notalog.readers.chord_symbols import read_chord
from notalog.readers.draft import value_names
from notalog.readers.mei.anchoring import Anchoring, starting, voice_of
from notalog.readers.mei.definitions import read_tempo
from notalog.readers.mei.links import LINKS, Links
from notalog.readers.mei.state import Staff, State
from notalog.readers.mei.tree import ID, Element, integer, line, names, target, text_of
from notalog.readers.mei.tuplets import span_ends
from notalog.readers.metronome import metronome_text
from notalog.score import Mark, Note, Wedge
from notalog.score.details import Doubling, HarpPedal, Metronome, OrnamentAccidental

_TEXTS = {"dynam": "dynamic", "dir": "words", "tempo": "words", "reh": "rehearsal", "harm": "harmony"}
_OTHERS = ("line", "bracketSpan", "harpPedal", "bend", "curve", "anchoredText", "cpMark", "metaMark", "sp", "stageDir")
_READ_ELSEWHERE = ("staff", "staffDef", "scoreDef", "sb", "pb", "cb", "midi", "mNum", "div")
_WEDGE_KINDS = {"cres": "cresc", "dim": "dim"}
_PEDALS = {"f": -1, "s": 1}
_OTTAVAS = {(1, 1): "8va", (1, -1): "8vb", (2, 1): "15ma", (2, -1): "15mb"}


class Controls:
    def __init__(self, state: State) -> None:
        self.state = state
        self.where = Anchoring(state)
        self.links = Links(state, self.where)
        self.pedals: dict[int, Mark] = {}

    def read(self) -> None:
        pedals = []
        for bar, measure in enumerate(self.state.measures):
            for element in measure.element:
                if element.tag == "pedal":
                    pedals += [(self.where.start(element, bar, s), element, bar, s) for s in self._staves(element, bar)]
                elif element.tag in ("tupletSpan", "beamSpan"):
                    if sum(end in self.state.anchors for end in span_ends(element)) != 2:
                        self.state.top.guess("unknown_reference", measure.start, element, f"<{element.tag}>")
                elif element.tag not in _READ_ELSEWHERE:
                    self._read_event(element, bar)
        for time, element, bar, staff in sorted(pedals, key=lambda each: (each[0], each[1].get("dir") != "up")):
            self._pedal(element, bar, staff, time)
        self.links.join_attributes("slur")
        self.links.join_attributes("slide")
        self.links.join_tie_attributes()

    def _staves(self, element: Element, bar: int) -> list[Staff]:
        staves = self.where.staves(element)
        if not staves and len(self.state.parts) > 1 and element.tag not in ("tempo", "reh", "repeatMark"):
            self.state.top.guess("missing_staff", self.state.measures[bar].start, element, f"<{element.tag}>")
        return staves or [self.state.top]

    def _read_event(self, element: Element, bar: int) -> None:
        tag = element.tag
        if not any(
            tag in known
            for known in (_TEXTS, LINKS, _OTHERS, names("signs"), ("hairpin", "tie", "octave", "repeatMark"))
        ):
            self.state.top.guess("unknown_element", self.state.measures[bar].start, element, tag)
            return
        anchor = self.where.anchor(element, "startid")
        on_notes = tag == "tie" or tag in LINKS or tag in names("signs")
        for staff in [anchor.staff] if anchor and on_notes else self._staves(element, bar):
            time = self.where.start(element, bar, staff)
            end = self.where.end(element, bar, staff, time)
            if tag == "hairpin":
                self._hairpin(element, staff, time, end)
            elif tag == "tie":
                self.links.tie(element, staff, time, end)
            elif tag in LINKS:
                self.links.link(element, staff, time, end)
            elif on_notes:
                self._sign(element, staff, time)
            elif tag == "octave":
                self._octave(element, staff, time, end)
            else:
                self._text(element, staff, time, end)

    def _mark(self, element: Element, staff: Staff, time: int, kind: str, text: str, end: int | None = None) -> Mark:
        mark = Mark(self.state.draft.identify("m", element.get(ID), element), kind, staff.number, time, text)
        mark.end = None if end is None else max(time, end)
        _place(mark, element, staff)
        staff.part.marks.append(mark)
        return mark

    def _text(self, element: Element, staff: Staff, time: int, end: int | None) -> None:
        tag, text = element.tag, text_of(element)
        if tag == "tempo":
            read_tempo(self.state, element, time)
        if tag == "repeatMark" and (jump := names("jumps").get(element.get("func", ""))):
            self._mark(element, staff, time, "tocoda" if jump == "coda" and "to" in text.lower() else jump, "")
            if text:
                self._mark(element, staff, time, "words", text)
        elif tag not in _TEXTS:
            mark = self._mark(element, staff, time, "other", f"{tag} {text}".strip(), end)
            if tag == "harpPedal":
                mark.harp_pedals = tuple(HarpPedal(s, _PEDALS.get(element.get(s.lower(), ""), 0)) for s in "DCBEFGA")
        elif text := text or element.get("label", ""):
            mark = self._mark(element, staff, time, _TEXTS[tag], text, end)
            mark.metronome = _metronome(element, staff)
            if tag == "harm" and element.find("fb") is None:
                mark.harmony, mark.degrees = read_chord(text) or (None, ())
        elif metronome := _metronome(element, staff):
            self._mark(element, staff, time, "other", metronome_text(metronome)).metronome = metronome

    def _hairpin(self, element: Element, staff: Staff, time: int, end: int | None) -> None:
        kind = _WEDGE_KINDS.get(element.get("form", ""))
        if kind is None:
            mark = self._mark(element, staff, time, "other", "hairpin", end)
            staff.guess("unreadable_token", time, element, f"hairpin form={element.get('form', '')}", mark.id)
            return
        name = self.state.draft.identify("w", element.get(ID), element)
        wedge = Wedge(name, kind, staff.number, time, None if end is None else max(time, end))
        wedge.niente = element.get("niente") == "true"
        _place(wedge, element, staff)
        staff.part.wedges.append(wedge)
        if end is None or end <= time:
            doubt = "missing_stop" if end is None else "no_length" if end == time else "stop_before_start"
            staff.guess(doubt, time, element, "hairpin", name)

    def _pedal(self, element: Element, bar: int, staff: Staff, time: int) -> None:
        way = element.get("dir", "down")
        if way in ("up", "bounce", "down") and (held := self.pedals.pop(id(staff.part), None)):
            held.end = held.end if way == "down" else time
        elif way == "up":
            staff.guess("missing_start", time, element, "pedal")
        if way != "up":
            text = element.get("func", "") if element.get("func") != "sustain" else ""
            mark = self._mark(element, staff, time, "pedal", text, self.where.end(element, bar, staff, time))
            self.pedals[id(staff.part)] = mark

    def _octave(self, element: Element, staff: Staff, time: int, end: int | None) -> None:
        """Notes under the line sound in another octave, which the file may or may not have stated for each."""
        octaves, way = integer(element, "dis", 8, 22) // 7, -1 if element.get("dis.place") == "below" else 1
        if (anchor := self.where.anchor(element, "endid")) is not None:
            end = anchor.onset
        under = starting(staff, time, time if end is None else end)
        if (voice := voice_of(element, staff)) is not None:
            under = [item for item in under if item.voice == voice]
        text = _OTTAVAS.get((octaves, way), f"{7 * octaves + 1} {'down' if way > 0 else 'up'}")
        doubles = element.get("coll") == "coll"
        last = None if end is None else max([end, *(item.end for item in under[-1:])])
        mark = self._mark(element, staff, time, "other" if doubles else "ottava", "coll'" * doubles + text, last)
        if end is None:
            staff.guess("missing_stop", time, element, "octave-shift", mark.id)
        notes = [item for item in under if isinstance(item, Note)]
        if doubles:
            stop = max((note.end for note in notes), default=time)
            staff.part.doublings.append(Doubling(time, staff.number, way * octaves, stop))
        elif not any(note.id in self.state.stated_octaves for note in notes):
            for note in notes:
                note.pitch = note.pitch._replace(octave=note.pitch.octave + way * octaves)
                note.midi += 12 * way * octaves
                self.state.stated_octaves.add(note.id)

    def _sign(self, element: Element, staff: Staff, time: int) -> None:
        sign = names("signs")[element.tag]
        if (element.tag, element.get("form")) in (("mordent", "upper"), ("mordent", "inv"), ("turn", "lower")):
            sign = f"inverted-{sign}"
        if element.tag == "turn" and element.get("delayed") == "true":
            sign = f"delayed-{sign}"
        if element.tag == "arpeg" and element.get("order") == "nonarp":
            sign = "non-arpeggiate"
        items = self.where.items(element, "startid", staff, time)
        if not items or (element.tag == "fermata" and items[0].onset != time):
            self._mark(element, staff, time, "other", sign)
            return
        listed = (self.state.anchors.get(target(each)) for each in element.get("plist", "").split())
        spread = [*items, *(item for anchor in listed if anchor for item in anchor.items)]
        for item in spread if element.tag == "arpeg" else items[:1]:
            if sign not in item.signs:
                item.signs += (sign,)
        if isinstance(note := items[0], Note):
            note.fingerings += tuple(filter(None, map(text_of, element.iter("fing"))))
            for side, name in (("above", "accidupper"), ("below", "accidlower")):
                if accidental := names("accidentals").get(element.get(name, "")):
                    note.ornament_accidentals += (OrnamentAccidental(accidental, side),)


def _metronome(element: Element, staff: Staff) -> Metronome | None:
    unit = element.get("mm.unit") or str(staff.metre.unit if staff.metre else 4)
    value = value_names().get(Fraction(1, int(unit))) if re.fullmatch(r"[1-9][0-9]{0,3}", unit) else None
    if value is None or not re.fullmatch(r"[0-9.]{1,9}", rate := element.get("mm", "")):
        return None
    return Metronome(value + "." * abs(integer(element, "mm.dots", most=4)), rate)


def _place(mark: Mark | Wedge, element: Element, staff: Staff) -> None:
    place = element.get("place", "")
    # Between two staves is below the upper one, to which the mark has been given.
    between = place == "between" or (len(element.get("staff", "").split()) > 1 and staff.part.staves > staff.number)
    mark.placement = "below" if between else place if place in ("above", "below") else None
    mark.voice, mark.line, mark.visible = voice_of(element, staff), line(element), element.get("visible") != "false"
