"""Sections, endings and bars."""

import re
from dataclasses import replace
from fractions import Fraction

from notalog.readers.draft import voice_name
from notalog.readers.mei.barlines import STARTS, close_bar
from notalog.readers.mei.definitions import read_score_def, read_staff_def, staff_named
from notalog.readers.mei.metres import choose_metre
from notalog.readers.mei.notes import Layer
from notalog.readers.mei.rhythm import Rhythm
from notalog.readers.mei.state import Event, Measure, Staff, State
from notalog.readers.mei.tree import READING, Element, integer, line, names
from notalog.readers.mei.tuplets import imply_triplets
from notalog.score import Bar, Rest
from notalog.score.bounds import check_size

_NOT_NOTATION = ("cb", "expansion", "pgHead", "pgFoot", "relation", "handShift")


class Measures:
    def __init__(self, state: State, music: Element) -> None:
        self.state = state
        self.rhythm = Rhythm(state, music)
        self.starts: str | None = None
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
            elif tag in ("sb", "pb"):
                self._break(child)
            elif tag not in (*_NOT_NOTATION, *names("elements-not-read")) and state.staves:
                state.top.guess("unknown_element", state.time, child, tag)

    def _read_measure(self, measure: Element, voltas: tuple[int, ...]) -> None:
        state = self.state
        for definition in measure.iterchildren("staffDef"):
            read_staff_def(state, definition)
        for staff in state.staves.values():
            staff.repeats_bars = 0
            if staff.choices:
                choose_metre(staff, state.time)
        layers = self._layers(measure)
        if not state.staves:
            return
        for name, kind in ((READING, "other_reading"), ("copyof", "unknown_reference")):
            if value := measure.get(name):
                state.top.guess(kind, state.time, measure, value)
        self._settle_metres(layers)
        fills = [_fill(staff, events) for staff, _, _, events in layers]
        length = state.draft.ticks(max(fills, default=Fraction(0)) or state.top.bar_length)
        filled = dict.fromkeys(map(id, state.parts), 0)
        gaps: dict[int, set[tuple[int, str]]] = {id(part): set() for part in state.parts}
        rests = {id(part): len(part.rests) for part in state.parts}
        for (staff, voice, layer, events), fill in zip(layers, fills, strict=True):
            silence = self._silence(staff, length)
            Layer(state, staff, voice, layer.get("visible") != "false").place(events, silence)
            if any(event.length and event.element.tag == "space" for event in events):
                gaps[id(staff.part)].add((staff.number, voice_name(staff.number, voice)))
            whole = any(event.whole for event in events)
            filled[id(staff.part)] = max(filled[id(staff.part)], silence if whole else state.draft.ticks(fill))
        bar = self._bar(measure, length, voltas)
        count = 1 if any(fills) else max([1, *(integer(rest, "num") for rest in measure.iter("multiRest"))])
        check_size(len(state.parts), len(state.top.part.bars) + count)
        staves: dict[int, list[Staff]] = {id(part): [] for part in state.parts}
        for staff in state.staves.values():
            staves[id(staff.part)].append(staff)
        for part in state.parts:
            # MEI leaves out the staves of those who rest.
            own = replace(bar, filled=filled[id(part)] or self._silence(staves[id(part)][0], length))
            own.repeats_bars = min(staff.repeats_bars for staff in staves[id(part)])
            own.gaps = tuple(sorted({staff for staff, _ in gaps[id(part)]}))
            own.gapped_voices = tuple(sorted({voice for _, voice in gaps[id(part)]}))
            part.bars += _spread(own, count)
            for rest in part.rests[rests[id(part)] :] if count > 1 else ():
                part.rests += [self._rest_again(rest, index * length) for index in range(1, count)]
        state.measures.append(Measure(measure, state.time, state.time + count * length))
        state.extents[measure] = state.time, state.time + count * length
        state.time += count * length

    def _break(self, element: Element) -> None:
        self.starts = "page" if element.tag == "pb" else self.starts or "system"

    def _settle_metres(self, layers: list[tuple[Staff, int, Element, list[Event]]]) -> None:
        for staff in {staff for staff, *_ in layers if staff.choices}:
            choose_metre(staff, self.state.time, max(_fill(each, events) for each, _, _, events in layers))
        if any(_fill(staff, events) == staff.bar_length for staff, _, _, events in layers):
            for staff, _, layer, events in layers:
                if imply_triplets(events, staff.bar_length):
                    staff.guess("unknown_tuplet", self.state.time, layer, "3:2")

    def _silence(self, staff: Staff, length: int) -> int:
        """How long a whole bar's rest is. It does not grow with a bar that another staff overfills."""
        return min(length, self.state.draft.ticks(staff.bar_length)) if staff.metre and staff.metre.beats else length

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
        bar.repeat_start, self.repeat_starts_next = self.repeat_starts_next or left in STARTS, right in STARTS
        bar.starts, self.starts = self.starts if bars else None, None
        close_bar(bar, right)
        for part in state.parts if bars and left else ():
            close_bar(part.bars[-1], left)
        for child in measure.iter("sb", "pb"):
            self._break(child)
        return bar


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
        bars[-2].repeat_times, bars[-2].barline, bars[-1].starts = 0, None, None
    bar.multi_rest = count if count > 1 else 0
    return bars


def _passes(ending: Element) -> tuple[int, ...]:
    passes: set[int] = set()
    for first, last in re.findall(r"(\d{1,2})(?:\.?\s*[-–]\s*(\d{1,2}))?", ending.get("n") or ending.get("label", "")):
        passes.update(range(int(first), int(last or first) + 1))
    return tuple(sorted(passes))
