"""`<note>` elements."""

import re
from collections import defaultdict
from fractions import Fraction
from functools import cache

from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Link, Note, Part, Rest
from notalog.score.model import STEPS
from notalog.writers.musicxml.layout import Lane, numbered
from notalog.writers.xml import add, xml_id

Shape = tuple[str | None, int, tuple[int, int] | None]
"""A value, its dots and its tuplet."""


class NoteWriter:
    """Writes one part's notes. `scale` turns ticks into MusicXML divisions."""

    def __init__(self, part: Part, resolution: int, scale: int, drums: dict[float, str]) -> None:
        self.part, self.resolution, self.scale, self.drums = part, resolution, scale, drums
        self.link_ends: dict[str | None, list[tuple[str, int, Link]]] = defaultdict(list)
        onsets = {item.id: item.onset for items in (part.notes, part.rests) for item in items}
        for kind in ("tie", "slur", "slide"):
            times = ((link, [onsets[end] for end in (link.start, link.end) if end in onsets]) for link in part.links)
            spans = ((ends[0], ends[-1], link) for link, ends in times if link.kind == kind and ends)
            for number, link in numbered(spans):
                self.link_ends[link.end].insert(0, ("stop", number, link))
                self.link_ends[link.start].append(("start", number, link))
        self.beam_roles: dict[str, str] = {}
        self.tuplet_roles: dict[str, list[str]] = defaultdict(list)

    def group(self, lanes: list[Lane]) -> None:
        """Find where the beams and tuplet brackets of a bar start and end."""
        for lane in lanes:
            beams: dict[str | None, list[str]] = defaultdict(list)
            for first, *_ in lane.stems:
                beams[first.beam].append(first.id)
            for beam, names in beams.items():
                if beam and len(names) > 1:
                    self.beam_roles |= {**dict.fromkeys(names, "continue"), names[0]: "begin", names[-1]: "end"}
            self._group_tuplets([stem[0] for stem in lane.stems if stem[0].duration])

    def _group_tuplets(self, items: list[Note | Rest]) -> None:
        start = None
        ratios = [self._shape(item)[2] for item in items]
        for item, ratio, following in zip(items, ratios, [*ratios[1:], None], strict=False):
            if ratio is None:
                continue
            if start is None:
                start = item
                self.tuplet_roles[item.id].append("start")
            denominator = Fraction(item.end - start.onset, self.resolution).denominator
            whole = denominator & (denominator - 1) == 0 and "tuplet-start" not in start.signs
            if following != ratio or "tuplet-stop" in item.signs or (whole and ratio[0] & (ratio[0] - 1)):
                start = None
                self.tuplet_roles[item.id].append("stop")

    def _shape(self, item: Note | Rest) -> Shape:
        if item.value in shipped_table("note-values.toml"):
            return item.value, item.dots, item.tuplet
        if "whole-bar" in item.signs:
            return None, 0, None
        return _shape_of(Fraction(item.duration, self.resolution)) if item.duration else ("eighth", 0, None)

    def write(self, measure: Element, item: Note | Rest, voice: str, in_chord: bool) -> None:
        note = item if isinstance(item, Note) else None
        colour = (
            note.colour.upper()
            if note and re.fullmatch(r"#([\da-fA-F]{2}){3,4}", note.colour or "") and note.colour
            else None
        )
        element = add(measure, "note", id=xml_id(item.id), default_x=item.x, color=colour)
        if not item.visible:
            element.set("print-object", "no")
        if not item.duration:
            add(element, "grace", slash="yes" if "slash" in item.signs else None)
        if "cue" in item.signs:
            add(element, "cue")
        if in_chord:
            add(element, "chord")
        _write_position(element, item)
        if item.duration:
            add(element, "duration", item.duration * self.scale)
        ends = self.link_ends.get(item.id, [])
        if "cue" not in item.signs:
            for role in dict.fromkeys(role for role, _, link in ends if link.kind == "tie"):
                add(element, "tie", type=role)
        if note and "unpitched" in note.signs:
            add(element, "instrument", id=self.drums[note.midi])
        add(element, "voice", voice)
        self._write_looks(element, item)
        if self.part.staves > 1:
            add(element, "staff", item.staff)
        if item.id in self.beam_roles:
            add(element, "beam", self.beam_roles[item.id], number=1)
        self._write_notations(element, item, ends)
        for verse, text, syllabic in note.lyrics if note else ():
            lyric = add(element, "lyric", number=re.sub(r"[^\w.-]", "_", verse) or "1")
            add(lyric, "syllabic", syllabic if syllabic in ("begin", "middle", "end") else "single")
            add(lyric, "text", text)

    def _write_looks(self, element: Element, item: Note | Rest) -> None:
        value, dots, tuplet = self._shape(item)
        if value:
            add(element, "type", value, size="cue" if "small" in item.signs else None)
        for _ in range(min(dots, 8)):
            add(element, "dot")
        if isinstance(item, Note) and item.accidental:
            write_accidental(element, "accidental", item.accidental)
        if tuplet:
            ratio = add(element, "time-modification")
            add(ratio, "actual-notes", tuplet[0])
            add(ratio, "normal-notes", max(0, tuplet[1]))
        if isinstance(item, Note) and item.stem in ("up", "down", "double", "none"):
            add(element, "stem", item.stem)
        if isinstance(item, Note) and item.shape:
            named = item.shape in shipped_table("musicxml.toml")["heads"]
            add(element, "notehead", item.shape if named else "other", smufl=None if named else xml_id(item.shape))

    def _write_notations(self, element: Element, item: Note | Rest, ends: list[tuple[str, int, Link]]) -> None:
        if not (ends or item.signs or item.id in self.tuplet_roles):
            return
        notations = add(element, "notations")
        for role, number, link in ends:
            if link.kind == "tie":
                add(notations, "tied", type=role)
            else:
                style = link.style if role == "start" and link.style in ("dashed", "dotted", "wavy") else None
                text = link.text or None if role == "start" and link.kind == "slide" else None
                add(notations, link.kind, text, type=role, number=number, line_type=style)
        for role in self.tuplet_roles.get(item.id, ()):
            add(notations, "tuplet", type=role)
        for group, names in shipped_table("musicxml.toml")["signs"].items():
            if signs := [sign for sign in item.signs if sign in names]:
                parent = notations if group == "notations" else add(notations, group)
                for sign in signs:
                    add(parent, sign)
        if "let-ring" in item.signs:
            add(notations, "tied", type="let-ring")
        if not len(notations):
            element.remove(notations)


def write_accidental(parent: Element, tag: str, sign: str) -> None:
    table = shipped_table("accidentals.toml")
    if sign in table or not sign.startswith("acc"):
        add(parent, tag, sign if sign in table else "other")
    else:
        add(parent, tag, next((name for name in table if table[name]["smufl"] == sign), "other"), smufl=sign)


def _write_position(element: Element, item: Note | Rest) -> None:
    if isinstance(item, Note) and "unpitched" not in item.signs:
        pitch = add(element, "pitch")
        add(pitch, "step", item.pitch.step)
        if item.pitch.alter:
            add(pitch, "alter", item.pitch.alter)
        add(pitch, "octave", item.pitch.octave)
        return
    if isinstance(item, Note):
        position, height = add(element, "unpitched"), item.pitch.height
    else:
        position = add(element, "rest", measure="yes" if "whole-bar" in item.signs else None)
        if item.height is None:
            return
        height = item.height
    add(position, "display-step", STEPS[height % 7])
    add(position, "display-octave", height // 7)


@cache
def _shape_of(wholes: Fraction) -> Shape:
    """A way to print a duration; no value if a single note cannot."""
    odd = wholes.denominator // (wholes.denominator & -wholes.denominator)
    tuplet = (odd, 2 ** (odd.bit_length() - 1)) if odd > 1 else None
    printed = wholes * Fraction(*tuplet) if tuplet else wholes
    for name, length in shipped_table("note-values.toml").items():
        for dots in range(4):
            if Fraction(length) * (2 - Fraction(1, 2**dots)) == printed:
                return name, dots, tuplet
    return None, 0, None
