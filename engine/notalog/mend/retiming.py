"""Making repairs in a MusicXML file: the notes' values, and the moves of time between them."""

import math
from fractions import Fraction
from itertools import takewhile

from notalog.errors import NotalogError
from notalog.mend.draft import MOVES, Draft, Measure, Timed, number_in, timed
from notalog.mend.lanes import WHOLE, Lane, Value
from notalog.mend.looks import free_of_value, make_grace, rest_xml, revalue
from notalog.mend.pen import Pen, Pens
from notalog.mend.search import Candidate, name_of
from notalog.readers.xml import Element
from notalog.solver.terms import Term
from notalog.writers.xml import xml_id


def retime(draft: Draft, bars: list[list[tuple[Lane, Candidate]]]) -> bytes:
    """The XML with these repairs made. Each entry of `bars` holds those of one part's bar."""
    if not bars:
        return draft.xml
    pens = Pens(draft.xml, draft.document.root)
    places = {measure.element: (part, index) for part in draft.parts for index, measure in enumerate(part)}
    refined: dict[Element, int] = {}
    for repairs in bars:
        plan = _Plan(draft, pens, repairs)
        part, index = places[plan.measure]
        if (factor := plan.write(part[index])) > 1:
            refined[plan.measure] = factor
    for element, factor in refined.items():
        part, index = places[element]
        _state_divisions(pens.of(element), part[index], factor)
        if index + 1 < len(part) and part[index + 1].element not in refined:
            _state_divisions(pens.of(part[index + 1].element), part[index + 1], 1)
    return pens.result()


def _state_divisions(pen: Pen, measure: Measure, factor: int) -> None:
    """A value that the file's divisions cannot express gets finer ones, for its bar only."""
    for stated in measure.element.iterfind("attributes/divisions"):
        pen.set_number(stated, number_in(stated) * factor)
    opening = list(takewhile(lambda child: child.tag not in ("note", *MOVES), measure.element))
    if not any(child.find("divisions") is not None for child in opening):
        xml = f"<divisions>{pen.number(measure.divisions * factor)}</divisions>"
        attributes = next((child for child in opening if child.tag == "attributes" and len(child)), None)
        if attributes is not None:
            pen.insert_child(attributes, "divisions", xml)
        elif len(measure.element):
            pen.insert_before(next(measure.element.iterchildren("*")), f"<attributes>{xml}</attributes>")


class _Plan:
    """When each note of the mended voices is to start and how long it lasts, in whole notes."""

    def __init__(self, draft: Draft, pens: Pens, repairs: list[tuple[Lane, Candidate]]) -> None:
        self._elements = draft.document.elements
        lane = repairs[0][0]
        self.measure: Element = self._heads(lane, 1)[0].getparent()  # type: ignore[assignment]
        self._pen = pens.of(self.measure)
        self._nominal = Fraction(repairs[0][0].nominal, WHOLE)
        self._shifts: dict[Element, Fraction] = {}
        self._lengths: dict[Element, Fraction] = {}
        self._rests: dict[tuple[Element, str], Value] = {}
        self._dropped: set[Element] = set()
        for lane, candidate in repairs:
            self._add(lane, candidate)

    def _heads(self, lane: Lane, index: int) -> list[Element]:
        names = [head.id for head in lane.events[index].stem]
        found = [self._elements.get(name, self._elements.get(xml_id(name))) for name in names]
        if any(element is None for element in found):
            label = lane.part.bars[lane.bar - 1].label
            raise NotalogError(f"bar {label} of {lane.part.label} cannot be mended as MusicXML; convert the file first")
        return [element for element in found if element is not None]

    def _add(self, lane: Lane, candidate: Candidate) -> None:
        for index, offset, _ in candidate.times(lane):
            if index > 0 and lane.events[index].stem:
                self._shifts[self._heads(lane, index)[0]] = Fraction(offset - lane.events[index].offset, WHOLE)
        values: dict[int, Value] = {}
        for _, index, effect, gain in candidate.changes:
            if isinstance(effect, Term) and effect.name == "rest_before":
                heads = self._heads(lane, min(index, len(lane.events) - 1))
                place = (heads[0], "before") if index < len(lane.events) else (heads[-1], "after")
                self._rests[place] = Value(*effect.args)
                continue
            ticks = lane.events[index].ticks + gain
            for head in self._heads(lane, index):
                self._lengths[head] = Fraction(ticks, WHOLE)
                if name_of(effect) == "grace":
                    make_grace(self._pen, head)
                elif not ticks:
                    self._dropped.add(head)
                elif name_of(effect) == "lasts":
                    free_of_value(self._pen, head, whole_bar=ticks == lane.nominal)
            if isinstance(effect, Term) and effect.name == "value":
                values[index] = Value(*effect.args)
        revalue(self._pen, lane, candidate, values, lambda index: self._heads(lane, index))

    def write(self, measure: Measure) -> int:
        """Returns how much finer the divisions had to become."""
        children = list(timed(measure))
        lengths = [*self._lengths.values(), *self._shifts.values(), self._nominal]
        lengths += [Fraction(value.ticks, WHOLE) for value in self._rests.values()]
        wholes = {whole for child, *_, whole in children if child.tag == "note"}
        factor = math.lcm(*((length * whole).denominator for length in lengths for whole in wholes))
        pen, time, targets = self._pen, Fraction(0), self._targets(children)
        for (child, _, step, whole), target in zip(children, targets, strict=True):
            unit = whole * factor
            if child.tag in MOVES:
                there = max(target, time) if child.tag == "forward" and target >= self._nominal else target
                pen.set_move(child, (there - time) * unit)
                time = there
                continue
            if child.tag == "note" and child.find("chord") is None and target != time:
                pen.insert_before(child, pen.move((target - time) * unit))
                time = target
            time += self._write_note(child, step, unit, factor) if child.tag == "note" else 0
            for offset in child.iterfind("offset") if factor > 1 else ():
                pen.set_number(offset, number_in(offset) * factor)
        return factor

    def _write_note(self, note: Element, step: Fraction, unit: Fraction, factor: int) -> Fraction:
        """Returns how far time moves on."""
        pen, duration, length = self._pen, note.find("duration"), self._lengths.get(note)
        if note in self._dropped:
            pen.remove(note)
        elif duration is not None and length != 0:
            pen.set_number(duration, number_in(duration) * factor if length is None else length * unit)
        step = step if length is None or note.find("chord") is not None else length
        for side, insert in (("before", pen.insert_before), ("after", pen.insert_after)):
            if value := self._rests.get((note, side)):
                rest = Fraction(value.ticks, WHOLE)
                insert(_first_grace(note) if side == "before" else note, rest_xml(note, value, pen.number(rest * unit)))
                step += rest
        return step

    def _targets(self, children: list[Timed]) -> list[Fraction]:
        """Where each note is to start, and each move to end: with the note that it leads to, or within the bar."""
        targets, shift = [], None
        for child, time, step, _ in reversed(children):
            if child.tag in MOVES:
                targets.append(min(time + step, self._nominal) if shift is None else time + step + shift)
                shift = None
                continue
            if child.tag == "note" and child.find("chord") is None and (shift is None or child.find("grace") is None):
                rest = self._rests.get((child, "before"))
                shift = self._shifts.get(child, Fraction(0)) - Fraction(rest.ticks if rest else 0, WHOLE)
            targets.append(time + (shift or 0))
        targets.reverse()
        return self._with_trailing_graces(children, targets)

    def _with_trailing_graces(self, children: list[Timed], targets: list[Fraction]) -> list[Fraction]:
        """Grace notes that lead to no note stay at the end of the one before them."""
        end = None
        for index, (child, _, step, _) in enumerate(children):
            if child.tag in MOVES:
                end = None
            elif child.tag == "note" and child.find("grace") is not None:
                targets[index] = targets[index] if end is None else end
            elif child.tag == "note" and child.find("chord") is None:
                rests = (self._rests.get((child, side)) for side in ("before", "after"))
                added = Fraction(sum(rest.ticks for rest in rests if rest), WHOLE)
                end = targets[index] + self._lengths.get(child, step) + added
        return targets


def _first_grace(note: Element) -> Element:
    """A new rest goes before the grace notes that lead to a note."""
    graces = list(takewhile(lambda each: each.find("grace") is not None, note.itersiblings("*", preceding=True)))
    return graces[-1] if graces else note
