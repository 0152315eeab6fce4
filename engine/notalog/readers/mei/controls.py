"""Control events, which stand beside the staves of a bar: dynamics, hairpins, pedals, ornaments and the rest."""

from notalog.readers.mei.anchoring import Anchoring, starting, voice_of
from notalog.readers.mei.definitions import read_tempo
from notalog.readers.mei.links import LINKS, Links
from notalog.readers.mei.rhythm import span_ends
from notalog.readers.mei.state import Staff, State
from notalog.readers.mei.tree import ID, Element, integer, line, names, target, text_of
from notalog.score import Mark, Note, Wedge

_TEXTS = {"dynam": "dynamic", "dir": "words", "tempo": "words", "reh": "rehearsal", "harm": "harmony"}
_OTHERS = ("line", "bracketSpan", "harpPedal", "bend", "curve", "anchoredText", "cpMark", "metaMark", "sp", "stageDir")
_READ_ELSEWHERE = ("staff", "staffDef", "scoreDef", "sb", "pb", "cb", "midi", "mNum")
_WEDGE_KINDS = {"cres": "cresc", "dim": "dim"}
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
        self.links.join_slur_attributes()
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
        mark = Mark(self.state.draft.identify("m", element.get(ID)), kind, staff.number, time, text)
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
            self._mark(element, staff, time, "other", f"{tag} {text}".strip(), end)
        elif text := text or element.get("label", ""):
            self._mark(element, staff, time, _TEXTS[tag], text, end)

    def _hairpin(self, element: Element, staff: Staff, time: int, end: int | None) -> None:
        kind = _WEDGE_KINDS.get(element.get("form", ""))
        if kind is None:
            mark = self._mark(element, staff, time, "other", "hairpin", end)
            staff.guess("unreadable_token", time, element, f"hairpin form={element.get('form', '')}", mark.id)
            return
        name = self.state.draft.identify("w", element.get(ID))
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
        mark = self._mark(element, staff, time, "ottava", text, end and max([end, *(item.end for item in under[-1:])]))
        if end is None:
            staff.guess("missing_stop", time, element, "octave-shift", mark.id)
        notes = [item for item in under if isinstance(item, Note)]
        if not any(note.id in self.state.stated_octaves for note in notes):
            for note in notes:
                note.pitch = note.pitch._replace(octave=note.pitch.octave + way * octaves)
                note.midi += 12 * way * octaves
                self.state.stated_octaves.add(note.id)

    def _sign(self, element: Element, staff: Staff, time: int) -> None:
        sign = names("signs")[element.tag]
        if (element.tag, element.get("form")) in (("mordent", "upper"), ("mordent", "inv"), ("turn", "lower")):
            sign = f"inverted-{sign}"
        items = self.where.items(element, "startid", staff, time)
        if not items or (element.tag == "fermata" and items[0].onset != time):
            self._mark(element, staff, time, "other", sign)
            return
        listed = (self.state.anchors.get(target(each)) for each in element.get("plist", "").split())
        spread = [*items, *(item for anchor in listed if anchor for item in anchor.items)]
        for item in spread if element.tag == "arpeg" else items[:1]:
            if sign not in item.signs:
                item.signs += (sign,)


def _place(mark: Mark | Wedge, element: Element, staff: Staff) -> None:
    place = element.get("place", "")
    # Between two staves is below the upper one, to which the mark has been given.
    between = place == "between" or (len(element.get("staff", "").split()) > 1 and staff.part.staves > staff.number)
    mark.placement = "below" if between else place if place in ("above", "below") else None
    mark.voice, mark.line, mark.visible = voice_of(element, staff), line(element), element.get("visible") != "false"
