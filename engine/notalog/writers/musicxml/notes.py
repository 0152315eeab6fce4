"""`<note>` elements."""

import re
from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import accumulate

from notalog.readers.musicxml.heads import ACCIDENTAL_STYLES
from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Note, Part, Rest
from notalog.score.details import TupletEnd
from notalog.score.model import STEPS
from notalog.writers.musicxml.header import Instruments
from notalog.writers.musicxml.layout import Lane
from notalog.writers.musicxml.notations import NotationWriter, listed, write_accidental
from notalog.writers.xml import add, xml_id

_BEAM_ROLES = ("begin", "continue", "end", "forward hook", "backward hook")

Shape = tuple[str | None, int, tuple[int, int] | None]
"""A value, its dots and its tuplet."""


class NoteWriter:
    """Writes one part's notes. `scale` turns ticks into MusicXML divisions."""

    def __init__(self, part: Part, lanes: list[Lane], resolution: int, scale: int, instruments: Instruments) -> None:
        self.part, self.resolution, self.scale, self.instruments = part, resolution, scale, instruments
        self.notations = NotationWriter(part)
        self.beam_roles = _beam_roles(lanes)
        self.added_tuplet_ends: dict[str, tuple[TupletEnd, ...]] = defaultdict(tuple)
        for lane in lanes:
            self._group_tuplets(lane)

    def _group_tuplets(self, lane: Lane) -> None:
        """Find brackets for the tuplets that the score gives none."""
        stems = [stem for stem in lane.stems if stem[0].duration]
        roles = [[end.role for head in stem for end in head.tuplet_ends] for stem in stems]
        depths = list(accumulate((own.count("start") - own.count("stop") for own in roles), initial=0))
        floor = min(depths)
        ratios = [
            None if own or depth > floor or _alternates(stem[0]) else self._shape(stem[0])[2]
            for stem, own, depth in zip(stems, roles, depths, strict=False)
        ]
        start = None
        for (item, *_), ratio, following in zip(stems, ratios, [*ratios[1:], None], strict=False):
            if ratio is None:
                continue
            if start is None:
                start = item
                self.added_tuplet_ends[item.id] += (TupletEnd("start"),)
            denominator = Fraction(item.end - start.onset, self.resolution).denominator
            whole = denominator & (denominator - 1) == 0 and "tuplet-start" not in start.signs
            if following != ratio or "tuplet-stop" in item.signs or (whole and ratio[0] & (ratio[0] - 1)):
                start = None
                self.added_tuplet_ends[item.id] += (TupletEnd("stop"),)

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
        if note and note.passes:
            element.set("time-only", listed(note.passes) or "")
        if not item.duration:
            grace = add(element, "grace", slash="yes" if "slash" in item.signs else None)
            if note and note.grace_time and note.grace_time.side in ("previous", "following"):
                grace.set(f"steal-time-{note.grace_time.side}", str(min(100, max(0, note.grace_time.percent))))
        if "cue" in item.signs:
            add(element, "cue")
        if in_chord:
            add(element, "chord")
        _write_position(element, item)
        if item.duration:
            add(element, "duration", item.duration * self.scale)
        if "cue" not in item.signs:
            ties = {role: link for role, _, link in self.notations.link_ends.get(item.id, ()) if link.kind == "tie"}
            for role, tie in ties.items():
                add(element, "tie", type=role, time_only=listed(tie.passes))
        if note and (instrument := self.instruments.of(note)):
            add(element, "instrument", id=instrument)
        add(element, "voice", voice)
        self._write_looks(element, item)
        if self.part.staves > 1:
            add(element, "staff", item.staff)
        self._write_beams(element, item, in_chord)
        self.notations.write(element, item, item.tuplet_ends or self.added_tuplet_ends.get(item.id, ()))
        for verse, text, syllabic in note.lyrics if note else ():
            lyric = add(element, "lyric", number=re.sub(r"[^\w.-]", "_", verse) or "1")
            add(lyric, "syllabic", syllabic if syllabic in ("begin", "middle", "end") else "single")
            add(lyric, "text", text)
            if note and verse in note.extenders:
                add(lyric, "extend")

    def _write_beams(self, element: Element, item: Note | Rest, in_chord: bool) -> None:
        """The score's own levels hold unless the beam has other ends now, as in an excerpt or an extracted part."""
        role, beams = self.beam_roles.get(item.id), item.beams[:8]
        if not (beams and (in_chord or beams[0] == role or (not role and beams[0] not in _BEAM_ROLES[:3]))):
            beams = (role,) if role else ()
        for number, level in enumerate(beams, 1):
            if level in _BEAM_ROLES:
                add(element, "beam", level, number=number)

    def _write_looks(self, element: Element, item: Note | Rest) -> None:
        value, dots, tuplet = self._shape(item)
        if value:
            add(element, "type", value, size="cue" if "small" in item.signs else None)
        for _ in range(min(dots, 8)):
            add(element, "dot")
        if isinstance(item, Note) and item.accidental:
            accidental = write_accidental(element, "accidental", item.accidental)
            accidental.attrib.update({style: "yes" for style in ACCIDENTAL_STYLES if style in item.accidental_styles})
        if tuplet:
            ratio = add(element, "time-modification")
            add(ratio, "actual-notes", tuplet[0])
            add(ratio, "normal-notes", max(0, tuplet[1]))
        if isinstance(item, Note) and item.stem in ("up", "down", "double", "none"):
            add(element, "stem", item.stem)
        if isinstance(item, Note) and item.shape:
            named = item.shape in shipped_table("musicxml.toml")["heads"]
            add(element, "notehead", item.shape if named else "other", smufl=None if named else xml_id(item.shape))


def _alternates(item: Note | Rest) -> bool:
    """A tremolo between two stems has a ratio too, but is no tuplet."""
    return isinstance(item, Note) and item.tremolo is not None and item.tremolo.kind in ("start", "stop")


def _beam_roles(lanes: list[Lane]) -> dict[str, str]:
    beams: dict[tuple[str, str], list[str]] = defaultdict(list)
    for lane in lanes:
        for first, *_ in lane.stems:
            if first.beam:
                beams[lane.voice, first.beam].append(first.id)
    roles: dict[str, str] = {}
    for names in beams.values():
        if len(names) > 1:
            roles |= {**dict.fromkeys(names, "continue"), names[0]: "begin", names[-1]: "end"}
    return roles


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
