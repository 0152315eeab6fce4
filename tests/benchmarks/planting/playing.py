"""Faults in lines, instructions to the players, and words."""

import re
from collections import Counter
from copy import deepcopy
from itertools import pairwise

from lxml import etree

from benchmarks.planting.elements import bars_of, detach, direction_of, in_all_parts, new_direction, set_pitch, stems
from notalog.check.profile import Profile
from notalog.music.state import meanings
from notalog.score.places import bar_index

PROFILE = Profile(
    checks=(
        *("one-note-slur", "slur-for-tie", "articulation-on-tie", "unclosed-ottava", "unclosed-pedal", "level-on-rest"),
        *("repeated-instruction", "nothing-to-cancel", "uncancelled-instruction", "missing-players", "out-of-range"),
        *("chord-for-wind", "impossible-stop", "harp-pedals", "ledger-lines", "broken-hyphen", "syllable-on-tie"),
        *("missing-syllable", "missing-tempo", "needless-a-tempo", "misspelt-term", "stem-direction"),
    )
)
USUAL = {"bowing": "arco", "mute": "off", "division": "united"}
LOWEST = {"violin": "G3", "viola": "C3", "violoncello": "C2", "cello": "C2", "flute": "B3", "oboe": "B3"}


def add(element, tag, markup):
    etree.SubElement(element, tag).append(etree.fromstring(markup))


def add_head(element, *pitch):
    head = deepcopy(element)
    head.attrib.pop("id", None)
    etree.strip_elements(head, "notations", "lyric", "beam", "accidental")
    head.insert(0, etree.Element("chord"))
    set_pitch(head, *pitch)
    element.addnext(head)


def plain_notes(part, elements):
    tied = {end for link in part.links if link.kind == "tie" for end in (link.start, link.end)}
    notes = (note for note in stems(part) if note.visible and note.id not in tied and "cue" not in note.signs)
    return [note for note in notes if elements[note.id].find("pitch") is not None]


def lowest(part):
    return next((pitch for word, pitch in LOWEST.items() if re.search(rf"\b{word}\b", part.name.lower())), None)


def sings(part):
    """Orchestral parts use lyrics for signs such as "a 2"."""
    return 4 * sum(bool(note.lyrics) for note in part.notes) > len(part.notes)


def on_notes(suits, plant):
    def sites(part, elements):
        for note in plain_notes(part, elements) if suits(part) else ():
            yield (note.onset,), lambda n=note: plant(elements[n.id], part, n)

    return sites


def on_ties(plant, suits=lambda part, first, second: True):
    def sites(part, elements):
        single = {note.id: note for note in stems(part) if note.visible}
        for link in part.links:
            first, second = single.get(link.start), single.get(link.end)
            if link.kind == "tie" and first and second and first.end == second.onset and suits(part, first, second):
                yield (first.onset, second.onset), lambda a=first, b=second: plant(elements[a.id], elements[b.id])

    return sites


def tie_to_slur(*ends):
    for element, role in zip(ends, ("start", "stop"), strict=True):
        for each in element.xpath(f"tie[@type='{role}'] | notations/tied[@type='{role}']"):
            detach(each)
        add(element, "notations", f'<slur type="{role}" number="9"/>')


def slur_one_note(element, *_):
    for role in ("start", "stop"):
        add(element, "notations", f'<slur type="{role}" number="10"/>')


def stop_on_one_string(element, part, _):
    step, octave = lowest(part)
    set_pitch(element, step, octave)
    add_head(element, {"G": "A", "C": "D"}[step], octave)


def last_stop_lost(tag):
    def sites(part, elements):
        marks = [mark for mark in part.marks if mark.kind == {"octave-shift": "ottava"}.get(tag, tag) and mark.end]
        if marks:
            last = max(marks, key=lambda mark: mark.onset)
            stops = direction_of(elements[last.id]).xpath(f"ancestor::part//{tag}[@type='stop']")
            # A pedal that goes down in the last bar rings to the end with or without a release.
            if stops and not (tag == "pedal" and last.onset >= part.bars[-1].start):
                yield (last.onset,), lambda: detach(stops[-1])

    return sites


def level_on_rest(part, elements):
    for rest in part.rests:
        if (
            rest.onset
            and "whole-bar" in rest.signs
            and not any(n.onset < rest.end and n.end > rest.onset for n in part.notes)
        ):
            sign = new_direction("<dynamics><mf/></dynamics>", rest.staff)
            yield (rest.onset,), lambda r=rest, s=sign: elements[r.id].addprevious(s)


def instruction_lost(topic, values, before=None):
    """It may be noticed anywhere from its own place to the next instruction, so both bars count."""

    def sites(part, elements):
        said = [(mark, meanings(mark.text).get(topic)) for mark in part.marks if mark.kind == "words" and mark.visible]
        said = sorted(((mark, value) for mark, value in said if value), key=lambda each: each[0].onset)
        earlier = [USUAL.get(topic), *(value for _, value in said)]
        for held, ((mark, value), (following, then)) in zip(earlier, pairwise(said), strict=False):
            # Nothing is lost with a word that only recalls what holds.
            if (
                value in values
                and value not in (held, then)
                and before in (None, then)
                and mark.onset < following.onset
            ):
                between = [bar.start for bar in part.bars if mark.onset < bar.start < following.onset]
                yield (mark.onset, *between, following.onset), lambda m=mark: silence(elements[m.id])

    return sites


def silence(element):
    for words in direction_of(element).iter("words"):
        words.text = ""


def slowing_lost(part, elements):
    """From every part that has it in that bar. An a tempo that still answers another rit. or accel. is no fault."""

    def saying(values, measures):
        signs = (
            sign
            for measure in measures
            for own in in_all_parts(measure)
            for sign in own.iter("words", "other-dynamics")
        )
        return [sign for sign in signs if meanings(sign.text or "").get("tempo") in values]

    measures = [measure for _, measure in bars_of(part, elements)]
    for times, _ in instruction_lost("tempo", ("slowing",), "resumed")(part, elements):
        first, last = bar_index(part, times[0]), bar_index(part, times[-1] - 1)
        lost = saying(("slowing",), [measures[first]])
        resumed = (bar for bar in range(first + 1) if saying(("resumed",), [measures[bar]]))
        phrase = measures[max(0, last - 8, *resumed) : last + 1]
        if set(saying(("slowing", "hurrying"), phrase)) <= set(lost):
            yield times, lambda lost=lost: [setattr(sign, "text", "") for sign in lost]


def misspell(part, elements):
    def plant(mark, word):
        for words in direction_of(elements[mark.id]).iter("words"):
            words.text = (words.text or "").replace(word, word[:3] + word[4:])

    for mark in part.marks:
        found = re.search(
            r"(?i)\b(allegr|andant|crescen|diminu|espress|ritard|sosten|legat|sempr|langs|modera)\w+", mark.text
        )
        if found and mark.kind == "words" and mark.visible and len(found[0]) > 5:
            yield (mark.onset,), lambda m=mark, w=found[0]: plant(m, w)


def on_syllables(kind, plant):
    def sites(part, elements):
        sung = sorted((note for note in part.notes if note.lyrics), key=lambda note: note.onset)
        for before, note in pairwise(sung if sings(part) else ()):
            if note.lyrics[0].syllabic == kind and note.duration:
                yield (before.onset, note.onset), lambda n=note: plant(elements[n.id])

    return sites


def drop_hyphen(element):
    element.find("lyric/syllabic").text = "single"


def clef_lost(part, elements):
    """A treble clef on a bass staff, with a note from A5 up under it."""
    for before, clef in pairwise(sorted(part.clefs, key=lambda clef: (clef.staff, clef.onset))):
        if before.staff == clef.staff and (before.sign, clef.sign) == ("F", "G"):
            end = min((c.onset for c in part.clefs if c.staff == clef.staff and c.onset > clef.onset), default=part.end)
            under = [note for note in part.notes if note.staff == clef.staff and clef.onset <= note.onset < end]
            if high := [note for note in under if note.pitch.height >= 40]:
                signs = elements[under[0].id].xpath(f"preceding::clef[not(@number) or @number={clef.staff}][1]")
                yield tuple(note.onset for note in high), lambda s=signs: [detach(each) for each in s]


def turn_stem(part, elements):
    voices = Counter((item.staff, item.voice) for item in [*part.notes, *part.rests])
    if len(voices) == part.staves == 1 and {(clef.sign, clef.octave) for clef in part.clefs} == {("G", 0)}:
        for note in plain_notes(part, elements):
            if note.stem == "down" and not note.beam and note.pitch.height > 35:
                yield (note.onset,), lambda n=note: setattr(elements[n.id].find("stem"), "text", "up")


def named(pattern):
    return lambda part: re.search(pattern, part.name, re.IGNORECASE)


FAULTS = {
    "slur on one note": on_notes(bool, slur_one_note),
    "slur for a tie": on_ties(tie_to_slur),
    "staccato on a tie's start": on_ties(
        lambda a, _: add(a, "notations", "<articulations><staccato/></articulations>")
    ),
    "accent on a tie's end": on_ties(lambda _, b: add(b, "notations", "<articulations><accent/></articulations>")),
    "last ottava not ended": last_stop_lost("octave-shift"),
    "last pedal not lifted": last_stop_lost("pedal"),
    "level on a rest": level_on_rest,
    "pizz. or arco lost": instruction_lost("bowing", ("pizzicato", "arco")),
    "mute lost": instruction_lost("mute", ("on", "off")),
    "div. or unis. lost": instruction_lost("division", ("divided", "united")),
    "note below the range": on_notes(lowest, lambda e, part, _: set_pitch(e, "A", int(lowest(part)[1]) - 1)),
    "chord for a wind": on_notes(
        named("flute|oboe|bassoon"), lambda e, _, n: add_head(e, n.pitch.step, n.pitch.octave + 1)
    ),
    "two notes on one string": on_notes(named("^(violin|viola|violoncello|cello)\\b"), stop_on_one_string),
    "two inflections for a harp": on_notes(
        named("harp\\b"), lambda e, _, n: add_head(e, n.pitch.step, n.pitch.octave + 1, int(not n.pitch.alter))
    ),
    "clef lost": clef_lost,
    "stem turned": turn_stem,
    "hyphen lost": on_syllables("begin", drop_hyphen),
    "syllable lost": on_syllables("single", lambda element: etree.strip_elements(element, "lyric")),
    "syllable on a tie": on_ties(
        lambda a, b: b.extend(map(deepcopy, a.findall("lyric"))),
        lambda part, a, b: a.lyrics and not b.lyrics and sings(part),
    ),
    "rit. lost": slowing_lost,
    "letter lost from a term": misspell,
}
# What changes a pitch or a clef would be credited with other kinds' findings.
TRIALS = [[kind for kind in FAULTS if kind != "clef lost"], ["clef lost"]]
