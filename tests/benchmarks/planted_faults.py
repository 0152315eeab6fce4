"""Faults planted in the real scores, and how many `check` finds: `python -m benchmarks.planted_faults` in tests/.

A fault counts as found if its part and bar get a finding that the clean score did not have.
"""

import random
import sys
from collections import Counter, defaultdict
from copy import deepcopy
from functools import partial

from lxml import etree

from notalog.check import check_score
from notalog.load import parse_score
from notalog.readers.musicxml import open_document
from notalog.score import Note
from notalog.score.places import bar_index
from support import SHARED

# Faults keep this many bars apart within a part, so that none is credited with another's finding.
DISTANCE = 4
LEVELS = ("pp", "p", "mp", "mf", "f", "ff")
VALUES = ("64th", "32nd", "16th", "eighth", "quarter", "half", "whole", "breve")


def detach(element):
    element.getparent().remove(element)


def direction_of(element):
    return next(element.iterancestors("direction"), element)


def new_direction(sign, staff):
    return etree.fromstring(f"<direction><direction-type>{sign}</direction-type><staff>{staff}</staff></direction>")


def whole_wedges(part):
    return [wedge for wedge in part.wedges if wedge.end and wedge.end > wedge.onset]


def plain_levels(part):
    return [mark for mark in part.marks if mark.kind == "dynamic" and mark.text in LEVELS and mark.visible]


def stems(part):
    chords = {note.chord for note in part.notes if note.chord != note.id}
    return [note for note in part.notes if note.duration and note.id == note.chord and note.id not in chords]


def lose_end(kind, tags, role):
    def sites(part, elements):
        notes = {note.id: note for note in part.notes}
        for link in part.links:
            if link.kind == kind and link.start in notes and link.end in notes:
                lost, kept = (link.start, link.end) if role == "start" else (link.end, link.start)
                signs = [sign for sign in elements[lost].iter(*tags) if sign.get("type") == role]
                if len([sign for sign in signs if sign.tag == tags[0]]) == 1:
                    yield (notes[kept].onset, notes[lost].onset), lambda signs=signs: [detach(sign) for sign in signs]

    return sites


def lose_wedge_end(key):
    def sites(part, elements):
        for wedge in whole_wedges(part):
            yield (wedge.onset, wedge.end - 1, wedge.end), lambda w=wedge: detach(elements[key.format(w.id)])

    return sites


def renumber_stop(part, elements):
    for wedge in whole_wedges(part):
        yield (wedge.onset, wedge.end - 1), lambda w=wedge: elements[f"{w.id} stop"].set("number", "15")


def oppose_wedge(part, elements):
    def plant(wedge):
        for key, role in (
            (wedge.id, "diminuendo" if wedge.kind == "cresc" else "crescendo"),
            (f"{wedge.id} stop", "stop"),
        ):
            twin = etree.Element("direction-type")
            etree.SubElement(twin, "wedge", type=role, number="14")
            elements[key].getparent().addnext(twin)

    for wedge in whole_wedges(part):
        yield (wedge.onset,), lambda w=wedge: plant(w)


def flip_wedge(part, elements):
    """Only a wedge between two different written levels has a direction that the page can contradict."""
    levels = {mark.onset: LEVELS.index(mark.text) for mark in plain_levels(part)}
    for wedge in whole_wedges(part):
        if wedge.onset in levels and wedge.end in levels:
            rise = levels[wedge.end] - levels[wedge.onset]
            if rise and (rise > 0) == (wedge.kind == "cresc"):
                flipped = "diminuendo" if rise > 0 else "crescendo"
                yield (wedge.end, wedge.onset), lambda w=wedge, role=flipped: elements[w.id].set("type", role)


def second_level(different):
    def plant(element, text):
        twin = deepcopy(direction_of(element))
        twin.attrib.pop("id", None)
        if different:
            twin.find(".//dynamics")[0].tag = "ff" if text[-1] == "p" else "pp"
        direction_of(element).addnext(twin)

    def sites(part, elements):
        for mark in plain_levels(part):
            if elements[mark.id].tag == "direction" and elements[mark.id].find(".//wedge") is None:
                yield (mark.onset,), lambda m=mark: plant(elements[m.id], m.text)

    return sites


def lose_first_level(part, elements):
    first = min((note.onset for note in part.notes), default=0)
    marks = [mark for mark in part.marks if mark.kind in ("dynamic", "words") and mark.onset <= first]
    if any(mark in marks for mark in plain_levels(part)):
        yield (first,), lambda: [detach(sign) for mark in marks for sign in elements[mark.id].findall(".//dynamics")]


def wedge_on_rest(part, elements):
    def plant(rest):
        elements[rest.id].addprevious(new_direction('<wedge type="crescendo" number="13"/>', rest.staff))
        elements[rest.id].addnext(new_direction('<wedge type="stop" number="13"/>', rest.staff))

    sounding = {bar_index(part, note.onset) for note in part.notes}
    for rest in part.rests:
        if bar_index(part, rest.onset) not in sounding:
            yield (rest.onset,), lambda r=rest: plant(r)


def stretch(element, factor):
    element.find("duration").text = f"{float(element.findtext('duration')) * factor:g}"


def revalue(element, steps):
    stretch(element, 2**steps)
    element.find("type").text = VALUES[VALUES.index(element.findtext("type").strip()) + steps]


def change_note(plant):
    def sites(part, elements):
        for note in stems(part):
            if note.value in VALUES[2:-1] and note.visible:
                yield (note.onset,), lambda n=note: plant(elements[n.id])

    return sites


def delete(kind):
    def sites(part, elements):
        for item in stems(part) if kind == "note" else part.rests:
            if item.visible and item.duration:
                yield (item.onset,), lambda i=item: detach(elements[i.id])

    return sites


def voices_by_bar(part):
    """For each bar of each staff, the notes and rests of each voice, in the order of the file."""
    bars = defaultdict(lambda: defaultdict(list))
    for item in sorted([*part.notes, *part.rests], key=lambda item: item.line):
        if item.duration:
            bars[item.staff, bar_index(part, item.onset)][item.voice].append(item)
    return [list(voices.values()) for voices in bars.values()]


def shorten_second_voice(part, elements):
    """The <backup> after it is kept in step, as a notation program would write it, so only the voice is short."""

    def plant(element):
        lost = float(element.findtext("duration")) / 2
        revalue(element, -1)
        if (backup := next(element.itersiblings("backup"), None)) is not None:
            backup.find("duration").text = f"{float(backup.findtext('duration')) - lost:g}"

    single = {note.id for note in stems(part) if note.visible and note.value in VALUES[2:]}
    for _, *others in voices_by_bar(part):
        for item in (item for voice in others for item in voice if item.id in single):
            yield (item.onset,), lambda i=item: plant(elements[i.id])


def exchange_voices(part, elements):
    """From a common onset to the barline, in a bar with one voice on up-stems and one on down-stems."""

    def plant(time, voices):
        for voice, other in zip(voices, reversed(voices), strict=True):
            for item in voice:
                if item.onset >= time:
                    elements[item.id].find("voice").text = other[0].voice

    for voices in voices_by_bar(part):
        notes = [[item for item in voice if isinstance(item, Note) and item.visible] for voice in voices]
        if sorted("".join({str(note.stem) for note in voice}) for voice in notes) == ["down", "up"]:
            one, other = ({note.onset for note in voice if note.onset > voice[0].onset} for voice in notes)
            for time in sorted(one & other):
                yield (time,), lambda t=time, v=voices: plant(t, v)


def contradict_sign(tag):
    others = {"sharp": ("flat", "0"), "flat": ("natural", "1"), "natural": ("sharp", "-1")}

    def plant(element):
        sign, alter = others[element.findtext("accidental")]
        if tag == "accidental":
            element.find("accidental").text = sign
        else:
            etree.strip_elements(element, "alter")
            element.find("pitch/step").addnext(etree.fromstring(f"<alter>{alter}</alter>"))

    def sites(part, elements):
        for note in part.notes:
            if note.accidental and elements[note.id].findtext("accidental") in others:
                yield (note.onset,), lambda n=note: plant(elements[n.id])

    return sites


FAULTS = {
    "hairpin loses its stop": lose_wedge_end("{} stop"),
    "hairpin loses its start": lose_wedge_end("{}"),
    "stop gets another number": renumber_stop,
    "hairpin drawn the wrong way": flip_wedge,
    "opposed hairpin added": oppose_wedge,
    "hairpin on a bar's rest": wedge_on_rest,
    "first level removed": lose_first_level,
    "second level added": second_level(different=True),
    "level doubled": second_level(different=False),
    "tie loses its stop": lose_end("tie", ("tied", "tie"), "stop"),
    "tie loses its start": lose_end("tie", ("tied", "tie"), "start"),
    "slur loses its stop": lose_end("slur", ("slur",), "stop"),
    "slur loses its start": lose_end("slur", ("slur",), "start"),
    "note twice as long": change_note(partial(revalue, steps=1)),
    "note half as long": change_note(partial(revalue, steps=-1)),
    "duration differs from value": change_note(partial(stretch, factor=2)),
    "note deleted": delete("note"),
    "rest deleted": delete("rest"),
    "second voice shortened": shorten_second_voice,
    "voices exchanged": exchange_voices,
    "accidental changed": contradict_sign("accidental"),
    "pitch changed under its accidental": contradict_sign("alter"),
}


# A lost stop and a later lost start make one long, faultless line, so the two never meet in a trial.
_LOST_STARTS = [kind for kind in FAULTS if kind.endswith("its start")]
TRIALS = ([kind for kind in FAULTS if kind not in _LOST_STARTS], _LOST_STARTS)


def places(score):
    parts = {part.id: part for part in score.parts}
    return Counter(
        (found.place.part, bar_index(parts[found.place.part], int(found.place.onset * score.resolution)), found.rule)
        for found in check_score(score)
    )


def plant_faults(document, kinds, rng, each):
    """Plant up to `each` faults of each of these kinds. Returns (kind, part, indices of its bars) for each."""
    planted, taken = [], set()
    for kind in rng.sample(kinds, len(kinds)):
        sites = [(part, *site) for part in document.score.parts for site in FAULTS[kind](part, document.elements)]
        rng.shuffle(sites)
        count = 0
        for part, times, plant in sites:
            bars = {bar_index(part, time) for time in times}
            near = {(part.id, bar) for bar in range(min(bars) - DISTANCE + 1, max(bars) + DISTANCE)}
            if not near & taken:
                plant()
                taken |= {(part.id, bar) for bar in range(min(bars), max(bars) + 1)}
                planted.append((kind, part, bars))
                if (count := count + 1) == each:
                    break
    return planted


def trials(path, rng, each):
    """Yields (kind, found, where) for the faults planted in one score."""
    before = None
    for kinds in TRIALS:
        document = open_document(path.read_bytes())
        before = places(document.score) if before is None else before
        planted = plant_faults(document, kinds, rng, each)
        new = places(parse_score(etree.tostring(document.root))) - before
        for kind, part, bars in planted:
            near = [(min(abs(bar - own) for own in bars), rule) for name, bar, rule in new if name == part.id]
            distance, rule = min(near, default=(None, "nothing"))
            where = f"{path.name} {part.id} bar {part.bars[min(bars)].label}; nearest is {rule}, {distance} bars off"
            yield kind, distance == 0, where


def main(seed=1):
    tally = Counter()
    for path in sorted((SHARED / "corpus" / "musicxml").glob("*/*")):
        for kind, found, where in trials(path, random.Random(f"{seed} {path.name}"), each=3):
            tally.update({(kind, "planted"): 1, (kind, "found"): found})
            if not found:
                print(f"missed: {kind}: {where}")
    for kind in FAULTS:
        found, planted = tally[kind, "found"], tally[kind, "planted"]
        print(f"| {kind} | {found} of {planted} | {found / max(1, planted):.1%} |")


if __name__ == "__main__":
    main(*sys.argv[1:])
