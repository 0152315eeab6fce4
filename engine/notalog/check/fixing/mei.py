"""Edits to an MEI file, which may say a thing by an element, by an attribute of the note, or by one of its chord."""

from collections import Counter
from collections.abc import Hashable
from functools import cached_property
from typing import Any
from xml.sax.saxutils import quoteattr

from notalog.check.fixing.edits import PLAIN_SIGNS, Editor, Unfit
from notalog.readers.mei.tree import ID, Element, names, target
from notalog.readers.origins import Origins
from notalog.score import Note, Part, Rest, Score
from notalog.score.places import bar_index, metre_at
from notalog.writers.splice import Splicer

_ROLES = {"start": "i", "stop": "t"}


class MeiEditor(Editor):
    def __init__(self, score: Score, origins: Origins, splicer: Splicer) -> None:
        super().__init__(score, origins)
        self.splicer = splicer

    def reset(self) -> None:
        super().reset()
        self.splicer.reset()

    def result(self) -> bytes:
        return self.splicer.result()

    def holder(self, name: str) -> Hashable:
        element: Element = self.origins.items[name]
        return next(element.iterancestors("chord"), element)

    def _element(self, name: str) -> Element:
        return self._written(self.origin(name))

    def _written(self, element: Element) -> Element:
        """What a `copyof` stands for is in the tree, but not in the file."""
        if not self.splicer.holds(element):
            raise Unfit
        return element

    def _with_chord(self, name: str) -> list[Element]:
        element = self._element(name)
        return [element, *element.iterancestors("chord")]

    def _words(self, element: Element, attribute: str) -> list[str]:
        return (self.splicer.attribute(element, attribute) or "").split()

    def _set_words(self, element: Element, attribute: str, words: list[str]) -> None:
        self.splicer.set_attribute(element, attribute, " ".join(words) or None)

    def _drop_word(self, name: str, attribute: str, doomed: list[str]) -> bool:
        holders = [each for element in self._with_chord(name) for each in (element, *element.iterchildren(attribute))]
        found = False
        for holder in holders:
            words = self._words(holder, attribute)
            if (kept := [word for word in words if word not in doomed]) != words:
                if not kept and holder.tag == attribute:
                    self.splicer.remove(self._written(holder))
                else:
                    self._set_words(holder, attribute, kept)
                found = True
        return found

    @cached_property
    def _uses(self) -> Counter[Element]:
        return Counter(self.origins.items.values())

    def remove(self, name: str) -> None:
        if self._uses[self._element(name)] > 1:  # It stands for other parts too.
            raise Unfit
        self.splicer.remove(self._element(name))

    remove_text = remove

    def stop_wedge(self, part: Part, name: str, time: int) -> None:
        wedge = next(wedge for wedge in part.wedges if wedge.id == name)
        last = bar_index(part, time - 1)
        self.splicer.set_attribute(self._element(name), "endid", None)
        end = f"{last - bar_index(part, wedge.onset)}m+{self._beat(part, last, time)}"
        self.splicer.set_attribute(self._element(name), "tstamp2", end)

    def _beat(self, part: Part, bar: int, time: int) -> str:
        start = part.bars[bar].start
        return f"{float(1 + self.score.wholes(time - start) * metre_at(part, start).unit):.5g}"

    def add_level(self, part: Part, item: Note | Rest, level: str) -> None:
        element = self._element(item.id)
        staff = next(element.iterancestors("staff"))
        last = self._written([staff, *staff.itersiblings("staff")][-1])
        number = quoteattr(element.get("staff") or staff.get("n") or "1")
        tag, beat = f"{self.splicer.prefix(last)}dynam", self._beat(part, bar_index(part, item.onset), item.onset)
        self.splicer.insert_after(last, f'<{tag} staff={number} tstamp="{beat}">{level}</{tag}>')

    def _change_tie(self, name: str, role: str, *, present: bool) -> None:
        note, *chords = self._with_chord(name)
        for chord in chords:
            if shared := self._words(chord, "tie"):  # From now on each head speaks for itself.
                self._set_words(chord, "tie", [])
                for head in map(self._written, chord.iter("note")):
                    self._set_words(head, "tie", self._words(head, "tie") or shared)
        ends = set("".join(self._words(note, "tie")).replace("m", "it"))
        ends = ends | {_ROLES[role]} if present else ends - {_ROLES[role]}
        self._set_words(note, "tie", ["m"] if ends >= {"i", "t"} else sorted(ends))

    def add_tie(self, name: str, role: str) -> None:
        loose = (
            self.items[start]
            for (kind, start, end), found in self.links.items()
            if found and kind == "tie" and start and not end
        )
        if role == "stop" and any(start.end == self.items[name].onset for start in loose):
            raise Unfit  # An attribute would not answer that <tie>.
        self._change_tie(name, role, present=True)

    def remove_tie(self, name: str, role: str) -> None:
        for element in self.links["tie", name, None] if role == "start" else ():
            self.splicer.remove(self._written(element))
        self._change_tie(name, role, present=False)

    def remove_slur(self, first: str | None, last: str | None, origin: Any) -> None:
        """`origin` is its element, or its number in the notes' attributes."""
        numbers = [origin]
        if not isinstance(origin, str):
            self.splicer.remove(self._written(origin))
            numbers = list("123456") if first and last else []  # Many files say it both ways.
        for name, role in ((first, "i"), (last, "t")):
            if name:
                self._drop_word(name, "slur", [role + number for number in numbers])

    def _sign(self, note: Note) -> str:
        if note.pitch.alter not in PLAIN_SIGNS:
            raise Unfit
        return _spelt("accidentals", PLAIN_SIGNS[note.pitch.alter])[0]

    def print_accidental(self, note: Note, *, cautionary: bool) -> None:
        element, sign = self._element(note.id), self._sign(note)
        child = element.find("accid")
        if child is None and cautionary:
            self.splicer.set_attribute(element, "accid", None)
            self.splicer.append(element, f'<{self.splicer.prefix(element)}accid accid="{sign}" func="caution"/>')
            return
        holder = element if child is None else self._written(child)
        self.splicer.set_attribute(holder, "accid", sign)
        if child is not None:
            self.splicer.set_attribute(holder, "func", "caution" if cautionary else None)

    def remove_accidental(self, note: Note) -> None:
        element = self._element(note.id)
        for holder in (element, *map(self._written, element.iterchildren("accid"))):
            if holder.get("accid"):
                self.splicer.set_attribute(holder, "accid", None)
                self.splicer.set_attribute(holder, "accid.ges", self._sign(note).replace("x", "ss"))
                for look in ("func", "enclose") if holder is not element else ():
                    self.splicer.set_attribute(holder, look, None)

    def remove_note(self, note: Note, heir: Note) -> None:
        element = self._element(note.id)
        values = (value for each in element.getroottree().iter() for key, value in each.items() if key != ID)
        named = element.get(ID) in {target(str(word)) for value in values for word in value.split()}
        if named or element.get("slur") or note.lyrics or set(note.signs) - set(heir.signs):
            raise Unfit
        self.splicer.remove(element)

    def add_sign(self, name: str, sign: str) -> None:
        holder = self._with_chord(name)[-1]
        if sign == "fermata":
            self.splicer.set_attribute(holder, "fermata", "above")
        else:
            self._set_words(holder, "artic", [*self._words(holder, "artic"), _spelt("articulations", sign)[0]])

    def remove_sign(self, name: str, sign: str) -> None:
        held = sign == "fermata"
        if not self._drop_word(
            name, sign if held else "artic", ["above", "below"] if held else _spelt("articulations", sign)
        ):
            raise Unfit

    def set_barline(self, last: str, style: str) -> None:
        measure = self._written(next(self._element(last).iterancestors("measure")))
        self.splicer.set_attribute(measure, "right", None if style == "regular" else _spelt("barlines", style)[0])


def _spelt(table: str, name: str) -> list[str]:
    if spellings := [text for text, meaning in names(table).items() if meaning == name]:
        return spellings
    raise Unfit
