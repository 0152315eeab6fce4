"""The document and its parts."""

import json
import math
from collections import defaultdict
from dataclasses import replace
from functools import partial

from lxml import etree

from notalog.readers.musicxml.outline import OUTLINE, OUTLINE_GROUP
from notalog.readers.xml import Element
from notalog.score import Part, Score
from notalog.score.places import bar_index
from notalog.writers.musicxml.attributes import changes_of
from notalog.writers.musicxml.bars import BarWriter, close_bar, open_bar
from notalog.writers.musicxml.header import Instruments, write_credits, write_part_list
from notalog.writers.musicxml.layout import Sign, cut_at_barlines, lanes_by_bar
from notalog.writers.musicxml.notes import NoteWriter
from notalog.writers.musicxml.signs import signs_of
from notalog.writers.xml import add, xml_id


def write_musicxml(score: Score) -> Element:
    """Reading the result gives the same score. docs/reference/formats/musicxml.md lists what MusicXML cannot hold."""
    root = etree.Element("score-partwise", version="4.0")
    write_credits(root, score)
    instruments = [Instruments(part) for part in score.parts]
    write_part_list(root, score, instruments)
    for part, own in zip(score.parts, instruments, strict=True):
        _write_part(add(root, "part", id=xml_id(part.id)), score, part, own)
    etree.indent(root)
    return root


def _write_part(element: Element, score: Score, part: Part, instruments: Instruments) -> None:
    if not part.bars:
        add(element, "measure", number=1)
        return
    is_first, ends = part is score.parts[0], {bar.end for bar in part.bars}
    fermatas = {
        mark.onset: mark for mark in part.marks if (mark.kind, mark.text) == ("other", "fermata") and mark.onset in ends
    }
    part = cut_at_barlines(replace(part, marks=[mark for mark in part.marks if fermatas.get(mark.onset) is not mark]))
    changes = (Sign(change.onset, 1, partial(instruments.write_change, change)) for change in instruments.changes[1:])
    signs: dict[int, list[Sign]] = defaultdict(list)
    for sign in (*changes_of(part), *changes, *signs_of(part, score.tempos if is_first else [])):
        signs[bar_index(part, sign.time - sign.closes)].append(sign)
    scale = 4 // math.gcd(4, score.resolution)
    lanes = lanes_by_bar(part)
    notes = NoteWriter(
        part, [lane for index in sorted(lanes) for lane in lanes[index]], score.resolution, scale, instruments
    )
    for index, bar in enumerate(part.bars):
        measure = add(element, "measure", number=bar.label, implicit="yes" if bar.implicit else None)
        open_bar(measure, bar, part.bars[index - 1] if index else None)
        if index == 0:
            if is_first:
                _write_outline(measure, score, bar.start)
            attributes = add(measure, "attributes")
            add(attributes, "divisions", score.resolution * scale // 4)
            if part.staves > 1:
                add(attributes, "staves", part.staves)
        BarWriter(measure, bar, notes).write(lanes.get(index, []), signs[index])
        close_bar(
            measure, bar, part.bars[index + 1] if index + 1 < len(part.bars) else None, fermatas.pop(bar.end, None)
        )


def _write_outline(measure: Element, score: Score, start: int) -> None:
    grouping = add(measure, "grouping", type="single", member_of=OUTLINE_GROUP)
    for name in OUTLINE:
        for entry in getattr(score, name):
            if start <= entry.onset <= score.end:
                fields = entry._asdict()
                times = {key: str(score.wholes(fields[key] - start)) for key in ("onset", "end") if key in fields}
                add(grouping, "feature", json.dumps(fields | times), type=name)
    if not len(grouping):
        measure.remove(grouping)
