"""The ABC that Verovio is given for a voice, and its MEI made whole again from the record of the scan."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby, pairwise

from lxml import etree

from notalog.errors import NotalogError
from notalog.readers.abc.fields import table
from notalog.readers.abc.scan import Scan
from notalog.readers.abc.stems import Stem, note_value
from notalog.readers.mei.tree import ID, LINE, strip_namespaces
from notalog.readers.xml import Element, parse_xml

_HEADER = "X:1\nT:tune\nL:1/8\nK:C\n"
_STRETCH = 64
_LONG_VALUES = {Fraction(2): "breve", Fraction(4): "long", Fraction(8): "maxima"}
_WORD_PLACES = {"single": "s", "begin": "i", "middle": "m", "end": "t"}
_EVENTS = ("note", "chord", "rest", "space")


def plain_abc(scan: Scan) -> Iterator[str]:
    """The voice in stretches of bars, cut between slurs: Verovio's time grows with the square of a tune's length."""
    bars: list[str] = []
    open_slurs = 0
    for measure in scan.measures:
        bars.append(_plain_bar(measure.stems))
        open_slurs = max(0, open_slurs + bars[-1].count("(") - bars[-1].count(")"))
        is_last = measure is scan.measures[-1]
        if is_last or len(bars) >= (4 * _STRETCH if open_slurs else _STRETCH):
            text = "|".join(bars) + "|" + (scan.next.before if is_last else "")
            yield _HEADER + "".join(f"{line.strip()}\n" for line in text.split("\n") if line.strip())
            bars, open_slurs = [], 0


def _plain_bar(stems: list[Stem]) -> str:
    """Lengths only tell beamed notes from others here."""
    pieces = []
    for stem in stems:
        long = "2" if stem.length >= Fraction(1, 4) and not stem.grace else ""
        heads = "".join(head.replace("Z", "z") + long for head in stem.heads)
        heads = f"[{heads}]" if len(stem.heads) > 1 else heads
        pieces.append(stem.before + heads + stem.after + (" " if long else ""))
    _bracket_graces(stems, pieces)
    return "".join(pieces)


def _bracket_graces(stems: list[Stem], pieces: list[str]) -> None:
    for grace, run in groupby(range(len(stems)), key=lambda index: stems[index].grace):
        if grace:
            indexes = list(run)
            before = stems[indexes[0]].before
            pieces[indexes[0]] = before + ("{/" if grace == "unacc" else "{") + pieces[indexes[0]][len(before) :]
            pieces[indexes[-1]] += "}"


def mended_part(scan: Scan, stretches: list[str], name: str) -> Element:
    """An MEI `<part>` for the voice."""
    converted: list[Element] = []
    for mei in stretches:
        root = parse_xml(mei.encode())
        strip_namespaces(root)
        converted += root.iter("measure")
    rows = [[each for each in bar.iter(*_EVENTS) if each.getparent().tag != "chord"] for bar in converted]  # type: ignore[union-attr]
    if list(map(len, rows)) != [len(measure.stems) for measure in scan.measures]:
        raise NotalogError("Verovio lost some of its notes")
    part = etree.Element("part", label=name)
    definition = etree.SubElement(etree.SubElement(part, "scoreDef"), "staffDef", n="1")
    definition.attrib.update({"clef.shape": "G", "trans.semi": str(scan.semitones)})
    opening = scan.measures[0].stems[0].changes
    if any(change.tag == "clef" for change in opening):
        definition.attrib.pop("clef.shape", "")
    hairpins: dict[str, Element] = {}
    for measure, bar, events in zip(scan.measures, converted, rows, strict=True):
        bar.attrib.clear()
        bar.attrib.update({"left": measure.left, "right": measure.right})
        for element in bar.iter():
            element.set(LINE, str(measure.stems[0].line))
        section = etree.SubElement(part, "ending", n=measure.volta) if measure.volta else part
        if changes := measure.stems[0].changes:
            etree.SubElement(section, "staffDef", n="1").extend(changes)
        section.append(bar)
        for stem, event in zip(measure.stems, events, strict=True):
            _mend_event(stem, event)
            for change in stem.changes if event is not events[0] else ():
                event.addprevious(change)
            _add_marks(stem, event, bar, hairpins)
        _lift_overlays(bar, measure.stems, events)
    end = etree.Element("space", {ID: "end"})
    next(converted[-1].iter("layer")).append(end)
    scan.next.line = scan.measures[-1].stems[-1].line
    _add_marks(scan.next, end, converted[-1], hairpins)
    stems = [stem for measure in scan.measures for stem in measure.stems]
    _tie(list(zip(stems, (event for events in rows for event in events), strict=True)))
    return part


def _mend_event(stem: Stem, event: Element) -> None:
    for element in event.iter():
        element.set(LINE, str(stem.line))
    event.attrib.pop("dots", "")
    if stem.heads == ["Z"]:
        event.tag = "multiRest"
        event.set("num", str(max(1, int(stem.length))))
    elif value := note_value(stem.length):
        event.attrib.update({"dur": _LONG_VALUES.get(value[0], str(value[0].denominator)), "dots": str(value[1])})
    if stem.tuplet:
        event.attrib.update({"num": str(stem.tuplet[0]), "numbase": str(stem.tuplet[1])})
    if stem.grace:
        event.attrib.pop("stem.mod", "")
        event.set("grace", stem.grace)
    for verse, text, syllabic in stem.lyrics:
        syllable = etree.SubElement(etree.SubElement(event, "verse", n=verse), "syl", wordpos=_WORD_PLACES[syllabic])
        syllable.text = text
    for note, sign in zip(event.iter("note"), stem.signs, strict=False):
        note.attrib.pop("accid.ges", "")
        if sign:
            note.set("accid", table("accidentals").get(sign) or table("accidentals")[sign[0]])
        if stem.octaves:
            note.set("oct", str(int(note.get("oct", "4")) + stem.octaves))


def _add_marks(stem: Stem, event: Element, bar: Element, hairpins: dict[str, Element]) -> None:
    name = event.get(ID, "")
    for mark in stem.marks:
        mark.set(LINE, str(stem.line))
        if form := mark.get("ends"):
            if form in hairpins:
                hairpins.pop(form).set("endid", name)
            continue
        mark.set("startid", name)
        bar.append(mark)
        if form := mark.get("form"):
            hairpins[form] = mark


def _lift_overlays(bar: Element, stems: list[Stem], events: list[Element]) -> None:
    """What follows `&` starts again at the barline, in a layer of its own."""
    staff, first = next(bar.iter("staff")), next(bar.iter("layer"))
    layers = {1: first}
    for stem, event in zip(stems, events, strict=True):
        if stem.layer > 1:
            if stem.layer not in layers:
                layers[stem.layer] = etree.SubElement(staff, "layer", n=str(stem.layer))
            layers[stem.layer].extend([each for each in (event, *event.iterancestors()) if each.getparent() is first])


def _tie(events: list[tuple[Stem, Element]]) -> None:
    timed = sorted((pair for pair in events if not pair[0].grace), key=lambda pair: pair[0].layer)
    for (stem, event), (_, following) in pairwise([*timed, (events[0][0], etree.Element("space"))]):
        for note, tied in zip(event.iter("note"), stem.tied, strict=False):
            if tied:
                note.set("tie", "m" if note.get("tie") else "i")
                for later in following.iter("note"):
                    if all(later.get(name) == note.get(name) for name in ("pname", "oct")):
                        later.set("tie", "t")
