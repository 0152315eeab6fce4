"""The edits that a check's `remedy` can ask for."""

from collections import defaultdict
from functools import cached_property
from itertools import chain
from xml.sax.saxutils import escape

from notalog.errors import NotalogError
from notalog.readers.musicxml import Document
from notalog.readers.pairing import End, pair_ends
from notalog.readers.xml import Element
from notalog.score import Note, Part, Rest, Wedge
from notalog.score.places import bar_index
from notalog.solver.terms import Term, render
from notalog.writers.splice import Splicer

_TEXTS = ("words", "dynamics", "symbol")


class Editor:
    def __init__(self, document: Document, splicer: Splicer) -> None:
        self.document, self.splicer = document, splicer
        self.elements = document.elements
        self._touched: set[Element] = set()
        self._loose: dict[str, set[Element]] = {}

    def apply(self, part: Part, edits: tuple[Term, ...]) -> bool:
        """Make the edits of one finding, unless an earlier one has changed the same note or direction."""
        names = (name for edit in edits if isinstance(edit, Term) for name in (edit.args[0], f"{edit.args[0]} stop"))
        holders = {_holder(self.elements[name]) for name in names if name in self.elements}
        if holders & self._touched:
            return False
        self._touched |= holders
        for edit in edits:
            self._apply(part, edit)
        return True

    def _apply(self, part: Part, edit: Term) -> None:
        match edit:
            case Term("remove", (name,)) if name in self.elements and self.elements[name].tag != "note":
                for key in {name, f"{name} stop"} & self.elements.keys():
                    self._remove([self.elements[key]])
            case Term("remove_text", (name,)) if name in self.elements:
                element = self.elements[name]
                self._remove([sign for sign in element.iterfind("direction-type/*") if sign.tag in _TEXTS] or [element])
            case Term("stop_wedge", (name, int(time))) if name in self.elements:
                self._stop_wedge(part, name, time)
            case Term("renumber_stop", (name,)) if f"{name} stop" in self.elements:
                number = escape(self.elements[name].get("number", "1"), {'"': "&quot;"})
                self.splicer.set_attribute(self.elements[f"{name} stop"], "number", number)
            case Term("add_level", (name, str(level))) if name in self._items and level.isalpha():
                self._add_level(part, self._items[name], level)
            case Term("add_end", (name, "tie", "start" | "stop" as role)) if name in self._items:
                self._add_tie(self.elements[name], role)
            case Term("remove_end", (name, "tie", "start" | "stop" as role)) if name in self._items:
                self._remove(self.elements[name].findall(f"tie[@type='{role}']"))
                self._remove(self.elements[name].findall(f"notations/tied[@type='{role}']"))
            case Term("remove_end", (name, "slur", "start" | "stop" as role)) if name in self._items:
                slurs = self.elements[name].findall(f"notations/slur[@type='{role}']")
                if len(slurs) > 1 and part.id not in self._loose:
                    self._loose[part.id] = self._loose_slurs(part)
                self._remove([slur for slur in slurs if len(slurs) == 1 or slur in self._loose[part.id]])
            case _:
                raise NotalogError(f"a rule asks for the edit {render(edit)}, which does not exist or does not fit")

    @cached_property
    def _items(self) -> dict[str, Note | Rest]:
        parts = self.document.score.parts
        return {item.id: item for part in parts for items in (part.notes, part.rests) for item in items}

    def _remove(self, doomed: list[Element]) -> None:
        """Remove elements, and the containers that would be left empty and therefore invalid."""
        for parent in dict.fromkeys(element.getparent() for element in doomed):
            assert parent is not None
            kind = "direction-type" if parent.tag == "direction" else "*"
            emptied = all(child in doomed for child in parent.iterchildren(kind))
            if emptied and parent.tag in ("direction-type", "notations"):
                remaining = [element for element in doomed if element.getparent() is not parent]
                self._remove([*remaining, parent])
                return
        for parent in dict.fromkeys(element.getparent() for element in doomed):
            assert parent is not None
            if parent.tag == "direction" and all(child in doomed for child in parent.iterchildren("direction-type")):
                self._remove_direction(parent)
            else:
                for element in doomed:
                    if element.getparent() is parent:
                        self.splicer.remove(element)

    def _remove_direction(self, direction: Element) -> None:
        sound = direction.find("sound")
        if sound is not None and set(sound.keys()) - {"dynamics"}:
            self.splicer.replace(direction, sound)  # A tempo or jump has nothing to do with the sign.
        else:
            self.splicer.remove(direction)

    def _stop_wedge(self, part: Part, name: str, time: int) -> None:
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
        return {wedge.id: wedge for part in self.document.score.parts for wedge in part.wedges}

    @cached_property
    def _stems(self) -> dict[str, dict[int, list[Note | Rest]]]:
        """What takes time in the file, by part and bar."""
        stems: dict[str, dict[int, list[Note | Rest]]] = defaultdict(lambda: defaultdict(list))
        for part in self.document.score.parts:
            heads: list[Note | Rest] = [note for note in part.notes if note.chord == note.id]
            for item in chain(heads, part.rests):
                if item.duration:
                    stems[part.id][bar_index(part, item.onset)].append(item)
        return stems

    def _add_level(self, part: Part, item: Note | Rest, level: str) -> None:
        first = item.chord if isinstance(item, Note) else item.id
        sign = f"<dynamics><{'n' if level == 'niente' else level}/></dynamics>"
        self.splicer.insert_before(self.elements[first], _direction(part, sign, item.staff, "below"))

    def _add_tie(self, note: Element, role: str) -> None:
        if note.find("cue") is None:
            self.splicer.insert_child(note, "tie", f'<tie type="{role}"/>', first=role == "stop")
        tied = f'<tied type="{role}"/>'
        signs = note.findall("notations/*")
        others = note.findall("notations/tied")
        if others and role == "stop":
            self.splicer.insert_before(others[0], tied)
        elif signs:
            self.splicer.insert_after((others or signs)[-1], tied)
        else:
            self.splicer.insert_child(note, "notations", f"<notations>{tied}</notations>")

    def _loose_slurs(self, part: Part) -> set[Element]:
        """Which of several slurs on a note is the loose one."""
        items: list[Note | Rest] = [*part.notes, *part.rests]
        ends = [
            End(slur.get("type") == "start", slur.get("number", "1"), item.onset, self.splicer.position(slur),
                bar_index(part, item.onset), item.staff, item.voice, slur)
            for item in items
            for slur in self.elements[item.id].iterfind("notations/slur")
            if slur.get("type") in ("start", "stop")
        ]  # fmt: skip
        return {end.item for start, stop, _ in pair_ends(ends) if not (start and stop) for end in (start, stop) if end}


def _holder(element: Element) -> Element:
    return next(element.iterancestors("direction", "note"), element)


def _direction(part: Part, sign: str, staff: int, placement: str | None, offset: str = "") -> str:
    side = f' placement="{placement}"' if placement in ("above", "below") else ""
    tail = offset + (f"<staff>{staff}</staff>" if part.staves > 1 else "")
    return f"<direction{side}><direction-type>{sign}</direction-type>{tail}</direction>"
