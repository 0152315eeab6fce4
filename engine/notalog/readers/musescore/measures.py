"""`<Measure>`: one bar of one staff, voice after voice."""

from collections.abc import Callable
from fractions import Fraction
from itertools import pairwise

from notalog.errors import NotalogError
from notalog.limits import MAX_NOTES, MAX_TUPLET
from notalog.readers.musescore import attributes, marks
from notalog.readers.musescore.chords import attach_graces, read_stem
from notalog.readers.musescore.details import DIRECTIONS, HIDDEN_SIGNS, add_signs, signs_named
from notalog.readers.musescore.spanners import begin_line, end_line, locate, read_spanner
from notalog.readers.musescore.state import Cursor, Reading, Staff, Stem, Tuplet
from notalog.readers.musescore.values import fields, figure, flag, misplaced, number, table, word
from notalog.readers.xml import Element, line_of
from notalog.score import Bar

_MOST_COPIED = 4 * MAX_NOTES


def read_measure(reading: Reading, staff: Staff, index: int, repeats: int) -> None:
    """`repeats` is how many bars back a repeat sign in this one points."""
    bar = staff.part.bars[index]
    cursor = Cursor(reading, staff, index, bar, bar.start)
    repeats = repeats if repeats <= index else 0
    _walk(cursor, staff.measures[index], skip_rests=repeats > 0)
    if repeats:
        source = staff.repeated[index] = staff.repeated.get(index - repeats, index - repeats)
        bar.repeats_bars = repeats
        reading.copied_elements += sum(1 for _ in staff.measures[source].iter())
        if reading.copied_elements > _MOST_COPIED:
            cause = f"its repeat signs stand for more than the limit of {_MOST_COPIED:,} elements"
            raise NotalogError(cause, line=bar.line)
        shift = bar.start - reading.bars[source].start
        _walk(Cursor(reading, staff, index, bar, bar.start, shift=shift), staff.measures[source])
    _take_stock(staff, index, bar, moved=cursor.moved)


def repeat_signs(staff: Element, measures: list[Element]) -> dict[int, int]:
    """For each bar under a repeat sign, how many bars the sign repeats. A long one stands in the middle of its bars."""
    signs = list(staff.iter("RepeatMeasure", "MeasureRepeat"))
    places = {measure: index for index, measure in enumerate(measures)} if signs else {}
    found: dict[int, int] = {}
    for sign in signs:
        measure = next(sign.iterancestors("Measure"), None)
        if measure is not None and (place := places.pop(measure, None)) is not None:
            bars = max(1, figure(fields(sign), "subtype", 1, 8))
            first = place - max(1, figure(fields(measure), "measureRepeatCount", 1, 8)) + 1
            found |= dict.fromkeys(range(first, first + bars), bars)
    return found


def _walk(cursor: Cursor, measure: Element, *, skip_rests: bool = False) -> None:
    if cursor.reading.version == 2:
        _read_voice(cursor, measure, skip_rests)
        return
    layer = 0
    for child in measure[:]:  # type: ignore[index]
        if child.tag == "voice":
            if layer > 3:
                raise NotalogError("a bar has more than MuseScore's four voices on a staff", line=line_of(child))
            cursor.layer, cursor.time, cursor.tuplet = layer, cursor.bar.start, None
            layer += 1
            _read_voice(cursor, child, skip_rests)
        elif child.tag != "eid":
            cursor.not_read(child)


def _read_voice(cursor: Cursor, voice: Element, skip_rests: bool) -> None:
    by_track = cursor.reading.version == 2
    for child in voice[:]:  # type: ignore[index]
        tag = child.tag
        if tag in ("Chord", "Rest"):
            if by_track:
                cursor.layer = 0
            if not skip_rests or tag == "Chord":
                read_stem(cursor, child)
        elif tag in _RHYTHM:
            _RHYTHM[tag](cursor, child)
        elif cursor.shift:
            continue
        elif tag in _SIGNS:
            _SIGNS[tag](cursor, child)
        elif tag in table("lines"):
            begin_line(cursor, child)
        elif tag in ("RepeatMeasure", "MeasureRepeat"):
            if not skip_rests:
                cursor.reading.guess(cursor.staff, cursor.time, child, "nothing_to_repeat", tag)
            cursor.time = cursor.bar.end
        else:
            marks.read_mark(cursor, child)
    if cursor.graces:  # Without a chord to lean on, they stay where they stand.
        last = cursor.graces[-1]
        attach_graces(cursor, Stem(last.first, [], cursor.index))
    if cursor.fermatas:
        _place_fermatas(cursor)


def _move(cursor: Cursor, element: Element) -> None:
    if point := locate(cursor, element):
        cursor.time, cursor.moved = max(cursor.bar.start, point.time), True


def _jump_to_tick(cursor: Cursor, element: Element) -> None:
    wholes = Fraction(round(number(element, 2**31)), 4 * cursor.reading.division)
    cursor.time, cursor.moved = max(cursor.bar.start, cursor.reading.draft.ticks(wholes) + cursor.shift), True


def _open_tuplet(cursor: Cursor, element: Element) -> None:
    given = fields(element)
    actual, normal = figure(given, "actualNotes"), figure(given, "normalNotes")
    if min(actual, normal) < 1:
        raise misplaced(element, f"{actual}:{normal}", "the ratio of a tuplet")
    outer = cursor.tuplets.get(word(given, "Tuplet")) if cursor.reading.version == 2 else cursor.tuplet
    ratio = (actual * outer.ratio[0], normal * outer.ratio[1]) if outer else (actual, normal)
    if max(ratio) > MAX_TUPLET or (outer and outer.level >= 16):
        raise NotalogError(f"tuplets are nested beyond the limit of 16, or {MAX_TUPLET:,} notes", line=line_of(element))
    bracket, numbered = word(given, "bracketType"), word(given, "numberType") != "2"
    shown = "bracket" if bracket == "1" else "" if numbered and bracket != "2" else "number" if numbered else "none"
    tuplet = Tuplet(actual, normal, shown, outer, outer.level + 1 if outer else 1, ratio)
    tuplet.shown = shown if flag(given, "visible", default=True) else "none"
    cursor.reading.tuplets.append(tuplet)
    if cursor.reading.version == 2:
        cursor.tuplets[element.get("id")] = tuplet
    else:
        cursor.tuplet = tuplet


def _close_tuplet(cursor: Cursor, _: Element) -> None:
    cursor.tuplet = cursor.tuplet.outer if cursor.tuplet else None


def _define(cursor: Cursor, element: Element) -> None:
    """Version 2 lists a beam or slur for chords to name; later ones put a beam before its first chord."""
    if cursor.reading.version == 2:
        cursor.reading.by_id[element.tag, element.get("id")] = element
    else:
        cursor.beam_direction = DIRECTIONS.get(word(fields(element), "StemDirection"), "auto")


def _place_fermatas(cursor: Cursor) -> None:
    """A fermata is stored before its chord; without one, it stands on the barline."""
    layer = cursor.staff.layers[cursor.layer]
    items = {stem.first.onset: stem.first for stem in _in_bar(layer, cursor.index)}
    for time, element in cursor.fermatas:
        if not flag(fields(element), "visible", default=True):
            cursor.reading.not_read(cursor.staff, time, element, HIDDEN_SIGNS)
        elif time in items:
            add_signs(items[time], "fermata")
        else:
            cursor.reading.mark(cursor.staff, time, element, fields(element), "other", "fermata")
    cursor.fermatas = []


def _read_breath(cursor: Cursor, element: Element) -> None:
    given = fields(element)
    name = word(given, "symbol") or f"breath {word(given, 'subtype')}"
    if layer := cursor.staff.layers[cursor.layer]:
        add_signs(layer[-1].first, *(signs_named(name) or ["caesura" if "caesura" in name else "breath-mark"]))


def _in_bar(layer: list[Stem], index: int) -> list[Stem]:
    first = len(layer)
    while first and layer[first - 1].bar == index:
        first -= 1
    return layer[first:]


def _take_stock(staff: Staff, index: int, bar: Bar, *, moved: bool) -> None:
    """How far the voices fill the bar, and where they skip time."""
    for voice, layer in staff.layers.items():
        if not layer or layer[-1].bar != index:
            continue
        last = layer[-1].first
        bar.filled = max(bar.filled, last.onset + last.duration - bar.start)
        if not voice and not moved:
            continue
        items = [stem.first for stem in _in_bar(layer, index)]
        if voice:
            staff.crowded.setdefault(index, []).extend(item for item in items if item.visible)
        # MuseScore fills a voice with rests, so where one stops early the user has deleted them.
        gapped = voice > 0 and last.end < bar.end
        gapped = gapped or (moved and any(item.end < following.onset for item, following in pairwise(items)))
        if gapped or items[0].onset > bar.start:
            bar.gaps = tuple(sorted({*bar.gaps, staff.number}))
        if gapped and items[0].voice:
            bar.gapped_voices = tuple(sorted({*bar.gapped_voices, items[0].voice}))


Reader = Callable[[Cursor, Element], None]
# What the notes need, also where a repeat sign stands for them.
_RHYTHM: dict[object, Reader] = {
    "location": _move,
    "tick": _jump_to_tick,
    "Tuplet": _open_tuplet,
    "endTuplet": _close_tuplet,
    "Beam": _define,
    "Slur": _define,
}
_SIGNS: dict[object, Reader] = {
    "Spanner": read_spanner,
    "endSpanner": end_line,
    "Clef": attributes.read_clef,
    "KeySig": attributes.read_key,
    "TimeSig": attributes.read_time,
    "BarLine": attributes.read_barline,
    "Fermata": lambda cursor, element: cursor.fermatas.append((cursor.time, element)),
    "Breath": _read_breath,
}
