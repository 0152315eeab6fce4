"""Faults in the lengths, voices and pitches of notes."""

from collections import defaultdict
from functools import partial

from lxml import etree

from benchmarks.planting.elements import detach, stems
from notalog.check import load_profile
from notalog.score import Note
from notalog.score.places import bar_index

PROFILE = load_profile("default").changed(select=["short-voice", "voices-contradict-page"])
VALUES = ("64th", "32nd", "16th", "eighth", "quarter", "half", "whole", "breve")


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
