"""Faults in accidentals, form, parts together, bars and rhythm.

Sites are chosen by what is written, never by what a check would say. A check that leaves a score's habit alone misses
the faults that are planted in such a score.
"""

from collections import defaultdict
from copy import deepcopy
from functools import partial
from itertools import pairwise
from pathlib import Path

from lxml import etree

from benchmarks.planting.elements import bars_of, detach, in_all_parts, new_direction, set_pitch, stems
from notalog.check import load_profile
from notalog.score.model import SEMITONES, STEPS
from notalog.score.places import bar_index, metre_at
from notalog.solver.catalogue import load_catalogue

# Only the checks of these subjects run, so that no loose slur or hairpin is credited with a fault.
_SUBJECTS = ("accidentals", "form", "parts", "bars", "rhythm")
PROFILE = load_profile("critical-edition").changed(
    ignore=[
        check.name
        for check in load_catalogue().of_kind("check")
        if Path(check.source.path).parent.name not in _SUBJECTS
    ]
)
# Most of these are said once for a score, or are its habit if they come often.
EACH = 1
SIGNS = {-2: "flat-flat", -1: "flat", 0: "natural", 1: "sharp", 2: "double-sharp"}


def where(plant, *, top=None, together=False, suits=lambda part, bar, measure: True):
    """Bars inside the piece; of the top part only, or of the others only."""

    def sites(part, elements):
        for bar, measure in bars_of(part, elements)[2:-2]:
            placed = top is None or top == (in_all_parts(measure)[0] is measure)
            if placed and suits(part, bar, measure):
                targets = in_all_parts(measure) if together else [measure]
                yield (bar.start,), lambda b=bar, all_=targets: [plant(part, b, each) for each in all_]

    return sites


def holding(path):
    return lambda part, bar, measure: bool(measure.xpath(path))


def removed(path):
    return lambda part, bar, measure: [detach(each) for each in measure.xpath(path)]


def opening(text):
    return lambda part, bar, measure: measure.insert(0, etree.fromstring(text(part, bar) if callable(text) else text))


def key_at(part, time, staff=1):
    return next((key.fifths for key in reversed(part.keys) if key.onset <= time and key.staff in (0, staff)), 0)


def keyed(part, note):
    return (key_at(part, note.onset, note.staff) - "FCGDAEB".index(note.pitch.step) + 6) // 7


def set_sign(element, alter):
    etree.strip_elements(element, "accidental")
    element.append(etree.fromstring(f"<accidental>{SIGNS[alter]}</accidental>"))


def on_a_line(part):
    """Each printed head with the one before it on its line or space, or with None."""
    lines = defaultdict(list)
    for note in sorted(part.notes, key=lambda note: note.onset):
        if note.visible and note.duration and "unpitched" not in note.signs:
            lines[note.staff, note.pitch.height].append(note)
    return [pair for notes in lines.values() for pair in pairwise([None, *notes])]


def change_sign(suits, plant):
    def sites(part, elements):
        tied = {link.end for link in part.links if link.kind == "tie"}
        for before, note in on_a_line(part):
            bars = bar_index(part, note.onset) - bar_index(part, before.onset) if before else 99
            if note.id not in tied and suits(part, before, note, bars):
                yield (note.onset,), lambda n=note: plant(elements[n.id], n)

    return sites


def lose_sign(element, note):
    detach(element.find("accidental"))


def respell(element, note):
    octave, index = divmod(note.pitch.height + (1 if note.pitch.alter > 0 else -1), 7)
    alter = int(note.pitch.midi) - 12 * (octave + 1) - SEMITONES[STEPS[index]]
    set_pitch(element, STEPS[index], octave, alter)
    set_sign(element, alter)


def mistie(part, elements):
    notes = {note.id: note for note in part.notes if "unpitched" not in note.signs}
    for link in part.links:
        if link.kind == "tie" and link.start in notes and link.end in notes and not notes[link.end].pitch.alter:
            step, _, octave = notes[link.end].pitch
            yield (
                (notes[link.start].onset,),
                lambda e=elements[link.end], s=step, o=octave: [set_pitch(e, s, o, 1), set_sign(e, 1)],
            )


def lose_closing_repeat(part, elements):
    """The fault shows where the repeat starts, or at its first ending."""
    start = None
    for bar, measure in bars_of(part, elements):
        start = bar.start if bar.repeat_start else start
        if bar.repeat_times and start is not None and in_all_parts(measure)[0] is measure:
            if not bar.voltas:
                lose = partial(removed("barline/repeat[@direction='backward']"), part, bar)
                yield (start,), lambda m=measure, lose=lose: [lose(each) for each in in_all_parts(m)]
            start = None


def mark_twice(part, elements):
    marks = [mark for mark in part.marks if mark.kind == "rehearsal"]
    for before, mark in pairwise(marks):
        sign = elements[mark.id] if elements[mark.id].tag == "rehearsal" else elements[mark.id].find(".//rehearsal")
        yield (mark.onset,), lambda sign=sign, text=before.text: setattr(sign, "text", text)


def lose_final_barline(part, elements):
    for bar, measure in bars_of(part, elements)[-1:]:
        if bar.barline and in_all_parts(measure)[0] is measure:
            yield (bar.start,), lambda m=measure: [removed("barline")(part, None, each) for each in in_all_parts(m)]


def lose_metre(part, elements):
    for _, measure in bars_of(part, elements)[:1]:
        yield (0,), lambda m=measure: removed("attributes/time")(part, None, m)


def renumber(part, bar, measure):
    for each in (measure, *measure.itersiblings("measure")):
        if each.get("number").isdigit():
            each.set("number", str(int(each.get("number")) + 1))


def in_plain_bars(part, bar, measure):
    return (
        bar.label.isdigit()
        and not bar.implicit
        and measure.find("attributes") is None
        and measure.find("barline") is None
    )


def sounding(part, bar, measure):
    return in_plain_bars(part, bar, measure) and measure.find("note/pitch") is not None


def within_a_line(part, bar, measure):
    """A new system or section may restate its key."""
    before = part.bars[bar_index(part, bar.start - 1)]
    return in_plain_bars(part, bar, measure) and not bar.starts and not before.barline


def among_several(part, bar, measure):
    """Of two parts in two metres, either may be the wrong one."""
    return sounding(part, bar, measure) and len(in_all_parts(measure)) > 2


def changes_metre(part, bar, measure):
    """Nothing is lost with a signature that is only restated."""
    changed = not bar.start or metre_at(part, bar.start)[1:] != metre_at(part, bar.start - 1)[1:]
    return changed and bool(measure.xpath(_METRE))


def outside_repeats(part, bar, measure):
    return in_plain_bars(part, bar, measure) and not any(
        each.repeat_times for each in part.bars if each.start >= bar.start
    )


def close_reminder(part, before, note, bars):
    """A cautionary sign within a half note of the altered one."""
    bar, (_, beats, unit) = part.bars[bar_index(part, note.onset)], metre_at(part, note.onset)
    close = bars == 1 and 2 * beats * (note.onset - before.end) <= unit * (bar.end - bar.start)
    return close and note.accidental and before.pitch.alter != note.pitch.alter == keyed(part, note)


def empty(part, bar, measure):
    for each in (measure, next(measure.itersiblings("measure"))):
        etree.strip_elements(each, "note", "backup", "forward", "direction")


def restated_key(part, bar):
    return f"<attributes><key><fifths>{key_at(part, bar.start)}</fifths></key></attributes>"


def other_key(part, bar):
    return f"<attributes><key><fifths>{(key_at(part, bar.start) + 9) % 13 - 6}</fifths></key></attributes>"


def other_metre(part, bar):
    _, beats, unit = metre_at(part, bar.start)
    return f"<attributes><time><beats>{2 * beats}</beats><beat-type>{2 * unit}</beat-type></time></attributes>"


def fermata_in_all(part, bar, measure):
    return len(in_all_parts(measure)) > 1 and all(each.xpath("note//fermata") for each in in_all_parts(measure))


def doubled_with_slurs(part, bar, measure):
    def played(each):
        return [(n.findtext("pitch/step"), n.findtext("type"), len(n.findall(".//slur"))) for n in each.iter("note")]

    whole = measure.xpath(
        "0 < count(.//slur[@type='start']) and count(.//slur[@type='start']) = count(.//slur[@type='stop'])"
    )
    return (
        whole
        and measure.xpath("(.//slur)[1]/@type") == ["start"]
        and [*map(played, in_all_parts(measure))].count(played(measure)) > 1
    )


def simple_time(part, bar, measure):
    return sounding(part, bar, measure) and metre_at(part, bar.start)[1:] == (4, 4) and part.staves == 1


def rewritten(*notes):
    """The bar of 4/4 as these eighths: (how many, pitched or not, role under a beam)."""

    def plant(part, bar, measure):
        eighth = int(measure.xpath("preceding::divisions")[-1].text) / 2
        pitch = etree.tostring(measure.find("note/pitch")).decode()
        etree.strip_elements(measure, "note", "backup", "forward", "direction")
        for count, pitched, role in notes:
            inside = f"{pitch if pitched else '<rest/>'}<duration>{count * eighth:g}</duration><voice>1</voice>"
            measure.append(etree.fromstring(f"<note>{inside}{f'<beam>{role}</beam>' if role else ''}</note>"))

    return plant


def double_head(part, elements):
    for note in stems(part) if part.staves > 1 else ():
        twin = deepcopy(elements[note.id]) if note.visible else None
        if twin is not None:
            twin.attrib.pop("id", None)
            etree.strip_elements(twin, "notations", "beam", "tie", "lyric")
            twin.insert(0, etree.Element("chord"))
            yield (note.onset,), lambda e=elements[note.id], twin=twin: e.addnext(twin)


def lose_last(path):
    return lambda part, bar, measure: detach(measure.xpath(path)[-1])


_BEAM_END, _TUPLET_STOP = "note[not(grace)]/beam[@number='1' and .='end']", "note//tuplet[@type='stop']"
_METRE = "attributes/time[not(senza-misura)]"
_SYNCOPE = (3, True, None), (1, True, "begin"), (1, True, "end"), (3, True, None)

LOCAL = {
    "needed accidental removed": change_sign(
        lambda part, before, note, bars: note.accidental and bars > 0 and note.pitch.alter != keyed(part, note),
        lose_sign,
    ),
    "cautionary accidental removed": change_sign(close_reminder, lose_sign),
    "accidental repeated": change_sign(
        lambda part, before, note, bars: (
            not bars
            and before.accidental
            and not note.accidental
            and before.pitch == note.pitch
            and before.voice == note.voice
            and before.end <= note.onset
        ),
        lambda element, note: set_sign(element, note.pitch.alter),
    ),
    "note of the key respelt": change_sign(
        lambda part, before, note, bars: abs(note.pitch.alter) == 1 and note.pitch.alter == keyed(part, note), respell
    ),
    "tie to another pitch": mistie,
    "closing repeat removed": lose_closing_repeat,
    "rehearsal mark doubled": mark_twice,
    "final barline removed": lose_final_barline,
    "fermata removed in one part": where(removed("note//fermata"), suits=fermata_in_all),
    "slurs removed in a doubling part": where(removed(".//slur"), suits=doubled_with_slurs),
    "key restated": where(opening(restated_key), suits=within_a_line),
    "rest across the middle": where(rewritten((1, True, None), (4, False, None), (3, True, None)), suits=simple_time),
    "beam across the middle": where(rewritten(*_SYNCOPE), suits=simple_time),
    "beam loses its end": where(lose_last(_BEAM_END), suits=holding(_BEAM_END)),
    "tuplet loses its stop": where(lose_last(_TUPLET_STOP), suits=holding(_TUPLET_STOP)),
    "head doubled": double_head,
    "two bars emptied": where(empty, suits=sounding),
    "multi-bar rest over notes": where(
        opening("<attributes><measure-style><multiple-rest>3</multiple-rest></measure-style></attributes>"),
        suits=sounding,
    ),
    "dal segno without segno": where(
        lambda part, bar, measure: measure.insert(len(measure) - 1, new_direction("<words>D.S.</words>", 1)),
        suits=lambda part, bar, measure: (
            sounding(part, bar, measure) and not any(m.kind == "segno" for m in part.marks)
        ),
    ),
}
# These reach to the end of the score, where they would hide each other.
FAR = {
    "bar numbers skip": where(renumber, top=True, together=True, suits=in_plain_bars),
    "one part gets another key": where(opening(other_key), top=False, suits=sounding),
    "one part gets another metre": where(opening(other_metre), top=False, suits=among_several),
    "ending without repeat": where(
        lambda part, bar, measure: [
            measure.insert(0, etree.fromstring('<barline location="left"><ending number="1" type="start"/></barline>')),
            measure.append(etree.fromstring('<barline><ending number="1" type="stop"/></barline>')),
        ],
        top=True,
        suits=outside_repeats,
    ),
    "segno without jump": where(opening("<direction><direction-type><segno/></direction-type></direction>"), top=True),
}
APART = {
    "one part renumbered": where(renumber, top=False, suits=in_plain_bars),
    "change of metre removed in one part": where(removed(_METRE), top=False, suits=changes_metre),
}
LOST = {"bar removed in one part": where(lambda part, bar, measure: detach(measure), top=False, suits=in_plain_bars)}
FIRST = {"first time signature removed": lose_metre}

FAULTS = LOCAL | FAR | APART | LOST | FIRST
TRIALS = [list(LOCAL), list(FAR), list(APART), list(LOST), list(FIRST)]
