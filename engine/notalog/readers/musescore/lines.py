"""Making ties, slurs, hairpins and the other lines, once all notes have been read."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from operator import attrgetter

from notalog.readers.musescore.details import add_signs
from notalog.readers.musescore.marks import placement_of, voice_of
from notalog.readers.musescore.state import Line, Point, Reading, Staff, Stem
from notalog.readers.musescore.values import Fields, fields, flag, table, text_of, word
from notalog.score import Link, Note, Rest, Wedge

_LINKS = {"Tie": "tie", "PartialTie": "tie", "Slur": "slur", "HammerOnPullOff": "slur", "Glissando": "slide"}
_HAIRPINS = {"0": ("cresc", "cresc."), "1": ("dim", "dim."), "2": ("", "cresc."), "3": ("", "dim.")}
_LINE_STYLES = {"1": "dotted", "2": "dashed", "3": "dashed"}
# How far, in parts of a whole note, the rounding of older versions may put an end from its chord.
_ROUNDING = 200
_onset = attrgetter("first.onset")

Ottavas = dict[Staff, list[tuple[int, int, int]]]


def join_lines(reading: Reading) -> Ottavas:
    """Returns each staff's ottavas, as start, end and octaves, which the notes do not follow yet."""
    ottavas: Ottavas = defaultdict(list)
    for line in reading.lines:
        tag, given = line.element.tag, fields(line.element)
        end, item = reading.line_ends.get((line.element.get("id"), line.shift), (None, None))
        if line.target:
            end = line.target.time
        if tag in _LINKS:
            _link(reading, line, given, _item_at(reading, line, line.target) if line.target else item)
        elif line.start is not None:  # It joins two heads, such as a line that leads a voice to another staff.
            reading.not_read(line.staff, line.time, line.element, table("unread").get(tag, "lines between notes"))
        else:
            end = None if end is None else min(max(line.time, end), reading.bars[-1].end)
            _span(reading, line, given, end, ottavas)
    for voices, time, sign in reading.arpeggios:
        for voice in range(voices.start, min(voices.stop, 4 * len(reading.staves))):
            stem = _stem_at(reading.staves[voice // 4].layers.get(voice % 4, []), time, 0)
            for note in stem.heads if stem else ():
                add_signs(note, sign)
    return ottavas


def _stem_at(layer: list[Stem], time: int, slack: int) -> Stem | None:
    index = bisect_left(layer, time - slack, key=_onset)
    return layer[index] if index < len(layer) and layer[index].first.onset <= time + slack else None


def _item_at(reading: Reading, line: Line, point: Point) -> Note | Rest | None:
    if not 0 <= point.staff < len(reading.staves) or reading.staves[point.staff].part is not line.staff.part:
        return None
    layers, slack = reading.staves[point.staff].layers, reading.draft.resolution // _ROUNDING
    stem = _stem_at(layers.get(point.layer, []), point.time, 0)
    stem = stem or _stem_at(layers.get(point.layer, []), point.time, slack)
    stem = stem or next(filter(None, (_stem_at(layer, point.time, slack) for layer in layers.values())), None)
    if stem is None:
        return None
    if point.grace is not None and stem.graces and 0 <= point.grace < len(stem.graces):
        stem = stem.graces[point.grace]
    if line.element.tag == "Tie" and isinstance(line.start, Note):
        same = [head for head in stem.heads if head.midi == line.start.midi]
        if len(same) == 1:
            return same[0]
    return stem.heads[point.head] if 0 <= point.head < len(stem.heads) else stem.first


def _link(reading: Reading, line: Line, given: Fields, end: Note | Rest | None) -> None:
    kind, start = _LINKS[line.element.tag], line.start
    if start is None or (end is None and line.shift):
        return
    if end is None and line.element.tag != "PartialTie":
        reading.not_read(line.staff, line.time, line.element, "slurs or ties whose end is lost or in another part")
        return
    link = Link(kind, start.id, end.id if end and (kind != "tie" or isinstance(end, Note)) else None)
    if line.element.tag == "PartialTie" and not flag(given, "isOutgoing", default=True):
        link.start, link.end = None, start.id
    if kind == "slide":
        link.style, link.text = (
            "wavy" if word(given, "subtype") in ("1", "wavy") else "solid",
            text_of(given.get("text")),
        )
    elif "lineType" in given:
        link.style = _LINE_STYLES.get(word(given, "lineType"), "solid")
    link.visible = flag(given, "visible", default=True)
    line.staff.part.links.append(link)


def _span(reading: Reading, line: Line, given: Fields, end: int | None, ottavas: Ottavas) -> None:
    tag, staff = line.element.tag, line.staff
    kind, text = "words", text_of(given.get("beginText"))
    if tag == "Volta":
        _volta(reading, line, given, end)
        return
    if tag in ("Trill", "Vibrato"):
        _wavy_line(line, given, end)
        return
    if tag == "HairPin":
        drawn, usual = _HAIRPINS.get(word(given, "subtype", "0"), _HAIRPINS["0"])
        if drawn and not flag(given, "useTextLine"):
            _hairpin(reading, line, given, drawn, end)
            return
        text = text if "beginText" in given else usual
        if not flag(given, "lineVisible", default=True):  # Only the word is printed.
            mark = reading.mark(staff, line.time, line.element, given, kind, text)
            mark.placement, mark.voice = placement_of(tag, given), voice_of(staff, line.layer, given)
            return
    elif tag == "Pedal":
        kind, text = "pedal", "sostenuto" if "sost" in text.lower() else ""
    elif tag == "Ottava":
        kind, (text, octaves) = "ottava", table("ottavas").get(word(given, "subtype"), table("ottavas")["8va"])
        ottavas[staff].append((line.time, reading.bars[-1].end if end is None else end, octaves))
    elif tag in table("lines"):
        text = text or table("lines")[tag] or word(given, "tempoChangeType")
    else:
        reading.not_read(staff, line.time, line.element)
        return
    if kind == "words" and not text:
        kind, text = "other", "bracket"
    mark = reading.mark(staff, line.time, line.element, given, kind, text)
    mark.end, mark.placement, mark.voice = end, placement_of(tag, given), voice_of(staff, line.layer, given)
    if kind == "ottava":
        mark.placement = "below" if text.endswith("b") else "above"
    if end is None and kind != "pedal":
        reading.guess(staff, line.time, line.element, "missing_stop", "line", mark.id)
    elif end is not None and kind in ("words", "other") and (closing := text_of(given.get("endText"))):
        reading.mark(staff, end, line.element, given, "words", closing).placement = mark.placement


def _hairpin(reading: Reading, line: Line, given: Fields, kind: str, end: int | None) -> None:
    staff, element = line.staff, line.element
    wedge = Wedge(reading.identify(element, "w"), kind, staff.number, line.time, end, flag(given, "hairpinCircledTip"))
    wedge.voice, wedge.placement = voice_of(staff, line.layer, given), placement_of("HairPin", given)
    wedge.visible, wedge.line = flag(given, "visible", default=True), reading.line(element)
    staff.part.wedges.append(wedge)
    if end is None or end == line.time:
        reading.guess(staff, line.time, element, "missing_stop" if end is None else "no_length", "hairpin", wedge.id)
    for name, time in (("beginText", line.time), ("endText", end)) if reading.version > 2 else ():
        if time is not None and any(map(str.isalpha, text := text_of(given.get(name)))):
            reading.mark(staff, time, element, given, "words", text).placement = wedge.placement


def _volta(reading: Reading, line: Line, given: Fields, end: int | None) -> None:
    passes = re.findall(r"\d{1,3}", word(given, "endings")) or re.findall(r"\d{1,3}", text_of(given.get("beginText")))
    first = max(0, bisect_right(reading.bars, line.time, key=lambda bar: bar.start) - 1)
    last = max(first + 1, bisect_left(reading.bars, end or 0, key=lambda bar: bar.start))
    voltas = tuple(sorted(set(map(int, passes))))
    if voltas and not reading.bars[first].voltas:  # Other staves may show it again.
        for bar in reading.bars[first:last]:
            bar.voltas = voltas


def _wavy_line(line: Line, given: Fields, end: int | None) -> None:
    layer = line.staff.layers.get(line.layer) or line.staff.layers[0]
    first = bisect_left(layer, line.time, key=_onset)
    if first < len(layer):
        last = max(first, bisect_left(layer, end or 0, key=_onset) - 1)
        trilled = line.element.tag == "Trill" and word(given, "subtype", "trill") in ("trill", "0")
        add_signs(layer[first].first, *["trill-mark"] * trilled, "wavy-line")
        add_signs(layer[last].first, "wavy-line")
