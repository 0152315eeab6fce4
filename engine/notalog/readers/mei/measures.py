"""Sections, endings and bars."""

import re
from dataclasses import replace
from fractions import Fraction

from notalog.readers.draft import voice_name
from notalog.readers.mei.definitions import read_score_def, read_staff_def, staff_named
from notalog.readers.mei.notes import Layer
from notalog.readers.mei.rhythm import WHOLE_BAR, Event, Rhythm, imply_triplets
from notalog.readers.mei.state import Measure, Staff, State
from notalog.readers.mei.tree import READING, Element, integer, line, names
from notalog.score import Bar, Mark, Rest
from notalog.score.bounds import check_size
from notalog.score.places import bar_index

_STARTS, _ENDS = ("rptstart", "rptboth"), ("rptend", "rptboth")
_NOT_NOTATION = ("sb", "pb", "cb", "expansion", "div", "pgHead", "pgFoot", "anchoredText", "relation", "handShift")


class Measures:
    def __init__(self, state: State, music: Element) -> None:
        self.state = state
        self.rhythm = Rhythm(state, music)
        self.beams: dict[object, str] = {}
        self.repeat_starts_next = False

    def read_section(self, section: Element, voltas: tuple[int, ...] = ()) -> None:
        start = self.state.time
        self._read_children(section, voltas)
        self.state.extents[section] = start, self.state.time

    def _read_children(self, section: Element, voltas: tuple[int, ...]) -> None:
        state = self.state
        if section.find("staff") is not None:  # Music without barlines.
            for definition in section.iterchildren("scoreDef"):
                read_score_def(state, definition)
            self._read_measure(section, voltas)
            return
        for child in section:
            tag = child.tag
            if tag == "measure":
                self._read_measure(child, voltas)
            elif tag == "scoreDef":
                read_score_def(state, child)
            elif tag == "staffDef":
                read_staff_def(state, child)
            elif tag in ("section", "ending"):
                self.read_section(child, _passes(child) if tag == "ending" else voltas)
            elif tag not in _NOT_NOTATION and state.staves:
                state.top.guess("unknown_element", state.time, child, tag)

    def _read_measure(self, measure: Element, voltas: tuple[int, ...]) -> None:
        state = self.state
        for definition in measure.iterchildren("staffDef"):
            read_staff_def(state, definition)
        layers = self._layers(measure)
        if not state.staves:
            return
        for name, kind in ((READING, "other_reading"), ("copyof", "unknown_reference")):
            if value := measure.get(name):
                state.top.guess(kind, state.time, measure, value)
        if any(_fill(staff, events) == staff.bar_length for staff, _, _, events in layers):
            for staff, _, layer, events in layers:
                if imply_triplets(events, staff.bar_length):
                    staff.guess("unknown_tuplet", state.time, layer, "3:2")
        fills = [_fill(staff, events) for staff, _, _, events in layers]
        length = state.draft.ticks(max(fills, default=Fraction(0)) or state.top.bar_length)
        filled = dict.fromkeys(map(id, state.parts), 0)
        gaps: dict[int, set[tuple[int, str]]] = {id(part): set() for part in state.parts}
        rests = {id(part): len(part.rests) for part in state.parts}
        for (staff, voice, layer, events), fill in zip(layers, fills, strict=True):
            Layer(state, staff, voice, self.beams, layer.get("visible") != "false").place(events, length)
            if any(event.length and event.element.tag == "space" for event in events):
                gaps[id(staff.part)].add((staff.number, voice_name(staff.number, voice)))
            whole = any(event.element.tag in WHOLE_BAR for event in events)
            filled[id(staff.part)] = max(filled[id(staff.part)], length if whole else state.draft.ticks(fill))
        bar = self._bar(measure, length, voltas)
        count = 1 if any(fills) else max([1, *(integer(rest, "num") for rest in measure.iter("multiRest"))])
        check_size(len(state.parts), len(state.top.part.bars) + count)
        for part in state.parts:
            # MEI leaves out the staves of those who rest.
            own = replace(bar, filled=filled[id(part)] or length)
            own.gaps = tuple(sorted({staff for staff, _ in gaps[id(part)]}))
            own.gapped_voices = tuple(sorted({voice for _, voice in gaps[id(part)]}))
            part.bars += _spread(own, count)
            for rest in part.rests[rests[id(part)] :] if count > 1 else ():
                part.rests += [self._rest_again(rest, index * length) for index in range(1, count)]
        state.measures.append(Measure(measure, state.time, state.time + count * length))
        state.extents[measure] = state.time, state.time + count * length
        state.time += count * length

    def _rest_again(self, rest: Rest, later: int) -> Rest:
        return replace(rest, id=self.state.draft.identify("n"), onset=rest.onset + later)

    def _layers(self, measure: Element) -> list[tuple[Staff, int, Element, list[Event]]]:
        layers = []
        for place, element in enumerate(measure.iterchildren("staff"), 1):
            name = element.get("n") or next(iter(list(self.state.staves)[place - 1 :]), str(place))
            for definition in element.iterchildren("staffDef"):
                read_staff_def(self.state, definition, name)
            staff = staff_named(self.state, name, element)
            for child in element.iter("staff", "layer"):
                if reference := child.get("copyof"):
                    staff.guess("unknown_reference", self.state.time, child, f'copyof="{reference}"')
            for index, layer in enumerate(element.iterchildren("layer"), 1):
                voice = int(layer.get("n", "")) if re.fullmatch(r"[1-9]\d{0,3}", layer.get("n", "")) else index
                layers.append((staff, voice, layer, self.rhythm.events(staff, voice, layer)))
        return layers

    def _bar(self, measure: Element, length: int, voltas: tuple[int, ...]) -> Bar:
        state, left, right = self.state, measure.get("left", ""), measure.get("right", "")
        bars = state.top.part.bars
        short = length < state.draft.ticks(state.top.bar_length) and state.top.metre is not None
        counted = int(bars[-1].label) + 1 if bars and re.fullmatch(r"\d{1,9}", bars[-1].label) else len(bars) + 1
        label = measure.get("n") or measure.get("label") or str(0 if short and not bars else counted)
        bar = Bar(label, state.time, state.time + length, length, voltas=voltas, line=line(measure))
        bar.implicit = short and (not bars or measure.get("metcon") == "false" or measure.get("type") == "upbeat")
        bar.repeat_start = self.repeat_starts_next or left in _STARTS
        bar.repeat_times, bar.barline = 2 * (right in _ENDS), names("barlines").get(right)
        self.repeat_starts_next = right in _STARTS
        if bars and left in _ENDS:
            for part in state.parts:
                part.bars[-1].repeat_times = 2
        return bar


def read_inner_barlines(state: State) -> None:
    """A repeat sign within a layer is that of its bar if it stands at either end, and else a mark."""
    for (_, time, form), (staff, element) in {
        (id(staff.part), time, element.get("form") or element.get("rend", "")): (staff, element)
        for staff, time, element in reversed(state.barlines)
    }.items():
        part = staff.part
        bar, before = part.bars[bar_index(part, time)], part.bars[bar_index(part, time - 1)]
        if time == before.end:
            before.barline = names("barlines").get(form, before.barline)
            before.repeat_times = 2 if form in _ENDS else before.repeat_times
        if time == bar.start:
            bar.repeat_start |= form in _STARTS
        for kind, text, forms in (("repeat_end", "2", _ENDS), ("repeat_start", "", _STARTS)):
            if form in forms and bar.start < time < bar.end:
                part.marks.append(Mark(state.draft.identify("m"), kind, staff.number, time, text, line=line(element)))


def _fill(staff: Staff, events: list[Event]) -> Fraction:
    """How much a layer writes. Space at its end does not make a bar too long."""
    total = sounding = Fraction(0)
    for event in events:
        total += event.length
        if event.length and event.element.tag != "space":
            sounding = total
    return max(sounding, min(total, staff.bar_length))


def _spread(bar: Bar, count: int) -> list[Bar]:
    """A rest of several bars as so many bars."""
    length, numbered = bar.end - bar.start, re.fullmatch(r"\d{1,9}", bar.label)
    bars = [bar]
    for index in range(1, count):
        label = str(int(bar.label) + index) if numbered else bar.label
        bars.append(replace(bars[-1], label=label, start=bars[-1].end, end=bars[-1].end + length, repeat_start=False))
        bars[-2].repeat_times, bars[-2].barline = 0, None
    return bars


def _passes(ending: Element) -> tuple[int, ...]:
    passes: set[int] = set()
    for first, last in re.findall(r"(\d{1,2})(?:\.?\s*[-–]\s*(\d{1,2}))?", ending.get("n") or ending.get("label", "")):
        passes.update(range(int(first), int(last or first) + 1))
    return tuple(sorted(passes))
