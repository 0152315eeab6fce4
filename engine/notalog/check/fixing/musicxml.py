"""Edits to a MusicXML file."""

from collections import defaultdict
from collections.abc import Hashable
from functools import cached_property
from itertools import chain
from typing import Any
from xml.sax.saxutils import escape

from notalog.check.fixing.edits import PLAIN_SIGNS, Editor, Unfit
from notalog.readers.musicxml.directions import TEXT_TAGS
from notalog.readers.origins import Origins
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Note, Part, Rest, Score, Wedge
from notalog.score.places import bar_index
from notalog.writers.splice import Splicer

_CONTAINERS = ("articulations", "ornaments", "technical", "notations", "direction-type")


class MusicXmlEditor(Editor):
    def __init__(self, score: Score, origins: Origins, splicer: Splicer) -> None:
        super().__init__(score, origins)
        self.splicer = splicer
        self.elements: dict[str, Element] = origins.items
        self._gone: set[Element] = set()

    def reset(self) -> None:
        super().reset()
        self.splicer.reset()
        self._gone = set()

    def result(self) -> bytes:
        return self.splicer.result()

    def holder(self, name: str) -> Hashable:
        element = self.elements[self.notes[name].chord if name in self.notes else name]
        return next(element.iterancestors("direction", "note"), element)

    def remove(self, name: str) -> None:
        self._remove([self.origin(name), *(self.elements[key] for key in [f"{name} stop"] if key in self.elements)])

    def remove_text(self, name: str) -> None:
        element = self.origin(name)
        self._remove([sign for sign in element.iterfind("direction-type/*") if sign.tag in TEXT_TAGS] or [element])

    def renumber_stop(self, name: str) -> None:
        self.splicer.set_attribute(self.elements[f"{name} stop"], "number", self.elements[name].get("number", "1"))

    def remove_tie(self, name: str, role: str) -> None:
        note = self.elements[name]
        self._remove([*note.iterfind(f"tie[@type='{role}']"), *note.iterfind(f"notations/tied[@type='{role}']")])

    def remove_slur(self, first: str | None, last: str | None, origin: Any) -> None:
        self._remove(origin)

    def print_accidental(self, note: Note, *, cautionary: bool) -> None:
        self.remove_accidental(note)
        style = ' cautionary="yes"' * cautionary
        sign = f"<accidental{style}>{PLAIN_SIGNS[note.pitch.alter]}</accidental>"
        self.splicer.insert_child(self.elements[note.id], "accidental", sign)

    def remove_accidental(self, note: Note) -> None:
        self._remove(self.elements[note.id].findall("accidental"))

    def remove_note(self, note: Note, heir: Note) -> None:
        element, other = self.elements[note.id], self.elements[heir.id]
        self.splicer.remove(element)
        if self.notes[note.chord].id in self.removed:
            self._remove(other.findall("chord"))
        for tag in ("stem", "beam", "notations", "lyric"):
            own = set(map(self.splicer.text, other.iterchildren(tag)))
            for child in element.iterchildren(tag):
                if self.splicer.text(child) not in own and (not own or tag == "notations"):
                    self.splicer.insert_child(other, tag, self.splicer.text(child))

    def add_sign(self, name: str, sign: str) -> None:
        group = next((group for group, signs in shipped_table("musicxml.toml")["signs"].items() if sign in signs), None)
        if group is None:
            raise Unfit
        self._add_notation(
            self.elements[name], f"<{sign}/>" if group == "notations" else f"<{group}><{sign}/></{group}>"
        )

    def remove_sign(self, name: str, sign: str) -> None:
        self._remove([each for each in self.elements[name].iterfind("notations//*") if each.tag == sign])

    def set_barline(self, last: str, style: str) -> None:
        measure = self.elements[last].getparent()
        assert measure is not None
        barline = next((each for each in measure.iterfind("barline") if each.get("location", "right") == "right"), None)
        sign = "" if style == "regular" else f"<bar-style>{style}</bar-style>"
        others = [] if barline is None else [child for child in barline if child.tag != "bar-style"]
        if barline is not None:
            self._remove(barline.findall("bar-style") if others else [barline])
        if sign and others:
            self.splicer.insert_before(others[0], sign)
        elif sign:
            self.splicer.insert_after(measure[-1], f'<barline location="right">{sign}</barline>')

    def _remove(self, doomed: list[Element]) -> None:
        """Remove elements, and the containers that would be left empty and therefore invalid."""
        for element in doomed:
            self._gone.add(element)
            self.splicer.remove(element)
            parent = element.getparent()
            assert parent is not None
            if parent.tag == "direction" and self._gone.issuperset(parent.iterchildren("direction-type")):
                self._remove_direction(parent)
            elif parent.tag in _CONTAINERS and self._gone.issuperset(parent):
                self._remove([parent])

    def _remove_direction(self, direction: Element) -> None:
        sound = direction.find("sound")
        if sound is not None and set(sound.keys()) - {"dynamics"}:
            self.splicer.replace(direction, sound)  # A tempo or jump has nothing to do with the sign.
        else:
            self.splicer.remove(direction)

    def stop_wedge(self, part: Part, name: str, time: int) -> None:
        """After the note that ends there, so that the stop comes ahead of whatever starts next."""
        wedge = self._wedges[name]
        start = self.splicer.position(self.elements[name])
        stems = self._stems[part.id]
        sounding = [item for item in stems.get(bar_index(part, time - 1), ()) if item.onset < time <= item.end]
        sounding = sounding or [max(chain(*stems.values()), key=lambda item: (item.end <= time, item.end))]

        def fit(item: Note | Rest) -> tuple[bool, bool, bool, int]:
            position = self.splicer.position(self.elements[item.id])
            return position < start, item.end != time, item.staff != wedge.staff, position

        item = min(sounding, key=fit)
        anchor = element = self.elements[item.id]
        divisions = float(element.findtext("duration", "0")) * (time - item.end) / item.duration
        for sibling in element.itersiblings("note"):
            if sibling.find("chord") is None:
                break
            anchor = sibling
        number = escape(self.elements[name].get("number", "1"), {'"': "&quot;"})
        offset = f"<offset>{divisions:.10g}</offset>" if divisions else ""
        sign = f'<wedge type="stop" number="{number}"/>'
        self.splicer.insert_after(anchor, _direction(part, sign, wedge.staff, wedge.placement, offset))

    @cached_property
    def _wedges(self) -> dict[str, Wedge]:
        return {wedge.id: wedge for part in self.score.parts for wedge in part.wedges}

    @cached_property
    def _stems(self) -> dict[str, dict[int, list[Note | Rest]]]:
        """What takes time in the file, by part and bar."""
        stems: dict[str, dict[int, list[Note | Rest]]] = defaultdict(lambda: defaultdict(list))
        for part in self.score.parts:
            heads: list[Note | Rest] = [note for note in part.notes if note.chord == note.id]
            for item in chain(heads, part.rests):
                if item.duration:
                    stems[part.id][bar_index(part, item.onset)].append(item)
        return stems

    def add_level(self, part: Part, item: Note | Rest, level: str) -> None:
        first = item.chord if isinstance(item, Note) else item.id
        sign = f"<dynamics><{level}/></dynamics>"
        self.splicer.insert_before(self.elements[first], _direction(part, sign, item.staff, "below"))

    def add_tie(self, name: str, role: str) -> None:
        note = self.elements[name]
        if note.find("cue") is None:
            self.splicer.insert_child(note, "tie", f'<tie type="{role}"/>', first=role == "stop")
        self._add_notation(note, f'<tied type="{role}"/>', ahead=role == "stop")

    def _add_notation(self, note: Element, xml: str, *, ahead: bool = False) -> None:
        signs = [sign for sign in note.iterfind("notations/*") if sign not in self._gone]
        ties = [sign for sign in signs if sign.tag == "tied"]
        if ties and ahead:
            self.splicer.insert_before(ties[0], xml)
        elif signs:
            self.splicer.insert_after((ties or signs)[-1], xml)
        else:
            self.splicer.insert_child(note, "notations", f"<notations>{xml}</notations>")


def _direction(part: Part, sign: str, staff: int, placement: str | None, offset: str = "") -> str:
    side = f' placement="{placement}"' if placement in ("above", "below") else ""
    tail = offset + (f"<staff>{staff}</staff>" if part.staves > 1 else "")
    return f"<direction{side}><direction-type>{sign}</direction-type>{tail}</direction>"
