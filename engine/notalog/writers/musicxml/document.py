"""The document, its parts and their bars."""

import math
from collections import defaultdict, deque

from lxml import etree

from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Bar, Part, Score
from notalog.score.places import bar_index
from notalog.writers.musicxml.directions import Sign, signs_of
from notalog.writers.musicxml.layout import Lane, cut_at_barlines, lanes_by_bar
from notalog.writers.musicxml.notes import NoteWriter
from notalog.writers.xml import add, insert_child, xml_id


def write_musicxml(score: Score) -> Element:
    """Ids, times and pitches are kept. Signs that the score knows only by name, such as fingerings, are not drawn."""
    root = etree.Element("score-partwise", version="4.0")
    if score.title:
        add(add(root, "work"), "work-title", score.title)
    if score.composer:
        add(add(root, "identification"), "creator", score.composer, type="composer")
    listing = add(root, "part-list")
    for part in score.parts:
        drums = _list_part(listing, part)
        _write_part(add(root, "part", id=xml_id(part.id)), score, part, drums)
    etree.indent(root)
    return root


def _list_part(listing: Element, part: Part) -> dict[float, str]:
    """Adds the part's entry, and returns the instrument id of each drum key."""
    name = xml_id(part.id)
    entry = add(listing, "score-part", id=name)
    add(entry, "part-name", part.name)
    keys = sorted({note.midi for note in part.notes if "unpitched" in note.signs})
    drums = {key: f"{name}-drum{index}" for index, key in enumerate(keys, 1)}
    instruments = list(drums.values()) or ([] if part.program is None else [f"{name}-instrument"])
    for instrument in instruments:
        add(add(entry, "score-instrument", id=instrument), "instrument-name", part.name)
    for index, instrument in enumerate(instruments):
        midi = add(entry, "midi-instrument", id=instrument)
        if part.program is not None:
            add(midi, "midi-program", part.program + 1)
        if keys:
            add(midi, "midi-unpitched", min(128, max(1, round(keys[index]) + 1)))
    return drums


def _write_part(element: Element, score: Score, part: Part, drums: dict[float, str]) -> None:
    if not part.bars:
        add(element, "measure", number=1)
        return
    signs: dict[int, list[Sign]] = defaultdict(list)
    for sign in signs_of(part, score.tempos if part is score.parts[0] else []):
        signs[bar_index(part, sign.time - sign.closes)].append(sign)
    part = cut_at_barlines(part)
    scale = 4 // math.gcd(4, score.resolution)
    notes = NoteWriter(part, score.resolution, scale, drums)
    lanes = lanes_by_bar(part)
    for index, bar in enumerate(part.bars):
        measure = add(element, "measure", number=bar.label, implicit="yes" if bar.implicit else None)
        _open_bar(measure, bar, part.bars[index - 1] if index else None)
        if index == 0:
            attributes = add(measure, "attributes")
            add(attributes, "divisions", score.resolution * scale // 4)
            if part.staves > 1:
                add(attributes, "staves", part.staves)
        _BarWriter(measure, bar, notes).write(lanes.get(index, []), signs[index])
        _close_bar(measure, bar, part.bars[index + 1] if index + 1 < len(part.bars) else None)


class _BarWriter:
    def __init__(self, measure: Element, bar: Bar, notes: NoteWriter) -> None:
        self.measure, self.bar, self.notes = measure, bar, notes
        self.time = self.furthest = bar.start

    def write(self, lanes: list[Lane], signs: list[Sign]) -> None:
        """Signs go among the notes of their staff's first lane, where engravers look for them."""
        self.notes.group(lanes)
        waiting: dict[int, deque[Sign]] = defaultdict(deque)
        staves = {lane.stems[0][0].staff for lane in lanes}
        for sign in sorted(signs, key=lambda sign: (sign.time, not sign.closes)):
            if sign.time == self.bar.start or not lanes:
                self._write_sign(sign)
            else:
                waiting[sign.staff if sign.staff in staves else min(staves)].append(sign)
        for lane in lanes:
            queue = waiting.pop(lane.stems[0][0].staff, deque())
            for stem in lane.stems:
                while queue and queue[0].time <= stem[0].onset:
                    self._write_sign(queue.popleft())
                self._seek(stem[0].onset)
                for position, head in enumerate(stem):
                    self.notes.write(self.measure, head, lane.voice, in_chord=position > 0)
                self.time = stem[0].end
                self.furthest = max(self.furthest, self.time)
            for sign in queue:
                self._write_sign(sign)
        if self.furthest < (end := self.bar.start + (self.bar.filled or self.bar.end - self.bar.start)):
            self._seek(end)

    def _write_sign(self, sign: Sign) -> None:
        if not sign.takes_offset:
            self._seek(min(sign.time, self.bar.end))
        element = sign.write(self.measure)
        if sign.time != self.time and sign.takes_offset:
            insert_child(element, element.makeelement("offset")).text = str((sign.time - self.time) * self.notes.scale)

    def _seek(self, time: int) -> None:
        if time != self.time:
            move = add(self.measure, "forward" if time > self.time else "backup")
            add(move, "duration", abs(time - self.time) * self.notes.scale)
            self.time, self.furthest = time, max(self.furthest, time)


def _passes(bar: Bar) -> str:
    return ", ".join(str(max(1, number)) for number in bar.voltas)


def _open_bar(measure: Element, bar: Bar, previous: Bar | None) -> None:
    starts_volta = bar.voltas and (previous is None or previous.voltas != bar.voltas)
    if starts_volta or bar.repeat_start:
        barline = add(measure, "barline", location="left")
        if starts_volta:
            add(barline, "ending", number=_passes(bar), type="start")
        if bar.repeat_start:
            add(barline, "repeat", direction="forward")


def _close_bar(measure: Element, bar: Bar, following: Bar | None) -> None:
    ends_volta = bar.voltas and (following is None or following.voltas != bar.voltas)
    styled = bar.barline in shipped_table("musicxml.toml")["barlines"]
    if ends_volta or bar.repeat_times or styled:
        barline = add(measure, "barline", location="right")
        if styled:
            add(barline, "bar-style", bar.barline)
        if ends_volta:
            add(barline, "ending", number=_passes(bar), type="stop" if bar.repeat_times else "discontinue")
        if bar.repeat_times:
            add(barline, "repeat", direction="backward", times=bar.repeat_times if bar.repeat_times != 2 else None)
