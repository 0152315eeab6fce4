"""`<attributes>`: changes of key, metre, clef, transposition and tuning, and bars that are printed as a sign."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial

from notalog.readers.musicxml.metres import SYMBOLS
from notalog.readers.xml import Element
from notalog.score import Clef, Key, Mark, Part, Transposition
from notalog.score.details import Doubling, OpenString, Signature
from notalog.score.model import SEMITONES
from notalog.writers.musicxml.layout import Sign
from notalog.writers.musicxml.notations import write_accidental
from notalog.writers.xml import add, insert_child, xml_id

_CLEFS = ("G", "F", "C", "percussion", "TAB", "jianpu")
_FRACTION = re.compile(r"([\d.+]+)/([\d.]+(?:\+\d+$)?)\+?")
_STYLE = re.compile("(measure-repeat|beat-repeat|slash) (start|stop)")


def changes_of(part: Part) -> Iterator[Sign]:
    for key in part.keys:
        yield _change(key.onset, key.staff, "key", partial(_fill_key, key))
    for signature in _signatures(part):
        yield _change(signature.onset, signature.staff, "time", partial(_fill_time, signature))
    # Of two clefs in one place the last holds, but Verovio would take the first.
    for clef in {(clef.onset, clef.staff): clef for clef in part.clefs}.values():
        yield _change(clef.onset, clef.staff, "clef", partial(_fill_clef, clef))
    for change, doubled in _transpositions(part):
        yield _change(change.onset, change.staff, "transpose", partial(_fill_transpose, change, doubled))
    yield from _tunings(part)
    yield from _styles(part)


def _change(time: int, staff: int, tag: str, fill: Callable[[Element], object]) -> Sign:
    def write(measure: Element) -> Element:
        """Changes that follow each other share one `<attributes>`."""
        attributes = measure[-1] if len(measure) and measure[-1].tag == "attributes" else add(measure, "attributes")
        fill(insert_child(attributes, measure.makeelement(tag, {"number": str(staff)} if staff else {})))
        return attributes

    return Sign(time, staff or 1, write, takes_offset=False)


def _fill_key(key: Key, element: Element) -> None:
    for step, alter, sign in key.signs:
        add(element, "key-step", step)
        add(element, "key-alter", alter)
        if sign:
            write_accidental(element, "key-accidental", sign)
    if not key.signs:
        add(element, "fifths", key.fifths)
        if key.mode:
            add(element, "mode", key.mode)


def _signatures(part: Part) -> Iterator[Signature]:
    """A metre is written plainly unless a signature in its place says how."""
    told = {(each.onset, each.beats, each.unit) for each in part.signatures if each.staff < 2}
    yield from (
        Signature(time, 0, beats, unit, f"{beats}/{unit}")
        for time, beats, unit in part.metres
        if (time, beats, unit) not in told
    )
    onsets = {metre.onset for metre in part.metres}
    yield from (
        each
        for each in part.signatures
        if each.staff or each[:1] + each[2:4] in part.metres or each.onset not in onsets
    )


def _fill_time(signature: Signature, element: Element) -> None:
    text = signature.text
    if not signature.beats:
        add(element, "senza-misura")
        return
    pieces = _FRACTION.findall(text) if text and not _FRACTION.sub("", text) else [(signature.beats, signature.unit)]
    if not text:
        element.set("print-object", "no")
    elif re.fullmatch(r"[0-9]{1,4}(\+[0-9]{1,4})*", text):
        element.set("symbol", "single-number")
        if sum(map(int, text.split("+"))) == signature.beats:
            pieces = [(text, signature.unit)]
    elif symbol := {sign: name for name, sign in SYMBOLS.items()}.get(text):
        element.set("symbol", symbol)
    for beats, unit in pieces:
        add(element, "beats", beats)
        add(element, "beat-type", unit)


def _fill_clef(clef: Clef, element: Element) -> None:
    add(element, "sign", clef.sign if clef.sign in _CLEFS else "none")
    add(element, "line", clef.line)
    if clef.octave:
        add(element, "clef-octave-change", clef.octave)


def _transpositions(part: Part) -> Iterator[tuple[Transposition, int]]:
    """MusicXML says both in one element, so a change of either restates the other."""
    changes: dict[tuple[int, int], list[Transposition | Doubling]] = defaultdict(list)
    ends = [Doubling(each.end, each.staff, 0) for each in part.doublings if 0 <= each.end < part.end]
    listed: list[Transposition | Doubling] = [*ends, *part.doublings, *part.transpositions]
    for change in listed:
        changes[change.onset, change.staff].append(change)
    moves: dict[int, Transposition] = {}
    octaves: dict[int, int] = {}
    for (time, staff), together in sorted(changes.items()):
        for each in together:
            if isinstance(each, Doubling):
                octaves = {**(octaves if staff else {}), staff: each.octaves}
            else:
                moves = {**(moves if staff else {}), staff: each}
        for own in sorted({0, *moves, *octaves}) if staff == 0 else [staff]:
            move = moves.get(own) or moves.get(0) or Transposition(0, 0, 0, 0)
            yield move._replace(onset=time, staff=own), octaves.get(own, octaves.get(0, 0))


def _fill_transpose(change: Transposition, doubled: int, element: Element) -> None:
    octaves = int(change.semitones / 12)
    add(element, "diatonic", change.steps - 7 * octaves)
    add(element, "chromatic", change.semitones - 12 * octaves)
    if octaves:
        add(element, "octave-change", octaves)
    if doubled:
        add(element, "double", above="yes" if doubled > 0 else None)


def _tunings(part: Part) -> Iterator[Sign]:
    strings: dict[tuple[int, int], list[OpenString]] = defaultdict(list)
    for string in part.strings:
        strings[string.onset, string.staff].append(string)
    capos = {(capo.onset, capo.staff): capo.fret for capo in part.capos}
    tablatures = {clef.staff for clef in part.clefs if clef.sign == "TAB"}
    for place in sorted({*strings, *capos}):
        if strings[place] and place[1] not in tablatures:
            # Verovio reads only the first details, and draws any staff with a tuning as tablature.
            yield _change(*place, "staff-details", partial(_fill_tuning, [], None, False))
        fill = partial(_fill_tuning, strings[place], capos.get(place), place[1] in tablatures)
        yield _change(*place, "staff-details", fill)


def _fill_tuning(strings: list[OpenString], capo: int | None, is_tablature: bool, element: Element) -> None:
    count = max((string.string for string in strings), default=0)
    if is_tablature and count:
        add(element, "staff-lines", count)
    for string in sorted(strings, reverse=True):
        tuning = add(element, "staff-tuning", line=count + 1 - string.string)
        natural, step = max((semitones, step) for step, semitones in SEMITONES.items() if semitones <= string.midi % 12)
        add(tuning, "tuning-step", step)
        if natural != string.midi % 12:
            add(tuning, "tuning-alter", 1)
        add(tuning, "tuning-octave", max(0, string.midi // 12 - 1))
    if capo is not None:
        add(element, "capo", capo)


def is_style(mark: Mark) -> bool:
    return mark.kind == "other" and bool(_STYLE.fullmatch(mark.text))


def _styles(part: Part) -> Iterator[Sign]:
    """Bars say which are repeats. A mark in that place only lends its id, or stands for a bar that does not say."""
    marks = {(mark.onset, mark.text): mark for mark in part.marks if is_style(mark)}
    styles: list[tuple[int, str, int | None, Mark | None]] = []
    before = 0
    for bar in part.bars:
        if bar.multi_rest:
            styles.append((bar.start, "multiple-rest", bar.multi_rest, None))
        if bar.repeats_bars != before:
            text = f"measure-repeat {'start' if bar.repeats_bars else 'stop'}"
            styles.append((bar.start, text, bar.repeats_bars or None, marks.pop((bar.start, text), None)))
        before = bar.repeats_bars
    counts = {bar.start: bar.repeats_bars for bar in part.bars}
    styles += [
        (*place, counts.get(place[0]) or 1 if place[1] == "measure-repeat start" else None, mark)
        for place, mark in marks.items()
    ]
    for time, text, count, mark in styles:
        yield _change(time, 0, "measure-style", partial(_fill_style, text, count, mark))


def _fill_style(text: str, count: int | None, mark: Mark | None, element: Element) -> None:
    tag, _, role = text.partition(" ")
    add(element, tag, count, type=role or None)
    if mark:
        element.set("id", xml_id(mark.id))
