"""Losing dots and flags in real scores, as recognition does, and counting the bars that `mend` restores."""

import random
from collections import Counter
from fractions import Fraction

from lxml import etree

from notalog.mend import mend
from notalog.readers.musicxml import open_document
from notalog.writers.xml import to_bytes

_LONGER = {"eighth": "quarter", "16th": "eighth", "32nd": "16th"}


def _losable(note):
    """What a printed note or chord can lose. A flag is lost only where there is no beam."""
    if note.get("print-object") == "no" or any(note.find(tag) is not None for tag in ("chord", "grace", "cue")):
        return []
    flagged = note.findtext("type") in _LONGER and note.find("beam") is None and note.find("rest") is None
    return ["dot"] * (len(note.findall("dot")) == 1) + ["flag"] * flagged


def _lose(note, sign):
    heads = [note]
    for following in note.itersiblings("note"):
        if following.find("chord") is None:
            break
        heads.append(following)
    old = int(note.findtext("duration"))
    new = old * 2 if sign == "flag" else old * 2 // 3
    for head in heads:
        head.find("duration").text = str(new)
        if sign == "flag":
            head.find("type").text = _LONGER[head.findtext("type")]
        else:
            etree.strip_elements(head, "dot")
    if (backup := next(note.itersiblings("backup"), None)) is not None:
        backup.find("duration").text = str(max(0, int(backup.findtext("duration")) + new - old))


def plant(data, count, seed=0, positions=True):
    """The score with a sign lost in each of at most so many bars, and which bars of which parts those are."""
    root, chance = open_document(data).root, random.Random(seed)
    places = [
        (part_index, index, note, sign)
        for part_index, part in enumerate(root.findall("part"))
        for index, measure in enumerate(part.findall("measure"))
        for note in measure.iterfind("note")
        for sign in _losable(note)
        if sign == "flag" or int(note.findtext("duration")) % 3 == 0
    ]
    chance.shuffle(places)
    chosen = list({place[:2]: place for place in places}.values())[:count]
    for *_, note, sign in chosen:
        _lose(note, sign)
    if not positions:
        etree.strip_attributes(root, "default-x")
    return to_bytes(root), {place[:2] for place in chosen}


def rhythms(data):
    """What each bar of each part holds, counted from the XML alone."""
    bars = {}
    for part_index, part in enumerate(open_document(data).root.findall("part")):
        divisions = 1
        for index, measure in enumerate(part.findall("measure")):
            time, notes = Fraction(0), []
            for child in measure.iterchildren("*"):
                divisions = Fraction(child.findtext("divisions") or divisions)
                length = Fraction(child.findtext("duration") or 0) / divisions
                if child.tag == "backup":
                    time = max(time - length, 0)
                elif child.tag in ("note", "forward") and child.find("chord") is None:
                    if child.tag == "note":
                        notes.append((time, length, child.findtext("type"), len(child.findall("dot"))))
                    time += length
            bars[part_index, index] = notes
    return bars


def restoring(data, **options):
    """How many bars were `planted`, `restored` exactly and `mismended`, and how many right ones were `spoilt`."""
    faulty, planted = plant(data, **options)
    truth, before, after = rhythms(data), rhythms(faulty), rhythms(mend(faulty).musicxml())
    return Counter(
        planted=len(planted),
        restored=sum(after[bar] == truth[bar] for bar in planted),
        mismended=sum(after[bar] not in (truth[bar], before[bar]) for bar in planted),
        spoilt=sum(after.get(bar) != truth[bar] for bar in truth.keys() - planted),
    )
