"""`<notations>`: ties, slurs, tuplet brackets and signs."""

import re
from collections import defaultdict
from functools import cache
from itertools import pairwise

from notalog.readers.xml import Element
from notalog.resources import shipped_table
from notalog.score import Link, Note, Part, Rest
from notalog.score.details import Tremolo, TupletEnd
from notalog.writers.musicxml.layout import numbered
from notalog.writers.xml import add

LinkEnd = tuple[str, int, Link]
"""`start` or `stop`, and the link's number."""

# Signs that are written from a field of the note, or by another element than `<notations>`.
_WRITTEN_OTHERWISE = {"slash", "small", "cue", "unpitched", "whole-bar", "tuplet-start", "tuplet-stop", "tremolo"}


def listed(passes: tuple[int, ...]) -> str | None:
    return ", ".join(str(max(1, number)) for number in passes) or None


def write_accidental(parent: Element, tag: str, sign: str) -> Element:
    table = shipped_table("accidentals.toml")
    if sign in table or not re.fullmatch(r"acc\w+", sign):
        return add(parent, tag, sign if sign in table else "other")
    return add(parent, tag, next((name for name in table if table[name]["smufl"] == sign), "other"), smufl=sign)


@cache
def _holders() -> dict[str, str]:
    return {sign: group for group, signs in shipped_table("musicxml.toml")["signs"].items() for sign in signs}


class NotationWriter:
    def __init__(self, part: Part) -> None:
        self.link_ends: dict[str | None, list[LinkEnd]] = defaultdict(list)
        onsets = {item.id: item.onset for items in (part.notes, part.rests) for item in items}
        for kind in ("tie", "slur", "slide"):
            times = ((link, [onsets[end] for end in (link.start, link.end) if end in onsets]) for link in part.links)
            spans = ((ends[0], ends[-1], link) for link, ends in times if link.kind == kind and ends)
            for number, link in numbered(spans):
                # A loose end must not take the partner of a whole link nearby.
                own = 16 if link.start is None else 15 if link.end is None else number
                self.link_ends[link.start].append(("start", own, link))
                stops = self.link_ends[link.end]
                stops.insert(len(stops) if link.start == link.end else 0, ("stop", own, link))
        self.wave_roles = _wave_roles(part)
        bracketed = sorted((note for note in part.notes if "non-arpeggiate" in note.signs), key=lambda note: -note.midi)
        self.bracket_bottoms = set({note.onset: note.id for note in bracketed}.values())

    def write(self, element: Element, item: Note | Rest, tuplet_ends: tuple[TupletEnd, ...]) -> None:
        notations = add(element, "notations")
        hidden = None
        for role, number, link in self.link_ends.get(item.id, ()):
            if not link.visible and hidden is None:
                hidden = add(element, "notations", print_object="no")
            _add_link(notations if link.visible or hidden is None else hidden, role, number, link)
        for end in tuplet_ends:
            _add_tuplet(notations, end)
        groups = {"notations": notations}
        for sign in item.signs:
            if group := _holders().get(sign):
                add(_group(groups, group), sign)
        if isinstance(item, Note):
            self._add_details(groups, item)
        written = {str(child.tag) for child in notations.iter()} if item.signs else set()
        for sign in item.signs:
            if sign == "let-ring":
                add(notations, "tied", type=sign)
            elif sign not in written and sign not in _WRITTEN_OTHERWISE:
                add(notations, "other-notation", sign, type="single", print_object="no")
        if not len(notations):
            element.remove(notations)

    def _add_details(self, groups: dict[str, Element], note: Note) -> None:
        for role in self.wave_roles.get(note.id, ()):
            add(_group(groups, "ornaments"), "wavy-line", type=role)
        if note.ornament_accidentals and "ornaments" not in groups:
            add(_group(groups, "ornaments"), "other-ornament")
        for sign, side in note.ornament_accidentals:
            write_accidental(groups["ornaments"], "accidental-mark", sign).set(
                "placement", "below" if side == "below" else "above"
            )
        if tremolo := note.tremolo or ("tremolo" in note.signs and Tremolo("unmeasured", 0)):
            kind = tremolo.kind if tremolo.kind in ("start", "stop", "unmeasured") else "single"
            add(_group(groups, "ornaments"), "tremolo", min(8, max(0, tremolo.strokes)), type=kind)
        for fingering in note.fingerings:
            add(_group(groups, "technical"), "fingering", fingering)
        for tag, value, least in (("string", note.string, 1), ("fret", note.fret, 0)):
            if value is not None and value >= least:
                add(_group(groups, "technical"), tag, value)
        if "non-arpeggiate" in note.signs:
            add(groups["notations"], "non-arpeggiate", type="bottom" if note.id in self.bracket_bottoms else "top")


def _group(groups: dict[str, Element], tag: str) -> Element:
    if tag not in groups:
        groups[tag] = add(groups["notations"], tag)
    return groups[tag]


def _wave_roles(part: Part) -> dict[str, list[str]]:
    """The score knows only on which notes a wavy line starts or stops. It runs to the next without a trill sign."""
    voices: dict[str | None, list[Note | None]] = defaultdict(list)
    for note in sorted((note for note in part.notes if "wavy-line" in note.signs), key=lambda note: note.onset):
        voices[note.voice].append(note)
    roles: dict[str, list[str]] = {}
    for notes in voices.values():
        for one, following in pairwise([*notes, None]):
            if one and one.id not in roles:
                if following and following.onset > one.onset and "trill-mark" not in following.signs:
                    roles[one.id], roles[following.id] = ["start"], ["stop"]
                else:
                    roles[one.id] = ["start", "stop"]
    return roles


def _add_link(notations: Element, role: str, number: int, link: Link) -> None:
    if link.kind == "tie":
        add(notations, "tied", type=role)
        return
    style = link.style if role == "start" and link.style in ("dashed", "dotted", "wavy") else None
    text = link.text or None if role == "start" and link.kind == "slide" else None
    add(notations, link.kind, text, type=role, number=number, line_type=style)


def _add_tuplet(notations: Element, end: TupletEnd) -> None:
    bracket = {"bracket": "yes", "number": "no", "none": "no"}.get(end.shown)
    role, shown = "stop" if end.role == "stop" else "start", "none" if end.shown == "none" else None
    tuplet = add(notations, "tuplet", type=role, number=min(16, max(1, end.level)), bracket=bracket, show_number=shown)
    if end.actual > 0 and end.normal > 0:
        add(add(tuplet, "tuplet-actual"), "tuplet-number", end.actual)
        add(add(tuplet, "tuplet-normal"), "tuplet-number", end.normal)
